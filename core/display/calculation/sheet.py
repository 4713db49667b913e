"""The calculation sheet as a whole, and its sums: for each leg, and for the line."""

from collections.abc import Sequence
from itertools import compress, pairwise
from typing import NamedTuple

import numpy as np

from core.diagram.equivalent import Diagram, Equivalent, compute_equivalent
from core.diagram.quadratic import EXACT_PERMILLE, QuadraticResistance, quadratic_resistance
from core.diagram.sections import sections_of
from core.diagram.work import Work, leg_work, phase_lengths_m
from core.display.calculation.inputs import (
    SheetUnits,
    constants_table,
    inputs_table,
    labelled_columns,
    live,
    resistance_formula,
    train_table,
)
from core.display.calculation.sections import sections_table
from core.display.diagram_tables import DIRECTION_COLUMNS, leg_names
from core.display.live_tables import LiveCell, LiveColumn, LiveRow, LiveTable
from core.display.units import RATIO, Unit, UnitSystem
from core.settings.operation import Operation
from core.units import KMH, Floats

_WAYS = ("outbound", "return")
_SAME_BOTH_WAYS = ", so this work is the same in both directions"
_OPERATION_NOTE = (
    "The train gains speed at α, holds V₀ whatever the line does, and brakes at "
    f"β{_SAME_BOTH_WAYS}. Braking costs none. A leg that is too short has a lower top speed."
)


class _LegFigure(NamedTuple):
    """A column with an entry for each leg. In its formula, LEG is the leg and ROWS its sections."""

    label: str
    unit: Unit
    rule: str
    name: str
    formula: str
    values: Sequence[float] | Floats
    group: str = ""


class _Total(NamedTuple):
    """A row of the result. In its formula, WAY stands for the direction."""

    label: str
    symbol: str
    unit: Unit
    name: str
    formula: str
    values: Sequence[float]  # outbound and return
    is_strong: bool = False


def calculation_sheet(
    equivalent: Equivalent, operation: Operation, unit_system: UnitSystem, reverse: bool = False
) -> list[LiveTable]:
    """A sheet has one train. If the return has another, it is for the direction of `reverse`."""
    if equivalent.has_one_consist:
        return _tables(equivalent, operation, unit_system)
    line, train = equivalent.outbound.line, equivalent.facing(reverse).standard.train
    tables = _tables(compute_equivalent(line, train, operation), operation, unit_system)
    return [_without_direction(table, _WAYS[not reverse]) for table in tables]


def _without_direction(table: LiveTable, way: str) -> LiveTable:
    """The table without the columns of that direction, or of the mean of both."""
    headings = (way.capitalize(), DIRECTION_COLUMNS[-1])
    is_kept = [
        way not in column.group.lower() and column.heading not in headings
        for column in table.columns
    ]
    rows = [row._replace(cells=list(compress(row.cells, is_kept))) for row in table.rows]
    notes = [note.replace(_SAME_BOTH_WAYS, "") for note in table.notes]
    return table._replace(columns=list(compress(table.columns, is_kept)), rows=rows, notes=notes)


def _tables(
    equivalent: Equivalent, operation: Operation, unit_system: UnitSystem
) -> list[LiveTable]:
    standard, diagram, units = equivalent.standard, equivalent.outbound, SheetUnits(unit_system)
    fit, sections = quadratic_resistance(standard), sections_of(equivalent)
    names = leg_names(diagram, operation, " – ")
    bounds = np.searchsorted(sections.leg, np.arange(len(names) + 1))
    rows = [f"{first}:{end}" for first, end in pairwise(bounds)]

    operating = _leg_table("Work of operation", _operation_figures(diagram, units), names, rows)
    operating = _with_own_resistances(operating, diagram, fit)
    totals = [
        *_direction_figures("outbound", diagram, units),
        *_direction_figures("return", equivalent.return_, units),
    ]
    return [
        inputs_table(standard, units),
        train_table(standard, fit, units),
        _result_table(equivalent, units),
        constants_table(standard.train, units),
        operating._replace(notes=[_OPERATION_NOTE], starts_page=True),
        _leg_table("Work in each direction", totals, names, rows),
        sections_table(sections, diagram, names, units),
    ]


