"""The Download dialogs, and the routes that make their files."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from dash import html
from flask import Blueprint, Response, abort, request
from pydantic import TypeAdapter

from core.errors import InputError
from core.names import shorten
from core.storage.design_job import optimised_alternatives
from core.storage.study_file import EXTENSION, pack_study
from core.study.study import Study
from pages.reports import files
from pages.reports.context import ReportContext
from pages.reports.scales import SCALES, Scale
from pages.runtime.context import RenderContext
from pages.runtime.dialogs import Dialog, DialogContext
from pages.runtime.registry import current_registry
from pages.server.downloads import download, requested_key, requested_study
from pages.server.heap import release_free_memory
from pages.server.links import site_url
from pages.server.state import repository, store
from pages.widgets.plain import Element, download_row, form_dialog, pair

routes = Blueprint("reports", __name__)

_ZOOM: TypeAdapter[dict[str, Any] | None] = TypeAdapter(dict[str, Any] | None)
_one_at_a_time = threading.Lock()


def _download_dialog(context: DialogContext) -> Element:
    shown = shorten(context.study.shown.name, 40, context.study.names)
    drawings = [
        download_row(f"Drawing, 1:{scale:,}", "DXF, for CAD", f"_drawing-{scale}.dxf")
        for scale in SCALES
    ]
    return form_dialog(
        "download",
        "Download",
        "",
        download_row("Report", "One HTML file. It prints on A4 or A3, or to PDF.", "_report.html"),
        download_row("Workbook", "XLSX. The study's tables, with real numbers.", "_workbook.xlsx"),
        _study_file_rows(context.study),
        html.P(f"With {shown} as the line that is shown:"),
        pair(*drawings),
        download_row("All charts", "A zip of each as PNG, SVG and CSV.", "_charts.zip"),
    )


def _study_file_rows(study: Study) -> Element:
    route = f"_study.{EXTENSION}"
    if repository().version_status(study) is None:
        return download_row("Study file", "To import on another Gradeline server.", route)
    return pair(
        download_row("Study file", "With its history.", route),
        download_row("Without its history", "Only what is open.", f"{route}?history=no"),
    )


def _chart_dialog(context: DialogContext) -> Element:
    if context.about not in current_registry().charts:
        abort(400)
    holds = {
        "png": "A picture on white, zoomed as on the screen.",
        "svg": "The same, sharp at any size.",
        "csv": "Its numbers, with their units.",
    }
    rows = [download_row(end.upper(), holds[end], f"_chart/{context.about}.{end}") for end in holds]
    return form_dialog("chart", current_registry().charts[context.about].title, "", *rows)


@routes.get("/_report.html")
def report() -> Response:
    with _making() as handout:
        return download(files.report_file(handout), handout.study.name, "html")


@routes.get("/_workbook.xlsx")
def workbook() -> Response:
    with _making() as handout:
        return download(files.workbook_file(handout), handout.study.name, "xlsx")


@routes.get("/_drawing-<int:scale>.dxf")
def drawing(scale: Scale) -> Response:
    if scale not in SCALES:
        abort(404)
    with _making() as handout:
        name = f"{handout.study.shown.name} {scale}"
        return download(files.drawing_file(handout, scale), name, "dxf")


@routes.get("/_charts.zip")
def charts() -> Response:
    with _making() as handout:
        return download(files.charts_archive(handout), f"{handout.study.shown.name} charts", "zip")


@routes.get("/_chart/<chart_id>.<any(png, svg, csv):ending>")
def chart(chart_id: str, ending: files.Ending) -> Response:
    if chart_id not in current_registry().charts:
        abort(404)
    zoom = _ZOOM.validate_json(request.args.get("zoom", "null"))
    with _making() as handout:
        made = files.chart_files(
            RenderContext(handout.study, handout.style, zoom),
            current_registry().charts[chart_id],
            ending,
        )
    if not made:
        raise InputError("This chart has nothing to show yet.")
    return download(made[ending], chart_id, ending)


@routes.get(f"/_study.{EXTENSION}")
def this_version() -> Response:
    with _making() as handout:
        named = handout.standing.named if handout.standing else None
        searched = optimised_alternatives(store(), handout.study)
        if request.args.get("history") == "no":
            content = pack_study(store(), handout.key, None, handout.description, searched)
        else:
            content = pack_study(store(), handout.key, named, searched=searched)
        return download(content, handout.study.name, EXTENSION)


@routes.get(f"/_studies/<study_id>.{EXTENSION}")
def with_history(study_id: str) -> Response:
    named = repository().get(study_id)
    with _one_at_a_time:
        searched = optimised_alternatives(store(), store().open(named.latest.key))
        content = pack_study(store(), named.latest.key, named, searched=searched)
        return download(content, named.latest.name, EXTENSION)


@contextmanager
def _making() -> Iterator[ReportContext]:
    """These take seconds and much memory, so a worker makes one at a time."""
    study = requested_study()
    with _one_at_a_time:
        yield ReportContext(
            current_registry(),
            study,
            requested_key(),
            repository().version_status(study),
            site_url(),
        )
        release_free_memory()


DIALOGS: dict[str, Dialog] = {"download": _download_dialog, "chart": _chart_dialog}
