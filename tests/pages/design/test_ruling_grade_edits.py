"""Stretches with their own ruling grade, and the grades to try, on the Design screen."""

import pytest

from core.design.stretch_grades import StretchGrade
from core.storage.design_job import DesignJob
from core.study import variants
from core.study.costing import design_rules, optimisation_problem
from pages.server.state import store
from tests.pages.support import post, study_of, texts_in
from tests.support import line_from

HELPED = StretchGrade(2000, 6000, 25, 12, "Bank")


def stretch(start, end, grade, return_grade="", name="", **more):
    typed = {"start": start, "end": end, "grade": grade, "return_grade": return_grade}
    return "stretch-grade", typed | {"name": name} | more


def grades(text):
    return "sweep-grades", {"value": text}


def edited(*edits):
    reply = post(edits).json
    assert (reply["problem"], reply["field_errors"]) == ("", {})
    return store().open(reply["study"])


def test_stretches_are_added_changed_copied_stored_and_removed():
    added = [stretch("6,000", "2k000m", "25", "12", "Bank"), stretch("100", "900", "5")]
    study = edited(*added, stretch("100", "950", "6", row=0), ("copy", 0))
    expected = (StretchGrade(100, 950, 6), HELPED)
    assert study.shown.stretch_grades == study.alternative(0).stretch_grades == expected
    assert optimisation_problem(study).stretch_grades == expected
    assert store().document_for(study)["format"] == 7
    removed = [("remove-stretch-grade", 0)] * 2
    assert post(added + removed).json["study"] == post().json["study"]
    assert "stretch_grades" not in store().document_for(edited())["alternatives"][0]


def test_each_makes_another_search():
    studies = [edited(), edited(stretch("100", "900", "5")), edited(grades("10"))]
    assert len({DesignJob(store(), study).name for study in studies}) == 3


def test_the_closed_fold_says_what_is_set_in_the_users_units():
    edits = [("units", "us"), stretch("1", "2", "2.5", "1.2"), grades("1.25 1")]
    reply = post(edits, parts=["design-rules", "design-chart"]).json
    study = store().open(reply["study"])
    assert study.shown.stretch_grades[0].ruling_permille == (25, 12)
    assert design_rules(study).sweep_grades_permille == (10, 12.5)
    texts = set(texts_in(reply))
    assert {"Trying 1; 1.25 %. 1 stretch has its own.", "Ruling grade 2.5 / 1.2 %"} <= texts


@pytest.mark.parametrize("text", ["10, 12.5, 15", "15 10 12.5 10", "10; 12,5; 15", "10,12.5,15"])
def test_grades_to_try_are_read_however_they_are_parted(text):
    assert design_rules(edited(grades(text))).sweep_grades_permille == (10, 12.5, 15)
    assert post([grades(text), grades(" ")]).json["study"] == post().json["study"]


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (grades("10 12,5"), "could be a decimal mark"),
        (grades("10, steep"), "Enter a grade from 0.1 to 500"),
        (grades(" ".join(map(str, range(1, 14)))), "at most 12"),
        (stretch("900", "", "25"), "both ends"),
        (stretch("900", "900", "25"), "two different chainages"),
        (stretch("900", "99000", "25"), "off the line"),
        (stretch("0", "900", ""), "Enter a grade"),
        (stretch("0", "900", "25", "-3"), "Enter a grade"),
    ],
)
def test_a_bad_entry_is_refused_and_changes_nothing(edit, message):
    reply = post([edit]).json
    assert message in reply["field_errors"][edit[0]]
    assert reply["study"] == post().json["study"]


def test_stretches_go_with_the_line_to_its_variants(c62):
    line = line_from("chainage_m,elevation_m\n0,0\n10000,50")
    study = study_of(c62, line).with_shown(stretch_grades=(HELPED,))

    def carried(variant):
        shown = variant.study.shown
        return [
            (*each.stretch_m(shown.line), *each.ruling_permille) for each in shown.stretch_grades
        ]

    assert carried(variants.with_reversed(study)) == [(4000, 8000, 12, 25)]
    assert carried(variants.with_trimmed(study, 3000, 9000)) == [(0, 3000, 25, 12)]
    joined = variants.with_joined(study, study.shown)
    assert carried(joined) == [(2000, 6000, 25, 12), (12_000, 16_000, 25, 12)]
    beyond = variants.with_trimmed(study, 6000, 9000)
    assert (carried(beyond), beyond.left_out) == ([], [HELPED])
    assert variants.with_both_kept(study).shown.stretch_grades == (HELPED,)
