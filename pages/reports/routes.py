"""The Download dialogs, and the routes that make their files."""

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
from pages.server.downloads import download, large_download_lock, requested_key, requested_study
from pages.server.heap import release_free_memory
from pages.server.links import site_url
from pages.server.state import repository, store
from pages.shell.sign_off import SIGN_OFF
from pages.widgets.plain import Element, dialog_opener, download_row, element, form_dialog, pair

routes = Blueprint("reports", __name__)

_ZOOM: TypeAdapter[dict[str, Any] | None] = TypeAdapter(dict[str, Any] | None)
_QUERY = TypeAdapter(dict[str, str])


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
        pair(
            download_row("Report for the board", "Two or three pages.", "_board.html"),
            download_row("Full report", "One HTML file, to print.", "_report.html"),
        ),
        _report_choices(context.study),
        download_row("Workbook", "XLSX. The study's tables, with real numbers.", "_workbook.xlsx"),
        _study_file_rows(context.study),
        html.P(f"With {shown} as the line that is shown:"),
        pair(*drawings),
        download_row("All charts", "A zip of each as PNG, SVG and CSV.", "_charts.zip"),
    )


def _report_choices(study: Study) -> Element:
    """assets/shell/downloads.js leaves out each section whose box is cleared."""
    boxes = [
        element("label", element("input", type="checkbox", checked="", data_section=key), topic)
        for key, topic in current_registry().topics_of(study).items()
    ]
    sections = element("details", html.Summary("Sections of the full report"), pair(*boxes))
    verb = "Change" if study.sign_off else "Write"
    label = f"{verb} your recommendation, author and checker"
    opener = dialog_opener(SIGN_OFF, label, className="link", data_close="")
    return element("div", opener, sections, className="report-choices")


def _study_file_rows(study: Study) -> Element:
    route = f"_study.{EXTENSION}"
    if repository().version_status(study) is None:
        return download_row("Study file", "To import on another Gradeline server.", route)
    return pair(
        download_row("Study file", "With its history.", route),
        download_row("Without its history", "Only what is open.", f"{route}?history=no"),
    )


def _chart_dialog(context: DialogContext) -> Element:
    chart = current_registry().charts.get(context.about)
    if chart is None:
        abort(400)
    route = f"_chart/{chart.id}"
    rows = [
        download_row("PNG", "A picture on white, zoomed as on the screen.", f"{route}.png"),
        download_row("SVG", "The same, sharp at any size.", f"{route}.svg"),
        download_row("CSV", "Its numbers, with their units.", f"{route}.csv"),
    ]
    return form_dialog("chart", chart.title, "", *rows)


@routes.get("/_report.html")
def download_report() -> Response:
    with _requested_report() as report:
        chosen = report.without(request.args.getlist("without"))
        return download(files.report_file(chosen), report.study.name, "html")


@routes.get("/_board.html")
def download_board_report() -> Response:
    with _requested_report() as report:
        return download(files.board_file(report), f"{report.study.name} for the board", "html")


@routes.get("/_workbook.xlsx")
def download_workbook() -> Response:
    with _requested_report() as report:
        return download(files.workbook_file(report), report.study.name, "xlsx")


@routes.get("/_drawing-<int:scale>.dxf")
def download_drawing(scale: Scale) -> Response:
    if scale not in SCALES:
        abort(404)
    with _requested_report() as report:
        name = f"{report.study.shown.name} {scale}"
        return download(files.drawing_file(report, scale), name, "dxf")


@routes.get("/_charts.zip")
def download_charts() -> Response:
    with _requested_report() as report:
        return download(files.charts_archive(report), f"{report.study.shown.name} charts", "zip")


@routes.get("/_chart/<chart_id>.<any(png, svg, csv):ending>")
def download_chart(chart_id: str, ending: files.ChartFormat) -> Response:
    chart = current_registry().charts.get(chart_id)
    if chart is None:
        abort(404)
    zoom = _ZOOM.validate_json(request.args.get("zoom", "null"))
    query = _QUERY.validate_json(request.args.get("query", "{}"))
    with _requested_report() as report:
        context = RenderContext(report.study, report.style, zoom, query)
        contents = files.chart_files(context, chart, ending)
    if not contents:
        raise InputError("This chart has nothing to show yet.")
    return download(contents[ending], chart_id, ending)


@routes.get(f"/_study.{EXTENSION}")
def download_study_file() -> Response:
    with _requested_report() as report:
        named = report.status.named if report.status else None
        searched = optimised_alternatives(store(), report.study)
        if request.args.get("history") == "no":
            content = pack_study(store(), report.key, None, report.description, searched)
        else:
            content = pack_study(store(), report.key, named, searched=searched)
        return download(content, report.study.name, EXTENSION)


@contextmanager
def _requested_report() -> Iterator[ReportContext]:
    study = requested_study()
    with large_download_lock:
        status = repository().version_status(study)
        yield ReportContext(current_registry(), study, requested_key(), status, site_url())
        release_free_memory()


DIALOGS: dict[str, Dialog] = {"download": _download_dialog, "chart": _chart_dialog}
