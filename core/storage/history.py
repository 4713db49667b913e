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
    made_from: int | None  # the number of the version that was changed to make it
    is_aside: bool  # someone else saved first, so it is kept but did not become the latest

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
        """The version that was the latest just after the one with this number was saved."""
        return next(each for each in reversed(self.versions[:number]) if not each.is_aside)

    def version(self, number: int) -> Version:
        if not 1 <= number <= len(self.versions):
            raise InputError(f"This study has no version {number}.")
        return self.versions[number - 1]

    def matches(self, search: str) -> bool:
        texts = (f"{v.name} {v.contents} {v.author} {v.note}" for v in self.versions)
        text = _fold_for_search(" ".join((self.description, *texts)))
        return all(word in text for word in _fold_for_search(search).split())


@dataclass(frozen=True)
class VersionStatus:
    """How a study relates to the saved version that it came from."""

    named: NamedStudy
    version: Version
    is_changed: bool
    has_other_view: bool = False  # such as other units, which can be saved but are no change

    @property
    def is_behind(self) -> bool:
        return self.version != self.named.latest


def _fold_for_search(text: str) -> str:
    """Remove differences of case, of accents and of the width of Japanese letters."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(c for c in letters if not "\u0300" <= c <= "\u036f")
