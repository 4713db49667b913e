"""What an option builds, and its helpers, go with the line tools. The line is from km 1 to km 6."""

from dataclasses import replace

import pytest

from core.design.capital import KeptStretch, OwnItem, Scheme
from core.services.service import SINGLE_TRAIN, Service, Variant
from core.settings.helpers import HelperStretch
from core.settings.operation import Operation
from core.study import variants
from core.study.study import Study
from tests.support import line_from, plain_train

DEPOT = OwnItem(name="Depot", cost=2e6)
KEPT = KeptStretch(from_m=1000, to_m=3000)
BANK = HelperStretch(from_m=3000, to_m=5000, engines=2)


@pytest.fixture
def study():
    line = line_from("chainage_m,elevation_m\n1000,100\n3000,120\n6000,150")
    bare = Study("Study", (), plain_train(), Operation()).with_line(line)
    own = Variant(service=SINGLE_TRAIN, locomotives=2, helpers=(BANK,))
    return bare.with_shown(scheme=Scheme((KEPT,), (DEPOT,)), variants=(own,), typed_cost=5e6)


def kept_m(study):
    return [(each.from_m, each.to_m) for each in study.shown.scheme.kept]


def helped_m(study):
    return [each.ends_m for each in study.operation.helpers]


def test_a_reversed_line_is_built_alike_and_helped_the_other_way(study):
    made, left_out = variants.with_reversed(study)
    bank = HelperStretch(from_m=1000, to_m=3000, engines=2, direction="return")
    assert made.shown.variants == (Variant(service=SINGLE_TRAIN, locomotives=2, helpers=(bank,)),)
    assert (kept_m(made), made.shown.scheme.items) == ([(3000, 5000)], (DEPOT,))
    assert (made.shown.typed_cost, left_out) == (5e6, [])


def test_a_trimmed_line_has_the_parts_that_lie_on_it(study):
    made, left_out = variants.with_trimmed(study, 2500, 5000)
    assert (kept_m(made), helped_m(made), left_out) == ([], [(3500, 5000)], [KEPT])
    made, left_out = variants.with_trimmed(study, 0, 1500)
    assert (kept_m(made), helped_m(made), left_out) == ([(1000, 2500)], [], [BANK])
    assert (made.train.locomotives, made.shown.typed_cost) == (2, None)


def test_a_joined_line_has_those_of_both(study):
    made, left_out = variants.with_joined(study, study.shown)
    assert kept_m(made) == [(1000, 3000), (6000, 8000)]
    assert helped_m(made) == [(3000, 5000), (8000, 10000)]
    assert (made.shown.scheme.items, left_out) == ((DEPOT, DEPOT), [])


def test_a_stretch_that_is_evened_out_is_new_line_but_is_still_helped(study):
    made, _ = variants.with_even_stretch(study, 1000, 3000, None)
    assert (kept_m(made), helped_m(made)) == ([(1000, 2000)], [(3000, 5000)])


def test_those_beyond_a_longer_stretch_move_on(study):
    made, _ = variants.with_even_stretch(study, 500, 1000, 800)
    # The new stretch ends at km 2.3, where the chainage goes back to km 2.0.
    assert (kept_m(made), helped_m(made)) == ([(1000, 1500), (2300, 3000)], [(3000, 5000)])
    assert [made.shown.line.distance_m(m) for m in kept_m(made)[1]] == [1300, 2300]


def test_a_part_that_ends_where_the_chainage_comes_twice_is_said_to_be_left_out(study):
    made, left_out = variants.with_even_stretch(study, 500, 1000, 2000)
    assert (kept_m(made), left_out) == ([(1000, 1500)], [KEPT, BANK])


def test_a_stretch_from_a_like_option_does_not_double_the_helpers(study):
    made, _ = variants.with_stretch_of(study, 1500, 3000, study.shown, is_whole=False)
    assert (made.shown.variants, made.shown.scheme) == (study.shown.variants, study.shown.scheme)


def test_keeping_both_keeps_them_on_both(study):
    made = variants.with_both_kept(study.with_edit(0, study.shown.line))
    assert (made.shown.variants, made.shown.scheme) == (study.shown.variants, study.shown.scheme)


def test_helpers_that_all_options_share_become_its_own_only_if_they_move(study):
    ore = Service(name="Ore", train=study.train.spec, trains_a_day=1, helpers=(BANK,))
    found = ore.changed(name="Coal", helpers="needed")
    listed = replace(study.with_shown(variants=()), services=(ore, found))
    assert variants.with_trimmed(listed, 1000, 5000).study.shown.variants == ()
    made, _ = variants.with_reversed(listed)
    assert [each.service for each in made.shown.variants] == ["Ore"]
    assert (helped_m(made), made.services) == ([(1000, 3000)], listed.services)
