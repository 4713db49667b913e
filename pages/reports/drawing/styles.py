"""The drawing's layers, line types and fonts. Every entity takes its look from its layer."""

from typing import NamedTuple

from ezdxf import colors
from ezdxf.document import Drawing

from core.diagram.layers import engine_counts_drawn
from core.io.formats.export.dxf_text import add_fonts
from pages.charts.palette import EARTH, FORCES, LIGHT, blend
from pages.charts.section import BRIDGE_TINT

HATCHED = ("braking", "lost_to_brakes")

_DASHES_MM = {"DASH": [2.0, -1.0], "DASH-DOT": [3.0, -0.8, 0.2, -0.8], "SHORT-DASH": [0.6, -0.6]}
_GREY = "#aab2bb"
_PALE = {"coasting": 0.5, "braked_curve": 0.45}  # they cost no work


class LayerStyle(NamedTuple):
    colour: str | None = None  # None is black on paper, and white on a dark screen
    weight_mm: float = 0.18
    line_type: str = "Continuous"


def force_layer(kind: str) -> str:
    return f"FORCE-{kind.upper().replace('_', '-')}"


def _tint(colour: str, share: float) -> LayerStyle:
    """Mixed with white, since plotters ignore transparency unless told otherwise."""
    return LayerStyle(blend(LIGHT.paper, colour, share))


_LAYERS = {
    "FRAME": LayerStyle(weight_mm=0.5),
    "TITLE": LayerStyle(),
    "LEGEND": LayerStyle(),
    "AXES": LayerStyle(),
    "GRID": LayerStyle(_GREY, 0.05),
    "FORMATION": LayerStyle(weight_mm=0.5),
    "GROUND": LayerStyle("#8c7a4e", 0.25),
    "CUT": _tint(EARTH["Cut"], 0.45),
    "FILL": _tint(EARTH["Fill"], 0.4),
    "TUNNELS": _tint(FORCES["tunnel"], 0.6),
    "BRIDGES": LayerStyle(BRIDGE_TINT, 0.25),
    "VERTICAL-CURVES": LayerStyle(FORCES["starting"]),
    "STATIONS": LayerStyle(),
    "CHAINAGE-BREAKS": LayerStyle(FORCES["starting"], line_type="DASH-DOT"),
    "BAND-RULES": LayerStyle(),
    "BAND-GRADES": LayerStyle(),
    "BAND-GRADE-POINTS": LayerStyle(),
    "BAND-VERTICAL-CURVES": LayerStyle(),
    "BAND-FORMATION": LayerStyle(),
    "BAND-GROUND": LayerStyle(),
    "BAND-CHAINAGE": LayerStyle(),
    "BAND-CURVES": LayerStyle(FORCES["curve"], 0.25),
    "BAND-STRUCTURES": LayerStyle(),
    "BAND-SLOWING": LayerStyle(LIGHT.alarm),
    "TOTAL-RESISTANCE": LayerStyle(),
    "SPEED": LayerStyle(LIGHT.speed, 0.25),
    "VIEWPORTS": LayerStyle(_GREY),
    "NAMES-WITHOUT-ROOM": LayerStyle(),
}


def add_styles(document: Drawing, force_kinds: list[str], locomotives: int) -> None:
    """The effort of the train's own number of engines is the one drawn solid."""
    add_fonts(document)
    for name, dashes in _DASHES_MM.items():
        document.linetypes.add(name, [sum(map(abs, dashes)), *dashes])

    layers = dict(_LAYERS)
    for kind in force_kinds:
        layers[force_layer(kind)] = _tint(FORCES[kind], _PALE.get(kind, 0.9))
    for count, dashes_name in zip(engine_counts_drawn(locomotives), _DASHES_MM, strict=True):
        own, other = LayerStyle(LIGHT.alarm, 0.35), LayerStyle(LIGHT.alarm, 0.18, dashes_name)
        layers[f"EFFORT-{count}"] = own if count == locomotives else other
    for name, (colour, weight_mm, line_type) in layers.items():
        layer = document.layers.add(name, linetype=line_type, lineweight=round(100 * weight_mm))
        if colour:
            rgb = colors.RGB.from_hex(colour)
            layer.rgb = rgb
            layer.color = _nearest_index(rgb)
    document.layers.get("VIEWPORTS").dxf.plot = 0
    document.layers.get("NAMES-WITHOUT-ROOM").off()


def _nearest_index(rgb: colors.RGB) -> int:
    """For programs that know only the 255 numbered colours."""
    return min(
        range(8, 256),
        key=lambda i: sum((a - b) ** 2 for a, b in zip(colors.aci2rgb(i), rgb, strict=True)),
    )
