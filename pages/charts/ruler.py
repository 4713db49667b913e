"""The distance axis, and the stretch of it that is in view."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from core.display.units import Unit, UnitSystem
from core.errors import is_between
from core.line.alignment import Alignment
from core.line.chainage import Chainage
from core.units import Floats

PLOT_PX = 880  # the plot's width on a 1366-pixel screen, where labels must still fit
NARROWEST_VIEW_M = 5.0

Zoom = dict[str, Any] | None  # from the browser: subject, the axis ends, and any place marked


def round_up(value: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    power = 10 ** np.floor(np.log10(value))
    return float(next(n * power for n in (1, 2, 5, 10) if n * power >= value))


@dataclass(frozen=True)
class Ruler:
    """Charts give distances from the start of the journey, which always runs left to right."""

    subject: str  # a zoom is kept for as long as this stays the same
    title: str
    prefix: str  # before a position in the hover box
    quantity: str
    unit: Unit
    from_m: float
    to_m: float
    origin_m: float = 0.0
    sign: int = 1
    selected_m: tuple[float, float] | None = None  # the view if zoomed, or a place marked in it
    broken_chainage: Chainage | None = None  # if it has breaks, which only the ticks' labels show
    width_px: int = PLOT_PX

    @classmethod
    def of_chainage(
        cls,
        line: Alignment,
        units: UnitSystem,
        zoom: Zoom,
        stretch_m: tuple[float, float] | None = None,
    ) -> Ruler:
        from_m, to_m = stretch_m or (0.0, line.length_m)
        origin_m = line.chainage.unbroken_start_m
        ends_m = sorted(origin_m + line.chainage_sign * at_m for at_m in (from_m, to_m))
        return cls(
            subject=f"chainage {round(ends_m[0])} {round(ends_m[1])}",
            title=units.distance.symbol,
            prefix=f"{units.post} ",
            quantity="Chainage",
            unit=units.distance,
            from_m=from_m,
            to_m=to_m,
            origin_m=origin_m,
            broken_chainage=line.chainage if line.breaks else None,
            sign=line.chainage_sign,
        )._with_zoom(zoom)

    @classmethod
    def of_distance(cls, length_m: float, units: UnitSystem, zoom: Zoom) -> Ruler:
        title = f"{units.distance.symbol} run"
        subject = f"distance {round(length_m)}"
        whole = cls(subject, title, f"{units.post} ", "Distance", units.distance, 0, length_m)
        return whole._with_zoom(zoom)

    @property
    def metres_per_unit(self) -> float:
        return self.unit.size

    @property
    def px_per_m(self) -> float:
        return self.width_px / (self.to_m - self.from_m)

    def x(self, at_m: Floats) -> Floats:
        return (self.origin_m + self.sign * at_m) / self.metres_per_unit

    def ticks(self) -> dict[str, Any]:
        """Round chainages, for an axis with breaks; Plotly finds its own for any other."""
        if not (chainage := self.broken_chainage):
            return {}
        step = round_up((self.to_m - self.from_m) / self.metres_per_unit / 9)
        step_m = step * self.metres_per_unit
        ticks: list[tuple[float, float]] = []
        edges_m = np.clip(chainage.edges_m, self.from_m, self.to_m)
        for i in np.flatnonzero(np.diff(edges_m)):
            origin_m = chainage.origins_m[i]
            low, high = np.sort(origin_m + self.sign * edges_m[i : i + 2]) / step_m
            for count in np.arange(np.ceil(low), np.floor(high) + 1)[:: self.sign]:
                at_m = self.sign * (count * step_m - origin_m)
                if not ticks or at_m - ticks[-1][0] > step_m / 2:
                    ticks.append((at_m, count * step))
        return {
            "tickvals": self.x(np.array([at_m for at_m, _ in ticks])).tolist(),
            "ticktext": [f"{label + 0:,.10g}" for _, label in ticks],
            "unifiedhovertitle": {"text": " "},
        }

    def shows(self, at_m: float) -> bool:
        return self.from_m <= at_m <= self.to_m

    def even_m(self, pieces: int, up_to_m: float = np.inf) -> Floats:
        """Even cuts across the view, or across its part before `up_to_m`."""
        end_m = min(self.to_m, up_to_m)
        share = (end_m - self.from_m) / (self.to_m - self.from_m)
        return np.linspace(self.from_m, end_m, max(1, round(pieces * share)) + 1)

    def zoom_to(self, from_m: float, to_m: float) -> dict[str, Any]:
        """The zoom that marks this stretch, and shows it with a margin on each side."""
        margin_m = max(0.3 * (to_m - from_m), min(600, 0.05 * (self.to_m - self.from_m)))
        ends_m = np.array(
            [max(from_m - margin_m, 0), min(to_m + margin_m, self.to_m), from_m, to_m]
        )
        low_m, high_m, *marked_m = (self.origin_m + self.sign * ends_m).round(2).tolist()
        return {"subject": self.subject, "from_m": low_m, "to_m": high_m, "marked_m": marked_m}

    def _with_zoom(self, zoom: Zoom) -> Ruler:
        if not zoom or zoom.get("subject") != self.subject:
            return self
        if (ends_m := self._distances_m([zoom.get("from_m"), zoom.get("to_m")])) is None:
            return self
        from_m, to_m = ends_m
        width_m = min(max(to_m - from_m, NARROWEST_VIEW_M), self.to_m - self.from_m)
        from_m = min(max(from_m, self.from_m), self.to_m - width_m)
        view_m = float(from_m), float(min(from_m + width_m, self.to_m))
        first_m, last_m = np.clip(self._distances_m(zoom.get("marked_m")) or view_m, *view_m)
        selected_m = float(first_m), float(last_m)
        return replace(self, from_m=view_m[0], to_m=view_m[1], selected_m=selected_m)

    def _distances_m(self, chainages_m: object) -> tuple[float, float] | None:
        if not isinstance(chainages_m, list) or len(chainages_m) != 2:
            return None
        if not all(is_between(end_m, -1e10, 1e10) for end_m in chainages_m):
            return None
        from_m, to_m = sorted(self.sign * (float(m) - self.origin_m) for m in chainages_m)
        return from_m, to_m
