"""The optimiser's sweep as a table, with its notes. Each option is a `GradeLineOption.to_dict`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import isclose
from typing import Any, NamedTuple

from core.design.optimiser import GradeWithoutLine
from core.design.problem import OptimisationProblem
from core.display.design_sentences import ruling_text
from core.display.fault_sentences import describe_grade_without_line
from core.display.sentences import join_with_and
from core.display.tables import Table, text_row
from core.display.units import COUNT, UnitSystem, money

Figures = Mapping[str, Any]

_STRETCHES_STAY = (
    "The sweep varies the general ruling grade. A stretch that has its own keeps it as its limit."
)


class PresentCosts(NamedTuple):
    """The parts of the total by which the optimiser ranks a line."""

    capital: float  # construction and any fleet, with renewals and less the residual value
    operation: float
    time_and_carbon: float

    @classmethod
    def of(cls, option: Figures) -> "PresentCosts | None":
        if option["total_cost"] is None:
            return None
        capital = option["total_cost"] - option["operating_cost"]
        if isclose(capital, option["construction_cost"], abs_tol=1):
            capital = option["construction_cost"]
        return cls(capital, option["operating_cost"], option.get("time_and_carbon_cost", 0.0))


def capital_label(options: Sequence[Figures]) -> str:
    """It is "Construction" where that is all the capital there is."""
    for option in options:
        if (costs := PresentCosts.of(option)) and costs.capital != option["construction_cost"]:
            return "Capital"
    return "Construction"


def heaviest_service(options: Sequence[Figures], problem: OptimisationProblem) -> str:
    """The service whose load the table gives. Of plain traffic, that is the goods train."""
    loads_t = [
        (max(service["load_t"]), name)
        for option in options
        for name, service in option["services"].items()
    ]
    return max(loads_t)[1] if problem.fleet.services and loads_t else "goods"


def sweep_table(
    options: Sequence[Figures], problem: OptimisationProblem, units: UnitSystem
) -> Table:
    """A row for each ruling grade that was tried."""
    unit = money(problem.basis.currency).with_decimals_for(
        [max(option["total_cost"] or option["construction_cost"] or 0 for option in options)]
    )
    capital, heaviest = capital_label(options), heaviest_service(options, problem)
    rows = []
    for option in options:
        service, costs = option["services"].get(heaviest), PresentCosts.of(option)
        amounts: list[float | None] = [None, None, None, None]
        if costs:
            amounts = [*costs, sum(costs)]
        elif capital == "Construction":
            amounts[0] = option["construction_cost"]
        texts = [
            replace(units.mass, decimals=0).number(max(service["load_t"])) if service else "",
            units.distance.number(option["tunnel_m"]),
            COUNT.number(option["grades"]),
            *("none" if amount is None else unit.number(amount) for amount in amounts),
        ]
        rows.append(text_row(_ruling_text(option, units), texts))
    columns = [
        f"Load, {units.mass.symbol}",
        f"Tunnel, {units.distance.symbol}",
        "Grades",
        capital,
        "Operation",
        "Time, CO₂",
        f"Total, {unit.symbol}",
    ]
    # There is room for only one of these two columns.
    has_time = any("time_and_carbon_cost" in option for option in options)
    i = columns.index("Grades" if has_time else "Time, CO₂")
    rows = [replace(row, cells=[*row.cells[:i], *row.cells[i + 1 :]]) for row in rows]
    return Table("Ruling grade", [*columns[:i], *columns[i + 1 :]], rows)


def sweep_notes(
    options: Sequence[Figures],
    without_line: Sequence[GradeWithoutLine],
    problem: OptimisationProblem,
    units: UnitSystem,
) -> list[str]:
    """The rows that the table lacks, those that trains cannot work, and what is varied."""
    notes = [describe_grade_without_line(grade, problem, units) for grade in without_line]
    for name in (service.name for service in problem.fleet.services_for(problem.basis)):
        if grades := _grades_naming(name, "blocked", options, units):
            notes.append(f"{name} cannot get through at {grades}.")
        if grades := _grades_naming(name, "over_rating", options, units):
            notes.append(
                f"{name} is over its rating at {grades}. A line within the rating is preferred."
            )
    if problem.stretch_grades:
        notes.append(_STRETCHES_STAY)
    return notes


def describe_none_cheaper(options: Sequence[Figures]) -> str:
    if any("over_rating" in option for option in options):
        return "This line obeys the rules, and none that does was found cheaper within the rating."
    return "This line obeys the rules, and none that does was found cheaper."


def describe_sweep_columns(options: Sequence[Figures], problem: OptimisationProblem) -> str:
    if problem.fleet.services:
        heaviest = heaviest_service(options, problem)
        has_loads = any(heaviest in option["services"] for option in options)
        sentences = [f"The load is that of {heaviest}."] if has_loads else []
    else:
        sentences = ["The load is that of a goods train, which a tunnel on a climb lowers."]
    if capital_label(options) == "Capital":
        sentences.append(
            "Capital is construction and any fleet, with renewals and less residual value. "
            "All costs are discounted."
        )
    return " ".join(sentences)


def _grades_naming(service: str, key: str, options: Sequence[Figures], units: UnitSystem) -> str:
    grades = [_ruling_text(option, units) for option in options if service in option.get(key, ())]
    return join_with_and(grades) if grades else ""


def _ruling_text(option: Figures, units: UnitSystem) -> str:
    return ruling_text((option["max_grade_permille"], option["max_return_grade_permille"]), units)
