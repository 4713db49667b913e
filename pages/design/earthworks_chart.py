"""The section with its cuttings, embankments and structures, over the mass-haul diagram."""

from dataclasses import replace

import numpy as np

from core.design.earthworks import Earthworks, as_built, works_of
from core.display.design_sentences import ruling_text
from core.display.units import Unit, UnitSystem
from core.line.alignment import Alignment
from core.line.series import Steps, midpoints
from core.settings.costs import CostBasis
from core.study.alternative import Alternative
from core.units import Floats
from pages.charts.cut_and_fill import draw_cut_and_fill
from pages.charts.height_bounds import bound_levels, bounds_on, draw_bounds
from pages.charts.palette import EARTH, with_opacity
from pages.charts.plot import halo
from pages.charts.ruler import Ruler, Zoom
from pages.charts.section import band_count, draw_bands, draw_profile, station_remarks
from pages.charts.source import ChartSeries
from pages.charts.stacked import BAND_HEIGHT, ChartStyle, Figure, HoverRow, Panel, StackedChart
from pages.charts.thinning import COLUMNS, axis_span, thin_curve

HAUL_TOP, GAP = 0.18, 0.055
BAND = 1.25 * BAND_HEIGHT
LOWEST_WALL_M = 0.1
_WALL, _WALL_COLOUR = "Retaining wall", "#8571d1"


def earthworks_chart(
    line: Alignment,
    basis: CostBasis,
    option: Alternative,
    before: Alignment | None,
    style: ChartStyle,
    zoom: Zoom,
) -> Figure:
    """`option` gives the rules that are drawn. `before` is the line that this one would replace."""
    ruler = Ruler.of_chainage(line, style.units, zoom)
    chart = StackedChart(ruler, style, BAND)
    works, bands_bottom = None, 0.0
    if line.ground:
        works, bands_bottom = works_of(line, line.ground, basis), HAUL_TOP + GAP
        line = as_built(line, works)
    bottom = bands_bottom + band_count(line) * BAND
    bounds = bounds_on(line, option.bounds)
    other_lines = [before.profile.rail] if before else []
    other_lines += bound_levels(bounds, ruler)
    stops_m = np.array([station.at_m for station in line.stations])
    panel = draw_profile(chart, line, stops_m, (bottom, 1), other_lines)
    over_the_ground = chart.traces[1:]  # put back after the earthworks, so as to lie above them
    del chart.traces[1:]
    _draw_stretches(panel, line, option)
    if works and line.ground:
        draw_cut_and_fill(panel, line, line.ground)
    if before:
        rail, name = before.profile.rail, "As it is"
        panel.curve(rail.at_m, rail.height_m, style.palette.alarm, 1.2, "dash", name, name=name)
    chart.traces += over_the_ground
    if works:
        _draw_walls(panel, line, works)
    draw_bounds(panel, bounds)
    draw_bands(chart, line, bottom)

    at_m, fine_length = midpoints(ruler.even_m(COLUMNS)), replace(style.units.length, decimals=1)
    height_m = line.profile.rail.at(at_m)
    rows = [
        HoverRow("Height", fine_length, height_m),
        HoverRow("Grade", style.units.grade, line.profile.grade_permille.at(at_m)),
    ]
    if works and line.ground:
        rows.append(HoverRow("Ground above rail", fine_length, line.ground.at(at_m) - height_m))
        rows += _section_rows(line, works, at_m, style.units)
        rows.append(_draw_mass_haul(chart, works, basis, at_m))
    panel.hover(at_m, rows, [station_remarks(line, at_m, ruler)])
    return chart.figure(legend_px=22)


def _draw_walls(panel: Panel, line: Alignment, works: Earthworks) -> None:
    """The rail is drawn thick where it has a wall beside it."""
    ruler, walls = panel.chart.ruler, Steps(works.edges_m, works.wall_m)
    finest_m = (ruler.to_m - ruler.from_m) / COLUMNS
    stretches_m = [
        (from_m, to_m)
        for from_m, to_m, _ in walls.stretches(walls.values > LOWEST_WALL_M, finest_m)
        if from_m < ruler.to_m and to_m > ruler.from_m
    ]
    if not stretches_m:
        return
    panel.chart.record_stretches(_WALL, stretches_m)
    bends_m = line.profile.at_m
    parts_m = [
        [from_m, *bends_m[(bends_m > from_m) & (bends_m < to_m)], to_m, np.nan]
        for from_m, to_m in stretches_m
    ]
    at_m, stroke = np.concatenate(parts_m), {"color": _WALL_COLOUR, "width": 6}
    panel.trace(at_m, line.profile.rail.at(at_m), line=stroke, name=_WALL)


