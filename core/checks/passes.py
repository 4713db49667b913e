"""The results in Table 5 of Kuwahara (1961), beside those for a line made from its totals."""

from dataclasses import dataclass
from typing import NamedTuple

from core.checks.case import published_table, standard_train
from core.diagram.equivalent import Diagram, compute_equivalent
from core.line.alignment import Alignment
from core.settings.operation import Operation

TOLERANCE_SHARE = 0.04


class PublishedAndComputed(NamedTuple):
    published: float
    computed: float

    @property
    def difference_share(self) -> float:
        return self.computed / self.published - 1

    @property
    def is_reproduced(self) -> bool:
        return abs(self.difference_share) <= TOLERANCE_SHARE


@dataclass(frozen=True)
class PassDirection:
    work_kgf_m_per_t: PublishedAndComputed
    equivalent_length_m: PublishedAndComputed
    coal_kg: PublishedAndComputed  # for the whole train


@dataclass(frozen=True)
class PassResults:
    outbound: PassDirection
    return_: PassDirection
    quick_time_s: PublishedAndComputed


def pass_results(line: Alignment) -> PassResults | None:
    """Compare under the paper's conditions: its standard train and speed, and no stops.

    Returns None if the line names no row of the table.
    """
    if not line.published:
        return None
    rows = {f"{row['section']}, {row['line']}": row for row in published_table("kuwahara-passes")}
    if (row := rows.get(line.published)) is None:
        return None
    computed = compute_equivalent(line, standard_train("c62"), Operation(non_stop=True))
    return PassResults(
        _direction(row, "out", computed.outbound),
        _direction(row, "back", computed.return_),
        PublishedAndComputed(60 * float(row["time_min"]), 60 * computed.outbound.quick_time_min),
    )


def _direction(row: dict[str, str], way: str, computed: Diagram) -> PassDirection:
    work = float(row[f"work_{way}_kgf_m_per_t"])
    length_m = 1000 * float(row[f"equivalent_{way}_km"])
    coal_kg = computed.standard.train.mass_t * float(row[f"coal_{way}_kg_per_t"])
    return PassDirection(
        PublishedAndComputed(work, computed.work_kgf_m_per_t),
        PublishedAndComputed(length_m, 1000 * computed.equivalent_length_km),
        PublishedAndComputed(coal_kg, computed.fuel or 0.0),
    )
