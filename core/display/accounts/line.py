"""The accounts of the figures of a line that need no train."""

import numpy as np

from core.display.accounts.account import Account, Conversion, Step, Term
from core.display.sentences import stretch_text
from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.line.alignment import Alignment
from core.line.series import runs_of

_METRIC = UNIT_SYSTEMS["si"]


def length_account(line: Alignment, units: UnitSystem) -> Account:
    ends_m = [line.chainage_m(0.0), line.chainage_m(line.length_m)]
    if line.chainage_sign < 0:
        ends_m.reverse()
    jumps_m = line.chainage_sign * sum(each.jump_m for each in line.breaks)
    values = {"c_1": ends_m[0], "c_2": ends_m[1], "j": jumps_m}
    step = Step("line-length", "length", line.length_m / 1000, values)
    conversion = Conversion(line.length_m, _METRIC.distance, units.distance)
    figure = units.distance.text(line.length_m)
    return Account("Length", figure, line.name, "line-length", [step], conversion)


def rise_account(line: Alignment, units: UnitSystem) -> Account:
    is_rising = np.diff(line.profile.rail.height_m) > 0
    return _height_account("Rise", line.profile.rise_m, is_rising, line, units)


def fall_account(line: Alignment, units: UnitSystem) -> Account:
    is_falling = np.diff(line.profile.rail.height_m) < 0
    return _height_account("Fall", line.profile.fall_m, is_falling, line, units)


def steepest_grade_account(line: Alignment, units: UnitSystem) -> Account:
    profile = line.profile
    first = int(np.abs(profile.tangent_permille.values).argmax())
    from_m, to_m = profile.at_m[first : first + 2]
    height_m = abs(profile.height_m[first + 1] - profile.height_m[first])
    permille = profile.steepest_permille
    step = Step("steepest-grade", "grade", permille, {"h": height_m, "l": to_m - from_m})
    subject = f"{line.name} · {stretch_text(line, from_m, to_m, units)}"
    conversion = Conversion(permille, _METRIC.grade, units.grade)
    figure = units.grade.text(permille)
    return Account("Steepest grade", figure, subject, "steepest-grade", [step], conversion)


def _height_account(
    title: str, total_m: float, is_counted: np.ndarray, line: Alignment, units: UnitSystem
) -> Account:
    rail = line.profile.rail
    terms = []
    for first, last in runs_of(is_counted):
        foot_m, top_m = sorted(rail.height_m[[first, last]])
        stretch = stretch_text(line, rail.at_m[first], rail.at_m[last], units)
        terms.append(Term(stretch, {"h_1": foot_m, "h_2": top_m}, top_m - foot_m))
    step: Step | str = Step("rise-and-fall", title.lower(), total_m, {}, terms)
    if not terms:
        step = "The line has nothing to add up."
    conversion = Conversion(total_m, _METRIC.length, units.length)
    figure = units.length.text(total_m)
    return Account(title, figure, line.name, "rise-and-fall", [step], conversion)
