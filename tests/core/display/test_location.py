"""The names, the table and the sentences of found routes."""

import re
from dataclasses import replace

import numpy as np
import pytest

from core.display.customary import in_units
from core.display.location import routes_by_row, routes_table
from core.display.location_sentences import (
    describe_fewer_routes,
    describe_improvement,
    describe_no_route,
    found_route_cautions,
    relaxation_label,
)
from core.display.units import UNIT_SYSTEMS
from core.line.cutting import even_line
from core.line.intersections import Intersections, lay_out
from core.line.profile import Profile
from core.line.series import Polyline, Steps
from core.location.naming import route_names
from core.location.result import FoundRoute, Relaxation
from core.settings.design_rules import DesignRules
from core.settings.route_rules import RouteRules
from core.study.costing import costs_of_all
from core.study.example import example_study

SI, US = UNIT_SYSTEMS["si"], UNIT_SYSTEMS["us"]
SPIRAL_KM = [(6, 0), (6, 1), (5, 1), (5, -1)]
HORSESHOES_KM = [(6, 0), (6, 0.7), (3, 0.7), (3, 1.4), (8, 1.4)]


def line_by(*bends_km, turn_deg=0, radius_m=300, tunnel_m=0, bridge_m=0):
    """A level line whose end is 10 km east of its start, unless it is turned anticlockwise."""
    places = np.array([0, *(complex(*bend) for bend in bends_km), 10]) * 1000
    places = places * np.exp(1j * np.radians(turn_deg))
    radii_m = np.pad(np.full(len(bends_km), float(radius_m)), 1)
    plan = lay_out(Intersections(places.real, places.imag, radii_m, np.zeros_like(radii_m)))

    def structure(from_m, length_m):
        at_m = np.array([from_m, from_m + length_m])
        return Steps.from_changes(at_m, np.array([1.0, 0.0]), plan.length_m, 0)

    return replace(
        even_line("Route", plan.length_m),
        centre_line=plan,
        plan=plan.plan(),
        tunnel=structure(4000, tunnel_m),
        bridge=structure(1000, bridge_m),
    )


def sides(*lines):
    return [name.partition(",")[0] for name in route_names(lines)]


def marks(*lines):
    return [name.partition(", ")[2] for name in route_names(lines)]


@pytest.mark.parametrize(
    ("turn_deg", "left", "right"),
    [(0, "North", "South"), (80, "West", "East"), (185, "South", "North"), (-70, "East", "West")],
)
def test_a_route_is_named_by_its_side_of_the_straight_line(turn_deg, left, right):
    lines = [line_by((5, aside_km), turn_deg=turn_deg) for aside_km in (2, -2, 0.2)]
    assert sides(*lines) == [left, right, "Direct"]


def test_the_side_is_where_most_of_the_length_lies():
    assert sides(line_by((4, 1), (8, 1), (9, -2))) == ["North"]
    assert sides(line_by((2.5, -1), (7.5, 1))) == ["South then north"]
    assert sides(line_by((1.25, 1), (3.75, -1), (6.25, 1), (8.75, -1))) == ["Middle"]


def test_routes_on_one_side_are_told_apart_by_their_distance():
    near, middle, far, farthest = (line_by((5, aside_km)) for aside_km in (1, 3, 5, 7))
    assert sides(far, near) == ["Far north", "North"]
    assert sides(far, near, middle) == ["Far north", "Near north", "North"]
    assert sides(farthest, far, near, middle) == ["North 4", "North 3", "North 1", "North 2"]
    assert sides(near, near) == ["North 1", "North 2"]


def test_routes_as_far_aside_get_numbers_only_if_their_marks_could_round_alike():
    short, similar, long = (line_by((5, 2), tunnel_m=m) for m in (1700, 1800, 2200))
    assert route_names([short, long]) == ["North, 1.7 km tunnel", "North, 2.2 km tunnel"]
    assert sides(short, similar) == ["North 1", "North 2"]  # both tunnels are 1.1 mi


