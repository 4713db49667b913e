"""The results in Table 5 of Kuwahara (1961), beside ours on a line made from its totals."""

from dataclasses import dataclass
from typing import NamedTuple

from core.checks.case import published_table, standard_train
from core.diagram.equivalent import Diagram, compute_equivalent
from core.line.alignment import Alignment
from core.settings.operation import Operation

TOLERANCE_SHARE = 0.04


class PublishedAndComputed(NamedTuple):
    published: float
    ours: float

    @property
    def difference_share(self) -> float:
        return self.ours / self.published - 1

    @property
    def is_reproduced(self) -> bool:
        return abs(self.difference_share) <= TOLERANCE_SHARE


@dataclass(frozen=True)
class OneWay:
    work_kgf_m_per_t: PublishedAndComputed
    equivalent_length_m: PublishedAndComputed
    coal_kg: PublishedAndComputed  # for the whole train


@dataclass(frozen=True)
class PassResults:
    outbound: OneWay
    return_: OneWay
    quick_time_s: PublishedAndComputed


def pass_results(line: Alignment) -> PassResults | None:
    """Under the paper's conditions: its standard train and speed, and no stops.

    None if the line names no row of the table.
    """
    if not line.published:
        return None
    rows = {f"{row['section']}, {row['line']}": row for row in published_table("kuwahara-passes")}
    if (row := rows.get(line.published)) is None:
        return None
    ours = compute_equivalent(line, standard_train("c62"), Operation(non_stop=True))
    return PassResults(
        _one_way(row, "out", ours.outbound),
        _one_way(row, "back", ours.return_),
        PublishedAndComputed(60 * float(row["time_min"]), 60 * ours.outbound.quick_time_min),
    )


def _one_way(row: dict[str, str], way: str, ours: Diagram) -> OneWay:
    mass_t = ours.standard.train.mass_t
    return OneWay(
        PublishedAndComputed(float(row[f"work_{way}_kgf_m_per_t"]), ours.work_kgf_m_per_t),
        PublishedAndComputed(
            1000 * float(row[f"equivalent_{way}_km"]), 1000 * ours.equivalent_length_km
        ),
        PublishedAndComputed(mass_t * float(row[f"coal_{way}_kg_per_t"]), ours.fuel or 0.0),
    )
