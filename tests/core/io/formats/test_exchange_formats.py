"""What other exporters write, and the reference files do not show. Figures are closed forms."""

import json
import re

import numpy as np
import pytest

from core import InputError
from tests.support import line_from

POINTS = "<PVI>0 100</PVI>{}<PVI>2000 98</PVI>"


def landxml(profile=None, plan="", more="", unit='Metric linearUnit="meter"', name="A"):
    profile = POINTS.format("<PVI>1200 106</PVI>") if profile is None else profile
    return (
        f'<LandXML><Units><{unit}/></Units><Alignments><Alignment name="{name}" staStart="0">'
        f"<CoordGeom>{plan}</CoordGeom>{more}<Profile><ProfAlign>{profile}</ProfAlign></Profile>"
        "</Alignment></Alignments></LandXML>"
    )


def test_an_unsymmetrical_parabola():
    curve = '<UnsymParaCurve lengthIn="100" lengthOut="300">1200 106</UnsymParaCurve>'
    rail = line_from(landxml(POINTS.format(curve))).profile.rail
    offset_m = 100 * 300 * -0.015 / (2 * 400)  # at the grade point
    expected_m = [105.5, 106 + offset_m, 104.5 + offset_m / 4, 103]
    assert rail.at(np.array([1100, 1200, 1350, 1500])) == pytest.approx(expected_m, abs=1e-3)


def test_a_curve_given_only_by_its_points():
    plan = (
        "<Line><Start>0 0</Start><End>300 400</End></Line><Curve rot='cw'><Start>0 0</Start>"
        "<Center>-600 0</Center><End>-600 600</End></Curve>"
    )
    line = line_from(landxml(plan=plan))
    assert line.plan.edges_m == pytest.approx([0, 500, 500 + 300 * np.pi, 2000])
    assert line.min_radius_m == 600


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [
        ("Shift_JIS", "cp932"),
        ("GB2312", "gb18030"),
        ("shift_jis", "utf-8-sig"),
        ("UTF-16", "utf-16"),
    ],
)
def test_an_encoding_declared_rightly_or_wrongly(declared, encoding):
    text = f'<?xml version="1.0" encoding="{declared}"?>' + landxml(name="本線 &amp; 支線")
    assert line_from(text.encode(encoding), "anything.dat").name == "本線 & 支線"


def test_an_equation_with_no_internal_station_and_design_speeds_as_limits():
    more = (
        '<StaEquation staBack="500" staAhead="600"/><StaEquation staBack="1100" staAhead="1050"/>'
        '<Cant><CantStation station="0" speed="90"/><CantStation station="9" speed="0"/></Cant>'
    )
    assert line_from(landxml(more=more)).breaks == ((500, 100), (1000, -50))
    assert line_from(landxml(more=more)).speed_limit_ms.values.tolist() == [np.inf]
    assert line_from(landxml(more=more), design_speeds="limits").speed_limit_ms.values == [25]


def ifc(unit="$", more=""):
    size = 1000 if unit == ".MILLI." else 1
    vertical = [
        (0, 1100, 100, 0.005, 0.005),
        (1100, 200, 105.5, 0.005, -0.01),
        (1300, 700, 105, -0.01, -0.01),
        (2000, 0, 98, 0, 0),
    ]
    plan = [(0, 0, 500), (0, -600, 100), (-600, -600, 1400), (0, 0, 0)]
    text = [
        "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4X3_ADD2'));ENDSEC;DATA;",
        f"#1=IFCSIUNIT(*,.LENGTHUNIT.,{unit},.METRE.);#2=IFCUNITASSIGNMENT((#1));",
        "#3=IFCALIGNMENT('x',$,'It''s \\X2\\8C37\\X0\\; #9',$,$,$,$,$); /* a ' comment; */",
        "#4=IFCALIGNMENTHORIZONTAL('x',$,$,$,$,$,$);#5=IFCALIGNMENTVERTICAL('x',$,$,$,$,$,$);",
        "#6=IFCRELNESTS('x',$,$,$,#3,(#4,#5));",
        "#7=IFCRELNESTS('x',$,$,$,#5,(#10,#11,#12,#13));#8=IFCRELNESTS('x',$,$,$,#4,(#14,#15,#16,#17));",
        *(f"#{10 + i}=IFCALIGNMENTSEGMENT('x',$,$,$,$,$,$,#{20 + i});" for i in range(8)),
    ]
    for i, (*lengths, first, last) in enumerate(vertical):
        numbers = ",".join(f"{size * each:.6E}" for each in lengths)
        text.append(
            f"#{20 + i}= IfcAlignmentVerticalSegment($,$,{numbers},\n{first},{last},$,.X.);"
        )
    for i, lengths in enumerate(plan):
        numbers = ",".join(f"{size * each}." for each in lengths)
        text.append(f"#{24 + i}=IFCALIGNMENTHORIZONTALSEGMENT($,$,$,0.,{numbers},$,.X.);")
    return "\n".join([*text, more, "ENDSEC;END-ISO-10303-21;"])


