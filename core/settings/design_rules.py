"""The rules that the optimiser's grade line must obey."""

from dataclasses import dataclass, replace
from typing import Annotated

from core.errors import InputError, check_number
from core.settings.field import Added, Quantity, Setting, Settings
from core.settings.standard import LineStandard

GRADES_PERMILLE = (0.1, 500)  # the least and the greatest ruling grade
MAX_SWEEP_GRADES = 12


@dataclass(frozen=True, repr=False)
class DesignRules(Settings):
    """The defaults are ours, for a main line."""

    AFFECTS = frozenset({"design"})

    # fmt: off
    grade_permille: Annotated[float, Setting(
        "Ruling grade", "ruling grade", unit=Quantity.GRADE, between=GRADES_PERMILLE,
        keyword="max_grade_permille", flag="--max-grade",
        tip="The steepest climb outbound, with curves.")] = 20.0
    return_grade_permille: Annotated[float | None, Setting(
        "Return ruling grade", "ruling grade of the return", unit=Quantity.GRADE,
        between=GRADES_PERMILLE, blank="The same", keyword="max_return_grade_permille",
        flag="--max-return-grade", tip="The steepest climb coming back.")] = None
    least_grade_m: Annotated[float, Setting(
        "Shortest grade", "least length of a grade", unit=Quantity.LENGTH, between=(10, 50_000),
        flag="--least-grade-length", tip="From one grade point to the next.")] = 500.0
    vertical_radius_m: Annotated[float, Setting(
        "Vertical radius", "least vertical radius", unit=Quantity.LENGTH, between=(1, 200_000),
        flag="--vertical-radius", tip="The least, at every change of grade.")] = 5000.0
    station_grade_permille: Annotated[float, Setting(
        "Station grade", "steepest grade in stations", unit=Quantity.GRADE, between=(0, 500),
        flag="--station-grade", tip="The steepest, in any station.")] = 3.5
    station_length_m: Annotated[float, Setting(
        "Station length", "length of a station", unit=Quantity.LENGTH, between=(0, 5_000),
        flag="--station-length", tip="Centred on the station's chainage.")] = 400.0
    compensation_permille_m: Annotated[float | None, Setting(
        "Curve compensation", "curve compensation", unit=Quantity.COMPENSATION,
        between=(0, 5_000),
        blank="The train's own", flag="--compensation", help="K/R ‰ on curves.",
        tip="The ruling grade is eased by this on curves.")] = None
    keeps_marks: Annotated[bool, Setting(
        "Keeps marked tunnels and bridges", "choice to keep structures", keyword="keep_structures",
        flag="--afresh", control="keeps-marks", has_own_control=True,
        help="Ignore the tunnels and bridges that the line marks.")] = True
    sweep_grades_permille: Annotated[tuple[float, ...], Setting(
        "Grades to try", "list of ruling grades to try", flag="--sweep-grade",
        control="sweep-grades", has_own_control=True, metavar="PERMILLE", added=Added(7, before=()),
        help="The outbound ruling grades to search besides the limit, in place of round ones.",
        tip="The outbound ruling grades to search besides your limit, such as 10, 12.5, 15. "
        "The return's grade keeps its proportion.")] = ()
    # fmt: on

    def __post_init__(self) -> None:
        super().__post_init__()
        if len(self.sweep_grades_permille) > MAX_SWEEP_GRADES:
            raise InputError(f"Give at most {MAX_SWEEP_GRADES} ruling grades to try.")
        for permille in self.sweep_grades_permille:
            check_number("ruling grade to try", permille, *GRADES_PERMILLE, "‰")

    @classmethod
    def under(cls, standard: LineStandard) -> "DesignRules":
        """Take the limits that the line standard sets, and the defaults for the rest."""
        limits = {name: getattr(standard, name, None) for name in cls.declared()}
        return cls(**{name: limit for name, limit in limits.items() if limit is not None})

    @property
    def ruling_permille(self) -> tuple[float, float]:
        return self.grade_permille, self.return_grade_permille or self.grade_permille

    @property
    def own_sweep_permille(self) -> list[float]:
        """The user's grades to try, the gentlest first, each as `ruled_by` takes it."""
        scale = max(self.ruling_permille) / self.grade_permille
        scaled = (round(scale * permille, 6) for permille in self.sweep_grades_permille)
        return sorted({min(permille, GRADES_PERMILLE[1]) for permille in scaled})

    def ruled_by(self, permille: float) -> "DesignRules":
        """Set the steeper of the two ruling grades to this, and scale the other in proportion."""
        steeper = max(self.ruling_permille)
        out, back = (max(round(old * permille / steeper, 6), 0.1) for old in self.ruling_permille)
        return replace(self, grade_permille=out, return_grade_permille=back)
