"""A simulated run as tables of text."""

from dataclasses import replace

from core.display.tables import Cell, Row, Table, figure_row
from core.display.units import COUNT, FINE_PERCENT, PERCENT, SECONDS, UnitSystem, clock
from core.names import shorten
from core.running.simulate import Run
from core.units import KMH, KWH

SPENT_ON = {
    "running": "Running",
    "curve": "Curves",
    "tunnel": "Tunnels",
    "brakes": "Brakes",
    "height": "Height gained",
    "speed": "Speed gained",
}


def run_table(run: Run, units: UnitSystem) -> Table:
    rows = [
        Row("Running time", "", [Cell(clock(run.running_time_s))]),
        Row("Total time", "", [Cell(clock(run.total_time_s))]),
        figure_row("Mean speed", units.speed, run.mean_speed_ms),
        figure_row("Traction work", units.energy, run.traction_work_kwh * KWH),
    ]
    if round(spare_s := run.running_time_s - run.flat_out_time_s) > 0:
        rows[0].cells[0] = replace(rows[0].cells[0], change=f"+{clock(spare_s)} on flat out")
        if run.flat_out_work_kwh:
            change = FINE_PERCENT.text(run.traction_work_kwh / run.flat_out_work_kwh - 1, "+")
            rows[3].cells[0] = replace(rows[3].cells[0], change=f"{change} on flat out")
    if run.total_time_s > run.running_time_s:
        rows.insert(3, figure_row("Schedule speed", units.speed, run.schedule_speed_ms))
    return Table("Up to the stall" if run.stall else "The run", [""], rows)


def energy_table(run: Run, units: UnitSystem) -> Table:
    energy_kwh = run.energy_kwh
    decimals = units.energy.with_decimals_for(
        [max(map(abs, energy_kwh.values())) * KWH / 10]
    ).decimals
    unit = replace(units.energy, decimals=decimals, digits=15)

    def row(label: str, key: str) -> Row:
        work_kwh, traction_kwh = energy_kwh[key], energy_kwh["traction"]
        share = FINE_PERCENT.number(work_kwh / traction_kwh) if traction_kwh else ""
        cells = [Cell(unit.number(work_kwh * KWH)), Cell(share)]
        return Row(label, "", cells, key=key, strong=key == "traction")

    rows = [row(label, key) for key, label in SPENT_ON.items()]
    rows += [row("Unaccounted", "residual"), row("Traction work", "traction")]
    title = "Work up to the stall" if run.stall else "Where the work goes"
    return Table(title, [unit.symbol, "%"], rows)


def phase_table(run: Run, units: UnitSystem) -> Table:
    rows = [
        Row(
            phase.capitalize(),
            "",
            [
                Cell(units.distance.number(spent["distance_m"])),
                Cell(clock(spent["time_s"])),
                Cell(PERCENT.number(spent["time_s"] / (run.running_time_s or 1))),
            ],
            key=phase,
        )
        for phase, spent in run.phases.items()
    ]
    return Table("Driving phases", [units.distance.symbol, "Time", "% of time"], rows)


def timetable(run: Run, units: UnitSystem) -> Table:
    rows, left_s = [], None
    for call in run.timetable:
        arrival_s, departure_s = call.arrival_s, call.departure_s
        arrives = f"passes at {units.speed.text(call.speed_kmh * KMH)}"
        if call.stops:
            arrives = "" if arrival_s is None else clock(arrival_s)
        dwell: str = ""
        if call.stops and arrival_s is not None and departure_s is not None:
            dwell_s = round(departure_s - arrival_s, 1)
            dwell = (SECONDS if dwell_s % 1 else COUNT).number(dwell_s)
        clock_s = arrival_s if departure_s is None and not call.stops else departure_s
        texts = [
            units.distance.number(call.chainage_m),
            arrives,
            dwell,
            "" if clock_s is None else clock(clock_s),
            "" if arrival_s is None or left_s is None else clock(arrival_s - left_s),
        ]
        rows.append(Row(shorten(call.station), "", [Cell(text) for text in texts]))
        left_s = departure_s
    if run.stalled_at_m is not None:
        texts = [units.distance.number(run.stalled_at_m), clock(run.total_time_s), "", "", ""]
        rows.append(Row("Stalls", "", [Cell(text) for text in texts], strong=True))
    chainage = f"Chainage, {units.distance.symbol}"
    return Table("Timetable", [chainage, "Arrives", "Dwell, s", "Departs", "Section time"], rows)
