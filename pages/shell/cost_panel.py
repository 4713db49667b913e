"""The side panel's section for traffic and prices, a part of each screen that shows costs."""

from typing import Any

from dash import html

from core.display.design_sentences import ILLUSTRATIVE, LEVEL_GROUND
from core.services.fleet import default_max_load_t
from core.settings.costs import COST_GROUPS, CostBasis
from core.study.study import Study
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part
from pages.widgets.plain import element, labelled, listbox
from pages.widgets.settings import setting_field
from pages.widgets.train_choices import train_key, trains_by_key


def _panel(context: RenderContext) -> Html:
    traffic = _group("traffic", context.study)
    folds = [
        element("details", html.Summary(title), element("div", *_group(group, context.study)))
        for group, title in COST_GROUPS.items()
        if group != "traffic"
    ]
    return Html(html.H2("Traffic and prices"), *traffic, *folds, html.Small(ILLUSTRATIVE))


def _group(group: str, study: Study) -> list[Any]:
    """Its fields in two columns, and under them its switches."""
    if_blank = {"heaviest_t": default_max_load_t(study.train)}
    fields, switches = [], []
    for setting in CostBasis.listed(group):
        field = setting_field("cost", setting, study, if_blank.get(setting.name, ""))
        if setting.annotation is bool:
            switches.append(field)
        else:
            fields.append(field)
    body: list[Any] = [element("div", *fields, className="pair even"), *switches]
    if group == "traffic":
        body.append(_passenger_train(study))
    if group == "section":
        body.append(html.Small(LEVEL_GROUND))
    return body


def _passenger_train(study: Study) -> Any:
    trains = {"": "The train above, with its load"}
    trains |= {key: spec.name for key, spec in trains_by_key(study).items()}
    chosen = train_key(study.passenger_train) if study.passenger_train else ""
    choice = listbox(trains, chosen, data_setting="passenger-train")
    return labelled("Passenger train", choice, className="setting")


COST_PARTS: dict[str, Part] = {"cost-settings": _panel}
