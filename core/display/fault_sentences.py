"""Sentences on the design rules that a line breaks, or that no line could keep."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from core.design.faults import Fault
from core.design.optimiser import GradeWithoutLine
from core.design.problem import OptimisationProblem
from core.design.stretch_grades import ruling_grades, ruling_range
from core.display.design_sentences import ruling_text
from core.display.sentences import join_with_and
from core.display.units import UnitSystem

MAX_FAULTS_SHOWN = 3
_RULE_NAMES = {
    "grade": "the ruling grade",
    "station": "the station grade",
    "length": "the shortest grade",
    "vertical": "the vertical radius",
    "height": "a height to keep",
}
# By what limits the grade, and the way that the line must go. `where` is "At km 3.00" or
# "From km 1.00 to km 3.00".
_OUT_OF_REACH = {
    ("grade", "rise"): "{where} the line must rise {height}, a mean of {mean}; the ruling grade of "
    "{ruling} leaves it {shortfall} short.",
    ("grade", "fall"): "{where} the line must fall {height}, a mean of {mean}; the ruling grade of "
    "{ruling} leaves it {shortfall} short.",
    ("eased", "rise"): "{where} the line must rise {height}, a mean of {mean}; the ruling grade of "
    "{ruling}, eased on curves and in stations, leaves it {shortfall} short.",
    ("eased", "fall"): "{where} the line must fall {height}, a mean of {mean}; the ruling grade of "
    "{ruling}, eased on curves and in stations, leaves it {shortfall} short.",
    ("compensation", "rise"): "{where} the line must rise {height}, a mean of {mean}; the ruling "
    "grade of {ruling}, once eased on curves, leaves it {shortfall} short.",
    ("compensation", "fall"): "{where} the line must fall {height}, a mean of {mean}; the ruling "
    "grade of {ruling}, once eased on curves, leaves it {shortfall} short.",
    ("station", "rise"): "{where} the line must rise {height}, a mean of {mean}; with the limit of "
    "{station_grade} in stations, the ruling grade of {ruling} leaves it {shortfall} short.",
    ("station", "fall"): "{where} the line must fall {height}, a mean of {mean}; with the limit of "
    "{station_grade} in stations, the ruling grade of {ruling} leaves it {shortfall} short.",
}


def describe_faults(
    faults: Sequence[Fault], problem: OptimisationProblem, units: UnitSystem
) -> str:
    """Say which rules the existing line breaks."""
    if not faults:
        return "This line obeys the rules."
    rules = []
    for fault in faults:
        place = units.place(problem.line.chainage_m(fault.from_m))
        rules.append(f"{_RULE_NAMES[fault.rule]} ({place})")
    return f"This line breaks {join_with_and(rules)}."


def describe_no_line(
    faults: Sequence[Fault], problem: OptimisationProblem, units: UnitSystem
) -> str:
    """Say why the optimiser has no line: either none can exist, or none was found."""
    longer_m = sum(fault.longer_m for fault in faults)
    unit = units.distance if longer_m >= 1000 else units.length
    longer = unit.text(max(longer_m, 1))

    if not faults[0].is_proved:
        nearest = _describe_nearest(faults[0], problem, units)
        advice = "Shorter grades or a smaller vertical radius may give one."
        if longer_m >= 1:
            advice = (
                f"Shorter grades or a smaller vertical radius, or a route about {longer} longer, "
                "may give one."
            )
        return f"No line was found that meets all the rules. {nearest} {advice}"

    sentences = ["No line can meet the rules."]
    sentences += [_describe_obstacle(fault, problem, units) for fault in faults[:MAX_FAULTS_SHOWN]]
    hidden_count = len(faults) - MAX_FAULTS_SHOWN
    if hidden_count == 1:
        sentences.append("There is 1 more.")
    elif hidden_count > 1:
        sentences.append(f"There are {hidden_count} more.")
    if longer_m and problem.stretch_grades:  # it depends on the stretch that is made longer
        sentences.append(f"The route would have to be at least {longer} longer.")
    elif longer_m:
        sentences.append(f"The route would have to be {longer} longer.")
    return " ".join(sentences)


def describe_grade_without_line(
    grade: GradeWithoutLine, problem: OptimisationProblem, units: UnitSystem
) -> str:
    """Say that one of the user's grades to try has no line, and give the first reason."""
    ruled = problem.ruled_by(max(grade.ruling_permille))
    ruling, fault = ruling_text(grade.ruling_permille, units), grade.faults[0]
    if fault.is_proved:
        return f"No line is possible at {ruling}. {_describe_obstacle(fault, ruled, units)}"
    return f"No line was found at {ruling}. {_describe_nearest(fault, ruled, units)}"


def _describe_nearest(fault: Fault, problem: OptimisationProblem, units: UnitSystem) -> str:
    rule = _RULE_NAMES[fault.rule]
    start, end = _place(fault.from_m, problem, units), _place(fault.to_m, problem, units)
    if start == end:
        return f"The nearest breaks {rule} at {start}."
    return f"The nearest breaks {rule} from {start} to {end}."


def _describe_obstacle(fault: Fault, problem: OptimisationProblem, units: UnitSystem) -> str:
    start, end = _place(fault.from_m, problem, units), _place(fault.to_m, problem, units)
    where = f"At {start}" if start == end else f"From {start} to {end}"
    height = replace(units.length, decimals=2, digits=3)
    shortfall = height.text(fault.short_m)
    if fault.rule == "curve":
        return f"{where} the curve alone resists more than the ruling grade allows."
    if fault.rule == "height":
        return f"{where} two heights to keep, or one and an end of the line, differ by {shortfall}."

    outbound, back = ruling_grades(problem.line, problem.rules, problem.stretch_grades)
    ruling = back if fault.rise_m < 0 else outbound
    gentlest, steepest = map(units.grade.text, ruling_range(ruling, fault.from_m, fault.to_m))
    height_m = abs(fault.rise_m)
    length_m = fault.to_m - fault.from_m
    uneased_m = np.diff(ruling.integral(np.array([fault.from_m, fault.to_m])))[0] / 1000
    is_eased = height_m - fault.short_m < uneased_m - 0.01
    cause = "eased" if fault.rule == "grade" and is_eased else fault.rule
    return _OUT_OF_REACH[cause, "rise" if fault.rise_m > 0 else "fall"].format(
        where=where,
        height=height.text(height_m),
        mean=units.grade.text(1000 * height_m / length_m),
        ruling=gentlest if gentlest == steepest else f"{gentlest} to {steepest}",
        station_grade=units.grade.text(problem.rules.station_grade_permille),
        shortfall=shortfall,
    )


def _place(at_m: float, problem: OptimisationProblem, units: UnitSystem) -> str:
    """The chainage, with the name of any height to keep that begins or ends there."""
    place = units.place(problem.line.chainage_m(at_m))
    for bound in problem.bounds:
        if bound.name and at_m in (bound.stretch_m(problem.line) or ()):
            return f"{place} ({bound.name})"
    return place
