"""The accounts of a simulated run's times, speed and work."""

from collections import defaultdict

from core.display.accounts.account import Account, Conversion, Step, Term, step_for_cases
from core.display.helper_sentences import count_helpers, helper_phrases
from core.display.run_sentences import run_settings
from core.display.sentences import describe_journey, describe_train, stretch_text, summarise_names
from core.display.stall_sentences import explain_stall
from core.display.units import UNIT_SYSTEMS, UnitSystem, clock
from core.names import shorten
from core.running.breakdown import totals_by_phase, typical_moments
from core.running.simulate import ON_TIME_S, Run
from core.train.train import Train
from core.units import GRAVITY_MS2, KMH, KWH

_SI = UNIT_SYSTEMS["si"]


def run_subject(name: str, run: Run, units: UnitSystem) -> str:
    """The line, the direction, the train and whatever is unusual in how it is driven."""
    journey, train = describe_journey(run.journey), describe_train(run.train, units)
    return " · ".join(
        (
            name,
            journey,
            train,
            *helper_phrases(run.line, run.operation, units),
            *run_settings(run.operation, units),
        )
    )


def running_time_account(run: Run, subject: str, units: UnitSystem) -> Account:
    """Of the running time, or of the stall that leaves the run without one."""
    if stall := explain_stall(run, units):
        working = [stall, *_motion(run, units)]
        return Account("Running time", "stalls", subject, "running-time", working)
    working = [_time_step(run), *_spare_time(run), *_motion(run, units)]
    return Account("Running time", clock(run.running_time_s), subject, "running-time", working)


def total_time_account(run: Run, subject: str, _: UnitSystem) -> Account:
    dwell_s = run.total_time_s - run.running_time_s
    names_by_dwell: dict[float, list[str]] = defaultdict(list)
    for stop in run.motion.stops_left(run.journey.stops):
        names_by_dwell[stop.dwell_s].append(shorten(stop.name))
    terms = [
        Term(summarise_names(names), {"n": len(names), "d": each_s}, len(names) * each_s)
        for each_s, names in names_by_dwell.items()
    ]
    working: list[Step | str] = [
        Step("total-time", "total", run.total_time_s, {"t": run.running_time_s, "t_d": dwell_s})
    ]
    if terms:
        working.append(Step("total-time", "dwell", dwell_s, {}, terms))
    else:
        working.append("The train makes no stop on the way.")
    working.append(_time_step(run))
    return Account("Total time", clock(run.total_time_s), subject, "total-time", working)


def mean_speed_account(run: Run, subject: str, units: UnitSystem) -> Account:
    values = {"L": run.journey.length_m, "t": run.running_time_s, "t_t": run.total_time_s}
    working = [Step("mean-speed", "mean", run.mean_speed_ms / KMH, values)]
    if run.total_time_s > run.running_time_s:
        working.append(Step("mean-speed", "schedule", run.schedule_speed_ms / KMH, values))
    working.append(_time_step(run))
    figure = units.speed.text(run.mean_speed_ms)
    conversion = Conversion(run.mean_speed_ms, _SI.speed, units.speed)
    return Account("Mean speed", figure, subject, "mean-speed", working, conversion)


def traction_work_account(run: Run, subject: str, units: UnitSystem) -> Account:
    energy = run.account
    values = {
        "E": run.traction_work_kwh,
        "E_r": energy.running,
        "E_c": energy.curve,
        "E_t": energy.tunnel,
        "E_b": energy.brakes,
        "E_h": energy.height,
        "E_v": energy.speed,
    }
    working: list[Step | str] = [
        _work_step(run),
        Step("traction-work", "balance", energy.residual, values),
    ]
    working += _height_and_speed(run, units)
    work_j = run.traction_work_kwh * KWH
    figure, conversion = units.energy.text(work_j), Conversion(work_j, _SI.energy, units.energy)
    return Account("Traction work", figure, subject, "traction-work", working, conversion)


