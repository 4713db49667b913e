import numpy as np
import pytest

import core
from core import InputError
from tests.support import line_from


def path_file(*rows):
    return "paths:\n- id: a\n  characteristic_sections:\n" + "".join(f"  - {r}\n" for r in rows)


ROWS = ["[100, 36, 5]", "[600, 72, 5]", "[1100, 72, -2.5]", "[2100, 0, 99]"]
MAPPINGS = [
    "{position: 100, speed: 36, resistance: 5}",
    "{position: 600, speed: 72}",
    "{position: 1.1e3, resistance: -2.5}",
    "{position: 2100}",
]


@pytest.mark.parametrize("rows", [ROWS, ROWS[::-1], MAPPINGS, MAPPINGS[::-1]])
def test_both_schema_versions_in_either_order(rows):
    line = line_from(path_file(*rows), "told-by-content.txt")
    assert (line.start_chainage_m, line.length_m) == (100, 2000)
    assert line.profile.rail.at(np.array([1000.0, 2000])) == pytest.approx([5, 2.5])
    assert line.speed_limit_ms.edges_m.tolist() == [0, 500, 2000]
    assert line.speed_limit_ms.values == pytest.approx([10, 20])


def test_east_saxony(east_saxony):
    line = core.read_alignment(east_saxony)
    grades, limits = line.profile.grade_permille, line.speed_limit_ms
    assert (line.length_m, grades.values.size) == (101_800, 346)
    assert (grades.values.min(), grades.values.max()) == pytest.approx((-14, 20))
    assert limits.at(np.array([4679.0, 4683, 4687])) * 3.6 == pytest.approx([110, 45, 90])


def test_of_several_paths_the_longest_is_read_unless_one_is_named():
    content = path_file(*ROWS) + "- id: b\n  characteristic_sections: [[0, 50, 0], [9000, 50, 0]]"
    assert line_from(content).length_m == 9000
    assert "the longest was read" in line_from(content).notes[0]
    assert line_from(content, alignment="a").length_m == 2000
    assert line_from(path_file(*ROWS), alignment="a").name == "line"
    with pytest.raises(InputError, match='no alignment "c", only "a", "b"'):
        line_from(content, alignment="c")


LAUGHS = "a0: &a0 [x, x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(40))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (path_file("[0, fast, 0]", ROWS[1]), 'row 1 of characteristic_sections: speed "fast"'),
        (path_file(ROWS[0], "[600, 72]"), "row 2 of characteristic_sections: expected a position"),
        (path_file("[0, 0, 0]", ROWS[1]), "row 1 of characteristic_sections: speed 0 is outside"),
        (path_file(*MAPPINGS[1:]), "first section needs a resistance"),
        (path_file("{position: 0, sped: 3}", ROWS[1]), '"sped" is not a known key'),
        (path_file("{position: 0, speed: 9, position: 5}", ROWS[1]), '"position" comes twice'),
        (path_file(ROWS[0], "[1e17, 9, 0]"), 'position "1e17" is too large'),
        (path_file(ROWS[0]), "must list 2 to"),
        (path_file("[0, 1"), "not valid YAML"),
        (path_file(*ROWS).replace("  - ", "\t- "), "row 4: .* spaces, not tabs"),
        ("characteristic_sections: []", 'needs a list called "paths"'),
        (LAUGHS + path_file(*ROWS), "more than 4,000,000 values"),
        ("characteristic_sections: " + "[" * 40, "nested more than 32"),
    ],
    ids=range(13),
)
def test_bad_paths(content, message):
    with pytest.raises(InputError, match=rf"^path\.yaml.*{message}"):
        line_from(content, "path.yaml")


def test_further_keys_and_points_of_interest_are_noted():
    first = "{position: 0, speed: 36, resistance: 5, section_id: a, radius: 500}"
    points = "  points_of_interest: [{position: 50, id: signal, measure: front}]"
    notes = " ".join(line_from(path_file(first, "{position: 900, speed: 36}") + points).notes)
    assert 'left unread: "radius".' in notes
    assert "points of interest (1) were not read" in notes