def test_a_route_is_marked_by_its_most_telling_feature():
    plain, tunnel = line_by((5, 2)), line_by((5, -2), tunnel_m=4240)
    assert route_names([tunnel, plain]) == ["South, 4.2 km tunnel", "North, no tunnel"]
    assert marks(line_by(*SPIRAL_KM, tunnel_m=2000)) == ["spiral"]
    assert marks(line_by(*HORSESHOES_KM)) == ["2 horseshoes"]
    assert marks(line_by((5, 2), tunnel_m=300, bridge_m=800)) == ["800 m viaduct"]
    assert marks(line_by((5, 2), tunnel_m=300, bridge_m=100)) == ["300 m tunnel"]
    ground = Polyline(np.array([0, 1100, 3000, 11_000]), np.array([0, -62, -90, 0]))
    assert marks(replace(line_by(bridge_m=200), ground=ground)) == ["viaduct 62 m high"]
    hump = Profile(np.array([0, 5000, 10_000]), np.array([1100, 1220, 1100]), np.zeros(3))
    assert marks(replace(line_by(), profile=hump)) == ["summit at 1,220 m"]


def test_a_feature_that_routes_share_gives_way_to_one_of_their_own():
    shared = line_by((5, 2), tunnel_m=2000), line_by((5, -2), tunnel_m=2000, bridge_m=1500)
    assert marks(*shared) == ["2.0 km tunnel", "1.5 km viaduct"]
    alike = [line_by((5, 2), tunnel_m=m, bridge_m=800 + m / 50) for m in (300, 600)]
    assert marks(*alike) == ["300 m tunnel", "600 m tunnel"]


def test_names_are_distinct_in_any_units_and_safe_for_files():
    random = np.random.default_rng(21)
    for _ in range(20):
        lines = [
            line_by((3, one), (7, other), tunnel_m=tunnel_m)
            for one, other, tunnel_m in random.choice([-1, 0.5, 2], (6, 3)) * (1, 1, 1000)
        ]
        for units in (SI, US):
            names = [in_units(name, units) for name in route_names(lines)]
            assert len({name.casefold() for name in names}) == 6
            assert all(re.fullmatch(r"[A-Z][a-z0-9 ,.]{5,48}[a-z]", name) for name in names)


@pytest.fixture(scope="module")
def routes():
    study = example_study("jacksboro")
    lines = [option.line for option in study.alternatives]
    return [
        FoundRoute(replace(line, name=name), (15, 15), cost)
        for line, name, cost in zip(lines, route_names(lines), costs_of_all(study), strict=True)
    ]


def texts(table):
    return {row.label: [cell.text for cell in row.cells] for row in table.rows}


def test_the_table_gives_each_routes_figures_and_its_cost_against_the_best(routes):
    best, other = routes
    table = routes_table([best], other, RouteRules(), US)
    assert table.columns == [in_units(best.name, US), "Straight line"]
    assert texts(table)["Length"] == [f"{each.line.length_m / 1609.344:.2f}" for each in routes]
    tunnel = other.line.tunnel
    longest_m = (tunnel.values * tunnel.lengths_m).max()
    assert texts(table)["Longest tunnel"][1] == f"{longest_m / 1609.344:.2f}"
    dearer = other.appraisal.total_cost / best.appraisal.total_cost - 1
    assert table.rows[-1].cells[1].change.endswith(f"(+{100 * dearer:.0f} %)")

    by_row = routes_by_row([best], other, RouteRules(), US)
    assert [row.label for row in by_row.rows] == table.columns
    assert (by_row.columns[-1], len(by_row.columns)) == ("Present cost, M EUR", 8)
    assert by_row.rows[1].cells[-1] == table.rows[-1].cells[1]


def test_the_table_shows_no_figure_beyond_a_rule_that_it_keeps(routes):
    line = line_by((5, 2), radius_m=152.4)
    at_m = np.array([0, line.length_m])
    line = replace(line, profile=Profile(at_m, at_m * 12.461 / 1000, np.zeros(2)))
    route = replace(routes[0], line=line, ruling_permille=(12.46, 10))
    shown = texts(routes_table([route], None, RouteRules(radius_m=152.4), SI))
    assert (shown["Steepest grade"], shown["Least radius"]) == (["12.46"], ["152.4"])
    assert shown["Ruling grade"] == ["12.46 / 10"]


