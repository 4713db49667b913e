"""How each option of a comparison is worked, and the time and the fuel of its run."""

from typing import NamedTuple

from core.display.compared_rows import ComparedFigure, compared_row
from core.display.consumption import supply_names_and_units
from core.display.helper_sentences import helper_phrases
from core.display.sentences import describe_train, join_with_and
from core.display.tables import Cell, Row
from core.display.units import MINUTES, PERCENT, SECONDS, Unit, UnitSystem, clock
from core.running.journey import cover_same_stretch
from core.running.simulate import Run
from core.study.comparison import Comparison
from core.study.study import Study
from core.units import KWH

OWN_TRAINS = "each option's own train"


class Workings(NamedTuple):
    """What all the options share, and for each what sets it apart. Any of them may be empty."""

    common: str
    own: list[str]


class RunFigure(NamedTuple):
    label: str
    cell: Cell
    unit: str


class _Fuel(NamedTuple):
    name: str
    unit: Unit


def describe_workings(comparison: Comparison, units: UnitSystem) -> Workings:
    runs = [entry.run for entry in comparison.entries]
    trains = [describe_train(run.train, units) for run in runs]
    helpers = [_describe_helpers(run, units) for run in runs]
    common, differing = [], []
    for phrases in (trains, helpers):
        if len(set(phrases)) == 1:
            common.append(phrases[0])
        else:
            differing.append([phrase or "no helpers" for phrase in phrases])
    if len({(run.operation.non_stop, run.operation.passed) for run in runs}) > 1:
        differing.append([_describe_stops(run) for run in runs])
    own = ["; ".join(phrases[index] for phrases in differing) for index in range(len(runs))]
    return Workings(", ".join(filter(None, common)), own)


def working_notes(comparison: Comparison, units: UnitSystem) -> list[str]:
    """For a table whose headings have room only for names. It is empty if all are worked alike."""
    own = describe_workings(comparison, units).own
    return [
        f"{entry.name}: {text}."
        for entry, text in zip(comparison.entries, own, strict=True)
        if text
    ]


def trains_text(study: Study, units: UnitSystem) -> str:
    """The train of a comparison, after the name of its service if there are several."""
    reverse = study.common_operation.for_comparison().reverse
    trains = {
        describe_train(study.working(each, reverse).train, units) for each in study.alternatives
    }
    text = trains.pop() if len(trains) == 1 else OWN_TRAINS
    service = study.shown_service
    return f"{service.name}: {text}" if service and len(study.services) > 1 else text


def run_title(study: Study, units: UnitSystem) -> str:
    """The heading over the figures of a comparison's runs."""
    way = "Return" if study.common_operation.for_comparison().reverse else "Outbound"
    return f"{way} run · {trains_text(study, units)}"


def shown_service_note(study: Study) -> str:
    if study.shown_service is None or len(study.services) == 1:
        return ""
    return f"Money covers all services; the other figures are of {study.shown_service.name}."


def time_figures(comparison: Comparison, units: UnitSystem) -> list[RunFigure]:
    base, figures = comparison.baseline.run, []
    for run in (entry.run for entry in comparison.entries):
        if run.stalled_at_m is not None:
            cell = Cell("stalls", f"at {units.place(run.stalled_at_m)}")
        elif run is base or base.stall:
            cell = Cell(clock(run.running_time_s))
        elif not cover_same_stretch(run.journey, base.journey):
            cell = Cell(clock(run.running_time_s), "other stretch")
        else:
            cell = _time_cell(run.running_time_s, base.running_time_s)
        figures.append(RunFigure("Running time", cell, ""))
    return figures


def fuel_figures(comparison: Comparison, units: UnitSystem) -> list[RunFigure]:
    """Each option's own fuel. It has a change only if the baseline uses the same."""
    rows, figures = _rows_by_fuel(comparison, units), []
    for index, entry in enumerate(comparison.entries):
        row = rows[_fuel_used(entry.run, units)[0]]
        figures.append(RunFigure(row.label, row.cells[index], row.unit))
    return figures


def fuel_rows(comparison: Comparison, units: UnitSystem) -> list[Row]:
    """A row for each fuel. A train that gives no consumption has its traction work instead."""
    return list(_rows_by_fuel(comparison, units).values())


def _rows_by_fuel(comparison: Comparison, units: UnitSystem) -> dict[_Fuel, Row]:
    runs = [entry.run for entry in comparison.entries]
    used = [_fuel_used(run, units) for run in runs]
    baseline, rows = comparison.entries.index(comparison.baseline), {}
    for fuel in dict.fromkeys(fuel for fuel, _ in used):
        amounts = [amount if own == fuel else None for own, amount in used]
        term = fuel.name if fuel.name == "Traction work" else f"{fuel.name} used"
        row = compared_row(amounts, baseline, ComparedFigure("", *fuel, term=term))
        for index, run in enumerate(runs):
            amount, base_amount = amounts[index], amounts[baseline]
            if used[index][0] != fuel:
                row.cells[index] = Cell("–")
            elif not cover_same_stretch(run.journey, runs[baseline].journey):
                row.cells[index] = Cell(row.cells[index].text, "other stretch")
            elif amount and base_amount and _hauls_other_load(run, runs[baseline]):
                ratio = amount / base_amount * runs[baseline].train.load_t / run.train.load_t
                row.cells[index] = _cell_per_t(row.cells[index].text, ratio - 1, units)
        rows[fuel] = row
    return rows


def _hauls_other_load(run: Run, base: Run) -> bool:
    trains = run.train, base.train
    haul = all(train.load_t > 0 and not train.spec.is_unit for train in trains)
    return haul and run.train.load_t != base.train.load_t


def _cell_per_t(text: str, change: float, units: UnitSystem) -> Cell:
    """A heavier train uses more, so its change is given for each tonne that it hauls."""
    shown = f"{PERCENT.text(change, '+')} a {'tonne' if units.is_metric else 'ton'}"
    if not round(PERCENT.of(change)):
        return Cell(text, shown)
    return Cell(text, shown, "better" if change < 0 else "worse")


def _fuel_used(run: Run, units: UnitSystem) -> tuple[_Fuel, float | None]:
    if supplies := supply_names_and_units(run, units):
        supply, (name, unit) = next(iter(supplies.items()))
        fuel, amount = _Fuel(name, unit), run.consumed.totals[supply]
    else:
        fuel, amount = _Fuel("Traction work", units.energy), run.traction_work_kwh * KWH
    return fuel, None if run.stall else amount


def _time_cell(time_s: float, base_s: float) -> Cell:
    extra_s = time_s - base_s
    if abs(extra_s) < 0.05:
        return Cell(clock(time_s), "same")
    change = (MINUTES if abs(extra_s) >= 60 else SECONDS).text(extra_s, "+")
    return Cell(clock(time_s), change, "better" if extra_s < 0 else "worse")


def _describe_helpers(run: Run, units: UnitSystem) -> str:
    if phrases := helper_phrases(run.line, run.operation, units):
        return join_with_and(phrases)
    other_way = "outbound" if run.operation.reverse else "return"
    if any(stretch.direction == other_way for stretch in run.operation.helpers):
        return "helpers only the other way"
    return ""


def _describe_stops(run: Run) -> str:
    count = len(run.journey.stops)
    if count == 0:
        return "non-stop"
    return "1 stop" if count == 1 else f"{count} stops"