def _leg_table(
    title: str, figures: list[_LegFigure], names: list[str], section_rows: list[str]
) -> LiveTable:
    columns = [LiveColumn(f.label, f.rule, f.name, f.unit.symbol, group=f.group) for f in figures]
    rows = []
    for leg, (name, own_rows) in enumerate(zip(names, section_rows, strict=True)):
        cells = [
            live(
                f.values[leg], f.unit, f.formula.replace("ROWS", own_rows).replace("LEG", str(leg))
            )
            for f in figures
        ]
        rows.append(LiveRow([name, *cells]))
    return LiveTable(f"{title}, leg by leg", [LiveColumn("Leg", is_text=True), *columns], rows)


def _operation_figures(diagram: Diagram, units: SheetUnits) -> list[_LegFigure]:
    legs, standard = diagram.legs, diagram.standard
    starting_m, gaining_m, braking_m = phase_lengths_m(legs, standard)
    holding_m = np.maximum(legs.length_m - starting_m - gaining_m - braking_m, 0)
    top_permille = standard.train.resistance_permille(legs.top_speed_kmh * KMH)
    works = leg_work(legs, standard)
    length, work = units.length, units.work
    # fmt: off
    whole_leg = [
        _LegFigure("Length", length, "L = Σ s", "L", "SUM({length[ROWS]})", legs.length_m),
        _LegFigure("Top speed", units.speed, "V ≤ V₀", "V",
                   "MIN({V_0},SQRT({c_2}*{L}/(1/{alpha}+1/{beta})))", legs.top_speed_kmh),
        _LegFigure("Resistance at that speed", units.resistance, "r", "r",
                   f"IF({{V}}={{V_0}},{{r_0}},{resistance_formula('V')})", top_permille),
    ]
    distances = [
        _LegFigure("Starting", length, "S₁ = c₁V₁²/α", "S_1",
                   "{c_1}*MIN({V},{V_1})^2/{alpha}", starting_m),
        _LegFigure("Speeding up", length, "S₂ = c₁V²/α − S₁", "S_2",
                   "{c_1}*({V}^2-MIN({V},{V_1})^2)/{alpha}", gaining_m),
        _LegFigure("At top speed", length, "S₃, the rest", "S_3",
                   "MAX({L}-{S_1}-{S_2}-{S_4},0)", holding_m),
        _LegFigure("Braking", length, "S₄ = c₁V²/β", "S_4", "{c_1}*{V}^2/{beta}", braking_m),
    ]
    kinds = [
        _LegFigure("Starting", work, "½(rₛ + r₁) S₁ u", "starting",
                   "({r_s}+IF({V}<{V_1},{r},{r_1}))/2*{S_1}*{u}", works["starting"]),
        _LegFigure("Running", work, "½(r₁ + r) S₂ u\n+ r S₃ u", "running",
                   "(({r_1}+{r})/2*{S_2}+{r}*{S_3})*{u}", works["running"]),
        _LegFigure("Acceleration", work, "c₃V²", "acceleration",
                   "{c_3}*{V}^2", works["acceleration"]),
        _LegFigure("Operation", work, "their sum", "operation",
                   "{starting}+{running}+{acceleration}", np.sum(list(works.values()), axis=0)),
    ]
    # fmt: on
    return [*whole_leg, *_in_group("Distance", distances), *_in_group("Work", kinds)]


def _in_group(group: str, figures: list[_LegFigure]) -> list[_LegFigure]:
    return [figure._replace(group=group) for figure in figures]


def _with_own_resistances(
    table: LiveTable, diagram: Diagram, fit: QuadraticResistance
) -> LiveTable:
    """Where the fitted formula misses at a short leg's top speed, the true figure is an input."""
    train, top_kmh = diagram.standard.train, diagram.legs.top_speed_kmh
    errors = fit.of_whole(train).at(top_kmh) - train.resistance_permille(top_kmh * KMH)
    column = [each.name for each in table.columns].index("r")
    rows = []
    for row, error in zip(table.rows, errors, strict=True):
        cells = list(row.cells)
        if abs(error) > EXACT_PERMILLE and isinstance(cell := cells[column], LiveCell):
            cells[column] = cell._replace(formula="")
        rows.append(LiveRow(cells))
    return table._replace(rows=rows)


