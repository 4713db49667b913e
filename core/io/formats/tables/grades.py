"""The grade columns: their unit and their sign, checked against any heights beside them."""

from typing import NamedTuple

import numpy as np

from core.io.files.columns import Range
from core.io.files.vocabulary import fold_text, words
from core.io.formats.choices import READING_OPTIONS
from core.io.formats.import_log import Guess
from core.io.formats.parts import format_metres
from core.io.formats.tables import notation
from core.io.formats.tables.cells import Cells, Numbers
from core.io.formats.tables.notation import GRADE_UNITS, PERMILLE
from core.limits import MAX_GRADE_PERMILLE
from core.line.intervals import forward_fill_indices
from core.line.series import running_total
from core.units import Floats

STEEPEST_RATIO = 0.07  # of a railway that works by adhesion
_GRADE = Range(-MAX_GRADE_PERMILLE, MAX_GRADE_PERMILLE, "‰")
_WORDS = READING_OPTIONS["grade-unit"].options
_TELLING_ROWS = 5


class GradeUnitFit(NamedTuple):
    """How heights follow from grades of an unknown unit and sign."""

    permille_per_unit: float = np.nan
    misfit: float = np.inf  # as a share of all rise and fall

    @property
    def is_good(self) -> bool:
        return self.misfit < 0.1

    @property
    def unit(self) -> str | None:
        size = abs(self.permille_per_unit)
        near = (unit for unit, each in PERMILLE.items() if abs(size / each - 1) < 0.05)
        return next(near, None) if self.is_good else None


def fit_to_heights(
    grades: Floats, from_m: Floats, to_m: Floats, at_m: Floats, heights_m: Floats
) -> GradeUnitFit:
    """Each grade holds between its two places, and is taken to rise with chainage."""
    if not grades.size:
        return GradeUnitFit()
    low_m, run_m = np.minimum(from_m, to_m), np.abs(to_m - from_m)
    order, given = np.argsort(low_m, kind="stable"), ~np.isnan(heights_m)
    climbs = running_total(np.nan_to_num(grades[order]) * run_m[order] / 1000)
    edges_m = np.column_stack((low_m[order], (low_m + run_m)[order])).ravel()
    climbed = np.interp(at_m[given], np.maximum.accumulate(edges_m), np.repeat(climbs, 2)[1:-1])
    by_grades, by_heights_m = np.diff(climbed), np.diff(heights_m[given])
    if not (np.abs(by_grades) > 1e-12).any() or not by_heights_m.any():
        return GradeUnitFit()
    size = float(by_grades @ by_heights_m / (by_grades @ by_grades))
    return GradeUnitFit(
        size, float(np.abs(by_heights_m - size * by_grades).sum() / np.abs(by_heights_m).sum())
    )


