"""Bridges on the line of test_tables: most are from 100 to 200 m, and tunnels from 1,400 m."""

import pytest

from core import InputError
from core.line.summary import summarise
from tests.core.io.support import GRADES, is_the_line, read, stretches, workbook
from tests.support import RICH, line_from

BRIDGE, TUNNEL = [(100, 200, 1)], [(1400, 1700, 1)]


def native(heading, *cells):
    places = ("0,0", "100,", "150,", "200,", "1200,6", "2000,-2")
    rows = (f"{place},{cell}" for place, cell in zip(places, [*cells, *[""] * 6], strict=False))
    return "|".join([f"chainage_m,elevation_m,{heading}", *rows])


def said(line, text):
    return any(text in note for note in line.notes)


@pytest.mark.parametrize(
    ("cells", "expected", "note"),
    [
        (("no", "yes", "", "no"), BRIDGE, ""),
        (("", "yes", "yes"), BRIDGE, 'bridge column never says "no"'),
        (("", "Viaduct", "", "Tunnel"), BRIDGE, ""),
        (("", "yes"), [(100, 2000, 1)], "bridge from 100 m runs to the end"),
        (("", "River Avon"), [], 'row 3: bridge "River Avon" should be yes, no'),
        ((), [], ""),
    ],
)
def test_the_native_column(cells, expected, note):
    line = read(native("bridge", *cells))
    assert is_the_line(line)
    assert stretches(line.bridge, 0) == expected
    assert said(line, note) if note else not line.notes


def test_the_length_on_bridges_is_not_their_chainage():
    # 7,000 to 7,550, and 8,700 to 10,200 less the 200 m that the chainage jumps
    assert summarise(line_from(RICH)).bridge_m == 550 + 1300


def test_a_column_that_the_user_names_is_read_or_refused():
    line = read(native("Deck", "no", "yes", "", "no"), column="Deck=bridge")
    assert stretches(line.bridge, 0) == BRIDGE
    with pytest.raises(InputError, match="should be yes, no"):
        read(native("Deck", "maybe"), column="Deck=bridge")


def test_a_bridge_in_a_tunnel_is_both():
    line = read(native("tunnel,bridge", "no,no", "yes,yes", ",", "no,no", ",", ","))
    assert stretches(line.bridge, 0) == stretches(line.tunnel, 0) == BRIDGE


@pytest.mark.parametrize(
    ("name", "table"),
    [
        ("b.csv", "Bridge,From (m),To (m)|Avon,100,200"),
        ("b.csv", "Bridge,From (m),To (m)|1,100,150|2,150,200"),
        ("b.csv", "Viaduct,Centre chainage (m),Length (m)|Avon,150,100"),
        ("b.csv", "Bridge start (m),Bridge end (m)|100,200"),
        ("b.csv", "Bridges,|From (m),To (m)|100,200"),
        ("b.csv", "橋梁名,起点 (m),終点 (m)|第一,100,200"),
        ("b.csv", "桥名,中心里程,桥长|大桥,DK0+150,100"),
        ("b.csv", "Type,From (m),To (m)|Viaduct,100,200|Overbridge,300,310|Station,400,"),
        ("b.csv", "Chainage (m),Bridge|0,no|100,yes|200,no"),
        ("bridges.csv", "Name,From (m),To (m)|Avon,100,150|,150,200"),
        ("bridges.csv", "Type,From (m),To (m)|Arch,100,150|Viaduct,150,200|Culvert,300,303"),
        ("高架.csv", "起点 (m),延長 (m)|100,100"),
        ("Brücken.csv", "von (km),bis (km)|0.1,0.2"),
        ("viaducs.csv", "Nom,Début (m),Fin (m)|Garabit,100,200"),
    ],
)
def test_a_list_of_bridges(name, table):
    line = read({"g.csv": GRADES, name: table})
    assert (stretches(line.bridge, 0), stretches(line.tunnel, 0)) == (BRIDGE, [])


