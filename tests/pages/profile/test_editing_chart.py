import plotly.graph_objects as go
import pytest

from core.display.units import UNIT_SYSTEMS
from pages.charts.palette import LIGHT
from pages.charts.ruler import Ruler
from pages.charts.stacked import ChartStyle
from pages.profile.section_chart import editing_chart
from tests.support import RICH, line_from, trunk_line

LINE, SI = line_from(RICH), ChartStyle(UNIT_SYSTEMS["si"], LIGHT)


def test_handles_are_the_grade_points_with_the_room_that_their_curves_leave():
    figure = editing_chart(LINE, LINE, SI, None, 3)
    handles = go.Figure(figure).layout.meta["handles"]
    assert (handles["x"], handles["y"]) == ([7, 8, 10, 11], [100, 110, 90, 98])
    assert (handles["low"], handles["high"]) == ([7, 7.1, 8.3, 11], [7, 9.7, 10.8, 11])


def test_a_preview_and_a_crowded_view_have_no_handles():
    for line, line_id in ((LINE, None), (trunk_line(), 0)):
        assert "handles" not in editing_chart(line, None, SI, None, line_id)["layout"]["meta"]


@pytest.mark.parametrize("reverse", [False, True])
def test_the_axis_runs_through_a_break_and_its_ticks_give_the_chainage(reverse):
    ticks = Ruler.of_chainage(LINE.facing(reverse), SI.units, None).ticks()
    by_label = dict(zip(ticks["ticktext"], ticks["tickvals"], strict=True))
    assert [by_label[label] for label in ("7.5", "8.5", "10", "11")] == pytest.approx(
        [7.5, 8.5, 9.8, 10.8]
    )
