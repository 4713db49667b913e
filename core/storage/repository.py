"""The named studies and their histories.

A history only grows. Whatever would change the latest version says which one it expects that to
be, and this is checked in the transaction that writes. A save that expects another is kept aside:
nothing of it is lost, and it hides nobody's work until someone restores it.
"""

import secrets
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from core.errors import InputError, quoted
from core.limits import MAX_NAME_LENGTH
from core.names import clean_name, clean_text, unused_name
from core.storage import joining
from core.storage.changes import changes_between, with_view_of
from core.storage.history import NamedStudy, Version, VersionStatus
from core.storage.history_tables import HistoryTables, checked_author, is_version
from core.storage.joining import ImportResult, OpenedStudy
from core.storage.reader import UnknownStudyError, key_of
from core.storage.store import Admit, Store, admit_all
from core.study.study import Study, VersionId


@dataclass(frozen=True)
class StudyRepository:
    """Whatever adds a version gives back the study as it was stored, which knows that version."""

    store: Store
    admit: Admit = admit_all

    def all(self) -> list[NamedStudy]:
        """The last to be saved comes first."""
        with self._reading() as tables:
            return sorted(tables.all(), key=lambda each: each.versions[-1].saved_at)[::-1]

    def find(self, study_id: str) -> NamedStudy | None:
        with self._reading() as tables:
            return tables.find(study_id)

    def get(self, study_id: str) -> NamedStudy:
        with self._reading() as tables:
            return tables.get(study_id)

    def open(self, key: str) -> tuple[str, Study]:
        """The study and its key here, for a key of this server or of one that it came from."""
        try:
            return key, self.store.open(key)
        except UnknownStudyError:
            with self._reading() as tables:
                if (here := tables.link_here(key)) is None:
                    raise
            return here, self.store.open(here)

    def key_of_link(self, ending: str) -> str:
        """Where a link leads that ends in a key, or in the id of a named study."""
        with self._reading() as tables:
            if named := tables.find(ending) or tables.find(tables.link_here(ending) or ""):
                return self.open(named.latest.key)[0]
            key, study = self.open(ending)
            return joining.parted_version(tables, study) or key

    def version_status(self, study: Study) -> VersionStatus | None:
        named = study.version and self.find(study.version.study_id)
        if not named or not study.version or study.version.number > len(named.versions):
            return None
        version = named.version(study.version.number)
        if self._is(study, version):
            return VersionStatus(named, version, False)
        is_same = self._is(with_view_of(study, self.store.open(version.key)), version)
        return VersionStatus(named, version, not is_same, is_same)

    def create(
        self,
        study: Study,
        description: str = "",
        note: str = "",
        author: str = "",
        ticket: str = "",
    ) -> Study:
        """A name that is listed already gets a number.

        A ticket that comes again, after a reply was lost, does not list the study twice.
        """
        study_id = new_id()
        if ticket:
            asked = ticket, self.store.key_for(study), description, note, author
            study_id = key_of("", repr(asked).encode())
        with self._writing() as tables:
            if named := tables.find(study_id):
                return self.store.open(named.versions[0].key)
            listed = {each.latest.name for each in tables.all() if not each.is_archived}
            study = study.with_name(unused_name(study.name, listed))
            tables.add_study(study_id, description)
            return tables.add_version(study, VersionId(study_id, 1), note, author)

    def save(self, study: Study, note: str = "", author: str = "") -> Study:
        """As the next version of its named study. It expects to replace the one it came from."""
        if (standing := self.version_status(study)) is None:
            return self.create(study, "", note, author)
        base, note = standing.version, clean_text(note)
        with self._writing() as tables:
            named = tables.get(base.study_id)
            if base == named.latest and not note and self._is(study, base):
                raise InputError(f"Nothing has changed since version {base.number}.")
            note = note or self._changes(base, study)
            last = named.versions[-1]
            is_said_alike = (last.note, last.author) == (note, checked_author(author))
            if last.made_from == base.number and is_said_alike and self._is(study, last):
                return self.store.open(last.key)  # it was sent again, after a reply was lost
            is_aside = base != named.latest and not self._is(study, named.latest)
            return tables.add_version(study, named.next_id, note, author, base.number, is_aside)

    def save_as_new(
        self, study: Study, note: str = "", author: str = "", ticket: str = ""
    ) -> Study:
        """As a study of its own, which keeps the description and says where it came from."""
        if (standing := self.version_status(study)) is None:
            return self.create(study, "", note, author, ticket)
        base = standing.version
        origin = f"Made from version {base.number} of {standing.named.latest.name}"
        with_origin = f"{note.strip()}\n{origin}".strip()
        return self.create(study, standing.named.description, with_origin, author, ticket)

    def restore(
        self, study_id: str, number: int, author: str = "", replaces: int | None = None
    ) -> Study:
        """As a new latest version. `replaces` is the latest one that the user has been shown."""
        old = self.get(study_id).version(number)
        study = self.store.open(old.key)
        with self._writing() as tables:
            named = tables.get(study_id)
            latest = named.latest
            if self._is(study, latest):
                return self.store.open(latest.key)
            if replaces not in (None, latest.number):
                by = f" by {latest.author}" if latest.author else ""
                raise InputError(
                    f"Version {latest.number} has been saved{by} meanwhile, and is still the "
                    "latest. Choose again to replace it."
                )
            note = f"Restored version {number}"
            return tables.add_version(study, named.next_id, note, author, number)

    def copy(self, study_id: str, author: str = "", number: int | None = None) -> Study:
        named = self.get(study_id)
        old = named.version(number or named.latest.number)
        study = self.store.open(old.key).with_name(f"Copy of {old.name}"[:MAX_NAME_LENGTH])
        note = f"Copied from version {old.number} of {named.latest.name}"
        return self.create(study, named.description, note, author)

    def edit_details(
        self,
        study_id: str,
        name: str | None,
        description: str,
        was: str,
        author: str = "",
        name_was: str | None = None,
    ) -> Version | None:
        """A new name makes a version, which is given back.

        `was` and `name_was` are the description and the name that the user began with.
        """
        description, was = clean_text(description), clean_text(was)
        with self._writing() as tables:
            named = tables.get(study_id)
            latest = named.latest
            if description != was:
                if named.description not in (was, description):
                    raise InputError(
                        f"Someone has changed the description to {quoted(named.description, 200)}. "
                        "Copy your text, close this, and add it to theirs."
                    )
                tables.set_description(study_id, description)
            if name is None or clean_name(name) == latest.name:
                return None
            if name_was not in (None, latest.name):
                raise InputError(
                    f"Someone has renamed the study to {quoted(latest.name, 200)}. "
                    "To rename it all the same, close this and open it again."
                )
            study, note = self.store.open(latest.key).with_name(name), f"Renamed from {latest.name}"
            tables.add_version(study, named.next_id, note, author, latest.number)
            return tables.get(study_id).latest

    def archive(self, study_id: str, is_archived: bool) -> None:
        with self._writing() as tables:
            tables.set_archived(tables.get(study_id).id, is_archived)

    def import_study(
        self, study: Study, source: str, author: str = "", key: str = "", description: str = ""
    ) -> ImportResult:
        """A study from a file without a history. `key` is the one that it has in the file."""
        opened = OpenedStudy(study, key or self.store.key_for(study))
        with self._writing() as tables:
            return joining.join_study(tables, opened, new_id(), source, description, author)

    def import_history(
        self, named: NamedStudy, studies: Sequence[Study], opened: OpenedStudy | None = None
    ) -> ImportResult:
        """A history from elsewhere, with the study of each version."""
        with self._writing() as tables:
            return joining.join_history(tables, named, studies, opened)

    def _is(self, study: Study, version: Version) -> bool:
        return is_version(self.store, study, version)

    def _changes(self, base: Version, study: Study) -> str:
        if self._is(study, base):
            return f"Version {base.number} again"
        return changes_between(self.store, self.store.open(base.key), study)

    @contextmanager
    def _reading(self) -> Iterator[HistoryTables]:
        with self.store.transaction() as db:
            yield HistoryTables(db, self.store, self.admit)

    @contextmanager
    def _writing(self) -> Iterator[HistoryTables]:
        with self._reading() as tables:
            tables.lock()
            yield tables


def new_id() -> str:
    return key_of("", secrets.token_bytes(32))
