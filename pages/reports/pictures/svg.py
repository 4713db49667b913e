"""Matplotlib's SVG, made small enough for a report and set in the reader's fonts."""

import base64
import re
from hashlib import sha256
from io import BytesIO

from lxml import etree
from PIL import Image

from pages.charts.stacked import FONT
from pages.reports.pictures.fonts import JAPANESE_FAMILIES, OWN_FAMILY

_FAMILIES = FONT.replace("sans-serif", ", ".join([OWN_FAMILY, *JAPANESE_FAMILIES, "sans-serif"]))
_GROUP_STYLES = {  # by an artist's `gid`, for what Matplotlib cannot say in an SVG
    "halo": "stroke:#fff;stroke-width:3;paint-order:stroke",
    "crisp": "shape-rendering:crispEdges",
}
_SVG = "{http://www.w3.org/2000/svg}"
_HREF = "{http://www.w3.org/1999/xlink}href"


def tidy_svg(content: bytes) -> bytes:
    svg = etree.fromstring(content, etree.XMLParser(remove_blank_text=True))
    # The metadata holds the date, and the style sheet would apply to any page that held the SVG.
    etree.strip_elements(svg, f"{_SVG}metadata", f"{_SVG}style")
    for size in ("width", "height"):
        svg.set(size, svg.get(size, "").removesuffix("pt"))
    svg.set("style", f"font-family:{_FAMILIES};stroke-linejoin:round")
    for group in svg.iter(f"{_SVG}g"):
        if style := _GROUP_STYLES.get(str(group.attrib.pop("id", ""))):
            group.set("style", style)
        elif not group.attrib:
            group.tag = "bare"
    etree.strip_tags(svg, "bare")
    for path in svg.iter(f"{_SVG}path"):
        path.set("d", _relative_steps(path.get("d", "")))
    _replace_patterns(svg)
    _compress_images(svg)
    for text in svg.iter(f"{_SVG}text"):
        text.set("style", re.sub("font-family:[^;]*;? ?", "", text.get("style", "")))
        text.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
        if text.get("transform", "").startswith("rotate(-0 "):
            del text.attrib["transform"]
    return etree.tostring(svg, encoding="utf-8")


def _compress_images(svg: etree._Element) -> None:
    """Matplotlib embeds a PNG, which for shaded relief is ten times the size of a JPEG."""
    for image in svg.iter(f"{_SVG}image"):
        png, jpeg = base64.b64decode(image.get(_HREF, "").partition(",")[2]), BytesIO()
        Image.open(BytesIO(png)).convert("RGB").save(jpeg, "jpeg", quality=82)
        image.set(_HREF, f"data:image/jpeg;base64,{base64.b64encode(jpeg.getvalue()).decode()}")


def _replace_patterns(svg: etree._Element) -> None:
    """Hatch with lines that are clipped to each area, as Chromium prints a pattern in pixels."""
    for pattern in svg.findall(f".//{_SVG}pattern"):
        lines = pattern[-1]
        # The tile's lines are evenly spaced along its diagonal, from one corner to the other.
        period = float(pattern.get("width", "")) * 2**0.5 / (lines.get("d", "").count("m") - 1)
        style = dict(re.findall(r"([\w-]+): ([^;]+)", lines.get("style", "")))
        ink = float(style["stroke-width"])
        # The dashes of one very wide diagonal stroke are lines across the whole picture.
        stripes = {
            "d": "M0 0L5000 5000",
            "stroke": style["stroke"],
            "stroke-opacity": style.get("stroke-opacity", "1"),
            "stroke-width": "10000",
            "stroke-dasharray": f"{ink:.3f} {period - ink:.3f}",
        }
        for area in svg.findall(f".//{_SVG}path[@style='fill: url(#{pattern.get('id')})']"):
            outline = str(area.attrib.pop("d"))
            clip_id = "c" + sha256(outline.encode()).hexdigest()[:10]
            area.tag = f"{_SVG}g"
            del area.attrib["style"]
            clip = etree.SubElement(area, f"{_SVG}clipPath", id=clip_id)
            etree.SubElement(clip, f"{_SVG}path", d=outline)
            etree.SubElement(area, f"{_SVG}path", stripes | {"clip-path": f"url(#{clip_id})"})
    etree.strip_elements(svg, f"{_SVG}pattern")


def _relative_steps(path: str) -> str:
    """A third as long. Points are rounded before they are subtracted, so errors do not add up."""
    if "C" in path:  # only the few shapes of markers are curved
        return path
    steps, last_x, last_y = [], 0, 0
    for command, x_text, y_text in re.findall(r"([ML]) (\S+) (\S+)", path):
        x, y = round(10 * float(x_text)), round(10 * float(y_text))
        dx, dy = (x - last_x) / 10, (y - last_y) / 10
        if command == "M" or (dx and dy):
            steps.append(f"{command.lower()}{dx:.12g} {dy:.12g}")
        elif dx or dy:
            steps.append(f"h{dx:.12g}" if dx else f"v{dy:.12g}")
        last_x, last_y = x, y
    return "".join(steps) + ("z" if "z" in path else "")
