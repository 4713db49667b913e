"""Decide the unit and the sign of the grades, and check them against any heights beside them."""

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

STEEPEST_RATIO = 0.07  # the steepest grade of a railway that works by adhesion
_GRADE = Range(-MAX_GRADE_PERMILLE, MAX_GRADE_PERMILLE, "‰")
_UNIT_LABELS = READING_OPTIONS["grade-unit"].options
_MIN_ROWS_PER_UNIT = 5  # fewer rows do not show that a column changes its unit
_BY_SIZE = "Grades were taken as {unit}, by their size: {effect}."
_BY_HEIGHTS = "Grades were taken as {unit}, which makes them agree with the heights: {effect}."
_BY_REMARK = "Grades were taken as {unit}, as a remark in the file says: {effect}."
_BY_US_CUSTOM = "Grades were taken as {unit}, as is usual beside miles and feet: {effect}."
_BY_HEADING = "Grades were taken as {unit}, as is usual under that heading: {effect}."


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
    """Fit the scale of the grades by least squares. A positive grade rises with chainage."""
    if not grades.size:
        return GradeUnitFit()
    low_m, run_m = np.minimum(from_m, to_m), np.abs(to_m - from_m)
    order = np.argsort(low_m, kind="stable")
    given = ~np.isnan(heights_m)
    climbs = running_total(np.nan_to_num(grades[order]) * run_m[order] / 1000)
    edges_m = np.column_stack((low_m[order], (low_m + run_m)[order])).ravel()
    climbed = np.interp(at_m[given], np.maximum.accumulate(edges_m), np.repeat(climbs, 2)[1:-1])
    by_grades, by_heights_m = np.diff(climbed), np.diff(heights_m[given])
    if not (np.abs(by_grades) > 1e-12).any() or not by_heights_m.any():
        return GradeUnitFit()
    scale = float(by_grades @ by_heights_m / (by_grades @ by_grades))
    misfit = np.abs(by_heights_m - scale * by_grades).sum() / np.abs(by_heights_m).sum()
    return GradeUnitFit(scale, float(misfit))


