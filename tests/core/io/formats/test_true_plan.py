"""Designs keep their coordinates: LandXML, IFC and tables of points of intersection."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest

from core import InputError
from core.io.files.source import SourceFile
from core.io.formats.choices import choices_from
from core.io.formats.read import group_by_line, read_line, try_reading
from core.line.series import Polyline
from tests.core.io.support import ifc, landxml, notes, stations, workbook
from tests.support import REFERENCE, file_of, line_from

PROFILES = REFERENCE / "profiles"
SURVEY_FOOT_M = 1200 / 3937
UNITS_M = {"meter": 1, "foot": 0.3048, "USSurveyFoot": SURVEY_FOOT_M}
PI_TABLE = "easting_m,northing_m,radius_m,transition_m\n"
PI_TABLE += "390000,3795000,,\n391000,3795000,400,80\n391500,3795866.025,,\n"
PI_LENGTH_M = 1956.255939  # by the closed form for R 400, L 80 and 60°, with legs of 1,000 m


def place_of(line, at_m):
    east_m, north_m = line.centre_line.points(np.atleast_1d(np.array(at_m, dtype=float)))
    return east_m + 1j * north_m


def integrated_ends(line):
    """Where each element ends, by summing its heading in small steps from the line's start."""
    plan = line.centre_line
    place, ends = complex(plan.east_m[0], plan.north_m[0]), []
    for i, length_m in enumerate(np.diff(plan.edges_m)):
        along_m = (np.arange(2000) + 0.5) / 2000 * length_m
        change = (plan.to_curvature[i] - plan.from_curvature[i]) / length_m
        turned = plan.from_curvature[i] * along_m + change * along_m**2 / 2
        place += length_m * np.exp(1j * (plan.heading_rad[i] + turned)).mean()
        ends.append(place)
    return np.array(ends)


LANDXML_FILES = """aplitop_mdt bsi_stn01 bsi_stn02 civil3d_road_ft civil3d_tram_bc003
inframodel_geoviite_rail inframodel_m3_road jlandxml_sample landdesktop_subdivision_ft
openroads_indot_usft stratis_klingenberg"""


@pytest.mark.parametrize("name", LANDXML_FILES.split())
def test_landxml_plans_land_on_the_files_own_end_points(reference, name):
    """Each alignment is read without its profile, so that all of its plan is there."""
    root = ElementTree.parse(PROFILES / "landxml" / f"{name}.xml").getroot()
    unit_m = UNITS_M[root.find("{*}Units")[0].get("linearUnit")]
    for surfaces in root.findall("{*}Surfaces"):
        root.remove(surfaces)
    alignments = root.findall(".//{*}Alignment")
    for alignment in alignments:
        for profile in alignment.findall("{*}Profile"):
            alignment.remove(profile)
    content = ElementTree.tostring(root)
    for alignment in alignments:
        line = line_from(content, alignment=alignment.get("name").strip(), start_height=0)
        texts = [end.text.split() for end in alignment.findall("{*}CoordGeom/*/{*}End")]
        ends = unit_m * np.array([complex(float(text[1]), float(text[0])) for text in texts])
        assert np.abs(ends[:, None] - integrated_ends(line)).min(axis=1).max() < 0.01
        assert abs(place_of(line, line.length_m)[0] - ends[-1]) < 0.01


@pytest.mark.parametrize(
    ("name", "unit_m", "crs"),
    [
        ("aplitop_rc3", 1, ""),
        ("awc1_rc4", 1, ""),
        ("bc003_reference", 1, "EPSG:3944"),
        ("indot_rc3_usft", SURVEY_FOOT_M, ""),
        ("stn01_acca", 1, "EPSG:3065"),
        ("stn01_sierrasoft", 1, "EPSG:3065"),
    ],
)
def test_ifc_segments_end_where_the_file_starts_the_next(reference, name, unit_m, crs):
    text = (PROFILES / "ifc" / f"{name}.ifc").read_text().replace(" ", "")
    points = dict(re.findall(r"(#\d+)=IFCCARTESIANPOINT\(\(([^)]*)", text))
    numbers = re.findall(r"HORIZONTALSEGMENT\([^,]*,[^,]*,(#\d+)", text)
    starts = unit_m * np.array([complex(*map(float, points[n].split(",")[:2])) for n in numbers])
    for shift in re.findall(r"IFCMAPCONVERSION\(#\d+,#\d+,([^,]*),([^,]*)", text):
        starts += complex(*map(float, shift))
    line = read_line([SourceFile.open(PROFILES / "ifc" / f"{name}.ifc")])
    ends = integrated_ends(line)[:-1][: starts.size - 1]  # a profile may outrun its plan
    assert np.abs(ends[:, None] - starts).min(axis=1).max() < 0.01
    assert line.centre_line.crs == crs