class Grades:
    def __init__(self, cells: Cells) -> None:
        self.cells, self.role = cells, "grade" if "grade" in cells else "fall"
        self.numbers = _signed(cells, self.role)
        self.column = cells.columns[self.role]
        self.stated = self.column.unit or self.numbers.own_unit
        self.sizes = np.abs(np.nan_to_num(self.numbers.bare))
        steep = self.sizes[self.sizes > 0]
        self.is_one_in = bool(steep.size and steep.min() >= 15 and steep.max() > 100)

    @property
    def rough(self) -> Floats:
        """In proportion to the true grades, as far as that can be told without heights."""
        if self.stated == "one-in" or (self.is_one_in and self.stated in (None, "ratio")):
            return self.numbers.in_si("one-in")
        return self.numbers.in_si(
            self.stated or "permille" if self.numbers.own_units else "permille"
        )

    @property
    def _may_have_signs(self) -> bool:
        """Whether an unread column has so few words that they might say rise, fall and level."""
        return any(
            column.role == "ignore"
            and len(set(column.sample)) in (2, 3)
            and not column.holds_numbers
            for column in self.cells.block.columns
        )

    def permille(
        self, fit: GradeUnitFit, at_m: Floats, runs_m: Floats, is_american: bool, is_falling: bool
    ) -> dict[str, Floats]:
        """By role, rising with chainage. `is_falling` is the sign that the rows' order suggests."""
        cells, unit = self.cells, "permille"
        if self.numbers.needs_unit:
            guess = self._unit(fit, at_m, runs_m, is_american)
            if not fit.unit and not self.stated:
                guess = cells.doubted(self.role, guess, "grade-unit")
            unit = cells.decide("grade-unit", guess, is_stated=guess.basis == "plain")
        is_falling ^= self.role == "fall"
        guess = Guess("rising")
        if fit.unit and fit.permille_per_unit < 0:
            guess = Guess.assume(
                "falling", "A positive grade falls with chainage, as the heights show."
            )
        elif is_falling and not fit.unit:
            towards = "the direction of the rows" if self.role == "grade" else "its heading"
            guess = Guess.assume("falling", f"By {towards}, a positive grade falls with chainage.")
        is_unmarked = "ratio" in self.numbers.own_units or unit == "one-in" or self._may_have_signs
        is_unmarked &= not (self.rough < 0).any() and (self.rough > 0).sum() > 1
        if is_unmarked and guess.basis == "plain" and not fit.is_good:
            guess = Guess.assume(
                "rising", "No grade is marked as falling, so all were taken to rise."
            )
        sign = 1 if cells.decide("grade-sign", guess) == "rising" else -1
        read = {self.role: self.numbers}
        if "end-grade" in cells:
            read["end-grade"] = cells.numbers("end-grade", notation.grade)
        return {
            "grade" if role == "fall" else role: sign
            * cells.checked(role, self._in(unit, each), _GRADE)
            for role, each in read.items()
        }

    def _in(self, unit: str, numbers: Numbers) -> Floats:
        first, _, second = unit.partition("-then-")
        if not second:
            return numbers.in_si(unit)
        is_first = np.arange(self.sizes.size) < (self._change_of_unit() or (0, ""))[0]
        return np.where(is_first, numbers.in_si(first), numbers.in_si(second))

    def _change_of_unit(self) -> tuple[int, str] | None:
        """Where ratios give way to figures many times as large, or the other way round."""
        rows = np.flatnonzero(self.sizes)
        large = np.flatnonzero(self.sizes[rows] > STEEPEST_RATIO)
        if large.size < _TELLING_ROWS or np.median(self.sizes[rows[large]]) < 0.3:
            return None
        if large[0] >= _TELLING_ROWS:
            return int(rows[large[0] - 1]) + 1, "ratio-then-percent"
        if rows.size - 1 - large[-1] >= _TELLING_ROWS:
            return int(rows[large[-1]]) + 1, "percent-then-ratio"
        return None

    def _unit(self, fit: GradeUnitFit, at_m: Floats, runs_m: Floats, is_american: bool) -> Guess:
        stated, steepest, name = self.stated, self.sizes.max(), self.column.name
        hints = self.cells.block.hints

        def taken(unit: str, reason: str) -> Guess:
            text = f"Grades were taken as {_WORDS[unit]}, {reason}: {self._range(unit, runs_m)}."
            return Guess.assume(unit, text, GRADE_UNITS)

        def ask(text: str, *units: str) -> Guess:
            ranges = "; ".join(f"as {_WORDS[u]}, {self._range(u, runs_m)}" for u in units)
            others = (unit for unit in GRADE_UNITS if unit not in units)
            return Guess.ask(f"{text} Read {ranges}.", [*units, *others])

        if stated in (None, "ratio") and self.is_one_in:
            return taken("one-in", "by their size")
        if stated in (None, "ratio") and not fit.unit and (change := self._change_of_unit()):
            where = f"row {self.cells.rows[change[0]]} ({format_metres(at_m[change[0]])})"
            return ask(f"{name} seems to change its unit at {where}.", change[1], "percent")
        # A cell that has lost its format holds 0.012 where it showed 1.2 %.
        is_tiny = stated == "percent" and steepest <= STEEPEST_RATIO
        if is_tiny and "percent" in self.numbers.own_units:
            return ask(f"{name} has the sign % in only some cells.", "ratio", "percent")
        if is_tiny and fit.unit == "ratio":
            return taken("ratio", "which makes them agree with the heights")
        if stated and not (stated == "ratio" and steepest > 0.5):
            return Guess(stated, options=GRADE_UNITS)
        if fit.unit and not self.numbers.own_units and not self.is_one_in:
            return taken(fit.unit, "which makes them agree with the heights")
        if len(hinted := hints & set(GRADE_UNITS)) == 1:
            return taken(min(hinted), "as a remark in the file says")
        if is_american and steepest <= 100 * STEEPEST_RATIO:
            if steepest > STEEPEST_RATIO:
                return taken("percent", "as is usual beside miles and feet")
        elif steepest > 100 * STEEPEST_RATIO and not is_american:
            is_either = self.sizes[self.sizes > 0].min() >= 30
            if not is_either or self.column.heading.custom:
                return taken("permille", "by their size")
        elif self.column.heading.custom == "permille" and steepest > STEEPEST_RATIO:
            return taken("permille", "as is usual under that heading")
        if steepest <= STEEPEST_RATIO:
            return taken("ratio", "by their size")
        other = "percent" if steepest <= 100 * STEEPEST_RATIO else "one-in"
        return ask(f"{name} has no unit.", "permille", other)

    def _range(self, unit: str, runs_m: Floats) -> str:
        permille = self._in(unit, self.numbers)
        held = np.nan_to_num(permille[forward_fill_indices(~np.isnan(permille))])
        heights_m = running_total(held * runs_m / 1000)
        steepest = np.abs(held).max()
        return f"the steepest is {steepest:,.4g} ‰ and heights span {np.ptp(heights_m):,.0f} m"


def _signed(cells: Cells, role: str) -> Numbers:
    """With the sign that a column of rise and fall gives, or with a column of falls taken in."""
    bare, converted, units = cells.numbers(role, notation.grade)
    if "rise-or-fall" in cells and ((bare < 0) | (converted < 0)).any():
        cells.note(f"The grades have signs, so {cells.columns['rise-or-fall'].name} was not used.")
    elif "rise-or-fall" in cells:
        signs = cells.coded("rise-or-fall", _sign, "rise, fall or level")
        unsigned = np.isnan(signs) & ((np.abs(bare) > 0) | (np.abs(converted) > 0))
        if unsigned.any():
            raise cells.cell_error(role, unsigned.argmax(), "is marked neither rise nor fall.")
        is_level = signs == 0
        bare, converted = (
            np.where(np.isnan(signs), v, np.abs(v) * signs) for v in (bare, converted)
        )
        bare[is_level] = 0
    elif role == "grade" and "fall" in cells:
        falls = cells.numbers("fall", notation.grade)
        rises = (np.abs(bare) > 0) | (np.abs(converted) > 0)
        has_fall = ~np.isnan(falls.in_si("permille"))
        if (both := rises & (np.abs(falls.in_si("permille")) > 0)).any():
            raise cells.error(both.argmax(), "this row has both a rise and a fall.")
        bare, converted = (
            np.where(has_fall & ~rises, -np.abs(down), up)
            for up, down in ((bare, falls.bare), (converted, falls.converted))
        )
        units |= falls.own_units
    return Numbers(bare, converted, units)


def _sign(text: str) -> float | None:
    return 0 if fold_text(text) in words("level") else notation.direction(text) or None
