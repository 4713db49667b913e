"""The tables that give studies their names and histories, as one transaction sees them."""

import sqlite3
from dataclasses import astuple, dataclass, replace
from datetime import UTC, datetime
from itertools import groupby

from core.errors import InputError
from core.names import clean_name, clean_text
from core.storage.history import NamedStudy, Version
from core.storage.store import QuotaCheck, Store
from core.study.study import Study, VersionId

_TABLES = (
    """CREATE TABLE IF NOT EXISTS studies (
    id TEXT PRIMARY KEY, description TEXT NOT NULL, is_archived INTEGER NOT NULL)""",
    """CREATE TABLE IF NOT EXISTS versions (
    study_id TEXT NOT NULL, number INTEGER NOT NULL, key TEXT NOT NULL, name TEXT NOT NULL,
    contents TEXT NOT NULL, saved_at TEXT NOT NULL, author TEXT NOT NULL, note TEXT NOT NULL,
    made_from INTEGER, is_aside INTEGER NOT NULL, PRIMARY KEY (study_id, number))""",
    # The keys and ids that imported studies had on other servers, and those that they have here.
    "CREATE TABLE IF NOT EXISTS links (elsewhere TEXT PRIMARY KEY, here TEXT NOT NULL)",
)
_SELECT_VERSIONS = (
    "SELECT s.description, s.is_archived, v.* FROM studies s JOIN versions v ON study_id = id"
)


def is_version(store: Store, study: Study, version: Version) -> bool:
    """Whether the study has the same content as the version, whichever version it came from.

    The version may be stored in an older format, and so under another key.
    """
    key = store.key_for(replace(study, version=version.id))
    return key == version.key or key == store.key_for(store.open(version.key))


@dataclass(frozen=True)
class HistoryTables:
    """Call `lock` before writing. Reading creates no table, so it works on a full disk."""

    db: sqlite3.Connection
    store: Store
    check_quota: QuotaCheck

    def lock(self) -> None:
        """Make other writers wait, so that what is read still holds when it is written."""
        # A spill takes an exclusive lock, which would block this thread's own reads of the store.
        self.db.execute("PRAGMA cache_spill = OFF")
        self.db.execute("BEGIN IMMEDIATE")
        for table in _TABLES:
            self.db.execute(table)

    def all(self) -> list[NamedStudy]:
        return self._read("")

    def find(self, study_id: str) -> NamedStudy | None:
        return next(iter(self._read("WHERE id = ?", study_id)), None)

    def get(self, study_id: str) -> NamedStudy:
        if (named := self.find(study_id)) is None:
            raise InputError("This server holds no such study.")
        return named

    def started_at(self, saved_at: str) -> list[NamedStudy]:
        """The histories that share a first version, having forked on different servers."""
        first = "SELECT study_id FROM versions WHERE number = 1 AND saved_at = ?"
        return self._read(f"WHERE id IN ({first})", saved_at)

    def local_link(self, elsewhere: str) -> str | None:
        if not self._has_table("links"):
            return None
        query = "SELECT here FROM links WHERE elsewhere = ?"
        rows = self.db.execute(query, (elsewhere,)).fetchall()
        return rows[0][0] if rows else None

    def add_link(self, elsewhere: str, here: str) -> None:
        """A link keeps the meaning that it was given first."""
        if elsewhere != here:
            self.db.execute("INSERT OR IGNORE INTO links VALUES (?, ?)", (elsewhere, here))

    def add_study(self, study_id: str, description: str) -> None:
        values = study_id, clean_text(description)
        self.db.execute("INSERT INTO studies VALUES (?, ?, 0)", values)

    def set_description(self, study_id: str, description: str) -> None:
        values = clean_text(description), study_id
        self.db.execute("UPDATE studies SET description = ? WHERE id = ?", values)

    def set_archived(self, study_id: str, is_archived: bool) -> None:
        self.db.execute("UPDATE studies SET is_archived = ? WHERE id = ?", (is_archived, study_id))

    def add_version(
        self,
        study: Study,
        version_id: VersionId,
        note: str,
        author: str,
        made_from: int | None = None,
        is_aside: bool = False,
    ) -> Study:
        now = datetime.now(UTC).isoformat()
        version = Version(*version_id, "", "", "", now, author, note, made_from, is_aside)
        return self.insert(study, version)

    def insert(self, study: Study, version: Version) -> Study:
        """The version's key, name and contents are taken from the study."""
        study = replace(study, version=version.id)
        version = replace(
            version,
            key=self.put(study),
            name=study.name,
            contents=f"{', '.join(study.names)} · {study.shown_spec.name}",
            author=clean_author(version.author),
            note=clean_text(version.note),
        )
        self.check_quota(len(repr(version).encode()))
        query = "INSERT INTO versions VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
        self.db.execute(query, astuple(version))
        return study

    def put(self, study: Study) -> str:
        return self.store.put(self.db, study, self.check_quota)

    def _has_table(self, name: str) -> bool:
        query = "SELECT 1 FROM sqlite_master WHERE name = ?"
        return bool(self.db.execute(query, (name,)).fetchall())

    def _read(self, condition: str, *values: str) -> list[NamedStudy]:
        if not self._has_table("versions"):
            return []
        rows = self.db.execute(
            f"{_SELECT_VERSIONS} {condition} ORDER BY id, number", values
        ).fetchall()
        return [
            NamedStudy(
                description, bool(is_archived), tuple(Version(*row[2:]) for row in study_rows)
            )
            for (description, is_archived, _), study_rows in groupby(rows, lambda row: row[:3])
        ]


def clean_author(name: str) -> str:
    return clean_name(name) if name.strip() else ""