@pytest.mark.parametrize(
    ("xml", "twin"),
    [
        ("aplitop_mdt", "aplitop_rc3"),
        ("bsi_stn01", "stn01_acca"),
        ("civil3d_tram_bc003", "bc003_reference"),
        ("openroads_indot_usft", "indot_rc3_usft"),
    ],
)
def test_twins_lie_in_one_place(reference, xml, twin):
    paths = PROFILES / "landxml" / f"{xml}.xml", PROFILES / "ifc" / f"{twin}.ifc"
    one, other = (read_line([SourceFile.open(path)]) for path in paths)
    at_m = np.linspace(0, one.length_m, 50)
    assert np.abs(place_of(one, at_m) - place_of(other, at_m)).max() < 0.01


@pytest.mark.parametrize(
    ("name", "crs", "note"),
    [
        ("jlandxml_sample", "EPSG:6676", ""),  # zone 8 of JGD2011
        ("inframodel_geoviite_rail", "", "(EPSG:2392), but its coordinates do not fit"),
        ("civil3d_road_ft", "", "2 angles with no curve"),
    ],
)
def test_what_landxml_files_say_of_their_place(reference, name, crs, note):
    line = read_line([SourceFile.open(PROFILES / "landxml" / f"{name}.xml")])
    assert (line.centre_line.crs, note in notes(line)) == (crs, True)


def element(tag, start, end, more="", **attributes):
    written = " ".join(f'{name}="{value}"' for name, value in attributes.items())
    return f"<{tag} {written}><Start>{start}</Start>{more}<End>{end}</End></{tag}>"


# Northing first: 1,000 m east, a quarter turn to the right of radius 500 m, and 1,000 m south.
PLAN = (
    element("Line", "5000000 500000", "5000000 501000")
    + element(
        "Curve", "5000000 501000", "4999500 501500", "<Center>4999500 501000</Center>", rot="cw"
    )
    + element("Line", "4999500 501500", "4998500 501500")
)


def with_system(text, system):
    return text.replace("<Alignments>", f"<CoordinateSystem {system}/><Alignments>")


@pytest.mark.parametrize(
    "plan",
    [
        PLAN,
        PLAN.replace('rot="cw"', ""),
        re.sub(r">(\d+) (\d+)<", r">\2 \1<", PLAN.replace("<Curve", '<Curve length="785.398163"')),
    ],
    ids=["as specified", "no hand", "easting first"],
)
def test_a_plan_is_cut_to_its_profile(plan):
    line = line_from(landxml("<PVI>200 100</PVI><PVI>2000 98</PVI>", plan))
    beyond_curve_m = 1000 - 250 * np.pi
    expected = [500_200 + 5_000_000j, 501_500 + (4_999_500 - beyond_curve_m) * 1j]
    assert place_of(line, [0, 1800]) == pytest.approx(expected, abs=1e-3)
    assert line.centre_line.from_curvature == pytest.approx([0, -1 / 500, 0])
    assert line.centre_line.length_m == line.length_m


def test_a_profile_beyond_its_plan_runs_straight_on():
    line = line_from(landxml("<PVI>-100 100</PVI><PVI>3000 98</PVI>", PLAN))
    expected = [499_900 + 5_000_000j, 501_500 + (4_997_500 + 250 * np.pi) * 1j]
    assert place_of(line, [0, 3100]) == pytest.approx(expected, abs=1e-3)


