"""`gradeline locate` and `core.locate`. All but one test stand drawn routes in for the search."""

import json
import pickle
import re
from dataclasses import replace
from math import atan, degrees, radians, sin, tan
from pathlib import Path

import numpy as np
import pytest
from pyproj import Transformer

import core
from core.design.optimiser import GradeLineOption
from core.design.quick_line import quick_line
from core.line.intersections import Intersections, lay_out
from core.line.profile import Profile
from core.location.naming import route_names
from core.location.result import FoundRoute, FoundRoutes, Relaxation

CRS = "EPSG:32611"  # its central meridian is 117° W
START, END = (390_000, 3_795_000), (393_000, 3_795_000)
TO_DEGREES = Transformer.from_crs(CRS, "EPSG:4326", always_xy=True).transform
ENDS = "--from {:.9f},{:.9f} --to {:.9f},{:.9f}".format(*TO_DEGREES(*START), *TO_DEGREES(*END))
PLACED = f"--terrain ridge.asc --crs {CRS}"
RULES = "--max-grade 15 --min-radius 400"
LOCATE = f"locate {PLACED} {ENDS} --train class-66 {RULES} --out routes"
SERVICES = """
services:
  - {name: Ore, train: class-66, trains_a_day: 4, load_t: %d}
appraisal: {carbon_per_t: 80}
options: {Route A: {construction_cost: 1}}
"""


def write_ridge(name, west_m=389_500, columns=80):
    """A ridge and then a gorge lie across the way, and both fade towards the north."""
    east_m, north_m = west_m + 25 + 50 * np.arange(columns), 3_796_475 - 50 * np.arange(60)[:, None]
    ridge_m = 90 * np.exp(-(((east_m - 391_200) / 250) ** 2))
    gorge_m = 45 * np.exp(-(((east_m - 392_200) / 120) ** 2))
    heights_m = 500 + (ridge_m - gorge_m) * (3_796_500 - north_m) / 1500
    header = f"ncols {columns}\nnrows 60\nxllcorner {west_m}\nyllcorner 3793500\ncellsize 50"
    np.savetxt(name, heights_m, "%.2f", header=header, comments="")


def write_square(path, corner_m, **properties):
    ring = [
        TO_DEGREES(*np.add(corner_m, step)) for step in ((0, 0), (200, 0), (200, 200), (0, 200))
    ]
    shape = {"type": "Polygon", "coordinates": [[*ring, ring[0]]]}
    Path(path).write_text(
        json.dumps({"type": "Feature", "properties": properties, "geometry": shape})
    )


def drawn_route(problem, aside_m):
    (west_m, south_m), (east_m, north_m) = problem.start.place, problem.end.place
    bend = (west_m + east_m) / 2, (south_m + north_m) / 2 + aside_m, problem.rules.radius_m, 80
    rows = [(west_m, south_m, 0, 0), *([bend] if aside_m else []), (east_m, north_m, 0, 0)]
    plan = lay_out(Intersections(*np.array(rows, dtype=float).T), problem.terrain.crs)
    design = problem.design_on(plan)
    option = GradeLineOption.of(design, quick_line(design))
    return FoundRoute(option.line, option.ruling_permille, option.appraisal, (), option.over_rating)


class DrawnSearch:
    """It keeps the problem that it was given, and finds `found` if that is set."""

    problem = found = None

    def __call__(self, problem, report):
        problem.check()
        self.problem = problem
        if self.found is not None:
            return self.found
        routes = [drawn_route(problem, aside_m) for aside_m in (700, -600)]
        names = route_names([route.line for route in routes])
        routes = [
            replace(route, line=replace(route.line, name=name))
            for route, name in zip(routes, names, strict=True)
        ]
        report(1.0, found := FoundRoutes(tuple(routes), drawn_route(problem, 0)))
        return found


@pytest.fixture
def gradeline(gradeline):
    write_ridge("ridge.asc")
    return gradeline


@pytest.fixture
def search(monkeypatch):
    monkeypatch.setattr("core.location.search.find_routes", drawn := DrawnSearch())
    return drawn


@pytest.fixture
def asked(gradeline, search):
    """The problem that a command hands to the search."""
    search.found = FoundRoutes()

    def problem_of(command):
        assert "No route was found" in gradeline(command)[2]
        return search.problem

    return problem_of


def locate(**keywords):
    ends = TO_DEGREES(*START), TO_DEGREES(*END)
    keywords = {"max_grade_permille": 15, "min_radius_m": 400, "crs": CRS} | keywords
    return core.locate("ridge.asc", *ends, core.load_train("class-66"), **keywords)


