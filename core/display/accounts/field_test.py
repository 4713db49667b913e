"""The accounts of a field test's figures. The fit is worked in the units of the screen."""

from dataclasses import replace

import numpy as np

from core.display.accounts.account import Account, Step, Term, step_for_cases
from core.display.tables import Table, text_row
from core.display.train_tables import describe_fit, fine_resistance_unit
from core.display.units import UnitSystem
from core.fieldwork.reduction import FieldTest, least_squares
from core.methods.entries import method_entries
from core.units import KMH, Floats

MAX_RUNS_REDUCED = 3


def runs_kept_account(test: FieldTest, _: UnitSystem) -> Account:
    observations, is_kept = test.observations, test.is_kept
    kept = int(is_kept.sum())
    values = {"N": is_kept.size, "n_o": is_kept.size - kept}
    working: list[Step | Table | str] = [Step("runs-kept", "kept", kept, values)]
    if not is_kept.all():
        working.append(_left_out_table(test))
    figure = f"{kept} of {is_kept.size}"
    working += _reduction(test)
    return Account("Runs kept", figure, observations.name, "runs-kept", working)


def fit_account(test: FieldTest, units: UnitSystem) -> Account | None:
    if test.fit is None:
        return None
    speeds, resistances, terms = _in_screen_units(test, units)
    values = dict(zip("abc", terms.tolist(), strict=False)) | _sums(speeds, resistances)
    if terms.size == 1:
        runs = [
            Term(label, {"w": resistance}, resistance / speeds.size)
            for label, resistance in zip(_kept_labels(test), resistances.tolist(), strict=True)
        ]
        steps = [Step("least-squares", "mean", values["a"], {"n": speeds.size}, runs)]
    else:
        shape = "line" if terms.size == 2 else "curve"
        equations = zip(("constant", "slope", "square"), terms.tolist(), strict=False)
        steps = [Step("least-squares", f"{shape}-{name}", term, values) for name, term in equations]
    working = [*(_with_screen_units(step, units) for step in steps), *_reduction(test)]
    figure = f"{describe_fit(test.fit.formula, units)} {units.resistance.symbol}"
    return Account("Fit", figure, test.observations.name, "least-squares", working)


def scatter_account(test: FieldTest, units: UnitSystem) -> Account | None:
    if test.fit is None:
        return None
    subject, unit = test.observations.name, fine_resistance_unit(units)
    if test.fit.scatter_permille is None:
        reason = "There are only as many runs as terms, so the formula passes through them all."
        return Account("Scatter", "–", subject, "scatter", [reason])
    speeds, resistances, terms = _in_screen_units(test, units)
    fitted = np.polyval(terms[::-1], speeds)
    squares = [
        Term(label, {"w": observed, "w_f": expected}, (observed - expected) ** 2)
        for label, observed, expected in zip(_kept_labels(test), resistances, fitted, strict=True)
    ]
    values = {"S": sum(term.amount for term in squares), "n": test.fit.runs, "k": terms.size}
    steps = [
        Step("scatter", "scatter", unit.of(test.fit.scatter_permille), values),
        Step("scatter", "squares", values["S"], {}, squares),
    ]
    working = [_with_screen_units(step, units) for step in steps]
    figure = f"± {unit.text(test.fit.scatter_permille)}"
    return Account("Scatter", figure, subject, "scatter", working)


def _left_out_table(test: FieldTest) -> Table:
    observations, is_kept = test.observations, test.is_kept
    vehicles = np.array(observations.vehicles)
    is_other_vehicle = is_kept.any() & ~np.isin(vehicles, vehicles[is_kept])
    is_out = ~is_kept & ~is_other_vehicle
    counts = {
        "Of other vehicles": is_other_vehicle.sum(),
        "On curves": (is_out & observations.is_curved).sum(),
        "On straight track": (is_out & ~observations.is_curved).sum(),
    }
    rows = [text_row(label, [f"{count:,}"]) for label, count in counts.items() if count]
    return Table("Left out", ["Runs"], rows)


def _in_screen_units(test: FieldTest, units: UnitSystem) -> tuple[Floats, Floats, Floats]:
    """The speeds and resistances of the runs that are kept, and the unrounded terms of the fit."""
    speed_kmh, permille = (column[test.is_kept] for column in test.reduced)
    terms = least_squares(speed_kmh, permille, test.fitted_degree)
    terms = terms * (units.speed.size / KMH) ** np.arange(terms.size)
    resistance = units.resistance
    return units.speed.of(speed_kmh * KMH), resistance.of(permille), resistance.of(terms)


def _with_screen_units(step: Step, units: UnitSystem) -> Step:
    symbol_units = {
        tex: symbol.unit.replace("kgf/t", units.resistance.symbol).replace(
            "km/h", units.speed.symbol
        )
        for tex, symbol in method_entries()[step.entry_name].symbols.items()
    }
    return replace(step, units=symbol_units)


def _sums(speeds: Floats, resistances: Floats) -> dict[str, float]:
    columns = {"x": speeds, "y": resistances, "z": speeds**2}
    sums = {"V_m": speeds.mean(), "w_m": resistances.mean(), "Z_m": columns["z"].mean()}
    for pair in ("xx", "xy", "xz", "yz", "zz"):
        first, second = (columns[name] - columns[name].mean() for name in pair)
        sums[f"S_{{{pair}}}"] = first @ second
    return sums


def _kept_labels(test: FieldTest) -> list[str]:
    return [_label(test, run) for run in np.flatnonzero(test.is_kept).tolist()]


def _label(test: FieldTest, run: int) -> str:
    observations = test.observations
    return ", ".join(filter(None, (observations.series[run], f"run {observations.runs[run]}")))


def _reduction(test: FieldTest) -> list[Step | str]:
    """How the first few runs that are kept, of one kind, were reduced to a resistance."""
    reductions = [_reduced_run(test, run) for run in np.flatnonzero(test.is_kept).tolist()]
    if not reductions:
        return []
    equation = reductions[0][0]
    cases = [case for own_equation, case in reductions if own_equation == equation]
    return [
        "Each run is reduced to a resistance like this:",
        step_for_cases(*equation, cases[:MAX_RUNS_REDUCED]),
    ]


def _reduced_run(test: FieldTest, run: int) -> tuple[tuple[str, str], Term]:
    """The entry and the equation that this run takes, and its numbers."""
    observations = test.observations

    def observed(column: str) -> float:
        return float(observations.column(column)[run])

    values = {"i": float(np.nan_to_num(observed("grade_permille")))}
    if observations.kind in ("towing", "starting"):
        pull = "mean_pull_kgf" if observations.kind == "towing" else "peak_pull_kgf"
        values |= {"T": observed(pull), "Q": observed("gross_mass_t")}
        equation = "towing-test", "resistance"
    else:
        entry_ms = observed("entry_base_m") / observed("entry_time_s")
        values |= {r"\rho": test.rotating_share, "v_1": entry_ms}
        equation = "coasting-test", "resistance"
        if observations.kind == "coasting":
            exit_ms = observed("exit_base_m") / observed("exit_time_s")
            values |= {"v_2": exit_ms, "l": observed("section_length_m")}
        elif np.isnan(observed("stopping_distance_m")):
            values["t"] = observed("stopping_time_s")
            equation = "coasting-test", "timed-stop"
        else:
            values |= {"v_2": 0, "l": observed("stopping_distance_m")}
    return equation, Term(_label(test, run), values, float(test.reduced.permille[run]))
