import zipfile
from dataclasses import replace
from io import BytesIO

import orjson
import pytest
from hypothesis import given, settings

from core.errors import InputError
from core.storage.reader import key_of
from core.storage.repository import StudyRepository
from core.storage.store import Store
from core.storage.study_file import StudyFile, is_study_file, pack_study, read_study_file
from core.storage.validation import check_study
from core.study.example import example_names, example_study
from core.study.importing import read_files, with_draft
from tests.support import RICH, assert_same_line, file_of, plain_train, random_lines


@pytest.fixture
def here(tmp_path):
    return StudyRepository(Store(tmp_path / "here"))


@pytest.fixture
def there(tmp_path):
    return StudyRepository(Store(tmp_path / "there"))


@pytest.fixture(scope="module")
def study():
    own = example_study().with_own_train(plain_train().spec)
    own = replace(own, field_test=own.shown_test)
    return with_draft(own, read_files([file_of(RICH, "rich.csv")]))


def carried(here, there, study):
    named = here.get(study.version.study_id)
    file = file_of(pack_study(here.store, named.latest.key, named), "sent.zip")
    assert is_study_file(file)
    return there.import_file(read_study_file(file), file.name).study


def test_a_study_arrives_whole_with_its_history_and_its_links(here, there, study):
    second = here.save(
        here.create(study, "Why", author="Survey").with_operation(reverse=True), "Back"
    )
    arrived = carried(here, there, second)
    assert there.all() == here.all()
    assert arrived.train.spec == plain_train().spec
    assert_same_line(arrived.shown.line, study.shown.line)
    assert arrived.shown.origin.open_files()[0].content == RICH.encode()


def test_a_history_that_comes_back_longer_is_joined_and_one_that_differs_is_not(here, there, study):
    first = here.save(study)
    second = there.save(carried(here, there, first).with_operation(reverse=True))
    carried(there, here, second)
    assert [len(each.versions) for each in here.all()] == [2]
    here.save(second.with_operation(non_stop=True))
    theirs = there.save(second.with_name("Theirs"))
    for _ in range(2):
        carried(there, here, theirs)
        assert [len(each.versions) for each in here.all()] == [3, 3]
    assert here.open(there.store.key_for(theirs))[1].name == "Theirs"


def test_an_older_file_opens_the_latest_here_and_tells_of_another_description(here, study):
    first = here.create(study, "Old")
    named = here.get(first.version.study_id)
    here.edit_details(named.id, "Renamed", "New", "Old")
    imported = here.import_file(StudyFile(first, named.latest.key, named, [first], "", []), "old")
    assert (imported.study.name, *imported[1:3]) == ("Renamed", "known", "Old")


def test_a_file_without_a_history_is_listed_once(here, there, study):
    file = file_of(pack_study(here.store, here.store.save(study)), "a.gradeline")
    for _ in range(2):
        there.import_file(read_study_file(file), file.name)
    assert [each.latest.note for each in there.all()] == ["Imported from a.gradeline"]


@pytest.mark.parametrize("name", [n for group in example_names().values() for n in group])
def test_every_example_is_taken(here, name):
    key = here.store.save(example_study(name))
    assert here.store.key_for(read_study_file(file_of(pack_study(here.store, key))).study) == key


@settings(max_examples=20)
@given(random_lines())
def test_any_line_is_sound_either_way_round(line):
    sound = set()
    check_study(example_study().with_line(line).with_line(line.facing(True)), sound)
    assert line in sound


def rewritten(content, kind, change):
    """With every document of a kind changed, and the keys that lead to it made to match."""
    with zipfile.ZipFile(BytesIO(content)) as packed:
        entries = {name: packed.read(name) for name in packed.namelist()}
    for own in dict.fromkeys((kind, "study")):
        for name in [name for name in entries if name.startswith(f"{own}/")]:
            document = orjson.loads(entries.pop(name))
            body = orjson.dumps(document | change(document) if own == kind else document)
            old, new = name.split("/")[1][:-5], key_of(own, body)
            entries = {n: each.replace(old.encode(), new.encode()) for n, each in entries.items()}
            entries[name.replace(old, new)] = body
    made = BytesIO()
    with zipfile.ZipFile(made, "w") as packed:
        for name, body in entries.items():
            packed.writestr(name, body)
    return made.getvalue()


@pytest.mark.parametrize(
    ("kind", "change"),
    [
        ("study", lambda d: {"name": ["a"]}),
        ("study", lambda d: {"shown_id": 77}),
        ("study", lambda d: {"units": "furlongs"}),
        ("study", lambda d: {"load_t": -1}),
        ("study", lambda d: {"alternatives": []}),
        ("line", lambda d: {"height_m": d["height_m"][1:]}),
        ("line", lambda d: {"at_m": d["at_m"][::-1]}),
        ("line", lambda d: {"name": 5}),
    ],
)
def test_a_file_that_gradeline_could_not_have_made_is_refused(here, kind, change):
    content = pack_study(here.store, here.store.save(example_study()))
    assert read_study_file(file_of(rewritten(content, kind, lambda _: {}))).study.ids == [0, 1]
    with pytest.raises(InputError, match=r"a\.gradeline.*damaged"):
        read_study_file(file_of(rewritten(content, kind, change), "a.gradeline"))


def test_a_file_that_is_cut_short_or_from_a_later_release_says_so(here):
    content = pack_study(here.store, here.store.save(example_study()))
    with pytest.raises(InputError, match="damaged"):
        read_study_file(file_of(content[:-200]))
    with pytest.raises(InputError, match="newer version"):
        read_study_file(file_of(rewritten(content, "study", lambda _: {"format": 99})))
