"""The distance axis, and the stretch of it that is in view."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from core.display.units import UnitSystem
from core.errors import is_between
from core.line.alignment import Alignment
from core.units import Floats

PLOT_PX = 880  # the plot's width on a 1366-pixel screen, where labels must still fit
NARROWEST_VIEW_M = 5.0

Zoom = dict[str, Any] | None  # from the browser: subject, and the axis ends in metres


@dataclass(frozen=True)
class Ruler:
    """Charts give distances from the start of the journey, which always runs left to right."""

    subject: str  # a zoom is kept for as long as this stays the same
    title: str
    prefix: str  # before a position in the hover box
    metres_per_unit: float
    from_m: float
    to_m: float
    origin_m: float = 0.0
    sign: int = 1

    @classmethod
    def of_chainage(
        cls,
        line: Alignment,
        units: UnitSystem,
        zoom: Zoom,
        stretch_m: tuple[float, float] | None = None,
    ) -> Ruler:
        from_m, to_m = stretch_m or (0.0, line.length_m)
        ends_m = sorted((line.chainage_m(from_m), line.chainage_m(to_m)))
        return cls(
            subject=f"chainage {round(ends_m[0])} {round(ends_m[1])}",
            title=units.distance.symbol,
            prefix=f"{units.post} ",
            metres_per_unit=units.distance.size,
            from_m=from_m,
            to_m=to_m,
            origin_m=line.start_chainage_m,
            sign=line.chainage_sign,
        )._zoomed(zoom)

    @classmethod
    def of_distance(cls, length_m: float, units: UnitSystem, zoom: Zoom) -> Ruler:
        title = f"{units.distance.symbol} run"
        subject = f"distance {round(length_m)}"
        return cls(subject, title, f"{units.post} ", units.distance.size, 0, length_m)._zoomed(zoom)

    @property
    def px_per_m(self) -> float:
        return PLOT_PX / (self.to_m - self.from_m)

    def x(self, at_m: Floats) -> Floats:
        return (self.origin_m + self.sign * at_m) / self.metres_per_unit

    def holds(self, at_m: float) -> bool:
        return self.from_m <= at_m <= self.to_m

    def even_m(self, pieces: int, up_to_m: float = np.inf) -> Floats:
        """Even cuts across the view, or across its part before `up_to_m`."""
        end_m = min(self.to_m, up_to_m)
        share = (end_m - self.from_m) / (self.to_m - self.from_m)
        return np.linspace(self.from_m, end_m, max(1, round(pieces * share)) + 1)

    def _zoomed(self, zoom: Zoom) -> Ruler:
        if not zoom or zoom.get("subject") != self.subject:
            return self
        ends_m = [zoom.get("from_m"), zoom.get("to_m")]
        if not all(is_between(end_m, -1e10, 1e10) for end_m in ends_m):
            return self
        from_m, to_m = np.sort(self.sign * (np.array(ends_m, dtype=float) - self.origin_m))
        width_m = min(max(to_m - from_m, NARROWEST_VIEW_M), self.to_m - self.from_m)
        from_m = min(max(from_m, self.from_m), self.to_m - width_m)
        return replace(self, from_m=float(from_m), to_m=float(min(from_m + width_m, self.to_m)))
