"""Which line costs least over its whole life?"""

from typing import Any

from dash import html

from core.design.payback import swings
from core.display.design_sentences import (
    ILLUSTRATIVE,
    LEVEL_GROUND,
    cost_cautions,
    fleet_cautions,
    tell_costs,
)
from core.display.design_tables import Costs
from core.display.tables import Table
from core.study.costing import fleet_of
from pages.charts.costs import swings_chart, years_chart
from pages.charts.palette import alternative_colour
from pages.charts.plot import blank
from pages.shell.cost_panel import COST_PARTS
from pages.shell.scene import Part, Scene
from pages.widgets.chart import chart
from pages.widgets.plain import element
from pages.widgets.settings import setting_input, typed_text, with_unit
from pages.widgets.tables import figures_table
from pages.widgets.text import card, notice, swatch, term


def _table(scene: Scene) -> dict[str, Any]:
    study, units = scene.study, scene.units
    names, costs = [each.name for each in study.alternatives], scene.costs
    rows = Costs(costs, study.baseline_index, units)
    against = rows.against_the_baseline() if len(costs) > 1 else []
    table = Table("", names, [*rows.goods_trains(), rows.tunnels(), *rows.headlines(), *against])
    inputs = [
        setting_input(
            "typed-cost",
            each.id,
            typed_text(each.typed_cost, rows.money),
            placeholder="Type it here" if cost.construction_cost is None else "From the ground",
            aria_label=f"Construction cost of {each.name}",
        )
        for each, cost in zip(study.alternatives, costs, strict=True)
    ]
    label = term("Your own construction cost", explanation="It takes the place of ours.")
    typed = [element("td", with_unit(each, rows.money.symbol)) for each in inputs]
    columns = [html.Div([swatch(alternative_colour(a.id)), a.name]) for a in study.alternatives]
    cautions = fleet_cautions(fleet_of(study), study.cost_basis)
    cautions += [
        f"{name}: {caution}"
        for name, cost in zip(names, costs, strict=True)
        for caution in cost_cautions(cost, units)
    ]
    return {
        "patched": [
            html.P(tell_costs(names, costs, study.baseline_index, units), id="cost-verdict"),
            html.Div([notice(text, "caution") for text in cautions]),
            figures_table(
                table, columns=[*columns], last=element("tr", html.Th(label, scope="row"), *typed)
            ),
            html.P(
                f"Traffic and prices are on the left. {ILLUSTRATIVE} {LEVEL_GROUND}",
                className="caption",
            ),
        ]
    }


def _years(scene: Scene) -> dict[str, Any]:
    study = scene.study
    if len(study.alternatives) == 1:
        return {"figure": blank("Add a second alternative.", scene.look.palette)}
    names, ids = [a.name for a in study.alternatives], [a.id for a in study.alternatives]
    return {"figure": years_chart(scene.costs, names, ids, study.baseline_index, scene.look)}


def _weighed(scene: Scene) -> list[int]:
    """A line and the baseline: the one that is shown, or the cheapest other. Or just one line."""
    study, totals = scene.study, [each.total_cost for each in scene.costs]
    baseline, shown = study.baseline_index, study.alternatives.index(study.shown)
    others = [i for i, total in enumerate(totals) if total is not None and i != baseline]
    own = sorted(others, key=lambda i: (i != shown, totals[i]))[:1]
    return own + [baseline] * (totals[baseline] is not None)


def _swings(scene: Scene) -> dict[str, Any]:
    if not (costs := [scene.costs[i] for i in _weighed(scene)]):
        return {"figure": blank("No line has a present value yet.", scene.look.palette)}
    own, base = costs[0], costs[1] if costs[1:] else None
    now = (own.total_cost or 0) - (base.total_cost or 0 if base else 0)
    title = "Present value, less the baseline's" if base else "Present value"
    return {"figure": swings_chart(swings(own, base), now, title, own, scene.look)}


def _swings_caption(scene: Scene) -> dict[str, Any]:
    names = [scene.study.alternatives[i].name for i in _weighed(scene)]
    flips = " A bar that reaches 0 would turn the choice." * (len(names) > 1)
    told = f"{' against '.join(names)}, with one assumption changed at a time.{flips}"
    return {"children": told if names else ""}


layout = [
    card(html.Div(id="whole-life"), title="Whole-life cost"),
    html.Div(
        [
            card(
                chart("years-chart", "side-chart", zooms=False),
                html.P(
                    "Construction, then each year's discounted cost. Crossing 0 is payback.",
                    className="caption",
                ),
                title="Cost over the years",
            ),
            card(
                chart("swings-chart", "side-chart", zooms=False),
                html.P(id="swings-caption", className="caption"),
                title="Which assumption matters most",
            ),
        ],
        className="columns",
    ),
]
parts: dict[str, Part] = {
    "whole-life": _table,
    "years-chart": _years,
    "swings-chart": _swings,
    "swings-caption": _swings_caption,
    **COST_PARTS,
}
