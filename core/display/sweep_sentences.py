"""Sentences on where the ranking of the alternatives changes in a sweep."""

from dataclasses import replace

import numpy as np

from core.display.sentences import summarise_names
from core.display.units import MINUTES, Unit, UnitSystem
from core.study.study import SweepName
from core.study.sweep import Flip, Sweep
from core.study.verdict import TIE_SHARE
from core.units import KMH, KWH

SWEEPS: dict[SweepName, str] = {
    "time-by-load": "Running time by load",
    "work-by-load": "Traction work by load",
    "length-by-load": "Equivalent length by load",
    "length-by-speed": "Equivalent length by standard speed",
}
MAX_SWAPS_SHOWN = 2


def sweep_units(name: SweepName, units: UnitSystem) -> tuple[Unit, Unit]:
    """The units of the setting and of the figure. They convert from the units of a `Sweep`."""
    if name == "time-by-load":
        return units.mass, MINUTES
    if name == "work-by-load":
        return units.mass, replace(units.energy, size=units.energy.size / KWH)
    length = replace(units.equivalent_length, size=units.distance.size / 1000)
    if name == "length-by-load":
        return units.mass, length
    return replace(units.speed, size=units.speed.size / KMH), length


def describe_sweep(sweep: Sweep, name: SweepName, names: list[str], units: UnitSystem) -> str:
    if sweep.first_best is None:
        return "The train stalls or crawls on every line, even with the lightest of these loads."
    if len(names) == 1:
        return "With one alternative there is no ranking."
    unit, _ = sweep_units(name, units)
    swaps = sweep.swaps
    sentences = [_describe_best(sweep, sweep.first_best, names, has_swaps=bool(swaps))]
    sentences += [_describe_flip(flip, names, unit) for flip in sweep.flips]
    for setting, i, j in swaps[:MAX_SWAPS_SHOWN]:
        one, other = names[i], names[j]
        sentences.append(f"{one} and {other} change places near {unit.text(setting)}.")
    if len(swaps) > MAX_SWAPS_SHOWN:
        sentences.append("Others change places too.")
    return " ".join(sentences)


def _describe_best(sweep: Sweep, best_index: int, names: list[str], has_swaps: bool) -> str:
    best = names[best_index]
    if any(flip.after is not None for flip in sweep.flips):
        return f"{best} is best at first."
    if rivals := _tied_with_best(sweep, best_index):
        tied = summarise_names([best, *(names[i] for i in rivals)])
        if has_swaps:
            return f"{tied} tie for best throughout."
        return f"The ranking does not flip: {tied} tie for best throughout."
    if has_swaps:
        return f"{best} is best throughout."
    return f"The ranking does not flip: {best} is best throughout."


def _describe_flip(flip: Flip, names: list[str], unit: Unit) -> str:
    setting = unit.text(flip.at)
    if flip.after is None:
        return f"Above {setting} the train stalls or crawls on every line."
    former, best = names[flip.before], names[flip.after]
    if flip.by_stall:
        return f"Above {setting} {best} is best, as the train stalls or crawls on {former}."
    return f"Above {setting} {best} is best."


def _tied_with_best(sweep: Sweep, best_index: int) -> list[int]:
    """The lines whose curves end where the best one's does, and tie with it at every setting."""
    best_settings, best_figures = sweep.curves[best_index]
    return [
        i
        for i, (settings, figures) in enumerate(sweep.curves)
        if i != best_index
        and settings.shape == best_settings.shape
        and np.allclose(settings, best_settings, rtol=TIE_SHARE)
        and np.allclose(figures, best_figures, rtol=TIE_SHARE)
    ]
