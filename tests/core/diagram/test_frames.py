"""The diagram as a user of the package sees it. Figures are for Kuwahara's standard train."""

import pytest

import core
from tests.support import line_from

# The first leg is level, and the second climbs 10 m.
TWO_LEGS = "chainage_m,grade_permille,station\n0,0,A\n10000,1,B\n20000,,C"
LEVEL_LEG_WORK = {"starting": 98.2, "running": 23_647.5, "acceleration": 8464.5}
RUNNING_PERMILLE = 2.4433


@pytest.fixture(scope="module")
def result(c62):
    return core.equivalent(line_from(TWO_LEGS), c62)


def test_the_reprs_are_one_short_line(result):
    # 32,210 kgf·m/t for each leg, and 10,000 more or less for the climb. Each leg takes
    # 800 s at 45 km/h, and 45/0.8 + 45/3.5 s more for its start and stop.
    assert repr(result) == "<Equivalent of 'line': 30.46 km outbound, 22.27 km return>"
    assert repr(result.outbound) == "<Diagram of 'line': 30.46 km equivalent, quick time 29.0 min>"


def test_the_frame_has_a_row_for_each_leg_of_each_direction(result):
    frame = result.to_frame()
    assert frame.index.names == ["direction", "leg"]
    assert frame.index.tolist() == [("outbound", 0), ("outbound", 1), ("return", 0), ("return", 1)]
    assert frame["from_m"].tolist() == [0, 10_000, 20_000, 10_000]
    works = [32_210, 42_210, 22_210, 32_210]
    assert frame["work_kgf_m_per_t"].tolist() == pytest.approx(works, abs=1)
    lengths_km = [work / RUNNING_PERMILLE / 1000 for work in works]
    assert frame["equivalent_length_km"].tolist() == pytest.approx(lengths_km, abs=0.001)
    assert frame.loc["return"].to_dict("records") == result.to_dict()["return"]["legs"]


def test_the_work_frame_splits_each_leg_by_kind(result):
    level = LEVEL_LEG_WORK | {"up_grade": 0, "down_grade": 0, "curve": 0, "lost_to_brakes": 0}
    assert result.outbound.work_frame().to_dict("records") == [
        pytest.approx(level, abs=0.1),
        pytest.approx(level | {"up_grade": 10_000}, abs=0.1),
    ]


def test_a_figure_that_is_missing_is_nan_in_a_numeric_column():
    train = core.load_train("forest")
    frame = core.equivalent(line_from("chainage_m,grade_permille\n0,200\n1000,"), train).to_frame()
    assert frame["rated_time_min"].isna().tolist() == [True, False]
    assert set(map(str, frame.dtypes)) == {"float64"}