def assert_reads_back(gradeline, route, traffic="--train class-66"):
    """The fixture splits a command at its spaces, so the file is given a name without any."""
    Path("route.xml").write_bytes(Path(f"routes/{route['name']}.xml").read_bytes())
    _, summary, _ = gradeline(f"profile route.xml {PLACED} --json")
    assert summary["name"] == route["name"]
    for key in ("length_m", "steepest_permille", "min_radius_m", "tunnel_m", "bridge_m"):
        assert summary[key] == pytest.approx(route[key], abs=0.002), key
    if "--services" in traffic:
        read = gradeline(f"optimise route.xml {PLACED} {traffic} --max-grade 15 --json")[1][
            "before"
        ]
    else:
        assert gradeline(f"run route.xml {PLACED} {traffic} --json")[1]["stalled_at_m"] is None
        _, compared, _ = gradeline(f"compare route.xml {PLACED} {traffic} --costs --json")
        read = compared["alternatives"][0]["costs"]
    for key in ("construction_cost", "total_cost", "cut_m3", "fill_m3", "tunnel_m", "bridge_m"):
        assert read[key] == pytest.approx(route[key], rel=1e-6), key


def test_the_search_itself_writes_a_route_that_reads_back(gradeline):
    status, figures, _ = gradeline(f"{LOCATE} --routes 1 --json")
    (route,) = figures["routes"]
    assert status == 0
    assert route["steepest_permille"] <= 15
    assert route["min_radius_m"] is None or route["min_radius_m"] >= 400
    assert route["total_cost"] <= figures["direct"]["total_cost"]
    assert_reads_back(gradeline, route)


def test_each_route_is_written_in_two_formats(gradeline, search):
    Path("routes").mkdir()
    (earlier := Path("routes/West, spiral.xml")).touch()
    status, figures, cautions = gradeline(f"{LOCATE} --json")
    assert "routes also holds “West, spiral.xml”, which this search did not write." in cautions
    earlier.unlink()
    north, south = figures["routes"]
    assert status == 0
    assert re.fullmatch(r"North, \d+ m tunnel", north["name"])
    assert (figures["direct"]["name"], figures["direct"]["min_radius_m"]) == ("Straight line", None)
    assert figures["direct"]["length_m"] == pytest.approx(3000, abs=0.001)
    assert {path.name for path in Path("routes").iterdir()} == {
        f"{route['name']}.{ending}" for route in (north, south) for ending in ("xml", "geojson")
    }
    features = json.loads(Path(f"routes/{south['name']}.geojson").read_text())["features"]
    first, *_, last = features[0]["geometry"]["coordinates"]
    assert first == pytest.approx([*TO_DEGREES(*START), 500], abs=1e-6)
    assert last[:2] == pytest.approx(TO_DEGREES(*END), abs=1e-6)
    assert "Only 2 of the 3 routes asked for were found." in cautions
    assert cautions.count("miss gorges") == 1
    assert min(south["tunnel_m"], south["bridge_m"]) > 100
    assert_reads_back(gradeline, south)


def test_services_cost_the_routes_but_their_options_do_not(gradeline, search):
    Path("ore.yaml").write_text(SERVICES % 1000)
    command = LOCATE.replace("--train class-66", "--services ore.yaml")
    status, figures, notes = gradeline(f"{command} --json")
    route = figures["routes"][0]
    assert (status, list(route["services"])) == (0, ["Ore"])
    assert route["time_and_carbon_cost"] > 0
    assert "The options of ore.yaml are not used" in notes
    assert "With time and carbon" in gradeline(command)[1]
    assert_reads_back(gradeline, route, "--services ore.yaml")


def test_routes_that_the_trains_cannot_work_are_written_and_end_with_3(gradeline, search):
    Path("ore.yaml").write_text(SERVICES % 30_000)
    command = LOCATE.replace("--train class-66", "--services ore.yaml")
    status, table, cautions = gradeline(command)
    assert status == 3
    assert re.search(r"Present cost, M EUR +unknown +unknown", table)
    assert "The trains can work none of the routes found" in cautions
    assert len(list(Path("routes").iterdir())) == 4


def test_in_us_units_nothing_metric_is_printed_or_named(gradeline, search):
    _, table, cautions = gradeline(f"{LOCATE} --units us")
    assert re.search(r"Least radius, ft +1,312 +1,312 +straight", table)
    assert not re.search(r"\d (m|km|‰|t)\b", table + cautions)
    for path in Path("routes").iterdir():
        assert path.stem in table


