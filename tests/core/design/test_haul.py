"""Borrow, waste and haul, against hand calculation and a transport problem solved by HiGHS."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import linprog

from core.design.earthworks import measure_works
from core.design.haul import longest_haul_m, plan_haul
from core.line.series import running_total
from core.settings.costs import CostBasis
from tests.core.design.support import on_hillside

# With upright sides, a depth of 1 m is 10 m³ a metre. No haul of over 6 km pays.
BOX = CostBasis(formation_m=10, cut_slope=0, fill_slope=0, usable_percent=100, structures=False)


def moved(gap_m, basis=BOX, fill_m=2):
    """A kilometre of cut 2 m deep, and after the gap a kilometre of fill."""
    at_m = [0, 1000, 1000, 1000 + gap_m, 1000 + gap_m, 2000 + gap_m]
    line = on_hillside(at_m, [2, 2, 0, 0, -fill_m, -fill_m], 0, 0)
    built = measure_works(line, line.ground, basis).quantities
    return built.borrow_m3, built.waste_m3, built.haul_m3_km


def test_earth_goes_from_the_centre_of_its_cut_to_that_of_its_fill():
    assert moved(2000) == pytest.approx((0, 0, 20_000 * 3), abs=1e-6)


def test_nothing_is_hauled_further_than_it_pays():
    assert moved(6100) == pytest.approx((20_000, 20_000, 0), abs=1e-6)
    # The nearest 400 m of each are within 6 km of each other, and on average 5.6 km apart.
    assert moved(5200) == pytest.approx((12_000, 12_000, 8000 * 5.6))


def test_the_furthest_of_a_surplus_is_wasted():
    assert moved(2000, fill_m=1) == pytest.approx((0, 10_000, 10_000 * 2.75), abs=1e-6)


def test_what_is_not_usable_is_wasted_and_its_place_is_borrowed():
    # 16,000 m³ go from the centre of the cut to the nearest 800 m of fill.
    assert moved(2000, replace(BOX, usable_percent=80)) == pytest.approx((4000, 4000, 16_000 * 2.9))


def test_free_haul_goes_any_distance_and_free_tips_stop_all_haul():
    assert moved(50_000, replace(BOX, haul_per_m3_km=0)) == pytest.approx(
        (0, 0, 20_000 * 51), abs=1e-6
    )
    free = replace(BOX, borrow_per_m3=0, waste_per_m3=0)
    assert moved(100, free) == pytest.approx((20_000, 20_000, 0), abs=1e-6)


def test_a_tunnels_spoil_is_wasted_too():
    line = on_hillside([0, 1000], [50, 50], 0, 0)
    assert measure_works(line, line.ground, CostBasis()).quantities.waste_m3 == pytest.approx(
        40_000
    )


def least_cost(places_km, surplus_m3):
    """Each m³ that goes from a cut to a fill spares 4 of waste and 8 of borrow, at 2 a km."""
    is_cut = surplus_m3 > 0
    cuts_m3, fills_m3 = surplus_m3[is_cut], -surplus_m3[~is_cut]
    costs = 2 * np.abs(places_km[is_cut, None] - places_km[~is_cut]) - 12
    from_each = np.kron(np.eye(cuts_m3.size), np.ones(fills_m3.size))
    to_each = np.kron(np.ones(cuts_m3.size), np.eye(fills_m3.size))
    best = linprog(costs.ravel(), np.vstack((from_each, to_each)), np.append(cuts_m3, fills_m3))
    return best.fun + 4 * cuts_m3.sum() + 8 * fills_m3.sum()


@pytest.mark.parametrize("seed", range(12))
def test_no_way_of_moving_the_earth_is_cheaper(seed):
    random = np.random.default_rng(seed)
    edges_m = running_total(random.uniform(10, 400 * (1 + seed), 30))
    surplus_m3 = 1000.0 * random.integers(-5, 6, 30)
    plan = plan_haul(edges_m, running_total(surplus_m3), longest_haul_m(BOX))
    cost = 8 * plan.borrow_m3 + 4 * plan.surplus_m3 + 2 * plan.haul_m3_km
    assert cost == pytest.approx(least_cost((edges_m[1:] + edges_m[:-1]) / 2000, surplus_m3))


def test_the_price_of_a_surplus_falls_along_the_haul():
    # Earth is wasted in the first kilometre, so one more m³ in the last spares 3 km of haul.
    plan = plan_haul(1000.0 * np.arange(5), np.array([0.0, 30, 30, 20, 10]), 6000)
    assert plan.surplus_prices(BOX) == pytest.approx([4, 2, 0, -2])
