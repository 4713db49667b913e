"""railML 2 as its wiki describes it. Figures are closed forms."""

import numpy as np
import pytest

from core import InputError
from tests.support import line_from

SLOPE = '<gradientChange pos="0" slope="5"/>'


def railml(inside="", more="", begin="", end="", slopes=SLOPE):
    return (
        f'<railml><track id="t"><trackBegin pos="0">{begin}</trackBegin><trackEnd pos="3000">{end}'
        f"</trackEnd>{slopes}{inside}</track>{more}</railml>"
    )


def speeds(*changes, more=""):
    return "".join(f'<speedChange pos="{pos}" vMax="{kmh}" {more}/>' for pos, kmh in changes)


def limits_kmh(line, *at_m):
    return pytest.approx(3.6 * line.speed_limit_ms.at(np.array(at_m)))


def notes(line):
    return " ".join(line.notes)


@pytest.mark.parametrize(
    "tunnels",
    [
        '<tunnel pos="200" length="1000" dir="down"/>',
        '<tunnel pos="200" length="1000" dir="up"/><tunnel pos="200" length="1000" dir="down"/>',
        '<tunnel pos="200" length="1000" dir="up"/><tunnel pos="1200" length="1000" dir="down"/>',
    ],
)
def test_dir_does_not_move_a_tunnel(tunnels):
    assert line_from(railml(tunnels)).tunnel.edges_m.tolist() == [0, 200, 1200, 3000]


@pytest.mark.parametrize("end", ["end", "999", "999.9"])
def test_the_end_of_a_restriction_brings_back_the_limit_before_it(end):
    line = line_from(railml(speeds((0, 60), (500, 30), (700, end), (900, 40), (1000, end))))
    assert limits_kmh(line, 100, 600, 800, 950, 2000) == [60, 30, 60, 40, 60]
    line = line_from(railml(speeds((3000, 60), (700, 30), (500, end), more='dir="down"')))
    assert limits_kmh(line, 100, 600, 800) == [60, 30, 60]


def test_a_profile_of_restrictions_ends_altogether():
    works = speeds((500, 40), (600, 20), (700, "end"), more='profileRef="works"')
    profile = '<speedProfile id="works" influence="decreasing"/>'
    line = line_from(railml(speeds((0, 90)) + works, profile))
    assert limits_kmh(line, 550, 650, 800) == [40, 20, 90]


def test_only_stations_and_halts_are_stops():
    sections = (
        '<crossSection pos="500" type="autoblock" ocpRef="a"/><crossSection pos="900" ocpRef="b"/>'
        '<crossSection pos="1500" ocpRef="c"/>'
    )
    ocps = (
        '<ocp id="a" name="Sbk 12"/><ocp id="d" name="Top"/>'
        '<ocp id="b" name="Quarry"><propOperational operationalType="siding"/></ocp>'
        '<ocp id="c" name="Halt"><propOperational operationalType="stoppingPoint"/></ocp>'
    )
    line = line_from(railml(sections, ocps, end='<macroscopicNode ocpRef="d"/>'))
    assert [(each.name, each.at_m) for each in line.stations] == [("Halt", 1500), ("Top", 3000)]
    assert 'no stops: "Sbk 12", "Quarry"' in notes(line)


def test_what_is_left_out_is_told():
    line = line_from(railml('<brigde pos="9" length="40" kind="crossing"/><tunnel pos="90"/>'))
    assert not line.bridge.values.any()
    assert "cross over the line" in notes(line)
    assert "A tunnel with no position or no length" in notes(line)


def test_a_height_anywhere_sets_the_datum():
    text = railml(begin='<geoCoord coord="10 50" extraHeight="412.5"/>')
    assert line_from(text).profile.height_m.tolist() == [412.5, 427.5]
    assert line_from(text, start_height=7).profile.height_m[0] == 7
    text = railml(begin='<geoCoord coord="10 50 0"/>', end='<geoCoord coord="10 50 115"/>')
    assert line_from(text).profile.height_m.tolist() == [100, 115]
    text = railml(begin='<geoCoord coord="10 50 90"/>', end='<geoCoord coord="10 50 115"/>')
    assert "differ by up to 10.00 m" in notes(line_from(text))


@pytest.mark.parametrize("curve", ['transitionLenght="400"', 'transitionRadius="20000"'])
def test_a_vertical_curve_lowers_the_summit(curve):
    slopes = f'<gradientChange pos="0" slope="10"/><gradientChange pos="1500" slope="-10" {curve}/>'
    summit_m = line_from(railml(slopes=slopes)).profile.summit_m
    assert summit_m == pytest.approx(15 - 400 * 0.02 / 8, abs=1e-3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (railml(speeds((0, "fast"))), 'vMax of a speedChange is "fast"'),
        (railml('<tunnel pos="0" length="1 km"/>'), 'length of a tunnel is "1 km"'),
        (railml().replace('Begin pos="0"', 'Begin pos="O"'), 'pos of a trackBegin is "O"'),
        ('<railML version="3.2"><common/></railML>', "this is railML 3"),
        ("<railml><timetable/></railml>", "railML without tracks"),
    ],
)
def test_an_unreadable_value_is_no_blank(text, message):
    with pytest.raises(InputError, match=message):
        line_from(text)