def referent(number, along_m, **properties):
    n, names = number, [f"#{number + 7 + i}" for i in range(len(properties))]
    return "".join(
        [
            f"#{n}=IFCREFERENT('x',$,$,$,$,#{n + 1},$,.STATION.);",
            f"#{n + 1}=IFCLINEARPLACEMENT($,#{n + 2},$);",
            f"#{n + 2}=IFCAXIS2PLACEMENTLINEAR(#{n + 3},$,$);",
            f"#{n + 3}=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE({along_m}.),$,$,$,$);",
            f"#{n + 4}=IFCRELNESTS('x',$,$,$,#3,(#{n}));",
            f"#{n + 5}=IFCRELDEFINESBYPROPERTIES('x',$,$,$,(#{n}),#{n + 6});",
            f"#{n + 6}=IFCPROPERTYSET('x',$,$,$,({','.join(names)}));",
            *(
                f"{name}=IFCPROPERTYSINGLEVALUE('{key}',$,IFCLENGTHMEASURE({value}.),$);"
                for name, (key, value) in zip(names, properties.items(), strict=True)
            ),
        ]
    )


@pytest.mark.parametrize("unit", ["$", ".MILLI."])
def test_ifc_of_the_final_standard(unit):
    line = line_from(ifc(unit))
    assert line.name == "It's 谷; #9"
    assert np.ravel(line.profile.columns) == pytest.approx([0, 1200, 2000, 100, 106, 98, 0, 200, 0])
    assert line.plan.edges_m.tolist() == [0, 500, 600, 2000]
    assert line.plan.to_radius_m.tolist() == [np.inf, 600, 600]


def test_ifc_referents_give_the_start_and_the_equations():
    more = referent(100, 0, Station=5000) + referent(200, 300, Station=9)
    line = line_from(ifc(more=more + referent(300, 700, Station=8000, IncomingStation=5700)))
    assert (line.start_chainage_m, line.breaks) == (5000, ((700, 2300),))


def track(name, length_m, inside, begin="", end=""):
    def link(ref):
        return f'<connection id="{name}{ref}" ref="{ref}{name}"/>' if ref else ""

    return (
        f'<track id="{name}"><trackBegin pos="0">{link(begin)}</trackBegin>'
        f'<trackEnd pos="{length_m}">{link(end)}</trackEnd>{inside}</track>'
    )


def test_railml_tracks_are_joined_whichever_way_they_run():
    first = (
        '<gradientChange pos="0" slope="5"/><speedChange pos="0" dir="up" vMax="90"/>'
        '<speedChange pos="600" dir="down" vMax="72"/><speedChange pos="900" dir="up" vMax="end"/>'
    )
    second = (
        '<gradientChange pos="0" slope="10"/><tunnel pos="100" length="200"/>'
        '<radiusChange pos="500" radius="-600"/><crossSection pos="0" ocpRef="o"/>'
    )
    tracks = track("b", 800, second, end="a") + track("a", 1200, first, end="b")
    line = line_from(f'<railml>{tracks}<ocp id="o" name="End"/></railml>', start_height=100)
    line = line.facing(reverse=line.end_names[0] == "End")
    assert np.diff(line.profile.height_m) == pytest.approx([6, -8])
    assert (line.tunnel.edges_m.tolist(), line.end_names[1]) == ([0, 1700, 1900, 2000], "End")
    assert line.plan.edges_m.tolist() == [0, 1200, 1500, 2000]
    assert line.speed_limit_ms.at(np.array([300, 700, 1000])).tolist() == [20, 25, np.inf]


def test_a_railml_track_with_no_gradient_is_asked_about_and_is_not_the_default():
    slope = '<gradientChange pos="0" slope="5"/>'
    tracks = (
        track("a", 400, slope, end="b"),
        track("b", 900, "", "a", "c"),
        track("c", 300, slope, "b"),
    )
    text = f"<railml>{''.join(tracks)}</railml>"
    assert line_from(text).name == "a"
    with pytest.raises(InputError, match=r"gap of 900 m.*--gaps"):
        line_from(text, alignment="a to c, 3 tracks")
    assert line_from(text, alignment="a to c, 3 tracks", gaps="previous").profile.rise_m == 8


