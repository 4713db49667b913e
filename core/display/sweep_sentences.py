"""Where the ranking of the alternatives flips, in plain words."""

import numpy as np

from core.display.sentences import summarise_names
from core.display.units import MINUTES, Unit, UnitSystem
from core.study.study import SweepName
from core.study.sweep import Sweep
from core.study.verdict import TIE_SHARE
from core.units import KMH, KWH

SWEEPS: dict[SweepName, str] = {
    "time-by-load": "Running time by load",
    "work-by-load": "Traction work by load",
    "length-by-load": "Equivalent length by load",
    "length-by-speed": "Equivalent length by standard speed",
}
MAX_SWAPS = 2


def sweep_units(name: SweepName, units: UnitSystem) -> tuple[Unit, Unit]:
    """Of the setting and of the figure, each from the sweep's own."""

    def scaled(unit: Unit, factor: float) -> Unit:
        return Unit(unit.symbol, unit.size / factor, unit.decimals, unit.digits)

    figure = {"time-by-load": MINUTES, "work-by-load": scaled(units.energy, KWH)}
    setting = scaled(units.speed, KMH) if name == "length-by-speed" else units.mass
    return setting, figure.get(name, scaled(units.equivalent_length, 1000))


def describe_sweep(sweep: Sweep, name: SweepName, names: list[str], units: UnitSystem) -> str:
    unit = sweep_units(name, units)[0]
    if sweep.first_best is None:
        return "The train stalls or crawls on every line, even with the lightest of these loads."
    if len(names) == 1:
        return "With one alternative there is no ranking."
    first, told = names[sweep.first_best], []
    for at, before, after, by_stall in sweep.flips:
        if after is None:
            told.append(f"Above {unit.text(at)} the train stalls or crawls on every line.")
        else:
            cause = f", as the train stalls or crawls on {names[before]}" if by_stall else ""
            told.append(f"Above {unit.text(at)} {names[after]} is best{cause}.")
    swaps = sweep.swaps
    told += [
        f"{names[a]} and {names[b]} change places near {unit.text(at)}."
        for at, a, b in swaps[:MAX_SWAPS]
    ]
    if len(swaps) > MAX_SWAPS:
        told.append("Others change places too.")
    if any(flip.after is not None for flip in sweep.flips):
        return " ".join([f"{first} is best at first.", *told])
    stays = f"{first} is best throughout."
    if tied := _tied_with_best(sweep, sweep.first_best):
        stays = f"{summarise_names([first, *(names[i] for i in tied)])} tie for best throughout."
    return " ".join([stays if swaps else f"The ranking does not flip: {stays}", *told])


def _tied_with_best(sweep: Sweep, best: int) -> list[int]:
    """Those that go about as far, with figures that would tie in a verdict at every setting."""
    settings, figures = sweep.curves[best]
    return [
        i
        for i, (own_settings, own) in enumerate(sweep.curves)
        if i != best
        and own_settings.shape == settings.shape
        and np.allclose(own_settings, settings, rtol=TIE_SHARE)
        and np.allclose(own, figures, rtol=TIE_SHARE)
    ]
