"""Kuwahara's four charts for reckoning, each with the study's own point."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.diagram import reckoning
from core.diagram.equivalent import Diagram
from core.diagram.standard import StandardSpeedCurve
from core.diagram.work import fuel_used
from core.display.units import COUNT, MINUTES, Unit
from core.names import shorten
from core.train.spec import Fuel
from core.units import KMH, Floats
from pages.charts.palette import SUPPLIES
from pages.charts.plot import LABEL_PX, Axis, Plot, VerticalAxis, round_step
from pages.charts.source import ChartSeries
from pages.charts.stacked import ChartStyle, Figure
from pages.charts.text import escape

SIZE_PX = (380, 270)
POINTS = 80
MAX_SPEEDS = 11
LEAST_GAP = 1.1 * LABEL_PX / SIZE_PX[1]  # between the ends of two curves, as a share of the axis
FUEL_COLOURS = {
    "kg": SUPPLIES["fuel"],
    "l": SUPPLIES["current"],
    "kWh": SUPPLIES["electricity_kwh"],
}

_ByLength = Callable[[StandardSpeedCurve, Floats], Floats]


class _Curve(NamedTuple):
    speed_kmh: float
    spacing_m: Floats
    values: Floats


def standard_speed_chart(diagram: Diagram, style: ChartStyle) -> Figure:
    """Standard speed against stop spacing, by mean speed."""
    standard, own = diagram.standard, reckoning.mean_leg(diagram)
    plot = _spacing_plot(diagram, style)
    top_ms = 1.08 * max(standard.train.max_speed_ms, standard.speed_kmh * KMH)
    axis = plot.add_y_axis(Axis("Standard speed", style.units.speed, (0, top_ms)))
    curves = []
    for mean_kmh in (own.mean_kmh, *_round_speeds_kmh(standard, style)):
        # On the shortest leg that allows a mean speed, the train just reaches twice that speed.
        first_m = reckoning.least_spacing_m(standard, 2 * mean_kmh)
        if first_m < plot.x.span[1]:
            spacing_m = _spacings_m(first_m, plot.x.span[1])
            speeds_ms = reckoning.speeds_for_mean_kmh(standard, mean_kmh, spacing_m) * KMH
            if speeds_ms[-1] <= top_ms:
                curves.append(_Curve(mean_kmh, spacing_m, speeds_ms))
    _draw_family(axis, curves, "Mean speed", style)
    spacing_m = _spacings_m(plot.x.span[1] / POINTS**2, plot.x.span[1])
    reached_kmh = reckoning.top_speeds_kmh(
        reckoning.at_speed(standard, 2 * top_ms / KMH), spacing_m
    )
    axis.curve(
        spacing_m, reached_kmh * KMH, style.palette.muted, 1, "2px,3px", "Most that is reached"
    )
    _mark_study(axis, own.length_m, own.top_kmh * KMH, style)
    return plot.figure(caption=f"Mean speed, {style.units.speed.symbol}")


def work_chart(diagram: Diagram, style: ChartStyle) -> Figure:
    """The work of operation against stop spacing, by standard speed."""
    plot, own = _spacing_plot(diagram, style), reckoning.mean_leg(diagram)
    curves = _by_standard_speed(reckoning.operation_works, diagram.standard, plot, style)
    top = 1.05 * max(curve.values[-1] for curve in curves)
    axis = plot.add_y_axis(Axis("Work", style.units.work, (0, top)))
    _draw_family(axis, curves, "Standard speed", style)
    _mark_study(axis, own.length_m, own.work_kgf_m_per_t, style)
    return plot.figure(caption=f"Standard speed, {style.units.speed.symbol}")


def time_chart(diagram: Diagram, style: ChartStyle) -> Figure:
    """Time against stop spacing, by standard speed. The slowest curves leave by the top."""
    plot, own = _spacing_plot(diagram, style), reckoning.mean_leg(diagram)
    curves = _by_standard_speed(reckoning.leg_times_s, diagram.standard, plot, style)
    ends_s = [float(curve.values[-1]) for curve in curves]
    top_s = 1.08 * min(max(ends_s), max(3 * min(ends_s), ends_s[0]))
    axis = plot.add_y_axis(Axis("Time", MINUTES, (0, top_s)))
    _draw_family(axis, curves, "Standard speed", style)
    _mark_study(axis, own.length_m, own.time_s, style)
    return plot.figure(caption=f"Standard speed, {style.units.speed.symbol}")


def fuel_chart(diagram: Diagram, style: ChartStyle) -> Figure:
    """Fuel against work: above, each in its own unit, and below, all as energy."""
    units, train, own_work = style.units, diagram.standard.train, diagram.work.total
    work = np.linspace(0, 1.3 * max(own_work, diagram.work.operation), POINTS)
    fuels = [fuel for _, fuel in reckoning.other_kinds_of_traction(train)]
    if train.fuel:
        fuels.insert(0, train.fuel)
    amounts = [fuel_used(work, train.mass_t, fuel) for fuel in fuels]
    shown = [units.fuel[fuel.unit].of(used) for fuel, used in zip(fuels, amounts, strict=True)]
    heats_j = [reckoning.heat_j_per_unit(fuel) for fuel in fuels]
    top_j = max(used[-1] * (heat_j or 0) for used, heat_j in zip(amounts, heats_j, strict=True))

    plot = Plot(Axis("Work", units.work, (0, work[-1])), style.palette, SIZE_PX)
    plain = replace(COUNT, decimals=2, digits=3)
    top = 1.05 * max(each[-1] for each in shown)
    energy = plot.add_y_axis(Axis("Energy", units.energy, (0, 1.05 * top_j)), (0, 0.46))
    in_own_unit = plot.add_y_axis(Axis("Fuel", plain, (0, top)), (0.54, 1))
    for fuel, used, heat_j in zip(fuels, amounts, heats_j, strict=True):
        unit, name = units.fuel[fuel.unit], _fuel_name(fuel)
        width = 2.4 if fuel is train.fuel else 1.4
        _draw_fuel(in_own_unit, work, unit.of(used), f"{name}, {unit.symbol}", fuel, width)
        plot.series.append(ChartSeries(name, "Fuel", unit, work, used))
        if heat_j:
            _draw_fuel(energy, work, used * heat_j, name, fuel, width)
            energy.record(name, work, used * heat_j)
    if train.fuel and diagram.fuel and own_work > 0:
        unit = units.fuel[train.fuel.unit]
        _mark_study(in_own_unit, own_work, unit.of(diagram.fuel), style, unit)
        if heats_j[0]:
            _mark_study(energy, own_work, diagram.fuel * heats_j[0], style)
    return plot.figure()


def _spacing_plot(diagram: Diagram, style: ChartStyle) -> Plot:
    """Its axis has room for the train to run a while at its top speed, and for the study's leg."""
    standard, distance = diagram.standard, style.units.distance
    least_m = reckoning.least_spacing_m(standard, standard.train.max_speed_ms / KMH)
    end_m = max(round_step(2 * least_m, distance), 1.25 * reckoning.mean_leg(diagram).length_m)
    return Plot(Axis("Stop spacing", distance, (0, end_m)), style.palette, SIZE_PX)