# A tenth of a degree along the equator, in 20 steps, over a hill 200 m high.
EQUATOR = [(i / 200, 0, 300 - 20 * abs(i - 10)) for i in range(21)]
TRACKS = {
    "gpx segments": "<gpx><trk><trkseg>{}</trkseg><trkseg>{}</trkseg></trk></gpx>".format(
        *(
            "".join(f'<trkpt lon="{x}" lat="{y}"><ele>{z}</ele></trkpt>' for x, y, z in part)
            for part in (EQUATOR[:8], EQUATOR[7:])
        )
    ),
    "gpx route": "<gpx><rte>{}</rte></gpx>".format(
        "".join(
            f'<rtept lon="{x}" lat="{y}">{f"<ele>{z}</ele>" * (z % 100 == 0)}</rtept>'
            for x, y, z in EQUATOR
        )
    ),
    "kml": "<kml><Placemark><LineString>{}</LineString></Placemark></kml>".format(
        "<coordinates>" + "\n".join(f"{x}, {y},{z}" for x, y, z in EQUATOR) + "</coordinates>"
    ),
    "kml track": '<kml xmlns:gx="x"><Placemark><gx:Track>{}</gx:Track></Placemark></kml>'.format(
        "".join(f"<gx:coord>{x} {y} {z}</gx:coord>" for x, y, z in EQUATOR)
    ),
    "geojson": json.dumps({"coordinates": [EQUATOR[:5], EQUATOR[5:]], "type": "MultiLineString"}),
    "geojson out of order": json.dumps(
        {"type": "MultiLineString", "coordinates": [EQUATOR[5:12], EQUATOR[:10:-1], EQUATOR[:6]]}
    ),
    "geojson pieces": json.dumps(
        {
            "type": "FeatureCollection",
            "features": [
                {"geometry": {"type": "LineString", "coordinates": part}}
                for part in (EQUATOR[:8], EQUATOR[7:])
            ],
        }
    ),
}


@pytest.mark.parametrize("text", TRACKS.values(), ids=TRACKS)
def test_a_track_becomes_ground_and_a_line_under_the_stated_grade(text):
    line = line_from(text, smooth_grade=10)
    assert line.length_m == pytest.approx(6_378_137 * np.radians(0.1), abs=0.01)
    assert (line.ground.height_m.max(), line.profile.steepest_permille) == pytest.approx(
        (300, 10), abs=0.01
    )
    assert line.profile.summit_m == pytest.approx(100 + 10 * line.length_m / 2000, abs=0.6)
    assert line_from(text, heights="rail").profile.rise_m == 200


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (landxml(profile="<PVI>0 1</PVI>"), "at least two grade points"),
        (
            landxml(POINTS.format("<PVI>x</PVI>")),
            'grade point 2: "x" is not a station and a height',
        ),
        (landxml(POINTS.format("<PVI>2500 1</PVI>")), "grade point 3: it lies before"),
        (landxml(plan='<Curve length="9"/>'), "element 1: this Curve has no length or no radius"),
        (landxml(unit='Metric linearUnit="ell"'), 'unit "ell" is not known'),
        (landxml(unit="Other"), "--length-unit m or ft"),
        (landxml(unit='Imperial linearUnit="foot" elevationUnit="meter"'), "--height-unit"),
        (landxml(unit='Metric linearUnit="meter" elevationUnit="ell"'), "--height-unit"),
        (landxml(unit='Metric linearUnit="millimeter"'), "heights have no unit.*--height-unit"),
        (landxml(unit="Imperial"), "--length-unit m or ft"),
        (
            landxml(POINTS.format('<ParaCurve length="2OO">900 105</ParaCurve>')),
            'length of a ParaCurve is "2OO"',
        ),
        (ifc().replace("#15=", "#95="), "segment #15 is missing"),
        (ifc().replace("#25=", "#95="), "parameters of its segment #15 are missing"),
        (
            "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4X1'));",
            'IFC of the schema "IFC4X1", which is not',
        ),
        ("ISO-10303-21;HEADER;FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));", "a STEP model"),
        (landxml()[:-30], "row 1: this is not valid XML"),
        ("<LandXML/>", "holds no alignment"),
        (ifc()[:600], "the file breaks off here"),
        (ifc().replace("0.005,0.005", "$,0.005"), "#20 lacks a number"),
        ('{"type": "Point"}', "no track, route or line.*Join its points"),
        ("<railML><netElement/></railML>", "railML 3"),
        ("<html><table/></html>", "a web page, which is not read"),
        (json.dumps({"type": "LineString", "coordinates": [[0, 0, 0], [1, 0, 0]]}), "no heights"),
        (
            json.dumps({"type": "LineString", "coordinates": [[35, 139, 1], [35, 140, 2]]}),
            "in that order",
        ),
    ],
)
def test_a_faulty_file_is_told_its_fault(text, message):
    with pytest.raises(InputError, match=message):
        line_from(text)


