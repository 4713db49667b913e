"""What a run uses, as tables and cautions."""

from core.display.tables import Cell, Row, Table, figure_row
from core.display.units import AMPERES, PERCENT, VOLTS, Unit, UnitSystem
from core.names import shorten
from core.running.feeding import MIN_VOLTAGE_SHARE
from core.running.simulate import Run
from core.running.supplies import RunOut
from core.train.formulas.consumption import CO2_KG_PER_L, MotorCurrent, Oil, Supply

_SUPPLIES: dict[Supply, tuple[str, str]] = {
    "coal_kg": ("Coal", "kg"),
    "diesel_l": ("Diesel", "l"),
    "petrol_l": ("Petrol", "l"),
    "electricity_kwh": ("Electricity", "kWh"),
    "water_kg": ("Water", "water"),
    "regenerated_kwh": ("Fed back", "kWh"),
    "co2_kg": ("CO₂", "kg"),
}


def supply_names_and_units(run: Run, units: UnitSystem) -> dict[Supply, tuple[str, Unit]]:
    """The name and the unit of each supply that this train uses, fuels first."""
    named, totals = dict(_SUPPLIES), run.consumed.totals
    if fuel := run.train.spec.fuel:
        named = {"fuel": (fuel.name.capitalize(), fuel.unit), **named}
    return {
        supply: (name, units.water if unit == "water" else units.used(unit))
        for supply, (name, unit) in named.items()
        if supply in totals and (totals[supply] or supply != "regenerated_kwh")
    }


def consumption_table(run: Run, units: UnitSystem) -> Table:
    covered = units.distance.of(float(run.motion.at_m[-1]) - run.journey.from_m)
    rows = []
    for supply, (name, unit) in supply_names_and_units(run, units).items():
        total = run.consumed.totals[supply]
        each = Unit("", unit.size, 3, digits=3).number(total / covered) if covered else ""
        rows.append(Row(name, unit.symbol, [Cell(unit.number(total)), Cell(each)], f"{name} used"))
    title = "Used up to the stall" if run.stall else "Used on the run"
    return Table(title, ["In all", f"Per {units.distance.symbol}"], rows)


def current_table(run: Run) -> Table | None:
    if (current := run.consumed.current) is None:
        return None
    rows = [figure_row("Peak, whole train", AMPERES, current.peak_a)]
    rows.append(figure_row("Mean, whole train", AMPERES, current.mean_a))
    for name, rms_a, rated_a in current.heating:
        engine = next(each.engine for each in run.train.engines if each.name == name)
        label = (
            "RMS, one motor" if isinstance(engine.consumption, MotorCurrent) else f"RMS, one {name}"
        )
        rows.append(Row(label, "A", [Cell(AMPERES.number(rms_a))], "RMS current"))
        if rated_a:
            rows.append(figure_row("Of the continuous rating", PERCENT, rms_a / rated_a))
    if run.feeding:
        rows.append(figure_row("Least voltage", VOLTS, run.feeding.least_volts))
    return Table(f"Current at {VOLTS.text(current.volts)}", [""], rows)


def substation_table(run: Run, units: UnitSystem) -> Table | None:
    if run.feeding is None:
        return None
    rows = [
        Row(
            units.place(chainage_m), "", [Cell(units.power.number(kw)) for kw in (mean_kw, peak_kw)]
        )
        for chainage_m, mean_kw, peak_kw in run.feeding.substations
    ]
    return Table("Substation", [f"{each}, {units.power.symbol}" for each in ("Mean", "Peak")], rows)


def all_tables(run: Run, units: UnitSystem) -> list[Table]:
    tables = (consumption_table(run, units), current_table(run), substation_table(run, units))
    return [table for table in tables if table and table.rows]


def consumption_cautions(run: Run, units: UnitSystem) -> list[str]:
    cautions = [_run_out(run, each, units) for each in run.consumed.run_out]
    uncounted = [name for name, engine in run.train.spec.helpers.items() if not engine.consumption]
    if not (run.train.spec.engine.consumption or run.train.spec.fuel):
        uncounted.insert(0, run.train.name)
    if uncounted and run.consumed.so_far:
        cautions.append(
            f"The totals leave out {' and '.join(uncounted)}, for want of a consumption."
        )
    for name, engine, _ in run.train.engines:
        oil = engine.consumption
        if (
            isinstance(oil, Oil)
            and oil.fuel == "petrol"
            and oil.co2_kg_per_l == CO2_KG_PER_L["diesel"]
        ):
            cautions.append(
                f"The {name} burns petrol, but its CO₂ factor is that of diesel. Clear that field "
                "on the Trains screen for petrol's."
            )
    current = run.consumed.current
    for name, rms_a, rated_a in current.heating if current else ():
        if rated_a and rms_a > 1.005 * rated_a:
            cautions.append(
                f"The motors of the {name} work at {PERCENT.text(rms_a / rated_a)} of their "
                "continuous rating, and would overheat if they kept it up."
            )
    if current and run.feeding and run.feeding.least_volts < MIN_VOLTAGE_SHARE * current.volts:
        at_m = float(run.motion.at_m[run.feeding.volts.argmin()])
        cautions.append(
            f"The voltage falls to {VOLTS.text(run.feeding.least_volts)} at "
            f"{units.place(run.line.chainage_m(at_m))}, too low for this run. It needs closer "
            "feeding points or a heavier feeder."
        )
    return cautions


def _run_out(run: Run, out: RunOut, units: UnitSystem) -> str:
    place = units.place(run.line.chainage_m(out.at_m))
    text = f"The {out.engine} runs out of {_SUPPLIES[out.supply][0].lower()} at {place}."
    before = [stop.name for stop in run.journey.stops if stop.at_m < out.at_m]
    if out.supply == "water_kg" and before and before[-1] not in run.operation.watering:
        return f"{text} The last stop before is {shorten(before[-1])}."
    return text
