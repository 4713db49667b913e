"""The accounts of the figures on a train's sheet."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from core.display.accounts.account import Account, Conversion, Step, Term, number_text
from core.display.customary import in_units
from core.display.sentences import describe_train
from core.display.tables import Table, text_row
from core.display.train_tables import track_figures, train_figures
from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.train.formulas.adhesion import ADHESION_RULES, Adhesion, AdhesionLimit
from core.train.formulas.effort import ConstantPower, EffortLimit
from core.train.formulas.steam import RIM_SHARE, SteamBoiler, SteamCylinders, SteamGrate
from core.train.includes import leaf_paths
from core.train.inventory import effort_by_limit_n, governing_limit, max_power_kw, most_powerful_ms
from core.train.methods import formula_title
from core.train.spec import is_under
from core.train.train import Train
from core.units import GRAVITY_MS2, KGF, KMH

_SI = UNIT_SYSTEMS["si"]
_AT_REST = np.zeros(1)
_POWER_LIMITS = ConstantPower, SteamBoiler, SteamGrate
_TRACK_FIGURES = {  # the key in the train file, the equation, and its symbol for one engine
    "Least radius": ("min_radius_m", "radius", "R_e"),
    "Axle load": ("axle_load_t", "axle-load", "A_e"),
    "Speed on light rails": ("light_rail_kmh", "speed", "V_e"),
}


class _TrainWorking(NamedTuple):
    steps: list[Step | Table | str]  # the first gives the figure
    given: dict[str, str]  # the figures of the train file that it rests on: labels, by path
    related: tuple[str, ...] = ()


def train_account(train: Train, label: str, units: UnitSystem) -> Account | None:
    """Of the figure that has this label on the sheet; None if there is no such figure."""
    if label in _TRACK_FIGURES:
        return _track_account(train, label, units)
    if label not in _WORKINGS:
        return None
    unit, value = train_figures(train, units)[label]
    metric_unit, _ = train_figures(train, _SI)[label]
    steps, given, related = _WORKINGS[label](train)
    assert isinstance(steps[0], Step)
    working = [*steps, *_describe_sources(train, given, units)]
    subject, conversion = describe_train(train, units), Conversion(value, metric_unit, unit)
    entry_name = steps[0].entry_name
    return Account(label, unit.text(value), subject, entry_name, working, conversion, related)


def _track_account(train: Train, label: str, units: UnitSystem) -> Account | None:
    unit, limit = track_figures(train, units)[label]
    if limit is None:
        return None
    metric_unit, _ = track_figures(train, _SI)[label]
    key, equation, symbol = _TRACK_FIGURES[label]
    given = metric_unit.of(limit.value)
    working: list[Step | str] = [Step("given-figures", equation, given, {symbol: given})]
    figure: str = unit.text(limit.value)
    if not limit.value:
        figure = "barred"
        working.append(
            f"A speed of 0 means that the {limit.engine_name} may not run on such rails."
        )
    working += _describe_sources(train, _of_each_engine(train, key, label), units)
    subject, conversion = describe_train(train, units), Conversion(limit.value, metric_unit, unit)
    return Account(
        label, figure, subject, "given-figures", working, conversion, ["train-against-line"]
    )


def _describe_sources(train: Train, given: dict[str, str], units: UnitSystem) -> list[str]:
    spec = train.spec
    leaves = list(leaf_paths(spec.model_dump(exclude_none=True)))
    sentences = []
    for path, label in given.items():
        sources = dict.fromkeys(spec.source_of(leaf) for leaf in leaves if is_under(leaf, path))
        for source in sources:
            part = label if len(sources) == 1 else f"{label}, in part"
            if source is None:
                sentences.append(f"{part}: the train's file names no source.")
            else:
                sentences.append(f"{part}: {source.basis}. {in_units(source.note, units)}")
    return sentences


def _of_each_engine(train: Train, key: str, noun: str) -> dict[str, str]:
    groups = zip(train.spec.engines_by_path, train.engines, strict=True)
    return {f"{path}.{key}": f"{noun} of the {group.name}" for path, group in groups}


def _mass(train: Train) -> _TrainWorking:
    terms = [
        Term(name, {"n": number, "m": engine.mass_t}, number * engine.mass_t)
        for name, engine, number in train.engines
    ]
    terms.append(Term(train.load.name, {"n": 1, "m": train.load_t}, train.load_t))
    step = Step("train-size", "mass", train.mass_t, {}, terms)
    return _TrainWorking([step], _of_each_engine(train, "mass_t", "Mass"))


def _length(train: Train) -> _TrainWorking:
    load = train.load
    values = {"L_e": train.engines_m, r"\lambda": load.length_m_per_t, "W": train.load_t}
    terms = [
        Term(name, {"n": number, "l": engine.length_m}, number * engine.length_m)
        for name, engine, number in train.engines
    ]
    given = _of_each_engine(train, "length_m", "Length")
    if load.length_m_per_t:
        given |= {"load.length_m_per_t": "Length of the load", "load.wagons": "The wagons"}
    total = Step("train-size", "length", train.length_m, values)
    return _TrainWorking([total, Step("train-size", "engines", train.engines_m, {}, terms)], given)


def _top_speed(train: Train) -> _TrainWorking:
    slowest_kmh = min(group.engine.max_speed_kmh for group in train.engines)
    step = Step("given-figures", "speed", train.max_speed_ms / KMH, {"V_e": slowest_kmh})
    return _TrainWorking([step], _of_each_engine(train, "max_speed_kmh", "Top speed"))


def _starting_effort(train: Train) -> _TrainWorking:
    terms = []
    for name, engine, number in train.engines:
        effort_kn = float(train.effort_n(engine, _AT_REST)[0]) / 1000
        terms.append(Term(name, {"n": number, "F_e": effort_kn}, number * effort_kn))
    total_kn = train.starting_effort_permille * train.weight_kn / 1000
    steps, given, related = _limits_at(train, 0.0)
    steps.insert(0, Step("starting-effort", "total", total_kn, {}, terms))

    limit = train.spec.engine.effort[governing_limit(train, 0.0)]
    own_kn, values = terms[0].values["F_e"], {"g": GRAVITY_MS2}
    if isinstance(limit, AdhesionLimit):
        values[r"\mu"] = float(limit.coefficient_on(train.rail, _AT_REST)[0])
        values["W_D"] = limit.adhesive_mass_t
        steps.append(Step("starting-effort", "adhesion", own_kn, values))
    elif isinstance(limit, SteamCylinders):
        values |= {"k": 1 if limit.indicated else RIM_SHARE, "P": limit.pressure_kgf_per_cm2}
        values |= {"K": limit.cylinder_constant_cm2, "n": limit.cylinders}
        values |= {"d": limit.bore_mm / 10, "l": limit.stroke_mm / 10, "D": limit.driver_mm / 10}
        steps.append(Step("starting-effort", "cylinders", own_kn, values))
        steps.append(Step("steam-cylinders", "cylinders", values["K"], values))
    return _TrainWorking(steps, given, related)


def _starting_resistance(train: Train) -> _TrainWorking:
    terms = []
    for part in train.resistance_parts(_AT_REST):
        if part.mass_t:
            force_kgf = float(part.force_n[0]) / KGF
            values = {"r": force_kgf / part.mass_t, "m": part.mass_t}
            terms.append(Term(part.name, values, force_kgf / train.mass_t))
    step = Step("resistance-at-rest", "mean", train.starting_permille, {"M": train.mass_t}, terms)
    given = _of_each_engine(train, "starting_kgf_per_t", "Starting resistance")
    if train.spec.engine.starting_kgf_per_t is None:
        given["engine.powering_resistance"] = f"Running resistance of the {train.name}"
    given["load.starting_kgf_per_t"] = "Starting resistance of the load"
    if getattr(train.load, "starting_kgf_per_t", None) is None:
        given["load.resistance"] = "Running resistance of the load"
    given |= {"load.wagons": "The wagons", "train_resistance": "Resistance of the whole train"}
    return _TrainWorking([step], given)


def _greatest_power(train: Train) -> _TrainWorking:
    speed_ms = most_powerful_ms(train)
    effort_kn = float(train.effort_permille(np.array([speed_ms]))[0]) * train.weight_kn / 1000
    values = {"F": effort_kn, "V": speed_ms / KMH}
    steps, given, related = _limits_at(train, speed_ms)
    step = Step("greatest-power", "power", max_power_kw(train), values)
    return _TrainWorking([step, *steps], given, related)


def _limits_at(train: Train, speed_ms: float) -> _TrainWorking:
    """What each limit allows one engine of the train's own class, and the source of the least."""
    limits, least = train.spec.engine.effort, governing_limit(train, speed_ms)
    rows = []
    for name, force_n in effort_by_limit_n(train, np.array([speed_ms])).items():
        effort = number_text(float(force_n[0]) / 1000)
        if speed_ms == 0 and name != least and isinstance(limits[name], _POWER_LIMITS):
            effort = "none at rest"
        rows.append(text_row(name, [_describe_limit(limits[name]), effort]))
    table = Table(f"Limits on one {train.name}", ["Formula", "Limit, kN"], rows)
    given = {f"engine.effort.{least}": f"The least, “{least}”"}
    return _TrainWorking([table], given, (limits[least].formula,))


def _describe_limit(limit: EffortLimit) -> str:
    if isinstance(limit, Adhesion):
        rule = ADHESION_RULES[limit.rule]
        return f"{rule.title}; {rule.source}"
    return formula_title(limit)


_WORKINGS: dict[str, Callable[[Train], _TrainWorking]] = {
    "Mass": _mass,
    "Length": _length,
    "Top speed": _top_speed,
    "Starting effort": _starting_effort,
    "Starting resistance": _starting_resistance,
    "Greatest power": _greatest_power,
}
