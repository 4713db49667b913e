"""The lines in the tables of Kuwahara (1961), as far as their printed totals describe them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from core.checks.case import line_from_rows, published_table, standard_train
from core.diagram.equivalent import Diagram, compute_diagram
from core.diagram.standard import standard_speed_curve
from core.line.alignment import Alignment
from core.settings.operation import STANDARD_SPEED_KMH
from core.train.train import Train

WORK_TOLERANCE_SHARE = 0.04
WAYS = {"outbound": "out", "return": "back"}  # as the columns of the tables name the directions

# The sections of Table 5 on each trunk line. Table 6's remarks leave out Odate-Owani, but its
# text puts that pass on both lines, and Daishaka alone is too low to save the printed work.
ROUTE_SECTIONS = {
    "Tohoku": ("Fukushima-Iwanuma", "Numakunai-Ichinohe"),
    "Joban": ("Numakunai-Ichinohe",),
    "Ou": ("Fukushima-Yonezawa", "Odate-Owani"),
    "Joetsu-Uetsu": ("Minakami-Ishiuchi", "Odate-Owani"),
}
_DAISHAKA_ROUTES = ("Ou", "Joetsu-Uetsu")
_DAISHAKA_LOWERED_M = 99 - 65  # its summits in Table 4


@dataclass(frozen=True, eq=False)
class LineTotals:
    """One direction of a pass or a trunk line, with its printed `row`."""

    place: str
    state: str  # "present" or "improved"
    direction: str
    row: dict[str, str]
    length_m: float
    rise_m: float
    fall_m: float
    down_grade_m: float
    legs: int = 1

    @property
    def name(self) -> str:
        return f"{self.place}, {self.state}, {self.direction}"

    def printed(self, column: str) -> float:
        """The figure for this direction, from a column named like `work_{}_kgf_m_per_t`."""
        return float(self.row[column.format(WAYS[self.direction])])

    @property
    def printed_work(self) -> float:
        return self.printed("work_{}_kgf_m_per_t")

    @cached_property
    def diagram(self) -> Diagram:
        """The diagram of a straight line whose legs are all alike: one climb, then one fall."""
        leg_m, heights_m = self.length_m / self.legs, {}
        for leg in range(self.legs + 1):
            at_m, height_m = leg * leg_m, leg * (self.rise_m - self.fall_m) / self.legs
            if leg:
                summit_at_m = at_m - self.down_grade_m / self.legs
                heights_m[round(summit_at_m, 3)] = height_m + self.fall_m / self.legs
            heights_m[round(at_m, 3)] = height_m
        return papers_diagram(
            line_from_rows("chainage_m,elevation_m", *heights_m.items()), self.legs
        )


def papers_train() -> Train:
    """One C62 with 500 t, with the effort that the paper implies."""
    return standard_train("c62-calibrated")


def papers_diagram(line: Alignment, legs: int = 1) -> Diagram:
    standard = standard_speed_curve(papers_train(), STANDARD_SPEED_KMH)
    return compute_diagram(line, standard, np.linspace(0, line.length_m, legs + 1))


@cache
def printed_lines() -> dict[tuple[str, str, str], LineTotals]:
    """Every pass and trunk line, by place, state and direction."""
    lines = {(each.place, each.state, each.direction): each for each in _passes()}
    improved_rows = {row["route"]: row for row in published_table("kuwahara-improved-routes")}
    for route in _present_routes():
        lines[route.place, "present", route.direction] = route
        improved = _improved_route(route, improved_rows[route.place], lines)
        lines[route.place, "improved", route.direction] = improved
    return lines


def _passes() -> Iterator[LineTotals]:
    for row in published_table("kuwahara-passes"):
        length_m = 1000 * float(row["length_km"])
        rise_m, fall_m = float(row["rise_m"]), float(row["fall_m"])
        for direction, way in WAYS.items():
            mean_permille = float(row[f"mean_up_grade_{way}_permille"] or 1)
            down_m = max(length_m - 1000 * rise_m / mean_permille, 0)
            yield LineTotals(
                row["section"], row["line"], direction, row, length_m, rise_m, fall_m, down_m
            )
            rise_m, fall_m = fall_m, rise_m


def _present_routes() -> Iterator[LineTotals]:
    for row in published_table("kuwahara-routes"):
        length_m, legs = 1000 * float(row["length_km"]), int(row["legs_inferred"])
        rise_m, fall_m = float(row["rise_m"]), float(row["fall_m"])
        for direction, slope in (("outbound", "down"), ("return", "up")):
            down_m = 1000 * float(row[f"{slope}_grade_length_km"])
            yield LineTotals(
                row["route"], "present", direction, row, length_m, rise_m, fall_m, down_m, legs
            )
            rise_m, fall_m = fall_m, rise_m


def _improved_route(
    route: LineTotals, row: dict[str, str], passes: dict[tuple[str, str, str], LineTotals]
) -> LineTotals:
    """Table 6 prints no heights, so they are Table 3's with the changes in Tables 4 and 5."""
    rise_m, fall_m, down_m = route.rise_m, route.fall_m, route.down_grade_m
    for section in ROUTE_SECTIONS[route.place]:
        old, new = (passes[section, state, route.direction] for state in ("present", "improved"))
        rise_m += new.rise_m - old.rise_m
        fall_m += new.fall_m - old.fall_m
        down_m += new.down_grade_m - old.down_grade_m
    if route.place in _DAISHAKA_ROUTES:
        rise_m -= _DAISHAKA_LOWERED_M
        fall_m -= _DAISHAKA_LOWERED_M
    return replace(
        route,
        state="improved",
        row=row,
        length_m=1000 * float(row["length_km"]),
        rise_m=rise_m,
        fall_m=fall_m,
        down_grade_m=down_m,
    )
