"""LandXML in forms that the reference files do not show. Figures are closed forms."""

import numpy as np
import pytest

from core import InputError
from tests.core.io.support import POINTS, landxml, notes_from
from tests.support import line_from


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


def two_profiles(first, second):
    old = f'<ProfAlign name="Old" state="{first}"><PVI>0 100</PVI><PVI>2500 150</PVI></ProfAlign>'
    return landxml().replace("<ProfAlign>", f'{old}<ProfAlign name="New" state="{second}">')


@pytest.mark.parametrize("states", [("existing", "proposed"), ("abandoned", "existing")])
def test_a_landxml_state_chooses_between_profiles(states):
    line = line_from(two_profiles(*states))
    assert line.length_m == 2000
    assert f'"A / New", which is {states[1]}, was read' in line.notes[0]
    assert line_from(two_profiles(*states), alignment="Old").length_m == 2500


def test_gaps_in_landxml_ground_and_plan_are_noted():
    lists = "".join(f"<PntList2D>{a} 99 {b} 99</PntList2D>" for a, b in ((1500, 2000), (0, 500)))
    text = landxml().replace("<Profile>", f"<Profile><ProfSurf>{lists}</ProfSurf>")
    assert "no ground from 500 m to 1,500 m" in notes_from(text)
    assert "no ground" not in notes_from(text.replace(">1500 ", ">500 "))
    plan = "".join(f"<Line><Start>0 {a}</Start><End>0 {a + 500}</End></Line>" for a in (0, 800))
    assert "Element 2 of the plan starts 300 m from" in notes_from(landxml(plan=plan))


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
        (landxml()[:-30], "row 1: this is not valid XML"),
        ("<LandXML/>", "holds no alignment"),
    ],
)
def test_a_faulty_file_is_refused_with_its_fault(text, message):
    with pytest.raises(InputError, match=message):
        line_from(text)
