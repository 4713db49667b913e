"""The arithmetic of each test of the rating, for the last load to pass and the first to fail."""

from collections.abc import Mapping
from math import isfinite, sqrt
from typing import Literal

import numpy as np

from core.display.accounts.account import Step, Term, number_text, step_for_cases
from core.display.units import UnitSystem
from core.haulage import failure
from core.haulage.failure import Ascent
from core.haulage.load_case import LoadCase, StandingTest, with_load
from core.haulage.rating import LoadLimit
from core.haulage.route import Climb
from core.haulage.shortfall import RUN_UP_M
from core.train.inventory import governing_limit
from core.train.stopping import SLICES, deceleration_ms2, stops_by_handbook
from core.train.train import Train
from core.units import GRAVITY_MS2, KMH

PASSES, FAILS = "Rated", "A tonne more"

_Loads = Mapping[str, LoadCase]  # by label; a rating of 0 has only the load that fails
_Working = list[Step | str]


def failed_test_working(case: LoadCase, limit: LoadLimit, units: UnitSystem) -> _Working:
    """The test that sets this limit, at the place where it does so."""
    loads = {PASSES: with_load(case, limit.load_t), FAILS: with_load(case, limit.load_t + 1)}
    if limit.load_t == 0:
        del loads[PASSES]
    working = _test_working(loads, limit, units)
    margins = next((block for block in working if isinstance(block, Step)), None)
    if margins and margins.terms and number_text(margins.terms[-1].amount) == "0":
        working.append("A tonne more is at the very limit, and here that tie counts as a failure.")
    return working


def _test_working(loads: _Loads, limit: LoadLimit, units: UnitSystem) -> _Working:
    criterion = failure.failed_criterion(limit, loads[FAILS])
    if criterion == "start" or criterion == "restart":
        return starting_working(loads, criterion, units)
    if criterion == "loop":
        return _loop(_weakest(loads, "loop"))
    if criterion == "heating":
        return _heating(loads)
    if criterion == "brakes":
        return _brakes(_weakest(loads, "brakes"), units)
    assert limit.climb is not None  # the run always fails at some place
    if loads[FAILS].shortfalls or loads[FAILS].motion.stalled:
        return _speed(loads, limit, limit.climb, units)
    return _crawl(loads, limit.climb, units)


def _weakest(loads: _Loads, test: StandingTest) -> _Loads:
    """Each load with the helpers that it has where the test is hardest."""
    return {label: case.weakest(test) for label, case in loads.items()}


def starting_working(
    loads: _Loads, test: Literal["start", "restart"], units: UnitSystem
) -> _Working:
    cases = []
    for label, case in _weakest(loads, test).items():
        if test == "restart":
            permille, margin = case.route_at_rest.steepest_permille, case.restart_margin()
            at_m = case.route_at_rest.steepest_at_m
        else:
            permille, margin = case.hardest_start.route_permille, case.start_margin()
            at_m = case.hardest_start.to_m
        values = _forces(case.train, 0.0) | {"a": case.rules.starting_ms2, "i": permille}
        cases.append(Term(label, values, margin / case.train.mass_t))
    place, effort = _place(case, at_m, units), governing_limit(case.train, 0.0)
    return [
        step_for_cases("start-test", "margin", cases),
        f"The train stands with its head at {place}, and the limit on its effort is “{effort}”.",
    ]


def _loop(loads: _Loads) -> _Working:
    cases = []
    for label, case in loads.items():
        train = case.train
        values = {"L": case.rules.loop_m or 0, "L_e": train.engines_m, "W_t": train.load_t}
        values[r"\lambda"] = train.load.length_m_per_t
        cases.append(Term(label, values, case.loop_margin()))
    return [step_for_cases("loop-test", "margin", cases)]


def _heating(loads: _Loads) -> _Working:
    cases = []
    for label, case in loads.items():
        rms_a, rated_a = case.hottest_motors_a()
        values = {"p": case.rules.heating_percent, "I": rms_a, "I_c": rated_a}
        cases.append(Term(_with_load(label, case), values, case.heating_margin()))
    return [step_for_cases("heating-test", "margin", cases)]


