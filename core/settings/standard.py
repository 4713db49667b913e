"""The limits to which a line is to be built."""

from dataclasses import dataclass

from core.errors import check_ranges

RANGES = {
    "grade_permille": ("steepest grade", 0.1, 500, "‰"),
    "compensation_permille_m": ("curve compensation", 0, 5_000, "‰·m"),
    "radius_m": ("least radius", 1, 50_000, "m"),
    "station_length_m": ("length of a station", 0, 5_000, "m"),
    "station_grade_permille": ("steepest grade in stations", 0, 500, "‰"),
    "station_radius_m": ("least radius in stations", 1, 50_000, "m"),
    "vertical_radius_m": ("least vertical radius", 1, 200_000, "m"),
    "unrounded_permille": ("greatest change of grade without a curve", 0, 500, "‰"),
}


@dataclass(frozen=True)
class LineStandard:
    """A limit that is None is not checked."""

    grade_permille: float | None = None
    compensation_permille_m: float | None = None  # k in grade + k/R
    radius_m: float | None = None
    station_length_m: float | None = None  # centred on its chainage
    station_grade_permille: float | None = None
    station_radius_m: float | None = None
    vertical_radius_m: float | None = None
    unrounded_permille: float | None = None  # the most that the grade may change with no curve

    def __post_init__(self) -> None:
        check_ranges(self, RANGES, optional=tuple(RANGES))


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
