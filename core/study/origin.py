"""Where a line came from, kept so that it can be read again in another way."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from core.io.files.source import SourceFile
from core.io.formats.choices import Choices
from core.io.formats.import_log import Assumption
from core.line.alignment import Alignment


@dataclass(frozen=True, eq=False)
class Origin:
    file_names: tuple[str, ...]
    open_files: Callable[[], Sequence[SourceFile]]  # they may be large, and are seldom needed
    choices: Choices
    assumptions: tuple[Assumption, ...]

    @property
    def has_guesses(self) -> bool:
        """Whether anything was assumed, apart from a start height, which changes no result."""
        return any(a.basis == "assumed" and a.setting != "start-height" for a in self.assumptions)


@dataclass(frozen=True)
class Draft:
    """Files that wait for an answer before they become an alternative."""

    origin: Origin
    line: Alignment | None  # a preview
    problem: str
    replaces_id: int | None = None