def test_a_bloss_transition_is_a_clothoid_with_a_note_and_no_angle():
    shares = (np.arange(10_000) + 0.5) / 10_000
    end = 100 * np.exp(0.2j * (shares**3 - shares**4 / 2)).mean()  # 100 m into a radius of 500 m
    centre = end + 500j * np.exp(0.1j)
    last = centre + (end - centre) * np.exp(0.4j)
    first, second, third = (f"{each.imag} {each.real}" for each in (end, centre, last))
    figures = {"length": 100, "radiusEnd": 500, "rot": "ccw", "spiType": "bloss"}
    plan = element("Line", "0 -1000", "0 0")
    plan += element("Spiral", "0 0", first, "<PI>0 70</PI>", **figures)
    plan += element("Curve", first, third, f"<Center>{second}</Center>", rot="ccw")
    line = line_from(landxml("<PVI>0 0</PVI><PVI>1300 0</PVI>", plan))
    assert place_of(line, 1300) == pytest.approx([last], abs=1e-3)
    assert line.centre_line.angle_points == ()
    assert re.search(r'"bloss" were taken as clothoids.* about 0\.33\d m', notes(line))


def test_made_up_or_contradictory_coordinates_are_not_kept():
    schematic = landxml(plan=PLAN).replace(
        "staStart", 'desc="Its coordinates and hands are schematic." staStart'
    )
    assert line_from(schematic).centre_line is None
    line = line_from(landxml(plan=PLAN.replace("<Line ", '<Line length="700" ', 1)))
    assert (line.centre_line, line.min_radius_m) == (None, 500)
    assert "ends 300 m from its End point" in notes(line)


def test_the_flag_gives_a_system_only_to_a_file_that_names_none():
    bare = landxml(plan=PLAN)
    named = with_system(bare, 'epsgCode="25832"')
    assert line_from(bare).centre_line.crs == ""
    assert line_from(bare, crs="32632").centre_line.crs == "EPSG:32632"
    assert line_from(bare, crs="+proj=utm +zone=33 +datum=WGS84").centre_line.crs == "EPSG:32633"
    assert line_from(named, crs="32632").centre_line.crs == "EPSG:25832"
    assert line_from(named, crs="line.csv=32632").centre_line.crs == "EPSG:32632"
    with pytest.raises(InputError, match="drawn on a plane, but WGS 84"):
        line_from(bare, crs="4326")
    with pytest.raises(InputError, match="not a known coordinate system"):
        line_from(bare, crs="Site grid")


def test_the_foot_of_the_coordinates_is_that_of_their_system():
    plan = element("Line", "200000 1000000", "200000 1002000")
    text = with_system(landxml(plan=plan, unit='Imperial linearUnit="foot"'), 'epsgCode="2263"')
    assert place_of(line_from(text), 0) == pytest.approx([(1e6 + 2e5j) * SURVEY_FOOT_M], abs=1e-3)


@pytest.mark.parametrize(("unit", "size", "scale"), [("$", 1, "$"), (".MILLI.", 1000, "0.001")])
def test_ifc_goes_through_its_placement_and_then_its_map_conversion(unit, size, scale):
    more = (
        f"#50=IFCCARTESIANPOINT(({10 * size}.,0.));#51=IFCCARTESIANPOINT(({100 * size}.,0.,0.));"
        "#52=IFCDIRECTION((0.,1.,0.));#53=IFCAXIS2PLACEMENT3D(#51,$,#52);"
        "#54=IFCLOCALPLACEMENT($,#53);#55=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);"
        f"#56=IFCMAPCONVERSION($,#55,500000.,5000000.,0.,3.,4.,{scale});"
    )
    text = (
        ifc(unit, more)
        .replace("#9',$,$,$,", "#9',$,$,#54,")
        .replace("($,$,$,0.,", "($,$,#50,0.,", 1)
    )
    text = text.replace("HORIZONTALSEGMENT($,$,$,0.,", "HORIZONTALSEGMENT($,$,$,$,")
    line = line_from(text)
    expected = 500_000 + 5_000_000j + (0.6 + 0.8j) * np.array([100 + 10j, 100 + 510j])
    assert place_of(line, [0, 500]) == pytest.approx(expected, abs=1e-6)
    assert (line.centre_line.crs, line.centre_line.to_curvature[-1]) == ("EPSG:25832", -1 / 600)


def tilted_ground(line):
    """Stands for terrain that rises 1 m in each 100 m eastwards."""
    at_m = np.linspace(0, line.length_m, 50)
    return replace(line, ground=Polyline(at_m, line.centre_line.points(at_m)[0] % 10_000 / 100))


