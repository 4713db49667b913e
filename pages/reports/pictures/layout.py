"""A Plotly figure as a Matplotlib figure. Places are in pixels from the bottom left corner."""

import base64
import textwrap
from collections.abc import Iterable, Iterator
from io import BytesIO
from math import ceil
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure as Paper
from matplotlib.image import BboxImage
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Bbox, Transform, TransformedBbox
from PIL import Image

from pages.charts.palette import LIGHT
from pages.charts.stacked import LEGEND_PADDING_PX, LEGEND_ROW_PX, Figure
from pages.charts.text import legend_columns
from pages.reports.pictures.axes import categories_of, range_of, set_x_axis, set_y_axis
from pages.reports.pictures.text import Spec, font_of, printable, texts, unescaped, width_px
from pages.reports.pictures.traces import PlotArea, legend_key, trace_artists

_DEFAULT_FONT = {"size": 12, "color": LIGHT.muted}
_DEFAULT_MARGIN = {"l": 80, "r": 80, "t": 100, "b": 80}
_TITLE_PX, _TITLE_LINE_PX, _TITLE_MARGIN_PX = 14, 19, 12
_LEGEND_SIDES = {"top": "upper", "middle": "center", "bottom": "lower"}
_TICK_LABELS_PX = 19
_ANNOTATION_PADDING_PX = 2


def translate(figure: Figure, size_px: tuple[int, int], title: str) -> Paper:
    layout, (width, height) = figure["layout"], size_px
    traces = [trace for trace in figure["data"] if _has_points(trace)]
    font = font_of(layout.get("font", {}), _DEFAULT_FONT)
    title_lines = _wrap_title(printable(title).strip(), width - 2 * _TITLE_MARGIN_PX)
    title_px = _TITLE_MARGIN_PX + len(title_lines) * _TITLE_LINE_PX if title_lines else 0
    paper = Paper((width / 72, (height + title_px) / 72), dpi=72)
    for i, line in enumerate(title_lines):
        y = height + (len(title_lines) - i) * _TITLE_LINE_PX - _TITLE_MARGIN_PX
        _add(
            paper, [Text(_TITLE_MARGIN_PX, y, line, color=LIGHT.ink, size=_TITLE_PX, weight="bold")]
        )

    margin = layout.get("margin", _DEFAULT_MARGIN)
    plot = Bbox.from_extents(margin["l"], margin["b"], width - margin["r"], height - margin["t"])
    named = [trace for trace in traces if trace.get("showlegend", True) and "name" in trace]
    if named and layout.get("showlegend", len(named) > 1):
        plot = _add_legend(paper, layout.get("legend", {}), named, font, plot, height)
    _add_plot(paper, layout, traces, font, plot)
    for annotation in layout.get("annotations", []):
        _add(paper, _annotation(annotation, plot, font))
    return paper


def _has_points(trace: Spec) -> bool:
    return bool(trace["x"]["bdata"] if isinstance(trace["x"], dict) else len(trace["x"]))


def _from_px(paper: Paper) -> Transform:
    return Affine2D().scale(1 / 72) + paper.dpi_scale_trans


def _add(paper: Paper, artists: Iterable[Artist], clip_px: Bbox | None = None) -> None:
    """Above the axes, and above all that was added before."""
    from_px = _from_px(paper)
    for artist in artists:
        artist.set_transform(from_px)
        artist.set_zorder(1)
        if clip_px and not isinstance(artist, Text):
            artist.set_clip_box(TransformedBbox(clip_px, from_px))
        paper.add_artist(artist)


def _add_plot(paper: Paper, layout: Spec, traces: list[Spec], font: Spec, plot: Bbox) -> None:
    x_spec = layout.get("xaxis", {})
    x_range, x_categories = range_of(x_spec, traces, "x"), categories_of(traces, "x")
    for key in [key for key in layout if key.startswith("yaxis")] or ["yaxis"]:
        spec = layout.get(key, {})
        own = [trace for trace in traces if trace.get("yaxis", "y") == key.replace("axis", "")]
        under = spec.get("overlaying")
        low, high = (layout[f"yaxis{under[1:]}"] if under else spec).get("domain", (0, 1))
        box = Bbox(
            [(plot.x0, plot.y0 + low * plot.height), (plot.x1, plot.y0 + high * plot.height)]
        )
        ranges = Bbox(list(zip(x_range, range_of(spec, own, "y"), strict=True)))
        categories = {"x": x_categories, "y": categories_of(own, "y")}
        area = PlotArea(box, ranges, categories, any(t["type"] == "heatmap" for t in own))
        if key == "yaxis":
            _add_images(paper, layout.get("images", []), area)
        _add(paper, trace_artists(own, area, font, layout.get("bargap", 0.2)), box)

        is_lowest = low < 1e-6
        needs_x = not under and (is_lowest or x_spec.get("showgrid", True))
        has_x = needs_x and x_spec.get("visible", True)
        has_y = bool(own or key == "yaxis") and spec.get("visible", True)
        if not (has_x or has_y):
            continue  # as for a band; `Axes` take longer to make than all its traces
        place = box.transformed(_from_px(paper) - paper.transFigure)
        axes = paper.add_axes(place.bounds, xlim=ranges.intervalx, ylim=ranges.intervaly)
        axes.xaxis.set_visible(has_x)
        axes.yaxis.set_visible(has_y)
        if has_x:
            set_x_axis(axes, x_spec, area, font, is_lowest)
        if has_y:
            set_y_axis(axes, spec, area, font, paper.bbox.width)


