"""Volumes against the closed forms of prisms, wedges and pyramids."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.design.appraisal import ConstructionCost
from core.design.earthworks import (
    Quantities,
    as_built,
    bridge_height_m,
    measure_works,
    tunnel_depth_m,
)
from core.settings.costs import CostBasis
from tests.support import line_from

EARTH = CostBasis(formation_m=6, cut_slope=1, fill_slope=2, structures=False)
# A cutting 20 m deep has 520 m², and an embankment 10 m high 260 m².
PRICED = replace(EARTH, structures=True, cut_per_m3=10, tunnel_per_m=5200)
PRICED = replace(PRICED, fill_per_m3=10, bridge_per_m=1600, piers_per_m2=100)


def works(rows, basis=EARTH, more=""):
    line = line_from(f"chainage_m,elevation_m,ground_m{more}\n" + rows.replace("|", "\n"))
    return line, measure_works(line, line.ground, basis)


def test_a_prism_of_cut_and_one_of_fill():
    assert works("0,0,4|1000,10,14")[1].quantities[1:3] == pytest.approx((40_000, 0))
    assert works("0,3,0|1000,3,0")[1].quantities[1:3] == pytest.approx((0, 36_000))


def test_a_wedge_and_two_pyramids_on_each_side_of_the_grade_point():
    # From 9 m deep to nothing over 300 m, then to 3 m high over 100 m.
    built = works("0,0,9|400,0,-3")[1].quantities
    assert built.cut_m3 == pytest.approx(6 * 9 * 300 / 2 + 81 * 300 / 3)
    assert built.fill_m3 == pytest.approx(6 * 3 * 100 / 2 + 2 * 9 * 100 / 3)


def test_a_cliff_is_a_step_and_no_slope():
    built = works("0,0,4|500,,4|500,,-3|1000,0,-3")[1].quantities
    assert (built.cut_m3, built.fill_m3) == pytest.approx((40 * 500, 36 * 500))


def test_a_crest_curve_cuts_a_parabolic_slice():
    # 40 ‰ over 400 m is 2 m below the crest. Each half has ∫e = eL/6 and ∫e² = e²L/10.
    built = works("0,0,0,|1000,20,20,400|2000,0,0,", more=",vertical_curve_m")[1].quantities
    assert built.cut_m3 == pytest.approx(6 * 2 * 400 / 3 + 4 * 400 / 5, rel=0.004)


def test_a_structure_starts_where_it_is_cheaper():
    assert (tunnel_depth_m(PRICED), bridge_height_m(PRICED)) == pytest.approx((20, 10))
    line, found = works("0,0,0|1000,,40|2000,,0|2500,,-20|3000,0,0", PRICED)
    cut_m3, fill_m3 = 2 * (6 * 10 + 400 / 3) * 500, 2 * (6 * 5 + 200 / 3) * 250
    assert found.quantities == pytest.approx(Quantities(3000, cut_m3, fill_m3, 1000, 500, 7500))
    assert ConstructionCost.of(found.quantities, PRICED)[2:4] == pytest.approx((5.2e6, 1.55e6))
    built = as_built(line, found)
    assert built.tunnel.edges_m == pytest.approx([0, 500, 1500, 3000], abs=1)
    assert built.bridge.edges_m == pytest.approx([0, 2250, 2750, 3000], abs=1)
    assert as_built(built, measure_works(built, built.ground, PRICED)) is built


def test_a_mark_holds_at_any_depth_and_spares_only_its_own_kind_of_earth():
    rows = "0,0,4,yes,no|100,,4,no,yes|200,,4,no,no|200,,-3,no,yes|300,,-3,yes,no|400,0,-3,no,no"
    built = works(rows, more=",tunnel,bridge")[1].quantities
    assert built == pytest.approx(Quantities(400, 4000, 3600, 200, 200, 300))


def test_there_are_no_earthworks_where_there_is_no_ground():
    built = works("0,0,|200,,4|700,,4|1000,0,")[1].quantities
    assert (built.cut_m3, built.unsurveyed_m) == pytest.approx((20_000, 500))


def test_the_mass_haul_counts_what_is_usable_of_cut_and_bore():
    _, found = works("0,0,4,no|100,,4,yes|200,,4,no|200,,-3,|400,0,-3,", more=",tunnel")
    haul_m3 = found.mass_haul_m3(replace(EARTH, bore_m2=30, usable_percent=80))
    assert np.interp([0, 100, 200, 400], found.edges_m, haul_m3) == pytest.approx(
        [0, 3200, 5600, -1600]
    )


@given(st.lists(st.integers(-60, 60), min_size=2, max_size=9))
def test_any_ground_costs_what_thin_slices_do_each_at_its_cheapest(ground_m):
    at_m = 100 * np.arange(len(ground_m))
    _, found = works("|".join(f"{m},0,{g}" for m, g in zip(at_m, ground_m, strict=True)), PRICED)
    depth_m = np.interp(np.arange(0.025, at_m[-1], 0.05), at_m, ground_m)
    cut_m, fill_m = np.maximum(depth_m, 0), np.maximum(-depth_m, 0)
    slices = np.minimum(10 * cut_m * (6 + cut_m), 5200)
    slices += np.minimum(10 * fill_m * (6 + 2 * fill_m), 1600 + 100 * fill_m)
    assert sum(ConstructionCost.of(found.quantities, PRICED)[:4]) == pytest.approx(
        0.05 * slices.sum(), rel=1e-5
    )