@pytest.mark.parametrize(
    "text",
    [PI_TABLE, re.sub("<Profile>.*</Profile>", "", landxml(plan=PLAN))],
    ids=["table", "LandXML"],
)
def test_a_plan_with_no_heights_waits_for_terrain_and_is_then_a_survey(text):
    waiting = try_reading([file_of(text)], {})
    assert (waiting.line, waiting.needs_terrain) == (None, True)
    assert "Add terrain" in waiting.problem
    line = read_line([file_of(text)], find_ground=tilted_ground)
    assert line.profile.at_m.tolist() == [0, line.length_m]
    assert line.profile.height_m == pytest.approx([0, 15], abs=1e-6)
    assert "even grade" in notes(line)


def test_a_plan_off_the_terrain_still_waits():
    def off_terrain(line):
        raise InputError("The line leaves the terrain at km 1.")

    waiting = try_reading([file_of(PI_TABLE)], {}, find_ground=off_terrain)
    assert waiting.needs_terrain
    assert waiting.problem == "line.csv: The line leaves the terrain at km 1."


ROWS = "390000,3795000,,\n391000,3795000,400,80\n391500,3795866.025,,"


@pytest.mark.parametrize(
    "text",
    [
        PI_TABLE,
        f"Route A\n\nEasting (m),Northing (m),Curve radius,Spiral length\n{ROWS}",
        f"X,Y,R,Ls\n{ROWS}",
        f"Y座標,X座標,曲線半径,緩和曲線長\n{ROWS}",
        "Rechtswert;Hochwert;Radius;Übergangsbogen\n" + ROWS.replace(",", ";").replace(".", ","),
        "PI,Station,Northing,Easting,Radius,Transition\nBP,0+00,3795000,390000,0,0\n"
        "PI1,10+00,3795000,391000,-400,80\nEP,19+56,3795866.025,391500,0,0",
    ],
    ids=["own", "English", "letters", "Japanese", "German", "report"],
)
def test_a_table_of_intersection_points(text):
    line = line_from(text, start_height=0)
    assert line.length_m == pytest.approx(PI_LENGTH_M, abs=1e-3)
    expected = [390_000 + 3_795_000j, 391_500 + 3_795_866.025j]
    assert place_of(line, [0, line.length_m]) == pytest.approx(expected, abs=1e-3)
    assert line.centre_line.intersections.radius_m.tolist() == [0, 400, 0]
    assert (line.min_radius_m, line.stations) == (400, ())


@pytest.mark.parametrize(
    ("header", "flags", "foot_m"),
    [
        ("E (ft),N (ft),Radius,Spiral", {}, 0.3048),
        ("E,N,Radius,Spiral", {"length_unit": "ft"}, 0.3048),
        ("# crs: EPSG:2275\nE,N,Radius,Spiral", {}, SURVEY_FOOT_M),
        (
            "A,B,C,Spiral",
            {"column": ["A=easting", "B=northing", "C=radius"], "crs": "2275"},
            SURVEY_FOOT_M,
        ),
    ],
)
def test_a_table_in_feet(header, flags, foot_m):
    line = line_from(f"{header}\n{ROWS}", start_height=0, **flags)
    assert line.length_m == pytest.approx(PI_LENGTH_M * foot_m, abs=1e-3)
    assert place_of(line, 0) == pytest.approx([(390_000 + 3_795_000j) * foot_m], abs=1e-3)


def test_a_table_in_degrees_is_laid_out_in_its_utm_zone():
    line = line_from("Lon,Lat,Radius\n9,0,\n9.01,0,500\n9.01,0.01,", start_height=0)
    assert (line.centre_line.crs, line.min_radius_m) == ("EPSG:32632", 500)
    assert place_of(line, 0) == pytest.approx([500_000], abs=1e-3)


def test_heights_and_stations_lie_at_the_middles_of_the_curves():
    rows = zip(PI_TABLE.split(), ("elevation_m,station", "50,Low", "60,Bend", "55,"), strict=True)
    line = line_from("\n".join(map(",".join, rows)))
    assert line.profile.at_m == pytest.approx(np.array([0, 0.5, 1]) * PI_LENGTH_M, abs=1e-3)
    assert line.profile.height_m.tolist() == [50, 60, 55]
    assert stations(line) == [("Low", 0), ("Bend", pytest.approx(PI_LENGTH_M / 2, abs=1e-3))]
    assert line.centre_line.intersections.count == 3


