"""Tables that check a line against the design rules and the heights to keep."""

from dataclasses import replace

from core.design.faults import RuleName, height_fault
from core.design.problem import OptimisationProblem
from core.design.rules import HeightBound
from core.display.design_sentences import ruling_text
from core.display.sentences import stretch_text
from core.display.tables import Table, text_row
from core.display.units import Unit, UnitSystem

_RULE_LABELS: dict[RuleName, str] = {
    "grade": "Ruling grade",
    "station": "Station grade",
    "length": "Shortest grade",
    "vertical": "Vertical radius",
}


def rules_table(problem: OptimisationProblem, units: UnitSystem) -> Table:
    """A row for each rule, with the worst place if the line breaks it."""
    faults = {fault.rule: fault for fault in problem.faults()}
    rows = []
    for rule, label in _RULE_LABELS.items():
        result = "Kept"
        if fault := faults.get(rule):
            stretch = stretch_text(problem.line, fault.from_m, fault.to_m, units)
            result = f"Broken, worst at {stretch}"
        rows.append(text_row(label, [result], strong=fault is not None))
    return Table("Design rule", ["This line"], rows)


def stretch_grades_table(problem: OptimisationProblem, units: UnitSystem) -> Table:
    rows = []
    for number, stretch in enumerate(problem.stretch_grades, 1):
        where = units.stretch(stretch.from_m, stretch.to_m)
        if not stretch.stretch_m(problem.line):
            where = f"{where}, which is off the line"
        texts = [where, ruling_text(stretch.ruling_permille, units)]
        rows.append(text_row(stretch.name or f"Stretch {number}", texts))
    return Table("Stretch with its own ruling grade", ["Where", "Ruling grade"], rows)


def heights_table(problem: OptimisationProblem, units: UnitSystem) -> Table:
    height = replace(units.length, decimals=2)
    rows = []
    for number, bound in enumerate(problem.bounds, 1):
        result = "Kept" if bound.stretch_m(problem.line) else "Off the line"
        if fault := height_fault(problem.line, [bound]):
            place = units.place(problem.line.chainage_m(fault.from_m))
            result = f"Missed by {height.text(fault.short_m)} at {place}"
        texts = [units.stretch(bound.from_m, bound.to_m), _describe_bound(bound, height), result]
        rows.append(text_row(bound.name or f"Height {number}", texts, strong=fault is not None))
    return Table("Height to keep", ["Where", "The rail must be", "This line"], rows)


def _describe_bound(bound: HeightBound, height: Unit) -> str:
    if bound.low_m is not None and bound.low_m == bound.high_m:
        return f"at {height.text(bound.low_m)}"
    limits = []
    if bound.low_m is not None:
        limits.append(f"at least {height.text(bound.low_m)}")
    if bound.high_m is not None:
        limits.append(f"at most {height.text(bound.high_m)}")
    return ", ".join(limits)
