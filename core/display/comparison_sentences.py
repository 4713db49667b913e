"""Cautions about the alternatives of a comparison."""

from core.display.diagram_sentences import leg_cautions, standard_cautions
from core.display.run_sentences import crawl_cautions, explain_stall, journey_cautions
from core.display.sentences import summarise_names
from core.display.train_sentences import train_cautions
from core.display.units import UnitSystem
from core.study.comparison import Comparison


def comparison_cautions(comparison: Comparison, units: UnitSystem) -> list[str]:
    standard = comparison.baseline.equivalent.standard
    of_lines = [
        f"{entry.name}: {caution}"
        for entry in comparison.entries
        for caution in leg_cautions(entry.equivalent.outbound, units)
    ]
    return [*train_cautions(standard.train, units), *standard_cautions(standard, units), *of_lines]


def comparison_run_cautions(comparison: Comparison, units: UnitSystem) -> list[str]:
    """Each is said once, with the alternatives that it holds for unless that is all."""
    names: dict[str, list[str]] = {}
    for entry in comparison.entries:
        for text in crawl_cautions(entry.run, units) + journey_cautions(entry.run, units):
            names.setdefault(text, []).append(entry.name)
    count = max(len(comparison.entries), 2)
    return [
        text if len(of) == count else f"{summarise_names(of)}: {text}" for text, of in names.items()
    ]


def comparison_stalls(comparison: Comparison, units: UnitSystem) -> list[str]:
    stalls = {entry.name: explain_stall(entry.run, units) for entry in comparison.entries}
    return [f"{name}: {stall}" for name, stall in stalls.items() if stall]
