"""Sections against the published check values, thin slices, and the polygons that are drawn."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.design.metre_prices import hillside_prices, metre_costs, works_prices
from core.design.section import measure_sections, section_shape
from core.design.section_outline import section_at
from core.settings.costs import CostBasis
from tests.core.design.support import on_hillside

EARTH = CostBasis(formation_m=6, cut_slope=1.5, fill_slope=1.5, structures=False)
RISES = st.floats(-2, 2).map(lambda rise: round(rise, 2))


def measured(depth_m, left, right, basis=EARTH):
    return measure_sections(section_shape(basis), depth_m, left, right)


def area_m2(polygon):
    x, y = polygon.T
    return abs(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2


@pytest.mark.parametrize(("rise", "expected_m2"), [(0, 67.5), (0.2, 74.7692), (0.5, 162.0)])
def test_a_section_wholly_in_cut_or_in_fill(rise, expected_m2):
    # s h² / (1 − s² g²) − B² / 4s, where h = d + B / 2s
    assert measured(5, rise, -rise) == pytest.approx((expected_m2, 0, 0, 0), abs=5e-5)
    assert measured(-5, rise, -rise) == pytest.approx((0, expected_m2, 0, 0), abs=5e-5)


@pytest.mark.parametrize(
    ("depth_m", "cut_width_m", "fill_width_m"), [(0, 3, 3), (0.2, 4, 2), (-0.5, 0.5, 5.5)]
)
def test_a_mixed_section_is_two_triangles(depth_m, cut_width_m, fill_width_m):
    triangles_m2 = [w**2 * 0.2 / (2 * (1 - 1.5 * 0.2)) for w in (cut_width_m, fill_width_m)]
    assert measured(depth_m, 0.2, -0.2) == pytest.approx((*triangles_m2, 0, 0))


def test_a_wall_takes_the_whole_height_where_the_slope_cannot_meet_the_ground():
    # At 45°, each half of the formation is a triangle 3 m by 3 m.
    assert measured(0, 1, -1) == pytest.approx((4.5, 4.5, 3, 3))


def test_nothing_jumps_as_the_slope_ceases_to_meet_the_ground():
    rise = np.arange(0.3, 1, 1e-4)
    for figures in measured(5, rise, -rise):
        assert np.abs(np.diff(figures)).max() < 0.2


@given(st.floats(0, 60), st.floats(0, 0.66), st.floats(10, 3000))
def test_no_other_height_of_wall_is_cheaper(depth_m, rise, wall_per_m2):
    found = measured(depth_m, rise, rise, replace(EARTH, wall_per_m2=wall_per_m2))
    edge_m = depth_m + 3 * rise
    wall_m = np.linspace(0, edge_m, 20_001)
    cut_m2 = 3 * (depth_m + edge_m) + 1.5 * (edge_m - wall_m) ** 2 / (1 - 1.5 * rise)
    least = (25 * cut_m2 + 2 * wall_per_m2 * wall_m).min()
    cost = 25 * found.cut_m2 + wall_per_m2 * found.cut_wall_m
    assert cost == pytest.approx(least, rel=1e-4, abs=1e-6)


@given(st.integers(-400, 400), RISES, RISES, st.sampled_from([0, 0.5, 1.5]))
def test_the_outlines_enclose_the_areas_that_are_priced(depth_dm, left, right, slope):
    line = on_hillside([0, 100], [depth_dm / 10] * 2, left, right)
    section = section_at(line, 50, replace(EARTH, cut_slope=slope))
    assert sum(map(area_m2, section.cut)) == pytest.approx(section.cut_m2, abs=0.02)
    assert sum(map(area_m2, section.fill)) == pytest.approx(section.fill_m2, abs=0.02)
    heights_m = [top[1] - foot[1] for foot, top in section.walls]
    assert sum(heights_m) == pytest.approx(section.wall_m, abs=0.02)
    for offset_m, _ in np.vstack([*section.cut, *section.fill, section.formation]):
        assert section.ground[0, 0] < offset_m < section.ground[-1, 0]


def test_the_section_shows_the_uphill_side_and_the_structure_that_is_built():
    line = on_hillside([0, 500, 1000, 1500, 2000], [0, 0, 80, -80, 0], 0.3, -0.3)
    level, deep, high = (section_at(line, at_m, CostBasis()) for at_m in (100, 1000, 1500))
    assert level.cut[0][:, 0].max() == level.fill[0][:, 0].min() == 0
    assert (deep.cut, deep.cut_m2, deep.bridge) == ([], 0, None)
    assert area_m2(deep.tunnel) == pytest.approx(40, rel=0.01)
    assert (high.fill, high.tunnel, high.bridge[:, 1].min()) == ([], None, -80)
    assert section_at(line, 2001, CostBasis()) is None


def test_a_metre_is_priced_at_its_cheapest():
    basis = replace(EARTH, structures=True, works_upkeep_percent=0, usable_percent=100)
    prices = works_prices(basis, 500), hillside_prices(basis)
    costs = metre_costs(*prices, np.array([5, -5, 50, -50]), 0.5, -0.5)
    assert costs == pytest.approx([162 * 25, 162 * 20, 20_000, 10_000 + 50 * 300])
