"""The foot of the search's panel: its button, its progress, and what came of it."""

from typing import Any

from dash import html

from core.display.customary import in_units
from core.display.location_sentences import describe_improvement
from core.storage.jobs import MAX_SECONDS
from core.study.costing import cost_of
from core.study.locating import route_request
from pages.map.search_state import SearchProgress, lettered_routes, search_progress, shown_routes
from pages.runtime.context import RenderContext
from pages.runtime.part import Html
from pages.widgets.plain import Element, element
from pages.widgets.text import attributes, edit_button, screen_link

_PRIMARY = "button primary"
_WHY_STOPPED = {
    "failed": "The last search stopped before it finished. The server's log may say why.",
    "too long": f"The search was stopped after {MAX_SECONDS // 60} minutes. Try a shorter line.",
}

progress_bar = html.Div(
    [
        html.Span(id="search-job-text", role="status"),
        html.Progress(
            id="search-share", max="1", **attributes(aria_label="Progress of the search")
        ),
        html.Button("Cancel", type="button", className="button", id="cancel-search"),
    ],
    id="search-job",
)


def status_part(context: RenderContext) -> Html:
    """assets/screens/map/search.js follows the job that this names, if it is running."""
    if not (kind := context.study.map_task):
        return Html()
    progress = search_progress(context)
    if not progress.is_answered:
        text, buttons = _offer(context, progress)
    elif kind == "find":
        text, buttons = _routes_found(context)
    else:
        text, buttons = _improvement_found(context)
    if progress.job.kept:
        buttons.append(edit_button("Clear", "clear-search", kind, className="link clear"))
    job = {"data_kind": kind, "data_job": progress.job.name, "data_state": progress.state}
    return Html(element("p", text, role="status", **job), element("div", *buttons, className="bar"))


def _offer(context: RenderContext, progress: SearchProgress) -> tuple[Any, list[Any]]:
    job, latest = progress.job, progress.latest
    label = "Find routes" if job.kind == "find" else "Improve this route"
    if progress.obstacle:
        request = route_request(context.study)
        is_unset = job.kind == "find" and not (request.start and request.end)
        reason = in_units(progress.obstacle, context.units)
        return html.Span(reason, className="" if is_unset else "refused"), [_start(label, False)]
    text: Any = _WHY_STOPPED.get(progress.state, "")
    if job.kept:
        fault = "out of date" if job.is_outdated else "unfinished"
        text = text or html.Span(f"The result shown is {fault}.", className="outdated")
    buttons: list[Any] = [_start("Search again" if job.kept else label, True)]
    is_kept = job.kept and not job.is_outdated
    if latest and latest.routes and not latest.is_finished and not is_kept:
        keep = "Keep the routes so far" if job.kind == "find" else "Keep the route so far"
        buttons.append(edit_button(keep, "take-search", job.kind, className="button"))
    return text, buttons


def _start(label: str, is_enabled: bool) -> Element:
    state = {"id": "start-search", "disabled": not is_enabled}
    return element("button", label, type="button", className=_PRIMARY, **state)


def _routes_found(context: RenderContext) -> tuple[Any, list[Any]]:
    if not (routes := lettered_routes(context)):
        return html.Span(
            "No route was found. See the advice under the map.", className="refused"
        ), []
    is_one = len(routes) == 1
    if all(each.option for each in routes):
        text = "The route is now an alternative." if is_one else "The routes are now alternatives."
        links = [screen_link("Resistance diagram", "./"), screen_link("Compare", "compare")]
        return html.B(text), links
    text = f"{len(routes)} routes were found. The best is {routes[0].letter} ({routes[0].name})."
    label = "Add them all as alternatives"
    if is_one:
        text, label = f"One route was found: {routes[0].name}.", "Add it as an alternative"
    return html.B(text), [edit_button(label, "add-found-routes", True, className=_PRIMARY)]


def _improvement_found(context: RenderContext) -> tuple[Any, list[Any]]:
    study, found = context.study, shown_routes(context)
    improved = found.routes[0] if found.routes else None
    before, band_m = cost_of(study, study.shown.line), study.route_request.band_m
    text = describe_improvement(before, improved, found.dearer, band_m, context.units)
    return html.B(text), improvement_buttons(context)


def improvement_buttons(context: RenderContext) -> list[Any]:
    found, edit = shown_routes(context), "take-improvement"
    if found.routes:
        return [
            edit_button("Replace the line", edit, "in place", className=_PRIMARY),
            edit_button("Add beside it", edit, "beside", className="button"),
        ]
    if found.dearer:
        return [edit_button("Add it as an alternative", edit, "dearer", className="button")]
    return []