def test_curves_that_overlap_keep_their_radii_and_get_a_note():
    line = line_from(PI_TABLE.replace("400,80", "2000,"), start_height=0)
    assert line.centre_line.intersections.radius_m[1] == 2000
    assert "Rows 2 and 3 are 154.7 m too close" in notes(line)  # 2,000 tan 30° − 1,000


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("391000,3795000", "391000,", "row 3: this point needs both of its coordinates"),
        ("400,80", "4OO,80", 'row 3: radius_m "4OO" is not a number'),
        ("400,80", "2,", "the radius at row 3 must be from 5 m"),
        ("391500,3795866.025", "# Remark\n391000,3795000", "the points in rows 3 and 5 must be"),
        ("391500,3795866.025", "390000,3795000", "turns back on itself at row 3"),
        ("391000,3795000,400,80\n391500,3795866.025,,\n", "", "at least two points"),
    ],
)
def test_a_faulty_table_is_refused_with_its_row(old, new, message):
    with pytest.raises(InputError, match=message):
        line_from(PI_TABLE.replace(old, new), start_height=0)


@pytest.mark.parametrize(
    ("points", "more"),
    [
        ("0,0,\n200,0,400\n300,173,", "1 more place lacks room"),
        ("0,0,\n200,0,400\n300,173,400\n500,173,", "2 more places lack room"),
    ],
)
def test_further_overlaps_are_counted(points, more):
    assert more in notes(line_from(f"E,N,Radius\n{points}", start_height=0))


def with_columns(table, *columns):
    """Each column is its heading and its cells, parted by bars."""
    rows = zip(table.split(), *(column.split("|") for column in columns), strict=True)
    return "\n".join(map(",".join, rows))


SETTING_OUT = "X,Y,Radius\n0,0,0\n500,0,600\n880,90,0"
LEVELS = "Level|10|12|12"


@pytest.mark.parametrize(
    ("columns", "flags"),
    [
        (["Chainage|0|500|900", LEVELS], {}),
        (["Station|0|500|900", LEVELS], {}),
        (["Station (m)|0|500|900", LEVELS], {}),
        (["Station|12+000|12+500|12+900", LEVELS], {"length_unit": "m"}),
        (["Sta.|0|500|900", LEVELS], {}),
        (["Location|0|500|900", LEVELS], {}),
        (["Track chainage|0|500|900", LEVELS], {}),
        (["PI|1|2|3", "Station|0|500|900", "Top of rail|10|12|12"], {}),
        (["Station|0|500|900", "Ground|10|12|12"], {}),
        (["Length|500|400|", LEVELS], {}),
        (["Length|500|300|100", "Grade (%)|1|0|0"], {}),
        (["From|0|500|800", "To|500|800|900", "Grade (%)|1|0|0"], {}),
        (["Peg|0|500|900", LEVELS], {"column": ["Peg=chainage"]}),
    ],
)
def test_a_profile_that_also_gives_coordinates_is_still_a_profile(columns, flags):
    line = line_from(with_columns(SETTING_OUT, *columns), **flags)
    assert (line.length_m, line.centre_line, line.min_radius_m) == (900, None, 600)


def test_a_setting_out_table_keeps_its_limits():
    text = with_columns(SETTING_OUT, "Station|0|500|900", LEVELS, "Speed limit (km/h)|36|72|72")
    assert line_from(text).speed_limit_ms.at(np.array([100, 600])) == pytest.approx([10, 20])


def test_a_chainage_that_cannot_be_read_does_not_make_a_plan():
    with pytest.raises(InputError, match="no column is known to give the chainage"):
        line_from(with_columns(SETTING_OUT, "Chainage|start|bend|end", LEVELS))


def test_curves_by_station_go_with_their_profile():
    curves = with_columns(SETTING_OUT, "Station|7000|7500|7900")
    line = line_from({"curves.csv": curves, "levels.csv": PROFILE})
    assert (line.centre_line, line.plan.edges_m.tolist()) == (None, [0, 500, 900, 1500])


def test_a_table_is_a_plan_once_its_chainage_is_set_aside():
    text = with_columns(PI_TABLE, "Station|0|1000|2000", LEVELS)
    line = line_from(text, column=["Station=ignore"])
    assert line.length_m == pytest.approx(PI_LENGTH_M, abs=1e-3)


@pytest.mark.parametrize(
    "column", ["ground_m|9|5|8", "Grade (%)|1|0|", "Curve length|0|499|0", "End remark||Sharp|"]
)
def test_other_columns_of_a_plan_are_left_unread(column):
    line = line_from(with_columns(PI_TABLE, LEVELS, column))
    assert line.length_m == pytest.approx(PI_LENGTH_M, abs=1e-3)
    assert f'Columns left unread: "{column.partition("|")[0]}"' in notes(line)


