"""Fuel, water, energy, current and voltage against distance."""

import numpy as np

from core.display.consumption import supply_names_and_units
from core.display.units import AMPERES, VOLTS
from core.running.feeding import MIN_VOLTAGE_SHARE
from core.running.simulate import Run
from core.units import Floats
from pages.charts.palette import SUPPLIES
from pages.charts.ruler import Zoom
from pages.charts.section import draw_profile, station_remarks
from pages.charts.stacked import ChartStyle, Figure, HoverRow, Panel, Span, StackedChart
from pages.charts.text import escape
from pages.charts.thinning import axis_span, thin_curve
from pages.running.run_chart import reached_in_view, ruler_of

PROFILE_PX, PANEL_PX, GAP_PX, MARGINS_PX = 64, 112, 14, 74


def consumption_chart(run: Run, style: ChartStyle, zoom: Zoom = None) -> tuple[Figure, int]:
    """Returns the figure and its height in pixels, which depends on the number of panels."""
    chart = StackedChart(ruler_of(run, style.units, zoom), style)
    used = run.consumed
    curves = {
        str(supply): HoverRow(name, unit, used.so_far[supply])
        for supply, (name, unit) in supply_names_and_units(run, style.units).items()
        if supply not in ("co2_kg", "regenerated_kwh")
    }
    hover_only = []
    if used.current:
        curves["current"] = HoverRow("Current", AMPERES, used.current.line_a)
    if used.power_kw is not None:
        power = HoverRow("Power", style.units.power, used.power_kw)
        if used.current:
            hover_only.append(power)
        else:
            curves["current"] = power
    if run.feeding:
        curves["volts"] = HoverRow("Voltage", VOLTS, run.feeding.volts)

    plot_px = PROFILE_PX + len(curves) * (PANEL_PX + GAP_PX)
    top = 1 - PROFILE_PX / plot_px
    draw_profile(chart, run.line, run.journey.leg_ends_m, (top, 1))
    for key, curve in curves.items():
        top, bottom = top - GAP_PX / plot_px, top - (GAP_PX + PANEL_PX) / plot_px
        panel = _draw_panel(chart, run, key, curve, (max(bottom, 0), top))
        top = bottom
    if curves:
        at_m = reached_in_view(run, chart.ruler)
        rows = [
            HoverRow(escape(row.label), row.unit, np.interp(at_m, run.motion.at_m, row.values))
            for row in (*curves.values(), *hover_only)
        ]
        panel.hover(at_m, rows, [station_remarks(run.line, at_m, chart.ruler)])
    figure = chart.figure(legend_px=4)
    figure["layout"]["showlegend"] = False
    return figure, plot_px + MARGINS_PX


def _draw_panel(chart: StackedChart, run: Run, key: str, curve: HoverRow, domain: Span) -> Panel:
    at_m, values = run.motion.at_m, curve.values
    in_view_m, in_view = thin_curve(at_m, values, chart.ruler)
    span = axis_span(in_view if in_view.size else values, 0.06, 0.1, min_span=curve.unit.size / 10)
    panel = chart.panel(domain, curve.label, curve.unit, span, nticks=6)
    panel.record(curve.label, in_view_m, in_view)
    colour = chart.palette.ink if key == "volts" else SUPPLIES.get(key, SUPPLIES["fuel"])
    if key == "current":
        line = {"color": colour, "width": 1.4, "shape": "vh", "simplify": False}
        panel.trace(in_view_m, in_view, line=line)
        _add_power_scale(panel, run)
    else:
        panel.curve(at_m, values, colour, 1.4 if key == "volts" else 2)
    if key == "volts":
        _draw_feeding(panel, run)
    if key == "water_kg":
        watered_m = [s.at_m for s in run.journey.stops if s.name in run.operation.watering]
        _mark(panel, run, values, watered_m, "Takes water", "triangle-down", colour)
    dry_m = [end.at_m for end in run.consumed.run_out if end.supply == key]
    _mark(panel, run, values, dry_m, "Runs out", "x", chart.palette.alarm)
    return panel


def _add_power_scale(panel: Panel, run: Run) -> None:
    """At the nominal voltage, the curve of current is that of power too."""
    if current := run.consumed.current:
        low_kw, high_kw = (amperes * current.volts / 1000 for amperes in panel.span)
        unit = panel.chart.units.power
        scale = panel.right_axis("Power", unit, (low_kw, high_kw), tickmode="auto")
        scale.trace(np.array([np.nan]), np.array([np.nan]))  # an axis shows only with a trace


def _draw_feeding(panel: Panel, run: Run) -> None:
    assert run.consumed.current is not None
    chart, volts = panel.chart, run.consumed.current.volts
    points_m = np.array([run.line.distance_m(m) for m in run.operation.feeding_m])
    points_m = points_m[(points_m >= chart.ruler.from_m) & (points_m <= chart.ruler.to_m)]
    marker = {"symbol": "triangle-down", "size": 10, "color": SUPPLIES["current"]}
    panel.record("Feeding points", points_m, np.full_like(points_m, volts))
    top = np.full_like(points_m, panel.span[1])
    panel.markers(points_m, top, marker)
    min_volts = np.full(2, MIN_VOLTAGE_SHARE * volts)
    panel.curve(
        chart.ruler.even_m(1), min_volts, chart.palette.alarm, 1, "4px,3px", "Least allowed"
    )


def _mark(
    panel: Panel,
    run: Run,
    values: Floats,
    places_m: list[float],
    text: str,
    symbol: str,
    colour: str,
) -> None:
    at_m = np.array([m for m in places_m if panel.chart.ruler.shows(m)])
    if at_m.size:
        levels = np.interp(at_m, run.motion.at_m, values)
        panel.record(text, at_m, levels)
        text = f"<b>{text}</b>" if symbol == "x" else text
        panel.trace(
            at_m,
            levels,
            mode="markers+text",
            marker={"symbol": symbol, "size": 11, "color": colour},
            text=[f"\xa0{text}\xa0"] + [""] * (at_m.size - 1),
            textposition="top left" if symbol == "x" else "bottom right",
            textfont={"color": colour},
            cliponaxis=False,
        )