def test_ifc_types_govern_and_a_small_step_makes_no_grade():
    assert (
        line_from(
            ifc().replace("0.005,0.005,$,.X.", "0.005,0.,$,.CONSTANTGRADIENT.")
        ).profile.height_m[1]
        == 106
    )
    stepped = line_from(ifc().replace("1.050000E+02", "1.050130E+02"))
    assert stepped.profile.steepest_permille == pytest.approx(10, abs=0.02)
    assert "differ by up to 5.00 m" in " ".join(
        line_from(ifc().replace("1.050000E+02", "110.")).notes
    )


def test_railml_values_run_on_into_the_next_track():
    first = (
        '<gradientChange pos="0" slope="0"/><radiusChange pos="900" radius="400"/>'
        '<speedChange pos="0" trainCategory="G" vMax="72"/><tunnel pos="800" length="700"/>'
        '<speedChange pos="0" trainCategory="P" vMax="160"/>'
    )
    second = '<gradientChange pos="0" slope="5"/><radiusChange pos="300" radius="0"/>'
    line = line_from(
        f"<railml>{track('a', 1000, first, end='b')}{track('b', 1000, second, 'a')}</railml>"
    )
    assert line.speed_limit_ms.values.tolist() == [20]
    assert line.plan.edges_m.tolist() == [0, 900, 1300, 2000]
    assert line.tunnel.edges_m.tolist() == [0, 800, 1500, 2000]


def test_a_fix_at_zero_and_web_map_coordinates_do_not_lengthen_a_track():
    # At 60° north a degree of longitude is 55,800 m, and a web map draws it twice as long.
    points = [[10 + i / 100, 60, 100 + i] for i in range(11)]
    with_zero = {"type": "LineString", "coordinates": [*points[:5], [0, 0, 0], *points[5:]]}
    on_map = [[np.radians(x) * 6_378_137, 8_399_737.89, z] for x, _, z in points]
    mercator = {"type": "LineString", "coordinates": on_map, "crs": "EPSG:3857", "trains": 3}
    for document in (with_zero, mercator):
        assert line_from(json.dumps(document)).length_m == pytest.approx(5580, abs=0.1)


def notes_of(text, **flags):
    return " ".join(line_from(text, **flags).notes)


METRE = "#900=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);"


@pytest.mark.parametrize(
    ("unit", "map_unit", "conversion"),
    [
        ("$", "#900", "IFCMAPCONVERSION($,#901,5.,5.,400.,1.,0.,0.9996)"),
        ("$", "$", "IFCMAPCONVERSIONSCALED($,#901,5.,5.,400.,1.,0.,$,0.9996,0.9996,1.)"),
        ("$", "$", "IFCRIGIDOPERATION($,#901,IFCLENGTHMEASURE(5.),IFCLENGTHMEASURE(5.),400.)"),
        (".MILLI.", "#900", "IFCMAPCONVERSION($,#901,5.,5.,400.,$,$,$)"),
        (".MILLI.", "$", "IFCMAPCONVERSION($,#901,5.,5.,400.,$,$,0.001)"),
        (".MILLI.", "$", "IFCMAPCONVERSION($,#901,5.,5.,400000.,$,$,$)"),
    ],
)
def test_ifc_heights_include_the_map_conversion(unit, map_unit, conversion):
    more = f"{METRE}#901=IFCPROJECTEDCRS('x',$,$,$,$,$,{map_unit});#902={conversion};"
    assert line_from(ifc(unit, more)).profile.height_m == pytest.approx([500, 506, 498])


def test_ifc_heights_include_each_placement():
    more = (
        "#900=IFCLOCALPLACEMENT(#903,#901);#901=IFCAXIS2PLACEMENT3D(#902,#906,$);"
        "#902=IFCCARTESIANPOINT((1.,2.,30.));#903=IFCLOCALPLACEMENT($,#904);"
        "#904=IFCAXIS2PLACEMENT3D(#905,$,$);#905=IFCCARTESIANPOINT((0.,0.,200.));"
        "#906=IFCDIRECTION((0.,0.,1.));"
    )
    text = ifc(more=more).replace("#9',$,$,$,", "#9',$,$,#900,")
    assert line_from(text).profile.height_m[0] == pytest.approx(330)
    with pytest.raises(InputError, match="#900 is tilted"):
        line_from(text.replace("((0.,0.,1.))", "((0.1,0.,1.))"))


