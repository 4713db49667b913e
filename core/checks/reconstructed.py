"""The results that Kuwahara (1961) prints for a line, beside those for its reconstruction."""

from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from core.checks.kuwahara_totals import (
    ROUTE_SECTIONS,
    WORK_TOLERANCE_SHARE,
    LineTotals,
    papers_train,
    printed_lines,
)
from core.diagram.equivalent import Diagram, compute_diagram, compute_equivalent
from core.diagram.standard import standard_speed_curve
from core.io.files.source import SourceFile
from core.io.formats.read import read_line
from core.line.alignment import Alignment
from core.line.cache import cached_for_line
from core.resources import shipped
from core.settings.operation import STANDARD_SPEED_KMH, Operation


class PublishedAndComputed(NamedTuple):
    published: float
    computed: float

    @property
    def difference_share(self) -> float:
        return self.computed / self.published - 1

    @property
    def is_reproduced(self) -> bool:
        return abs(self.difference_share) <= WORK_TOLERANCE_SHARE


@dataclass(frozen=True)
class DirectionResults:
    """A figure is None if the paper does not print it for this line."""

    work_kgf_m_per_t: PublishedAndComputed
    equivalent_length_m: PublishedAndComputed
    coal_kg: PublishedAndComputed | None  # for the whole train
    rated_time_s: PublishedAndComputed | None


@dataclass(frozen=True)
class PublishedResults:
    outbound: DirectionResults
    return_: DirectionResults
    quick_time_s: PublishedAndComputed


def published_results(line: Alignment) -> PublishedResults | None:
    """Compare under the paper's conditions, or return None if the line names no row of its tables.

    Its standard train runs over a pass without a stop, and calls at each station of a trunk line.
    """
    place, _, state = line.published.partition(", ")
    if (place, state, "outbound") not in printed_lines():
        return None
    return cached_for_line(line, "published", lambda: _compare(line, place, state))


def reconstructed_rated_time_s(route: LineTotals) -> float:
    """The rated time of the example that was drawn to this trunk line's totals."""
    line = _example_line(f"{route.place.lower()}-{route.state}-reconstructed.csv")
    computed = compute_equivalent(line, papers_train(), Operation())
    return _rated_time_with_helpers_s(route, computed.facing(route.direction == "return"))


@cache
def _example_line(file_name: str) -> Alignment:
    return read_line([SourceFile.open(shipped("data") / "examples" / file_name)])


def _compare(line: Alignment, place: str, state: str) -> PublishedResults:
    operation = Operation(non_stop=place not in ROUTE_SECTIONS)
    computed = compute_equivalent(line, papers_train(), operation)
    outbound, return_ = (printed_lines()[place, state, way] for way in ("outbound", "return"))
    return PublishedResults(
        _direction(outbound, computed.outbound),
        _direction(return_, computed.return_),
        PublishedAndComputed(
            60 * outbound.printed("time_min"), 60 * computed.outbound.quick_time_min
        ),
    )


def _direction(totals: LineTotals, computed: Diagram) -> DirectionResults:
    coal_kg = rated_s = None
    if "coal_out_kg_per_t" in totals.row:
        printed_kg = computed.standard.train.mass_t * totals.printed("coal_{}_kg_per_t")
        coal_kg = PublishedAndComputed(printed_kg, computed.fuel or 0.0)
    if "rated_out_min" in totals.row:
        printed_s = 60 * totals.printed("rated_{}_min")
        rated_s = PublishedAndComputed(printed_s, _rated_time_with_helpers_s(totals, computed))
    return DirectionResults(
        PublishedAndComputed(totals.printed_work, computed.work_kgf_m_per_t),
        PublishedAndComputed(
            1000 * totals.printed("equivalent_{}_km"), 1000 * computed.equivalent_length_km
        ),
        coal_kg,
        rated_s,
    )


def _rated_time_with_helpers_s(route: LineTotals, diagram: Diagram) -> float:
    """The paper's rated times count helpers over the present passes. Each is given one here."""
    if route.state == "improved":
        return float(diagram.rated.time_s.sum())
    line = diagram.line
    names = [line.end_names[0], *(each.name for each in line.wayside_stations), line.end_names[1]]
    passes = [set(section.split("-")) for section in ROUTE_SECTIONS[route.place]]
    is_helped = [set(ends) in passes for ends in pairwise(names)]
    doubled = standard_speed_curve(replace(papers_train(), locomotives=2), STANDARD_SPEED_KMH)
    helped = compute_diagram(line, doubled, diagram.legs.ends_m)
    return float(np.where(is_helped, helped.rated.time_s, diagram.rated.time_s).sum())
