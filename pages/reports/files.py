"""Every file of a study. The writers are slow to import, so each is imported when it is used."""
# ruff: noqa: PLC0415

import zipfile
from collections.abc import Iterator
from io import BytesIO
from typing import Literal

from pages.reports.chart_data import chart_csv
from pages.reports.context import ReportContext
from pages.reports.scales import Scale
from pages.runtime.chart import Chart
from pages.runtime.context import RenderContext

ChartFormat = Literal["png", "svg", "csv"]


def report_file(report: ReportContext) -> bytes:
    from pages.reports.report import write_report

    return write_report(report.as_saved())


def board_file(report: ReportContext) -> bytes:
    from pages.reports.report import write_board_report

    return write_board_report(report.as_saved())


def workbook_file(report: ReportContext) -> bytes:
    from pages.reports.workbook import write_workbook

    return write_workbook(report.without([]).as_saved())


def drawing_file(report: ReportContext, scale: Scale) -> bytes:
    from pages.reports.drawing import drawing

    facts = (fact for name, fact in report.facts.items() if name in ("Study", "Made", "Link"))
    return drawing(report.study, scale, "\n".join(facts))


def chart_files(
    context: RenderContext, chart: Chart, *extensions: ChartFormat
) -> dict[ChartFormat, bytes]:
    """The chart in each of these formats, or nothing if it is blank."""
    from pages.reports.pictures import picture

    figure, size_px = chart.figure_and_size(context)
    if not figure["data"]:
        return {}
    title = f"{chart.title}: {chart.subject(context)}"
    return {
        extension: chart_csv(figure)
        if extension == "csv"
        else picture(figure, size_px, extension, title)
        for extension in extensions
    }


def all_charts(report: ReportContext) -> Iterator[tuple[str, bytes]]:
    """The name and content of each chart's files. Further copies of a chart are numbered."""
    context = report.render_context()
    for chart in report.registry.charts.values():
        for number, own_context in enumerate(chart.archived(context), 1):
            name = chart.id if number == 1 else f"{chart.id}-{number}"
            for extension, content in chart_files(own_context, chart, "png", "svg", "csv").items():
                yield f"{name}.{extension}", content


def charts_archive(report: ReportContext) -> bytes:
    buffer = BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in all_charts(report):
            archive.writestr(name, content)
    return buffer.getvalue()