def _brakes(loads: _Loads, units: UnitSystem) -> _Working:
    failed = loads[FAILS]
    stopping = {label: case for label, case in loads.items() if isfinite(case.brakes_margin())}
    place = _place(failed, failed.steepest_descent.to_m, units)
    speed = _fine_speed(failed.braked_from_ms, units)
    working: _Working = [f"The train brakes from {speed} on the steepest descent, at {place}."]
    if margins := [_brakes_margin(label, case) for label, case in stopping.items()]:
        working.append(step_for_cases("brake-test", "margin", margins))
    if FAILS not in stopping:
        working.append(f"With {failed.train.load_t:,.0f} t it cannot stop there at all.")
    if stopping and stops_by_handbook(failed.train):
        cases = [_shoe_distance(label, case) for label, case in stopping.items()]
        return [*working, step_for_cases("stopping-distance", "distance", cases)]
    if not stops_by_handbook(failed.train):
        working.append(
            f"The distance is summed over {SLICES} equal steps of speed, each at its own "
            "deceleration, after any idle time. This is the deceleration about half-way:"
        )
    equation = "limited-slowing" if isfinite(failed.train.max_braking_ms2) else "slowing"
    cases = [_deceleration(label, case) for label, case in loads.items()]
    return [*working, step_for_cases("brake-test", equation, cases)]


def _brakes_margin(label: str, case: LoadCase) -> Term:
    margin_m = case.brakes_margin()
    values = {"S_m": case.rules.stopping_m, "S": case.rules.stopping_m - margin_m}
    return Term(_with_load(label, case), values, margin_m)


def _braking_values(case: LoadCase) -> dict[str, float]:
    train, half_way_ms = case.train, np.array([case.braked_from_ms / sqrt(2)])
    return _masses(train) | {
        "b": float(train.brake_permille(half_way_ms)[0]),
        "r": float(train.coasting_permille(half_way_ms)[0]),
        "i": case.steepest_descent.route_permille,
        "d_m": train.max_braking_ms2,
    }


def _shoe_distance(label: str, case: LoadCase) -> Term:
    shoes = case.train.spec.brakes
    assert shoes is not None
    values = _braking_values(case) | {
        "V": case.braked_from_ms / KMH,
        "t": shoes.idle_s,
        r"\beta": shoes.braking_ratio,
        "f_m": shoes.mean_friction(case.braked_from_ms),
    }
    return Term(_with_load(label, case), values, case.rules.stopping_m - case.brakes_margin())


def _deceleration(label: str, case: LoadCase) -> Term:
    values = _braking_values(case)
    half_way_ms = np.array([case.braked_from_ms / sqrt(2)])
    slowing_ms2 = float(deceleration_ms2(case.train, half_way_ms, values["i"])[0])
    return Term(_with_load(label, case), values, slowing_ms2)


def _speed(loads: _Loads, limit: LoadLimit, climb: Climb, units: UnitSystem) -> _Working:
    failed = loads[FAILS]
    too_slow = failure.failed_ascent(failed, climb)
    if limit.cause == "brakes":
        place = _place(failed, too_slow.at_m, units)
        load_t = failed.train.load_t
        return [f"With {load_t:,.0f} t, no speed at {place} is low enough for the brakes ahead."]
    ascents = {FAILS: too_slow}
    if PASSES in loads:
        passing = failure.passing_ascent(loads[PASSES], failed, climb, too_slow.at_m)
        ascents = {PASSES: passing, FAILS: too_slow}
    speed_ms = failure.hardest_speed_ms(failed, too_slow)
    holding = [
        _holding_case(label, ascent.train, ascent.steepest_permille, speed_ms)
        for label, ascent in ascents.items()
    ]
    outcomes = [_describe_ascent(loads[label], ascent, units) for label, ascent in ascents.items()]
    if any(ascent.required_ms is None for ascent in ascents.values()):
        settled, run_up = _fine_speed(failed.settled_ms, units), units.length.text(RUN_UP_M)
        outcomes.append(
            f"The rules ask for a speed only on a climb where the train could not hold {settled}, "
            f"and not within {run_up} after a stop or a low limit."
        )
    working: _Working = [
        " ".join(outcomes),
        _introduce_holding(too_slow.train, speed_ms, units),
        step_for_cases("speed-test", "holding", holding),
    ]
    rushes = [
        _rushing_case(label, ascent)
        for label, ascent in ascents.items()
        if ascent.exit_ms and ascent.length_m
    ]
    is_decided_by_holding = holding[0].amount >= 0 > holding[-1].amount
    if rushes and not is_decided_by_holding:
        introduction = "The speed that is reached follows from the forces on the way up:"
        if len(holding) > 1 and all(case.amount < 0 for case in holding):
            introduction = f"Neither load can hold that speed. {introduction}"
        working.append(introduction)
        working.append(step_for_cases("speed-test", "rushing", rushes))
    return working


