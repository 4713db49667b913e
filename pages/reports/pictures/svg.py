"""Marks as an SVG that needs nothing else, with its text as text.

Matplotlib's own writer keeps text and repeats itself only by settings that all threads share,
and cannot set bold and plain words on one line in a font that it does not know.
"""

from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np
from matplotlib.path import Path

from pages.charts.stacked import FONT
from pages.reports.pictures.marks import HALO_PX, WHITE, Colour, Drawing, Shape, Stroke, Words
from pages.reports.pictures.paths import hatching, path_of

_JAPANESE = "Hiragino Sans, Yu Gothic, Meiryo, Noto Sans CJK JP, Droid Sans Fallback"
_FAMILIES = FONT.replace("sans-serif", f"DejaVu Sans, {_JAPANESE}, sans-serif")
_KEEP_SPACES = {"xml:space": "preserve"}


def as_svg(drawing: Drawing) -> bytes:
    page = drawing.page
    svg = Element(
        "svg",
        {
            "xmlns": "http://www.w3.org/2000/svg",
            "width": _n(page.width),
            "height": _n(page.height),
            "viewBox": f"0 {_n(page.top)} {_n(page.width)} {_n(page.height)}",
            "font-family": _FAMILIES,
            "stroke-linejoin": "round",
        },
    )
    definitions = SubElement(svg, "defs")
    group, clip = svg, None
    for mark in (Shape([page.outline()], WHITE), *drawing.marks):
        own = mark.clip if isinstance(mark, Shape) else None
        if own != clip:
            group, clip = svg, own
            if own:
                frame = _steps(path_of(Shape([own.outline()])))
                group = SubElement(svg, "g", _clipping(definitions, frame))
        group.extend(_paths(mark, definitions) if isinstance(mark, Shape) else [_text(mark)])
    return tostring(svg, encoding="unicode").encode()


def _clipping(definitions: Element, steps: str) -> dict[str, str]:
    name = f"clip{len(definitions)}"
    SubElement(SubElement(definitions, "clipPath", id=name), "path", d=steps)
    return {"clip-path": f"url(#{name})"}


def _paths(shape: Shape, definitions: Element) -> list[Element]:
    if not (steps := _steps(path_of(shape))):
        return []
    style = _paint("fill", shape.fill) if shape.fill else {"fill": "none"}
    if shape.pen:
        style |= _stroke(shape.pen)
    if shape.is_crisp:
        style["shape-rendering"] = "crispEdges"
    paths = [Element("path", style, d=steps)]
    if shape.hatch:
        # Not a pattern, which a browser would print as coarse pixels.
        lines = _steps(path_of(hatching(shape, shape.hatch)))
        style = _stroke(shape.hatch.pen) | _clipping(definitions, steps)
        paths.append(Element("path", style, d=lines))
    return paths


def _steps(path: Path) -> str:
    """Each from the point before. The points are rounded first, so that errors do not add up."""
    tenths = np.diff(np.round(10 * np.asarray(path.vertices)), axis=0, prepend=0) + 0.0
    steps = []
    for (x, y), code in zip((tenths / 10).tolist(), np.asarray(path.codes).tolist(), strict=True):
        if code == Path.MOVETO:
            steps.append(f"m{x:.12g} {y:.12g}")
        elif x and y:
            steps.append(f"l{x:.12g} {y:.12g}")
        elif x or y:
            steps.append(f"{'h' if x else 'v'}{x or y:.12g}")
    return "".join(steps).replace(" -", "-")


def _text(words: Words) -> Element:
    x, y = _n(words.x), _n(words.y)
    text = Element("text", _paint("fill", words.font.colour) | _KEEP_SPACES, x=x, y=y)
    text.set("font-size", _n(words.font.size_px))
    if words.anchor != "start":
        text.set("text-anchor", words.anchor)
    if words.degrees:
        text.set("transform", f"rotate({_n(words.degrees)} {x} {y})")
    if words.has_halo:
        text.attrib |= {"stroke": "#fff", "stroke-width": _n(HALO_PX), "paint-order": "stroke"}
    for phrase in words.phrases:
        style = {"font-weight": "bold"} if phrase.is_bold else {}
        style |= _paint("fill", phrase.colour) if phrase.colour else {}
        holder = text if len(words.phrases) == 1 else SubElement(text, "tspan")
        holder.attrib |= style
        holder.text = phrase.text
    return text


def _stroke(pen: Stroke) -> dict[str, str]:
    dashes = {"stroke-dasharray": " ".join(map(_n, pen.dashes_px))} if pen.dashes_px else {}
    return _paint("stroke", pen.colour) | {"stroke-width": _n(pen.width_px)} | dashes


def _paint(part: str, colour: Colour) -> dict[str, str]:
    paint = {part: "#" + bytes(round(255 * each) for each in colour[:3]).hex()}
    return paint if colour[3] == 1 else paint | {f"{part}-opacity": _n(colour[3])}


def _n(number: float) -> str:
    return f"{round(number, 2):g}"
