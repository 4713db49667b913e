"""Small study files that would take a worker's time or memory, and the largest that are fair."""

import zipfile
from dataclasses import replace
from io import BytesIO

import orjson
import pytest

from core.errors import InputError
from core.storage import limited_reader
from core.storage.reader import key_of
from core.storage.store import Store
from core.storage.study_file import pack_study, read_study_file
from core.study.example import example_study
from tests.support import file_of

INDEX = "gradeline-study.json"
TOO_LARGE = "holds more than a study file may"


def packed(entries):
    content = BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, body in entries.items():
            archive.writestr(name, body)
    return file_of(content.getvalue(), "a.gradeline")


class Tampered:
    """The example's study file, to which documents can be added under their true keys."""

    def __init__(self, folder):
        store = Store(folder)
        key = store.save(example_study())
        with zipfile.ZipFile(BytesIO(pack_study(store, key))) as archive:
            self.entries = {name: archive.read(name) for name in archive.namelist()}
        self.study = orjson.loads(self.entries[f"study/{key}.json"])

    def add(self, kind, body):
        key = key_of(kind, body)
        self.entries[f"{kind}/{key}.json"] = body
        return key

    def read(self):
        self.entries[INDEX] = orjson.dumps(
            {"format": 1, "study": self.add("study", orjson.dumps(self.study))}
        )
        return read_study_file(packed(self.entries))


@pytest.fixture
def tampered(tmp_path):
    return Tampered(tmp_path)


@pytest.fixture
def small_parses_only(monkeypatch):
    parse = orjson.loads

    def guarded(content):
        assert len(content) < 1_000_000, "it was parsed before it was measured"
        return parse(content)

    monkeypatch.setattr(orjson, "loads", guarded)


def test_the_untouched_file_opens(tampered, small_parses_only):
    assert tampered.read().study.names == example_study().names


def test_an_index_that_swells_is_refused_unparsed(small_parses_only):
    with pytest.raises(InputError, match=TOO_LARGE):
        read_study_file(packed({INDEX: b'{"format":1,"x":[' + b"[]," * 4_000_000 + b"[]]}"}))


@pytest.mark.parametrize(
    ("piece", "count"), [(b"0,", 8_100_000), (b"[],", 3_990_000), (b'"",', 4_100_000)]
)
def test_a_line_that_swells_is_refused_unparsed(tampered, small_parses_only, piece, count):
    body = b'{"format":6,"y":[' + b"{}," * 20_000 + b'0],"x":[' + piece * count + b"0]}"
    tampered.study["alternatives"][0]["line"] = tampered.add("line", body)
    with pytest.raises(InputError, match=TOO_LARGE):
        tampered.read()


def test_a_train_counts_each_time_that_it_is_named(tampered):
    tampered.study["own_trains"] = [tampered.study["train"]] * 400_000
    with pytest.raises(InputError, match=TOO_LARGE):
        tampered.read()


def test_a_study_too_large_to_read_is_not_written_and_the_advice_works(tmp_path, monkeypatch):
    store, study = Store(tmp_path), example_study()
    for _ in range(10):
        study = study.with_line(replace(study.shown.line, notes=(str(len(study.ids)),) * 1000))
    monkeypatch.setattr(limited_reader, "MAX_OBJECTS_IN_ALL", 5000)
    with pytest.raises(InputError, match="with fewer alternatives"):
        pack_study(store, store.save(study))
    for each in study.ids[3:]:
        study = study.without_alternative(each)
    assert read_study_file(file_of(pack_study(store, store.save(study)))).study.ids == [0, 1, 2]


def test_an_edit_adds_under_two_kilobytes_to_the_store(tmp_path):
    store, study = Store(tmp_path), example_study()
    store.save(study)
    before = store.path.stat().st_size
    for load_t in range(101, 201):
        store.save(replace(study, single_train=replace(study.train, load_t=load_t)))
    assert (store.path.stat().st_size - before) / 100 < 2000
