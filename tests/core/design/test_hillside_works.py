"""Works on terrain, against closed forms, solids summed on a grid, and exhaustive choice."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.design.appraisal import ConstructionCost
from core.design.earthworks import as_built, measure_works, with_own_marks
from core.design.structures import cheapest_structures
from core.line.cutting import even_line
from core.line.intersections import Intersections, lay_out
from core.line.series import Steps
from core.settings.costs import CostBasis
from core.terrain.ground import with_ground
from core.terrain.mosaic import terrain_from_array
from tests.core.design.convex import hills
from tests.core.design.support import on_hillside

EARTH = CostBasis(formation_m=6, cut_slope=1.5, fill_slope=1.5, structures=False)
PRICED = CostBasis()


def plane(east_m, north_m):
    return 100 + 0.02 * east_m + 0.3 * north_m


def cone(east_m, north_m):
    return 200 - 0.2 * np.hypot(east_m, north_m)


def laid_on(surface, points_m, radius_m, height_m):
    """A level line through these points of intersection, on terrain with cells of 2 m."""
    centres_m = np.arange(-599.0, 600, 2)
    terrain = terrain_from_array(surface(centres_m, centres_m[::-1, None]), -600, 600, 2)
    east_m, north_m = np.array(points_m, dtype=float).T
    radii_m = np.pad(np.full(east_m.size - 2, float(radius_m)), 1)
    centre_line = lay_out(Intersections(east_m, north_m, radii_m, 0 * radii_m), "")
    line = even_line("", centre_line.length_m, height_m, height_m)
    return with_ground(replace(line, centre_line=centre_line, plan=centre_line.plan()), terrain)


def quantities(line, basis=PRICED, is_counted=None):
    return measure_works(line, line.ground, basis, is_counted).quantities


def solids_m3(depth_m, offset_m, cell_m2):
    """Cut and fill from the ground above the formation at each point of a fine grid."""
    side_m = np.maximum(np.abs(offset_m) - 3, 0) / 1.5
    return [(np.maximum(sign * depth_m - side_m, 0) * cell_m2).sum() for sign in (1, -1)]


def test_a_prism_along_the_contour_of_a_tilted_plane():
    line = laid_on(lambda east_m, north_m: 0 * east_m + 0.2 * north_m, [(-500, 0), (500, 0)], 0, -5)
    built = quantities(line, EARTH)
    assert (built.cut_m3, built.fill_m3) == pytest.approx((74.7692 * 1000, 0), rel=1e-5)


def test_from_fill_through_mixed_sections_to_cut_on_a_tilted_plane():
    built = quantities(laid_on(plane, [(-400, 0), (500, 0)], 0, 100), EARTH)
    east_m, north_m = np.arange(-399.5, 500)[:, None], np.arange(-49.975, 50, 0.05)
    expected_m3 = solids_m3(plane(east_m, north_m) - 100, north_m, 0.05)
    assert (built.cut_m3, built.fill_m3) == pytest.approx(expected_m3, rel=1e-4)


@pytest.mark.parametrize(("depth_m", "area_m2"), [(5, 74.7692), (0, 1.2857)])
def test_half_way_round_a_cone(depth_m, area_m2):
    # A semicircle of 500 m radius, on which the cone slopes by 0.2 across the line everywhere.
    corners_m = [(500, 0), (500, 500), (-500, 500), (-500, 0)]
    built = quantities(laid_on(cone, corners_m, 500, 100 - depth_m), EARTH)
    assert built.cut_m3 == pytest.approx(area_m2 * np.pi * 500, rel=2e-3)
    # The true ring is smaller, as its centroid lies inside the curve, by under 1 % of the radius.
    radius_m = np.arange(450, 550, 0.01)
    above_m = cone(radius_m, 0) - 100 + depth_m
    rings_m3 = solids_m3(above_m, radius_m - 500, 0.01 * np.pi * radius_m)
    assert (built.cut_m3, built.fill_m3) == pytest.approx(rings_m3, rel=0.01)


def test_straight_across_the_flank_of_a_cone():
    built = quantities(laid_on(cone, [(-300, 400), (300, 400)], 0, 110), EARTH)
    east_m, north_m = np.arange(-299.5, 300)[:, None], np.arange(-49.975, 50, 0.05)
    expected_m3 = solids_m3(cone(east_m, 400 + north_m) - 110, north_m, 0.05)
    assert (built.cut_m3, built.fill_m3) == pytest.approx(expected_m3, rel=2e-3)


def test_walls_along_a_slope_of_45_degrees():
    built = quantities(on_hillside([0, 1000], [0, 0], 1, -1), EARTH)
    assert (built.cut_m3, built.fill_m3, built.wall_m2) == pytest.approx((4500, 4500, 6000))


def test_level_terrain_gives_the_volumes_of_a_line_without_terrain():
    at_m, ground_m = hills(3, relief=0.2)
    line = on_hillside(at_m, ground_m - ground_m.mean(), 0, 0)
    plain = quantities(replace(line, hillside=None), EARTH)
    assert quantities(line, EARTH)[:7] == pytest.approx(plain[:7])
    assert min(plain.cut_m3, plain.fill_m3) > 0
    assert not any(plain[7:])


@given(
    st.lists(st.integers(-9, 9) | st.sampled_from([-np.inf, np.inf]), min_size=1, max_size=9),
    st.integers(0, 8),
)
def test_no_sequence_of_structures_is_cheaper(extra_costs, end_price):
    extra = np.array(extra_costs, dtype=float)

    def cost(is_built):
        ends = np.diff(is_built, prepend=False, append=False).sum()
        is_allowed = (is_built | (extra > -np.inf)).all() and (extra[is_built] < np.inf).all()
        return (
            extra[is_built & np.isfinite(extra)].sum() + end_price * ends if is_allowed else np.inf
        )

    sequences = np.array(list(product([False, True], repeat=extra.size)))
    assert cost(cheapest_structures(extra, end_price)) == min(map(cost, sequences))


def ridges(*stretches_m, depth_m=30):
    """Ground 10 m above the rail, but for these stretches."""
    at_m = [0, *np.repeat(np.ravel(stretches_m), 2), 2000]
    return on_hillside(at_m, [10, *[10, depth_m, depth_m, 10] * len(stretches_m), 10], 0, 0)


@pytest.mark.parametrize(("length_m", "tunnel_m"), [(20, 0), (129, 0), (130, 130)])
def test_a_tunnel_must_save_its_portals(length_m, tunnel_m):
    # A cutting 30 m deep costs 25 × 30 × 37 = 27,750 a metre, and 1,000,000 / 7,750 is 129.03.
    built = quantities(ridges((500, 500 + length_m)))
    assert (built.tunnel_m, built.portals) == pytest.approx((tunnel_m, 2 * bool(tunnel_m)))


@pytest.mark.parametrize(("gap_m", "portals"), [(20, 2), (63, 2), (64, 4)])
def test_a_gap_between_tunnels_must_save_two_portals(gap_m, portals):
    # A cutting 10 m deep costs 25 × 10 × 17 = 4,250 a metre, and 1,000,000 / 15,750 is 63.5.
    assert quantities(ridges((300, 800), (800 + gap_m, 1500))).portals == portals


@pytest.mark.parametrize(("length_m", "bridge_m"), [(45, 0), (46, 46)])
def test_a_bridge_must_save_its_abutments(length_m, bridge_m):
    # Fill 30 m high costs 20 × 30 × 52 = 31,200 a metre, and a bridge 19,000.
    # Two abutments cost 550,000, and 550,000 / 12,200 is 45.1.
    line = ridges((500, 500 + length_m), depth_m=-30)
    built = quantities(line, replace(PRICED, abutment_price=275e3))
    assert (built.bridge_m, built.abutments) == pytest.approx((bridge_m, 2 * bool(bridge_m)))


def test_a_marked_tunnel_stays_however_short_and_pays_for_its_portals():
    marks = Steps(np.array([0.0, 100, 120, 2000]), np.array([0.0, 1, 0]))
    built = quantities(replace(ridges((900, 910)), tunnel=marks))
    assert ConstructionCost.of(built, PRICED).all_tunnels == pytest.approx(20 * 20_000 + 1e6)


def test_a_portal_in_a_kept_stretch_is_not_bought():
    is_new = Steps(np.array([0.0, 700, 2000]), np.array([0.0, 1]))
    built = quantities(ridges((300, 800)), is_counted=is_new)
    assert (built.tunnel_m, built.portals) == pytest.approx((100, 1))


@pytest.mark.parametrize("seed", range(6))
def test_structures_that_were_marked_as_built_stay_free_and_do_not_grow(seed):
    at_m, ground_m = hills(10, seed, relief=2, spacing_m=25)
    rise = 0.5 * np.sin(at_m / 170)
    line = on_hillside(at_m, ground_m - np.median(ground_m), rise, -rise)
    built = as_built(line, measure_works(line, line.ground, PRICED))
    assert built.tunnel.values.any()
    assert built.bridge.values.any()
    assert as_built(built, measure_works(built, built.ground, PRICED)) is built
    own = with_own_marks(built, built.ground, PRICED)
    assert not own.tunnel.values.any()
    assert not own.bridge.values.any()
    assert quantities(line.facing(reverse=True)) == pytest.approx(quantities(line), rel=1e-6)
