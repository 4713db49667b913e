"""Where does this line cost work?"""

from typing import Any

from dash import html

from core.display import sentences, tables
from core.line.summary import summarise
from pages.charts.resistance import resistance_chart
from pages.shell.navigation import register_screen
from pages.shell.scene import Scene
from pages.widgets.chart import chart
from pages.widgets.tables import figures_table
from pages.widgets.text import bullets, card, headline, headlines, journey_heading, notice, term

HEADLINES = ("Equivalent length", "Work", "Fuel", "Quick time")


def _summary(scene: Scene) -> dict[str, Any]:
    study, units, reverse = scene.study, scene.units, scene.study.operation.reverse
    diagram, other_way = scene.equivalent.facing(reverse), "outbound" if reverse else "return"
    figures = [
        headline(
            term(row.label, row.term),
            row.cells[reverse].text,
            row.unit,
            f"{other_way} {row.cells[not reverse].text}",
        )
        for row in tables.equivalent_table(scene.equivalent, units).rows
        if (row.term or row.label) in HEADLINES
    ]
    title = journey_heading(study.shown.name, diagram.line, study.train, units)
    cautions = " ".join(sentences.diagram_cautions(diagram, units))
    return {
        "children": [
            title,
            headlines(figures),
            *([notice(cautions, "caution")] if cautions else []),
        ]
    }


def _diagram(scene: Scene) -> dict[str, Any]:
    diagram = scene.equivalent.facing(scene.study.operation.reverse)
    return {"figure": resistance_chart(diagram, scene.look, scene.zoom)}


def _detail(scene: Scene) -> dict[str, Any]:
    line, result, units = scene.study.shown.line, scene.equivalent, scene.units
    assumed = [sentences.describe_standard(result.standard, units), *line.notes]
    assumed += filter(None, [line.reconstruction, *scene.study.train.spec.notes])
    cards = [
        card(figures_table(tables.work_table(result, units))),
        card(figures_table(tables.equivalent_table(result, units))),
        card(figures_table(tables.profile_table(summarise(line), units))),
        card(bullets(assumed), title="What is assumed"),
    ]
    return {"children": cards}


layout = [
    html.Div(id="resistance-summary"),
    card(chart("resistance-diagram")),
    html.Div(id="resistance-detail", className="columns"),
]
parts = {
    "resistance-summary": _summary,
    "resistance-diagram": _diagram,
    "resistance-detail": _detail,
}
register_screen(__name__, layout, "Resistance", "/", parts)
