"""The comparison's verdict, and that of a sweep, in plain words."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from core.display.sentences import listed, some_of
from core.display.units import MINUTES, PERCENT, SECONDS, Unit, UnitSystem
from core.study.comparison import Comparison, Entry
from core.study.study import SweepName
from core.study.sweep import Sweep
from core.units import KMH, KWH

SPLIT_NAMES = {"length": "Length", "grade": "Grades", "curves": "Curves", "stops": "Stops"}
SWEEPS: dict[SweepName, str] = {
    "time-by-load": "Running time by load",
    "work-by-load": "Traction work by load",
    "length-by-load": "Equivalent length by load",
    "length-by-speed": "Equivalent length by standard speed",
}
MOST_SWAPS = 2
SAME_ENDS_M = 20.0  # of height
_DISAGREE = (
    "The diagram and the run disagree: the diagram is of both directions at one speed, and ignores "
    "momentum, tunnels and limits."
)
_NOUNS = {
    "equivalent_length_km": "equivalent length",
    "traction_work_kwh": "energy",
    "running_time_s": "time",
    "rating_t": "load",
    "length_m": "distance",
}


class Told(NamedTuple):
    headline: str
    reasons: str


def tell_verdict(comparison: Comparison, units: UnitSystem) -> Told:
    verdict, entries = comparison.verdict, comparison.entries
    if not verdict.best:
        level = ["None differs by more than 0.5 %.", *_overloads(entries), *_stretched(comparison)]
        return Told("The lines tie on every count.", " ".join(level))
    won: dict[tuple[int, ...], list[str]] = {}
    for key, best in verdict.best.items():
        won.setdefault(tuple(verdict.unbeaten or best), []).append(key)

    def names(group: Sequence[int]) -> str:
        return some_of([entries[i].name for i in group])

    reasons = []
    for group, keys in won.items():
        claims = [
            _claim(key, entries[group[0]], entries[verdict.next_best[key]], units) for key in keys
        ]
        subject = names(group) if len(group) == 1 else f"Each of {names(group)}"
        reasons.append(f"{subject} {listed(list(dict.fromkeys(claims)))}.")
    reasons += _why(comparison, units) + _overloads(entries) + _stretched(comparison)
    reasons += _apart(entries, units)
    if verdict.unbeaten:
        verb = "wins" if verdict.winner is not None else "tie, and win"
        where = (
            "on every count"
            if len(verdict.best) >= len(_NOUNS) - entries[0].run.train.spec.is_unit
            else "on the counts that can be compared"
            if comparison.has_unlike_runs
            else "wherever the lines differ"
        )
        return Told(f"{names(verdict.unbeaten)} {verb} {where}.", " ".join(reasons))
    if len(entries) > 2 and (outdone := verdict.outdone):
        verb = "is" if len(outdone) == 1 else "are each"
        reasons.append(f"{names(outdone)} {verb} matched or beaten on every count by another.")
    sides = [f"{names(g)} for {listed([_NOUNS[key] for key in keys])}" for g, keys in won.items()]
    return Told(f"No line wins on all counts: {'; '.join(sides)}.", " ".join(reasons))


def sweep_units(name: SweepName, units: UnitSystem) -> tuple[Unit, Unit]:
    """Of the setting and of the figure, each from the sweep's own."""

    def scaled(unit: Unit, factor: float) -> Unit:
        return Unit(unit.symbol, unit.size / factor, unit.decimals, unit.digits)

    figure = {"time-by-load": MINUTES, "work-by-load": scaled(units.energy, KWH)}
    setting = scaled(units.speed, KMH) if name == "length-by-speed" else units.mass
    return setting, figure.get(name, scaled(units.equivalent_length, 1000))