@pytest.mark.parametrize("northing", ["3 795 866,025", "3\u202f795\u202f866,025", "3'795'866.025"])
def test_digits_in_groups_show_which_mark_is_the_decimal_one(northing):
    text = PI_TABLE.replace(",", ";").replace("3795866.025", northing)
    assert line_from(text, start_height=0).length_m == pytest.approx(PI_LENGTH_M, abs=1e-3)


def test_a_design_in_web_mercator_keeps_its_lengths_and_gets_a_note():
    drawn = landxml(plan=PLAN)
    line = line_from(drawn, crs="3857")
    assert line.length_m == line_from(drawn).length_m
    latitude_rad = np.arctan(np.sinh(5e6 / 6_378_137))
    ground_m = float(re.search(r"on its grid is (\d+) m on the ground", notes(line))[1])
    # The ellipsoid's radii of curvature are within 0.3 % of the sphere's at this latitude.
    assert ground_m == pytest.approx(1000 * np.cos(latitude_rad), rel=0.003)
    assert "true to scale" not in notes(line_from(drawn, crs="32632"))


def test_an_ifc_design_in_web_mercator_gets_the_note_too():
    text = ifc("$", "#50=IFCCARTESIANPOINT((500000.,5000000.));")
    text = text.replace("($,$,$,0.,", "($,$,#50,0.,", 1)
    text = text.replace("HORIZONTALSEGMENT($,$,$,0.,", "HORIZONTALSEGMENT($,$,$,$,")
    assert "(EPSG:3857) is not true to scale" in notes(line_from(text, crs="3857"))


@pytest.mark.parametrize(
    ("crs", "rows", "is_mirrored"),
    [
        ("5513", "1058000,703000,\n1058000,702000,400\n1057000,702000,", True),
        ("5514", "-703000,-1058000,\n-702000,-1058000,400\n-702000,-1057000,", False),
    ],
)
def test_a_grid_that_mirrors_the_ground_gets_a_note(crs, rows, is_mirrored):
    line = line_from(f"E,N,Radius\n{rows}", crs=crs, start_height=0)
    assert ("left and right are exchanged" in notes(line)) == is_mirrored


def test_the_note_on_smoothing_speaks_of_the_files_heights_as_terrain_may_replace_them():
    line = line_from("Chainage,Level\n0,10\n2000,30", heights="ground")
    assert "0 m below the file's heights and 0 m above" in notes(line)


PROFILE = "chainage_m,elevation_m,station\n7000,10,Low\n8500,25,High\n"


@pytest.mark.parametrize(
    "content",
    [
        {"plan.csv": PI_TABLE, "levels.csv": PROFILE},
        workbook({"Plan": "|".join(PI_TABLE.split()), "Levels": "|".join(PROFILE.split())}),
    ],
    ids=["files", "sheets"],
)
def test_a_plan_and_a_profile_make_one_line(content):
    line = line_from(content)
    assert (line.length_m, line.start_chainage_m, line.min_radius_m) == (1500, 7000, 400)
    assert place_of(line, 500) == pytest.approx([390_500 + 3_795_000j])
    assert "The plan is 1,956.256 m long, and the profile 1,500 m" in notes(line)


@pytest.mark.parametrize(
    "groups",
    [
        [["levels.csv", "plan.csv"]],
        [["north-plan.csv"], ["south-plan.csv"]],
        [["north.csv", "north-plan.csv"], ["south.csv"]],
        [["north.csv", "north-plan.csv"], ["south-plan.csv"]],
        [["design.xml"], ["plan.csv"]],
    ],
)
def test_dropped_plans_go_with_the_tables_that_are_named_like_them(groups):
    def content(name):
        if name.endswith("xml"):
            return landxml(plan=PLAN)
        return PI_TABLE if "plan" in name else PROFILE

    files = [file_of(content(name), name) for group in groups for name in group]
    assert [[file.name for file in group] for group in group_by_line(files)] == groups


def test_the_system_is_offered_for_change_but_not_asked_for():
    result = try_reading([file_of(PI_TABLE)], choices_from({"start-height": "0"}))
    [system] = [each for each in result.assumptions if each.setting == "crs"]
    assert (result.problem, system.value, system.basis) == ("", "", "plain")
