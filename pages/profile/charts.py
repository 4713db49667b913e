"""The longitudinal section, of the line that is shown or of a file that waits to be added."""

from core.display.sentences import join_with_and
from pages.charts.plot import blank
from pages.charts.stacked import Figure
from pages.profile.section_chart import editing_chart
from pages.runtime.chart import WIDE_PX, Chart
from pages.runtime.context import RenderContext


def _draw(context: RenderContext) -> Figure:
    study, style, zoom = context.study, context.style, context.zoom
    if not study.drafts:
        return editing_chart(study.shown.line, study.shown.original, style, zoom, study.shown_id)
    if line := study.drafts[0].line:
        return editing_chart(line, None, style, zoom, None)
    return blank("There is no line to draw yet.", style.palette)


def _subject(context: RenderContext) -> str:
    """A section is drawn outbound whichever way the train runs, so this names no direction."""
    study = context.study
    if study.drafts:
        return f"{join_with_and(study.drafts[0].origin.file_names)}, not yet in the study"
    return study.shown.name


SECTION = Chart("profile-chart", "Longitudinal section", _draw, _subject, size_px=(WIDE_PX, 360))
CHARTS = [SECTION]
