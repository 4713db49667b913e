"""Names that are too long for their place, or for any place."""

from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app import registry
from core import InputError
from core.fieldwork.observations import read_observations
from core.names import shorten
from core.study.example import example_study
from core.train.catalogue import catalogue
from core.train.read import read_train
from core.train.write import train_file_text
from pages.reports.files import chart_files
from pages.server.state import store
from tests.pages.support import METHODS_PARTS, downloaded, post, report_context, texts_in
from tests.support import file_of, line_from

REVISION = "Northern bypass of the Aven valley, revision {}, with the long tunnel at Corrow"
ENDLESS = "Upper " + "x" * 50_000 + " Halt"


@pytest.mark.parametrize("most", [9, 11, 22, 36])
def test_names_that_differ_only_in_the_middle_are_cut_elsewhere(most):
    names = [REVISION.format(letter) for letter in "CD"]
    assert ["n C" in shorten(name, most, names) for name in names] == [True, False]


def test_names_that_differ_in_two_places_show_both():
    names = [REVISION.format(a).replace("Aven", b) for a, b in product("CD", ("Aven", "Bran"))]
    assert len({shorten(name, 36, names) for name in names}) == 4


@given(st.lists(st.text("ab ", max_size=80), max_size=4), st.integers(22, 50))
def test_a_shortened_name_fits(names, most):
    for name in names:
        cut = shorten(name, most, names)
        assert cut == name if len(name) <= most else len(cut) <= most


def test_the_side_panel_and_the_charts_tell_two_revisions_apart():
    study = (
        example_study()
        .with_alternative_name(0, REVISION.format("C"))
        .with_alternative_name(1, REVISION.format("D"))
    )
    for parts in (["overlay-chart"], ["sweep-chart"], ["years-chart"], ["diagrams-chart"]):
        reply = post(study=store().save(study), parts=parts).json
        panel = reply["pieces"].pop(reply["properties"]["alternatives"]["children"]["piece"])
        for shown in (panel, reply["pieces"]):
            cut = " ".join(text for text in texts_in(shown) if "…" in text)
            assert "revision C" in cut
            assert "revision D" in cut


def test_a_files_long_names_are_shortened_with_a_note():
    table = f"chainage_m,elevation_m,station\n0,0,{ENDLESS}\n900,9,Top"
    line = line_from(table, name=f"{'Long ' * 30}rev C.csv")
    assert [len(each.name) for each in (line, *line.stations)] == [80, 80, 3]
    assert line.name.endswith("rev C")
    assert line.stations[0].name.endswith(" Halt")
    assert sum("more than 80 characters were shortened" in note for note in line.notes) == 1


def test_a_trains_long_name_is_shortened_and_that_of_a_part_is_refused():
    text = train_file_text(catalogue()["c62"])
    spec = read_train(file_of(text.replace("name: C62", f"name: {'C' * 200}"), "train.yaml"))
    assert len(spec.name) == 80
    assert "were shortened" in spec.notes[-1]
    with pytest.raises(InputError, match="has more than 80 characters"):
        read_train(file_of(text.replace("name: coaches", f"name: {'c' * 81}"), "train.yaml"))


def test_a_field_tests_long_names_are_shortened():
    table = f"run,gross_mass_t,section_length_m,time_s,mean_pull_kgf\n{ENDLESS},10,100,30,80"
    seen = read_observations(file_of(f"{table}\nB,10,100,20,90"))
    assert [len(run) for run in seen.runs] == [80, 1]
    assert any("were shortened" in note for note in seen.notes)


@pytest.mark.slow
def test_a_stored_line_keeps_an_endless_name_and_is_drawn():
    study = example_study()
    line = study.shown.line
    stations = tuple(replace(each, name=ENDLESS + each.name) for each in line.stations[:2])
    key = store().save(study.with_shown(line=replace(line, stations=stations)))
    assert store().open(key).shown.line.stations == stations
    reply = post(study=key, parts=sorted(registry.parts.keys() - METHODS_PARTS)).json
    assert (reply["problem"], reply["study"]) == ("", key)
    drawn = post(study=key, parts=["findings", "timetable", "legs-outbound"]).json
    del drawn["pieces"][drawn["properties"]["passed"]["data"]["piece"]]  # these are the keys
    assert max(map(len, texts_in(drawn))) < 500
    assert (
        len(
            chart_files(
                report_context(store().open(key)).render_context(),
                registry.charts["running-chart"],
                "svg",
            )
        )
        == 1
    )
    for route in ("_report.html", "_workbook.xlsx", "_drawing-50000.dxf"):
        assert downloaded(route, key)
