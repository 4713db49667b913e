"""Studies, lines, trains, terrain and files in SQLite. No document is ever changed or deleted."""

import os
import sqlite3
import zlib
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from weakref import WeakSet

import numpy as np
import orjson

from core.errors import GradelineError
from core.line.alignment import Alignment
from core.storage import documents, line_documents
from core.storage.documents import LargePart
from core.storage.line_documents import Document
from core.storage.reader import DocumentReader, key_of
from core.storage.route_documents import search_document
from core.storage.terrain_documents import terrain_document
from core.study.route_search import RouteSearch
from core.study.study import Study
from core.terrain.model import Terrain

PROBE_BYTES = 100_000  # about what an edited line takes
_BLOCKS_AT_ONCE = 100  # so that large terrain never keeps other users waiting for long

QuotaCheck = Callable[[int], None]  # takes the number of new bytes, and raises to refuse them

_SCHEMA = """CREATE TABLE IF NOT EXISTS documents (
    key TEXT PRIMARY KEY, kind TEXT NOT NULL, body BLOB NOT NULL)"""
# Levels of zlib. Every edit adds a study, and as plain JSON each would fill a whole SQLite page.
_COMPRESSION = {"file": 1, "study": 6, "terrain": 6, "search": 6}


class StoreError(GradelineError):
    """The store cannot be read or written."""


def no_quota(_: int) -> None:
    pass


class Store(DocumentReader):
    """Safe to share between threads and processes: each call has its own connection."""

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self.path = folder.resolve() / "gradeline.sqlite"
        self._kept_terrains: WeakSet[Terrain] = WeakSet()

    def save(self, study: Study, check_quota: QuotaCheck = no_quota) -> str:
        """Store the study whole or not at all, and return its key."""
        if study.terrain and not self._is_kept(study.terrain):
            self._keep_blocks(study.terrain, check_quota)
        with self.transaction() as db:
            return self.put(db, study, check_quota)

    def put(self, db: sqlite3.Connection, study: Study, check_quota: QuotaCheck) -> str:
        """Store the study within the caller's transaction."""
        before = db.total_changes
        terrain = study.terrain
        if terrain and not (self._is_kept(terrain) and _has(db, self._keys.get(terrain, ""))):
            for key in _missing(db, terrain.block_keys):
                if content := terrain.blocks.find(key):
                    _insert(db, "block", content)
        large = partial(self._put_large, db)
        document = documents.study_document(study, large, large, partial(_put, db), large, large)
        key = _put(db, "study", document)
        if added := db.total_changes - before:
            newest = "SELECT length(body) AS size FROM documents ORDER BY rowid DESC LIMIT ?"
            check_quota(db.execute(f"SELECT sum(size) FROM ({newest})", (added,)).fetchone()[0])
        return key

    def document_for(self, study: Study) -> Document:
        """What `save` would store, without storing anything."""

        def large_key(part: LargePart) -> str:
            if part not in self._keys:
                kind, document = _large_document(part, partial(key_of, "file"), large_key)
                self._keys[part] = _key_for(kind, document)
            return self._keys[part]

        return documents.study_document(study, large_key, large_key, _key_for, large_key, large_key)

    def key_for(self, study: Study) -> str:
        return _key_for("study", self.document_for(study))

    def is_cut(self, terrain: Terrain) -> bool:
        """Whether it came in a study file that left out blocks which are still missing."""
        with self.transaction() as db:
            missing = _missing(db, terrain.block_keys)
        return any(terrain.blocks.find(key) is None for key in missing)

    def check(self) -> None:
        """Create the store if need be; raise StoreError if it cannot be used."""
        with self.transaction():
            if not all(os.access(each, os.W_OK) for each in (self.path, self.path.parent)):
                raise PermissionError("it or its folder is read-only for this user")

    def check_room(self) -> None:
        """Raise StoreError unless the store can grow. It is left as it was."""
        self.check()
        with self.transaction() as db:
            db.execute("PRAGMA busy_timeout = 1000")
            db.execute("PRAGMA cache_size = 1")  # so that the probe goes to the disk at once
            try:
                db.execute("INSERT INTO documents VALUES ('', '', zeroblob(?))", (PROBE_BYTES,))
            except sqlite3.OperationalError as error:
                if (
                    error.sqlite_errorname != "SQLITE_BUSY"
                ):  # busy only means that a save is under way
                    raise
            db.rollback()

    @contextmanager
    def transaction(self) -> Iterator[sqlite3.Connection]:
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with closing(sqlite3.connect(self.path, timeout=20)) as db, db:
                db.execute(_SCHEMA)
                yield db
        except (OSError, sqlite3.Error) as error:
            raise StoreError(f"The store at {self.path} cannot be used: {error}.") from error

    def _is_kept(self, terrain: Terrain) -> bool:
        return terrain.blocks is self._blocks or terrain in self._kept_terrains

    def _keep_blocks(self, terrain: Terrain, check_quota: QuotaCheck) -> None:
        """Blocks that no study names do no harm, so these are stored ahead of theirs."""
        with self.transaction() as db:
            missing = _missing(db, terrain.block_keys)
        for first in range(0, len(missing), _BLOCKS_AT_ONCE):
            found = map(terrain.blocks.find, missing[first : first + _BLOCKS_AT_ONCE])
            contents = [content for content in found if content]
            check_quota(sum(map(len, contents)))
            with self.transaction() as db:
                for content in contents:
                    _insert(db, "block", content)
        self._kept_terrains.add(terrain)

    def _put_large(self, db: sqlite3.Connection, part: LargePart) -> str:
        key = self._keys.get(part)  # spares hashing it again at every edit
        if key is None or not _has(db, key):
            put_file, put_line = partial(_insert, db, "file"), partial(self._put_large, db)
            key = _put(db, *_large_document(part, put_file, put_line))
            self._keys[part] = key
        return key

    def _find(self, kind: str, key: str) -> bytes | None:
        with self.transaction() as db:
            query = "SELECT CAST(body AS BLOB) FROM documents WHERE key = ? AND kind = ?"
            row = db.execute(query, (key, kind)).fetchone()
        if row is None:
            return None
        body: bytes = row[0]
        try:
            return body if kind == "block" or body.startswith(b"{") else zlib.decompress(body)
        except zlib.error:
            return None