def _train_values(train: Train) -> dict[str, float]:
    return {"M": train.mass_t, r"\gamma": train.rotating_mass_factor, "g": GRAVITY_MS2}


def _height_and_speed(run: Run, units: UnitSystem) -> list[Step | str]:
    heights, speeds = [], []
    for spell in run.spells:
        where = stretch_text(run.line, spell.from_m, spell.to_m, units)
        label = f"{where}, {count_helpers(spell.helpers)}" if spell.helpers else where
        values = _train_values(spell.train) | {"h": spell.rise_m}
        values |= {"V_1": spell.entry_ms / KMH, "V_2": spell.exit_ms / KMH}
        if spell.height_j:
            heights.append(Term(label, values, spell.height_j / KWH))
        if spell.speed_j:
            speeds.append(Term(label, values, spell.speed_j / KWH))
    parts = [(name, cases) for name, cases in (("height", heights), ("speed", speeds)) if cases]
    if len(run.spells) == 1:
        return [Step("traction-work", name, case.amount, case.values) for name, (case,) in parts]
    return [
        "Helpers change the train's mass, so the work of height and that of speed are each a sum "
        "over the stretches between the places where they join and leave.",
        *(step_for_cases("traction-work", name, cases) for name, cases in parts),
    ]


def _time_step(run: Run) -> Step:
    terms = []
    for phase, totals in run.phases.items():
        length_m, time_s = totals["distance_m"], totals["time_s"]
        if time_s:
            values = {"l": length_m, "V": length_m / time_s / KMH}
            terms.append(Term(phase.capitalize(), values, time_s))
    return Step("running-time", "time", run.running_time_s, {}, terms)


def _work_step(run: Run) -> Step:
    works_j = totals_by_phase(run.motion, run.forces.traction * run.motion.pieces_m)
    terms = []
    for phase, work_j in works_j.items():
        length_m = run.phases[phase]["distance_m"]
        if work_j or (length_m and not run.traction_work_kwh):
            values = {"F": work_j / length_m / 1000, "l": length_m}
            terms.append(Term(phase.capitalize(), values, work_j / KWH))
    return Step("traction-work", "work", run.traction_work_kwh, {}, terms)


def _spare_time(run: Run) -> list[Step | str]:
    driving = run.operation.driving
    if driving.mode == "flat-out":
        return []
    wanted, quickest = clock(run.wanted_time_s), clock(run.flat_out_time_s)
    if run.wanted_time_s <= run.flat_out_time_s:
        outcome = f"The time asked for, {wanted}, leaves none to spare, so the train runs flat out."
    elif run.is_on_time:
        outcome = (
            f"The train is driven for the least work, to within {ON_TIME_S:g} s of the {wanted} "
            f"that is asked for. Flat out it takes {quickest}."
        )
    else:
        outcome = f"This is the nearest run that was found to the {wanted} that is asked for."
    if driving.mode == "timed":
        return [outcome]
    values = {"t_0": run.flat_out_time_s, "L": run.journey.length_m / 1000}
    values |= {"p": driving.amount, "u": driving.amount}
    return [Step("spare-time", driving.mode, run.wanted_time_s, values), outcome]


def _motion(run: Run, units: UnitSystem) -> list[Step | str]:
    cases = []
    for moment in typical_moments(run):
        place = units.place(run.line.chainage_m(moment.at_m))
        label = f"{moment.phase.capitalize()}, {place}, {units.speed.text(moment.speed_ms)}"
        values = _train_values(moment.train) | {
            "F": moment.traction_n / 1000,
            "R": moment.running_n / 1000,
            "B": moment.brakes_n / 1000,
            "i": moment.route_permille,
        }
        cases.append(Term(label, values, moment.acceleration_ms2))
    if not cases:
        return []
    step_count = (run.motion.pieces_m > 0).sum()
    return [
        f"The run was worked in {step_count:,} steps. These are the first, and one in each phase:",
        step_for_cases("running-time", "motion", cases),
    ]
