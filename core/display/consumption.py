"""The fuel, water and current that a run uses, as tables and cautions."""

from core.display.tables import Table, figure_row, text_row
from core.display.units import AMPERES, PERCENT, VOLTS, Unit, UnitSystem
from core.names import shorten
from core.running.feeding import MIN_VOLTAGE_SHARE
from core.running.simulate import Run
from core.running.supplies import RunOut
from core.train.formulas.consumption import CO2_KG_PER_L, MotorCurrent, Oil, Supply

_SUPPLIES: dict[Supply, tuple[str, str]] = {  # the label, and the unit's key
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
    supplies = _SUPPLIES
    if fuel := run.train.spec.fuel:
        supplies = {"fuel": (fuel.name.capitalize(), fuel.unit), **supplies}
    totals = run.consumed.totals
    return {
        supply: (name, units.water if unit == "water" else units.fuel_used(unit))
        for supply, (name, unit) in supplies.items()
        if supply in totals and (totals[supply] or supply != "regenerated_kwh")
    }


def consumption_table(run: Run, units: UnitSystem) -> Table:
    distance = units.distance.of(float(run.motion.at_m[-1]) - run.journey.from_m)
    rows = []
    for supply, (name, unit) in supply_names_and_units(run, units).items():
        total = run.consumed.totals[supply]
        rate = Unit("", unit.size, 3, digits=3).number(total / distance) if distance else ""
        rows.append(text_row(name, [unit.number(total), rate], unit.symbol, f"{name} used"))
    title = "Used up to the stall" if run.stall else "Used on the run"
    return Table(title, ["Total", f"Per {units.distance.symbol}"], rows)


def current_table(run: Run) -> Table | None:
    if (current := run.consumed.current) is None:
        return None
    rows = [
        figure_row("Peak, whole train", AMPERES, current.peak_a),
        figure_row("Mean, whole train", AMPERES, current.mean_a),
    ]
    for name, rms_a, rated_a in current.heating:
        engine = next(group.engine for group in run.train.engines if group.name == name)
        is_per_motor = isinstance(engine.consumption, MotorCurrent)
        label = "RMS, one motor" if is_per_motor else f"RMS, one {name}"
        rows.append(text_row(label, [AMPERES.number(rms_a)], AMPERES.symbol, "RMS current"))
        if rated_a:
            rows.append(figure_row("Of the continuous rating", PERCENT, rms_a / rated_a))
    if run.feeding:
        rows.append(figure_row("Least voltage", VOLTS, run.feeding.least_volts))
    return Table(f"Current at {VOLTS.text(current.volts)}", [""], rows)


def substation_table(run: Run, units: UnitSystem) -> Table | None:
    if run.feeding is None:
        return None
    power = units.power
    rows = [
        text_row(units.place(chainage_m), [power.number(mean_kw), power.number(peak_kw)])
        for chainage_m, mean_kw, peak_kw in run.feeding.substations
    ]
    return Table("Substation", [f"Mean, {power.symbol}", f"Peak, {power.symbol}"], rows)


def all_tables(run: Run, units: UnitSystem) -> list[Table]:
    tables = (consumption_table(run, units), current_table(run), substation_table(run, units))
    return [table for table in tables if table and table.rows]


def consumption_cautions(run: Run, units: UnitSystem) -> list[str]:
    spec = run.train.spec
    cautions = [_describe_run_out(run, run_out, units) for run_out in run.consumed.run_out]
    uncounted = [name for name, engine in spec.helpers.items() if not engine.consumption]
    if not (spec.engine.consumption or spec.fuel):
        uncounted.insert(0, run.train.name)
    if uncounted and run.consumed.so_far:
        names = " and ".join(uncounted)
        cautions.append(f"The totals leave out {names}, for want of a consumption.")
    for name, engine, _ in run.train.engines:
        oil = engine.consumption
        if not isinstance(oil, Oil):
            continue
        if oil.fuel == "petrol" and oil.co2_kg_per_l == CO2_KG_PER_L["diesel"]:
            cautions.append(
                f"The {name} burns petrol, but its CO₂ factor is that of diesel. Clear that field "
                "on the Trains screen for petrol's."
            )
    return cautions + _current_cautions(run, units)


def _current_cautions(run: Run, units: UnitSystem) -> list[str]:
    if (current := run.consumed.current) is None:
        return []
    cautions = []
    for name, rms_a, rated_a in current.heating:
        if rated_a and rms_a > 1.005 * rated_a:  # Any less would be shown as 100 %.
            share = PERCENT.text(rms_a / rated_a)
            cautions.append(
                f"The motors of the {name} work at {share} of their continuous rating, and would "
                "overheat if they kept it up."
            )
    if run.feeding and run.feeding.least_volts < MIN_VOLTAGE_SHARE * current.volts:
        at_m = float(run.motion.at_m[run.feeding.volts.argmin()])
        place = units.place(run.line.chainage_m(at_m))
        cautions.append(
            f"The voltage falls to {VOLTS.text(run.feeding.least_volts)} at {place}, too low for "
            "this run. It needs closer feeding points or a heavier feeder."
        )
    return cautions


def _describe_run_out(run: Run, run_out: RunOut, units: UnitSystem) -> str:
    place = units.place(run.line.chainage_m(run_out.at_m))
    supply = _SUPPLIES[run_out.supply][0].lower()
    text = f"The {run_out.engine} runs out of {supply} at {place}."
    earlier = [stop.name for stop in run.journey.stops if stop.at_m < run_out.at_m]
    if run_out.supply == "water_kg" and earlier and earlier[-1] not in run.operation.watering:
        text += f" The last stop before is {shorten(earlier[-1])}."
    return text
