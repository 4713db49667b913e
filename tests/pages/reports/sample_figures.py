"""Figures with their sizes, from which to make pictures."""

from dataclasses import replace

from app import registry
from core.display.units import UNIT_SYSTEMS
from core.storage.design_job import Candidate, JobResult
from core.study.example import example_study
from pages.charts.palette import LIGHT
from pages.charts.stacked import ChartStyle
from pages.design.ruling_chart import ruling_chart
from pages.runtime.context import RenderContext
from tests.pages.map.scenes import furnished_study, northward_slope
from tests.pages.map.searches import search_on_paper
from tests.support import RICH, line_from

STYLE = ChartStyle(UNIT_SYSTEMS["si"], LIGHT)


def sample_figures():
    """Every chart of the example, and some that show what it lacks."""
    study = example_study()
    stalled = replace(study, single_train=replace(study.train, load_t=1500))
    context = RenderContext(study, STYLE, None)
    others = {
        "stalled": (stalled, ["running-chart", "overlay-chart", "trade-off-chart"]),
        "rich": (study.with_shown(line=line_from(RICH)), ["profile-chart", "running-chart"]),
        "metro": (example_study("metro"), ["consumption-chart"]),
        "mountain": (example_study("mountain"), ["design-chart"]),
        "gridded": (furnished_study(), ["map-chart"]),
        "hillside": (furnished_study(northward_slope()), ["map-chart", "map-profile"]),
    }
    drawn = {
        chart_id: chart.figure_and_size(context) for chart_id, chart in registry.charts.items()
    }
    for name, (other, chart_ids) in others.items():
        for chart_id in chart_ids:
            drawn[f"{name} {chart_id}"] = registry.charts[chart_id].figure_and_size(
                RenderContext(other, STYLE, None)
            )
    drawn["found found-costs"] = registry.charts["found-costs"].figure_and_size(search_on_paper())
    costs = {"construction_cost": 3e8, "operating_cost": 5e8, "total_cost": 8e8}
    found = Candidate((20, 20), study.shown.line.profile, costs)
    ruling = ruling_chart(JobResult([found], found, [], []), found, context.costs[0], STYLE)
    return drawn | {"found ruling-chart": (ruling, (500, 300))}
