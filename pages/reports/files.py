"""All that can be handed in. What draws them is slow to load, so each is loaded when it is made."""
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

Ending = Literal["png", "svg", "csv"]


def report_file(handout: ReportContext) -> bytes:
    from pages.reports.report import report

    return report(handout.as_saved())


def workbook_file(handout: ReportContext) -> bytes:
    from pages.reports.workbook import workbook

    return workbook(handout.as_saved())


def drawing_file(handout: ReportContext, scale: Scale) -> bytes:
    from pages.reports.drawing import drawing

    facts = (fact for name, fact in handout.facts.items() if name in ("Study", "Made", "Link"))
    return drawing(handout.study, scale, "\n".join(facts))


def chart_files(context: RenderContext, chart: Chart, *endings: Ending) -> dict[Ending, bytes]:
    """None of a chart that has nothing to show."""
    from pages.reports.pictures import picture

    figure, size_px = chart.figure_and_size(context)
    if not figure["data"]:
        return {}
    title = f"{chart.title}: {chart.subject(context)}"
    return {
        ending: chart_csv(figure) if ending == "csv" else picture(figure, size_px, ending, title)
        for ending in endings
    }


def all_charts(handout: ReportContext) -> Iterator[tuple[str, bytes]]:
    """The name and content of each chart's files. Further copies of a chart are numbered."""
    context = handout.render_context()
    for chart in handout.registry.charts.values():
        for number, own_context in enumerate(chart.archived(context), 1):
            name = chart.id if number == 1 else f"{chart.id}-{number}"
            for ending, content in chart_files(own_context, chart, "png", "svg", "csv").items():
                yield f"{name}.{ending}", content


def charts_archive(handout: ReportContext) -> bytes:
    content = BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, each in all_charts(handout):
            packed.writestr(name, each)
    return content.getvalue()
