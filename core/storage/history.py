"""A named study and its versions."""

import unicodedata
from dataclasses import dataclass

from core.errors import InputError
from core.study.study import VersionId


@dataclass(frozen=True)
class Version:
    study_id: str
    number: int
    key: str
    name: str
    contents: str  # its alternatives and train, to list and to search
    saved_at: str  # ISO 8601, in UTC
    author: str
    note: str
    made_from: int | None
    is_aside: bool

    @property
    def id(self) -> VersionId:
        return VersionId(self.study_id, self.number)


@dataclass(frozen=True)
class NamedStudy:
    description: str
    is_archived: bool
    versions: tuple[Version, ...]  # from number 1 on

    @property
    def id(self) -> str:
        return self.versions[0].study_id

    @property
    def latest(self) -> Version:
        return self.latest_at(len(self.versions))

    @property
    def next_id(self) -> VersionId:
        return VersionId(self.id, len(self.versions) + 1)

    def latest_at(self, number: int) -> Version:
        """The latest version as it was when that one had been saved."""
        return next(each for each in reversed(self.versions[:number]) if not each.is_aside)

    def version(self, number: int) -> Version:
        if not 1 <= number <= len(self.versions):
            raise InputError(f"This study has no version {number}.")
        return self.versions[number - 1]

    def matches(self, search: str) -> bool:
        said = (f"{v.name} {v.contents} {v.author} {v.note}" for v in self.versions)
        text = _folded(" ".join((self.description, *said)))
        return all(word in text for word in _folded(search).split())


@dataclass(frozen=True)
class VersionStatus:
    """Where a study stands in the history that it came from."""

    named: NamedStudy
    version: Version
    is_changed: bool
    has_other_view: bool = False  # such as in other units; that can be saved, but is no change

    @property
    def is_behind(self) -> bool:
        return self.version != self.named.latest


def _folded(text: str) -> str:
    """So that case, accents and the width of Japanese letters make no difference."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(c for c in letters if not "\u0300" <= c <= "\u036f")
