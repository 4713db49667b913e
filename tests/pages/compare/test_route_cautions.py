"""What stands against a route is said beside the verdict, and on Design."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from core.display.route_cautions import route_cautions
from core.display.units import UNIT_SYSTEMS
from core.line.alignment import Station
from core.line.areas import Area
from core.line.coordinates import transform
from core.line.cutting import even_line
from core.line.profile import Profile
from core.study.alternative import QuickFit
from core.terrain.ground import with_ground
from core.terrain.mosaic import terrain_from_array
from pages.compare import accounts as compare_accounts
from pages.compare.charts import OVERLAY
from pages.design import accounts as design_accounts
from pages.reports.contents import board_sections, sections
from pages.runtime.blocks import Picture, Text
from tests.core.line.support import UTM, laid_line
from tests.pages.accounts.support import key_of
from tests.pages.operation.support import text_on
from tests.pages.support import report_context, study_of

EAST, NORTH = 390_000, 3_795_000
# Level ground, 4 km from west to east.
TERRAIN = terrain_from_array(np.full((40, 40), 100.0), EAST - 500, NORTH + 2000, 100, UTM)
# The straight from (0, 0) to (3000, 0) crosses it for 400 m.
CORNERS = [(1000.0, -50.0), (1400.0, -50.0), (1400.0, 50.0), (1000.0, 50.0)]
MARSH = Area("Marsh", UTM, ((tuple((EAST + x, NORTH + y) for x, y in CORNERS),),), None)
CROSSES = "The line crosses “Marsh”, which is to be avoided, for 400 m."


def route(name, *points, crs=UTM, **more):
    """Each point is metres east and north of the origin, and perhaps a radius."""
    rows = [(EAST + east, NORTH + north, sum(radius), 0) for east, north, *radius in points]
    return replace(laid_line(rows, crs, **more), name=name)


def straight(name="Direct", **more):
    return route(name, (0, 0), (3000, 0), **more)


def detour():
    return route("Detour", (0, 0), (1500, 900, 600), (3000, 0))


def cautions(study, units="si"):
    return route_cautions(study, range(len(study.alternatives)), UNIT_SYSTEMS[units])


def on_terrain(train, *lines):
    grounded = (with_ground(line, TERRAIN) for line in lines)
    return replace(study_of(train, *grounded), terrain=TERRAIN)


@pytest.fixture
def won_by_second(c62):
    """The baseline is longer, and climbs 90 m, which is too much."""
    steep = route("Detour", (0, 0), (1500, 900, 600), (3000, 0), end_height_m=190.0)
    return replace(on_terrain(c62, steep, straight()), areas=(MARSH,))


def test_compare_and_both_reports_caution_on_the_winner_first(won_by_second, data_dir):
    text = text_on(key_of(won_by_second), "compare-summary")
    assert "Direct is the best value" in text
    assert text.index(f"Direct: {CROSSES}") < text.index("Detour: No grades")
    for contents in (sections, board_sections):
        first = next(contents(report_context(won_by_second)))
        texts = [block for block in first.blocks if isinstance(block, Text)]
        assert texts[2] == Text(f"Direct: {CROSSES}", "caution")
        assert texts[3].text.endswith("No grades on this route can meet Design's rules.")


def test_the_reports_map_draws_the_winner_heavy(won_by_second):
    for contents in (sections, board_sections):
        section = next(s for s in contents(report_context(won_by_second)) if s.title == "The map")
        picture = next(block for block in section.blocks if isinstance(block, Picture))
        assert picture.context.study.shown.name == "Direct"


def test_sound_routes_and_lines_without_coordinates_get_no_caution(c62):
    assert cautions(on_terrain(c62, straight(), detour())) == []
    assert cautions(study_of(c62, even_line("Plain", 9000), straight(), detour())) == []


def test_the_rules_are_checked_again_when_they_change(c62):
    study = on_terrain(c62, straight())  # 10 m in 3 km
    assert cautions(study) == []
    assert cautions(replace(study, own_rules=(("grade_permille", 3.0),))) == [
        "Direct: No grades on this route can meet Design's rules."
    ]


def test_a_rule_that_other_grades_could_meet_is_named(c62):
    kinked = Profile(np.array([0, 100, 3000.0]), np.array([100, 100, 100.0]), np.zeros(3))
    assert cautions(on_terrain(c62, straight(profile=kinked))) == [
        "Direct: This line breaks the shortest grade (km 0.00)."
    ]


def test_grades_fitted_for_another_ruling_grade_are_named(c62):
    study = on_terrain(c62, straight())
    fit = QuickFit.of(study.shown.line, (33.0, 33.0))
    study = study.with_alternative(replace(study.shown, quick_fit=fit))
    assert cautions(study)[0].startswith("Direct: The grades were fitted for a ruling grade of 33")


def test_overlapping_curves_are_named(c62):
    tight = route("Tight", (0, 0), (1400, 0, 2000), (1600, 200, 2000), (3000, 200))
    assert cautions(study_of(c62, tight)) == [
        "Tight: Its curves overlap, so its figures are for radii that are shrunk to fit."
    ]


@pytest.mark.parametrize(
    ("points", "said"),
    [
        ([(0, 150), (3000, -150)], ""),
        (
            [(0, 0), (1800, 0)],
            "The line does not join the same places as Direct: it ends 1.20 km away.",
        ),
        (
            [(300, 400), (3000, 2000)],
            "The line does not join the same places as Direct: it starts 500 m away and ends "
            "2.00 km away.",
        ),
        ([(3000, 0), (0, 0)], "Its outbound direction is the return of Direct."),
        (
            [(3000, 0), (600, 0)],
            "The line does not join the same places as Direct: it ends 600 m away. "
            "Its outbound direction is the return of Direct.",
        ),
    ],
)
def test_ends_that_lie_apart_are_measured(c62, points, said):
    study = study_of(c62, straight(), route("Other", *points))
    assert cautions(study) == ([f"Other: {said}"] if said else [])


def test_ends_are_measured_across_coordinate_systems(c62):
    feet = "EPSG:2229"
    east, north = transform(EAST + np.array([0.0, 1000]), np.full(2, float(NORTH)), UTM, feet)
    other = route("Other", *zip(east - EAST, north - NORTH, strict=True), crs=feet)
    (caution,) = cautions(study_of(c62, straight(), other), "us")
    assert caution.endswith("it ends 1.24 mi away.")
    assert cautions(study_of(c62, straight(), route("Local", (0, 0), (900, 0), crs=""))) == []


def test_the_command_cautions_too(gradeline):
    header = "easting_m,northing_m,radius_m\n"
    Path("long.csv").write_text(f"{header}0,0,\n3000,0,\n")
    Path("short.csv").write_text(f"{header}0,0,\n400,0,2000\n600,200,2000\n1000,200,\n")
    code, out, _ = gradeline("compare long.csv short.csv --train c62 --start-height 100")
    assert code == 0
    assert (
        "short: The line does not join the same places as long: it ends 2.01 km away. "
        "Its curves overlap"
    ) in " ".join(out.split())


def test_the_overlay_says_that_it_counts_dwell(c62):
    def caption(*lines):
        study = study_of(c62, *lines)
        return OVERLAY.caption_text(report_context(study).render_context(study.baseline_id))

    stopping = straight("Stopping", stations=(Station("Halt", 1500.0),))
    assert "one option has 30.0 s more than another; running times leave it out" in caption(
        straight(), stopping
    )
    assert "dwell" not in caption(straight(), detour())


def test_design_says_where_a_route_leaves_the_terrain(c62, data_dir):
    study = replace(study_of(c62, route("Long", (0, 0), (6000, 0))), terrain=TERRAIN)
    (caution,) = cautions(study)
    assert caution.startswith("Long: The line leaves the terrain from km 3.5")
    status = text_on(key_of(study), "design-status")
    assert f"{caution.removeprefix('Long: ')} It has no ground until you move it on Map" in status
    assert "Open Map" in status
    assert "example" not in status
    assert "0.00" not in text_on(key_of(study), "building-bill")


def test_an_unknown_cost_is_put_down_to_the_terrain(c62):
    study = replace(study_of(c62, route("Long", (0, 0), (6000, 0))), terrain=TERRAIN)
    context = report_context(study).render_context(study.shown_id)
    accounts = [
        design_accounts._account(context, "total_cost"),
        compare_accounts._money(context, f"present_cost {study.shown_id}"),
    ]
    for account in accounts:
        assert account.working[0].startswith(
            "The cost of construction is unknown. The line leaves the terrain from km 3.5"
        )


def test_design_offers_terrain_only_to_a_line_with_coordinates(c62, data_dir):
    def status(line):
        return text_on(key_of(study_of(c62, line)), "design-status")

    assert "Add terrain on Map, or give its file ground heights." in status(straight())
    assert "Give its table a ground_m column." in status(even_line("Plain", 3000))
