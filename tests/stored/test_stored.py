"""A store and a study file as a release wrote them. Never change these files: add new ones."""

import shutil
from pathlib import Path

import pytest

from core.io.files.source import SourceFile
from core.storage.repository import StudyRepository
from core.storage.store import Store
from core.storage.study_file import read_study_file
from tests.support import RICH, WORKED_EXAMPLE, assert_same_line, line_from

HERE = Path(__file__).parent
STUDY_ID, UNNAMED_KEY = "v6izjdualemuoqtmo2jr", "gu2hl3shqsglpjd3jg5a"
KEYS = ["xx67yccrg5rv3ieybug2", "bjrb72md5zi2af6s7rlc", "mnodfnhfru7vqvcypreu"]


@pytest.fixture
def restored(data_dir):
    data_dir.mkdir()
    shutil.copy(HERE / "1.sqlite", data_dir / "gradeline.sqlite")
    return StudyRepository(Store(data_dir))


@pytest.fixture
def imported(data_dir):
    repository = StudyRepository(Store(data_dir))
    repository.import_file(read_study_file(SourceFile.open(HERE / "1.gradeline")), "1.gradeline")
    return repository


@pytest.mark.parametrize("way", ["restored", "imported"])
def test_the_study_opens_whole_and_can_be_saved_again(way, request):
    repository = request.getfixturevalue(way)
    named = repository.get(STUDY_ID)
    assert (named.description, named.latest.number) == ("Two lines.\n=1+1", 2)
    assert [(v.author, v.note, v.is_aside) for v in named.versions] == [
        ("Planning", "First", False),
        ("", "Own train", False),
        ("", "At the same time", True),
    ]
    first, second, third = (repository.store.open(v.key) for v in named.versions)
    assert (first.name, first.train.id, first.train.load_t) == ("峠 <b>study</b>", "d51", 300)
    assert_same_line(first.alternatives[0].line, line_from(RICH))
    assert first.shown.origin.open_files()[0].content.decode() == WORKED_EXAMPLE
    assert (second.train.name, second.train.mass_t, second.unit_system) == ("Plain", 100, "us")
    assert second.field_test.observations.kind == "towing"
    assert third.operation.reverse
    assert not repository.version_status(second).is_changed
    assert repository.save(second.with_operation(non_stop=True)).version == (STUDY_ID, 4)


def test_every_link_of_the_store_opens(restored):
    assert [restored.store.open(key).version.number for key in KEYS] == [1, 2, 3]
    assert restored.store.open(UNNAMED_KEY).name == "Unnamed link"
    assert [each.is_archived for each in restored.all()] == [True, False]
