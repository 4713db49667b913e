"""The named studies and their histories, in two more tables of the store.

A history only grows. A version that was made from anything but the latest is kept aside: nothing
of it is lost, and it hides nobody's work until someone restores it.
"""

import secrets
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import astuple, dataclass, replace
from datetime import UTC, datetime
from itertools import groupby
from typing import Literal, NamedTuple

from core.errors import InputError, quoted
from core.limits import MAX_TEXT_LENGTH
from core.names import checked_name, checked_text, unused_name
from core.study.changes import changes_between, viewed_as
from core.study.history import Named, Standing, Version
from core.study.shelf import key_of
from core.study.store import Admit, Store, admit_all
from core.study.study import Study, VersionId

_TABLES = (
    """CREATE TABLE IF NOT EXISTS studies (
    id TEXT PRIMARY KEY, description TEXT NOT NULL, is_archived INTEGER NOT NULL)""",
    """CREATE TABLE IF NOT EXISTS versions (
    study_id TEXT NOT NULL, number INTEGER NOT NULL, key TEXT NOT NULL, name TEXT NOT NULL,
    contents TEXT NOT NULL, saved_at TEXT NOT NULL, author TEXT NOT NULL, note TEXT NOT NULL,
    made_from INTEGER, is_aside INTEGER NOT NULL, PRIMARY KEY (study_id, number))""",
)
_FORKED = "Imported, with other versions than the study here."
_ALL = "SELECT s.description, s.is_archived, v.* FROM studies s JOIN versions v ON study_id = id"


class Imported(NamedTuple):
    study: Study  # its latest version
    how: Literal["new", "known", "extended", "forked"]
    unused_description: str = ""  # the file's, where the study here has another


