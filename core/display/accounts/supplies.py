"""The account of the fuel or the electricity that a run uses."""

from dataclasses import replace

import numpy as np

from core.display.accounts.account import Account, Conversion, Step, Term
from core.display.consumption import supply_names_and_units
from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.running.breakdown import totals_by_phase
from core.running.motion import dot_product
from core.running.simulate import Run
from core.running.supplies import EngineUse, engine_uses
from core.train.formulas.consumption import (
    CoalAndWater,
    ElectricConsumption,
    Electricity,
    Oil,
    Supply,
)
from core.train.formulas.effort import find_limit
from core.train.formulas.steam import WoodEffort
from core.units import HOUR_S, Floats


def first_supply_account(run: Run, subject: str, units: UnitSystem) -> Account | None:
    """Of the supply that heads the table of consumption; None if the train uses none."""
    supplies = supply_names_and_units(run, units)
    if not supplies:
        return None
    supply, (name, unit) = next(iter(supplies.items()))
    _, metric = supply_names_and_units(run, UNIT_SYSTEMS["si"])[supply]
    symbol_units = {"Q": metric.symbol, "Q_t": metric.symbol}
    all_uses = engine_uses(run.motion, run.train, run.helpers, run.operation.regeneration_share)
    uses = [use for use in all_uses if supply in use.rates.per_h]
    total = run.consumed.totals[supply]

    working: list[Step | str] = []
    terms = []
    has_several = len(uses) > 1 or uses[0].group.number > 1 or uses[0].helpers.any()
    for use in uses:
        group, amount = use.group, _over_run(run, use.rates.per_h[supply])
        terms.append(Term(group.name, {"n": group.number, "Q": amount}, group.number * amount))
        if most := int(use.helpers.max()):
            helped = _over_run(run, use.helpers * use.rates.per_h[supply])
            terms.append(Term("Helpers, while attached", {"n": most, "Q": helped / most}, helped))
        first, *others = _engine_steps(run, use, supply, amount)
        if has_several:
            working.append(f"For one {group.name}:")
        working += [replace(first, units=symbol_units), *others]
        if use is uses[0]:
            entry_name = first.entry_name
    if has_several:
        working.insert(0, Step("supplies", "total", total, {}, terms, symbol_units))
    conversion = Conversion(total, metric, unit)
    formulas = [use.group.engine.consumption for use in uses]
    related = [formula.formula for formula in formulas if formula]
    return Account(name, unit.text(total), subject, entry_name, working, conversion, related)


def _over_run(run: Run, per_h: Floats) -> float:
    """The amount that this rate in each piece comes to."""
    return dot_product(per_h, run.motion.pieces_s) / HOUR_S


def _engine_steps(run: Run, use: EngineUse, supply: Supply, amount: float) -> list[Step]:
    formula = use.group.engine.consumption
    if isinstance(formula, CoalAndWater):
        return _coal_steps(run, use, formula, amount)
    if isinstance(formula, Oil):
        return [_oil_step(run, use, formula, use.rates.per_h[supply], amount)]
    if isinstance(formula, ElectricConsumption):
        return _electricity_steps(run, use, formula, amount)
    fuel = run.train.spec.fuel
    assert fuel is not None  # An engine with neither uses nothing.
    values = {"E": _over_run(run, use.duty.traction_kw), "H": fuel.useful_kcal_per_unit}
    return [Step("fuel-used", "fuel", amount, values)]


