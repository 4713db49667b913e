"""Results that need saying in words."""

from collections.abc import Sequence

from core.display.train_sentences import RAILS
from core.display.units import UnitSystem
from core.line.alignment import Alignment
from core.names import shorten
from core.running.journey import Journey
from core.train.train import Train

MAX_NAMES = 3


def join_with_and(texts: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(texts[:-1]), *texts[-1:])))


def summarise_names(names: Sequence[str]) -> str:
    return (
        join_with_and(names)
        if len(names) <= MAX_NAMES
        else f"{names[0]} and {len(names) - 1} others"
    )


def engine_count_text(train: Train, count: int) -> str:
    noun = "unit" if train.spec.is_unit else "engine"
    return f"{count} {noun}" + ("s" if count > 1 else "")


def describe_engines(train: Train) -> str:
    count = f"{train.locomotives} × " if train.locomotives > 1 else ""
    return count + " + ".join(each.name for each in train.engines)


def describe_train(train: Train, units: UnitSystem) -> str:
    text = describe_engines(train)
    if train.load_t:
        text += f" with {units.mass.text(train.load_t)} of {train.spec.load.name}"
    return text if train.rail == "normal" else f"{text}, rail: {RAILS[train.rail].lower()}"


def provenance(line: Alignment) -> str:
    """One word for a line that is not a surveyed or designed one."""
    is_made_up = line.reconstruction.startswith("Made up")
    return "made up" if is_made_up else "reconstructed" if line.reconstruction else ""


def describe_journey(journey: Alignment | Journey) -> str:
    return " → ".join(shorten(name) for name in journey.end_names)
