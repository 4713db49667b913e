"""One set of each service through its cycle, as on a train graph."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from core.display.units import MINUTES, Unit
from core.line.alignment import Alignment
from core.names import shorten
from core.services.plans import ServicePlan, Trip
from core.services.sets import cycle_min
from core.units import HOUR_S, Floats
from pages.charts.palette import service_colour, service_dash
from pages.charts.plot import Axis, Plot, blank
from pages.charts.stacked import (
    LEGEND_ABOVE,
    LEGEND_PADDING_PX,
    LEGEND_ROW_PX,
    STATIC_LEGEND,
    ChartStyle,
    Figure,
)
from pages.charts.text import escape, legend_rows

SIZE_PX = (860, 200)
_BELOW_PX = 42
_HOURS = Unit("h", HOUR_S, 1)
_MAX_MINUTES_S = 4 * HOUR_S  # a longer cycle is drawn in hours
_MIN_STATION_SPACING = 0.07  # of the line's length, between two that are named


def cycle_chart(
    plans: Sequence[ServicePlan], names: Sequence[str], line: Alignment, style: ChartStyle
) -> tuple[Figure, int]:
    """The figure and its height. `names` are of all the services, whose order gives the colours."""
    palette = style.palette
    if not plans:
        return blank("No service gets through.", palette), 60
    longest_s = 60 * max(map(cycle_min, plans))
    time_unit = _HOURS if longest_s > _MAX_MINUTES_S else MINUTES
    plot = Plot(Axis("Time", time_unit, (0, 1.02 * longest_s)), palette, SIZE_PX)
    span_m = (-0.04 * line.length_m, 1.04 * line.length_m)
    y_axis = plot.add_y_axis(
        Axis("Distance", style.units.distance, span_m), **_station_ticks(line, style)
    )
    labels = []
    for plan in plans:
        number, name = names.index(plan.service), escape(shorten(plan.service, 32, names))
        time_s, at_m, stations = _path(plan, line)
        labels.append(f"{name}: {time_unit.text(time_s[-1])}")
        look = {"name": labels[-1], "showlegend": True, **y_axis.hover(name)}
        colour, dash = service_colour(number), service_dash(number)
        y_axis.curve(time_s, at_m, colour, 2, dash, **look)
        y_axis.record(plan.service, time_s, at_m, stations)
    legend_px = LEGEND_PADDING_PX + LEGEND_ROW_PX * legend_rows(labels, SIZE_PX[0])
    figure = plot.figure(
        margin={"l": 120, "r": 24, "t": legend_px, "b": _BELOW_PX},
        showlegend=True,
        legend=LEGEND_ABOVE | STATIC_LEGEND,
    )
    return figure, legend_px + SIZE_PX[1] + _BELOW_PX


def _path(plan: ServicePlan, line: Alignment) -> tuple[Floats, Floats, list[str]]:
    """When and where it arrives and leaves, and at which station, until it can go out again."""
    turnround_s = 60 * plan.definition.turnround_min
    out, back = plan.trips
    back_leaves_s = out.total_time_s + turnround_s
    calls = [*_calls(out, line, 0.0), *_calls(back, line, back_leaves_s)]
    calls.append((60 * cycle_min(plan), 0.0, line.end_names[0]))
    times_s, places_m, stations = zip(*calls, strict=True)
    return np.array(times_s), np.array(places_m), list(stations)


def _calls(trip: Trip, line: Alignment, leaves_s: float) -> list[tuple[float, float, str]]:
    """The timetable has the two ends, and every station between."""
    origin, terminus = line.end_names
    wayside = [(station.at_m, station.name) for station in line.wayside_stations]
    stations = [(0.0, origin), *wayside, (line.length_m, terminus)]
    if trip.working.operation.reverse:
        stations.reverse()
    return [
        (leaves_s + time_s, at_m, name)
        for entry, (at_m, name) in zip(trip.timetable, stations, strict=True)
        for time_s in (entry.arrival_s, entry.departure_s)
        if time_s is not None
    ]


def _station_ticks(line: Alignment, style: ChartStyle) -> dict[str, Any]:
    """The two ends, and as many stations as have room for their names."""
    origin, terminus = line.end_names
    names_by_place = {0.0: origin}
    spacing_m = _MIN_STATION_SPACING * line.length_m
    for station in line.wayside_stations:
        if max(names_by_place) + spacing_m <= station.at_m <= line.length_m - spacing_m:
            names_by_place[station.at_m] = station.name
    names_by_place[line.length_m] = terminus
    return {
        "tickvals": [style.units.distance.of(at_m) for at_m in names_by_place],
        "ticktext": [escape(shorten(name, 16)) for name in names_by_place.values()],
        "title": {"text": ""},
        "ticklabelstandoff": 6,
    }
