"""Descriptions of a simulated run, and cautions about it."""

import math
from dataclasses import replace
from typing import NamedTuple

from core.display.consumption import consumption_cautions
from core.display.curve_sentences import IN_SIDE_PANEL, fast_curve_cautions
from core.display.helper_sentences import helper_cautions
from core.display.settings import value_text
from core.display.stall_sentences import explain_crawl
from core.display.track_sentences import track_cautions
from core.display.train_sentences import curve_cautions, range_cautions, train_cautions
from core.display.units import FINE_PERCENT, SECONDS, UnitSystem, clock
from core.line.alignment import SAME_PLACE_M
from core.running.braking import find_runaways
from core.running.fast_curves import find_fast_curves
from core.running.journey import Journey
from core.running.limit_rules import STEEPEST_TABULATED_PERMILLE
from core.running.simulate import Run
from core.running.speed_limits import suits_jgr_rules
from core.settings.operation import Driving, Operation
from core.settings.standard import NO_STANDARD, LineStandard
from core.units import KMH

SAME_SPEED_KMH = 0.05

_SAVINGS = {  # by the effect on the work, and the way that the spare time is spent
    ("less", "coast"): "Taking {time} longer than flat out, by coasting, saves {share} of the "
    "traction work.",
    ("more", "coast"): "Taking {time} longer than flat out, by coasting, adds {share} of the "
    "traction work.",
    ("same", "coast"): "Taking {time} longer than flat out, by coasting, hardly changes the "
    "traction work.",
    ("less", "cruise"): "Taking {time} longer than flat out, by cruising at {speed} and coasting, "
    "saves {share} of the traction work.",
    ("more", "cruise"): "Taking {time} longer than flat out, by cruising at {speed} and coasting, "
    "adds {share} of the traction work.",
    ("same", "cruise"): "Taking {time} longer than flat out, by cruising at {speed} and coasting, "
    "hardly changes the traction work.",
}


class UnmetSetting(NamedTuple):
    """A setting that the run cannot obey. A command fails with the cause; a screen carries on."""

    cause: str
    instead: str  # says what the screen shows in its place


def describe_operation(operation: Operation, units: UnitSystem) -> str:
    direction = "return" if operation.reverse else "outbound"
    return ", ".join((direction, *run_settings(operation, units)))


def run_settings(operation: Operation, units: UnitSystem) -> list[str]:
    """Phrases for what sets this run apart from one that is flat out, from rest to rest."""
    phrases = [driving_phrase(operation.driving, units), stretch_phrase(operation, units)]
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


def driving_phrase(driving: Driving, units: UnitSystem) -> str:
    if driving.mode == "percent":
        return f"{driving.amount:g} % allowance"
    if driving.mode == "per-100-km":
        return f"{units.allowance.typed(driving.amount)} {units.allowance.symbol}"
    if driving.mode == "timed":
        return f"in {clock(driving.amount)}"
    return ""


def stretch_phrase(operation: Operation, units: UnitSystem) -> str:
    low_m, high_m = operation.stretch_m
    if low_m is not None and high_m is not None:
        return units.stretch(min(low_m, high_m), max(low_m, high_m))
    if low_m is not None:
        return f"above {units.place(low_m)}"
    if high_m is not None:
        return f"below {units.place(high_m)}"
    return ""


def describe_extent(journey: Journey, units: UnitSystem) -> str:
    return units.stretch(*journey.chainages_m)


def describe_saving(run: Run, units: UnitSystem) -> str | None:
    """Say how the spare time changes the traction work, if there is spare time."""
    spare_s = run.running_time_s - run.flat_out_time_s
    if round(spare_s) <= 0 or not run.flat_out_work_kwh:
        return None
    saved_share = 1 - run.traction_work_kwh / run.flat_out_work_kwh
    effect = "less" if saved_share > 0 else "more"
    if FINE_PERCENT.number(saved_share) == FINE_PERCENT.number(0):
        effect = "same"
    time, share = clock(spare_s), FINE_PERCENT.text(abs(saved_share))
    if run.cruising_speed_kmh is None:
        return _SAVINGS[effect, "coast"].format(time=time, share=share)
    speed = units.speed.text(run.cruising_speed_kmh * KMH)
    return _SAVINGS[effect, "cruise"].format(time=time, share=share, speed=speed)


def unmet_settings(run: Run, units: UnitSystem) -> list[UnmetSetting]:
    unmet = []
    if run.journey.missed_stretch:
        low_m, high_m = sorted((run.line.chainage_m(0.0), run.line.chainage_m(run.line.length_m)))
        cause = (
            f"The stretch needs at least {units.length.text(10)} of the line, which runs from "
            f"{units.place(low_m)} to {units.place(high_m)}."
        )
        unmet.append(UnmetSetting(cause, "The whole line is run."))
    if run.operation.entry_speed_kmh > run.entry_speed_kmh + SAME_SPEED_KMH:
        # Rounded down, so that the speed shown is itself allowed.
        max_speed = math.floor(round(10 * units.speed.of(run.entry_speed_kmh * KMH), 6)) / 10
        cause = (
            f"The entry speed can be at most {max_speed:g} {units.speed.symbol}, for the limit "
            "there or to brake in time for what follows."
        )
        unmet.append(UnmetSetting(cause, "The train enters at that speed."))
    if run.stall is None and not run.is_on_time:
        unmet.append(UnmetSetting(_describe_missed_time(run), "That run is shown."))
    return unmet


