"""The minutes that each option saves between stations."""

from itertools import pairwise

from core.design.journeys import TimeSaving
from core.design.worth import time_savings
from core.display.sentences import summarise_names
from core.display.tables import Cell, Row, Table
from core.display.units import MINUTES
from core.study.decision import Decision

_Savings = dict[str, TimeSaving]  # of one service, by the name of the option


def time_saved_tables(decision: Decision, each_way: bool = False) -> list[Table]:
    """One for each service that carries passengers, or for every service if none does.

    The first column is the baseline's time, and the others are what each option saves on it. The
    figures are the mean of both directions, unless each way has a row of its own.
    """
    tables = []
    for service, savings in _savings_by_service(decision).items():
        columns = [f"{decision.names[decision.baseline]} takes"]
        columns += [f"{name} saves" for name in savings]
        rows = []
        for one, other, is_whole in _legs(savings):
            if each_way:
                rows.append(_row(f"{one} to {other}", [(one, other)], savings, is_whole))
                rows.append(_row(f"{other} to {one}", [(other, one)], savings, is_whole))
            else:
                rows.append(
                    _row(f"{one} – {other}", [(one, other), (other, one)], savings, is_whole)
                )
        tables.append(Table(f"Minutes saved: {service}", columns, rows))
    return tables


def time_saved_notes(decision: Decision, each_way: bool = False) -> list[str]:
    """How the times are taken, and where an option's stops are not the baseline's."""
    by_service = _savings_by_service(decision)
    if not by_service:
        return []
    notes = ["Times are from departure to arrival, with the dwell at any stop between."]
    if not each_way:
        notes[0] += " Each is the mean of both directions."
    for service, savings in by_service.items():
        for option, saving in savings.items():
            notes += _stop_notes(f"On {option}, {service}", saving)
    return notes


def _savings_by_service(decision: Decision) -> dict[str, _Savings]:
    base = decision.costs[decision.baseline]
    by_service: dict[str, _Savings] = {}
    for index, (name, cost) in enumerate(zip(decision.names, decision.costs, strict=True)):
        if index != decision.baseline:
            for saving in time_savings(cost, base):
                by_service.setdefault(saving.plan.service, {})[name] = saving
    with_passengers = {
        service: savings
        for service, savings in by_service.items()
        if any(saving.carries_passengers for saving in savings.values())
    }
    return with_passengers or by_service


def _legs(savings: _Savings) -> list[tuple[str, str, bool]]:
    """Each pair of neighbouring stops, and then the whole journey, which is marked.

    Where an option lacks a stop, the stops on either side of it are a pair. A pair that no option
    serves is left out.
    """
    stops = next(iter(savings.values())).base.stops
    shared = [list(saving.shared_stops) for saving in savings.values()]
    wholes = dict.fromkeys((names[0], names[-1]) for names in shared)
    legs = {leg for names in shared for leg in pairwise(names)} - set(wholes)
    in_order = sorted(legs, key=lambda leg: (stops.index(leg[1]), -stops.index(leg[0])))
    return [(*leg, False) for leg in in_order] + [(*leg, True) for leg in wholes]


def _row(label: str, trips: list[tuple[str, str]], savings: _Savings, is_whole: bool) -> Row:
    base = next(iter(savings.values())).base
    cells = [Cell(MINUTES.number(sum(base.time_s(*trip) for trip in trips) / len(trips)))]
    for saving in savings.values():
        if all(stop in saving.shared_stops for stop in trips[0]):
            saved_s = sum(saving.saved_s(*trip) for trip in trips) / len(trips)
            cells.append(Cell(MINUTES.number(saved_s)))
        else:
            cells.append(Cell("not served"))
    return Row(label, MINUTES.symbol, cells, strong=is_whole)


def _stop_notes(subject: str, saving: TimeSaving) -> list[str]:
    shared, notes = saving.shared_stops, []
    if lacking := [name for name in saving.base.stops if name not in shared]:
        notes.append(f"{subject} does not stop at {summarise_names(lacking)}.")
    if further := [name for name in saving.own.stops if name not in shared.values()]:
        notes.append(f"{subject} also stops at {summarise_names(further)}.")
    for base_name, own_name in shared.items():
        if base_name != own_name:
            notes.append(f"{subject} ends at “{own_name}”, which is taken to be “{base_name}”.")
    return notes
