"""The diagram's other two forms."""

from pages.runtime.context import Part
from pages.shell.chart_card import chart_card
from pages.shell.figures import caption_parts, chart_parts
from pages.widgets.compared_trains import COMPARED_PARTS, compared_trains

_HINT = "Point anywhere above the grey to read the balancing speed, the grade and the load."
_CHARTS = "family-chart", "classes-chart"

layout = [
    chart_card("family-chart", size="taller", hint=_HINT),
    chart_card("classes-chart", compared_trains(), size="taller"),
]
parts: dict[str, Part] = {**chart_parts(*_CHARTS), **caption_parts(*_CHARTS), **COMPARED_PARTS}