def test_in_python_it_gives_the_commands_figures(gradeline, search):
    shares = []
    result = locate(progress=shares.append)
    figures = gradeline(f"{LOCATE} --json")[1]
    frame = result.to_frame()
    assert shares == [1]
    assert frame.index.tolist() == [*(each["name"] for each in figures["routes"]), "Straight line"]
    totals = [each["total_cost"] for each in (*figures["routes"], figures["direct"])]
    assert frame["total_cost"].tolist() == pytest.approx(totals, rel=1e-5)
    assert result.to_dict()["routes"][0].keys() == figures["routes"][0].keys()
    assert result.alignments[0] is result.alignment is result.routes[0].line
    assert re.fullmatch(
        r"<LocationResult: 2 routes, the best 'North, .*', cost [\d,]+ EUR>", repr(result)
    )


def test_rounding_never_takes_a_figure_beyond_its_rule(gradeline, search):
    result = locate(max_grade_permille=50 / 3, min_radius_m=1000 / 3)
    route = result.routes[0]
    assert route.line.min_radius_m < 1000 / 3
    for excess_permille, expected in ((0.001, 50 / 3), (0.1, pytest.approx(50 / 3 + 0.1))):
        at_m = np.array([0, route.line.length_m])
        profile = Profile(at_m, at_m * (50 / 3 + excess_permille) / 1000, np.zeros(2))
        steep = replace(route, line=replace(route.line, profile=profile))
        (figures,) = replace(result, routes=(steep,)).to_dict()["routes"]
        assert (figures["steepest_permille"], figures["min_radius_m"]) == (expected, 1000 / 3)


def test_places_heights_and_areas_reach_the_search(asked):
    write_square("wood.geojson", (391_000, 3_795_500), name="Wood")
    write_square("farm.geojson", (392_000, 3_794_000), name="Farm", price_per_m2=30)
    places = [(391_000, 3_794_500), (392_000, 3_795_200)]
    via = " ".join("--via {:.9f},{:.9f}".format(*TO_DEGREES(*place)) for place in places)
    command = LOCATE.replace(" --to", ",512.5 --to")
    problem = asked(f"{command} {via} --avoid wood.geojson --avoid farm.geojson")
    assert np.array(problem.places) == pytest.approx(np.array([START, *places, END]), abs=0.001)
    assert problem.heights_m == (512.5, 500)
    assert [(each.name, each.price_per_m2) for each in problem.areas] == [
        ("Wood", None),
        ("Farm", 30),
    ]


def test_bearings_are_from_true_north(asked):
    problem = asked(f"{LOCATE} --from-bearing 90 --to-bearing 0")
    for end, true_deg in ((problem.start, 90), (problem.end, 0)):
        longitude, latitude = TO_DEGREES(*end.place)
        # The convergence of the transverse Mercator projection, on a sphere
        convergence_deg = degrees(atan(tan(radians(longitude + 117)) * sin(radians(latitude))))
        assert convergence_deg < -0.6
        assert end.bearing_deg == pytest.approx(true_deg - convergence_deg, abs=0.001)


@pytest.mark.parametrize("flags", ["west.asc --terrain east.asc", "west.asc east.asc"])
def test_terrain_may_come_in_several_files(asked, flags):
    write_ridge("west.asc", 389_500, 40)
    write_ridge("east.asc", 391_500, 40)
    assert asked(LOCATE.replace("ridge.asc", flags)).terrain.bounds[::2] == (389_500, 393_500)


def test_terrain_with_no_system_takes_plane_coordinates(gradeline, search):
    ends = "--from 390000,3795000 --to 393000,3795000 --from-bearing 80"
    command = f"locate --terrain ridge.asc {ends} --train class-66 {RULES} --out routes"
    status, _, cautions = gradeline(command)
    assert (status, search.problem.start) == (0, (*START, None, 80))
    assert {path.suffix for path in Path("routes").iterdir()} == {".xml"}
    assert "no GeoJSON was written" in cautions
    assert gradeline(f"{command} --crs {CRS}")[0] == 0
    assert search.problem.places == [START, END]


