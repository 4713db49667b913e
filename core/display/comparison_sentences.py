"""Cautions about the alternatives of a comparison."""

from collections.abc import Callable, Sequence

from core.design.appraisal import Appraisal
from core.display.curve_sentences import IN_SIDE_PANEL
from core.display.diagram_sentences import leg_cautions, standard_cautions
from core.display.run_sentences import journey_cautions
from core.display.sentences import summarise_names
from core.display.service_sentences import service_curve_cautions
from core.display.stall_sentences import describe_crawl, explain_stall
from core.display.train_sentences import train_cautions
from core.display.units import MINUTES, SECONDS, UnitSystem
from core.running.fast_curves import find_fast_curves
from core.settings.standard import NO_STANDARD, LineStandard
from core.study.comparison import ComparedLine, Comparison


def comparison_cautions(comparison: Comparison, units: UnitSystem) -> list[str]:
    """Those on the trains and on the diagrams."""
    on_trains = comparison_train_cautions(comparison, units)
    return on_trains + comparison_diagram_cautions(comparison, units)


def comparison_train_cautions(comparison: Comparison, units: UnitSystem) -> list[str]:
    return _each_once(comparison, lambda entry: train_cautions(entry.run.train, units))


def comparison_diagram_cautions(comparison: Comparison, units: UnitSystem) -> list[str]:
    cautions = _each_once(
        comparison, lambda entry: standard_cautions(entry.equivalent.standard, units)
    )
    if comparison.has_unlike_trains:
        cautions.append(
            "Each equivalent length is in level line for its own train, so those of unlike trains "
            "do not rank the options."
        )
    for entry in comparison.entries:
        for caution in leg_cautions(entry.equivalent.outbound, units):
            cautions.append(f"{entry.name}: {caution}")
    return cautions


def comparison_run_cautions(
    comparison: Comparison,
    units: UnitSystem,
    standard: LineStandard = NO_STANDARD,
    curve_remedy: str = IN_SIDE_PANEL,
) -> list[str]:
    def cautions_on(entry: ComparedLine) -> list[str]:
        crawls = [describe_crawl(entry.run, units)] if entry.run.crawls else []
        return crawls + journey_cautions(entry.run, units, standard, curve_remedy)

    return _each_once(comparison, cautions_on, names_only_option=True)


def costed_curve_cautions(
    comparison: Comparison, costs: Sequence[Appraisal], shown_service: str, units: UnitSystem
) -> list[str]:
    """On the curves that the costed services take too fast, if the compared runs do not show it."""
    cost_by_name = {entry.name: cost for entry, cost in zip(comparison.entries, costs, strict=True)}

    def cautions_on(entry: ComparedLine) -> list[str]:
        plans = cost_by_name[entry.name].plans or ()
        if find_fast_curves(entry.run):
            plans = tuple(plan for plan in plans if plan.service != shown_service)
        return [caution for plan in plans for caution in service_curve_cautions(plan, units)]

    return _each_once(comparison, cautions_on)


def _each_once(
    comparison: Comparison,
    cautions_on: Callable[[ComparedLine], list[str]],
    names_only_option: bool = False,
) -> list[str]:
    """Give each caution once. Name the options concerned, unless it is all of them."""
    names_by_caution: dict[str, list[str]] = {}
    for entry in comparison.entries:
        for caution in cautions_on(entry):
            names_by_caution.setdefault(caution, []).append(entry.name)
    cautions = []
    for caution, names in names_by_caution.items():
        if len(names) < len(comparison.entries) or (names_only_option and len(names) == 1):
            cautions.append(f"{summarise_names(names)}: {caution}")
        else:
            cautions.append(caution)
    return cautions


def rated_time_notes(comparison: Comparison) -> list[str]:
    """One note on all the lines whose rated time is rough, or no note."""
    names = [entry.name for entry in comparison.entries if _has_rough_rated_time(entry)]
    if not names:
        return []
    return [
        f"The rated time is rough on {summarise_names(names)}: it is meant for long legs that are "
        "not mostly downhill."
    ]


def _has_rough_rated_time(entry: ComparedLine) -> bool:
    """Only the directions that are judged are in that time."""
    if entry.figure("rated_time_min") is None:
        return False
    return any(d.rated.short_count or d.rated.downhill_count for d in entry.judged_diagrams)


def dwell_notes(comparison: Comparison) -> list[str]:
    """Why the time gained at the end is not the difference in running time, if it is not."""
    runs = [entry.run for entry in comparison.entries if not entry.run.stall]
    dwells_s = [run.total_time_s - run.running_time_s for run in runs]
    gap_s = max(dwells_s, default=0) - min(dwells_s, default=0)
    if round(gap_s) == 0:
        return []
    gap = (MINUTES if gap_s >= 60 else SECONDS).text(gap_s)
    return [
        f"The chart counts the dwell at stops, of which one option has {gap} more than another; "
        "running times leave it out."
    ]


def comparison_stalls(comparison: Comparison, units: UnitSystem) -> list[str]:
    stalls = {entry.name: explain_stall(entry.run, units) for entry in comparison.entries}
    return [f"{name}: {stall}" for name, stall in stalls.items() if stall]
