"""The verdict of a comparison, as a headline and its reasons."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from core.display.corrected_ranking import describe_corrected_ranking
from core.display.run_sentences import describe_extent
from core.display.sentences import join_with_and, summarise_names
from core.display.units import GAIN_PERCENT, MINUTES, SECONDS, UnitSystem
from core.limits import MAX_LOAD_T
from core.study.comparison import ComparedLine, Comparison
from core.study.verdict import CRITERIA

SPLIT_NAMES = {"length": "Length", "grade": "Grades", "curves": "Curves", "stops": "Stops"}
SAME_CLIMB_M = 20.0  # Lines whose net climbs differ by more may not join the same places.
_CRITERION_NAMES = {
    "equivalent_length_km": "equivalent length",
    "traction_work_kwh": "energy",
    "running_time_s": "time",
    "rating_t": "load",
    "length_m": "distance",
}

# What a line has to build. These are not counts of the verdict, but they may go the other way.
_STRUCTURES = {"tunnel_m": "in tunnel", "bridge_m": "on bridges"}
SAME_STRUCTURE_M = 5.0

# A sentence lists up to five of these. The second form is for lines that share the first place.
_ADVANTAGES = {
    "equivalent_length_km": (
        "has the least equivalent length (by {margin})",
        "has less equivalent length (by at least {margin})",
    ),
    "traction_work_kwh": (
        "uses the least energy in the run (by {margin})",
        "uses less energy in the run (by at least {margin})",
    ),
    "running_time_s": ("is the quickest (by {margin})", "is quicker (by at least {margin})"),
    "length_m": ("is the shortest (by {margin})", "is shorter (by at least {margin})"),
}

# By the direction that is judged, and whether the run is of the return.
_STALLS_THE_OTHER_WAY = {
    ("both", False): "On the return, the train stalls on {lines}.",
    ("both", True): "Outbound, the train stalls on {lines}.",
    ("outbound", False): "On the return, which is not judged, the train stalls on {lines}.",
    ("return", True): "Outbound, which is not judged, the train stalls on {lines}.",
}


class VerdictText(NamedTuple):
    headline: str
    reasons: str


def describe_verdict(
    comparison: Comparison, units: UnitSystem, with_correction: bool = True
) -> VerdictText:
    """Say which option is best to work, on which counts, and why. The counts leave out money.

    The correction for momentum and coasting takes timed runs, and is mentioned only if it changes
    a ranking.
    """
    headline, reasons = _headline_and_reasons(comparison, units)
    if comparison.has_unlike_trains:
        reasons.append("Equivalent length does not count, as the trains differ.")
    elif with_correction and comparison.corrected_ranking.changes:
        reasons.append(describe_corrected_ranking(comparison, units))
    return VerdictText(with_judged_direction(headline, comparison), " ".join(reasons))


def with_judged_direction(headline: str, comparison: Comparison) -> str:
    if comparison.judge == "outbound":
        return f"Judged outbound only. {headline}"
    if comparison.judge == "return":
        return f"Judged on the return only. {headline}"
    return headline


def _headline_and_reasons(comparison: Comparison, units: UnitSystem) -> tuple[str, list[str]]:
    verdict = comparison.verdict
    remarks = _direction_remarks(comparison) + _overload_remarks(comparison)
    remarks += _stretch_remarks(comparison, units)
    if not verdict.best:
        headline = f"The options tie on {_counts(_compared_criteria(comparison))}."
        return headline, ["None of these differs by more than 0.5 %.", *remarks]

    criteria_by_group: dict[tuple[int, ...], list[str]] = {}
    for criterion, group in verdict.best.items():
        criteria_by_group.setdefault(tuple(group), []).append(criterion)
    reasons = []
    for winners, criteria in criteria_by_group.items():
        reasons += _describe_advantages(comparison, winners, criteria, units)
    reasons += _describe_structures(comparison, units)
    reasons += _explain_equivalent_length(comparison, units)
    reasons += remarks + _end_remarks(comparison.entries, units)
    if verdict.unbeaten:
        return _unbeaten_headline(comparison), reasons
    return _split_headline(comparison, criteria_by_group), reasons + _describe_outdone(comparison)


def _names(comparison: Comparison, group: Sequence[int]) -> str:
    return summarise_names([comparison.entries[i].name for i in group])


def _counts(criteria: Iterable[str]) -> str:
    return join_with_and([_CRITERION_NAMES[criterion] for criterion in criteria])


def _compared_criteria(comparison: Comparison) -> list[str]:
    return [
        criterion
        for criterion in comparison.criteria
        if any(entry.figure(criterion) is not None for entry in comparison.entries)
    ]


def _unbeaten_headline(comparison: Comparison) -> str:
    """It names the counts, since other figures, such as the length in tunnel, may differ too."""
    verdict = comparison.verdict
    names, counts = _names(comparison, verdict.unbeaten), _counts(verdict.best)
    if verdict.winner is None:
        return f"{names} tie for first place on {counts}."
    if any(len(group) > 1 for group in verdict.best.values()):
        return f"{names} is best or equal best on {counts}."
    return f"{names} wins on {counts}."


def _split_headline(
    comparison: Comparison, criteria_by_group: dict[tuple[int, ...], list[str]]
) -> str:
    items = []
    for group, criteria in criteria_by_group.items():
        names, counts = _names(comparison, group), _counts(criteria)
        items.append(f"{names} jointly for {counts}" if len(group) > 1 else f"{names} for {counts}")
    return f"No option wins on all counts: {'; '.join(items)}."


def _describe_outdone(comparison: Comparison) -> list[str]:
    groups_by_rival: dict[int, list[int]] = {}
    for index, rival_index in comparison.verdict.outdone.items():
        groups_by_rival.setdefault(rival_index, []).append(index)
    sentences = []
    for rival_index, group in groups_by_rival.items():
        names, rival = _names(comparison, group), comparison.entries[rival_index].name
        verb = "is" if len(group) == 1 else "are"
        sentences.append(f"{names} {verb} no better than {rival} on any of these counts.")
    return sentences


def _describe_structures(comparison: Comparison, units: UnitSystem) -> list[str]:
    """Say what the winner has to build beyond the option that has least of it."""
    if comparison.verdict.winner is None:
        return []
    winner = comparison.entries[comparison.verdict.winner]
    clauses = []
    for key, place in _STRUCTURES.items():
        lengths_m = {entry: entry.figure(key) or 0 for entry in comparison.entries}
        rival = min(lengths_m, key=lengths_m.__getitem__)
        if (extra_m := lengths_m[winner] - lengths_m[rival]) > SAME_STRUCTURE_M:
            unit = units.distance if extra_m >= 500 else units.length
            clauses.append(f"{unit.text(extra_m)} more {place} than {rival.name}")
    return [f"But {winner.name} has {join_with_and(clauses)}."] if clauses else []


def _describe_advantages(
    comparison: Comparison, group: Sequence[int], criteria: list[str], units: UnitSystem
) -> list[str]:
    """Say how far the best lines lead each runner-up. Lines that tie give their smallest lead."""
    entries = comparison.entries
    names = _names(comparison, group)
    is_tie = len(group) > 1
    criteria_by_rival: dict[int, list[str]] = {}
    for criterion in criteria:
        criteria_by_rival.setdefault(comparison.verdict.next_best[criterion], []).append(criterion)
    sentences = []
    for rival_index, led_criteria in criteria_by_rival.items():
        rival = entries[rival_index]
        clauses = []
        for criterion in led_criteria:
            figures = [entries[i].figure(criterion) or 0 for i in group]
            worst = min(figures) if CRITERIA[criterion] > 0 else max(figures)
            clauses.append(_advantage(criterion, worst, rival.figure(criterion), units, is_tie))
        advantages = join_with_and(list(dict.fromkeys(clauses)))
        if is_tie:
            counts = _counts(led_criteria)
            sentences.append(f"{names} tie for {counts}: against {rival.name}, each {advantages}.")
        else:
            sentences.append(f"{names} {advantages}, ahead of {rival.name}.")
    return sentences


def _advantage(
    criterion: str, best: float, rival: float | None, units: UnitSystem, is_tie: bool
) -> str:
    if rival is None:
        return "gets the train through"
    if criterion == "rating_t":
        load = "any load" if best >= MAX_LOAD_T else units.load(best)
        if is_tie:
            return f"hauls more ({load} against {units.load(rival)})"
        return f"hauls the heaviest load ({load} against {units.load(rival)})"
    gap = rival - best
    if criterion == "running_time_s":
        margin = MINUTES.text(gap) if gap >= 60 else SECONDS.text(gap)
    elif criterion == "length_m":
        unit = units.distance if gap >= 50 else replace(units.length, decimals=1)
        margin = unit.text(gap)
    else:
        margin = GAIN_PERCENT.text(gap / (abs(rival) or 1))
    alone, tied = _ADVANTAGES[criterion]
    return tied.format(margin=margin) if is_tie else alone.format(margin=margin)


def _explain_equivalent_length(comparison: Comparison, units: UnitSystem) -> list[str]:
    """Name the part of the equivalent length in which the best line gains most."""
    verdict = comparison.verdict
    shortest = verdict.best.get("equivalent_length_km")
    if shortest is None:
        return []
    best = comparison.entries[(verdict.unbeaten or shortest)[0]]
    rival = comparison.baseline  # as in the waterfall chart
    if comparison.entries.index(rival) in shortest:
        rival = comparison.entries[verdict.next_best["equivalent_length_km"]]
    parts_km = comparison.waterfall(best, rival)._asdict()
    key = min(parts_km, key=parts_km.__getitem__)
    part = SPLIT_NAMES[key].lower()
    saving = replace(units.distance, digits=2).text(-1000 * parts_km[key])
    sentences = [
        f"Against {rival.name}, {best.name} gains most by its {part}, worth {saving} of level line."
    ]
    least_work = verdict.best.get("traction_work_kwh", shortest)
    if best.run.stall or not set(shortest).isdisjoint(least_work):
        return sentences
    if comparison.judge == "both":
        sentences.append(
            "The diagram and the run disagree: the diagram is of both directions at one speed, and "
            "ignores momentum, tunnels and limits."
        )
    else:
        sentences.append(
            "The diagram and the run disagree: the diagram is at one speed, and ignores momentum, "
            "tunnels and limits."
        )
    return sentences


def _end_remarks(entries: Sequence[ComparedLine], units: UnitSystem) -> list[str]:
    climbs_m = [entry.profile.rise_m - entry.profile.fall_m for entry in entries]
    gap_m = max(climbs_m) - min(climbs_m)
    if gap_m <= SAME_CLIMB_M:
        return []
    return [
        "The lines may not join the same places: from end to end, one climbs "
        f"{units.length.text(gap_m)} more than another."
    ]


def _stretch_remarks(comparison: Comparison, units: UnitSystem) -> list[str]:
    if comparison.has_unlike_runs:
        groups: dict[str, list[int]] = {}
        for i, entry in enumerate(comparison.entries):
            groups.setdefault(describe_extent(entry.run.journey, units), []).append(i)
        runs = "; ".join(f"{extent} on {_names(comparison, g)}" for extent, g in groups.items())
        return [f"Time and energy do not count, as the runs are unlike: {runs}."]
    if all(entry.run.journey.is_whole_line for entry in comparison.entries):
        return []
    extent = describe_extent(comparison.baseline.run.journey, units)
    return [f"Time and energy are of {extent} only."]


def _direction_remarks(comparison: Comparison) -> list[str]:
    """The headline names a single direction. Of two, only one is run."""
    if comparison.judge != "both":
        return []
    if comparison.has_unlike_runs:
        return ["Both directions count."]
    if comparison.baseline.run.operation.reverse:
        return ["Both directions count, but the run is the return."]
    return ["Both directions count, but the run is outbound."]


def _overload_remarks(comparison: Comparison) -> list[str]:
    entries = comparison.entries

    def name_lines(lines: list[ComparedLine]) -> str:
        if len(lines) == len(entries):
            return "every line"
        return summarise_names([line.name for line in lines])

    stalled = [entry for entry in entries if entry.run.stall]
    crawling = [entry for entry in entries if entry.run.crawls]
    stalled_other_way = [entry for entry in entries if entry.stalls_the_other_way]
    explained = stalled + crawling
    if comparison.judge == "both":
        stalled_other_way = [entry for entry in stalled_other_way if entry not in stalled]
        explained += stalled_other_way
    overloaded = [entry for entry in entries if entry.is_overloaded and entry not in explained]
    remarks = []
    if stalled:
        remarks.append(f"The train stalls on {name_lines(stalled)}.")
    if crawling:
        remarks.append(f"The train crawls on {name_lines(crawling)}.")
    if overloaded:
        remarks.append(f"This load is over the rating of {name_lines(overloaded)}.")
    if stalled_other_way:
        sentence = _STALLS_THE_OTHER_WAY[comparison.judge, entries[0].run.operation.reverse]
        remarks.append(sentence.format(lines=name_lines(stalled_other_way)))
    return remarks
