"""Kuwahara (1961), with his standard train: a C62 and 500 t at 45 km/h."""

from collections.abc import Iterator
from math import radians

import numpy as np

from core.checks.case import Case, Topic, floats, line_from_rows, published_table, standard_train
from core.diagram.equivalent import Diagram, compute_diagram
from core.diagram.standard import standard_speed_curve
from core.line.alignment import Alignment
from core.settings.operation import STANDARD_SPEED_KMH
from core.units import KMH

SOURCE = "Kuwahara (1961)"
_FROM_TOTALS = (
    "The profiles are not printed, so each is one climb and one fall with the printed totals. "
    "The curves, which would add a few per cent, are unknown."
)
_PASS_WORK = Topic(SOURCE, "Table 5, work", "kgf·m/t", 0, tolerance_share=0.04, note=_FROM_TOTALS)
_PASS_TIME = Topic(SOURCE, "Table 5, quick time", "min", 1, tolerance=0.5)
_ROUTE_GRADE = Topic(SOURCE, "Table 3, mean up grade", "‰", 2, tolerance=0.01)
_ROUTE_WORK = Topic(SOURCE, "Table 2, work", "kgf·m/t", 0, tolerance_share=0.04, note=_FROM_TOTALS)
_RULES = Topic(SOURCE, "Figures in the text", "", 2, tolerance_share=0.03)

_UNKNOWN_CAUSE = "The totals do not give it; the cause is unknown."
_DIRECTIONS = (("out", "outbound"), ("back", "return"))


def cases() -> Iterator[Case]:
    yield from _figures_in_text()
    for row in published_table("kuwahara-passes"):
        yield from _pass_cases(row)
    for row in published_table("kuwahara-routes"):
        yield from _route_cases(row)


def _pass_cases(row: dict[str, str]) -> Iterator[Case]:
    name = f"{row['section']}, {row['line']}"
    length_m = 1000 * float(row["length_km"])
    rise_m, fall_m = float(row["rise_m"]), float(row["fall_m"])
    for key, direction in _DIRECTIONS:
        mean_permille = float(row[f"mean_up_grade_{key}_permille"] or 1)
        climb_m = min(1000 * rise_m / mean_permille, length_m)
        diagram = _diagram(_hill(length_m, rise_m, fall_m, climb_m, length_m - climb_m))
        published, computed = row[f"work_{key}_kgf_m_per_t"], diagram.work_kgf_m_per_t
        yield _PASS_WORK.case(f"{name}, {direction}", published, computed, _UNKNOWN_CAUSE)
        rise_m, fall_m = fall_m, rise_m
    cause = "The printed time does not follow from the printed length."
    yield _PASS_TIME.case(name, row["time_min"], diagram.quick_time_min, cause)


def _route_cases(row: dict[str, str]) -> Iterator[Case]:
    lengths_km = (row["length_km"], row["up_grade_length_km"], row["down_grade_length_km"])
    length_m, up_m, down_m = (1000 * float(km) for km in lengths_km)
    line = _hill(length_m, float(row["rise_m"]), float(row["fall_m"]), up_m, down_m)
    cause = "Curves are left out, and mild down grades are taken for steep ones."
    for key, direction in _DIRECTIONS:
        diagram = _diagram(line.facing(key == "back"), int(row["legs_inferred"]))
        name = f"{row['route']}, {direction}"
        grade = row[f"mean_up_grade_{key}_permille"]
        yield _ROUTE_GRADE.case(name, grade, diagram.mean_up_grade_permille)
        work = row[f"work_{key}_kgf_m_per_t"]
        yield _ROUTE_WORK.case(name, work, diagram.work_kgf_m_per_t, cause)


def _figures_in_text() -> Iterator[Case]:
    level, rising = (_diagram(_hill(10_000, rise_m, 0, 10_000, 0)) for rise_m in (0, 10))
    extra_km = rising.equivalent_length_km - level.equivalent_length_km
    yield _RULES.case("Level line worth 10 m of rise, km", 4, extra_km)
    yield _RULES.case("Running resistance at 45 km/h, kgf/t", 2.5, level.standard.running_permille)
    rows = (0, 0, 400), (400 * radians(90), 0, 0), (10_000, 0, "")
    curved = _diagram(line_from_rows("chainage_m,elevation_m,radius_m", *rows))
    yield _RULES.case("Work for each degree turned, kgf·m/t", 10.5, curved.work.curve / 90)
    yield _RULES.case(
        "Balancing speed on 10 ‰, km/h",
        45,
        level.standard.train.balancing_speed_ms(floats(10)) / KMH,
        "His curve of effort is lost. Ours is modelled from the published power, and is weaker.",
    )


def _hill(length_m: float, rise_m: float, fall_m: float, up_m: float, down_m: float) -> Alignment:
    """A line that climbs for `up_m`, runs level, and falls for the last `down_m`."""
    points = {0.0: 0.0, up_m: rise_m, length_m - down_m: rise_m, length_m: rise_m - fall_m}
    rounded = {round(at_m, 3): height_m for at_m, height_m in points.items()}
    return line_from_rows("chainage_m,elevation_m", *rounded.items())


def _diagram(line: Alignment, legs: int = 1) -> Diagram:
    standard = standard_speed_curve(standard_train("c62"), STANDARD_SPEED_KMH)
    return compute_diagram(line, standard, np.linspace(0, line.length_m, legs + 1))
