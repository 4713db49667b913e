"""The bands of figures under the section. A figure that has no room is left out.

No upright figure lies across the end of a sheet, where a part of it would read as another number.
"""

from collections.abc import Callable, Container, Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from core.diagram.layers import Layers
from core.display.units import UnitSystem
from core.line.alignment import Alignment
from core.line.series import Polyline, Steps, interval_of, runs_of
from core.units import Floats
from pages.charts.force_view import ForceView
from pages.charts.section import structures_on
from pages.charts.thinning import pieces_of
from pages.reports.drawing.lettering import GAP_MM, SMALL_MM, LabelRow, width_mm
from pages.reports.drawing.pen import Pen, rectangle
from pages.reports.drawing.section import chainage_text, stretches_in
from pages.reports.drawing.strip import OVERLAP_MM, Strip

LINE_MM, GRADES_MM, POINTS_MM, CURVES_MM = 4.6, 10.0, 13.0, 7.0  # the heights of bands
NARROWEST_MM = SMALL_MM + GAP_MM  # a grade with room for a figure on its side
POINT_MM = 2 * SMALL_MM + 1  # across the two figures of a grade point
SAME_GRADE_PERMILLE = 0.005
TICK_MM = BAR_MM = 0.9

Label = tuple[float, float, str]  # from and to in metres, and its text
Draw = Callable[[Pen, Strip, float], None]  # given the band's bottom


class Band(NamedTuple):
    title: str
    layer: str
    height_mm: float
    draw: Draw


def bands_for(view: ForceView, units: UnitSystem) -> list[Band]:
    """The bands that the line needs, from the top down."""
    line, length, distance = view.diagram.line, units.length.symbol, units.distance.symbol
    grades = f"Grade, {units.grade.symbol}\nLength, {length}"
    points = f"Grade point:\nchainage, {distance}\nheight, {length}"
    bands = [
        Band(grades, "GRADES", GRADES_MM, _draw_grades),
        Band(points, "GRADE-POINTS", POINTS_MM, _draw_points),
    ]

    def add(title: str, layer: str, draw: Draw, height_mm: float = LINE_MM) -> None:
        bands.append(Band(title, layer, height_mm, draw))

    if line.profile.vertical_curve_m.any():
        add(f"Vertical curve, {length}", "VERTICAL-CURVES", _draw_vertical_curves)
    add(f"Formation height, {length}", "FORMATION", _draw_formation)
    if line.ground:
        add(f"Ground height, {length}", "GROUND", _draw_ground)
    add(f"Chainage, {distance}", "CHAINAGE", _draw_chainage)
    add(f"Curve radius, {length}", "CURVES", _draw_curves, CURVES_MM)
    for kind in structures_on(line):
        draw = partial(_draw_structures, line.structures[kind], f"{kind.upper()}S")
        add(f"{kind.capitalize()}, {length}", "STRUCTURES", draw)
    if not np.isnan(view.layers.slows_to_ms).all():
        add(f"Slows to, {units.speed.symbol}", "SLOWING", partial(_draw_slowing, view.layers))
    return bands


def draw_bands(pen: Pen, strip: Strip, bands: list[Band]) -> None:
    left, right = strip.ends_mm
    bottom = 0.0
    pen.on("BAND-RULES").line(left, 0, right, 0)
    for band in bands:
        bottom -= band.height_mm
        pen.on("BAND-RULES").line(left, bottom, right, bottom)
        band.draw(pen.on(f"BAND-{band.layer}"), strip, bottom)


def _bends_m(line: Alignment) -> Floats:
    """The ends of the line, and the points at which its grade changes."""
    grades = line.profile.tangent_permille
    changes = np.abs(np.diff(grades.values)) > SAME_GRADE_PERMILLE
    return grades.edges_m[np.concatenate(([True], changes, [True]))]


def _legible_edges_m(strip: Strip) -> Floats:
    """Grades too short for a figure are taken together, from post to post."""
    bends_m = _bends_m(strip.line)
    is_wide = strip.x(np.diff(bends_m)) >= NARROWEST_MM
    is_kept = np.append(True, is_wide) | np.append(is_wide, True)
    is_kept[interval_of(bends_m, strip.posts_m + 1e-6)] = True
    edges_m: Floats = bends_m[is_kept]
    return edges_m