def test_ifc_origins_that_are_not_applied_are_told():
    more = (
        "#900=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#901,$);"
        "#901=IFCAXIS2PLACEMENT3D(#902,$,$);#902=IFCCARTESIANPOINT((0.,0.,30.));"
    )
    notes = notes_of(ifc(more=more).replace("$,$);#5=", "$,$,750.);#5="))
    assert "leave out the 30 m of its WorldCoordinateSystem" in notes
    assert "StartDistAlong of 750 m" in notes


def test_ifc_stations_that_fall_are_told():
    flagged = referent(100, 0, Station=5000, HasIncreasingStation=0)
    flagged = flagged.replace("Station',$,IFCLENGTHMEASURE(0.)", "Station',$,IFCBOOLEAN(.F.)")
    for more in (flagged, referent(100, 500, Station=4500) + referent(200, 900, Station=4100)):
        assert "count down" in notes_of(ifc(more=more))
        assert line_from(ifc(more=more)).start_chainage_m == 5000


@pytest.mark.parametrize("more", ["", referent(100, 0, Station=5000)])
def test_an_ifc_profile_in_chainage_keeps_its_curves(more):
    def moved(found):
        return f"{found[1]}{float(found[2]) + 5000},"

    line = line_from(re.sub(r"(VerticalSegment\(\$,\$,)([^,]*),", moved, ifc(more=more)))
    assert (line.start_chainage_m, line.plan.edges_m.tolist()) == (5000, [0, 500, 600, 2000])
    assert "given in chainage" in " ".join(line.notes)


@pytest.mark.parametrize(
    ("written", "name"),
    [
        (r"Plze\PB\\S\r", "Plzeň"),
        (r"Z\S\|rich \PE\\S\<\PA\\S\i", "Zürich Мé"),
        ("Bro\nken \\X\\E4", "Broken ä"),
    ],
)
def test_ifc_code_pages(written, name):
    assert line_from(ifc().replace(r"It''s \X2\8C37\X0\; #9", written)).name == name


def two_profiles(first, second):
    old = f'<ProfAlign name="Old" state="{first}"><PVI>0 100</PVI><PVI>2500 150</PVI></ProfAlign>'
    return landxml().replace("<ProfAlign>", f'{old}<ProfAlign name="New" state="{second}">')


@pytest.mark.parametrize("states", [("existing", "proposed"), ("abandoned", "existing")])
def test_a_landxml_state_chooses_between_profiles(states):
    line = line_from(two_profiles(*states))
    assert line.length_m == 2000
    assert f'"A / New", which is {states[1]}, was read' in line.notes[0]
    assert line_from(two_profiles(*states), alignment="Old").length_m == 2500


def test_gaps_in_landxml_ground_and_plan_are_told():
    lists = "".join(f"<PntList2D>{a} 99 {b} 99</PntList2D>" for a, b in ((1500, 2000), (0, 500)))
    text = landxml().replace("<Profile>", f"<Profile><ProfSurf>{lists}</ProfSurf>")
    assert "no ground from 500 m to 1,500 m" in notes_of(text)
    assert "no ground" not in notes_of(text.replace(">1500 ", ">500 "))
    plan = "".join(f"<Line><Start>0 {a}</Start><End>0 {a + 500}</End></Line>" for a in (0, 800))
    assert "Element 2 of the plan starts 300 m from" in notes_of(landxml(plan=plan))


@pytest.mark.parametrize(
    ("unit", "height_m"),
    [
        ('Imperial linearUnit="foot" elevationUnit="miles"', 160.9344),
        ('Metric linearUnit="meter" elevationUnit="kilometer"', 100),
    ],
)
def test_landxml_heights_in_a_large_unit(unit, height_m):
    line = line_from(landxml("<PVI>0 0.1</PVI><PVI>2000 0.11</PVI>", unit=unit))
    assert line.profile.height_m[0] == pytest.approx(height_m)


@pytest.mark.parametrize(
    ("unit", "speed_ms"),
    [
        ('Metric linearUnit="meter" velocityUnit="metersPerSecond"', 50),
        ('Imperial linearUnit="foot" velocityUnit="feetPerSecond"', 15.24),
        ('Imperial linearUnit="foot"', 22.352),
    ],
)
def test_landxml_speeds_are_in_their_own_unit(unit, speed_ms):
    text = landxml(more='<Cant><SpeedStation station="0" speed="50"/></Cant>', unit=unit)
    assert line_from(text, design_speeds="limits").speed_limit_ms.values == pytest.approx(speed_ms)