@pytest.mark.parametrize(
    "table",
    [
        "Structure,From (m),To (m)|Bridge,100,200|Cutting,200,1400|Tunnel,1400,1700",
        "Structure,From (m),Length (m)|Avon Viaduct,100,100|Bridge Street Tunnel,1400,300",
        "構造物,起点 (m),終点 (m)|高架橋,100,200|跨線橋,300,310|トンネル,1400,1700",
        "Item,From (m),To (m),Value|Bridge,100,200,Avon|Tunnel,1400,1700,Hill",
        "Structure,From (m),To (m)|"
        + "".join(f"Bridge,{m},{m + 2}|" for m in range(100, 200, 2))
        + "Tunnel,1400,1700",
    ],
    ids=range(5),
)
def test_a_column_of_kinds_gives_both(table):
    line = read({"g.csv": GRADES, "s.csv": table})
    assert (stretches(line.bridge, 0), stretches(line.tunnel, 0)) == (BRIDGE, TUNNEL)


def test_a_sheet_of_bridges_gives_nothing_else():
    bridges = "Name,From (m),To (m),Height (m),Speed (km/h)|Avon,100,200,31,40"
    line = line_from(workbook({"Grades": GRADES, "Bridges": bridges}), "line.xlsx")
    assert (line.profile.height_m.tolist(), line.speed_limit_ms.values.size) == ([0, 6, -2], 1)
    assert stretches(line.bridge, 0) == BRIDGE


@pytest.mark.parametrize(
    "bridges",
    ["From (m),To (m)|100,200|300,soon", "Bridge name,Chainage (m)|Avon,100|Wye,900", "Nothing"],
)
def test_a_faulty_sheet_of_bridges_does_not_cost_the_line(bridges):
    line = line_from(workbook({"Grades": GRADES, "Bridges": bridges}), "line.xlsx")
    assert is_the_line(line)
    assert not line.bridge.values.any()
    assert said(line, "Bridges")


def test_bridges_from_several_files_add_up():
    line = read({"a.csv": native("bridge", "no", "yes", "no"), "bridges.csv": "From,To|120,200"})
    assert stretches(line.bridge, 0) == BRIDGE


def test_a_table_that_gives_the_chainage_may_mark_bridges_too():
    table = "From,To,Length,Bridge|5000,5100,100,no|5100,5200,100,yes|5300,7100,1800,no"
    line = read({"g.csv": GRADES, "c.csv": table})
    assert (line.start_chainage_m, line.chainage_m(2000.0)) == (5000, 7100)
    assert stretches(line.bridge, 0) == BRIDGE


def test_the_measures_of_a_bridge_are_not_the_lines():
    line = read("From (m),To (m),Grade (‰),Viaduct height (m)|0,1200,5,30|1200,2000,-10,")
    assert line.profile.height_m.tolist() == [0, 6, -2]


@pytest.mark.parametrize(
    "files",
    [
        {"London Bridge.csv": native("station", "London Bridge", "Stamford Bridge")},
        {"g.csv": GRADES, "s.csv": "Station,Chainage (m)|London Bridge,0|Stamford Bridge,100"},
        {
            "g.csv": GRADES,
            "London Bridge stations.csv": "Name,From,To|London Bridge,0,0|Stamford Bridge,50,150",
        },
    ],
)
def test_a_station_named_after_a_bridge_is_a_station(files):
    line = read(files)
    stations = [(each.name, each.at_m) for each in line.stations]
    assert stations == [("London Bridge", 0), ("Stamford Bridge", 100)]
    assert not line.bridge.values.any()


def test_railml_spells_it_both_ways():
    line = line_from(
        '<railml><track id="a"><trackBegin pos="0"/><trackEnd pos="2000"/>'
        '<gradientChange pos="0" slope="5"/><brigde pos="100" length="100"/><brigde length="9"/>'
        '<bridge pos="900" length="50" dir="down"/></track></railml>'
    )
    assert stretches(line.bridge, 0) == [(100, 200, 1), (900, 950, 1)]
    assert said(line, "no position")
