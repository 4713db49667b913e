"""Lists of names, and short descriptions of trains and lines."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from core.display.units import UnitSystem
from core.line.alignment import Alignment
from core.names import shorten

if TYPE_CHECKING:  # Importing these would slow the start of commands that run no train.
    from core.running.journey import Journey
    from core.settings.operation import Judge
    from core.train.train import Train

MAX_NAMES = 3
RAILS = {
    "normal": "Normal",
    "wet": "Wet",
    "wet-sanded": "Wet, sanded",
    "frost": "Frost",
    "frost-sanded": "Frost, sanded",
    "snow": "Snow",
    "snow-sanded": "Snow, sanded",
    "greasy": "Greasy",
    "greasy-sanded": "Greasy, sanded",
}

# What a figure from the diagram is of, by the direction that a comparison is judged on.
JUDGED_DIRECTIONS: dict[Judge, str] = {
    "both": "mean of both directions",
    "outbound": "outbound only",
    "return": "return only",
}


def join_with_and(texts: Sequence[str]) -> str:
    if len(texts) < 2:
        return "".join(texts)
    return ", ".join(texts[:-1]) + " and " + texts[-1]


def summarise_names(names: Sequence[str]) -> str:
    """All the names if there are few, and otherwise the first and a count."""
    if len(names) <= MAX_NAMES:
        return join_with_and(names)
    return f"{names[0]} and {len(names) - 1} others"


def engine_count_text(train: Train, count: int) -> str:
    if train.spec.is_unit:
        return f"{count} units" if count > 1 else f"{count} unit"
    return f"{count} engines" if count > 1 else f"{count} engine"


def describe_engines(train: Train) -> str:
    names = " + ".join(engine.name for engine in train.engines)
    return f"{train.locomotives} × {names}" if train.locomotives > 1 else names


def describe_train(train: Train, units: UnitSystem) -> str:
    consist = describe_engines(train)
    if train.load_t:
        consist = f"{consist} with {units.mass.text(train.load_t)} of {train.load.name}"
    if train.rail == "normal":
        return consist
    rail = RAILS[train.rail].lower()
    return f"{consist}, rail: {rail}"


def provenance(line: Alignment) -> str:
    """The label of a line that was neither surveyed nor designed, or "" for any other."""
    if line.reconstruction.startswith("Made up"):
        return "made up"
    return "reconstructed" if line.reconstruction else ""


def describe_journey(journey: Alignment | Journey) -> str:
    return " → ".join(shorten(name) for name in journey.end_names)


def stretch_text(line: Alignment, from_m: float, to_m: float, units: UnitSystem) -> str:
    """The chainages of a stretch that is given by distances from the start of the line."""
    return units.stretch(line.chainage_m(from_m), line.chainage_m(to_m))
