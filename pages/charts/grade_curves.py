"""The grades, names and colours of a chart that has a curve for each grade."""

import numpy as np

from core.display.units import Unit, UnitSystem
from core.line.alignment import Alignment
from core.units import Floats
from pages.charts.palette import FORCES, Palette, blend
from pages.charts.plot import round_step

POINTS = 120
LABELS_PX = 42  # the margin that names the curves


def steepest_drawn_permille(line: Alignment) -> float:
    return max(line.profile.steepest_permille, 10)


def grade_step(line: Alignment, units: UnitSystem) -> float:
    return round_step(steepest_drawn_permille(line) / 7, units.grade)


def by_grade_caption(units: UnitSystem) -> str:
    return f"Curves by grade, {units.grade.symbol}"


def grade_name(permille: float, unit: Unit) -> str:
    return f"{unit.of(permille):+.3g}".replace("-", "−") if permille else "level"


def grade_series(permille: float, unit: Unit) -> str:
    return f"Grade {grade_name(permille, unit)} {unit.symbol}" if permille else "Level"


def grade_colour(permille: float, grades: Floats, palette: Palette) -> str:
    """A steeper grade has a stronger colour."""
    if permille == 0:
        return palette.muted
    hue = FORCES["up_grade" if permille > 0 else "down_grade"]
    return blend(hue, palette.ink, 0.55 * abs(permille) / float(np.abs(grades).max()))
