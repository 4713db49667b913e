"""The cross-section at the crosshair: a drawing to true scale, and its figures."""

from dataclasses import replace
from typing import Any

import numpy as np

from core.design.section_outline import SectionOutline, section_at
from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.errors import InputError
from core.line.alignment import Alignment
from core.line.series import runs_of
from core.study.study import Study
from core.units import Floats
from pages.charts.palette import EARTH
from pages.charts.plot import round_step
from pages.widgets.plain import Element, element

WIDTH_PX, HEIGHT_PX = 260, 140
MARGIN_PX = 14
MAX_COVER_M = 40.0  # over a deeper tunnel the surface is out of the picture
TERRAIN_POINTS = 41
RAILS_M = 0.75  # from the centre line; the track is drawn as a sign


def cross_section(study: Study, at_m: float) -> dict[str, Any]:
    """The place in words, and the content of the section's element."""
    line, units = study.shown.line, UNIT_SYSTEMS[study.unit_system]
    at_m = min(max(at_m, 0), line.length_m)
    place = units.place(line.chainage_m(at_m))
    heading = element(
        "h2", f"Section at {place}", element("small", _describe_course(line, at_m, units))
    )
    outline = section_at(line, at_m, study.cost_basis)
    if outline is None:
        text = "The line has no ground here, and so no section."
        return {"text": f"{place}. {text}", "content": [heading, element("p", text)]}
    works = _describe_works(outline, units)
    drawing = _drawing(outline, study, units, f"Cross-section at {place}, looking outbound")
    content = [heading, drawing, element("p", works)]
    return {"text": f"{place}. {works}", "content": content}


def _describe_course(line: Alignment, at_m: float, units: UnitSystem) -> str:
    if not line.centre_line:
        return ""
    curvature = float(line.centre_line.curvatures(np.array([at_m]))[0])
    if abs(curvature) < 1e-6:
        return "straight"
    sign = "R" if line.centre_line.trace_offset_m is None else "R ≈"
    return f"{sign} {units.length.text(1 / abs(curvature))} {'left' if curvature > 0 else 'right'}"


def _describe_works(outline: SectionOutline, units: UnitSystem) -> str:
    length, area = (
        replace(units.length, decimals=1, digits=3),
        replace(units.area, decimals=1, digits=2),
    )
    parts = []
    if outline.tunnel is not None:
        parts.append(f"tunnel, {length.text(max(outline.depth_m, 0))} below ground")
    if outline.bridge is not None:
        parts.append(f"bridge, {length.text(max(-outline.depth_m, 0))} high")
    if outline.cut:
        parts.append(f"cut {area.text(outline.cut_m2)}")
    if outline.fill:
        parts.append(f"fill {area.text(outline.fill_m2)}")
    if outline.walls:
        noun = "wall" if len(outline.walls) == 1 else "walls together"
        parts.append(f"{noun} {length.text(outline.wall_m)}")
    if outline.tunnel is None and outline.bridge is None and parts:
        word = "deep" if outline.depth_m >= 0 else "high"
        parts.append(f"{length.text(abs(outline.depth_m))} {word}")
    text = " · ".join(parts) or "on the ground"
    return text[0].upper() + text[1:]


def _describe_basis(line: Alignment, has_terrain: bool, units: UnitSystem) -> str:
    if not line.hillside:
        return "Taken as level across"
    cell = replace(units.length, decimals=1, digits=2).text(line.hillside.cell_m)
    return f"Dotted: terrain, {cell} cells" if has_terrain else f"From {cell} cells"