def _draw_grades(pen: Pen, strip: Strip, bottom: float) -> None:
    units, row, middle = strip.units, strip.row(), bottom + GRADES_MM / 2
    edges_m = _legible_edges_m(strip)
    grades = strip.line.profile.tangent_permille.means_between(edges_m).values.tolist()
    are_means = np.diff(np.searchsorted(_bends_m(strip.line), edges_m)) > 1
    pen.comb(strip.x(edges_m), bottom, bottom + GRADES_MM)
    for (a, b), grade, is_mean in zip(pairwise(edges_m.tolist()), grades, are_means, strict=True):
        tilt = np.sign(round(grade, 2))
        text = units.grade.number(grade, "+") if tilt else "level"
        if is_mean:
            text = f"({text})"
        length = units.length.number(b - a)
        text_mm = max(width_mm(text), width_mm(length))
        if places := _places_within(strip, row, a, b, text_mm):
            pen.line(strip.x(a), middle - 1.3 * tilt, strip.x(b), middle + 1.3 * tilt)
            for x in places:
                pen.text(text, x, middle + 3.1)
                pen.text(length, x, middle - 3.1)
        elif strip.x(b - a) >= NARROWEST_MM:
            pen.text(text, strip.x(a + b) / 2, middle, turned=True, within_mm=GRADES_MM - GAP_MM)


def _draw_points(pen: Pen, strip: Strip, bottom: float) -> None:
    """Where the tangents meet, which on a vertical curve is not on the formation."""
    line, row, at_m = strip.line, LabelRow(strip.ends_mm), _legible_edges_m(strip)
    heights_m = np.interp(at_m, line.profile.at_m, line.profile.height_m)
    points = np.column_stack((strip.x(at_m), line.chainage_m(at_m), heights_m)).tolist()
    write = partial(pen.text, y=bottom + POINTS_MM / 2, turned=True, within_mm=POINTS_MM - GAP_MM)
    by_priority = [points[-1], *points[:-1]]  # so that both ends of the line have their figures
    points = [p for p in by_priority if row.place(p[0], POINT_MM) is not None]
    pen.comb([x for x, _, _ in points], bottom, bottom + POINTS_MM)
    for x, chainage_m, height_m in points:
        write(chainage_text(chainage_m, strip.units), x - (POINT_MM - SMALL_MM) / 2)
        write(_height_text(height_m, strip.units), x + (POINT_MM - SMALL_MM) / 2)


def _draw_vertical_curves(pen: Pen, strip: Strip, bottom: float) -> None:
    at_m, _, lengths_m = strip.line.profile.columns
    is_curved = lengths_m > 0
    labels = [
        (m - length_m / 2, m + length_m / 2, strip.units.length.number(length_m))
        for m, length_m in zip(at_m[is_curved], lengths_m[is_curved], strict=True)
    ]
    _draw_bars(pen, "VERTICAL-CURVES", strip, bottom, labels)


def _draw_formation(pen: Pen, strip: Strip, bottom: float) -> None:
    _draw_heights(pen, strip, bottom, strip.line.profile.rail)


def _draw_ground(pen: Pen, strip: Strip, bottom: float) -> None:
    if strip.ground:
        _draw_heights(pen, strip, bottom, strip.ground)


def _draw_heights(pen: Pen, strip: Strip, bottom: float, level: Polyline) -> None:
    at_m = np.append([0, strip.line.length_m], strip.posts_m)
    at_m = at_m[(at_m >= level.at_m[0] - 1e-3) & (at_m <= level.at_m[-1] + 1e-3)]
    texts = [_height_text(height_m, strip.units) for height_m in level.at(at_m).tolist()]
    _draw_figures(pen, strip, bottom, zip(at_m.tolist(), texts, strict=True))


def _draw_chainage(pen: Pen, strip: Strip, bottom: float) -> None:
    """Room goes first to the ends, then to the breaks, then to the posts."""
    line, text = strip.line, partial(chainage_text, units=strip.units)
    breaks_m = line.chainage.edges_m[1:-1]
    sides_m = zip(breaks_m, line.chainage.at(breaks_m, "back"), strict=True)
    posts_m = np.setdiff1d(strip.posts_m, breaks_m).tolist()
    figures = [(m, text(line.chainage_m(m))) for m in (0.0, line.length_m)]
    figures += [(m, f"{text(back_m)} = {text(line.chainage_m(m))}") for m, back_m in sides_m]
    figures += [(m, text(line.chainage_m(m)).rstrip("0").rstrip(".")) for m in posts_m]
    _draw_figures(pen, strip, bottom, figures, sliding_m=set(breaks_m))