def _describe_ascent(case: LoadCase, ascent: Ascent, units: UnitSystem) -> str:
    load, place = f"{case.train.load_t:,.0f} t", _place(case, ascent.at_m, units)
    speed = _fine_speed(ascent.exit_ms, units)
    if case.motion.stalled and not ascent.exit_ms:
        return f"With {load} the run stalls at {place}."
    if ascent.required_ms is None:
        return f"With {load} the run has {speed} at {place}, where no speed is asked of it."
    required = _fine_speed(ascent.required_ms, units)
    return f"With {load} the run has {speed} at {place}, and must keep {required}."


def _rushing_case(label: str, ascent: Ascent) -> Term:
    values = _masses(ascent.train) | {
        "V_1": ascent.entry_ms / KMH,
        "l": ascent.length_m,
        "F_m": ascent.traction_n / 1000,
        "R_m": ascent.running_n / 1000,
        "i_m": ascent.route_permille,
    }
    return Term(label, values, ascent.exit_ms / KMH)


def _crawl(loads: _Loads, climb: Climb, units: UnitSystem) -> _Working:
    failed = loads[FAILS]
    cases = []
    for label, case in loads.items():
        allowed_s, time_s = case.longest_slow_s, failure.crawl_time_s(case, climb)
        values = {"t_m": allowed_s, "t": time_s}
        cases.append(Term(_with_load(label, case), values, allowed_s - time_s))
    speed, place = _fine_speed(failed.crawl_ms, units), _place(failed, climb.from_m, units)
    trains = {label: case.formation_at(climb.to_m).train for label, case in loads.items()}
    holding = [
        _holding_case(label, train, climb.route_permille, failed.crawl_ms)
        for label, train in trains.items()
    ]
    return [
        f"From {place} the train crawls: it is at full power, and under {speed}.",
        step_for_cases("speed-test", "crawl", cases),
        _introduce_holding(trains[FAILS], failed.crawl_ms, units),
        step_for_cases("speed-test", "holding", holding),
    ]


def _introduce_holding(train: Train, speed_ms: float, units: UnitSystem) -> str:
    speed, effort = _fine_speed(speed_ms, units), governing_limit(train, speed_ms)
    return f"At {speed} on the steepest part, with “{effort}” as the limit on its effort:"


def _holding_case(label: str, train: Train, route_permille: float, speed_ms: float) -> Term:
    values = _forces(train, speed_ms) | {"i": route_permille}
    return Term(label, values, train.holdable_permille(speed_ms) - route_permille)


def _masses(train: Train) -> dict[str, float]:
    masses = {"M_e": train.engines_t, "W_t": train.load_t}
    return masses | {"g": GRAVITY_MS2, r"\gamma": train.rotating_mass_factor}


def _forces(train: Train, speed_ms: float) -> dict[str, float]:
    speeds_ms, kn_per_permille = np.array([speed_ms]), train.weight_kn / 1000
    return _masses(train) | {
        "F": float(train.effort_permille(speeds_ms)[0]) * kn_per_permille,
        "R": float(train.resistance_permille(speeds_ms)[0]) * kn_per_permille,
    }


def _with_load(label: str, case: LoadCase) -> str:
    return f"{label}, {case.train.load_t:,.0f} t"


def _place(case: LoadCase, at_m: float, units: UnitSystem) -> str:
    return units.place(case.journey.line.chainage_m(at_m))


def _fine_speed(speed_ms: float, units: UnitSystem) -> str:
    """One tonne changes a speed very little, so it has all the digits of an account."""
    return f"{number_text(units.speed.of(speed_ms))} {units.speed.symbol}"
