from dataclasses import replace

import pytest

import core
from core import InputError
from core.settings.operation import Operation
from core.study.example import example_study
from core.train.catalogue import catalogue_spec
from tests.support import WORKED_EXAMPLE, even_line, line_from


def names(study):
    return [each.name for each in study.alternatives]


def test_added_lines_get_distinct_names_and_are_shown():
    study = example_study().with_line(even_line(900)).with_line(even_line(800)).with_copy(0)
    assert names(study)[2:] == ["line", "line (2)", "Copy of Present line"]
    assert study.shown.line is study.alternative(0).line


def test_removing_keeps_the_others_ids_and_moves_what_pointed_at_it():
    study = example_study().with_copy(0).without_alternative(0)
    assert [each.id for each in study.alternatives] == [1, 2]
    assert (study.shown_id, study.baseline_id) == (2, 1)
    assert study.comparison().baseline.name == "Improved line"


def test_a_study_has_one_to_twelve_alternatives():
    study = example_study()
    with pytest.raises(InputError, match="needs one alternative"):
        study.without_alternative(0).without_alternative(1)
    for _ in range(10):
        study = study.with_copy(0)
    with pytest.raises(InputError, match="at most 12"):
        study.with_copy(0)


def test_renaming():
    assert names(example_study().with_alternative_name(1, "  新線  A ")) == [
        "Present line",
        "新線 A",
    ]
    for name in (" ", "x" * 81, "Present line"):
        with pytest.raises(InputError):
            example_study().with_alternative_name(1, name)


def test_a_new_engine_keeps_the_load_only_if_it_is_of_the_same_kind():
    assert example_study().with_train(catalogue_spec("ef58")).train.load_t == 250
    assert example_study().with_train(catalogue_spec("d51")).train.load_t == 1000


def test_a_station_that_is_run_through_is_no_stop_in_run_or_diagram():
    study = replace(example_study(), common_operation=Operation(passed=("Akaiwa", "Osawa")))
    assert [call.station for call in study.run().timetable if not call.stops] == ["Akaiwa", "Osawa"]
    assert study.equivalent().outbound.legs.length_m.size == 6


def test_differences_are_taken_from_the_baseline(c62):
    lines = [line_from(WORKED_EXAMPLE), even_line(10_000), even_line(9000, 30)]
    comparison = core.compare(lines, c62, baseline=1)
    hilly, level, stalled = (comparison.differences(entry) for entry in comparison.entries)
    assert hilly["equivalent_length_km"] == pytest.approx((22.132 + 21.889) / 2 - 13.183, rel=1e-3)
    assert level["running_time_s"] == 0
    assert (stalled["running_time_s"], stalled["length_m"]) == (None, -1000)
