"""A simulated run as tables of text."""

from dataclasses import replace

from core.display.tables import Cell, Row, Table, figure_row, text_row
from core.display.units import COUNT, FINE_PERCENT, PERCENT, SECONDS, UnitSystem, clock
from core.names import shorten
from core.running.simulate import Run
from core.units import KMH, KWH

_ENERGY_LABELS = {
    "running": "Running",
    "curve": "Curves",
    "tunnel": "Tunnels",
    "brakes": "Brakes",
    "height": "Height gained",
    "speed": "Speed gained",
    "residual": "Unaccounted",
    "traction": "Traction work",
}


def run_table(run: Run, units: UnitSystem) -> Table:
    time_change = work_change = ""
    spare_s = run.running_time_s - run.flat_out_time_s
    if round(spare_s) > 0:
        time_change = f"+{clock(spare_s)} on flat out"
        if run.flat_out_work_kwh:
            share = FINE_PERCENT.text(run.traction_work_kwh / run.flat_out_work_kwh - 1, "+")
            work_change = f"{share} on flat out"
    rows = [
        Row("Running time", "", [Cell(clock(run.running_time_s), time_change)]),
        text_row("Total time", [clock(run.total_time_s)]),
        figure_row("Mean speed", units.speed, run.mean_speed_ms),
    ]
    if run.total_time_s > run.running_time_s:
        rows.append(figure_row("Schedule speed", units.speed, run.schedule_speed_ms))
    work = units.energy.number(run.traction_work_kwh * KWH)
    rows.append(Row("Traction work", units.energy.symbol, [Cell(work, work_change)]))
    return Table("Up to the stall" if run.stall else "The run", [""], rows)


def energy_table(run: Run, units: UnitSystem) -> Table:
    energy_kwh = run.energy_kwh
    traction_kwh = energy_kwh["traction"]
    largest_kwh = max(map(abs, energy_kwh.values()))
    unit = replace(units.energy.with_decimals_for([largest_kwh * KWH / 10]), digits=15)
    rows = []
    for key, label in _ENERGY_LABELS.items():
        share = FINE_PERCENT.number(energy_kwh[key] / traction_kwh) if traction_kwh else ""
        texts = [unit.number(energy_kwh[key] * KWH), share]
        rows.append(text_row(label, texts, key=key, strong=key == "traction"))
    title = "Work up to the stall" if run.stall else "Where the work goes"
    return Table(title, [unit.symbol, "%"], rows)


def phase_table(run: Run, units: UnitSystem) -> Table:
    rows = []
    for phase, totals in run.phases.items():
        share = PERCENT.number(totals["time_s"] / (run.running_time_s or 1))
        texts = [units.distance.number(totals["distance_m"]), clock(totals["time_s"]), share]
        rows.append(text_row(phase.capitalize(), texts, key=phase))
    return Table("Driving phases", [units.distance.symbol, "Time", "% of time"], rows)


def trade_off_table(run: Run, units: UnitSystem) -> Table:
    rows = [
        text_row(clock(time_s), [units.energy.number(work_kwh * KWH)])
        for time_s, work_kwh in run.trade_off()
    ]
    return Table("Running time", [f"Least traction work, {units.energy.symbol}"], rows)


def timetable(run: Run, units: UnitSystem) -> Table:
    rows = []
    last_departure_s = None
    for call in run.timetable:
        arrival_s, departure_s = call.arrival_s, call.departure_s
        dwell = section_time = ""
        if call.stops:
            arrives, departs = _clock_or_blank(arrival_s), _clock_or_blank(departure_s)
            if arrival_s is not None and departure_s is not None:
                dwell_s = round(departure_s - arrival_s, 1)
                dwell = SECONDS.number(dwell_s) if dwell_s % 1 else COUNT.number(dwell_s)
        else:
            speed = units.speed.text(call.speed_kmh * KMH)
            arrives = f"passes at {speed}"
            departs = _clock_or_blank(arrival_s if departure_s is None else departure_s)
        if arrival_s is not None and last_departure_s is not None:
            section_time = clock(arrival_s - last_departure_s)
        texts = [units.distance.number(call.chainage_m), arrives, dwell, departs, section_time]
        rows.append(text_row(shorten(call.station), texts))
        last_departure_s = departure_s
    if run.stalled_at_m is not None:
        texts = [units.distance.number(run.stalled_at_m), clock(run.total_time_s), "", "", ""]
        rows.append(text_row("Stalls", texts, strong=True))
    chainage = f"Chainage, {units.distance.symbol}"
    return Table("Timetable", [chainage, "Arrives", "Dwell, s", "Departs", "Section time"], rows)


def _clock_or_blank(time_s: float | None) -> str:
    return "" if time_s is None else clock(time_s)