def _draw_curves(pen: Pen, strip: Strip, bottom: float) -> None:
    """A diagram of curvature, in which transitions slope. Left and right are not known."""
    plan, units = strip.line.plan, strip.units
    radii_m = np.column_stack((plan.from_radius_m, plan.to_radius_m))
    rise_mm = 2.6 * (strip.line.min_radius_m or 0) / radii_m
    pen.polyline(strip.x(pieces_of(plan.edges_m)).ravel(), bottom + 0.8 + rise_mm.ravel())
    curves = plan.sharpest_m.changes_only()
    labels = [
        (curves.edges_m[i], curves.edges_m[i + 1], units.length.number(curves.values[i]))
        for i in np.argsort(curves.values, kind="stable")
        if curves.values[i] < np.inf
    ]
    _draw_labels(pen, strip, bottom + CURVES_MM - 1.8, labels)


def _draw_structures(inside: Steps, layer: str, pen: Pen, strip: Strip, bottom: float) -> None:
    by_length = sorted(stretches_in(inside), key=lambda ends_m: ends_m[0] - ends_m[1])
    labels = [(a, b, strip.units.length.number(b - a)) for a, b in by_length]
    _draw_bars(pen, layer, strip, bottom, labels)


def _draw_slowing(layers: Layers, pen: Pen, strip: Strip, bottom: float) -> None:
    """Where the standard speed cannot be held, with the lowest balancing speed of each place."""
    edges_m, speeds_ms, unit = layers.edges_m, layers.slows_to_ms, strip.units.speed
    runs = sorted((speeds_ms[i:j].min(), i, j) for i, j in runs_of(~np.isnan(speeds_ms)))
    labels = [(edges_m[i], edges_m[j], unit.number(ms) if ms else "stalls") for ms, i, j in runs]
    _draw_bars(pen, pen.layer, strip, bottom, labels)


def _height_text(height_m: float, units: UnitSystem) -> str:
    return replace(units.length, decimals=2, digits=6).number(height_m)


def _draw_figures(
    pen: Pen,
    strip: Strip,
    bottom: float,
    figures: Iterable[tuple[float, str]],
    sliding_m: Container[float] = (),
) -> None:
    """Each is centred under a tick at its place; those that may slide need only be near it."""
    row, ticks = strip.row(), []
    for at_m, text in figures:
        x, text_mm = strip.x(at_m), width_mm(text)
        if at_m in sliding_m:
            middle = row.place_near(x, text_mm, text_mm / 2)
        else:
            middle = row.place(x, text_mm)
        if middle is not None:
            ticks.append(x)
            pen.text(text, middle, bottom + 1.9)
    pen.comb(ticks, bottom + LINE_MM, bottom + LINE_MM - TICK_MM)


def _draw_bars(pen: Pen, layer: str, strip: Strip, bottom: float, labels: Sequence[Label]) -> None:
    pen.on(layer).fill(
        rectangle(strip.x(a), bottom + 0.3, strip.x(b), bottom + 0.3 + BAR_MM)
        for a, b, _ in sorted(labels)
    )
    _draw_labels(pen, strip, bottom + 2.8, labels)


def _draw_labels(pen: Pen, strip: Strip, y: float, labels: Iterable[Label]) -> None:
    """Room goes to the earlier labels first. Each may overhang its stretch."""
    row = strip.row()
    for from_m, to_m, text in labels:
        for left, right in _on_each_sheet(strip, from_m, to_m):
            x = row.place_near((left + right) / 2, width_mm(text), (right - left) / 2)
            if x is not None:
                pen.text(text, x, y)


def _places_within(
    strip: Strip, row: LabelRow, from_m: float, to_m: float, text_mm: float
) -> list[float]:
    places = (
        row.place((left + right) / 2, text_mm, slack_mm / 2)
        for left, right in _on_each_sheet(strip, from_m, to_m)
        if (slack_mm := right - left - text_mm - GAP_MM) >= 0
    )
    return [x for x in places if x is not None]


def _on_each_sheet(strip: Strip, from_m: float, to_m: float) -> Iterable[tuple[float, float]]:
    """The stretch in millimetres, in one part for each sheet that shows much of it."""
    left, right, cuts = strip.x(from_m), strip.x(to_m), strip.x(strip.cuts_m)
    inner = cuts[(cuts > left + 3 * OVERLAP_MM) & (cuts < right - 3 * OVERLAP_MM)]
    return pairwise([left, *inner.tolist(), right])
