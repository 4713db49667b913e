"""The optimiser's rules, its button and progress, and the lines that it found."""

from typing import Any

from dash import Input, clientside_callback, html

from core.display.design_sentences import NONE_CHEAPER, describe_best, describe_gain, ruling_text
from core.display.design_tables import sweep_table
from core.display.fault_sentences import describe_faults, describe_no_line
from core.errors import InputError
from core.settings.design_rules import DesignRules
from core.storage.design_job import Candidate
from core.storage.jobs import MAX_SECONDS
from pages.charts.section import structures_on
from pages.design import charts
from pages.design.results import design_results
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part
from pages.widgets.chart_card import chart_card
from pages.widgets.plain import element
from pages.widgets.settings import setting_field, switch_setting
from pages.widgets.text import attributes, card, edit_button

_MAY_BE_GROUND = "This line has no ground: the heights in its file were taken to be of the rail."
_ENDED = {
    "failed": "The last search stopped before it finished. The server's log may say why.",
    "too long": f"The search was stopped after {MAX_SECONDS // 60} minutes. Try longer grades.",
}


def _rules(context: RenderContext) -> Html:
    """A blank follows the line standard."""
    if_blank = {"return_grade_permille": "Same", "compensation_permille_m": "Train's"}
    fields = [
        setting_field("design-rule", setting, context.study, if_blank.get(setting.name, ""))
        for setting in DesignRules.listed()
        if not setting.has_own_control
    ]
    return Html(fields)


def _status(context: RenderContext) -> Html:
    problem, units = design_results(context).problem, context.units
    try:
        problem.ground()
    except InputError as error:
        example = edit_button("Open an example", "example", "mountain", className="button")
        if key := _heights_taken_for_rail(context):
            choice = {"key": key, "value": "ground"}
            mend = edit_button(
                "Take them as the ground", "assume", choice, className="button primary"
            )
            return _told(_MAY_BE_GROUND, mend, example)
        return _told(str(error), example)
    if found := problem.obstacles() or (
        design_results(context).search and design_results(context).search.faults
    ):
        return _told(describe_no_line(found, problem, units), kind="refused")
    keep = switch_setting("keeps-marks", "Keep its tunnels and bridges", context.study.keeps_marks)
    switch = [keep] * bool(structures_on(problem.line))
    if chosen := design_results(context).candidate:
        add = edit_button(
            "Add as an alternative", "adopt", chosen.permille, className="button primary"
        )
        return _told(_result(context, chosen), *switch, add, kind="found")
    if design_results(context).search:
        return _told(NONE_CHEAPER, *switch, kind="found")
    state = design_results(context).job.status().state
    start = html.Button("Find the best line", type="button", className="button primary", id="find")
    told = _ENDED.get(state) or describe_faults(problem.faults(), problem, units)
    return _told(told, *switch, start, state=state)


def _result(context: RenderContext, found: Candidate) -> str:
    problem, (before, after) = design_results(context).problem, design_results(context).costs
    lead = f"The best at {ruling_text(found.ruling_permille, context.units)}"
    lead += (
        ", which is over your limit."
        if found.permille > max(problem.rules.ruling_permille)
        else "."
    )
    if design_results(context).search and found is design_results(context).search.best:
        lead = describe_best(
            found.ruling_permille, design_results(context).line, after, context.units
        )
    return f"{lead} {describe_gain(before, after, not problem.faults())}"


def _heights_taken_for_rail(context: RenderContext) -> str | None:
    """The key of that assumption, if the line has no ground and can be read again."""
    study = context.study
    if study.shown.line.ground or study.drafts or not (origin := study.shown.current_origin):
        return None
    return next((each.key for each in origin.assumptions if each.setting == "heights"), None)


def _told(text: str, *controls: Any, kind: str = "", state: str = "") -> Html:
    """assets/screens/design/job.js follows a job whose state is "running"."""
    told = element("p", text, className=kind, role="status", data_state=state)
    return Html(told, *controls)


def _sweep_table(context: RenderContext) -> Html:
    if not (outcome := design_results(context).search) or not outcome.sweep:
        return Html()
    currency, limit = (
        design_results(context).problem.basis.currency,
        max(design_results(context).problem.rules.ruling_permille),
    )
    table = sweep_table([each.figures for each in outcome.sweep], currency, context.units)
    rows = []
    for found, row in zip(outcome.sweep, table.rows, strict=True):
        pressed = attributes(
            aria_pressed=str(found is design_results(context).candidate).lower(),
            data_scroll="search",
        )
        show = edit_button(row.label, "preview", found.permille, className="button", **pressed)
        spoken = attributes(aria_label=f"Add the line at {row.label}")
        add = edit_button("Add", "adopt", found.permille, className="link", **spoken)
        cells = [
            html.Th(show, scope="row"),
            *(html.Td(cell.text) for cell in row.cells),
            html.Td(add),
        ]
        kind = "strong" if found is outcome.best else "over" if found.permille > limit else ""
        rows.append(html.Tr(cells, className=kind))
    heads = [*(html.Th(head, scope="col") for head in (table.title, *table.columns)), html.Td()]
    drawn = html.Table([html.Thead(html.Tr(heads)), html.Tbody(rows)], className="figures")
    caption = (
        "Bold is the best within your limit; grey is over it. The load is that of a goods train, "
        "which a tunnel on a climb lowers."
    )
    return Html(html.Div(drawn, className="scrolls"), html.P(caption, className="caption"))


_progress = html.Div(
    [
        html.Span(id="job-text", role="status"),
        html.Progress(id="job-share", max="1", **attributes(aria_label="Progress of the search")),
        html.Button("Cancel", type="button", className="button", id="cancel"),
    ],
    id="job",
)
_note = html.P(id="job-note", className="refusal", role="status")
bar = html.Section(
    [html.Div(id="design-rules"), html.Div(id="design-status"), _progress, _note],
    className="card",
    id="search",
)
sweep = html.Div(
    [
        chart_card(charts.RULING_GRADE, hint="Click a point to see its line."),
        card(html.Div(id="ruling-table"), title="The best line at each ruling grade"),
    ],
    className="columns",
    id="ruling-sweep",
)
parts: dict[str, Part] = {
    "design-rules": _rules,
    "design-status": _status,
    "ruling-table": _sweep_table,
}

clientside_callback(
    """click => {
        const permille = click?.points[0]?.customdata;
        if (!permille) return;
        window.gradeline.edit("preview", permille);
        document.getElementById("search").scrollIntoView();
        window.dash_clientside.set_props("ruling-chart", { clickData: null });
    }""",
    Input(charts.RULING_GRADE.id, "clickData"),
    prevent_initial_call=True,
)