def run_cautions(
    run: Run,
    units: UnitSystem,
    standard: LineStandard = NO_STANDARD,
    curve_remedy: str = IN_SIDE_PANEL,
) -> list[str]:
    cautions = [explain_crawl(run, units)] if run.crawls else []
    cautions += train_cautions(run.train, units)
    return cautions + journey_cautions(run, units, standard, curve_remedy)


def journey_cautions(
    run: Run, units: UnitSystem, standard: LineStandard, curve_remedy: str = IN_SIDE_PANEL
) -> list[str]:
    """The cautions that depend on the line and the settings, other than a stall or a crawl."""
    cautions = track_cautions(run, standard, units)
    cautions += fast_curve_cautions(find_fast_curves(run), units, curve_remedy)
    cautions += [f"{cause} {instead}" for cause, instead in unmet_settings(run, units)]
    if _is_stretch_clipped(run):
        extent = describe_extent(run.journey, units)
        cautions.append(f"The stretch reaches beyond the line, so the run is from {extent}.")
    if run.stall is None and run.operation.exit_speed_kmh > run.exit_speed_kmh + SAME_SPEED_KMH:
        speed = units.speed.text(run.exit_speed_kmh * KMH)
        cautions.append(
            f"The train leaves at {speed}, the most that the limit and its effort allow."
        )
    cautions += helper_cautions(run.line, run.operation, units)
    cautions += _brake_cautions(run, units) + consumption_cautions(run, units)
    if _has_jgr_rules(run.operation) and not suits_jgr_rules(run.train.spec):
        gauge = replace(units.small_length, decimals=0).text(1067)
        cautions.append(f"The JGR limits suit {gauge} stock of about 1940, not a modern train.")
    if run.operation.down_grade_limits != "none":
        fall_permille = -float(run.line.profile.tangent_permille.values.min())
        if round(fall_permille, 1) > STEEPEST_TABULATED_PERMILLE:
            cautions.append(
                f"The down-grade rule ends at {units.grade.text(STEEPEST_TABULATED_PERMILLE)}; its "
                f"last limit is kept on this line's {units.grade.text(fall_permille)}."
            )
    return cautions + _formula_cautions(run, units)


def _describe_missed_time(run: Run) -> str:
    target, actual = (
        f"{SECONDS.text(time_s)} ({clock(time_s)})"
        for time_s in (run.wanted_time_s, run.running_time_s)
    )
    if run.wanted_time_s < run.running_time_s:
        return f"A running time of {target} cannot be kept: the quickest run takes {actual}."
    if run.entry_speed_kmh or run.exit_speed_kmh:
        return (
            f"A running time of {target} cannot be kept: the slowest run with these entry and exit "
            f"speeds takes {actual}."
        )
    return f"A running time of {target} cannot be kept: the slowest run takes {actual}."


def _is_stretch_clipped(run: Run) -> bool:
    low_m, high_m = sorted(run.journey.chainages_m)
    ends_m = [end_m for end_m in run.operation.stretch_m if end_m is not None]
    is_beyond = any(not low_m - SAME_PLACE_M < m < high_m + SAME_PLACE_M for m in ends_m)
    return is_beyond and not run.journey.missed_stretch


def _has_jgr_rules(operation: Operation) -> bool:
    rules = {operation.curve_limits, operation.down_grade_limits, operation.consist_limit}
    return bool(rules - {"none", "cant"})


def _brake_cautions(run: Run, units: UnitSystem) -> list[str]:
    reached_m = run.motion.at_m[-1]
    runaways = [grade for grade in find_runaways(run.economy.grid) if grade.to_m <= reached_m]
    if not runaways:
        return []
    worst = min(runaways, key=lambda runaway: runaway.entry_ms)
    start = units.place(run.line.chainage_m(worst.from_m))
    end = units.distance.number(run.line.chainage_m(worst.to_m))
    text = (
        f"The brakes cannot hold the speed limit down the grade from {start} to {end}, so the "
        f"train begins it at no more than {units.speed.text(worst.entry_ms)}."
    )
    if len(runaways) > 1:
        text += f" There are {len(runaways)} such grades."
    return [text]


def _formula_cautions(run: Run, units: UnitSystem) -> list[str]:
    speed_ms = run.motion.speed_ms
    is_in_tunnel = run.track.tunnel_permille[run.motion.step] > 0
    tunnel_ms = float(speed_ms.max(where=is_in_tunnel, initial=0))
    cautions = range_cautions(run.train, float(speed_ms.max()), units, tunnel_ms, is_run=True)
    return cautions + curve_cautions(run.train, run.line, units)
