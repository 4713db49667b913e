"""The study's train beside others."""

from dash import html

from core.display.sentences import describe_train
from core.display.train_sentences import range_cautions, train_cautions
from core.display.train_tables import trains_table
from core.train.catalogue import is_in_catalogue
from pages.runtime.context import RenderContext
from pages.runtime.part import Part, Props
from pages.trains import charts
from pages.widgets.chart import chart
from pages.widgets.chart_card import caption
from pages.widgets.compared_trains import COMPARED_PARTS, compared_trains
from pages.widgets.tables import figures_table
from pages.widgets.text import card, heading, notice
from pages.widgets.train_choices import OWN_GROUP


def _summary(context: RenderContext) -> Props:
    train = context.study.train
    group = train.spec.group if is_in_catalogue(train.spec) else OWN_GROUP
    children = [heading(train.name, f"{group} · {describe_train(train, context.units)}")]
    cautions = [
        *train_cautions(train, context.units),
        *range_cautions(train, train.max_speed_ms, context.units, is_run=True),
    ]
    if cautions:
        children.append(notice(" ".join(cautions), "caution"))
    return Props(children=children)


def _table(context: RenderContext) -> Props:
    table = trains_table(context.study.trains_shown(), context.units)
    return Props(children=figures_table(table, units=context.units))


layout = html.Div(
    [
        card(
            compared_trains(),
            chart(charts.EFFORT.id, "side-chart", zooms=False),
            caption(charts.EFFORT),
        ),
        card(html.Div(id="trains-table")),
    ]
)
parts: dict[str, Part] = {
    "trains-summary": _summary,
    **COMPARED_PARTS,
    "trains-table": _table,
}
