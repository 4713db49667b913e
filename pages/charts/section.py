"""The longitudinal section: the rail over its ground, stations, and the bands beneath."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from core.display.units import COUNT
from core.line.alignment import Alignment, Station, Structure
from core.line.series import Polyline, Steps, midpoints
from core.names import MAX_NAMES_COMPARED, shorten
from core.units import Floats
from pages.charts.palette import FORCES, blend, with_opacity
from pages.charts.ruler import Ruler
from pages.charts.stacked import WITHIN, Panel, Span, StackedChart, typed_array
from pages.charts.text import escape, text_px
from pages.charts.thinning import axis_span, coarsen_steps, edges_in_view, thin_curve

FULL_GRADE_PERMILLE = 12.0  # the deepest tint, unless the line is steeper
FULL_CURVATURE_PER_M = 1 / 250
BRIDGE_TINT = "#d9a93a"
MAX_MARKERS = 120
OVERHANG_PX = 45  # of a station name into the margin
SPAN_PX = 24  # between the piers of a bridge, which are only a symbol

_HEIGHT_AXIS = {"zeroline": False, "ticklabeloverflow": "hide past domain"}  # clear of the names

Label = tuple[float, float, str]  # from, to, text


def draw_profile(
    chart: StackedChart,
    line: Alignment,
    leg_ends_m: Floats,
    domain: Span,
    other_lines: Sequence[Polyline] = (),
    min_span_m: float = 10,
) -> Panel:
    """It leaves room for `other_lines`, but does not draw them."""
    ruler, palette, rail = chart.ruler, chart.palette, line.profile.rail
    terrain = line.ground or rail
    at_m, ground_m = thin_curve(terrain.at_m, terrain.height_m, ruler)
    levels = rail, terrain, *other_lines
    heights_m = [level.at(edges_in_view(level.at_m, ruler)) for level in levels]
    low_m, high_m = axis_span(np.concatenate(heights_m), 0.1, 0.08, min_span=min_span_m)
    panel = chart.panel(domain, "Height", chart.units.length, (low_m, high_m), **_HEIGHT_AXIS)

    outline_m = np.concatenate((at_m[:1], at_m, at_m[-1:]))
    outline = np.concatenate(([low_m], ground_m, [low_m]))
    panel.trace(outline_m, outline, mode="none", fill="toself", fillcolor=palette.ground)
    if line.ground:
        panel.curve(at_m, ground_m, palette.ground_edge, 1, series="Ground")
    _draw_bridges(panel, line)
    panel.curve(rail.at_m, rail.height_m, palette.ink, 2, series="Rail")
    _draw_tunnels(panel, line)
    _draw_breaks(panel, line)
    _draw_stations(panel, line, set(leg_ends_m.tolist()), high_m)
    return panel


def station_remarks(line: Alignment, at_m: Floats, ruler: Ruler) -> list[str]:
    """For the hover box: the name of any station within a few pixels of each position."""
    if not line.stations:
        return [""] * at_m.size
    stations_m = np.array([station.at_m for station in line.stations])
    nearest = np.searchsorted(midpoints(stations_m), at_m)
    is_near = np.abs(stations_m[nearest] - at_m) * ruler.px_per_m < 5
    return [
        f"<br><b>{escape(shorten(line.stations[i].name))}</b>" if near else ""
        for i, near in zip(nearest, is_near, strict=True)
    ]


def band_count(line: Alignment) -> int:
    """Grades have a band, and so have curves and structures if the line has any."""
    return 1 + int(line.min_radius_m is not None) + int(bool(structures_on(line)))


def draw_bands(chart: StackedChart, line: Alignment, top: float) -> float:
    """Returns the height at which the bands end."""
    units, paper = chart.units, chart.palette.paper
    top = draw_grade_band(chart, line, top)
    if line.min_radius_m is not None:
        sharpest = line.plan.sharpest_m
        chart.record_steps("Curve radius", "Radius", units.length, sharpest)
        labels = [
            (from_m, to_m, units.length.number(radius_m))
            for from_m, to_m, radius_m in stretches_to_label(chart, sharpest)
            if radius_m < np.inf
        ]
        radii = line.plan.radius_m
        sharpness = Steps(radii.edges_m, np.sqrt(1 / radii.values / FULL_CURVATURE_PER_M))
        shades, tints = (
            coarsen_steps(sharpness, chart.ruler),
            [paper, with_opacity(FORCES["curve"], 0.6)],
        )
        top = draw_band(chart, top, f"Radius, {units.length.symbol}", shades, tints, labels)

    return _draw_structure_band(chart, line, top) if structures_on(line) else top


def draw_grade_band(chart: StackedChart, line: Alignment, top: float) -> float:
    units, paper = chart.units, chart.palette.paper
    grades = line.profile.tangent_permille
    chart.record_steps("Grade", "Grade", units.grade, grades)
    tints = [
        with_opacity(FORCES["down_grade"], 0.55),
        with_opacity(paper, 0.55),
        with_opacity(FORCES["up_grade"], 0.7),
    ]
    labels = [
        (from_m, to_m, units.grade.number(grade, "+") if grade else "level")
        for from_m, to_m, grade in stretches_to_label(chart, grades)
    ]
    shades = coarsen_steps(grades, chart.ruler)
    full_permille = max(FULL_GRADE_PERMILLE, line.profile.steepest_permille)
    depth = np.sign(shades.values) * np.abs(shades.values / full_permille) ** 0.7
    shades = Steps(shades.edges_m, (1 + depth) / 2)
    return draw_band(chart, top, f"Grade, {units.grade.symbol}", shades, tints, labels)


def structures_on(line: Alignment) -> list[Structure]:
    return [kind for kind, inside in line.structures.items() if inside.values.any()]


def _draw_structure_band(chart: StackedChart, line: Alignment, top: float) -> float:
    """Where a tunnel and a bridge overlap, the band shows the tunnel."""
    kinds, palette = structures_on(line), chart.palette
    labels: list[Label] = []
    edges_m = np.union1d(line.tunnel.edges_m, line.bridge.edges_m)
    at_m = midpoints(edges_m)
    codes = np.where(line.tunnel.at(at_m), -1, line.bridge.at(at_m))  # a bridge is 1
    for kind in kinds:
        inside = line.structures[kind]
        chart.record_steps(kind.capitalize(), WITHIN, COUNT, inside)
        is_shown = codes == (-1 if kind == "tunnel" else 1)
        lengths_m = np.where(is_shown, Steps(inside.edges_m, inside.lengths_m).at(at_m), 0)
        for from_m, to_m, length_m in stretches_to_label(chart, Steps(edges_m, lengths_m)):
            if length_m:
                length = chart.units.distance.text(length_m)
                full_text = f"{kind.capitalize()} {length}"
                fits = (to_m - from_m) * chart.ruler.px_per_m > text_px(full_text)
                labels.append((from_m, to_m, full_text if len(kinds) > 1 and fits else length))
    shades = coarsen_steps(Steps(edges_m, (1 + codes) / 2).changes_only(), chart.ruler)
    tints = [palette.rule, palette.paper, blend(palette.paper, BRIDGE_TINT, 0.45)]
    title = kinds[0].capitalize() if len(kinds) == 1 else "Structure"
    return draw_band(chart, top, title, shades, tints, labels)


def draw_band(
    chart: StackedChart,
    top: float,
    title: str,
    shades: Steps,
    tints: list[str],
    labels: Sequence[Label],
) -> float:
    """A strip tinted by values from 0 to 1, with the labels that fit. Returns its bottom."""
    ruler, palette = chart.ruler, chart.palette
    bottom = top - chart.band_height
    panel = chart.panel((bottom, top), "", COUNT, (0, 1), visible=False)
    chart.traces.append(
        {
            "type": "heatmap",
            "x": typed_array(ruler.x(shades.edges_m), "f8"),
            "y": [0, 1],
            "z": typed_array(shades.values[None, :]),
            "zmin": 0,
            "zmax": 1,
            "colorscale": [[i / (len(tints) - 1), tint] for i, tint in enumerate(tints)],
            "showscale": False,
            "hoverinfo": "skip",
            "yaxis": panel.axis,
        }
    )
    frame_m = np.array([ruler.from_m, ruler.to_m, ruler.to_m, ruler.from_m, ruler.from_m])
    panel.trace(frame_m, np.array([0.0, 0, 1, 1, 0]), line={"color": palette.rule, "width": 1})
    fitting = [(a, b, text) for a, b, text in labels if (b - a) * ruler.px_per_m > text_px(text)]
    count = len(fitting)
    panel.labels(
        np.array([ruler.from_m, *((a + b) / 2 for a, b, _ in fitting)]),
        np.full(count + 1, 0.47),
        [f"{title}\xa0", *(text for _, _, text in fitting)],
        textposition=["middle left"] + ["middle center"] * count,
        textfont={"size": 10, "color": [palette.muted] + [palette.ink] * count},
    )
    return bottom


def stretches_to_label(chart: StackedChart, steps: Steps) -> list[tuple[float, float, float]]:
    """The stretches in view that are more than a few pixels wide, each with its value."""
    edges_m = edges_in_view(steps.edges_m, chart.ruler)
    values = steps.at(midpoints(edges_m))
    differs = np.append(True, ~np.isclose(values[1:], values[:-1], rtol=0, atol=0.005))
    edges_m, values = np.append(edges_m[:-1][differs], edges_m[-1]), values[differs]
    wide = np.flatnonzero(np.diff(edges_m) * chart.ruler.px_per_m > 12)
    return [(edges_m[i], edges_m[i + 1], float(values[i])) for i in wide]


def _draw_tunnels(panel: Panel, line: Alignment) -> None:
    """As a hollow tube on the rail, where they are long enough to see."""
    rail, palette = line.profile.rail, panel.chart.palette
    bores = [
        [*np.linspace(from_m, to_m, 24), np.nan]
        for from_m, to_m, inside in stretches_to_label(panel.chart, line.tunnel)
        if inside
    ]
    at_m = np.array(bores).ravel()
    for colour, width in ((palette.ink, 5), (palette.paper, 2.5)):
        panel.trace(at_m, rail.at(at_m), line={"color": colour, "width": width})


def _draw_bridges(panel: Panel, line: Alignment) -> None:
    """As a deck under the rail, on piers where there is ground below."""
    ruler, palette, rail = panel.chart.ruler, panel.chart.palette, line.profile.rail
    edges_m = edges_in_view(line.bridge.edges_m, ruler)
    is_seen = (line.bridge.at(midpoints(edges_m)) > 0) & (np.diff(edges_m) * ruler.px_per_m > 3)
    decks_m, piers_m = [], []
    for from_m, to_m in zip(edges_m[:-1][is_seen], edges_m[1:][is_seen], strict=True):
        spans = max(round((to_m - from_m) * ruler.px_per_m / SPAN_PX), 1)
        decks_m += [*np.linspace(from_m, to_m, 4 * spans + 1), np.nan]
        piers_m += [*np.linspace(from_m, to_m, spans + 1)]
    if not decks_m:
        return
    if line.ground:
        at_m = np.array(piers_m)
        at_m = at_m[line.ground.at(at_m) < rail.at(at_m)]
        heights_m = np.column_stack((rail.at(at_m), line.ground.at(at_m), at_m * np.nan)).ravel()
        panel.trace(np.repeat(at_m, 3), heights_m, line={"color": palette.muted, "width": 1.2})
    at_m, tint = np.array(decks_m), blend(palette.paper, BRIDGE_TINT, 0.85)
    panel.trace(at_m, rail.at(at_m), line={"color": tint, "width": 5.5})


def _draw_breaks(panel: Panel, line: Alignment) -> None:
    """At the foot of the panel, with both chainages where there is room."""
    ruler, palette, unit = panel.chart.ruler, panel.chart.palette, panel.chart.units.distance
    at_m = np.array([jump.at_m for jump in line.breaks if ruler.shows(jump.at_m)])
    if not 0 < at_m.size <= MAX_MARKERS:
        return
    number = replace(unit, decimals=3).number
    rooms_px = np.diff(at_m, append=ruler.to_m + OVERHANG_PX / ruler.px_per_m) * ruler.px_per_m
    sides = zip(line.chainage.at(at_m, "back"), line.chainage.at(at_m), rooms_px, strict=True)
    texts = [
        f"{number(back_m)} = {number(ahead_m)}" if room_px > 130 else ""
        for back_m, ahead_m, room_px in sides
    ]
    low_m, high_m = panel.span
    panel.trace(
        at_m,
        np.full_like(at_m, low_m + 0.06 * (high_m - low_m)),
        mode="markers+text",
        marker={"symbol": "triangle-down", "size": 8, "color": palette.muted},
        text=texts,
        textposition="middle right",
        textfont={"size": 10},
        cliponaxis=False,
    )


def _draw_stations(panel: Panel, line: Alignment, stops_m: set[float], top_m: float) -> None:
    ruler, palette, rail = panel.chart.ruler, panel.chart.palette, line.profile.rail
    in_view = [station for station in line.stations if ruler.shows(station.at_m)]
    at_m = np.array([station.at_m for station in in_view])
    panel.record("Stations", at_m, rail.at(at_m), [station.name for station in in_view])
    ends_m = (0.0, line.length_m)
    by_rank = sorted(in_view, key=lambda s: (s.at_m not in ends_m, s.at_m not in stops_m))
    named = name_stations(panel, by_rank, top_m)

    at_m = np.array([station.at_m for station in named])
    tops_m, gaps = np.full_like(at_m, top_m), np.full_like(at_m, np.nan)
    leaders_m = np.column_stack((rail.at(at_m), tops_m, gaps)).ravel()
    panel.trace(np.repeat(at_m, 3), leaders_m, line={"color": palette.rule, "width": 1})

    marked = in_view if len(in_view) <= MAX_MARKERS else named
    at_m = np.array([station.at_m for station in marked])
    marker = {
        "size": 7 if len(marked) <= 30 else 4,
        "color": [palette.ink if m in stops_m else palette.paper for m in at_m.tolist()],
        "line": {"color": palette.ink, "width": 1.2},
    }
    panel.markers(at_m, rail.at(at_m), marker)


def name_stations(panel: Panel, by_rank: list[Station], top_m: float) -> list[Station]:
    """Names go along the top for as long as there is room. Returns the stations that got one."""
    ruler, palette = panel.chart.ruler, panel.chart.palette
    taken_px: list[Span] = []
    named, names, sides = [], [], []
    all_names = [station.name for station in by_rank[:MAX_NAMES_COMPARED]]
    for station in by_rank:
        name = shorten(station.name, 22, all_names)
        width_px, at_px = text_px(name) + 6, (station.at_m - ruler.from_m) * ruler.px_per_m
        for side, share in (("top center", 0.5), ("top right", 0), ("top left", 1)):
            left_px, right_px = at_px - share * width_px, at_px + (1 - share) * width_px
            is_inside = left_px > -OVERHANG_PX and right_px < ruler.width_px + OVERHANG_PX
            if is_inside and all(left_px > right or right_px < left for left, right in taken_px):
                taken_px.append((left_px, right_px))
                named.append(station)
                names.append(escape(name))
                sides.append(side)
                break
    at_m, font = np.array([station.at_m for station in named]), {"color": palette.ink}
    panel.labels(at_m, np.full_like(at_m, top_m), names, textposition=sides, textfont=font)
    return named
