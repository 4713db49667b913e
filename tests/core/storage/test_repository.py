from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from core.errors import InputError
from core.storage.repository import StudyRepository
from core.storage.store import Store
from core.study.example import example_study


@pytest.fixture
def repository(data_dir):
    return StudyRepository(Store(data_dir))


def loaded(study, load_t):
    return replace(study, single_train=replace(study.train, load_t=load_t))


def history(repository, study):
    named = repository.get(study.version.study_id)
    return [(repository.store.open(v.key).train.load_t, v.is_aside) for v in named.versions]


def test_each_save_is_a_version_that_says_what_changed(repository):
    first = repository.save(loaded(example_study(), 100), author="  Planning ")
    second = repository.save(loaded(first, 200).with_operation(reverse=True))
    (named,) = repository.all()
    assert history(repository, second) == [(100, False), (200, False)]
    assert [v.author for v in named.versions] == ["Planning", ""]
    assert (named.latest.note, named.latest.made_from) == ("Changed: load, operation", 1)


def test_a_study_knows_where_it_stands(repository):
    assert repository.version_status(example_study()) is None
    first = repository.save(example_study())
    assert not repository.version_status(first).is_changed
    assert repository.version_status(loaded(first, 1)).is_changed
    with pytest.raises(InputError, match="Nothing has changed since version 1"):
        repository.save(first)
    repository.save(loaded(first, 1))
    assert repository.version_status(first).is_behind


def test_of_many_saves_from_one_version_one_is_the_latest_and_all_are_kept(repository, data_dir):
    first = repository.save(loaded(example_study(), 100))

    def save(load_t):
        return StudyRepository(Store(data_dir)).save(loaded(first, load_t))

    with ThreadPoolExecutor(6) as pool:
        saved = list(pool.map(save, range(1, 7)))
    kept = history(repository, first)[1:]
    assert sorted(load_t for load_t, _ in kept) == [1, 2, 3, 4, 5, 6]
    assert [is_aside for _, is_aside in kept] == [False] + [True] * 5
    assert sum(repository.version_status(each).is_behind for each in saved) == 5


def test_a_save_that_is_sent_twice_is_kept_once(repository):
    changed = loaded(repository.save(loaded(example_study(), 100)), 200)
    assert repository.save(changed).version == repository.save(changed).version
    assert history(repository, changed) == [(100, False), (200, False)]


def test_restoring_adds_a_version_and_takes_none_away(repository):
    second = repository.save(loaded(repository.save(loaded(example_study(), 100)), 200))
    restored = repository.restore(second.version.study_id, 1)
    assert restored.version.number == 3
    assert history(repository, restored) == [(100, False), (200, False), (100, False)]
    with pytest.raises(InputError, match="no version 4"):
        repository.restore(second.version.study_id, 4)


def test_a_copy_has_a_history_of_its_own(repository):
    first = repository.create(loaded(example_study(), 100).with_name("Pass"), "Two routes")
    copies = [repository.copy(first.version.study_id) for _ in range(2)]
    repository.save(loaded(copies[0], 300))
    assert [each.name for each in copies] == ["Copy of Pass", "Copy of Pass (2)"]
    assert history(repository, first) == [(100, False)]
    assert {each.description for each in repository.all()} == {"Two routes"}


def test_a_description_is_not_overwritten_unseen(repository):
    study_id = repository.create(example_study().with_name("Pass"), "old").version.study_id
    repository.edit_details(study_id, "Pass", "theirs", old_description="old")
    with pytest.raises(InputError, match="theirs"):
        repository.edit_details(study_id, "Pass", "mine", old_description="old")
    repository.edit_details(study_id, "Tunnel", "old", old_description="old")
    named = repository.get(study_id)
    assert (named.description, [v.name for v in named.versions]) == ("theirs", ["Pass", "Tunnel"])


@pytest.mark.parametrize(
    ("search", "is_found"),
    [("zurich", True), ("板谷", True), ("ﾄﾝﾈﾙ PASS", True), ("", True), ("%", False), ("x", False)],
)
def test_search_ignores_case_accents_and_width(repository, search, is_found):
    study = example_study("mountain").with_name("板谷 pass")
    study = replace(study, alternatives=study.alternatives[:1]).with_alternative_name(0, "A")
    repository.create(study, "Zürich トンネル")
    assert repository.all()[0].matches(search) is is_found


def test_an_archived_study_still_opens(repository):
    study = repository.save(example_study())
    repository.archive(study.version.study_id, True)
    assert repository.all()[0].is_archived
    assert repository.store.open(repository.all()[0].latest.key).name == study.name


def test_a_refused_save_leaves_no_trace(repository):
    def refuse(_):
        raise OverflowError

    with pytest.raises(OverflowError):
        StudyRepository(repository.store, refuse).save(example_study())
    assert repository.all() == []


def test_a_first_save_that_is_sent_twice_is_listed_once(repository):
    for load_t in (100, 100, 200):
        repository.create(loaded(example_study(), load_t), ticket="one dialog")
    assert len(repository.all()) == 2


def test_looking_at_another_line_is_no_change_but_can_be_saved(repository):
    viewed = replace(repository.save(example_study()), shown_id=1, unit_system="us")
    assert not repository.version_status(viewed).is_changed
    repository.save(viewed)
    assert repository.all()[0].latest.note == "Changed: view"


def test_what_cannot_be_printed_is_left_out_of_names_and_notes(repository):
    repository.create(
        example_study().with_name("a\0\u202eb\ufffe 👩\u200d🔧"), "x\x1b\ny", author="\ac"
    )
    (named,) = repository.all()
    assert named.latest.name == "ab 👩\u200d🔧"
    assert (named.description, named.latest.author) == ("x\ny", "c")
    with pytest.raises(InputError, match="A name needs"):
        example_study().with_name("\u200b \u200b")
