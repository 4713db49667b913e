"""All that can be handed in. What draws them is slow to load, so each is loaded when it is made."""
# ruff: noqa: PLC0415

import zipfile
from collections.abc import Iterator
from io import BytesIO
from typing import Literal

from pages.reports.chart_data import chart_csv
from pages.reports.context import ReportContext
from pages.reports.scales import Scale
from pages.runtime.context import RenderContext
from pages.shell.figures import CHARTS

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


def chart_files(context: RenderContext, chart_id: str, *endings: Ending) -> dict[Ending, bytes]:
    """None of a chart that has nothing to show."""
    from pages.reports.pictures import picture

    chart = CHARTS[chart_id]
    figure, size_px = chart.drawn(context)
    if not figure["data"]:
        return {}
    title = f"{chart.title}: {chart.subject(context)}"
    return {
        ending: chart_csv(figure) if ending == "csv" else picture(figure, size_px, ending, title)
        for ending in endings
    }


def all_charts(handout: ReportContext) -> Iterator[tuple[str, bytes]]:
    """Of the line that is shown, with the optimiser's sweep for each line that has one."""
    context = handout.context()
    charts = {chart_id: (context, chart_id) for chart_id in CHARTS}
    if not handout.study.field_test:
        del charts["test-chart"]
    for number, searched in enumerate(handout.searched_scenes(), 1):
        name = "ruling-chart" if number == 1 else f"ruling-chart-{number}"
        charts[name] = searched, "ruling-chart"
    for name, (own_scene, chart_id) in charts.items():
        for ending, content in chart_files(own_scene, chart_id, "png", "svg", "csv").items():
            yield f"{name}.{ending}", content


def charts_archive(handout: ReportContext) -> bytes:
    content = BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, each in all_charts(handout):
            packed.writestr(name, each)
    return content.getvalue()