@dataclass(frozen=True)
class Register:
    """Whatever adds a version gives back the study as it was stored, which knows that version."""

    store: Store
    admit: Admit = admit_all

    def all(self) -> list[Named]:
        """The last to be saved comes first."""
        with self.store.transaction() as db:
            return sorted(_read(db), key=lambda each: each.versions[-1].saved_at)[::-1]

    def find(self, study_id: str) -> Named | None:
        with self.store.transaction() as db:
            return next(iter(_read(db, study_id)), None)

    def named(self, study_id: str) -> Named:
        if (named := self.find(study_id)) is None:
            raise InputError("This server holds no such study.")
        return named

    def standing(self, study: Study) -> Standing | None:
        named = study.version and self.find(study.version.study_id)
        if not named or not study.version or study.version.number > len(named.versions):
            return None
        version = named.version(study.version.number)
        if self._is(study, version):
            return Standing(named, version, False)
        is_same = self._is(viewed_as(study, self.store.open(version.key)), version)
        return Standing(named, version, not is_same, is_same)

    def create(
        self,
        study: Study,
        description: str = "",
        note: str = "",
        author: str = "",
        ticket: str = "",
    ) -> Study:
        """A ticket that comes again, after a reply was lost, does not list the study twice."""
        with self._writing() as db:
            study_id = key_of("", ticket.encode()) if ticket else new_id()
            for named in _read(db, study_id):
                if self._is(study, named.versions[0]):
                    return self.store.open(named.versions[0].key)
                study_id = new_id()
            _add_study(db, study_id, description)
            return self._add(db, study, VersionId(study_id, 1), note, author)

    def save(self, study: Study, note: str = "", author: str = "") -> Study:
        """As the next version of the named study that it came from."""
        if (standing := self.standing(study)) is None:
            return self.create(study, "", note, author)
        if not (standing.is_changed or standing.is_viewed_otherwise):
            raise InputError(f"Nothing has changed since version {standing.version.number}.")
        base = standing.version
        note = note.strip() or changes_between(self.store, self.store.open(base.key), study)
        with self._writing() as db:
            (named,) = _read(db, base.study_id)
            for each in named.versions[base.number :]:  # sent again, after a reply was lost
                if each.made_from == base.number and self._is(study, each):
                    return self.store.open(each.key)
            return self._add(db, study, _next(named), note, author, base, base != named.latest)

    def restore(self, study_id: str, number: int, author: str = "") -> Study:
        """As a new latest version."""
        old = self.named(study_id).version(number)
        study = self.store.open(old.key)
        with self._writing() as db:
            (named,) = _read(db, study_id)
            if self._is(study, named.latest):
                return self.store.open(named.latest.key)
            return self._add(db, study, _next(named), f"Restored version {number}", author, old)

    def copy(self, study_id: str, author: str = "", number: int | None = None) -> Study:
        named = self.named(study_id)
        old = named.version(number or named.latest.number)
        name = unused_name(f"Copy of {old.name}", {each.latest.name for each in self.all()})
        note = f"Copied from version {old.number} of {old.name}"
        return self.create(self.store.open(old.key).named(name), named.description, note, author)

    def describe(
        self, study_id: str, name: str | None, description: str, was: str, author: str = ""
    ) -> Version | None:
        """`was` is the description that the user began with. A new name makes a version."""
        description, was = checked_text(description), checked_text(was)
        with self._writing() as db:
            named = self.named(study_id)
            if description != was and named.description not in (was, description):
                raise InputError(
                    f"Someone has changed the description to {quoted(named.description, 200)}. "
                    "Copy your text, close this, and add it to theirs."
                )
            if description != was:
                values = description, study_id
                db.execute("UPDATE studies SET description = ? WHERE id = ?", values)
            if name is None or checked_name(name) == (latest := named.latest).name:
                return None
            study, note = self.store.open(latest.key).named(name), f"Renamed from {latest.name}"
            self._add(db, study, _next(named), note, author, latest)
            return _read(db, study_id)[0].latest

    def archive(self, study_id: str, is_archived: bool) -> None:
        with self._writing() as db:
            values = is_archived, self.named(study_id).id
            db.execute("UPDATE studies SET is_archived = ? WHERE id = ?", values)

    def take_in(self, study: Study, source: str, author: str = "") -> Imported:
        """A study from a file without a history. One that is here already is not listed twice."""
        for named in self.all():
            for each in named.versions:
                if each.name == study.name and self._is(study, each):
                    return Imported(self.store.open(each.key), "known")
        note = f"Imported from {source}"[:MAX_TEXT_LENGTH]
        return Imported(self.create(study, "", note, author), "new")

    def take_in_history(self, named: Named, studies: Sequence[Study]) -> Imported:
        """A history from elsewhere, with the study of each version.

        It joins the history here. If the two have gone different ways it becomes another study,
        whose id follows from where they part, so that the same file finds that study again.
        """
        with self._writing() as db:
            study_id, description = named.id, named.description
            while here := next(iter(_read(db, study_id)), None):
                shared = zip(here.versions, named.versions, studies, strict=False)
                parted = (
                    v for own, v, s in shared if own.saved_at != v.saved_at or not self._is(s, own)
                )
                if (first := next(parted, None)) is None:
                    break
                study_id = key_of("", f"{study_id} {first.saved_at}".encode())
                description = f"{_FORKED} {named.description}".strip()[:MAX_TEXT_LENGTH]
            if here is None:
                _add_study(db, study_id, description)
            added = list(zip(named.versions, studies, strict=True))[
                len(here.versions if here else ()) :
            ]
            for version, study in added:
                self.store.put(
                    db, study, self.admit
                )  # its own link, if it is to be another study's
                self._insert(db, study, replace(version, study_id=study_id))
        latest = self.store.open(self.named(study_id).latest.key)
        if here is None:
            return Imported(latest, "new" if study_id == named.id else "forked")
        unused = named.description * (description != here.description)
        return Imported(latest, "extended" if added else "known", unused)

    def _is(self, study: Study, version: Version) -> bool:
        """The version may be stored in an older format, and so under another key."""
        key = self.store.key_for(
            replace(study, version=VersionId(version.study_id, version.number))
        )
        return key == version.key or key == self.store.key_for(self.store.open(version.key))

    def _add(
        self,
        db: sqlite3.Connection,
        study: Study,
        version_id: VersionId,
        note: str,
        author: str,
        base: Version | None = None,
        is_aside: bool = False,
    ) -> Study:
        now, made_from = datetime.now(UTC).isoformat(), base.number if base else None
        version = Version(*version_id, "", "", "", now, author, note, made_from, is_aside)
        return self._insert(db, study, version)

    def _insert(self, db: sqlite3.Connection, study: Study, version: Version) -> Study:
        """The version's key, name and contents are taken from the study."""
        study = replace(study, version=VersionId(version.study_id, version.number))
        version = replace(
            version,
            key=self.store.put(db, study, self.admit),
            name=study.name,
            contents=f"{', '.join(study.names)} · {study.train.name}",
            author=version.author.strip() and checked_name(version.author),
            note=checked_text(version.note),
        )
        self.admit(len(repr(version).encode()))
        db.execute("INSERT INTO versions VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", astuple(version))
        return study

    @contextmanager
    def _writing(self) -> Iterator[sqlite3.Connection]:
        """Others wait from the start, so what is read here still holds when it is written."""
        with self.store.transaction() as db:
            db.execute("PRAGMA cache_spill = OFF")  # or reading the store from here could wait too
            db.execute("BEGIN IMMEDIATE")
            for table in _TABLES:
                db.execute(table)
            yield db


def new_id() -> str:
    return key_of("", secrets.token_bytes(32))


def _next(named: Named) -> VersionId:
    return VersionId(named.id, len(named.versions) + 1)


def _add_study(db: sqlite3.Connection, study_id: str, description: str) -> None:
    db.execute("INSERT INTO studies VALUES (?, ?, 0)", (study_id, checked_text(description)))


def _read(db: sqlite3.Connection, study_id: str | None = None) -> list[Named]:
    """Reading makes no table, so it works on a full disk."""
    if not db.execute("SELECT 1 FROM sqlite_master WHERE name = 'versions'").fetchall():
        return []
    which, values = ("", ()) if study_id is None else ("WHERE id = ?", (study_id,))
    rows = db.execute(f"{_ALL} {which} ORDER BY id, number", values).fetchall()
    return [
        Named(description, bool(is_archived), tuple(Version(*row[2:]) for row in own))
        for (description, is_archived, _), own in groupby(rows, lambda row: row[:3])
    ]
