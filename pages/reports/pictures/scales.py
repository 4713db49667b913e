"""From a trace's values to pixels, and where the ticks fall."""

import base64
import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.units import Floats
from pages.charts.stacked import Span

Spec = dict[str, Any]  # a trace, an axis, or any other part of a figure

_PADDING = 0.05  # of an axis whose range is not given, at each end


@dataclass(frozen=True)
class Scale:
    name: str  # as traces call it: x, y, y2...
    spec: Spec
    span: Span
    ends_px: Span
    categories: list[str]

    def values(self, array: Any) -> Floats:
        return numbers(array, self.categories)

    def px(self, values: Floats) -> Floats:
        (low, high), (from_px, to_px) = self.span, self.ends_px
        return from_px + (values - low) / (high - low or 1) * (to_px - from_px)

    def holds(self, values: Floats) -> NDArray[np.bool_]:
        slack = 1e-6 * abs(self.span[1] - self.span[0])
        return (values >= min(self.span) - slack) & (values <= max(self.span) + slack)

    def ticks(self) -> list[tuple[float, str]]:
        """The pixel and the label of each."""
        if self.categories:
            values, labels = self.values(self.categories), self.categories
        else:
            values = numbers(self.spec["tickvals"]) if "tickvals" in self.spec else self._round()
            labels = self.spec.get("ticktext") or [_label(value) for value in values]
        ticks = zip(self.px(values).tolist(), labels, self.holds(values), strict=True)
        return [(px, label) for px, label, is_held in ticks if is_held]

    def _round(self) -> Floats:
        low, high = sorted(self.span)
        room = abs(self.ends_px[1] - self.ends_px[0]) / (80 if self.name == "x" else 40)
        rough = (high - low or 1) / (self.spec.get("nticks") or min(max(room, 4), 9) + 1)
        power = 10.0 ** math.floor(math.log10(rough))
        step = power * next((n for n in (2, 5) if n > rough / power), 10)
        return step * np.arange(math.floor(low / step), math.ceil(high / step) + 1, dtype=float)


def numbers(array: Any, categories: list[str] | None = None) -> Floats:
    """From a list, with None for a gap, or from a typed array."""
    if isinstance(array, dict):
        flat = np.frombuffer(base64.b64decode(array["bdata"]), "<" + array["dtype"])
        return flat.reshape([int(n) for n in array.get("shape", "-1").split(",")]).astype(float)
    if categories:
        array = [None if each is None else categories.index(each) for each in array]
    return np.array(array, dtype=float)


def axis_of(trace: Spec, letter: str) -> str:
    return str(trace.get("yaxis", "y")) if letter == "y" else "x"


def scale_of(name: str, spec: Spec, ends_px: Span, traces: list[Spec]) -> Scale:
    letter = name[0]
    own = [trace for trace in traces if axis_of(trace, letter) == name]
    listed = (each for trace in own if isinstance(trace[letter], list) for each in trace[letter])
    categories = list(dict.fromkeys(each for each in listed if isinstance(each, str)))
    if "range" in spec:
        low, high = spec["range"]
    elif categories:
        low, high = -0.5, len(categories) - 0.5
    else:
        low, high = _fitted(letter, spec, abs(ends_px[1] - ends_px[0]), own)
    return Scale(name, spec, (float(low), float(high)), ends_px, categories)


def _fitted(letter: str, spec: Spec, length_px: float, traces: list[Spec]) -> Span:
    """The range that holds every point, with room for markers and a little more."""
    columns, pads = [np.empty(0)], [np.empty(0)]
    for trace in traces:
        values = numbers(trace[letter])
        has_markers = "markers" in trace.get("mode", "")
        size_px = np.max(trace.get("marker", {}).get("size", 6), initial=0) * has_markers
        pad = _PADDING * (has_markers or letter == "y") + size_px / 1.6 / length_px
        columns.append(values[np.isfinite(values)])
        pads.append(np.full(columns[-1].size, pad))
    values, shares = np.concatenate(columns), np.concatenate(pads)
    from_zero = spec.get("rangemode") == "tozero"
    if values.size == 0:
        return (0, 1) if from_zero else (-1, 1)
    low, high = values.min(), values.max()
    if low == high and not (from_zero and low):
        return 0 if from_zero else low - 1, high + 1
    for _ in range(8):  # the room is a share of the range, so each depends on the other
        room = shares * (high - low)
        low, high = (values - room).min(), (values + room).max()
        if from_zero:
            low, high = (0 if values.min() >= 0 else low), (0 if values.max() <= 0 else high)
    return low, high


def _label(value: float) -> str:
    return f"{round(value, 10) + 0:,.12g}".replace("-", "−")
