from dataclasses import replace

import numpy as np
import pytest
import yaml
from hypothesis import given, settings
from lxml import etree

from core.io.formats.export.write import EXPORTS
from core.line.cutting import trim_line
from core.study.example import example_study
from tests.support import RICH, assert_same_line, line_from, random_lines


def read_back(line, ending):
    return line_from(EXPORTS[ending].write(line, "谷 & <線>"))


@pytest.mark.parametrize("ending", ["csv", "xlsx", "xml"])
@pytest.mark.parametrize(
    "line",
    [line_from(RICH), trim_line(line_from(RICH), 530.3, 2950.7), example_study().shown.line],
    ids=["everything", "cut in a transition and a vertical curve", "example"],
)
def test_a_line_reads_back_whole(line, ending):
    assert_same_line(read_back(line, ending), line)


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["csv", "xml"])
@settings(max_examples=40)
@given(random_lines())
def test_any_line_reads_back(ending, line):
    assert_same_line(read_back(line, ending), line)


@pytest.mark.parametrize("ending", ["csv", "xlsx", "xml"])
def test_names_stay_text(ending):
    names = ["=1+1", "-", "0", "#N/A", "'=x", "'s-Hertogenbosch", 'a,"b"', "007", "Total", "1+200"]
    line = line_from(RICH)
    stations = tuple(
        replace(line.stations[0], name=name, at_m=9.0 * i) for i, name in enumerate(names)
    )
    line = replace(line, stations=stations)
    assert read_back(line, ending).stations == stations
    assert b",'=1+1," in EXPORTS["csv"].write(line, "")


def test_a_reconstruction_keeps_its_label():
    line = example_study().shown.line
    assert all(
        b"The real profile is not" in EXPORTS[e].write(line, "x") for e in ("csv", "xml", "yaml")
    )


def test_landxml_geometry_agrees_with_its_own_lengths():
    root = etree.fromstring(EXPORTS["xml"].write(line_from(RICH), "x"))
    last = 0j
    for element in root.find(".//{*}CoordGeom"):
        start, *middle, end = (complex(*map(float, point.text.split())) for point in element)
        length_m, kind = float(element.get("length")), etree.QName(element).localname
        if kind == "Curve":
            radius_m = float(element.get("radius"))
            assert [abs(each - middle[0]) for each in (start, end)] == pytest.approx([radius_m] * 2)
            length_m = 2 * radius_m * np.sin(length_m / radius_m / 2)
        assert abs(end - start) == pytest.approx(length_m, rel=2e-3 if kind == "Spiral" else 1e-7)
        assert start == last
        last = end


def test_a_running_path_holds_the_grades_limits_and_stations():
    line = line_from(RICH)
    (path,) = yaml.safe_load(EXPORTS["yaml"].write(line, "谷").decode().partition("---")[2])[
        "paths"
    ]
    assert [point["label"] for point in path["points_of_interest"]] == ["Low", "Mid", "Top"]
    back, at_m = read_back(line, "yaml"), np.linspace(0, line.length_m, 50)
    assert back.profile.rail.at(at_m) == pytest.approx(line.profile.rail.at(at_m) - 100, abs=1e-3)
    assert back.speed_limit_ms.at(np.array([100, 1000, 2000])) * 3.6 == pytest.approx([80, 45, 600])


def test_points_of_interest_each_have_their_own_id():
    line = line_from("chainage_m,elevation_m,station\n0,0,A\n500,1,B\n900,2,A")
    (path,) = yaml.safe_load(EXPORTS["yaml"].write(line, "x").decode().partition("---")[2])["paths"]
    assert [point["id"] for point in path["points_of_interest"]] == ["A", "B", "A (3)"]


@pytest.mark.parametrize("length_m", [200 * np.pi, 700, 2000])
def test_the_points_of_a_loop_give_its_length(length_m):
    line = line_from(
        f"chainage_m,elevation_m,radius_m\n0,0,0\n200,,100\n{200 + length_m},,0\n2500,9,"
    )
    root = etree.fromstring(EXPORTS["xml"].write(line, "x"))
    assert_same_line(line_from(etree.tostring(root)), line)
    for curve in root.iter("{*}Curve"):
        del curve.attrib["length"]
    assert line_from(etree.tostring(root)).plan.edges_m == pytest.approx(line.plan.edges_m)
