"""The elements of the Profile screen, and the parts that fill them."""

import dash_ag_grid as dag
from dash import html
from dash.development.base_component import Component

from core.display import line_grid
from core.display.customary import in_units
from core.display.design_tables import CostTables
from core.display.differences import edit_rows
from core.display.units import UnitSystem
from core.line.summary import summarise
from core.study.origin import Draft
from pages.charts.ruler import Ruler
from pages.profile import charts, reading, tools
from pages.profile.accounts import (
    COST_DIALOG,
    LINE_DIALOG,
    LINE_FIGURES,
    PREVIEW_DIALOG,
    costs_before_and_now,
)
from pages.profile.section_chart import handles_in_view
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part, Props
from pages.shell.flag_advice import asks_for_terrain, without_flags
from pages.widgets.chart import chart
from pages.widgets.tables import change, last_unit
from pages.widgets.text import (
    attributes,
    card,
    edit_button,
    figure_button,
    heading,
    headline,
    headlines,
    line_heading,
    notice,
    term,
)


def _heading(context: RenderContext) -> Html:
    study, units = context.study, context.units
    if study.drafts:
        names = ", ".join(study.drafts[0].origin.file_names)
        mark = html.Span("Preview", className="badge draft")
        return Html(heading(names, "not yet in the study", mark))
    return Html(line_heading(study, units))


def _summary(context: RenderContext) -> Html:
    """Its height never changes, so that the chart holds still while a point is dragged."""
    if context.study.drafts:
        return Html(_preview_figures(context))
    strip = _cost_strip(context)  # to spare memory, this goes before the comparison keeps its runs
    comparison = context.study.edit_comparison()
    stalled_at_m = comparison.entries[-1].run.stalled_at_m
    figures = []
    for name, row in zip(LINE_FIGURES, edit_rows(comparison, context.units), strict=True):
        *before, now = row.cells
        unit = last_unit(row)
        detail: Component | str | None = None
        if now.text == "stalls" and stalled_at_m is not None:
            unit = f"at {context.units.place(stalled_at_m)}"
        elif now.change:
            detail = change(now)
        elif before:
            detail = f"was {before[0].text}"
        label, account = term(row.label, row.term), (LINE_DIALOG, name)
        figures.append(headline(label, now.text, unit, detail, account=account))
    return Html(headlines(figures), strip)


def _cost_strip(context: RenderContext) -> html.Div:
    study = context.study
    rows = CostTables(costs_before_and_now(study), 0, context.units).headlines()
    names = ["operating_cost"]
    if study.shown.line.ground:
        names = ["construction_cost", "operating_cost", "total_cost"]
    figures = []
    for name in names:
        row = rows[name]
        now = row.cells[-1]
        unit = f" {row.unit} " if last_unit(row) else ""
        number = figure_button(now.text, COST_DIALOG, name)
        figures.append(html.Span([term(row.label, row.term), " ", number, unit, change(now)]))
    return html.Div(figures, id="cost-strip")


def _draft_notice(draft: Draft, units: UnitSystem) -> Component:
    questions = sum(each.basis == "asked" for each in draft.origin.assumptions)
    if questions:
        text = f"The file leaves {questions} questions open; see below."
        if questions == 1:
            text = "The file leaves one question open; see below."
        if draft.line:
            text += " The preview takes the first answer."
        return notice(text, "caution")
    if draft.problem:
        text = in_units(without_flags(draft.problem), units)
        is_in_doubt = any(each.basis != "plain" for each in draft.origin.assumptions)
        if is_in_doubt and not asks_for_terrain(draft.problem):
            text += " An assumption below may be the cause."
        return notice(text, "caution")
    return notice("Nothing is left to ask. Check the preview, then add the line.", "plain")


def _preview_figures(context: RenderContext) -> list[Component]:
    draft, units = context.study.drafts[0], context.units
    if not draft.line:
        return [_draft_notice(draft, units)]
    line = summarise(draft.line)
    figures = [
        headline(label, unit.number(value), unit.symbol, account=(PREVIEW_DIALOG, label))
        for label, unit, value in (
            ("Length", units.distance, line.length_m),
            ("Rise", units.length, line.rise_m),
            ("Fall", units.length, line.fall_m),
            ("Steepest grade", units.grade, line.steepest_permille),
        )
    ]
    return [_draft_notice(draft, units), headlines(figures)]


def _hint(context: RenderContext) -> Html:
    shown = context.study.shown
    hint = "Drag a point, or the line to add one. Shift keeps the chainage; Alt slows it."
    ruler = Ruler.of_chainage(shown.line, context.units, context.zoom)
    if not handles_in_view(shown.line, ruler).size:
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
        title, type="button", **attributes(data_table=name, aria_pressed=str(i == 0).lower())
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
