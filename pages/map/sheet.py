"""The map on paper: one figure with its relief, frame, scale bar, north and key."""

import base64
from collections.abc import Iterator
from dataclasses import replace
from math import radians
from typing import Any

import numpy as np

from core.display.route_tables import coordinate_unit
from core.display.units import UnitSystem
from core.study.routes import map_crs
from pages.charts.plot import blank, halo
from pages.charts.source import ChartData, ChartSeries
from pages.charts.stacked import (
    LEGEND_BELOW,
    LEGEND_PADDING_PX,
    LEGEND_ROW_PX,
    Figure,
    annotation,
    base_layout,
)
from pages.charts.text import escape, legend_rows
from pages.map.area_shapes import area_style
from pages.map.grid import describe_base, grid_ticks, true_north_deg
from pages.map.labels import map_trace
from pages.map.lettering import lettering
from pages.map.map_chart import NOTHING_TO_MAP
from pages.map.placed_line import PlacedLine
from pages.map.plan import (
    COLOURED_PX,
    FOUND_PX,
    OTHER_PX,
    SHOWN_PX,
    STRAIGHT_DASH,
    TUNNEL_DASH,
    KeyEntry,
    MapPlan,
    bound_style,
)
from pages.map.scene import asked_view, fitted_bounds, fitted_view, lines_on_map
from pages.map.search_plan import plan_of
from pages.map.view import GAP, MapView, Points
from pages.runtime.chart import WIDE_PX
from pages.runtime.context import RenderContext

MARGIN_PX = {"l": 96, "r": 42, "t": 24, "b": 24}
WIDTH_PX = WIDE_PX - MARGIN_PX["l"] - MARGIN_PX["r"]
MIN_HEIGHT_PX, MAX_HEIGHT_PX = 360, 640
MAX_BAR_PX = 180
LISTED_STEP_M, MAX_LISTED_POINTS = 25.0, 20_000


def map_sheet(context: RenderContext) -> Figure | tuple[Figure, int]:
    study, units, palette = context.study, context.units, context.style.palette
    if not (view := _view(context)):
        return blank(NOTHING_TO_MAP, palette)
    crs, plan = map_crs(study), plan_of(context, view)
    furniture = [*_scale_bar(plan, units), *_north(plan, true_north_deg(crs, view.centre))]
    labels = lettering(plan)
    labels["textfont"]["shadow"] = halo(palette)
    west, south, east, north = view.bounds
    corners = np.array([west, east, east, west, west]) + 1j * np.array(
        [south] * 2 + [north] * 2 + [south]
    )
    frame = map_trace(corners, line={"color": palette.ink, "width": 2})
    key = [_key_trace(entry, plan) for entry in (*plan.key, *plan.colour_key, *plan.shading_key)]
    key_px = LEGEND_PADDING_PX + LEGEND_ROW_PX * legend_rows([t["name"] for t in key], WIDTH_PX)

    unit = coordinate_unit(crs, units)
    axis = {
        "showgrid": not study.terrain,
        "gridcolor": palette.grid,
        "zeroline": False,
        "ticks": "outside",
        "tickcolor": palette.ink,
        "tickfont": {"size": 10},
    }
    note = describe_base(study.terrain, crs, view, units)
    if plan.colouring:
        note += f" Colours: {plan.colouring.title[0].lower()}{plan.colouring.title[1:]}."
    layout = base_layout(palette) | {
        "margin": MARGIN_PX | {"b": MARGIN_PX["b"] + key_px},
        "xaxis": axis | {"range": [west, east]} | grid_ticks(west, east, view.m_per_px, unit, "E"),
        "yaxis": axis
        | {"range": [south, north]}
        | grid_ticks(south, north, view.m_per_px, unit, "N"),
        "showlegend": True,
        "legend": LEGEND_BELOW | {"x": 0.5, "xanchor": "center", "font": {"color": palette.ink}},
        "annotations": [
            annotation(escape(note), x=0, y=1, xanchor="left", yanchor="bottom", yshift=2)
        ],
        "images": _relief(plan),
    }
    lines = [*lines_on_map(context), *(drawn.placed for drawn in plan.found)]
    series = [each for placed in lines for each in _series(placed, units, crs)]
    series += [
        ChartSeries(f"Area: {area.name}", "Northing", unit, outline.real, outline.imag)
        for area, outline, _ in plan.areas
    ]
    figure = {
        "data": [*plan.traces, *furniture, frame, labels, *key],
        "layout": layout,
        "source": ChartData(("Easting", unit), series),
    }
    return figure, view.height_px + MARGIN_PX["t"] + MARGIN_PX["b"] + key_px


def _view(context: RenderContext) -> MapView | None:
    """As on the screen, for a download; or else as tall as the lines need."""
    tallest = fitted_view(context, (WIDTH_PX, MAX_HEIGHT_PX))
    if tallest and (asked := asked_view(context)):
        shrink = WIDTH_PX / asked.width_px
        height_px = int(np.clip(asked.height_px * shrink, MIN_HEIGHT_PX, 2 * MAX_HEIGHT_PX))
        return MapView(asked.centre, asked.m_per_px / shrink, WIDTH_PX, height_px)
    if tallest and (bounds := fitted_bounds(context)):
        needed_px = (bounds.north - bounds.south) / tallest.m_per_px + 160
        return replace(tallest, height_px=int(np.clip(needed_px, MIN_HEIGHT_PX, MAX_HEIGHT_PX)))
    return tallest


