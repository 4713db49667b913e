"""Studies, lines, trains and files in SQLite, each under the hash of its content.

Nothing is ever updated, so a key never changes its meaning and anything read may be cached.
"""

import base64
import hashlib
import os
import re
import sqlite3
import zlib
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from functools import lru_cache, partial
from pathlib import Path
from weakref import WeakKeyDictionary

import numpy as np
import orjson
from platformdirs import user_data_path

from core.fieldwork.observations import Observations
from core.limits import MAX_ALTERNATIVES
from core.line.alignment import Alignment
from core.study import documents
from core.study.documents import Document
from core.study.origin import Origin
from core.study.study import Study
from core.train.spec import TrainSpec

KEY_LENGTH = 20  # 100 bits: a link cannot be guessed
_KEY = re.compile(rf"[a-z2-7]{{{KEY_LENGTH}}}")
_SCHEMA = """CREATE TABLE IF NOT EXISTS documents (
    key TEXT PRIMARY KEY, kind TEXT NOT NULL, body BLOB NOT NULL)"""


class StoreError(Exception):
    """The store cannot be read or written."""


class UnknownStudyError(LookupError):
    """The link names nothing that this store can open."""


def data_folder() -> Path:
    return Path(os.environ.get("GRADELINE_DATA_DIR") or user_data_path("gradeline")).expanduser()


class Store:
    """Safe to share between threads and processes: each call has its own connection."""

    def __init__(self, folder: Path) -> None:
        self.path = folder.resolve() / "gradeline.sqlite"
        self._line = lru_cache(2 * MAX_ALTERNATIVES)(self._read_line)
        self._train = lru_cache(64)(self._read_train)
        self._origin = lru_cache(2 * MAX_ALTERNATIVES)(self._read_origin)
        self._keys: WeakKeyDictionary[Alignment | Origin, str] = WeakKeyDictionary()

    def save(self, study: Study, admit: Callable[[int], None] = lambda _: None) -> str:
        """Store the study whole or not at all, and return its key.

        `admit` is told how many bytes are new, if any are, and refuses them by raising.
        """
        with self._connection() as db:
            once = partial(self._put_once, db)
            key = _put(db, "study", documents.study_document(study, once, once, partial(_put, db)))
            if added := db.total_changes:
                newest = "SELECT length(body) AS size FROM documents ORDER BY rowid DESC LIMIT ?"
                admit(db.execute(f"SELECT sum(size) FROM ({newest})", (added,)).fetchone()[0])
            return key

    def key_for(self, study: Study) -> str:
        """The key that `save` would give, without storing anything. Its files must be stored."""

        def key(_: str, document: Document) -> str:
            return _key_of(_encoded(document))

        def line(line: Alignment) -> str:
            if line not in self._keys:
                self._keys[line] = key("line", documents.line_document(line))
            return self._keys[line]

        return key("study", documents.study_document(study, line, self._keys.__getitem__, key))

    def open(self, key: str) -> Study:
        return documents.study_from(
            self._get("study", key), self._line, self._origin, self._train, self._read_observations
        )

    def check(self) -> None:
        """Create the store if need be; raise StoreError if it cannot be used."""
        with self._connection():
            pass

    def _put_once(self, db: sqlite3.Connection, large: Alignment | Origin) -> str:
        key = self._keys.get(large)  # spares hashing it again at every edit
        if key is None or not _has(db, key):
            if isinstance(large, Alignment):
                key = _put(db, "line", documents.line_document(large))
            else:
                files = [_put_file(db, file.content) for file in large.open_files()]
                key = _put(db, "origin", documents.origin_document(large, files))
            self._keys[large] = key
        return key

    def _read_line(self, key: str) -> Alignment:
        line = documents.line_from(self._get("line", key))
        self._keys[line] = key
        return line

    def _read_origin(self, key: str) -> Origin:
        origin = documents.origin_from(
            self._get("origin", key), lambda file: zlib.decompress(self._body("file", file))
        )
        self._keys[origin] = key
        return origin

    def _read_train(self, key: str) -> TrainSpec:
        return TrainSpec.model_validate(self._get("train", key))

    def _read_observations(self, key: str) -> Observations:
        return documents.observations_from(self._get("observations", key))

    def _get(self, kind: str, key: str) -> Document:
        document: Document = orjson.loads(self._body(kind, key))
        if document["format"] > documents.FORMAT:
            raise UnknownStudyError("This study was saved by a newer version of Gradeline.")
        return document

    def _body(self, kind: str, key: str) -> bytes:
        if not _KEY.fullmatch(key):
            raise UnknownStudyError("This link is incomplete or damaged.")
        with self._connection() as db:
            query = "SELECT body FROM documents WHERE key = ? AND kind = ?"
            row = db.execute(query, (key, kind)).fetchone()
        if row is None:
            raise UnknownStudyError("This server holds no study with this link.")
        body: bytes = row[0]
        return body

    @contextmanager
    def _connection(self) -> Iterator[sqlite3.Connection]:
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with closing(sqlite3.connect(self.path, timeout=20)) as db, db:
                db.execute(_SCHEMA)
                yield db
        except (OSError, sqlite3.Error) as error:
            raise StoreError(f"The store at {self.path} cannot be used: {error}.") from error


def _has(db: sqlite3.Connection, key: str) -> bool:
    return bool(db.execute("SELECT 1 FROM documents WHERE key = ?", (key,)).fetchall())


def _put(db: sqlite3.Connection, kind: str, document: Document) -> str:
    body = _encoded(document)
    return _insert(db, kind, _key_of(body), lambda: body)


def _encoded(document: Document) -> bytes:
    return orjson.dumps(document, default=np.ascontiguousarray, option=orjson.OPT_SERIALIZE_NUMPY)


def _put_file(db: sqlite3.Connection, content: bytes) -> str:
    """Its key has a prefix, or a file that equals some document would be taken for that."""
    return _insert(db, "file", _key_of(b"file", content), lambda: zlib.compress(content, 1))


def _key_of(*parts: bytes) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(part)
    return base64.b32encode(digest.digest()).decode().lower()[:KEY_LENGTH]


def _insert(db: sqlite3.Connection, kind: str, key: str, body: Callable[[], bytes]) -> str:
    if not _has(db, key):  # looking first takes no write lock
        db.execute("INSERT OR IGNORE INTO documents VALUES (?, ?, ?)", (key, kind, body()))
    return key
