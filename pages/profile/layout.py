"""The elements of the Profile screen, and the parts that fill them."""

from typing import Any

import dash_ag_grid as dag
from dash import html

from core.display import line_grid, sentences
from core.display.customary import in_units
from core.display.design_tables import CostTables
from core.display.differences import edit_rows
from core.line.summary import summarise
from core.study.costing import cost_of
from pages.charts.ruler import Ruler
from pages.profile import charts, reading, tools
from pages.profile.section_chart import handles_in_view
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part, Props
from pages.widgets.chart import chart
from pages.widgets.tables import change
from pages.widgets.text import (
    attributes,
    badges,
    card,
    edit_button,
    heading,
    headline,
    headlines,
    notice,
    term,
)


def _heading(context: RenderContext) -> Html:
    study, units = context.study, context.units
    if study.drafts:
        names = ", ".join(study.drafts[0].origin.file_names)
        mark = html.Span("Preview", className="badge draft")
        return Html(heading(names, "not yet in the study", mark))
    line, train = study.shown.line, sentences.describe_train(study.train, units)
    subtitle = f"{units.distance.text(line.length_m)} · {train}"
    return Html(heading(study.shown.name, subtitle, *badges(line, units)))


def _summary(context: RenderContext) -> Html:
    """Always of one height, so that the chart holds still under a drag."""
    if context.study.drafts:
        return Html(_preview_figures(context))
    strip = _cost_strip(context)  # before the comparison's runs are made and kept, to spare memory
    comparison, figures = context.study.edit_comparison(), []
    for row in edit_rows(comparison, context.units):
        *before, now = row.cells
        detail = change(now) if now.change else f"was {before[0].text}" if before else None
        unit = row.unit if now.text[-1].isdigit() else ""
        if now.text == "stalls" and (at_m := comparison.entries[-1].run.stalled_at_m) is not None:
            unit, detail = f"at {context.units.place(at_m)}", None
        figures.append(headline(term(row.label, row.term), now.text, unit, detail))
    return Html(headlines(figures), strip)


def _cost_strip(context: RenderContext) -> html.Div:
    study, shown = context.study, context.study.shown
    lines = filter(None, (shown.original, shown.line))
    costs = CostTables([cost_of(study, line, shown.typed_cost) for line in lines], 0, context.units)
    construction, _, operation, total = costs.headline_rows()
    rows = [construction, operation, total] if shown.line.ground else [operation]
    figures = [
        [
            term(row.label, row.term),
            " ",
            html.B(now.text),
            f" {row.unit} " * now.text[-1].isdigit(),
            change(now),
        ]
        for row in rows
        for now in row.cells[-1:]
    ]
    return html.Div([html.Span(each) for each in figures], id="cost-strip")


def _preview_figures(context: RenderContext) -> list[Any]:
    draft, units = context.study.drafts[0], context.units
    questions = sum(each.basis == "asked" for each in draft.origin.assumptions)
    told = notice("Nothing is left to ask. Check the preview, then add the line.", "plain")
    if questions:
        asks = "one question" if questions == 1 else f"{questions} questions"
        shows = " The preview takes the first answer." if draft.line else ""
        told = notice(f"The file leaves {asks} open; see below.{shows}", "caution")
    elif draft.problem:
        problem = in_units(draft.problem, units)
        told = notice(f"{problem} An assumption below may be the cause.", "caution")
    if not draft.line:
        return [told]
    line = summarise(draft.line)
    figures = [
        headline(label, unit.number(value), unit.symbol)
        for label, unit, value in (
            ("Length", units.distance, line.length_m),
            ("Rise", units.length, line.rise_m),
            ("Fall", units.length, line.fall_m),
            ("Steepest grade", units.grade, line.steepest_permille),
        )
    ]
    return [told, headlines(figures)]


def _hint(context: RenderContext) -> Html:
    shown = context.study.shown
    hint = "Drag a point, or the line to add one. Shift keeps the chainage; Alt slows it."
    if not handles_in_view(
        shown.line, Ruler.of_chainage(shown.line, context.units, context.zoom)
    ).size:
        hint = "There are too many points to tell apart. Drag across the chart to zoom in."
    choices = {
        "restore": ("Restore", "Go back to the line as it was"),
        "keep-both": ("Keep both", "Make the edited line an alternative of its own"),
        "forget": ("Accept", "Compare further edits with the line as it is now"),
    }
    buttons = [
        edit_button(label, "as-it-was", value, title=title, className="button")
        for value, (label, title) in choices.items()
        if shown.original
    ]
    return Html(html.Span(hint, className="caption"), *buttons)


def _grids(context: RenderContext) -> Props:
    """For assets/screens/profile/grid.js, which fills the grid itself."""
    shown, units = context.study.shown, context.units
    ruler = Ruler.of_chainage(shown.line, units, context.zoom)
    tables = {
        name: line_grid.grid_data(shown.line, name, units, (ruler.from_m, ruler.to_m))
        for name in line_grid.TITLES
    }
    is_blank = shown.line.profile.at_m.size == 2 and not shown.line.profile.steepest_permille
    breaks = line_grid.describe_breaks(shown.line, units)
    return Props(id=shown.id, isBlank=is_blank, tables=tables, breaks=breaks)


def _button(label: str, action: str, title: str = "", **more: object) -> html.Button:
    data = attributes(data_action=action, **more)
    return html.Button(label, type="button", className="button", title=title or None, **data)


_chart_bar = html.Div(
    [
        _button("Undo", "undo", "Ctrl+Z"),
        _button("Redo", "redo", "Ctrl+Y"),
        _button(
            "Add points", "draw", "Each click on the chart adds a grade point", aria_pressed="false"
        ),
        _button("Delete point", "delete-point", "The one that is selected; or press Delete"),
        html.Div(id="profile-hint", className="follows bar"),
    ],
    className="bar of-editing",
)
_tabs = [
    html.Button(
        title, type="button", **attributes(data_table=name, aria_pressed=str(not i).lower())
    )
    for i, (name, title) in enumerate(line_grid.TITLES.items())
]
_grid = [
    html.Div(_tabs, className="options"),
    html.Div(
        dag.AgGrid(
            id="line-grid",
            className="follows",
            getRowId="params.data.id",
            style={"height": None},
            dashGridOptions={
                "suppressMovableColumns": True,
                "animateRows": False,
                "rowHeight": 26,
                "headerHeight": 28,
            },
        ),
        className="grid-frame",
    ),
    html.P(id="grid-refusal", className="refusal", role="alert"),
    html.Div(
        [
            _button("Add row", "add-row"),
            _button("Delete rows", "delete-rows", "Those that are ticked"),
            html.Span(id="grid-extent", className="caption"),
        ],
        className="bar",
    ),
]
layout = [
    html.Div(
        [
            html.Div(id="profile-heading"),
            html.Div(id="profile-tools", className="bar follows of-editing"),
        ],
        className="between profile-top",
    ),
    html.Div(id="profile-summary"),
    card(
        _chart_bar,
        html.Div(chart(charts.SECTION.id), id="profile-board", tabIndex=-1),
        html.P(id="chart-refusal", className="refusal", role="alert"),
    ),
    html.Div(
        [
            html.Section(_grid, className="card of-editing"),
            html.Section(id="profile-reading", className="card"),
        ],
        className="columns profile-columns",
    ),
]
parts: dict[str, Part] = {
    "profile-heading": _heading,
    "profile-tools": tools.tools,
    "profile-summary": _summary,
    "profile-hint": _hint,
    "line-grid": _grids,
    "profile-reading": reading.how_it_was_read,
}