class _SectionFrame:
    """Places (offset, height) in the picture, at one scale for both."""

    def __init__(self, outline: SectionOutline) -> None:
        structures = [each for each in (outline.tunnel, outline.bridge) if each is not None]
        shapes = [outline.formation, *outline.cut, *outline.fill, *structures]
        if outline.tunnel is None or outline.depth_m < MAX_COVER_M:
            shapes.append(outline.ground[1:2])
        heights_m = np.vstack(shapes)[:, 1]
        self.middle_m = float(heights_m.min() + heights_m.max()) / 2
        self.m_per_px = max(
            2 * float(outline.ground[-1, 0]) / WIDTH_PX,
            float(np.ptp(heights_m)) / (HEIGHT_PX - 3 * MARGIN_PX),
        )
        self.half_width_m = self.m_per_px * WIDTH_PX / 2

    def path(self, kind: str, *shapes: Floats, **attributes: object) -> Element:
        steps = []
        for shape in shapes:
            x = WIDTH_PX / 2 + shape[:, 0] / self.m_per_px
            y = HEIGHT_PX / 2 - (shape[:, 1] - self.middle_m) / self.m_per_px
            steps.append("M" + "L".join(f"{a:.1f} {b:.1f}" for a, b in zip(x, y, strict=True)))
        return element("path", d="".join(steps), className=kind, **attributes)


def _drawing(outline: SectionOutline, study: Study, units: UnitSystem, label: str) -> Element:
    frame = _SectionFrame(outline)
    half_m, level_m = frame.half_width_m, outline.formation_height_m
    rises_m = half_m * np.array([outline.left, 0, outline.right])
    ground = np.column_stack(([-half_m, 0, half_m], outline.ground[1, 1] + rises_m))
    foot_m = min(ground[:, 1].min(), level_m) - HEIGHT_PX * frame.m_per_px
    earth = np.vstack((ground, [(half_m, foot_m), (-half_m, foot_m)]))
    axis = np.array([(0, foot_m), (0, frame.middle_m + HEIGHT_PX * frame.m_per_px)])
    rails = [np.array([(side, level_m), (side, level_m + 0.7)]) for side in (-RAILS_M, RAILS_M)]
    terrain = _terrain_across(study, outline.at_m, half_m)
    bar_m = round_step(22 * frame.m_per_px, units.length)
    bar_px, bottom_px = bar_m / frame.m_per_px, HEIGHT_PX - 7
    return element(
        "svg",
        frame.path("earth", earth),
        frame.path("dug", *outline.cut),
        frame.path("works", *outline.cut, color=EARTH["Cut"]),
        frame.path("works", *outline.fill, color=EARTH["Fill"]),
        frame.path("ground", ground),
        frame.path("terrain", *terrain),
        frame.path("tunnel", *([] if outline.tunnel is None else [outline.tunnel])),
        frame.path("bridge", *([] if outline.bridge is None else [outline.bridge])),
        frame.path("axis", axis),
        frame.path("wall", *outline.walls),
        frame.path("formation", outline.formation, *rails),
        element("path", d=f"M8 {bottom_px - 3}v3h{bar_px:.1f}v-3", className="bar"),
        element(
            "text",
            f"{units.length.of(bar_m):g} {units.length.symbol}",
            x=round(bar_px) + 12,
            y=bottom_px,
        ),
        element(
            "text",
            _describe_basis(study.shown.line, bool(terrain), units),
            x=WIDTH_PX - 6,
            y=bottom_px,
            text_anchor="end",
        ),
        element("text", "Left", x=6, y=13),
        element("text", "Right", x=WIDTH_PX - 6, y=13, text_anchor="end"),
        viewBox=f"0 0 {WIDTH_PX} {HEIGHT_PX}",
        role="img",
        aria_label=label,
    )


def _terrain_across(study: Study, at_m: float, half_width_m: float) -> list[Floats]:
    """The terrain itself, square to the line, in as many parts as its voids leave."""
    line = study.shown.line
    if not (study.terrain and line.centre_line and line.hillside):
        return []
    centre_line, offsets_m = line.centre_line, np.linspace(-1, 1, TERRAIN_POINTS) * half_width_m
    east_m, north_m = centre_line.points(np.array([at_m]))
    heading_rad = centre_line.headings_rad(np.array([at_m]))
    east_m, north_m = (
        east_m + offsets_m * np.sin(heading_rad),
        north_m - offsets_m * np.cos(heading_rad),
    )
    try:
        heights_m = study.terrain.heights_m(east_m, north_m, centre_line.crs)
    except InputError:  # the line took its ground from other terrain
        return []
    points = np.column_stack((offsets_m, heights_m))
    return [points[first:after] for first, after in runs_of(np.isfinite(heights_m))]
