"""What can this engine pull here?"""

from collections.abc import Callable
from functools import partial
from typing import Any

from dash import html
from dash.development.base_component import Component

from core.display import haulage
from core.display.train_sentences import train_cautions
from core.haulage.haulage import Haul
from pages.charts.haulage import haulage_chart
from pages.charts.haulage_curves import load_chart, momentum_chart, speeds_chart, stopping_chart
from pages.charts.sheet import Figure, Look
from pages.shell.navigation import register_screen
from pages.shell.scene import Part, Scene
from pages.widgets.chart import chart
from pages.widgets.tables import figures_table, long_table
from pages.widgets.text import card, headline, headlines, journey_heading, notice, term

_CURVES: dict[str, tuple[str, Callable[[Haul, Look], Figure], str]] = {
    "load-chart": (
        "Load curves",
        load_chart,
        "The load that balances at each speed. Red is the grade in all that governs.",
    ),
    "momentum-chart": (
        "Momentum grades",
        momentum_chart,
        "How far this load climbs from each entry speed. Any climb of this line that is too "
        "steep to hold is a dot, or an arrow if longer; it can be rushed from speeds to its right.",
    ),
    "stopping-chart": (
        "Stopping distances",
        stopping_chart,
        "With any idle time of the brakes. A train with a constant rate keeps it on any grade.",
    ),
    "powering-chart": (
        "Speed and time by grade, powering",
        partial(speeds_chart, powering=True),
        "This load from rest, on the grades where it can start.",
    ),
    "coasting-chart": (
        "Speed and time by grade, coasting",
        partial(speeds_chart, powering=False),
        "From the top speed, or from rest on a down grade where the train rolls.",
    ),
}


def _summary(scene: Scene) -> dict[str, Any]:
    haul, units = scene.haul, scene.units
    figures = [
        headline(
            term(name, "Tonnage rating"),
            haulage.rated_load(each.governing, units),
            units.mass.symbol,
            haulage.CAUSES[each.governed_by] * (each.governed_by != "none"),
            chosen=each is haul,
        )
        for name, each in haulage.four_ways(scene.stopping, scene.through).items()
    ]
    told = f"{haulage.explain_rating(haul, units)} {haulage.explain_helping(haul, units)}"
    return {
        "children": [
            journey_heading(scene.study.shown.name, haul.line, scene.study.train, units),
            headlines(figures),
            notice(told, "caution" if haul.helping else "plain"),
        ]
    }


def _chart(scene: Scene) -> dict[str, Any]:
    return {"figure": haulage_chart(scene.haul, scene.look, scene.zoom)}


def _limits(scene: Scene) -> dict[str, Any]:
    notes = " ".join([*haulage.rating_notes(scene.haul), *train_cautions(scene.study.train)])
    table = figures_table(haulage.limits_table(scene.haulage, scene.units), remarked=True)
    caption = f"Each by itself; the least of those that count is the rating. {notes}"
    return {"plain": [table, html.P(caption, className="caption")]}


def _climbs(scene: Scene) -> dict[str, Any]:
    climbs = haulage.climbs_table(scene.haul, scene.units)
    caption = (
        "With the rated load. A ruling grade limits it, or nearly; a momentum grade is rushed. "
        "The grade in all is the greatest mean under the train, with curves, and with tunnels "
        "unless at rest."
        if climbs.rows
        else "No grade rules in this direction, and the rated load has none to rush."
    )
    tables = [t for t in (haulage.helpers_table(scene.haul, scene.units), climbs) if t.rows]
    drawn = [long_table(table, table.title) for table in tables]
    return {"children": [*drawn, html.P(caption, className="caption")]}


def _curves(draw: Callable[[Haul, Look], Figure], scene: Scene) -> dict[str, Any]:
    return {"figure": draw(scene.haul, scene.look)}


def _curves_card(chart_id: str) -> Component:
    title, _, caption = _CURVES[chart_id]
    size = "side-chart tall" if title.startswith("Speed") else "side-chart"
    return card(
        chart(chart_id, size, zooms=False), html.P(caption, className="caption"), title=title
    )


layout = [
    html.Div(id="haulage-summary"),
    card(chart("haulage-chart")),
    card(html.Div(id="hard-climbs", className="long")),
    html.Div(
        [
            card(html.Div(id="rating-limits"), title="What each test allows"),
            *map(_curves_card, _CURVES),
        ],
        className="columns",
    ),
]
parts: dict[str, Part] = {
    "haulage-summary": _summary,
    "rating-limits": _limits,  # before the chart's runs are made and kept, to spare memory
    "haulage-chart": _chart,
    "hard-climbs": _climbs,
    **{chart_id: partial(_curves, draw) for chart_id, (_, draw, _) in _CURVES.items()},
}
register_screen(__name__, layout, "Haulage", "/haulage", parts)
