"""Plotly's axes as Matplotlib's, which draw the grid, the ticks and the titles."""

from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import MultipleLocator

from pages.charts.ruler import round_up
from pages.charts.stacked import Span
from pages.reports.pictures.text import Spec, font_of, unescaped, width_px
from pages.reports.pictures.traces import DEFAULT_COLOUR, PlotArea, numbers

_TICK_PX = 5
_PX_PER_TICK = {"x": 80, "y": 40}
_PADDING = 0.07  # of the values' span, at each end of an axis whose range is not given


def categories_of(traces: list[Spec], xy: str) -> list[str]:
    listed = (value for trace in traces if isinstance(trace[xy], list) for value in trace[xy])
    return list(dict.fromkeys(value for value in listed if isinstance(value, str)))


def range_of(spec: Spec, traces: list[Spec], xy: str) -> Span:
    if "range" in spec:
        return spec["range"][0], spec["range"][1]
    if categories := categories_of(traces, xy):
        return -0.5, len(categories) - 0.5
    from_zero = spec.get("rangemode") == "tozero"
    values = np.concatenate([[0 if from_zero else np.nan], *(numbers(t[xy]) for t in traces)])
    low, high = np.nan_to_num([np.fmin.reduce(values), np.fmax.reduce(values)])
    room = _PADDING * (high - low) or 1
    return 0 if from_zero and low == 0 else low - room, high + room


def set_x_axis(axes: Axes, spec: Spec, area: PlotArea, font: Spec, has_labels: bool) -> None:
    """Panels that lie above another have only its grid."""
    labels = _set_grid(axes.xaxis, "x", spec, area)
    if not has_labels:
        return
    size_px, gap_px = _set_labels(axes.xaxis, area, "bottom", spec, font, labels)
    px_per_unit = abs(area.box_px.width / area.ranges.width)
    if any(
        width_px(labels[a] + labels[b], size_px) / 2 > abs(b - a) * px_per_unit
        for a, b in pairwise(labels)
    ):
        for label in axes.get_xticklabels():
            label.set(rotation=-30, ha="left", rotation_mode="anchor")
    title_px = gap_px + size_px + spec.get("title", {}).get("standoff", 10)
    axes.xaxis.set_label_coords(0.5, -title_px / area.box_px.height)


def set_y_axis(axes: Axes, spec: Spec, area: PlotArea, font: Spec, paper_px: float) -> None:
    labels, box = _set_grid(axes.yaxis, "y", spec, area), area.box_px
    if spec.get("ticklabeloverflow") == "hide past domain":
        room = 0.6 * font["size"] * area.ranges.height / box.height
        low, high = area.ranges.y0 + room, area.ranges.y1 - room
        labels = {y: label if low <= y <= high else "" for y, label in labels.items()}
    side = spec.get("side", "left")
    size_px, gap_px = _set_labels(axes.yaxis, area, side, spec, font, labels)
    if shift_px := spec.get("shift", 0):
        axes.spines[side].set_position(("outward", abs(shift_px)))

    # Matplotlib would let long labels push the title off the paper.
    labels_px = width_px(max(labels.values(), key=len, default=""), size_px)
    title_px = gap_px + labels_px + spec.get("title", {}).get("standoff", 10) + size_px / 2
    x = shift_px + (box.x1 + title_px if side == "right" else box.x0 - title_px)
    x = np.clip(x, 0.7 * size_px, paper_px - 0.7 * size_px)
    axes.yaxis.label.set_verticalalignment("center")
    axes.yaxis.set_label_coords((x - box.x0) / box.width, 0.5)


def _set_grid(axis: Axis, xy: str, spec: Spec, area: PlotArea) -> dict[float, str]:
    """Returns the label of each tick in view."""
    ends = area.ranges.intervalx if xy == "x" else area.ranges.intervaly
    low, high = sorted(ends)
    if texts := area.categories[xy]:
        values = np.arange(len(texts), dtype=float)
    else:
        if "tickvals" in spec:
            values = numbers(spec["tickvals"])
        else:
            length_px = area.box_px.width if xy == "x" else area.box_px.height
            max_ticks = spec.get("nticks") or np.clip(length_px / _PX_PER_TICK[xy], 4, 9) + 1
            step = round_up(1.000001 * (high - low) / max_ticks)  # as Plotly chooses it
            values = np.array(MultipleLocator(step).tick_values(low, high))
        texts = spec.get("ticktext") or [_tick_text(value) for value in values]
        if spec.get("showgrid", True):
            axis.grid(color=spec.get("gridcolor", "#eeeeee"))
    slack = 1e-6 * (high - low)
    labels = {
        value: unescaped(text)
        for value, text in zip(values, texts, strict=True)
        if low - slack <= value <= high + slack
    }
    axis.set_ticks(list(labels))
    if spec.get("zeroline", True) and low <= 0 <= high and not area.categories[xy]:
        zero_line = axis.axes.axvline if xy == "x" else axis.axes.axhline
        zero_line(0, color=spec.get("zerolinecolor", DEFAULT_COLOUR), linewidth=1)
    return labels


def _set_labels(
    axis: Axis, area: PlotArea, side: str, spec: Spec, font: Spec, labels: dict[float, str]
) -> tuple[float, float]:
    """Returns the size of the ticks' labels, and the gap between them and the axis."""
    font = font | {"color": spec.get("color", font["color"])}
    tick_font = font_of(spec.get("tickfont", {}), font)
    default_ticks = "outside" if area.has_heatmap else ""
    tick_px = {"outside": _TICK_PX, "": 0}[spec.get("ticks", default_ticks)]
    pad_px = (6 if side == "bottom" and not tick_px else 3) + spec.get("ticklabelstandoff", 0)
    axis.set_tick_params(
        "major",
        **{side: bool(tick_px), f"label{side}": True},
        length=tick_px,
        pad=pad_px,
        color=spec.get("tickcolor", DEFAULT_COLOUR),
        labelsize=tick_font["size"],
        labelcolor=tick_font["color"],
    )
    axis.set_ticklabels(list(labels.values()))
    if "linecolor" in spec:
        axis.axes.spines[side].set(visible=True, color=spec["linecolor"])
    if title := spec.get("title"):
        axis.set_label_text(unescaped(title["text"]), **font_of(title.get("font", {}), font))
    return tick_font["size"], tick_px + pad_px


def _tick_text(value: float) -> str:
    return f"{round(value, 10) + 0:,.12g}".replace("-", "−")  # adding 0 turns −0 into 0
