"""railML 2 as its wiki describes it. Figures are closed forms."""

import numpy as np
import pytest

from core import InputError
from tests.core.io.support import (
    notes,
)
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


def test_what_is_left_out_is_noted():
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


def test_railml_3_is_refused():
    with pytest.raises(InputError, match="railML 3"):
        line_from("<railML><netElement/></railML>")