def _section_rows(
    line: Alignment, works: Earthworks, at_m: Floats, units: UnitSystem
) -> list[HoverRow]:
    rows = []
    if line.hillside:
        left, right = line.hillside.at(at_m)
        rows.append(HoverRow("Slope across", Unit("%", 0.01, 0), np.abs(left - right) / 2))
    if works.wall_m.any():
        wall_m = Steps(works.edges_m, works.wall_m).at(at_m)
        rows.append(HoverRow(_WALL, replace(units.length, decimals=1), wall_m))
    return rows


def _draw_stretches(panel: Panel, line: Alignment, option: Alternative) -> None:
    """Those that are kept, and those with their own ruling grade."""
    palette, units = panel.chart.palette, panel.chart.units
    is_new = option.scheme.new_line(line)
    for from_m, to_m, _ in is_new.stretches(is_new.values == 0, 0):
        _draw_stretch(panel, (from_m, to_m), "Kept", palette.muted)
    for stretch in option.stretch_grades:
        if ends_m := stretch.stretch_m(line):
            text = f"Ruling grade {ruling_text(stretch.ruling_permille, units)}"
            _draw_stretch(panel, ends_m, text, palette.speed)


def _draw_stretch(panel: Panel, ends_m: tuple[float, float], text: str, colour: str) -> None:
    """Tint it, and write the text at its foot."""
    chart, ruler = panel.chart, panel.chart.ruler
    if ends_m[0] > ruler.to_m or ends_m[1] < ruler.from_m:
        return
    chart.record_stretches(text, [ends_m])
    panel.tint([ends_m], with_opacity(colour, 0.1))
    panel.labels(
        np.clip(ends_m, ruler.from_m, ruler.to_m).mean(keepdims=True),
        np.array([np.interp(0.01, [0, 1], panel.span)]),
        [text],
        textposition="top center",
        textfont={"color": colour, "shadow": halo(chart.palette)},
    )


def _draw_mass_haul(
    chart: StackedChart, works: Earthworks, basis: CostBasis, hover_m: Floats
) -> HoverRow:
    haul_m3 = works.mass_haul_m3(basis)
    at_m, shown_m3 = thin_curve(works.edges_m, haul_m3, chart.ruler)
    volume = chart.units.volume
    balance = thin_curve(works.edges_m, works.haul.balance_m3, chart.ruler) if works.haul else None
    span_m3 = axis_span(
        np.concatenate((shown_m3, [0], balance[1] if balance else [])), 0.06, 0.06, min_span=10
    )
    if max(map(abs, span_m3)) > 1e6:
        unit = Unit(f"M {volume.symbol}", 1e6 * volume.size, 2)
        title = f"Mass haul, million {volume.symbol}"
    else:
        unit = Unit(f"k {volume.symbol}", 1e3 * volume.size, 2)
        title = f"Mass haul, thousand {volume.symbol}"
    panel = chart.panel((0, HAUL_TOP), "", unit, span_m3, nticks=4)
    chart.caption(title, 0, HAUL_TOP, xanchor="left", yanchor="bottom", yshift=-3)
    for name, side in (("Cut", np.maximum), ("Fill", np.minimum)):
        tint = {"mode": "none", "fill": "tozeroy", "fillcolor": with_opacity(EARTH[name], 0.3)}
        panel.trace(at_m, side(shown_m3, 0), **tint)
    if balance:
        panel.curve(*balance, chart.palette.speed, 1.4, "dash")
        chart.series.append(ChartSeries("Balance line", "Volume", volume, *balance))
    panel.curve(at_m, shown_m3, chart.palette.ink, 1.4)
    chart.series.append(ChartSeries("Mass haul", "Volume", volume, at_m, shown_m3))
    return HoverRow("Mass haul", unit, np.interp(hover_m, works.edges_m, haul_m3))
