"""The comparison's verdict in plain words."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from core.display.run_sentences import describe_extent
from core.display.sentences import join_with_and, summarise_names
from core.display.units import MINUTES, PERCENT, SECONDS, Unit, UnitSystem
from core.limits import MAX_LOAD_T
from core.study.comparison import ComparedLine, Comparison
from core.study.verdict import CRITERIA

SPLIT_NAMES = {"length": "Length", "grade": "Grades", "curves": "Curves", "stops": "Stops"}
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


class VerdictText(NamedTuple):
    headline: str
    reasons: str


def describe_verdict(
    comparison: Comparison, units: UnitSystem, cheapest: int | None = None
) -> VerdictText:
    """The counts are those of working a line, and leave out money.

    Parameters
    ----------
    cheapest
        The index of the line that costs least over its life, if that is told on the same page.
    """
    verdict, entries = comparison.verdict, comparison.entries
    remarks = _overloads(entries) + _stretched(comparison, units)
    if not verdict.best:
        counts = "every count that can be compared" if _is_partial(comparison) else "every count"
        but = "" if cheapest is None else f" of working, but {entries[cheapest].name} costs least"
        reasons = ["None differs by more than 0.5 %.", *remarks]
        return VerdictText(f"The lines tie on {counts}{but}.", " ".join(reasons))

    won: dict[tuple[int, ...], list[str]] = {}
    for key, best in verdict.best.items():
        won.setdefault(tuple(best), []).append(key)
    reasons = [_tell_claims(comparison, group, keys, units) for group, keys in won.items()]
    reasons += _why(comparison, units) + remarks + _apart(entries, units)
    if verdict.unbeaten:
        but = ""
        if cheapest is not None and cheapest not in verdict.unbeaten:
            but = f", money aside: {entries[cheapest].name} costs least"
        return VerdictText(f"{_tell_unbeaten(comparison)}{but}.", " ".join(reasons))

    reasons += _tell_outdone(comparison, cheapest)
    nouns = {group: [_NOUNS[key] for key in keys] for group, keys in won.items()}
    if cheapest is not None:
        nouns.setdefault((cheapest,), []).append("cost")
    sides = []
    for group, counts_won in nouns.items():
        jointly = "" if len(group) == 1 else " jointly"
        sides.append(f"{_names(comparison, group)}{jointly} for {join_with_and(counts_won)}")
    return VerdictText(f"No line wins on all counts: {'; '.join(sides)}.", " ".join(reasons))


def _names(comparison: Comparison, group: Sequence[int]) -> str:
    return summarise_names([comparison.entries[i].name for i in group])


def _is_partial(comparison: Comparison) -> bool:
    """Whether the runs tell nothing."""
    return comparison.has_unlike_runs or all(entry.run.stall for entry in comparison.entries)


def _tell_unbeaten(comparison: Comparison) -> str:
    verdict, is_unit = comparison.verdict, comparison.baseline.run.train.spec.is_unit
    names = _names(comparison, verdict.unbeaten)
    counts = "the counts that can be compared" if _is_partial(comparison) else "every count"
    if verdict.winner is None:
        return f"{names} tie, and no line beats them on {counts.replace('every', 'any')}"
    if any(len(best) > 1 for best in verdict.best.values()):
        return f"{names} is best or equal best on {counts}"
    if _is_partial(comparison) or len(verdict.best) == len(_NOUNS) - is_unit:
        return f"{names} wins on {counts}"
    return f"{names} wins wherever the lines differ"


def _tell_outdone(comparison: Comparison, cheapest: int | None) -> list[str]:
    names, told = [entry.name for entry in comparison.entries], []
    by_rival: dict[int, list[int]] = {}
    for index, rival in comparison.verdict.outdone.items():
        if index == cheapest:
            told.append(f"{names[index]} is no better to work than {names[rival]}, but costs less.")
        else:
            by_rival.setdefault(rival, []).append(index)
    for rival, group in by_rival.items():
        verb = "is" if len(group) == 1 else "are each"
        told.append(
            f"{_names(comparison, group)} {verb} matched or beaten on every count by "
            f"{names[rival]}, money aside."
        )
    return told


def _tell_claims(
    comparison: Comparison, group: Sequence[int], keys: list[str], units: UnitSystem
) -> str:
    """Lines that tie share a claim, whose margin is the least of theirs."""
    entries = comparison.entries
    by_rival: dict[ComparedLine, dict[str, float]] = {}
    for key in keys:
        figures = [entries[i].figure(key) or 0 for i in group]
        own = min(figures) if CRITERIA[key] > 0 else max(figures)
        by_rival.setdefault(entries[comparison.verdict.next_best[key]], {})[key] = own
    subject, told = _names(comparison, group), []
    for rival, figures_by_key in by_rival.items():
        claims = [
            _claim(key, own, rival.figure(key), units, len(group) > 1)
            for key, own in figures_by_key.items()
        ]
        claimed = join_with_and(list(dict.fromkeys(claims)))
        if len(group) == 1:
            told.append(f"{subject} {claimed}, ahead of {rival.name}.")
        else:
            counts = join_with_and([_NOUNS[key] for key in figures_by_key])
            told.append(f"{subject} tie for {counts}: against {rival.name}, each {claimed}.")
    return " ".join(told)


def _claim(key: str, own: float, other: float | None, units: UnitSystem, is_shared: bool) -> str:
    if other is None:
        return "gets the train through"
    if key == "rating_t":
        load = "any load" if own >= MAX_LOAD_T else units.load(own)
        hauls = "hauls more" if is_shared else "hauls the heaviest load"
        return f"{hauls} ({load} against {units.load(other)})"
    gap = other - own
    share = Unit("%", PERCENT.size, 1, digits=2).text(gap / (abs(other) or 1))
    time = (MINUTES if gap >= 60 else SECONDS).text(gap)
    length = (units.distance if gap >= 50 else replace(units.length, decimals=1)).text(gap)
    if not is_shared:
        return {
            "equivalent_length_km": f"has the least equivalent length (by {share})",
            "traction_work_kwh": f"uses the least energy in the run (by {share})",
            "running_time_s": f"is the quickest (by {time})",
            "length_m": f"is the shortest (by {length})",
        }[key]
    return {
        "equivalent_length_km": f"has less equivalent length (by at least {share})",
        "traction_work_kwh": f"uses less energy in the run (by at least {share})",
        "running_time_s": f"is quicker (by at least {time})",
        "length_m": f"is shorter (by at least {length})",
    }[key]


def _why(comparison: Comparison, units: UnitSystem) -> list[str]:
    verdict, key = comparison.verdict, "equivalent_length_km"
    if key not in verdict.best:
        return []
    best = comparison.entries[(verdict.unbeaten or verdict.best[key])[0]]
    second = comparison.entries[verdict.next_best[key]]
    if comparison.entries.index(comparison.baseline) not in verdict.best[key]:
        second = comparison.baseline  # as in the waterfall
    by_run = verdict.best.get("traction_work_kwh", verdict.best[key])
    parts_km = comparison.waterfall(best, second)._asdict()
    part = min(parts_km, key=parts_km.__getitem__)
    saved = replace(units.distance, digits=2).text(-1000 * parts_km[part])
    told = [
        f"Against {second.name}, {best.name} gains most by its {SPLIT_NAMES[part].lower()}, "
        f"worth {saved} of level line."
    ]
    if not set(verdict.best[key]) & set(by_run) and not best.run.stall:
        told.append(_DISAGREE)
    return told


def _apart(entries: Sequence[ComparedLine], units: UnitSystem) -> list[str]:
    climbs_m = [each.profile.rise_m - each.profile.fall_m for each in entries]
    if (gap_m := max(climbs_m) - min(climbs_m)) <= SAME_ENDS_M:
        return []
    return [
        f"The lines may not join the same places: from end to end, one climbs "
        f"{units.length.text(gap_m)} more than another."
    ]


def _stretched(comparison: Comparison, units: UnitSystem) -> list[str]:
    if comparison.has_unlike_runs:
        names: dict[str, list[str]] = {}
        for entry in comparison.entries:
            names.setdefault(describe_extent(entry.run.journey, units), []).append(entry.name)
        runs = "; ".join(f"{covered} on {summarise_names(own)}" for covered, own in names.items())
        return [f"Time and energy do not count, as the runs are unlike: {runs}."]
    if all(entry.run.journey.is_whole_line for entry in comparison.entries):
        return []
    return [
        f"Time and energy are of {describe_extent(comparison.baseline.run.journey, units)} only."
    ]


def _overloads(entries: Sequence[ComparedLine]) -> list[str]:
    def which(chosen: list[ComparedLine]) -> str:
        return (
            "every line"
            if len(chosen) == len(entries)
            else summarise_names([e.name for e in chosen])
        )

    load_t, stalled = entries[0].run.train.load_t, [entry for entry in entries if entry.run.stall]
    crawling = [entry for entry in entries if entry.run.crawls]
    over = [e for e in entries if load_t > e.haulage.load_t and e not in stalled + crawling]
    told = []
    if stalled:
        told.append(f"The train stalls on {which(stalled)}.")
    if crawling:
        told.append(f"The train crawls on {which(crawling)}.")
    if over:
        told.append(f"This load is over the rating of {which(over)}.")
    return told
