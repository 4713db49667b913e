"""The heights to keep go with the line tools. The line climbs 10 m a km, from 100 m at km 1."""

from dataclasses import replace

import pytest

from core.design.rules import HeightBound
from core.line.editing import apply_changes
from core.settings.operation import Operation
from core.study import variants
from core.study.costing import optimisation_problem
from core.study.importing import origin_in_review, read_files, with_draft
from core.study.study import Study
from tests.support import file_of, plain_train

ROAD = HeightBound(2000, 2000, 110, 110, "Road")
RIVER = HeightBound(3000, 4000, 118, None, "River")


@pytest.fixture
def study():
    file = file_of("chainage_m,elevation_m,ground_m\n1000,100,100\n3000,120,120\n6000,150,150")
    read = with_draft(Study("Study", (), plain_train(), Operation()), read_files([file]))
    return read.with_shown(bounds=(ROAD, RIVER), typed_cost=5e6)


def raised(study):
    return study.with_edit(0, apply_changes(study.shown.line, "points", {1: {"height_m": 124}}))


def at(bound, from_m, to_m):
    return replace(bound, from_m=from_m, to_m=to_m)


def test_keeping_both_keeps_the_heights_and_so_the_breach(study):
    both = variants.with_both_kept(raised(study))
    assert [(each.bounds, each.typed_cost) for each in both.alternatives] == [
        ((ROAD, RIVER), 5e6)
    ] * 2
    assert optimisation_problem(both).faults()
    assert [each.current_origin for each in both.alternatives] == [study.shown.origin, None]


def test_a_line_that_is_restored_can_be_read_in_another_way_again(study):
    assert origin_in_review(raised(study)) is None
    assert raised(study).with_edits_undone() == study
    assert origin_in_review(raised(study).with_edits_accepted()) is None
    assert origin_in_review(raised(study).with_copy(0)) is None


def test_a_reversed_line_has_them_at_its_own_chainage(study):
    made, left_out = variants.with_reversed(study)
    assert (made.shown.bounds, left_out) == ((at(RIVER, 2000, 3000), at(ROAD, 4000, 4000)), [])


def test_a_trimmed_line_has_the_part_of_each_that_lies_on_it(study):
    made, left_out = variants.with_trimmed(study, 2500, 5000)
    assert (made.shown.bounds, left_out) == ((at(RIVER, 3500, 4000),), [ROAD])
    assert made.alternative(0).bounds == (ROAD, RIVER)


def test_those_of_a_joined_line_are_lifted_with_it(study):
    made, left_out = variants.with_joined(study, study.shown)
    lifted = HeightBound(7000, 7000, 160, 160, "Road"), HeightBound(8000, 9000, 168, None, "River")
    assert (made.shown.bounds, left_out) == ((ROAD, RIVER, *lifted), [])


def test_a_regraded_stretch_keeps_its_heights_and_a_new_route_does_not(study):
    assert variants.with_even_stretch(study, 500, 1500, None).study.shown.bounds == (ROAD, RIVER)
    made, left_out = variants.with_even_stretch(study, 500, 1500, 800)
    assert (made.shown.bounds, left_out) == ((RIVER,), [ROAD])
    assert RIVER.stretch_m(made.shown.line) == (1800, 2800)


def test_a_height_whose_chainage_comes_twice_is_left_out_and_not_misplaced(study):
    made, left_out = variants.with_even_stretch(study, 1200, 1500, 1500)
    assert (made.shown.bounds, left_out) == ((ROAD,), [RIVER])


def test_a_stretch_of_another_line_brings_its_own(study):
    weir = HeightBound(5000, 5000, None, 141, "Weir")
    two = replace(study.with_copy(0).with_shown(bounds=(RIVER, weir)), shown_id=0)
    made, left_out = variants.with_stretch_of(two, 1500, 4500, two.alternative(1), is_whole=False)
    assert (made.shown.bounds, left_out) == ((ROAD, RIVER, weir), [])
