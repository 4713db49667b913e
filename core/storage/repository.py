"""The named studies and their histories.

A history only grows. Every change says which version it expects to be the latest, and this is
checked in the transaction that writes. If someone else has saved first, the new version is kept
aside: it is not lost, but it becomes the latest only if someone restores it.
"""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from core.errors import InputError, quoted
from core.limits import MAX_NAME_LENGTH
from core.names import clean_name, clean_text, unused_name
from core.storage import joining
from core.storage.changes import changes_between, with_view_of
from core.storage.history import NamedStudy, Version, VersionStatus
from core.storage.history_tables import HistoryTables, clean_author, is_version
from core.storage.joining import ImportResult
from core.storage.reader import UnknownStudyError, key_of
from core.storage.store import QuotaCheck, Store, no_quota
from core.storage.study_file import StudyFile
from core.study.study import Study, VersionId


@dataclass(frozen=True)
class StudyRepository:
    """A method that adds a version returns the study as it was stored, with `version` set."""

    store: Store
    check_quota: QuotaCheck = no_quota

    def all(self) -> list[NamedStudy]:
        """The most recently saved study comes first."""
        with self._reading() as tables:
            return sorted(tables.all(), key=lambda each: each.versions[-1].saved_at)[::-1]

    def find(self, study_id: str) -> NamedStudy | None:
        with self._reading() as tables:
            return tables.find(study_id)

    def get(self, study_id: str) -> NamedStudy:
        with self._reading() as tables:
            return tables.get(study_id)

    def open(self, key: str) -> tuple[str, Study]:
        """Return the local key and the study. The key may be from a server that it came from."""
        try:
            return key, self.store.open(key)
        except UnknownStudyError:
            with self._reading() as tables:
                if (here := tables.local_link(key)) is None:
                    raise
            return here, self.store.open(here)

    def key_of_link(self, ending: str) -> str:
        """The key that a link leads to. The link ends in a key, or in the id of a named study."""
        with self._reading() as tables:
            if named := tables.find(ending) or tables.find(tables.local_link(ending) or ""):
                return self.open(named.latest.key)[0]
            key, study = self.open(ending)
            return joining.forked_version_key(tables, study) or key

    def version_status(self, study: Study) -> VersionStatus | None:
        """Return None if the study comes from no version that is stored here."""
        if study.version is None:
            return None
        named = self.find(study.version.study_id)
        if named is None or study.version.number > len(named.versions):
            return None
        version = named.version(study.version.number)
        if self._is_version(study, version):
            return VersionStatus(named, version, is_changed=False)
        is_same = self._is_version(with_view_of(study, self.store.open(version.key)), version)
        return VersionStatus(named, version, is_changed=not is_same, has_other_view=is_same)

    def create(
        self,
        study: Study,
        description: str = "",
        note: str = "",
        author: str = "",
        ticket: str = "",
    ) -> Study:
        """Start a history. A name that is listed already gets a number.

        A request that is sent again with the same `ticket`, after a lost reply, adds nothing.
        """
        study_id = new_id()
        if ticket:
            request = ticket, self.store.key_for(study), description, note, author
            study_id = key_of("", repr(request).encode())
        with self._writing() as tables:
            if named := tables.find(study_id):
                return self.store.open(named.versions[0].key)
            listed = {each.latest.name for each in tables.all() if not each.is_archived}
            study = study.with_name(unused_name(study.name, listed))
            tables.add_study(study_id, description)
            return tables.add_version(study, VersionId(study_id, 1), note, author)

    def save(self, study: Study, note: str = "", author: str = "") -> Study:
        """Add the next version. It is kept aside unless the study came from the latest one."""
        if (status := self.version_status(study)) is None:
            return self.create(study, "", note, author)
        base = status.version
        note = clean_text(note)
        with self._writing() as tables:
            named = tables.get(base.study_id)
            if base == named.latest and not note and self._is_version(study, base):
                raise InputError(f"Nothing has changed since version {base.number}.")
            note = note or self._default_note(base, study)
            last = named.versions[-1]
            has_same_note = (last.note, last.author) == (note, clean_author(author))
            if last.made_from == base.number and has_same_note and self._is_version(study, last):
                return self.store.open(last.key)  # it was sent again, after a reply was lost
            is_aside = base != named.latest and not self._is_version(study, named.latest)
            return tables.add_version(study, named.next_id, note, author, base.number, is_aside)

    def save_as_new(
        self, study: Study, note: str = "", author: str = "", ticket: str = ""
    ) -> Study:
        """Start another history, which keeps the description and says where it came from."""
        if (status := self.version_status(study)) is None:
            return self.create(study, "", note, author, ticket)
        base = status.version
        origin = f"Made from version {base.number} of {status.named.latest.name}"
        with_origin = f"{note.strip()}\n{origin}".strip()
        return self.create(study, status.named.description, with_origin, author, ticket)

    def restore(
        self, study_id: str, number: int, author: str = "", replaces: int | None = None
    ) -> Study:
        """Add an old version as the latest. `replaces` is the latest that the user has seen."""
        old = self.get(study_id).version(number)
        study = self.store.open(old.key)
        with self._writing() as tables:
            named = tables.get(study_id)
            latest = named.latest
            if self._is_version(study, latest):
                return self.store.open(latest.key)
            if replaces not in (None, latest.number):
                if latest.author:
                    raise InputError(
                        f"Version {latest.number} has been saved by {latest.author} meanwhile, "
                        "and is still the latest. Choose again to replace it."
                    )
                raise InputError(
                    f"Version {latest.number} has been saved meanwhile, and is still the latest. "
                    "Choose again to replace it."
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
        old_description: str,
        author: str = "",
        old_name: str | None = None,
    ) -> Version | None:
        """Change the name and the description. A new name makes a version, which is returned.

        The old values are those that the user began with, so that nobody's change is overwritten.
        """
        description, old_description = clean_text(description), clean_text(old_description)
        with self._writing() as tables:
            named = tables.get(study_id)
            latest = named.latest
            if description != old_description:
                if named.description not in (old_description, description):
                    raise InputError(
                        f"Someone has changed the description to {quoted(named.description, 200)}. "
                        "Copy your text, close this, and add it to theirs."
                    )
                tables.set_description(study_id, description)
            if name is None or clean_name(name) == latest.name:
                return None
            if old_name not in (None, latest.name):
                raise InputError(
                    f"Someone has renamed the study to {quoted(latest.name, 200)}. "
                    "To rename it all the same, close this and open it again."
                )
            study = self.store.open(latest.key).with_name(name)
            note = f"Renamed from {latest.name}"
            tables.add_version(study, named.next_id, note, author, latest.number)
            return tables.get(study_id).latest

    def archive(self, study_id: str, is_archived: bool) -> None:
        with self._writing() as tables:
            tables.set_archived(tables.get(study_id).id, is_archived)

    def import_file(self, file: StudyFile, file_name: str, author: str = "") -> ImportResult:
        with self._writing() as tables:
            if file.named:
                return joining.join_history(tables, file, file.named)
            return joining.join_study(tables, file, new_id(), file_name, author)

    def _is_version(self, study: Study, version: Version) -> bool:
        return is_version(self.store, study, version)

    def _default_note(self, base: Version, study: Study) -> str:
        if self._is_version(study, base):
            return f"Version {base.number} again"
        return changes_between(self.store, self.store.open(base.key), study)

    @contextmanager
    def _reading(self) -> Iterator[HistoryTables]:
        with self.store.transaction() as db:
            yield HistoryTables(db, self.store, self.check_quota)

    @contextmanager
    def _writing(self) -> Iterator[HistoryTables]:
        with self._reading() as tables:
            tables.lock()
            yield tables


def new_id() -> str:
    return key_of("", secrets.token_bytes(32))
