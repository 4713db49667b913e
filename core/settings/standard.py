"""The limits to which a line is to be built."""

from dataclasses import dataclass
from typing import Annotated

from core.errors import InputError, quoted
from core.settings.field import Quantity, Setting, Settings


@dataclass(frozen=True, repr=False)
class LineStandard(Settings):
    """The limits that a line is checked against. One that is None is not checked."""

    AFFECTS = frozenset({"findings"})

    # fmt: off
    grade_permille: Annotated[float | None, Setting(
        "Steepest grade", "steepest grade", unit=Quantity.GRADE, between=(0.1, 500), blank="None",
        flag="--limit-grade", control="norm-grade")] = None
    compensation_permille_m: Annotated[float | None, Setting(
        "Curves add", "curve compensation", unit=Quantity.COMPENSATION, between=(0, 5_000),
        blank="None", flag="--limit-compensation", control="norm-compensation",
        help="A curve of radius R counts as K/R ‰ of grade.")] = None
    radius_m: Annotated[float | None, Setting(
        "Least radius", "least radius", unit=Quantity.LENGTH, between=(1, 50_000), blank="None",
        flag="--limit-radius", control="norm-radius")] = None
    station_length_m: Annotated[float | None, Setting(
        "Station length", "length of a station", unit=Quantity.LENGTH, between=(0, 5_000),
        blank="None", flag="--limit-station-length", control="norm-station-length",
        help="Centred on the station's chainage.")] = None
    station_grade_permille: Annotated[float | None, Setting(
        "Station grade", "steepest grade in stations", unit=Quantity.GRADE, between=(0, 500),
        blank="None", flag="--limit-station-grade", control="norm-station-grade")] = None
    station_radius_m: Annotated[float | None, Setting(
        "Station radius", "least radius in stations", unit=Quantity.LENGTH, between=(1, 50_000),
        blank="None", flag="--limit-station-radius", control="norm-station-radius")] = None
    vertical_radius_m: Annotated[float | None, Setting(
        "Vertical radius", "least vertical radius", unit=Quantity.LENGTH, between=(1, 200_000),
        blank="None", flag="--limit-vertical-radius", control="norm-vertical-radius")] = None
    unrounded_permille: Annotated[float | None, Setting(
        "Needed over", "greatest change of grade without a curve", unit=Quantity.GRADE,
        between=(0, 500), blank="None", flag="--limit-unrounded", control="norm-unrounded")] = None
    # fmt: on


CLASS_NAMES = {
    "none": "None",
    "jgr-a-special": "JGR 1940, class A special",
    "jgr-a": "JGR 1940, class A",
    "jgr-b": "JGR 1940, class B",
    "jgr-c": "JGR 1940, class C",
    "jgr-light": "JGR 1940, light line",
}


def _jgr(grade_permille: float, radius_m: float, loop_m: float, platform_m: float) -> LineStandard:
    """The handbook has no grade in stations and no vertical curves: those three are estimates."""
    return LineStandard(grade_permille, 610, radius_m, loop_m, 3.5, platform_m, 3000, 10)


# The Japanese Government Railways handbook (about 1940), with the shortest loop of each class.
LINE_CLASSES = {
    "none": LineStandard(),
    "jgr-a-special": _jgr(10, 400, 380, 500),
    "jgr-a": _jgr(25, 300, 380, 500),
    "jgr-b": _jgr(25, 250, 250, 460),
    "jgr-c": _jgr(35, 200, 150, 300),
    "jgr-light": _jgr(35, 160, 80, 200),
}


def standard_of_class(key: str) -> LineStandard:
    if key not in LINE_CLASSES:
        raise InputError(f"There is no class of line {quoted(key)}.")
    return LINE_CLASSES[key]


def class_of(standard: LineStandard) -> str | None:
    """The key of the class that has just these limits, if there is one."""
    return next((key for key, limits in LINE_CLASSES.items() if limits == standard), None)