class Grades:
    def __init__(self, cells: Cells) -> None:
        self.cells = cells
        self.role = "grade" if "grade" in cells else "fall"
        self.numbers = _read_signed(cells, self.role)
        self.column = cells.columns[self.role]
        self.stated_unit = self.column.unit or self.numbers.own_unit
        self.sizes = np.abs(np.nan_to_num(self.numbers.bare))
        nonzero = self.sizes[self.sizes > 0]
        self.is_one_in = bool(nonzero.size and nonzero.min() >= 15 and nonzero.max() > 100)

    @property
    def unscaled(self) -> Floats:
        """Values in proportion to the true grades, as far as that can be told without heights."""
        if self.stated_unit == "one-in" or (self.is_one_in and self.stated_unit in (None, "ratio")):
            return self.numbers.in_si("one-in")
        if self.stated_unit and self.numbers.own_units:
            return self.numbers.in_si(self.stated_unit)
        return self.numbers.in_si("permille")

    @property
    def _has_unread_signs(self) -> bool:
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
        """The grades by role, rising with chainage. `is_falling` is what the row order implies."""
        cells = self.cells
        unit = "permille"
        if self.numbers.needs_unit:
            guess = self._guess_unit(fit, at_m, runs_m, is_american)
            if not fit.unit and not self.stated_unit:
                guess = cells.ask_if_unit_unknown(self.role, guess, "grade-unit")
            unit = cells.decide("grade-unit", guess, is_stated=guess.basis == "plain")
        is_rising = cells.decide("grade-sign", self._guess_sign(fit, unit, is_falling)) == "rising"
        sign = 1 if is_rising else -1
        end_numbers = cells.numbers("end-grade", notation.grade) if "end-grade" in cells else None

        def convert(role: str, numbers: Numbers) -> Floats:
            return sign * cells.check_range(role, self._to_permille(unit, numbers), _GRADE)

        grades = {"grade": convert(self.role, self.numbers)}
        if end_numbers is not None:
            grades["end-grade"] = convert("end-grade", end_numbers)
        return grades

    def _guess_sign(self, fit: GradeUnitFit, unit: str, is_falling: bool) -> Guess:
        if fit.unit and fit.permille_per_unit < 0:
            note = "A positive grade falls with chainage, as the heights show."
            return Guess.assume("falling", note)
        if not fit.unit and self.role == "grade" and is_falling:
            note = "By the direction of the rows, a positive grade falls with chainage."
            return Guess.assume("falling", note)
        if not fit.unit and self.role == "fall" and not is_falling:
            return Guess.assume("falling", "By its heading, a positive grade falls with chainage.")
        may_lack_signs = (
            "ratio" in self.numbers.own_units or unit == "one-in" or self._has_unread_signs
        )
        all_rise = not (self.unscaled < 0).any() and (self.unscaled > 0).sum() > 1
        if may_lack_signs and all_rise and not fit.is_good:
            return Guess.assume(
                "rising", "No grade is marked as falling, so all were taken to rise."
            )
        return Guess("rising")

    def _to_permille(self, unit: str, numbers: Numbers) -> Floats:
        first, _, second = unit.partition("-then-")
        if not second:
            return numbers.in_si(unit)
        change_row, _ = self._change_of_unit() or (0, "")
        is_first = np.arange(self.sizes.size) < change_row
        return np.where(is_first, numbers.in_si(first), numbers.in_si(second))

    def _change_of_unit(self) -> tuple[int, str] | None:
        """The row where ratios give way to much larger figures, or the reverse, and the unit."""
        rows = np.flatnonzero(self.sizes)
        large = np.flatnonzero(self.sizes[rows] > STEEPEST_RATIO)
        if large.size < _MIN_ROWS_PER_UNIT or np.median(self.sizes[rows[large]]) < 0.3:
            return None
        if large[0] >= _MIN_ROWS_PER_UNIT:
            return int(rows[large[0] - 1]) + 1, "ratio-then-percent"
        if rows.size - 1 - large[-1] >= _MIN_ROWS_PER_UNIT:
            return int(rows[large[-1]]) + 1, "percent-then-ratio"
        return None

    def _guess_unit(
        self, fit: GradeUnitFit, at_m: Floats, runs_m: Floats, is_american: bool
    ) -> Guess:
        stated, name = self.stated_unit, self.column.name
        steepest = self.sizes.max()

        def assume(unit: str, note: str) -> Guess:
            effect = self._describe_effect(unit, runs_m)
            return Guess.assume(
                unit, note.format(unit=_UNIT_LABELS[unit], effect=effect), GRADE_UNITS
            )

        def ask(problem: str, *units: str) -> Guess:
            first, second = (_UNIT_LABELS[unit] for unit in units)
            first_effect, second_effect = (self._describe_effect(unit, runs_m) for unit in units)
            question = f"{problem} Read as {first}, {first_effect}; as {second}, {second_effect}."
            return Guess.ask(question, list(dict.fromkeys([*units, *GRADE_UNITS])))

        if stated in (None, "ratio") and self.is_one_in:
            return assume("one-in", _BY_SIZE)
        if stated in (None, "ratio") and not fit.unit and (change := self._change_of_unit()):
            index, units = change
            row, chainage = self.cells.rows[index], format_metres(at_m[index])
            return ask(
                f"{name} seems to change its unit at row {row} ({chainage}).", units, "percent"
            )
        # A cell that has lost its format holds 0.012 where it showed 1.2 %.
        is_tiny = stated == "percent" and steepest <= STEEPEST_RATIO
        if is_tiny and "percent" in self.numbers.own_units:
            return ask(f"{name} has the sign % in only some cells.", "ratio", "percent")
        if is_tiny and fit.unit == "ratio":
            return assume("ratio", _BY_HEIGHTS)
        if stated and not (stated == "ratio" and steepest > 0.5):
            return Guess(stated, options=GRADE_UNITS)
        if fit.unit and not self.numbers.own_units and not self.is_one_in:
            return assume(fit.unit, _BY_HEIGHTS)
        if len(hinted := self.cells.block.hints & set(GRADE_UNITS)) == 1:
            return assume(min(hinted), _BY_REMARK)
        if steepest <= STEEPEST_RATIO:
            return assume("ratio", _BY_SIZE)
        could_be_percent = steepest <= 100 * STEEPEST_RATIO
        customary = self.column.heading.customary_unit
        if is_american and could_be_percent:
            return assume("percent", _BY_US_CUSTOM)
        if not is_american and not could_be_percent:
            could_be_one_in = self.sizes[self.sizes > 0].min() >= 30
            if customary or not could_be_one_in:
                return assume("permille", _BY_SIZE)
        elif customary == "permille":
            return assume("permille", _BY_HEADING)
        return ask(f"{name} has no unit.", "permille", "percent" if could_be_percent else "one-in")

    def _describe_effect(self, unit: str, runs_m: Floats) -> str:
        permille = self._to_permille(unit, self.numbers)
        filled = np.nan_to_num(permille[forward_fill_indices(~np.isnan(permille))])
        heights_m = running_total(filled * runs_m / 1000)
        steepest, span_m = np.abs(filled).max(), np.ptp(heights_m)
        return f"the steepest is {steepest:,.4g} ‰ and heights span {span_m:,.0f} m"


def _read_signed(cells: Cells, role: str) -> Numbers:
    """Read the grades, with the signs from a rise-or-fall column, or with a column of falls."""
    bare, converted, units = cells.numbers(role, notation.grade)
    is_sloping = (np.abs(bare) > 0) | (np.abs(converted) > 0)
    if "rise-or-fall" in cells and ((bare < 0) | (converted < 0)).any():
        heading = cells.columns["rise-or-fall"].name
        cells.note(f"The grades have signs, so {heading} was not used.")
    elif "rise-or-fall" in cells:
        signs = cells.read_words("rise-or-fall", _sign_of_word, "rise, fall or level")
        if (unsigned := np.isnan(signs) & is_sloping).any():
            raise cells.cell_error(
                role, unsigned.argmax(), "{cell} is marked neither rise nor fall."
            )
        bare = np.where(np.isnan(signs), bare, np.abs(bare) * signs)
        converted = np.where(np.isnan(signs), converted, np.abs(converted) * signs)
        bare[signs == 0] = 0
    elif role == "grade" and "fall" in cells:
        falls = cells.numbers("fall", notation.grade)
        if (both := is_sloping & (np.abs(falls.in_si("permille")) > 0)).any():
            raise cells.error(both.argmax(), "this row has both a rise and a fall.")
        is_fall = ~np.isnan(falls.in_si("permille")) & ~is_sloping
        bare = np.where(is_fall, -np.abs(falls.bare), bare)
        converted = np.where(is_fall, -np.abs(falls.converted), converted)
        units |= falls.own_units
    return Numbers(bare, converted, units)


def _sign_of_word(text: str) -> float | None:
    if fold_text(text) in words("level"):
        return 0
    return notation.direction(text) or None
