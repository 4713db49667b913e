"""All that can be handed in. What draws them is slow to load, so each is loaded when it is made."""
# ruff: noqa: PLC0415

import zipfile
from collections.abc import Iterator
from io import BytesIO
from typing import Literal

from core.display.sentences import describe_train
from pages.reports.chart_data import chart_csv
from pages.reports.handout import Handout
from pages.reports.scales import Scale
from pages.shell.figures import CHARTS
from pages.shell.scene import Scene

Ending = Literal["png", "svg", "csv"]


def report_file(handout: Handout) -> bytes:
    from pages.reports.report import report

    return report(handout)


def workbook_file(handout: Handout) -> bytes:
    from pages.reports.workbook import workbook

    return workbook(handout)


def drawing_file(handout: Handout, scale: Scale) -> bytes:
    from pages.reports.drawing import drawing

    facts = (fact for name, fact in handout.facts.items() if name in ("Study", "Made", "Link"))
    return drawing(handout.study, scale, "\n".join(facts))


def chart_files(scene: Scene, chart_id: str, *endings: Ending) -> dict[Ending, bytes]:
    """None of a chart that has nothing to show."""
    from pages.reports.pictures import picture

    chart, study = CHARTS[chart_id], scene.study
    figure, size_px = chart.drawn(scene)
    way = "return" if study.operation.reverse else "outbound"
    subject = study.shown.name if chart.is_of_one_line else study.name
    title = f"{chart.title}: {subject} · {describe_train(study.train, scene.units)}, {way}"
    if chart_id == "test-chart":
        title = f"{chart.title}: {study.shown_test.observations.name}"
    return {
        ending: chart_csv(figure) if ending == "csv" else picture(figure, size_px, ending, title)
        for ending in (endings if figure["data"] else ())
    }


def all_charts(handout: Handout) -> Iterator[tuple[str, bytes]]:
    scene = handout.scene()
    for chart_id in CHARTS:
        if chart_id != "test-chart" or handout.study.field_test:
            for ending, content in chart_files(scene, chart_id, "png", "svg", "csv").items():
                yield f"{chart_id}.{ending}", content


def charts_archive(handout: Handout) -> bytes:
    content = BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, each in all_charts(handout):
            packed.writestr(name, each)
    return content.getvalue()
