"""What needs saying of a simulated run."""

import math
from dataclasses import replace
from typing import NamedTuple

from core.display.consumption import consumption_cautions
from core.display.sentences import engine_count_text
from core.display.settings import value_text
from core.display.train_sentences import curve_cautions, range_cautions, train_cautions
from core.display.units import FINE_PERCENT, SECONDS, UnitSystem, clock
from core.line.alignment import SAME_PLACE_M
from core.running.braking import find_runaways
from core.running.crawl import CRAWL_MS
from core.running.journey import Journey
from core.running.limit_rules import STEEPEST_TABULATED_PERMILLE
from core.running.simulate import Run
from core.running.speed_limits import suits_jgr_rules
from core.running.stall import Remedy, Stall
from core.settings.operation import Driving, Operation
from core.units import KMH

SAME_SPEED_KMH = 0.05


class UnmetSetting(NamedTuple):
    cause: str
    instead: str  # what a screen shows


def describe_operation(operation: Operation, units: UnitSystem) -> str:
    direction = "return" if operation.reverse else "outbound"
    return ", ".join((direction, *run_settings(operation, units)))


def run_settings(operation: Operation, units: UnitSystem) -> list[str]:
    """Phrases for what sets this run apart from one that is flat out, from rest to rest."""
    phrases = [_driving_phrase(operation.driving, units), _stretch_phrase(operation, units)]
    for name, setting in operation.declared().items():
        value = getattr(operation, name)
        if setting.heading and value != setting.default:
            phrases.append(setting.heading.format(value=value_text(setting, value, units)))
    if _has_jgr_rules(operation):
        phrases.append("JGR limits")
    if operation.curve_limits == "cant":
        phrases.append("limits by cant")
    if operation.mass_model == "point":
        phrases.append("as a point")
    return [phrase for phrase in phrases if phrase]


def _driving_phrase(driving: Driving, units: UnitSystem) -> str:
    if driving.mode == "percent":
        return f"{driving.amount:g} % allowance"
    if driving.mode == "per-100-km":
        return f"{units.allowance.typed(driving.amount)} {units.allowance.symbol}"
    if driving.mode == "timed":
        return f"in {clock(driving.amount)}"
    return ""


def _stretch_phrase(operation: Operation, units: UnitSystem) -> str:
    low_m, high_m = operation.stretch_m
    if low_m is not None and high_m is not None:
        return units.stretch(min(low_m, high_m), max(low_m, high_m))
    if low_m is not None:
        return f"above {units.place(low_m)}"
    if high_m is not None:
        return f"below {units.place(high_m)}"
    return ""


def describe_saving(run: Run, units: UnitSystem) -> str | None:
    spare_s = run.running_time_s - run.flat_out_time_s
    if round(spare_s) <= 0 or not run.flat_out_work_kwh:
        return None
    how = "coasting"
    if run.cruising_speed_kmh is not None:
        how = f"cruising at {units.speed.text(run.cruising_speed_kmh * KMH)} and coasting"
    saved = 1 - run.traction_work_kwh / run.flat_out_work_kwh
    effect = f"{'saves' if saved > 0 else 'adds'} {FINE_PERCENT.text(abs(saved))} of"
    if FINE_PERCENT.number(saved) == FINE_PERCENT.number(0):
        effect = "hardly changes"
    return f"Taking {clock(spare_s)} longer than flat out, by {how}, {effect} the traction work."


def unmet_settings(run: Run, units: UnitSystem) -> list[UnmetSetting]:
    unmet, line = [], run.line
    if run.journey.missed_stretch:
        low_m, high_m = sorted((line.chainage_m(0.0), line.chainage_m(line.length_m)))
        cause = (
            f"The stretch needs at least {units.length.text(10)} of the line, which runs from "
            f"{units.place(low_m)} to "
            f"{units.place(high_m)}."
        )
        unmet.append(UnmetSetting(cause, "The whole line is run."))
    if run.operation.entry_speed_kmh > run.entry_speed_kmh + SAME_SPEED_KMH:
        most = f"{math.floor(round(10 * units.speed.of(run.entry_speed_kmh * KMH), 6)) / 10:g}"
        cause = (
            f"The entry speed can be at most {most} {units.speed.symbol}, for the limit there or "
            "to brake in time for what follows."
        )
        unmet.append(UnmetSetting(cause, "The train enters at that speed."))
    if run.stall is None and not run.is_on_time:
        is_short = run.wanted_time_s < run.running_time_s
        is_bound = run.entry_speed_kmh or run.exit_speed_kmh
        slowest = "slowest run with these entry and exit speeds" if is_bound else "slowest run"
        cause = (
            f"A running time of {_time(run.wanted_time_s)} cannot be kept: the "
            f"{'quickest run' if is_short else slowest} takes {_time(run.running_time_s)}."
        )
        unmet.append(UnmetSetting(cause, "That run is shown."))
    return unmet


def run_cautions(run: Run, units: UnitSystem) -> list[str]:
    crawl = crawl_cautions(run, units)
    if crawl:
        advice = "That comes of the spare time: driven flat out, it does not crawl."
        if run.remedy:
            advice = _advice(run, run.remedy, units)
        crawl = [f"{crawl[0]} {advice}"]
    return crawl + train_cautions(run.train, units) + journey_cautions(run, units)