def tell_sweep(sweep: Sweep, name: SweepName, names: list[str], units: UnitSystem) -> str:
    unit = sweep_units(name, units)[0]
    if sweep.first_best is None:
        return "The train stalls on every line, even with the lightest of these loads."
    if len(names) == 1:
        return "With one alternative there is no ranking."
    first, told = names[sweep.first_best], []
    for at, before, after, by_stall in sweep.flips:
        if after is None:
            told.append(f"Above {unit.text(at)} the train stalls on every line.")
        else:
            cause = f", as the train stalls on {names[before]}" * by_stall
            told.append(f"Above {unit.text(at)} {names[after]} is best{cause}.")
    swaps = sweep.swaps
    told += [
        f"{names[a]} and {names[b]} change places near {unit.text(at)}."
        for at, a, b in swaps[:MOST_SWAPS]
    ]
    told += ["Others change places too."] * (len(swaps) > MOST_SWAPS)
    if any(flip.after is not None for flip in sweep.flips):
        return " ".join([f"{first} is best at first.", *told])
    stays = f"{first} is best throughout."
    return " ".join([stays if swaps else f"The ranking does not flip: {stays}", *told])


def _claim(key: str, best: Entry, second: Entry, units: UnitSystem) -> str:
    own, other = best.figure(key) or 0, second.figure(key)
    if other is None:
        return "gets the train through"
    gap = other - own
    share = Unit("%", PERCENT.size, 1, digits=2).text(gap / (abs(other) or 1))
    return {
        "equivalent_length_km": f"has the least equivalent length (by {share})",
        "traction_work_kwh": f"uses the least energy in the run (by {share})",
        "running_time_s": f"is the quickest (by {(MINUTES if gap >= 60 else SECONDS).text(gap)})",
        "rating_t": f"hauls the heaviest load ({units.load(own)} against {units.load(other)})",
        "length_m": f"is the shortest (by {units.distance.text(gap)})",
    }[key]


def _why(comparison: Comparison, units: UnitSystem) -> list[str]:
    verdict, key = comparison.verdict, "equivalent_length_km"
    if key not in verdict.best:
        return []
    best, second = (comparison.entries[i] for i in (verdict.best[key][0], verdict.next_best[key]))
    if comparison.entries.index(comparison.baseline) not in verdict.best[key]:
        second = comparison.baseline  # as in the waterfall
    by_run = verdict.best.get("traction_work_kwh", verdict.best[key])
    parts_km = comparison.waterfall(best, second)._asdict()
    part = min(parts_km, key=parts_km.__getitem__)
    saved = replace(units.distance, digits=2).text(-1000 * parts_km[part])
    return [
        f"Against {second.name}, {best.name} gains most by its {SPLIT_NAMES[part].lower()}, "
        f"worth {saved} of level line."
    ] + [_DISAGREE] * (not set(verdict.best[key]) & set(by_run) and not best.run.stall)


def _apart(entries: Sequence[Entry], units: UnitSystem) -> list[str]:
    climbs_m = [each.profile.rise_m - each.profile.fall_m for each in entries]
    if (gap_m := max(climbs_m) - min(climbs_m)) <= SAME_ENDS_M:
        return []
    return [
        f"The lines may not join the same places: from end to end, one climbs "
        f"{units.length.text(gap_m)} more than another."
    ]


def _stretched(comparison: Comparison) -> list[str]:
    if comparison.has_unlike_runs:
        return ["Time and energy do not count, as the stretch to run is not on every line."]
    run = comparison.baseline.run
    is_part = run.operation.stretch_m != (None, None) and not run.journey.missed_stretch
    return ["Time and energy are of the chosen stretch only."] * is_part


def _overloads(entries: Sequence[Entry]) -> list[str]:
    def which(chosen: list[Entry]) -> str:
        return "every line" if len(chosen) == len(entries) else some_of([e.name for e in chosen])

    load_t, stalled = entries[0].run.train.load_t, [entry for entry in entries if entry.run.stall]
    over = [e for e in entries if load_t > e.haulage.load_t and e not in stalled]
    told = [f"The train stalls on {which(stalled)}."] * bool(stalled)
    return told + [f"This load is over the rating of {which(over)}."] * bool(over)