def _spacings_m(first_m: float, last_m: float) -> Floats:
    """They lie closest at the start, where the curves bend."""
    return np.minimum(first_m + (last_m - first_m) * np.linspace(0, 1, POINTS) ** 3, last_m)


def _round_speeds_kmh(standard: StandardSpeedCurve, style: ChartStyle) -> list[float]:
    """From the fastest down."""
    top_ms, unit = standard.train.max_speed_ms, style.units.speed
    step_ms = max(round_step(top_ms / MAX_SPEEDS, unit), unit.size)
    return [float(ms / KMH) for ms in step_ms * np.arange(int(top_ms / step_ms + 1e-6), 0, -1)]


def _by_standard_speed(
    by_length: _ByLength, standard: StandardSpeedCurve, plot: Plot, style: ChartStyle
) -> list[_Curve]:
    spacing_m = _spacings_m(plot.x.span[1] / 1e5, plot.x.span[1])
    return [
        _Curve(kmh, spacing_m, by_length(reckoning.at_speed(standard, kmh), spacing_m))
        for kmh in (standard.speed_kmh, *_round_speeds_kmh(standard, style))
    ]


def _draw_family(axis: VerticalAxis, curves: list[_Curve], kind: str, style: ChartStyle) -> None:
    """The first is the study's own. A curve that would have no room for its label is left out."""
    speed, palette = style.units.speed, style.palette
    ends: list[float] = []
    for speed_kmh, spacing_m, values in curves:
        end = axis.y.share(values[-1])
        if any(abs(end - other) < LEAST_GAP for other in ends):
            continue
        colour, width = (palette.muted, 1.2) if ends else (palette.speed, 2.4)
        ends.append(end)
        name = f"{kind} {speed.text(speed_kmh * KMH)}"
        axis.curve(spacing_m, values, colour, width, series=name, **axis.hover(name))
        label = speed.number(speed_kmh * KMH)
        if end > 1:
            leaves_m = float(np.interp(axis.y.span[1], values, spacing_m))
            axis.label(leaves_m, axis.y.span[1], label, colour, "top center")
        else:
            axis.label(spacing_m[-1], values[-1], label, colour)


def _fuel_name(fuel: Fuel) -> str:
    name = shorten(fuel.name, 14)
    return name[:1].upper() + name[1:]


def _draw_fuel(
    axis: VerticalAxis, work: Floats, values: Floats, label: str, fuel: Fuel, width: float
) -> None:
    """Its label rises until it is clear of those that are there."""
    colour, text = FUEL_COLOURS[fuel.unit], escape(label)
    axis.curve(work, values, colour, width, **axis.hover(text))
    labelled = len(axis.plot.labels_px)
    for share in (0, 0.05, -0.05, 0.1, -0.1, 0.15, 0.2):
        if len(axis.plot.labels_px) == labelled:
            axis.label(work[-1], values[-1] + share * axis.y.span[1], text, colour)


def _mark_study(
    axis: VerticalAxis, x: float, y: float, style: ChartStyle, unit: Unit | None = None
) -> None:
    """`unit` is that of `y`, on an axis that has none of its own."""
    palette, at = style.palette, np.array([x])
    marker = {"size": 9, "color": palette.alarm, "line": {"color": palette.paper, "width": 1.5}}
    axis.trace(at, np.array([y]), mode="markers", marker=marker, **axis.hover("This study"))
    unit, value = (unit, unit.to_internal(y)) if unit else (axis.y.unit, y)
    axis.plot.series.append(ChartSeries("This study", axis.y.title, unit, at, np.array([value])))
    clear = 4 / SIZE_PX[1] / (axis.domain[1] - axis.domain[0]) * axis.y.span[1]  # of the marker
    side = "top center" if axis.plot.x.share(x) > 0.08 else "top right"
    axis.label(x, y + clear, "This study", palette.alarm, side)
