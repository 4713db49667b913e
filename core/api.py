"""One function for each command. These, as exported by `core`, are the public interface."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from core.diagram.equivalent import Equivalent, both_ways
from core.errors import InputError, quoted
from core.files.source import SourceFile
from core.formats.read import read_line
from core.limits import MAX_ALTERNATIVES
from core.line.alignment import Alignment
from core.line.summary import ProfileSummary, summarise
from core.operation import STANDARD_SPEED_KMH, MassModel, Operation
from core.running.simulate import Run, simulate
from core.study.comparison import Comparison, compare_lines
from core.study.study import unused_name
from core.train.catalogue import catalogue, find_spec
from core.train.train import Train


def read_alignment(*paths: str | PathLike[str], alignment: str | None = None) -> Alignment:
    """Read one line from one file, or from several that each hold a part of it.

    Where a file holds several lines, `alignment` names one; the default is the longest.
    """
    return read_line([SourceFile.open(Path(path)) for path in paths], alignment)


def load_train(
    id_or_path: str | PathLike[str], load_t: float | None = None, locomotives: int = 1
) -> Train:
    """A catalogue train or a train file, with its standard load unless one is given."""
    spec = find_spec(Path(id_or_path))
    return Train(spec, spec.load.standard_t if load_t is None else load_t, locomotives)


def trains() -> list[Train]:
    """The catalogue's standard trains."""
    return [load_train(train_id) for train_id in catalogue()]


def profile(alignment: Alignment) -> ProfileSummary:
    """Length, rise, fall and the like, and what was assumed in reading the line."""
    return summarise(alignment)


def equivalent(
    alignment: Alignment,
    train: Train,
    *,
    standard_speed_kmh: float = STANDARD_SPEED_KMH,
    non_stop: bool = False,
) -> Equivalent:
    """Work, equivalent length, fuel and quick time in both directions (Kuwahara, 1961)."""
    operation = Operation(non_stop=non_stop, standard_speed_kmh=standard_speed_kmh)
    return both_ways(alignment, train, operation)


def run(
    alignment: Alignment,
    train: Train,
    *,
    reverse: bool = False,
    non_stop: bool = False,
    mass_model: MassModel = "strap",
) -> Run:
    """Drive the train flat out from rest to rest. A stall is a result, not an error."""
    return simulate(alignment, train, Operation(reverse, non_stop, mass_model=mass_model))


def compare(
    alignments: Iterable[Alignment],
    train: Train,
    *,
    baseline: int = 0,
    standard_speed_kmh: float = STANDARD_SPEED_KMH,
    reverse: bool = False,
    non_stop: bool = False,
) -> Comparison:
    """Set lines side by side, with differences from the one whose index is `baseline`."""
    named: dict[str, Alignment] = {}
    for line in alignments:
        named[unused_name(line.name, set(named))] = line
    if not 1 <= len(named) <= MAX_ALTERNATIVES:
        raise InputError(f"Compare 1 to {MAX_ALTERNATIVES} alternatives, not {len(named)}.")
    if baseline not in range(len(named)):
        raise InputError(f"The baseline is 0 to {len(named) - 1}, not {quoted(baseline)}.")
    operation = Operation(reverse, non_stop, standard_speed_kmh=standard_speed_kmh)
    return compare_lines(named.items(), train, operation, baseline)
