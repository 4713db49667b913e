"""Reading a line from files, whose format is told by their content."""

from collections.abc import Sequence
from dataclasses import replace

from core.errors import InputError, quoted
from core.files.source import SourceFile
from core.formats.assemble import assemble
from core.formats.native_table import read_native_table
from core.formats.parts import Parts
from core.formats.railtoolkit_path import read_running_paths
from core.formats.ttobench_track import read_ttobench_track
from core.line.alignment import Alignment
from core.train.read import is_train_file


def read_line(files: Sequence[SourceFile], alignment: str | None = None) -> Alignment:
    """One line from all the files. Of several in a file, the named one, or else the longest."""
    if not files:
        raise InputError("Name at least one file.")
    label = ", ".join(file.name for file in files)
    offered = [_lines_in(file) for file in files]
    names = [name for lines in offered for parts in lines for name in _names(parts)]
    if alignment is not None and alignment not in names:
        raise InputError(
            f"{label}: there is no alignment {quoted(alignment)}, only {_listed(names)}."
        )
    return assemble(label, [_choose(lines, alignment) for lines in offered])


def _lines_in(file: SourceFile) -> list[Parts]:
    if is_train_file(file):
        raise file.error("this is a train, not a line. Give it as the train.")
    lines = read_running_paths(file)
    if lines is None:
        line = read_ttobench_track(file) or read_native_table(file)
        if line is None:
            raise file.error(
                "no header row has a column called chainage_m, and this is not a railtoolkit "
                "running path or a TTOBench track. A table starts like this: chainage_m,elevation_m"
            )
        lines = [line]
    return [replace(parts, notes=[*file.notes, *parts.notes]) for parts in lines]


def _choose(lines: list[Parts], name: str | None) -> Parts:
    named = [parts for parts in lines if name in _names(parts)]
    if named or len(lines) == 1:
        return (named or lines)[0]
    longest = max(lines, key=_extent_m)
    note = f"The file holds {_listed([parts.name for parts in lines])}; the longest was read."
    return replace(longest, notes=[note, *longest.notes])


def _names(parts: Parts) -> list[str]:
    return list(dict.fromkeys((parts.name, *parts.other_names)))


def _extent_m(parts: Parts) -> float:
    return max(series.end_m - series.start_m for series in parts.series.values())


def _listed(names: list[str]) -> str:
    return ", ".join(map(quoted, names[:20]))
