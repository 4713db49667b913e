"""Several lines under one train and one way of working it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from core.diagram.equivalent import Equivalent, both_ways
from core.line.alignment import Alignment
from core.line.summary import ProfileSummary, summarise
from core.operation import Operation
from core.running.simulate import Run, simulate
from core.train.train import Train

Figures = dict[str, float | None]


@dataclass(frozen=True, eq=False)
class Entry:
    name: str
    profile: ProfileSummary
    equivalent: Equivalent
    run: Run

    @cached_property
    def figures(self) -> Figures:
        """What is compared. The diagram's figures are means of both directions.

        A run that stalls has no figures, since part of a journey compares with nothing.
        """
        line, run = self.profile, self.run
        out, back = self.equivalent.outbound, self.equivalent.return_
        return {
            "length_m": line.length_m,
            "rise_m": line.rise_m,
            "fall_m": line.fall_m,
            "summit_m": line.summit_m,
            "steepest_permille": line.steepest_permille,
            "min_radius_m": line.min_radius_m,
            "tunnel_m": line.tunnel_m,
            "stops": len(run.journey.stops),
            "outbound_equivalent_length_km": out.equivalent_length_km,
            "return_equivalent_length_km": back.equivalent_length_km,
            "equivalent_length_km": _mean(out.equivalent_length_km, back.equivalent_length_km),
            "work_kgf_m_per_t": _mean(out.work_kgf_m_per_t, back.work_kgf_m_per_t),
            "fuel": _mean(out.fuel, back.fuel),
            "quick_time_min": _mean(out.quick_time_min, back.quick_time_min),
            "running_time_s": None if run.stall else run.running_time_s,
            "total_time_s": None if run.stall else run.total_time_s,
            "traction_work_kwh": None if run.stall else run.traction_work_kwh,
        }


@dataclass(frozen=True, eq=False)
class Comparison:
    entries: tuple[Entry, ...]
    baseline: Entry

    def differences(self, entry: Entry) -> Figures:
        base = self.baseline.figures
        return {key: _minus(value, base[key]) for key, value in entry.figures.items()}

    def to_dict(self) -> dict[str, Any]:
        return {
            "baseline": self.baseline.name,
            "alternatives": [
                {
                    "name": entry.name,
                    **entry.figures,
                    "stalled_at_m": entry.run.stalled_at_m,
                    "short_legs": entry.equivalent.outbound.short_legs,
                    "notes": entry.profile.notes,
                    "difference": self.differences(entry),
                }
                for entry in self.entries
            ],
        }


def compare_lines(
    named_lines: Iterable[tuple[str, Alignment]], train: Train, operation: Operation, baseline: int
) -> Comparison:
    entries = tuple(
        Entry(
            name,
            summarise(line),
            both_ways(line, train, operation),
            simulate(line, train, operation),
        )
        for name, line in named_lines
    )
    return Comparison(entries, entries[baseline])


def _mean(a: float | None, b: float | None) -> float | None:
    return None if a is None or b is None else (a + b) / 2


def _minus(a: float | None, b: float | None) -> float | None:
    return None if a is None or b is None else a - b
