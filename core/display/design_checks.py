"""A line held against the design rules and its heights to keep, as tables."""

from dataclasses import replace

from core.design.faults import RuleName, height_fault
from core.design.problem import OptimisationProblem
from core.design.rules import HeightBound
from core.display.tables import Cell, Row, Table
from core.display.units import UnitSystem

_RULES: dict[RuleName, str] = {
    "grade": "Ruling grade",
    "station": "Station grade",
    "length": "Shortest grade",
    "vertical": "Vertical radius",
}


def rules_table(problem: OptimisationProblem, units: UnitSystem) -> Table:
    """For each rule that the line breaks, the worst place."""
    broken = {fault.rule: fault for fault in problem.faults()}
    rows = []
    for rule, label in _RULES.items():
        result = "Kept"
        if fault := broken.get(rule):
            from_m, to_m = (problem.line.chainage_m(at_m) for at_m in (fault.from_m, fault.to_m))
            result = f"Broken, worst at {units.stretch(from_m, to_m)}"
        rows.append(Row(label, "", [Cell(result)], strong=fault is not None))
    return Table("Design rule", ["This line"], rows)


def heights_table(problem: OptimisationProblem, units: UnitSystem) -> Table:
    height = replace(units.length, decimals=2)
    rows = []
    for number, bound in enumerate(problem.bounds, 1):
        result = "Kept" if bound.stretch_m(problem.line) else "Off the line"
        if fault := height_fault(problem.line, [bound]):
            place = units.place(problem.line.chainage_m(fault.from_m))
            result = f"Missed by {height.text(fault.short_m)} at {place}"
        cells = units.stretch(bound.from_m, bound.to_m), _limits(bound, units), result
        label = bound.name or f"Height {number}"
        rows.append(Row(label, "", list(map(Cell, cells)), strong=fault is not None))
    return Table("Height to keep", ["Where", "The rail must be", "This line"], rows)


def _limits(bound: HeightBound, units: UnitSystem) -> str:
    height = replace(units.length, decimals=2)
    if bound.low_m is not None and bound.low_m == bound.high_m:
        return f"at {height.text(bound.low_m)}"
    sides = {"at least": bound.low_m, "at most": bound.high_m}
    return ", ".join(f"{side} {height.text(m)}" for side, m in sides.items() if m is not None)