def _large_document(
    part: LargePart, file_key: Callable[[bytes], str], line_key: Callable[[Alignment], str]
) -> tuple[str, Document]:
    if isinstance(part, Alignment):
        return "line", line_documents.line_document(part)
    if isinstance(part, Terrain):
        return "terrain", terrain_document(part)
    if isinstance(part, RouteSearch):
        return "search", search_document(part, line_key)
    file_keys = [file_key(each.content) for each in part.open_files()]
    return "origin", line_documents.origin_document(part, file_keys)


def _has(db: sqlite3.Connection, key: str) -> bool:
    return bool(db.execute("SELECT 1 FROM documents WHERE key = ?", (key,)).fetchall())


def _missing(db: sqlite3.Connection, keys: list[str]) -> list[str]:
    return [key for key in keys if not _has(db, key)]


def encode(document: Document) -> bytes:
    return orjson.dumps(document, default=np.ascontiguousarray, option=orjson.OPT_SERIALIZE_NUMPY)


def _key_for(kind: str, document: Document) -> str:
    return key_of(kind, encode(document))


def _put(db: sqlite3.Connection, kind: str, document: Document) -> str:
    return _insert(db, kind, encode(document))


def _insert(db: sqlite3.Connection, kind: str, content: bytes) -> str:
    if not _has(db, key := key_of(kind, content)):  # looking first takes no write lock
        body = zlib.compress(content, _COMPRESSION[kind]) if kind in _COMPRESSION else content
        db.execute("INSERT OR IGNORE INTO documents VALUES (?, ?, ?)", (key, kind, body))
    return key
