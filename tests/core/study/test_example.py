"""The reconstructed lines against Tables 4 and 5 of Kuwahara (1961)."""

import pytest

import core
from core.study.example import example_study

PRESENT, IMPROVED = (alternative.line for alternative in example_study().alternatives)


@pytest.mark.parametrize(
    ("line", "length_m", "steepest", "radius_m", "heights_m", "mean_up_grades"),
    [
        (PRESENT, 40_680, 33.3, 250, (553.218, 376.120, 626), (22.34, 21.75)),
        (IMPROVED, 50_500, 12.5, 400, (285.983, 108.785, 352), (8.64, 4.38)),
    ],
    ids=["present", "improved"],
)
def test_the_published_totals(c62, line, length_m, steepest, radius_m, heights_m, mean_up_grades):
    summary, result = core.profile(line), core.equivalent(line, c62)
    assert (summary.length_m, summary.min_radius_m) == (length_m, radius_m)
    assert summary.steepest_permille == pytest.approx(steepest, abs=0.005)
    assert (summary.rise_m, summary.fall_m, summary.summit_m) == pytest.approx(heights_m, abs=0.001)
    found = (result.outbound.mean_up_grade_permille, result.return_.mean_up_grade_permille)
    assert found == pytest.approx(mean_up_grades, abs=0.005)
    assert summary.tunnel_m > 0
    assert "made up" in line.reconstruction


@pytest.mark.parametrize(
    ("line", "published"), [(PRESENT, (632_000, 438_000)), (IMPROVED, (383_770, 179_046))]
)
def test_work_comes_near_the_published_figures(c62, line, published):
    # From totals alone the method lands up to 3.6 % under the paper, whose curves are unknown.
    result = core.equivalent(line, c62, non_stop=True)
    found = (result.outbound.work_kgf_m_per_t, result.return_.work_kgf_m_per_t)
    assert found == pytest.approx(published, rel=0.036)


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("line", [PRESENT, IMPROVED], ids=["present", "improved"])
def test_the_example_train_gets_through(line, reverse):
    assert core.run(line, example_study().train, reverse=reverse).stalled_at_m is None
