"""The profile screen's edits, through the route that the browser uses."""

import base64

import pytest

import app
from core.io.formats.export.write import EXPORTS
from pages.profile import SCREEN
from pages.server.state import store
from tests.support import RICH, assert_same_line, line_from

GRADES = "From (m),To (m),Grade (‰)\n0,1200,5\n1200,2000,-10"
TWO = "Track,Ch (m),RL (m)\nUp,0,0\nUp,2000,2\nDown,0,0\nDown,3000,1"


class Tab:
    """Every part of the screen is drawn after each edit."""

    key = None

    def edit(self, control, value):
        body = {
            "study": self.key,
            "edits": [{"control": control, "value": value}],
            "parts": [*SCREEN.all_parts()],
        }
        self.reply = app.server.test_client().post("/_study", json=body).json
        self.key = self.reply["study"]
        assert self.reply["parts"].keys() == SCREEN.all_parts().keys()
        return self.reply["field_errors"].get(control, self.reply["problem"])

    def drop(self, **files):
        urls = {
            name: f"data:,{base64.b64encode(text.encode()).decode()}"
            for name, text in files.items()
        }
        return self.edit(
            "upload", [{"name": f"{n}.csv", "data_url": url} for n, url in urls.items()]
        )

    @property
    def study(self):
        return store().open(self.key)

    @property
    def names(self):
        return [each.name for each in self.study.alternatives[2:]]


@pytest.fixture
def tab():
    opened = Tab()
    opened.edit("load", 260)  # so that files join the example
    return opened


def test_a_clean_file_needs_no_click_and_a_guess_opens_the_preview(tab):
    assert (tab.drop(clean=RICH), tab.reply["next_path"], tab.names) == ("", None, ["clean"])
    assert (tab.drop(bare="Ch,RL\n0,0\n900,9"), tab.reply["next_path"]) == ("", "/profile")
    assert tab.edit("assume", {"key": "height-unit:bare.csv", "value": "ft"}) == ""
    assert (tab.names, tab.study.shown.line.profile.rise_m) == (["clean", "bare"], 9 * 0.3048)


def test_a_number_for_the_reader_is_shown_and_typed_in_display_units(tab):
    tab.edit("units", "us")
    tab.drop(line=GRADES)
    assert " ft." in tab.edit("assume", {"key": "start-height:line.csv", "value": "1e9"})
    tab.edit("assume", {"key": "start-height:line.csv", "value": "1,250"})
    assert tab.study.shown.line.profile.height_m[0] == pytest.approx(1250 * 0.3048)
    assert all(text in str(tab.reply) for text in ("Height at the start, ft", "'1,250'"))


def test_files_dropped_together_go_to_the_profiles_whose_names_they_share(tab):
    tab.drop(east_grades=GRADES, west_grades=GRADES, west_curves="BC,EC,R\n500,900,600")
    assert [each.line.min_radius_m for each in tab.study.alternatives[2:]] == [None, 600]


def test_several_alignments_of_one_file_become_alternatives(tab):
    tab.drop(two=TWO)
    tab.edit("also-read", {"key": "alignment:two.csv", "value": "Up"})
    assert tab.names == ["Down", "Up"]


def test_a_choice_that_spoils_the_reading_waits_and_loses_nothing(tab):
    tab.drop(line=GRADES)
    tab.edit("assume", {"key": "chainage-unit:line.csv", "value": "mi"})
    tab.edit("assume", {"key": "column:line.csv/Grade (‰)", "value": "ignore"})
    assert "heights or grades" in tab.edit("draft", "add")
    tab.edit("draft", "discard")
    assert (tab.study.drafts, tab.study.shown.line.length_m) == ((), pytest.approx(2000 * 1609.344))


def test_an_unknown_table_is_named_column_by_column(tab):
    assert tab.edit("paste-table", {"name": "Pasted", "text": "0\t100\n900\t109"}) == ""
    for column, role in ((1, "chainage"), (2, "height")):
        tab.edit("assume", {"key": f"column:Pasted/{column}", "value": role})
    tab.edit("draft", "add")
    assert (tab.names, tab.study.shown.line.profile.rise_m) == (["Pasted"], 9)


@pytest.mark.slow
def test_an_edit_is_set_against_the_line_as_it_was_and_a_refusal_changes_nothing(tab):
    tab.drop(line=RICH)
    move = {"id": 2, "count": 4, "row": 1, "along_m": 0, "height_m": 101}
    assert tab.edit("point", move) == ""
    assert tab.study.shown.line.profile.at_m[1] == 100  # as far as its vertical curve allows
    key = tab.key
    assert "changed" in tab.edit("point", move | {"count": 5})
    assert "not a number" in tab.edit(
        "line-cells", {"id": 2, "table": "points", "cells": {1: {1: "x"}}}
    )
    assert tab.key == key
    tab.edit("as-it-was", "keep-both")
    assert tab.names == ["line", "line, edited"]
    assert_same_line(tab.study.alternative(2).line, line_from(RICH))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("control", "value", "length_m"),
    [
        ("reverse-line", True, 4000),
        ("trim-line", {"start": "8,000", "end": "10.2 km"}, 2000),
        ("join-line", {"other": "2"}, 8000),
        ("replace-stretch", {"start": "8000", "end": "8500", "length": "0.9"}, 4400),
        ("replace-stretch", {"start": "8000", "end": "9700", "other": "0", "part": "same"}, 4200),
        ("new-line", {"name": "New", "length": "2.5", "height": "40"}, 2500),
    ],
)
def test_a_variant_is_a_new_alternative(tab, control, value, length_m):
    tab.drop(line=RICH)
    assert tab.edit(control, value) == ""
    assert [each.line.length_m for each in tab.study.alternatives[2:]] == pytest.approx(
        [4000, length_m]
    )


@pytest.mark.parametrize("ending", EXPORTS)
def test_the_shown_line_is_downloaded(tab, ending):
    tab.drop(谷線=RICH)
    response = app.server.test_client().get(f"/_line.{ending}?study={tab.key}")
    assert f"%E8%B0%B7%E7%B7%9A.{ending}" in response.headers["Content-Disposition"]
    assert line_from(response.data).length_m == 4000
