"""The findings on what a line meets on the map, and the cautions that sum them up."""

from dataclasses import replace

import numpy as np
import pytest

import core
from core.display.findings import describe_finding
from core.display.site_findings import site_cautions
from core.display.units import UNIT_SYSTEMS
from core.findings.of_site import site_findings
from core.line.centre_line import CentreLine
from core.settings.operation import Operation
from core.study import areas
from core.study.study import Study
from core.terrain.ground import with_ground
from core.terrain.mosaic import terrain_from_array
from tests.core.line.support import laid_line, on_route

SI, US = UNIT_SYSTEMS["si"], UNIT_SYSTEMS["us"]
STRAIGHT = laid_line([(0, 0, 0, 0), (5000, 0, 0, 0)], "", start_chainage_m=10_000.0)
# Two right angles of R 600 need tangents of 600 m each, on a leg of 900 m.
CROWDED = laid_line([(0, 0, 0, 0), (2000, 0, 600, 0), (2000, 900, 600, 0), (4000, 900, 0, 0)], "")


@pytest.fixture
def study_of(c62):
    return Study("Study", (), c62, Operation()).with_line


def with_boxes(study, *stretches_m):
    for from_m, to_m in stretches_m:
        study = areas.with_drawn_area(study, [(from_m, -9), (to_m, -9), (to_m, 9), (from_m, 9)])
    return study


def cautions(study, units=SI):
    return site_cautions(study, study.shown, units)


def test_a_line_with_nothing_in_its_way_has_no_caution(study_of):
    assert cautions(with_boxes(study_of(laid_line(crs="")), (0, 100))) == []


def test_a_crossing_is_found_from_and_to_in_either_direction(study_of):
    study = areas.with_area_price(with_boxes(study_of(STRAIGHT), (200, 700), (3000, 4500)), 1, 40)
    assert cautions(study) == [
        "The line crosses “Area 1”, which is to be avoided, for 500 m from km 10.20 to 10.70.",
        "The line crosses “Area 2”, whose land has a price, for 1.50 km from km 13.00 to 14.50.",
    ]
    assert "for 1,640 ft from mile 6.34 to 6.65." in cautions(study, US)[0]
    back = study.with_operation(reverse=True)
    found = [each for each in back.findings(back.equivalent()) if each.kind.endswith("_area")]
    assert [(each.kind, each.is_breach) for each in found] == [
        ("avoided_area", True),
        ("priced_area", False),
    ]
    assert [m for each in found for m in each[1:3]] == pytest.approx([4300, 4800, 500, 2000])
    assert describe_finding(found[0], SI)[:2] == ("In an area to avoid", "500 m")


def test_many_crossings_are_counted(study_of):
    study = with_boxes(study_of(STRAIGHT), *((m, m + 100) for m in range(0, 1200, 200)))
    assert cautions(study)[3:] == ["It crosses 3 more areas to avoid."]


@pytest.mark.parametrize("reverse", [False, True])
def test_curves_that_overlap_give_the_radius_that_is_used(study_of, c62, reverse):
    text = (
        "Points 2 and 3 are 300 m too close for their curves. For now the radius is 450 m in "
        "place of 600 m at point 2 and 450 m in place of 600 m at point 3."
    )
    assert cautions(study_of(CROWDED)) == [text]
    first = core.review(CROWDED, c62, reverse=reverse).to_dict()["findings"][0]
    assert (first["kind"], first["is_breach"], first["text"]) == ("curves_overlap", True, text)
    ends_m = sorted((first["from_m"], first["to_m"]))
    assert ends_m == pytest.approx([1550, 1550 + 450 * np.pi])


def test_a_curve_that_reaches_past_the_start_is_the_only_one_shrunk(study_of):
    line = laid_line([(0, 0, 0, 0), (200, 0, 500, 0), (200, 900, 0, 0)], "")
    assert cautions(study_of(line)) == [
        "Points 1 and 2 are 300 m too close for the curve. "
        "For now the radius is 200 m in place of 500 m at point 2."
    ]


def test_transitions_that_overlap_give_the_length_that_is_used(study_of):
    bend = 1000 * np.exp(0.1j)  # R 400 through 0.1 rad leaves 40 m for each
    line = laid_line([(-1000, 0, 0, 0), (0, 0, 400, 100), (bend.real, bend.imag, 0, 0)], "")
    (finding,) = site_findings(line, (), None)
    title, size, text = describe_finding(finding, SI)
    assert (title, size) == ("Transitions too long", "60 m")
    assert "at point 2 turns too little for its transitions, so each is 40 m long" in text


def test_an_angle_point_is_a_remark(study_of):
    line = laid_line([(0, 0, 0, 0), (1000, 0, 0, 0), (2000, -1000, 0, 0)], "")
    (finding,) = site_findings(line, (), None)
    _, size, text = describe_finding(finding, SI)
    assert (finding.is_breach, size) == (False, "45.0°")
    assert text.startswith("The line turns right with no curve.")
    assert cautions(study_of(line))[0].startswith(
        "The line turns by 45.0° at km 1.00 with no curve."
    )


def test_a_line_that_leaves_the_terrain_says_where(study_of):
    terrain = terrain_from_array(np.zeros((20, 300)), 1000, 100, 10)
    assert cautions(replace(study_of(STRAIGHT), terrain=terrain)) == [
        "The line leaves the terrain from km 10.00 to 11.00 and from km 14.00 to 15.00. "
        "The line has no ground until it lies wholly on the terrain."
    ]
    within = laid_line([(1500, 0, 0, 0), (3500, 0, 0, 0)], "")
    assert site_findings(with_ground(within, terrain), (), terrain) == []
    elsewhere = laid_line(crs="")
    assert "wholly off the terrain" in cautions(replace(study_of(elsewhere), terrain=terrain))[0]


def test_a_reverse_curve_needs_a_transition_for_both_its_cants(c62):
    def needed_m(second_per_m):
        curvatures = np.array([1 / 2000, second_per_m])
        route = CentreLine.chained((0, 0), 0, np.full(2, 900.0), curvatures, curvatures)
        findings = core.review(on_route(route), c62, line_class="jgr-a").findings
        return next(each.figures["limit"] for each in findings if each.kind == "no_transitions")

    assert needed_m(-1 / 2000) == pytest.approx(2 * needed_m(0))
