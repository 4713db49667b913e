"""The optimiser's rules, its button and progress, and the lines that it found."""

from dash import Input, clientside_callback, html

from core.design.optimiser import GradeLineOption
from core.display.design_sentences import describe_best, describe_gain, ruling_text
from core.display.fault_sentences import describe_faults, describe_no_line
from core.display.missing_ground import describe_missing_ground
from core.display.ruling_sweep import (
    describe_none_cheaper,
    describe_sweep_columns,
    sweep_notes,
    sweep_table,
)
from core.display.units import UnitSystem
from core.errors import InputError
from core.settings.design_rules import DesignRules
from core.storage.design_job import Candidate
from core.storage.jobs import MAX_SECONDS
from pages.charts.section import structures_on
from pages.design import charts
from pages.design.results import DesignResults, design_results
from pages.design.ruling_grades import ruling_grades_fold
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part
from pages.widgets.chart_card import chart_card
from pages.widgets.plain import Element, element
from pages.widgets.settings import setting_field, switch_setting
from pages.widgets.text import attributes, card, edit_button, screen_link

_HEIGHTS_MAY_BE_GROUND = (
    "This line has no ground: the heights in its file were taken to be of the rail."
)
_PRIMARY = "button primary"
_WHY_STOPPED = {
    "failed": "The last search stopped before it finished. The server's log may say why.",
    "too long": f"The search was stopped after {MAX_SECONDS // 60} minutes. Try longer grades.",
}


def _rules(context: RenderContext) -> Html:
    """A field that is left blank follows the line standard."""
    if_blank = {"return_grade_permille": "Same", "compensation_permille_m": "Train's"}
    fields = [
        setting_field("design-rule", setting, context.study, if_blank.get(setting.name, ""))
        for setting in DesignRules.listed()
        if not setting.has_own_control
    ]
    return Html(element("div", *fields), ruling_grades_fold(context))


def _status(context: RenderContext) -> Html:
    results, units = design_results(context), context.units
    problem = results.problem
    try:
        problem.ground()
    except InputError as error:
        return _no_ground(context, str(error))
    faults = problem.obstacles()
    if not faults and results.search:
        faults = results.search.faults
    if faults:
        return Html(_status_text(describe_no_line(faults, problem, units), "refused"))
    switches = []
    if structures_on(problem.line):
        label = "Keep its tunnels and bridges"
        switches.append(switch_setting("keeps-marks", label, context.study.keeps_marks))
    if candidate := results.candidate:
        text = _status_text(_describe_candidate(results, candidate, units), "found")
        add = edit_button("Add as an alternative", "adopt", candidate.permille, className=_PRIMARY)
        return Html(text, *switches, add)
    if results.search:
        message = describe_none_cheaper([each.figures for each in results.search.sweep])
        return Html(_status_text(message, "found"), *switches)
    state = results.job.status().state
    message = _WHY_STOPPED.get(state) or describe_faults(problem.faults(), problem, units)
    start = html.Button("Find the best line", type="button", className=_PRIMARY, id="find")
    return Html(_status_text(message, state=state), *switches, start)


def _no_ground(context: RenderContext, refusal: str) -> Html:
    study, other_reading = context.study, _HEIGHTS_MAY_BE_GROUND
    way_on = edit_button("Open an example", "example", "mountain", className="button")
    key = _heights_taken_for_rail(context)
    if on_map := describe_missing_ground(study.shown.line, study.terrain, context.units):
        refusal, way_on = on_map, screen_link("Open Map", "map")
        other_reading = f"{on_map} The heights in its file were taken to be of the rail."
    if not key:
        return Html(_status_text(refusal), way_on)
    choice = {"key": key, "value": "ground"}
    read_again = edit_button("Take them as the ground", "assume", choice, className=_PRIMARY)
    return Html(_status_text(other_reading), read_again, way_on)


def _describe_candidate(results: DesignResults, candidate: Candidate, units: UnitSystem) -> str:
    before, after = results.costs
    grade = ruling_text(candidate.ruling_permille, units)
    if results.search and candidate is results.search.best:
        best = GradeLineOption(candidate.ruling_permille, results.line, after)
        which = describe_best(results.problem, best, units)
    elif candidate.permille > max(results.problem.rules.ruling_permille):
        which = f"The best at {grade}, which is over your limit."
    else:
        which = f"The best at {grade}."
    gain = describe_gain(before, after, not results.problem.faults())
    return f"{which} {gain}"


def _heights_taken_for_rail(context: RenderContext) -> str | None:
    """The key of that assumption, if the line has no ground and can be read again."""
    study = context.study
    if study.shown.line.ground or study.drafts or not (origin := study.shown.current_origin):
        return None
    return next((each.key for each in origin.assumptions if each.setting == "heights"), None)


def _status_text(text: str, class_name: str = "", state: str = "") -> Element:
    """assets/screens/design/job.js follows a job whose state is "running"."""
    return element("p", text, className=class_name, role="status", data_state=state)


def _sweep_table(context: RenderContext) -> Html:
    results = design_results(context)
    search = results.search
    if not search or not search.sweep:
        return Html()
    options = [each.figures for each in search.sweep]
    table = sweep_table(options, results.problem, context.units)
    rows = []
    for candidate, row in zip(search.sweep, table.rows, strict=True):
        is_shown = candidate is results.candidate
        state = attributes(aria_pressed=str(is_shown).lower(), data_scroll="search")
        show = edit_button(row.label, "preview", candidate.permille, className="button", **state)
        spoken = attributes(aria_label=f"Add the line at {row.label}")
        add = edit_button("Add", "adopt", candidate.permille, className="link", **spoken)
        figures = [html.Td(cell.text) for cell in row.cells]
        style = ""
        if candidate is search.best:
            style = "strong"
        elif candidate.permille > max(results.problem.rules.ruling_permille):
            style = "over"
        rows.append(html.Tr([html.Th(show, scope="row"), *figures, html.Td(add)], className=style))
    heads = [*(html.Th(head, scope="col") for head in (table.title, *table.columns)), html.Td()]
    sweep_element = html.Table([html.Thead(html.Tr(heads)), html.Tbody(rows)], className="figures")
    columns = describe_sweep_columns(options, results.problem)
    caption = f"Bold is the best within your limit; grey is over it. {columns}"
    notes = sweep_notes(options, search.without_line, results.problem, context.units)
    return Html(
        html.Div(sweep_element, className="scrolls"),
        *map(html.P, notes),
        html.P(caption, className="caption"),
    )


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