def crawl_cautions(run: Run, units: UnitSystem) -> list[str]:
    if not run.crawls:
        return []
    worst, line = max(run.crawls, key=lambda crawl: crawl.time_s), run.line
    from_m, to_m = line.chainage_m(worst.from_m), line.chainage_m(worst.to_m)
    more = f" It crawls in {len(run.crawls)} places." if len(run.crawls) > 1 else ""
    return [
        f"The train crawls: at full power it takes {clock(worst.time_s)} from "
        f"{units.place(from_m)} to {units.distance.number(to_m)}, "
        f"at under {units.speed.text(CRAWL_MS)}.{more}"
    ]


def journey_cautions(run: Run, units: UnitSystem) -> list[str]:
    cautions = [" ".join(unmet) for unmet in unmet_settings(run, units)]
    if _is_cut_short(run):
        cautions.append(
            f"The stretch reaches beyond the line, so the run is from "
            f"{describe_extent(run.journey, units)}."
        )
    if run.stall is None and run.operation.exit_speed_kmh > run.exit_speed_kmh + SAME_SPEED_KMH:
        cautions.append(
            f"The train leaves at {units.speed.text(run.exit_speed_kmh * KMH)}, the most that the "
            "limit and its effort allow."
        )
    cautions += _brake_cautions(run, units) + consumption_cautions(run, units)
    if _has_jgr_rules(run.operation) and not suits_jgr_rules(run.train.spec):
        gauge = f"{units.small_length.of(1067):,.0f} {units.small_length.symbol}"
        cautions.append(f"The JGR limits suit {gauge} stock of about 1940, not a modern train.")
    if run.operation.down_grade_limits != "none":
        fall_permille = -float(run.line.profile.tangent_permille.values.min())
        if round(fall_permille, 1) > STEEPEST_TABULATED_PERMILLE:
            cautions.append(
                f"The down-grade rule ends at {units.grade.text(STEEPEST_TABULATED_PERMILLE)}; its "
                f"last limit is kept on this line's {units.grade.text(fall_permille)}."
            )
    return cautions + _range_cautions(run, units)


def explain_stall(run: Run, units: UnitSystem) -> str | None:
    if run.stall is None or run.remedy is None:
        return None
    return f"{_cause(run, run.stall, units)} {_advice(run, run.remedy, units)}"


def _cause(run: Run, stall: Stall, units: UnitSystem) -> str:
    place = units.place(run.line.chainage_m(stall.at_m))
    if stall.lacks == "brakes":
        return f"The train must stop at {place}: its brakes cannot hold it on the down grade ahead."
    where = f"stalls at {place}"
    if stall.starting_from:
        where = f"cannot start from {stall.starting_from} at {place}"
    needed, given = (
        units.force.text(permille * run.train.weight_kn)
        for permille in (stall.resistance_permille, stall.effort_permille)
    )
    just_over = "just over " if needed == given else ""
    purpose = "move there"
    if stall.speed_ms:
        purpose = f"keep even {replace(units.speed, decimals=1).text(stall.speed_ms)} there"
    return (
        f"The train {where}, on {units.grade.text(stall.grade_permille)}. "
        f"It needs {just_over}{needed} to {purpose} and has {given}."
    )


def _advice(run: Run, remedy: Remedy, units: UnitSystem) -> str:
    ways: list[str] = []
    if remedy.load_t is not None:
        ways.append(units.load(remedy.load_t))
    if remedy.locomotives is not None:
        ways.append(engine_count_text(run.train, remedy.locomotives))
    if not ways:
        return "Neither a lighter load nor more engines alone would get it through without a crawl."
    either_way = ", or with ".join(ways)
    if run.stall:
        return f"It gets through with {either_way}."
    if run.operation.driving.mode == "flat-out":
        return f"It does not crawl with {either_way}."
    return f"Driven flat out, it does not crawl with {either_way}."


def describe_extent(journey: Journey, units: UnitSystem) -> str:
    return units.stretch(*journey.chainages_m)


def _is_cut_short(run: Run) -> bool:
    low_m, high_m = sorted(run.journey.chainages_m)
    asked_m = [m for m in run.operation.stretch_m if m is not None]
    is_beyond = any(not low_m - SAME_PLACE_M < m < high_m + SAME_PLACE_M for m in asked_m)
    return is_beyond and not run.journey.missed_stretch


def _has_jgr_rules(operation: Operation) -> bool:
    rules = {operation.curve_limits, operation.down_grade_limits, operation.consist_limit}
    return bool(rules - {"none", "cant"})


def _brake_cautions(run: Run, units: UnitSystem) -> list[str]:
    found = [each for each in find_runaways(run.economy.grid) if each.to_m <= run.motion.at_m[-1]]
    if not found:
        return []
    worst = min(found, key=lambda each: each.entry_ms)
    from_m, to_m = run.line.chainage_m(worst.from_m), run.line.chainage_m(worst.to_m)
    more = f" There are {len(found)} such grades." if len(found) > 1 else ""
    return [
        f"The brakes cannot hold the speed limit down the grade from {units.place(from_m)} to "
        f"{units.distance.number(to_m)}, so the train begins it at no more than "
        f"{units.speed.text(worst.entry_ms)}.{more}"
    ]


def _range_cautions(run: Run, units: UnitSystem) -> list[str]:
    speed_ms, train = run.motion.speed_ms, run.train
    tunnel_ms = float(speed_ms.max(where=run.track.tunnel_permille[run.motion.step] > 0, initial=0))
    by_speed = range_cautions(train, float(speed_ms.max()), units, tunnel_ms, is_run=True)
    return by_speed + curve_cautions(train, run.line, units)


def _time(time_s: float) -> str:
    return f"{SECONDS.text(time_s)} ({clock(time_s)})"
