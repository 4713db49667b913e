"""The shown line's profile under the map: its earthworks, its curves by hand, and its speed."""

from dataclasses import replace

import numpy as np

from core.errors import InputError
from core.line.centre_line import CentreLine
from core.line.series import Steps, midpoints
from core.running.simulate import Run
from core.units import Floats
from pages.charts.cut_and_fill import draw_cut_and_fill
from pages.charts.height_bounds import bound_levels, bounds_on, draw_bounds
from pages.charts.palette import FORCES, with_opacity
from pages.charts.plot import blank
from pages.charts.ruler import Ruler
from pages.charts.section import draw_grade_band, draw_profile, station_remarks
from pages.charts.stacked import Figure, HoverRow, Panel, Span, StackedChart
from pages.charts.stall import mark_stall
from pages.charts.thinning import COLUMNS, thin_curve
from pages.map.placed_line import PlacedLine
from pages.map.scene import shown_on_map
from pages.runtime.context import RenderContext

BESIDE_SECTION_PX = 620
BAND = 0.075  # of the plot's height
SPEED_TOP, CURVES_TOP = 0.15, 0.31
MIN_CURVATURE_PER_M = 1 / 1000  # that the band has room for


def profile_chart(context: RenderContext, width_px: int = BESIDE_SECTION_PX) -> Figure:
    """`width_px` is that of the plot, into which its labels must fit."""
    if not (placed := shown_on_map(context)):
        return blank("The shown line is not on the map.", context.style.palette)
    line, units = placed.line, context.units
    ruler = replace(Ruler.of_chainage(line, units, context.zoom), width_px=width_px)
    chart = StackedChart(ruler, context.style, BAND)
    stops_m = np.array([station.at_m for station in line.stations])
    bounds = bounds_on(line, placed.option.bounds)
    panel = draw_profile(chart, line, stops_m, (CURVES_TOP + BAND, 1), bound_levels(bounds, ruler))
    if line.ground:
        over_the_ground = chart.traces[1:]
        del chart.traces[1:]
        draw_cut_and_fill(panel, line, line.ground)
        chart.traces += over_the_ground
    draw_bounds(panel, bounds)
    draw_grade_band(chart, line, CURVES_TOP + BAND)
    _draw_curves(chart, placed.centre_line, (SPEED_TOP + 0.02, CURVES_TOP - 0.01))

    at_m, fine_length = midpoints(ruler.even_m(COLUMNS // 2)), replace(units.length, decimals=1)
    rows = [
        HoverRow("Height", fine_length, line.profile.rail.at(at_m)),
        HoverRow("Grade", units.grade, line.profile.grade_permille.at(at_m)),
    ]
    rows += _draw_speed(chart, _run_of(context), at_m)
    panel.hover(at_m, rows, [station_remarks(line, at_m, ruler)])

    figure = chart.figure(legend_px=0)
    layout = figure["layout"]
    layout["showlegend"] = False
    layout["margin"] |= {"t": 20, "l": 76, "r": 40}
    layout["yaxis"]["ticklabelstandoff"] = 5  # clear of the first station
    layout["modebar"]["orientation"] = "v"
    layout["xaxis"]["showspikes"] = False  # assets/screens/map/crosshair.js draws the crosshair
    layout["meta"] |= {"origin_m": ruler.origin_m, "first_section_m": _most_telling_m(placed)}
    return figure


def _run_of(context: RenderContext) -> Run | None:
    """None if the train cannot be run on the line. The headline figures then say why."""
    try:
        return context.run
    except InputError:
        return None


def _draw_curves(chart: StackedChart, centre_line: CentreLine, domain: Span) -> None:
    """The curvature, as on a railway drawing: left-hand curves above the line, right-hand below."""
    ruler, length = chart.ruler, chart.units.length
    ends = np.column_stack((centre_line.from_curvature, centre_line.to_curvature)).ravel()
    at_m, curvatures = thin_curve(np.repeat(centre_line.edges_m, 2)[1:-1], ends, ruler)
    sharpest = max(float(np.abs(curvatures).max()), MIN_CURVATURE_PER_M)
    panel = chart.panel(domain, "", replace(length, size=1), (-1.1, 1.1), visible=False)
    line = {"color": FORCES["curve"], "width": 1.1}
    tint = with_opacity(FORCES["curve"], 0.25)
    panel.trace(at_m, curvatures / sharpest, line=line, fill="tozeroy", fillcolor=tint)
    panel.labels(
        np.full(2, ruler.from_m),
        np.array([0.55, -0.55]),
        ["Curves, left\xa0", "right\xa0"],
        textposition="middle left",
        textfont={"size": 10},
    )
    middles = (centre_line.from_curvature + centre_line.to_curvature) / 2
    is_arc = (centre_line.from_curvature == centre_line.to_curvature) & (middles != 0)
    for hand, sign in (("Left-hand", 1), ("Right-hand", -1)):
        is_listed = is_arc & (sign * middles > 0)
        radii_m = np.divide(sign, middles, out=np.full_like(middles, np.inf), where=is_listed)
        chart.record_steps(f"{hand} curve", "Radius", length, Steps(centre_line.edges_m, radii_m))


def _draw_speed(chart: StackedChart, run: Run | None, hover_m: Floats) -> list[HoverRow]:
    """The run is drawn along the outbound line, whichever way the train goes."""
    if run is None:
        return []
    at_m, speed_ms, title = run.motion.at_m, run.motion.speed_ms, "Speed"
    if run.line.is_turned_round:
        at_m, speed_ms, title = run.line.length_m - at_m[::-1], speed_ms[::-1], "Speed back"
    unit, colour = chart.units.speed, chart.palette.speed
    top_ms = max(float(speed_ms.max()), 1.0)
    panel = chart.panel((0, SPEED_TOP), "", unit, (0, 1.1 * top_ms), visible=False)
    drawn = thin_curve(at_m, speed_ms, chart.ruler)
    line, tint = {"color": colour, "width": 1.3}, with_opacity(colour, 0.1)
    panel.trace(*drawn, line=line, fill="tozeroy", fillcolor=tint)
    replace(panel, quantity="Speed").record(title, *drawn)
    panel.labels(
        np.full(2, chart.ruler.from_m),
        top_ms * np.array([0.8, 0.3]),
        [f"{title}\xa0", f"to {unit.text(top_ms)}\xa0"],
        textposition="middle left",
        textfont={"size": 10},
    )
    if run.stall:
        _draw_stall(panel, at_m[0 if run.line.is_turned_round else -1])
    return [HoverRow(title, unit, np.interp(hover_m, at_m, speed_ms, left=0, right=0))]


def _draw_stall(panel: Panel, at_m: float) -> None:
    ruler, alarm = panel.chart.ruler, panel.chart.palette.alarm
    if ruler.shows(at_m):
        mark_stall(panel, at_m, 0.0, alarm)
        side = "top right" if at_m < (ruler.from_m + ruler.to_m) / 2 else "top left"
        place = np.array([at_m]), np.array([0.2 * panel.span[1]])
        panel.labels(*place, ["\xa0 Stalls \xa0"], textposition=side, textfont={"color": alarm})


def _most_telling_m(placed: PlacedLine) -> float:
    """Where the section stands until the user points: at the greatest cut or fill."""
    line = placed.line
    if not line.ground:
        return line.length_m / 2
    at_m = np.linspace(0, line.length_m, COLUMNS)
    is_earth = line.tunnel.at(at_m) + line.bridge.at(at_m) == 0
    depths_m = np.abs(line.ground.at(at_m) - line.profile.rail.at(at_m))
    return float(at_m[np.argmax(depths_m * is_earth)])