def _add_images(paper: Paper, specs: list[Spec], area: PlotArea) -> None:
    """Each is a data URL, stretched over a box whose top left corner is at its `x` and `y`."""
    for spec in specs:
        west, north = spec["x"], spec["y"]
        corners = np.array([(west, north - spec["sizey"]), (west + spec["sizex"], north)])
        image = BboxImage(TransformedBbox(Bbox(area.px(corners)), _from_px(paper)), zorder=1)
        content = base64.b64decode(spec["source"].partition(",")[2])
        image.set_data(np.asarray(Image.open(BytesIO(content))))
        paper.add_artist(image)


def _add_legend(
    paper: Paper, spec: Spec, traces: list[Spec], font: Spec, plot: Bbox, height_px: float
) -> Bbox:
    """Returns the plot, which gives way to a legend that its margin cannot hold."""
    font = font_of(spec.get("font", {}), font)
    traces = traces[:: {"normal": 1, "reversed": -1}[spec.get("traceorder", "normal")]]
    names = [unescaped(trace["name"]) for trace in traces]
    columns = 1
    if spec.get("orientation") == "h":
        columns = legend_columns([width_px(name, font["size"]) for name in names], plot.width)
    legend_px = LEGEND_PADDING_PX + LEGEND_ROW_PX * ceil(len(traces) / columns)

    x, y = spec.get("x", 0), spec.get("y", 1)
    xanchor, yanchor = spec.get("xanchor", "left"), spec.get("yanchor", "middle")
    if spec.get("yref") == "container":
        y_px = y * height_px
        plot = Bbox([(plot.x0, max(plot.y0, y_px + legend_px + _TICK_LABELS_PX)), plot.max])
    else:
        if y >= 1 and yanchor == "bottom":
            plot = Bbox(
                [plot.min, (plot.x1, min(plot.y1, height_px - legend_px - _TITLE_MARGIN_PX))]
            )
        y_px = plot.y0 + y * plot.height
    # Plotly fills rows first, and Matplotlib columns.
    order = sorted(range(len(traces)), key=lambda i: i % columns)
    keys: list[Any] = [legend_key(traces[i]) for i in order]
    place: Any = f"{_LEGEND_SIDES[yanchor]} {xanchor}"
    paper.legend(
        keys,
        [names[i] for i in order],
        ncols=columns,
        loc=place,
        bbox_to_anchor=(plot.x0 + x * plot.width, y_px),
        bbox_transform=_from_px(paper),
        fontsize=font["size"],
        labelcolor=font["color"],
    )
    return plot


def _annotation(spec: Spec, plot: Bbox, inherited: Spec) -> Iterator[Text]:
    font, text = font_of(spec.get("font", {}), inherited), spec["text"]
    xanchor, yanchor = spec.get("xanchor", "center"), spec.get("yanchor", "middle")
    x = plot.x0 + spec.get("x", 0.5) * plot.width + spec.get("xshift", 0)
    y = plot.y0 + spec.get("y", 0.5) * plot.height + spec.get("yshift", 0)
    x += {"left": 1, "center": 0, "right": -1}[xanchor] * _ANNOTATION_PADDING_PX
    y += {"bottom": 1.5, "middle": 0, "top": -1.5}[yanchor] * _ANNOTATION_PADDING_PX
    if xanchor == "right":  # it stays on the paper
        x = max(x, width_px(unescaped(text), font["size"]) + _ANNOTATION_PADDING_PX)
    return texts(text, x, y, font, xanchor, yanchor)


def _wrap_title(title: str, room_px: float) -> list[str]:
    for letters in range(min(len(title), int(room_px / 4)), 1, -1):
        lines = textwrap.wrap(title, letters)
        if all(width_px(line, _TITLE_PX, "bold") <= room_px for line in lines):
            return lines
    return list(title)
