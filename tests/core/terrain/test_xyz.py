"""XYZ files as different programs save them."""

import numpy as np
import pytest

from core.errors import InputError
from core.terrain.files import StreamedFile
from core.terrain.formats import xyz, xyz_text
from core.terrain.recognising import holds_terrain
from tests.core.terrain.support import (
    NORTH,
    STORED_M,
    WEST,
    assert_is_plane,
    centres,
    height_at,
    plane,
    terrain_of,
)
from tests.support import file_of

PLAIN = "{x},{y},{z}"


def table(heading, row=PLAIN, changed=None, end="\n"):
    """A grid of 8 by 6 cells on the plane. `changed` has other forms for some of its points."""
    rows = [heading] if heading else []
    for i, (x, y) in enumerate(zip(*(each.ravel() for each in centres(6, 8)), strict=True)):
        z = round(plane(x, y), 3)
        form = (changed or {}).get(i, row)
        rows.append(form.format(i=i, x=x, y=y, z=z, ft=z / 0.3048, cm=100 * z))
    return end.join(rows) + end


def is_terrain(name, content):
    return holds_terrain(StreamedFile.of(file_of(content, name)))


FORMS = {
    "quoted": table('"x","y","z"', '"{x}","{y}","{z}"'),
    "remarks": table("x,y,z,Remarks", "{x},{y},{z},checked", {3: '{x},{y},{z},"wet, 2 m"'}),
    "remarks, no heading": table("", "P{i} {x} {y} {z} top of bank", {3: "P3 {x} {y} {z}"}),
    "remarks, spaced": table("y x z remark", "{y} {x} {z} top of bank"),
    "old line ends": table("x,y,z", end="\r"),
    "backwards": table("z,y,x", "{z},{y},{x}"),
    "numbered": table("id,x,y,z", "{i},{x},{y},{z}"),
    "numbered by n": table("N;POINT_X;POINT_Y;Value;Elev", "{i};{x};{y};7;{z}"),
    "x is north": table("X (northing),Y (easting),H", "{y},{x},{z}"),
    "titled": table("North survey, 2024\n\n# x y z", "{x}\t\t{y}  {z}"),
    "a title alone": table("Survey of the north side"),
    "empty column": table("id\tcode\tx\ty\tz", "{i}\t\t{x}\t{y}\t{z}"),
    "spaced commas": table("", "{x} , {y} , {z},"),
    "decimal commas": table("", "{x} {y} {z}").replace(".", ","),
    "quoted decimal commas": table("x,y,z", '"{x}","{y}","{z}"').replace(".", ","),
    "thousands": table("x,y,z", '"{x:,.0f}","{y:,.0f}",{z}'),
    "empty rows": table("x,y,z", changed={5: f"{PLAIN}\n,,\n\n# sheet 2\nx,y,z"}),
    "utf-16": table("x\ty\tz", "{x}\t{y}\t{z}", end="\r\n").encode("utf-16"),
    "code page": table("Hochwert;Rechtswert;Höhe", "{y};{x};{z}").encode("cp1252"),
    "marked utf-8": table("").encode("utf-8-sig"),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", ["a.csv", "a.xyz"])
def test_an_ordinary_file_reads_like_a_clean_one(name, form):
    assert is_terrain(name, FORMS[form])
    assert_is_plane(terrain_of({name: FORMS[form]}), 80, 60)


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("easting_m,northing_m,elevation_ft", "{x},{y},{ft}"),
        ("Easting (m),Northing (m),Elevation (ft)", "{x},{y},{ft}"),
        ("Easting (m) Northing (m) Elevation (feet)", "{x} {y} {ft}"),
        ("x,y,z\nm,m,ft", "{x},{y},{ft}"),
        ("x,y,z [cm]", "{x},{y},{cm}"),
        ("x,y,z_m", PLAIN),
    ],
)
def test_the_unit_in_a_heading_is_read(heading, row):
    terrain = terrain_of({"a.csv": table(heading, row)})
    assert_is_plane(terrain.with_height_unit(0.5), 80, 60)
    assert terrain.notes == ()


def test_coordinates_in_feet_are_the_feet_of_their_system():
    terrain = terrain_of({"a.csv": table("x_ft,y_ft,z (US survey ft)")})
    for placed, foot_m in ((terrain, 0.3048), (terrain.with_crs("EPSG:2229"), 1200 / 3937)):
        crs = placed.grids[0].placement.crs
        found_m = height_at(placed, (WEST + 50) * foot_m, (NORTH - 20) * foot_m, crs)
        assert found_m == pytest.approx(402 * 1200 / 3937, abs=STORED_M / 10)


@pytest.mark.parametrize("row", ["{x},{y},", "{x},{y},n/a", "{x},{y},NaN", '{x},{y},""'])
def test_a_height_that_is_not_given_is_a_void(row):
    terrain = terrain_of({"a.csv": table("x,y,z", changed={0: row, 47: row})})
    assert np.isnan([height_at(terrain, WEST + x, NORTH - y) for x, y in ((5, 5), (75, 55))]).all()
    assert height_at(terrain, WEST + 50, NORTH - 20) == pytest.approx(402, abs=STORED_M)


@pytest.mark.parametrize(
    ("heading", "changed", "words"),
    [
        ("x,y,z", {0: "n/a,{y},{z}"}, 'row 2: its x is "n/a"'),
        ("", {0: "north,{y},{z}"}, 'row 1: its x is "north"'),
        ("x,y,z", {30: "{x},,{z}"}, "row 32: its y is blank"),
        ("x,y,z", {30: "{x},{y},4o1"}, 'row 32: its height is "4o1"'),
        ("x,y,z", {30: "{x},{y},401,5"}, "row 32: .* has 4 values, but the file has 3 columns"),
        ("x_m,y_ft,z", {}, "x and y different units"),
    ],
)
def test_a_faulty_grid_is_still_terrain_and_its_fault_is_named(
    monkeypatch, heading, changed, words
):
    text = table(heading, changed=changed)
    assert is_terrain("a.csv", text)
    for module in (xyz, xyz_text):
        monkeypatch.setattr(module, "CHUNK_BYTES", 100)
    with pytest.raises(InputError, match=words):
        terrain_of({"a.xyz": text})


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table("", "{i},{x},{y},{z}"), "row 1: there are 4 columns of numbers"),
        (table("x,y,a,b", "{x},{y},{z},{i}"), "row 1: no heading names the height"),
        (table("x,y", "{x},{y}"), "no row at its start has three numbers"),
        ("x,y,z\n0,0,1\n90,7,2\n3,80,1\n61,55,4", r"not on a grid.*\.xyz"),
        (table("x,y,radius"), "Its headings are those of a line"),
        (table("x,y,z,radius_m", "{x},{y},{z},400"), "Its headings are those of a line"),
        (table("chainage,height,grade"), "Its headings are those of a line"),
        ("id,x,y,z\n" + "".join(f"{i},{10 * i},{i * i / 50},5\n" for i in range(50)), "a line"),
        ("x,y,z\n" + "".join(f"{(i + 1) // 2},{i // 2},5\n" for i in range(10)), "not on a grid"),
    ],
    ids=range(9),
)
def test_any_other_table_is_not_terrain_and_is_told_why(text, words):
    assert not is_terrain("a.csv", text)
    with pytest.raises(InputError, match=words):
        terrain_of({"a.csv": text})
