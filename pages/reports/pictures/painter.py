"""A whole figure, laid out as marks from the back to the front."""

import textwrap
from collections.abc import Iterator

from pages.charts.palette import LIGHT
from pages.charts.stacked import Figure
from pages.reports.pictures.axes import grid, x_axis, y_axis
from pages.reports.pictures.glyphs import width_px
from pages.reports.pictures.legend import Legend, anchor_for
from pages.reports.pictures.marks import Anchor, Box, Drawing, Font, Mark, Phrase, Words, colour_of
from pages.reports.pictures.markup import LINE_EM, font_of, markup_px, printable, written
from pages.reports.pictures.scales import Scale, Spec, axis_of, scale_of
from pages.reports.pictures.traces import PicturePanel

_FONT = Font(12, colour_of(LIGHT.muted))
_TITLE_FONT, _TITLE_LINE_PX, _TITLE_EDGE_PX = Font(14, colour_of(LIGHT.ink)), 19, 12
_MARGIN = {"l": 80, "r": 80, "t": 100, "b": 80}
_LEGEND_EDGE_PX = 12  # from a legend above the plot to the top of the paper
_TICK_LABELS_PX = 19
_NOTE_PAD_PX = 2


def painted(figure: Figure, size_px: tuple[int, int], title: str = "") -> Drawing:
    layout, page = figure["layout"], Box(0, 0, *size_px)
    traces = [trace for trace in figure["data"] if _has_points(trace)]
    font, margin = font_of(layout.get("font", {}), _FONT), layout.get("margin", _MARGIN)
    plot = Box(margin["l"], margin["t"], page.right - margin["r"], page.bottom - margin["b"])
    legend = Legend(layout, traces, font, plot.width)
    plot = _clear_of(legend, plot, page)

    x = scale_of("x", layout.get("xaxis", {}), (plot.left, plot.right), traces)
    ys = _y_scales(layout, plot, traces)
    panels = [PicturePanel(x, y, font, layout.get("bargap", 0.2)) for y in ys]
    marks: list[Mark] = []
    for panel in panels:
        if not panel.y.spec.get("overlaying"):
            marks += grid(x, panel.box, plot)
        marks += grid(panel.y, panel.box, plot)
    marks += x_axis(x, plot, font)
    for y in ys:
        marks += y_axis(y, plot, page, font)
    for panel in panels:
        marks += panel.marks([trace for trace in traces if axis_of(trace, "y") == panel.y.name])
    marks += legend.marks(plot, page)
    for note in layout.get("annotations", []):
        marks += _annotation(note, plot, font)
    return _titled(Drawing(page, marks), title)


def _has_points(trace: Spec) -> bool:
    return bool(trace["x"]["bdata"] if isinstance(trace["x"], dict) else len(trace["x"]))


def _clear_of(legend: Legend, plot: Box, page: Box) -> Box:
    """The plot gives way to a legend that its margin cannot hold."""
    if not legend.traces:
        return plot
    box = legend.box(plot, page)
    if box.bottom <= plot.top + 1:
        return plot._replace(top=max(plot.top, box.height + _LEGEND_EDGE_PX))
    if box.bottom >= page.bottom - 1:
        return plot._replace(bottom=min(plot.bottom, box.top - _TICK_LABELS_PX))
    return plot


def _y_scales(layout: Spec, plot: Box, traces: list[Spec]) -> list[Scale]:
    """Of the axes that have traces, each before any that is laid over it."""
    names = {axis_of(trace, "y") for trace in traces} | {"y"}
    specs = {name: layout.get(f"yaxis{name[1:]}", {}) for name in names}
    scales = []
    for name in sorted(names, key=lambda name: int(name[1:] or 1)):
        under = layout.get(f"yaxis{specs[name].get('overlaying', name)[1:]}", {})
        bottom, top = (plot.bottom - share * plot.height for share in under.get("domain", (0, 1)))
        scales.append(scale_of(name, specs[name], (bottom, top), traces))
    return scales


def _annotation(note: Spec, plot: Box, inherited: Font) -> Iterator[Mark]:
    font, text = font_of(note.get("font", {}), inherited), note["text"]
    x, y = note.get("x", 0.5), note.get("y", 0.5)
    side = note.get("xanchor") or anchor_for(x, "left", "center", "right")
    edge = note.get("yanchor") or anchor_for(y, "bottom", "middle", "top")
    sides: dict[str, tuple[Anchor, int]] = {
        "left": ("start", 1),
        "center": ("middle", 0),
        "right": ("end", -1),
    }
    anchor, inward = sides[side]
    height_px = (1.2 + LINE_EM * text.count("<br>")) * font.size_px + 2 * _NOTE_PAD_PX
    x_px = plot.left + x * plot.width + note.get("xshift", 0) + inward * _NOTE_PAD_PX
    if anchor == "end":
        x_px = max(x_px, markup_px(text, font) + _NOTE_PAD_PX)  # on the paper
    top_px = plot.bottom - y * plot.height - note.get("yshift", 0)
    top_px -= {"top": 0, "middle": 0.5, "bottom": 1}[edge] * height_px
    yield from written(text, x_px, top_px + _NOTE_PAD_PX + 0.92 * font.size_px, font, anchor)


def _titled(drawing: Drawing, title: str) -> Drawing:
    """On as many lines as it needs."""
    if not (title := printable(title).strip()):
        return drawing
    room_px = drawing.page.width - 2 * _TITLE_EDGE_PX
    for letters in range(min(len(title), int(room_px / 4)), 0, -1):
        lines = [[Phrase(line, is_bold=True)] for line in textwrap.wrap(title, letters)]
        if all(width_px(line, _TITLE_FONT.size_px) <= room_px for line in lines):
            break
    top = -_TITLE_EDGE_PX - len(lines) * _TITLE_LINE_PX
    words = [
        Words(line, _TITLE_EDGE_PX, (i - len(lines)) * _TITLE_LINE_PX + 12, _TITLE_FONT)
        for i, line in enumerate(lines)
    ]
    return Drawing(drawing.page._replace(top=top), [*words, *drawing.marks])
