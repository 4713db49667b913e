from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from core.errors import InputError
from core.storage.repository import StudyRepository
from core.storage.store import Store
from core.study.example import example_study


@pytest.fixture
def register(data_dir):
    return StudyRepository(Store(data_dir))


def loaded(study, load_t):
    return replace(study, train=replace(study.train, load_t=load_t))


def history(register, study):
    named = register.get(study.version.study_id)
    return [(register.store.open(v.key).train.load_t, v.is_aside) for v in named.versions]


def test_each_save_is_a_version_that_says_what_changed(register):
    first = register.save(loaded(example_study(), 100), author="  Planning ")
    second = register.save(loaded(first, 200).with_operation(reverse=True))
    (named,) = register.all()
    assert history(register, second) == [(100, False), (200, False)]
    assert [v.author for v in named.versions] == ["Planning", ""]
    assert (named.latest.note, named.latest.made_from) == ("Changed: load, operation", 1)


def test_a_study_knows_where_it_stands(register):
    assert register.version_status(example_study()) is None
    first = register.save(example_study())
    assert not register.version_status(first).is_changed
    assert register.version_status(loaded(first, 1)).is_changed
    with pytest.raises(InputError, match="Nothing has changed since version 1"):
        register.save(first)
    register.save(loaded(first, 1))
    assert register.version_status(first).is_behind


def test_of_many_saves_from_one_version_one_is_the_latest_and_all_are_kept(register, data_dir):
    first = register.save(loaded(example_study(), 100))

    def save(load_t):
        return StudyRepository(Store(data_dir)).save(loaded(first, load_t))

    with ThreadPoolExecutor(6) as pool:
        saved = list(pool.map(save, range(1, 7)))
    kept = history(register, first)[1:]
    assert sorted(load_t for load_t, _ in kept) == [1, 2, 3, 4, 5, 6]
    assert [is_aside for _, is_aside in kept] == [False] + [True] * 5
    assert sum(register.version_status(each).is_behind for each in saved) == 5


def test_a_save_that_is_sent_twice_is_kept_once(register):
    changed = loaded(register.save(loaded(example_study(), 100)), 200)
    assert register.save(changed).version == register.save(changed).version
    assert history(register, changed) == [(100, False), (200, False)]


def test_restoring_adds_a_version_and_takes_none_away(register):
    second = register.save(loaded(register.save(loaded(example_study(), 100)), 200))
    restored = register.restore(second.version.study_id, 1)
    assert restored.version.number == 3
    assert history(register, restored) == [(100, False), (200, False), (100, False)]
    with pytest.raises(InputError, match="no version 4"):
        register.restore(second.version.study_id, 4)


def test_a_copy_has_a_history_of_its_own(register):
    first = register.create(loaded(example_study(), 100).with_name("Pass"), "Two routes")
    copies = [register.copy(first.version.study_id) for _ in range(2)]
    register.save(loaded(copies[0], 300))
    assert [each.name for each in copies] == ["Copy of Pass", "Copy of Pass (2)"]
    assert history(register, first) == [(100, False)]
    assert {each.description for each in register.all()} == {"Two routes"}


def test_a_description_is_not_overwritten_unseen(register):
    study_id = register.create(example_study().with_name("Pass"), "old").version.study_id
    register.edit_details(study_id, "Pass", "theirs", old_description="old")
    with pytest.raises(InputError, match="theirs"):
        register.edit_details(study_id, "Pass", "mine", old_description="old")
    register.edit_details(study_id, "Tunnel", "old", old_description="old")
    named = register.get(study_id)
    assert (named.description, [v.name for v in named.versions]) == ("theirs", ["Pass", "Tunnel"])


@pytest.mark.parametrize(
    ("search", "is_found"),
    [("zurich", True), ("板谷", True), ("ﾄﾝﾈﾙ PASS", True), ("", True), ("%", False), ("x", False)],
)
def test_search_ignores_case_accents_and_width(register, search, is_found):
    study = example_study("mountain").with_name("板谷 pass")
    study = replace(study, alternatives=study.alternatives[:1]).with_alternative_name(0, "A")
    register.create(study, "Zürich トンネル")
    assert register.all()[0].matches(search) is is_found


def test_an_archived_study_still_opens(register):
    study = register.save(example_study())
    register.archive(study.version.study_id, True)
    assert register.all()[0].is_archived
    assert register.store.open(register.all()[0].latest.key).name == study.name


def test_a_refused_save_leaves_no_trace(register):
    def refuse(_):
        raise OverflowError

    with pytest.raises(OverflowError):
        StudyRepository(register.store, refuse).save(example_study())
    assert register.all() == []


def test_a_first_save_that_is_sent_twice_is_listed_once(register):
    for load_t in (100, 100, 200):
        register.create(loaded(example_study(), load_t), ticket="one dialog")
    assert len(register.all()) == 2


def test_looking_at_another_line_is_no_change_but_can_be_saved(register):
    viewed = replace(register.save(example_study()), shown_id=1, unit_system="us")
    assert not register.version_status(viewed).is_changed
    register.save(viewed)
    assert register.all()[0].latest.note == "Changed: view"


def test_what_cannot_be_printed_is_left_out_of_names_and_notes(register):
    register.create(
        example_study().with_name("a\0\u202eb\ufffe 👩\u200d🔧"), "x\x1b\ny", author="\ac"
    )
    (named,) = register.all()
    assert named.latest.name == "ab 👩\u200d🔧"
    assert (named.description, named.latest.author) == ("x\ny", "c")
    with pytest.raises(InputError, match="A name needs"):
        example_study().with_name("\u200b \u200b")