def _direction_figures(way: str, diagram: Diagram, units: SheetUnits) -> list[_LegFigure]:
    works: list[Work] = diagram.works_between(diagram.legs.ends_m)
    if way == "return":
        works.reverse()
    unit, total = units.work, f"{{{way}_work}}"
    lengths_m = [work.total / diagram.standard.running_permille for work in works]
    # fmt: off
    figures = [
        _LegFigure("On grades", unit, "Σ of sections", f"{way}_grades",
                   f"SUM({{{way}_grade[ROWS]}})", [w.up_grade + w.down_grade for w in works]),
        _LegFigure("On curves", unit, "Σ of sections", f"{way}_curves",
                   f"SUM({{{way}_curve[ROWS]}})", [work.curve for work in works]),
        _LegFigure("Total work", unit, "A, with operation", f"{way}_work",
                   f"{{operation[LEG]}}+{{{way}_grades}}+{{{way}_curves}}",
                   [work.total for work in works]),
        _LegFigure("Equivalent length", units.distance, "A/(r₀ u d)", "",
                   total + "/({r_0}*{u}*{d})", lengths_m),
    ]
    # fmt: on
    if fuel := diagram.standard.train.fuel:
        amounts = [diagram.fuel_for(work) or 0 for work in works]
        formula = total + "*{W}*{h}/{E}"
        label = fuel.name.capitalize()
        figures.append(_LegFigure(label, units.fuel(fuel), "A W h/E", "", formula, amounts))
    return _in_group(way.capitalize(), figures)


def _result_table(equivalent: Equivalent, units: SheetUnits) -> LiveTable:
    diagrams = [equivalent.outbound, equivalent.return_]
    works, work = [diagram.work for diagram in diagrams], units.work
    # fmt: off
    totals = [
        _Total("Length", "L", units.distance, "line", "SUM({L[:]})/{d}",
               [diagram.line.length_m for diagram in diagrams]),
        _Total("Work of starting", "", work, "A_s", "SUM({starting[:]})",
               [each.starting for each in works]),
        _Total("Work of running", "", work, "A_r", "SUM({running[:]})",
               [each.running for each in works]),
        _Total("Work of acceleration", "", work, "A_a", "SUM({acceleration[:]})",
               [each.acceleration for each in works]),
        _Total("Work on grades", "", work, "A_g", "SUM({WAY_grades[:]})",
               [each.up_grade + each.down_grade for each in works]),
        _Total("Work on curves", "", work, "A_c", "SUM({WAY_curves[:]})",
               [each.curve for each in works]),
        _Total("Work", "A", work, "A", "SUM({WAY_A_s}:{WAY_A_c})",
               [each.total for each in works], is_strong=True),
        _Total("Equivalent length", "A/(r₀ u d)", units.distance, "L_e", "{WAY_A}/({r_0}*{u}*{d})",
               [1000 * diagram.equivalent_length_km for diagram in diagrams], is_strong=True),
        _Total("Conversion ratio", "", RATIO, "ratio", "{WAY_L_e}/{WAY_line}",
               [diagram.conversion_ratio for diagram in diagrams]),
    ]
    # fmt: on
    if fuel := equivalent.standard.train.fuel:
        amounts = [diagram.fuel or 0 for diagram in diagrams]
        label, formula = f"Fuel: {fuel.name}", "{WAY_A}*{W}*{h}/{E}"
        totals.append(_Total(label, "A W h/E", units.fuel(fuel), "F", formula, amounts, True))
    return LiveTable("Result", labelled_columns(*DIRECTION_COLUMNS), list(map(_total_row, totals)))


def _total_row(total: _Total) -> LiveRow:
    cells = [
        live(value, total.unit, total.formula.replace("WAY", way), f"{way}_{total.name}")
        for way, value in zip(_WAYS, total.values, strict=True)
    ]
    mean = f"AVERAGE({{outbound_{total.name}}},{{return_{total.name}}})"
    cells.append(live(sum(total.values) / 2, total.unit, mean))
    return LiveRow([total.label, total.symbol, total.unit.symbol, *cells], total.is_strong)
