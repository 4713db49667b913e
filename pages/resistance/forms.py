"""The diagram's other two forms."""

from typing import Any

from dash import html

from core.diagram.standard import standard_for
from pages.charts.level_forms import classes_chart, family_chart
from pages.shell.compared import COMPARED_PARTS, compared_trains
from pages.shell.scene import Part, Scene
from pages.widgets.chart import chart
from pages.widgets.text import card

_FAMILY = (
    "On the level, with the acceleration of one engine and its standard load. Point anywhere above "
    "the grey running resistance to read the balancing speed, the grade and the load. Red is "
    "effort, yellow is acceleration, and blue are the standard speeds."
)
_CLASSES = (
    "Each class on its own standard speed curve. Effort is solid and running resistance dashed; "
    "the gap is the grade that it can hold. The others have one engine and their standard load."
)


def _family(scene: Scene) -> dict[str, Any]:
    return {"figure": family_chart(scene.equivalent.standard, scene.look)}


def _classes(scene: Scene) -> dict[str, Any]:
    speed_kmh = scene.study.operation.standard_speed_kmh
    standards = [standard_for(train, speed_kmh) for train in scene.study.trains_shown()]
    return {"figure": classes_chart(standards, scene.look)}


layout = [
    card(
        chart("family-chart", "side-chart taller", zooms=False),
        html.P(_FAMILY, className="caption"),
        title="Family of speeds, loads and engines",
    ),
    card(
        compared_trains(),
        chart("classes-chart", "side-chart taller", zooms=False),
        html.P(_CLASSES, className="caption"),
        title="Classes compared",
    ),
]
parts: dict[str, Part] = {"family-chart": _family, "classes-chart": _classes, **COMPARED_PARTS}