def _relief(plan: MapPlan) -> list[dict[str, Any]]:
    context, view = plan.context, plan.view
    if not (terrain := context.study.terrain):
        return []
    from pages.map.relief import relief_image  # noqa: PLC0415

    content = relief_image(terrain, plan.labels, context.style, "jpeg", 2)
    west, south, east, north = view.bounds
    source = f"data:image/jpeg;base64,{base64.b64encode(content).decode()}"
    place = {"x": west, "y": north, "sizex": east - west, "sizey": north - south}
    return [
        {"source": source, "xref": "x", "yref": "y", "sizing": "stretch", "layer": "below"} | place
    ]


def _scale_bar(plan: MapPlan, units: UnitSystem) -> Iterator[dict[str, Any]]:
    """Four divisions, of which every other is filled."""
    view, palette = plan.view, plan.palette
    room_m = MAX_BAR_PX * view.m_per_px
    unit = units.distance if room_m >= units.distance.size else units.length
    power = 10 ** np.floor(np.log10(unit.of(room_m)))
    length = max(n * power for n in (1, 2, 4) if n * power <= unit.of(room_m))
    length_px, start_px = unit.to_internal(length) / view.m_per_px, 22 + 14j
    box = np.array([0, length_px / 4, length_px / 4 + 5j, 5j, 0, GAP])
    for parts, colour in (((0, 2), palette.ink), ((1, 3), palette.paper)):
        outline_px = np.concatenate([start_px + part * length_px / 4 + box for part in parts])
        yield _solid(view.at_px(outline_px), colour, palette.ink)
    texts = ["0", f"{length / 2:,g}", f"{length:,g} {unit.symbol}"]
    yield _lettered(plan, start_px + 14j + length_px * np.array([0, 0.5, 1]), texts)
    plan.labels.reserve(start_px + length_px / 2 + 8j, length_px + 50, 34)


def _north(plan: MapPlan, true_deg: float | None) -> Iterator[dict[str, Any]]:
    """True north; or the grid's, and so marked, if true north is not known."""
    view, palette = plan.view, plan.palette
    middle_px = complex(view.width_px - 44, view.height_px - 48)
    turn = np.exp(-1j * radians(true_deg or 0))
    for side, colour in ((-7, palette.ink), (7, palette.paper)):
        half_px = middle_px + turn * np.array([18j, side - 16j, -9j, 18j])
        yield _solid(view.at_px(half_px), colour, palette.ink)
    text = "Grid north" if true_deg is None else "North"
    yield _lettered(plan, np.array([middle_px + 28j * turn]), [f"<b>{text}</b>"])
    plan.labels.reserve(middle_px + 8j, 72, 64)


def _solid(outline: Points, colour: str, edge: str) -> dict[str, Any]:
    return map_trace(outline, fill="toself", fillcolor=colour, line={"color": edge, "width": 0.8})


def _lettered(plan: MapPlan, places_px: Points, texts: list[str]) -> dict[str, Any]:
    font = {"color": plan.palette.ink, "size": 11, "shadow": halo(plan.palette)}
    return map_trace(plan.view.at_px(places_px), mode="text", text=texts, textfont=font)


def _key_trace(entry: KeyEntry, plan: MapPlan) -> dict[str, Any]:
    """A trace that draws nothing but its entry in the legend."""
    symbol, colour, palette = entry.symbol, entry.colour, plan.palette
    style: dict[str, Any]
    if symbol in ("avoid", "priced"):
        style = area_style(symbol == "priced", palette)
    elif symbol == "station":
        style = {"mode": "markers", "marker": {"symbol": "square", "size": 9, "color": colour}}
    elif symbol == "bound":
        style = bound_style(palette)
    elif symbol == "bridge":
        span = {"symbol": "square", "size": 8, "color": "rgba(0,0,0,0)"}
        marker = span | {"line": {"color": colour, "width": 1}}
        line = {"color": colour, "width": OTHER_PX}
        style = {"mode": "lines+markers", "marker": marker, "line": line}
    else:
        width_px = {"shown": SHOWN_PX, "found": FOUND_PX, "class": 2 * COLOURED_PX}.get(
            symbol, OTHER_PX
        )
        dash = {"tunnel": TUNNEL_DASH, "straight": STRAIGHT_DASH}.get(symbol, "solid")
        style = {"line": {"color": colour, "width": width_px, "dash": dash}}
    return map_trace(np.array([GAP]), name=escape(entry.text), showlegend=True, **style)


def _series(placed: PlacedLine, units: UnitSystem, crs: str) -> Iterator[ChartSeries]:
    """The whole line with the chainage of each point, its stations, and its structures' ends."""
    line, unit = placed.line, coordinate_unit(crs, units)
    distance = replace(units.distance, decimals=3)

    def listed(name: str, at_m: np.ndarray, notes: list[str]) -> ChartSeries:
        points = placed.points(at_m).round(3)
        return ChartSeries(name, "Northing", unit, points.real, points.imag, notes)

    step_m = max(LISTED_STEP_M, line.length_m / MAX_LISTED_POINTS)
    at_m = np.append(np.arange(0, line.length_m, step_m), line.length_m)
    posts = [f"{units.post} {distance.number(m)}" for m in line.chainage_m(at_m).tolist()]
    yield listed(placed.option.name, at_m, posts)
    at_m = np.array([station.at_m for station in line.stations])
    yield listed(f"{placed.option.name}: stations", at_m, [each.name for each in line.stations])
    for kind, inside in line.structures.items():
        ends_m = np.column_stack((inside.edges_m[:-1], inside.edges_m[1:]))[inside.values > 0]
        yield listed(
            f"{placed.option.name}: {kind}s", ends_m.ravel(), ["start", "end"] * len(ends_m)
        )