def test_swapped_coordinates_get_advice_that_works(gradeline, asked):
    command = f"locate {PLACED} --to 393000,3795000 --train class-66 {RULES} --out routes --from"
    unsigned = "{:.6f},{:.6f}".format(*np.abs(TO_DEGREES(*START)))
    for swapped in ("{1:.6f},{0:.6f}".format(*TO_DEGREES(*START)), "3795000,390000", unsigned):
        advised = re.search(r"(?:first|negative): (\S+)\.$", gradeline(f"{command} {swapped}")[2])
        assert asked(f"{command} {advised[1]}").start.place == pytest.approx(START, abs=0.1)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (ENDS, "--from 8,47 --to 8.1,47", "8,47, is off the terrain ridge. The terrain lies round"),
        (ENDS, "--from 8 --to 8.1,47", "--from takes LON,LAT[,HEIGHT], as in -84.12,36.5"),
        (ENDS, "--from 8,47 --to 8,nan", "--to takes LON,LAT[,HEIGHT]"),
        (ENDS, "--from 390000,3795000 --to 390100,3795000", "must be at least 200 m apart"),
        (RULES, f"{RULES} --via 8,47,400", "--via takes LON,LAT, as"),
        (RULES, f"{RULES} --to-bearing 361", "The bearing at the end must be from 0 to 360"),
        (RULES, f"{RULES} --routes 7", "The number of routes must be from 1 to 6"),
        (RULES, f"{RULES} --avoid worked.csv", "areas are read from GeoJSON, KML or KMZ"),
        (RULES, f"{RULES} --avoid town.geojson", 'The start lies in "Town"'),
        (RULES, f"{RULES} --avoid a.kml town.geojson", "give it an --avoid of its own"),
        (f"--crs {CRS}", "", "an easting from 389500 to 393500"),
        (f"--crs {CRS}", "--avoid town.geojson", "areas from a map have no place on it"),
        ("--train class-66", "", "Give --train, or --services"),
        ("--train class-66", "--services stops.yaml", "a route has no stations yet"),
        ("--out routes", "--out ridge.asc", "ridge.asc: this is a file. Give --out a folder."),
        ("--out routes", "--out worked.csv/routes", "worked.csv: this is a file."),
    ],
)
def test_bad_input_is_named_before_any_search(gradeline, search, old, new, message):
    write_square("town.geojson", (389_900, 3_794_900), name="Town")
    Path("stops.yaml").write_text(
        "services: [{name: R, train: flirt, trains_a_day: 4, stops: [A]}]"
    )
    status, _, errors = gradeline(LOCATE.replace(old, new))
    assert (status, search.problem) == (2, None)
    assert message in errors
    assert not Path("routes").exists()


@pytest.mark.parametrize("start", ["-118,34", (1,), (1, 2, 3, 4), ("a", "b"), None, (True, 2)])
def test_in_python_an_end_of_the_wrong_form_is_bad_input(gradeline, c62, start):
    with pytest.raises(core.InputError, match=r"^The start .* longitude"):
        core.locate("ridge.asc", start, END, c62, max_grade_permille=15, min_radius_m=400)


def test_an_input_is_never_overwritten(gradeline, search):
    route = locate().routes[0]
    named = replace(route, line=replace(route.line, name="wood"))
    search.found = FoundRoutes((named,))
    write_square("wood.geojson", (391_000, 3_793_600))
    before = Path("wood.geojson").read_bytes()
    status, _, errors = gradeline(LOCATE.replace("--out routes", "--out . --avoid wood.geojson"))
    assert (status, Path("wood.geojson").read_bytes()) == (2, before)
    assert "this is an input file" in errors


def test_no_route_is_an_error_whose_flags_ease_the_rules(gradeline, search):
    search.found = FoundRoutes(
        relaxations=(Relaxation("grade", 17.32), Relaxation("tunnel", 1200.2))
    )
    status, _, errors = gradeline(f"{LOCATE} --max-return-grade 7.5 --max-tunnel 0 --units us")
    assert (status, Path("routes").exists()) == (2, False)
    assert "ruling grades of 1.74 % outbound and 0.87 % on the return" in errors
    gradeline(" ".join([LOCATE, *re.findall(r"\((--.*?)\)", errors)]))
    assert search.problem.design_rules.ruling_permille == (17.4, 8.7)
    assert search.problem.rules.longest_tunnel_m == 1201


def test_in_python_no_route_is_an_input_error_that_can_be_pickled(gradeline, search):
    search.found = FoundRoutes(relaxations=(Relaxation("radius", 250),))
    with pytest.raises(core.InputError, match=r"allow a least radius of 250 m\.$") as raised:
        locate()
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value)


def test_no_route_says_how_much_line_the_climb_takes(gradeline, search):
    search.found = FoundRoutes()
    errors = gradeline(LOCATE.replace(" --to", ",590 --to") + " --max-return-grade 10")[2]
    assert (
        "3.00 km apart and differ by 90 m in height, which takes 9.00 km of line at 10 ‰" in errors
    )
    assert "At the start, the rail is 90 m above the ground." in errors
    assert "not looked for" not in errors
    errors = gradeline(LOCATE.replace(" --to", ",520 --to") + " --max-bridge-height 15")[2]
    assert errors.rstrip().endswith("At the start, the rail is 20 m above the ground.")


def test_a_climb_that_is_too_long_to_search_for_is_said_to_be(gradeline, search):
    search.found = FoundRoutes()
    errors = gradeline(LOCATE.replace(" --to", ",0 --to"))[2]
    assert errors.startswith("At the start, the rail is 500 m below the ground.")
    assert "takes 33.33 km of line at 15 ‰. So long a line is not looked for" in errors
