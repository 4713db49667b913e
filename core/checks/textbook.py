"""The Denki Gakkō textbook (1914): one interurban car, on a level run and on a graded one."""

from collections.abc import Iterator

import numpy as np

from core.checks.case import Case, Topic, floats, line_from_rows, standard_train
from core.running.simulate import Run, simulate
from core.settings.operation import Driving, Operation
from core.train.formulas.whole_train import Consist, ElectricCars
from core.train.train import Train
from core.units import FOOT_M, LBF, MILE_M, MPH, SHORT_TON_T

SOURCE = "Electric textbook (1914)"
CUT_OFF_S, RUNNING_S, CYCLE_S = 50.0, 124.0, 144.0

_TIMES = Topic(SOURCE, "Level run, time", "s", 2, tolerance_share=0.01)
_ENERGY = Topic(
    SOURCE,
    "Level run, energy and current",
    "",
    3,
    tolerance_share=0.02,
    note="Power is shut off after 50 s, as in the book, and the cycle is 144 s with the stop.",
)
_GRADED = Topic(SOURCE, "Graded run", "", 2, tolerance_share=0.01)
_RESISTANCE = Topic(SOURCE, "Train resistance", "lbf", 0, tolerance_share=0.01)


def cases() -> Iterator[Case]:
    car = standard_train("interurban")
    yield from _level_run(car)
    yield from _graded_run(car)
    slip = "The book's slip: its own formula gives 37.75 lbf a ton, not 34.7."
    for tons, area_ft2, mph, lbf, cause in ((24.12, 95, 10, 280, ""), (104, 120, 100, 3610, slip)):
        formula = ElectricCars(formula="electric-cars", frontal_area_m2=area_ft2 * FOOT_M**2)
        force_n = formula.force_n(floats(mph * MPH), Consist(1, tons * SHORT_TON_T, 0))
        yield _RESISTANCE.case(f"{tons} tons at {mph} mph", lbf, force_n / LBF, cause)


def _level_run(car: Train) -> Iterator[Case]:
    line = line_from_rows("chainage_m,elevation_m", (0, 0), (0.8 * MILE_M, 0))
    run = simulate(line, car, Operation())
    for mph, time_s in ((16.9, 11.3), (20, 13.84), (26, 23.65), (32, 47.78)):
        yield _TIMES.case(f"To {mph} mph", time_s, _time_to_reach_s(run, mph))
    cause = "The book takes one step of 3 mph here, where acceleration has nearly died away."
    yield _TIMES.case("To 35 mph", 79.6, _time_to_reach_s(run, 35), cause)
    yield from _energy_and_current(run)
    timed = simulate(line, car, Operation(driving=Driving("timed", RUNNING_S)))
    yield _ENERGY.case(
        "Energy when Gradeline drives it in 124 s, kWh",
        1.225,
        timed.consumed.totals["electricity_kwh"],
        "The book coasts against the resistance at cut-off all the way. The true resistance "
        "falls, so power can go off sooner.",
    )


def _graded_run(car: Train) -> Iterator[Case]:
    top_m = 800 * FOOT_M
    line = line_from_rows("chainage_m,grade_permille", (0, 23), (top_m, 0), (0.9 * MILE_M, ""))
    run = simulate(line, car, Operation(mass_model="point"))
    top_s = np.interp(top_m, run.motion.at_m, run.motion.time_s)
    top_mph = np.interp(top_m, run.motion.at_m, run.motion.speed_ms) / MPH
    yield _GRADED.case("End of the start, s", 10.2, _time_to_reach_s(run, 15.3))
    yield _GRADED.case("Top of the grade, s", 32.43, top_s)
    yield _GRADED.case("Top of the grade, mph", 23.9, top_mph)
    cause = "The book averages the acceleration across the change of grade, which costs it 4 s."
    yield _GRADED.case("To 32 mph, s", 64.9, _time_to_reach_s(run, 32), cause)


def _energy_and_current(run: Run) -> Iterator[Case]:
    motion, used = run.motion, run.consumed
    motor = run.train.spec.engine.motor
    assert used.current is not None
    assert motor is not None

    def at_cut_off(so_far: np.ndarray) -> float:
        return float(np.interp(CUT_OFF_S, motion.time_s, so_far))

    energy_kwh = at_cut_off(used.so_far["electricity_kwh"])
    charge_a_s = at_cut_off(np.cumsum(used.current.line_a * motion.pieces_s))
    motor_a = motor.motor_a(run.forces.traction)
    heating_a2_s = at_cut_off(np.cumsum(motor_a**2 * motion.pieces_s))
    yield _ENERGY.case("Energy at the collector, kWh", 1.225, energy_kwh)
    yield _ENERGY.case("Mean line current, A", 51, charge_a_s / CYCLE_S)
    yield _ENERGY.case("RMS current of one motor, A", 25.1, np.sqrt(heating_a2_s / CYCLE_S))
    yield _ENERGY.case("From series to parallel, mph", 8.2, motor.transition_ms(floats(64)) / MPH)


def _time_to_reach_s(run: Run, mph: float) -> float:
    rising = slice(int(run.motion.speed_ms.argmax()) + 1)
    return float(np.interp(mph * MPH, run.motion.speed_ms[rising], run.motion.time_s[rising]))