def _coal_steps(run: Run, use: EngineUse, formula: CoalAndWater, coal_kg: float) -> list[Step]:
    duty, pieces_s = use.duty, run.motion.pieces_s
    steam_kg_per_h = formula.steam_kg_per_h(duty)
    firing_kg_per_h = formula.firing_kg_per_h(steam_kg_per_h)
    is_working = firing_kg_per_h > formula.banked_kg_per_h
    working_kg = _over_run(run, np.where(is_working, firing_kg_per_h, 0))
    values = {
        "Q_w": working_kg,
        "q_b": formula.banked_kg_per_h,
        "t_b": float(pieces_s[~is_working].sum()),
        "q_a": formula.auxiliaries_kg_per_h,
        "t_t": run.total_time_s,
        "c": formula.coal_kg_per_ps_h,
        "s": formula.water_kg_per_ps_h,
        "S": _over_run(run, np.where(is_working, steam_kg_per_h, 0)),
        "E_w": _over_run(run, np.where(is_working, duty.traction_kw, 0)),
        r"\eta": formula.efficiency(duty.limits),
    }
    total = Step("coal-used", "coal", coal_kg, values)
    if not is_working.any():
        return [total]
    if formula.firebox:
        terms = [
            Term(phase, {"q": kg_per_h, "t_w": time_s}, kg_per_h * time_s / HOUR_S)
            for phase, kg_per_h, time_s in _means_by_phase(run, firing_kg_per_h, is_working)
        ]
        return [total, Step("coal-used", "by-firing", working_kg, {}, terms)]
    equation = "by-steam" if find_limit(duty.limits, WoodEffort) else "by-work"
    return [total, Step("coal-used", equation, working_kg, values)]


def _oil_step(run: Run, use: EngineUse, formula: Oil, l_per_h: Floats, litres: float) -> Step:
    is_working = l_per_h > formula.idling_l_per_h
    values = {
        "b": formula.l_per_kwh,
        "E_w": _over_run(run, np.where(is_working, use.duty.traction_kw, 0)),
        "P_a": formula.auxiliaries_kw,
        "t_w": float(run.motion.pieces_s[is_working].sum()),
        "q_i": formula.idling_l_per_h,
        "t_i": float(run.motion.pieces_s[~is_working].sum()),
    }
    return Step("oil-used", "oil", litres, values)


def _electricity_steps(
    run: Run, use: EngineUse, formula: ElectricConsumption, net_kwh: float
) -> list[Step]:
    duty, per_h = use.duty, use.rates.per_h
    motors_kw = per_h["electricity_kwh"] + per_h["regenerated_kwh"] - formula.auxiliaries_kw
    values = {
        "E_m": _over_run(run, motors_kw),
        "P_a": formula.auxiliaries_kw,
        "t_t": run.total_time_s,
        "s": run.operation.regeneration_share,
        r"\eta_r": formula.regeneration_efficiency,
        "E_b": _over_run(run, duty.regenerating_n * formula.regenerating_ms(duty) / 1000),
        "E": _over_run(run, duty.traction_kw),
    }
    equation = "net" if formula.regeneration_efficiency else "gross"
    total = Step("electricity-used", equation, net_kwh, values)
    if isinstance(formula, Electricity):
        forgone_kw = duty.traction_n * (formula.supplied_ms(duty) - duty.speed_ms) / 1000
        values = values | {r"\eta": formula.efficiency, "E_s": _over_run(run, forgone_kw)}
        equation = "rheostatic" if formula.rheostatic else "by-efficiency"
        return [total, Step("electricity-used", equation, values["E_m"], values)]
    volts = use.rates.line_volts
    assert volts is not None  # A motor's table always has one.
    terms = [
        Term(phase, {"I": 1000 * kw / volts, "t_p": time_s}, kw * time_s / HOUR_S)
        for phase, kw, time_s in _means_by_phase(run, motors_kw, duty.traction_n > 0)
    ]
    if not terms:
        return [total]
    return [total, Step("electricity-used", "by-current", values["E_m"], {"U": volts}, terms)]


def _means_by_phase(
    run: Run, rates: Floats, is_counted: np.ndarray
) -> list[tuple[str, float, float]]:
    """For each phase of driving that has pieces that count: its name, their mean rate and time."""
    counted_s = np.where(is_counted, run.motion.pieces_s, 0)
    amounts = totals_by_phase(run.motion, rates * counted_s)
    return [
        (phase.capitalize(), amounts[phase] / time_s, time_s)
        for phase, time_s in totals_by_phase(run.motion, counted_s).items()
        if time_s
    ]