@pytest.mark.parametrize(
    ("relaxation", "metric", "customary"),
    [
        (Relaxation("grade", 22), "a ruling grade of 22 ‰", "2.2 %"),
        (Relaxation("grade", 17.31), "a ruling grade of 17.4 ‰", "1.74 %"),
        (Relaxation("radius", 250), "a least radius of 250 m", "820 ft"),  # 820.2
        (Relaxation("radius", 200.6), "a least radius of 200 m", "658 ft"),  # 658.1
        (Relaxation("radius", 15), "a least radius of 15 m", "50 ft"),  # 49 would be refused
        (Relaxation("straight", 20), "a least straight of 20 m", "65 ft"),  # 65.6
        (Relaxation("tunnel", 2500), "a longest tunnel of 2,500 m", "8,203 ft"),  # 8,202.1
        (Relaxation("bridge", 60), "a highest bridge of 60 m", "197 ft"),  # 196.9
        (Relaxation("band", 1500), "by up to 1,500 m", "4,922 ft"),  # 4,921.3
        (Relaxation("area", names=("5 km zone",)), "cross “5 km zone”", "“5 km zone”"),
        (Relaxation("bearings"), "the bearings at the ends", "ends"),
        (Relaxation("via"), "the places to pass", "pass"),
    ],
)
def test_advice_is_rounded_to_the_side_that_eases_the_rule(relaxation, metric, customary):
    assert relaxation_label(relaxation, DesignRules(15), SI).endswith(f" {metric}")
    assert relaxation_label(relaxation, DesignRules(15), US).endswith(f" {customary}")


def test_no_route_is_never_said_to_be_impossible():
    both = [Relaxation("grade", 22), Relaxation("via")]
    assert describe_no_route(both, DesignRules(15), SI) == (
        "No route was found that meets all the rules. One was found with each of these changes "
        "alone: allow a ruling grade of 22 ‰; leave out the places to pass."
    )
    assert "Nor was a change of any one rule found" in describe_no_route([], DesignRules(), SI)


def test_fewer_routes_are_remarked_on_only_if_there_are_some():
    assert describe_fewer_routes(3, 3, US) == describe_fewer_routes(0, 3, US) == []
    (with_rule,) = describe_fewer_routes(1, 2, US)
    assert with_rule.startswith("Only 1 of the 2 routes asked for was found.")
    assert "over 3,281 ft from each better route for at least 25 % of its length" in with_rule


def test_a_caution_that_every_route_shares_is_given_once(routes):
    stalling = [replace(each, appraisal=replace(each.appraisal, plans=None)) for each in routes]

    def subjects(found):
        cautions = found_route_cautions(found, SI)
        return [each.partition(":")[0] for each in cautions if "cannot work this line" in each]

    assert subjects(stalling) == ["Every route"]
    assert subjects([routes[0], stalling[1]]) == subjects(stalling[1:]) == [routes[1].name]


def test_an_improvement_says_what_it_saves_or_that_it_saves_nothing(routes):
    cheap, dear = routes
    gap = f"{(dear.appraisal.total_cost - cheap.appraisal.total_cost) / 1e6:.1f} M EUR"
    assert f"It costs {gap} less" in describe_improvement(dear.appraisal, cheap, None, 500, SI)
    nothing = "No cheaper route that obeys the rules was found within 500 m of the line."
    assert describe_improvement(cheap.appraisal, None, None, 500, SI) == nothing
    dearer = describe_improvement(cheap.appraisal, None, dear, 500, SI)
    assert dearer.startswith(nothing)
    assert f"It costs {gap} more" in dearer
    stalling = replace(cheap.appraisal, plans=None)
    assert "The trains can work it" in describe_improvement(stalling, dear, None, 500, SI)
