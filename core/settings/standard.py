"""The limits to which a line is to be built."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any

from core.errors import InputError, quoted
from core.settings.field import Added, Quantity, Setting, Settings


@dataclass(frozen=True, repr=False)
class LineStandard(Settings):
    """The limits that a line is checked against. One that is None is not checked."""

    AFFECTS = frozenset({"findings"})

    # fmt: off
    grade_permille: Annotated[float | None, Setting(
        "Steepest grade", "steepest grade", unit=Quantity.GRADE, between=(0.1, 500), blank="None",
        flag="--limit-grade", control="norm-grade")] = None
    compensation_permille_m: Annotated[float | None, Setting(
        "Curve compensation", "curve compensation", unit=Quantity.COMPENSATION,
        between=(0, 5_000),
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
    axle_load_t: Annotated[float | None, Setting(
        "Axle load", "greatest axle load", unit=Quantity.MASS, between=(0.1, 100), blank="None",
        group="train", flag="--limit-axle-load", control="norm-axle-load", metavar="T",
        added=Added(7, before=None))] = None
    rail_kg_per_m: Annotated[float | None, Setting(
        "Rail section", "mass of the rail", unit=Quantity.RAIL_MASS, between=(1, 100),
        blank="None", group="train", flag="--limit-rail", control="norm-rail", metavar="KG_PER_M",
        help="The rail that is laid. On 30 kg/m or less, some engines are slowed or barred.",
        added=Added(7, before=None))] = None
    transition_per_cant: Annotated[float | None, Setting(
        "Transitions", "least length of a transition", unit=Quantity.TIMES_CANT,
        between=(1, 5_000), blank="None", group="train", flag="--limit-transition",
        control="norm-transition", added=Added(7, before=None))] = None
    # fmt: on

    @classmethod
    def unstated(cls, stated: Mapping[str, Any]) -> dict[str, Any]:
        """A study whose older limits are those of a class means that class's newer limits too."""
        before = super().unstated(stated)
        older = cls.declared().keys() - before.keys()
        for standard in LINE_CLASSES.values():
            if all(getattr(standard, name) == stated.get(name) for name in older):
                return {name: getattr(standard, name) for name in before}
        return before


CLASS_NAMES = {
    "none": "None",
    "jgr-a-special": "JGR 1940, class A special",
    "jgr-a": "JGR 1940, class A",
    "jgr-a-heavy": "JGR 1940, class A, heavy",
    "jgr-b": "JGR 1940, class B",
    "jgr-c": "JGR 1940, class C",
    "jgr-light": "JGR 1940, light line",
}


def _jgr(
    grade_permille: float, radius_m: float, loop_m: float, platform_m: float, **track: float
) -> LineStandard:
    """The handbook has no grade in stations and no vertical curves: those three are estimates."""
    return LineStandard(grade_permille, 610, radius_m, loop_m, 3.5, platform_m, 3000, 10, **track)


NO_STANDARD = LineStandard()
# The Japanese Government Railways handbook (about 1940), with the shortest loop of each class.
# It gives the strength of a light line's rail, but not its mass. It allows axles of 18 t on class A
# where the line is fit for them. That variant follows the plain class, which older studies mean.
LINE_CLASSES = {
    "none": NO_STANDARD,
    "jgr-a-special": _jgr(
        10, 400, 380, 500, axle_load_t=16, rail_kg_per_m=37, transition_per_cant=600
    ),
    "jgr-a": _jgr(25, 300, 380, 500, axle_load_t=16, rail_kg_per_m=37, transition_per_cant=600),
    "jgr-a-heavy": _jgr(
        25, 300, 380, 500, axle_load_t=18, rail_kg_per_m=37, transition_per_cant=600
    ),
    "jgr-b": _jgr(25, 250, 250, 460, axle_load_t=15, rail_kg_per_m=37, transition_per_cant=300),
    "jgr-c": _jgr(35, 200, 150, 300, axle_load_t=13, rail_kg_per_m=30, transition_per_cant=300),
    "jgr-light": _jgr(35, 160, 80, 200, axle_load_t=11, transition_per_cant=300),
}


def standard_of_class(key: str) -> LineStandard:
    if key not in LINE_CLASSES:
        raise InputError(f"There is no class of line {quoted(key)}.")
    return LINE_CLASSES[key]


def class_of(standard: LineStandard) -> str | None:
    """The key of the class that has just these limits, if there is one."""
    return next((key for key, limits in LINE_CLASSES.items() if limits == standard), None)
