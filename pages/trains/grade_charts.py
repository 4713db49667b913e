"""How a train gains speed, coasts and stops on even grades, up to the steepest of a line."""

from dataclasses import replace

import numpy as np

from core.display.units import MINUTES
from core.haulage.curves import speed_curve
from core.line.alignment import Alignment
from core.train.stopping import stopping_distances_m
from core.train.train import Train
from pages.charts.grade_curves import (
    LABELS_PX,
    POINTS,
    by_grade_caption,
    grade_colour,
    grade_name,
    grade_series,
    grade_step,
    steepest_drawn_permille,
)
from pages.charts.plot import Axis, Plot, blank
from pages.charts.stacked import ChartStyle, Figure


def speeds_chart(train: Train, line: Alignment, style: ChartStyle, powering: bool) -> Figure:
    """Powering is from rest. Coasting is from top speed, or from rest if the train rolls."""
    units, palette = style.units, style.palette
    top_ms, step = train.max_speed_ms, grade_step(line, units)
    grades = np.linspace(-2, 7, 10) * step
    grades = grades[grades < steepest_drawn_permille(line) + step]
    rolls = grades < -train.coasting_permille(np.zeros(1))[0]
    curves = [
        speed_curve(train, grade, 0 if powering or is_rolling else top_ms, powering)
        for grade, is_rolling in zip(grades, rolls, strict=True)
    ]
    level, first_up = curves[2:4]
    if powering:
        end_m = float(np.interp(0.9 * level.speed_ms[-1], level.speed_ms, level.at_m))
    else:
        end_m = 1.15 * float(first_up.at_m[-1])
    end_m = min(max(end_m, 50), 40_000)
    shown = [(g, c.up_to(end_m)) for g, c in zip(grades, curves, strict=True) if c.at_m.size > 1]
    if not shown:
        return blank("The train cannot start this load on any of these grades.", palette)
    longest_s = float(np.median([np.interp(end_m, c.at_m, c.time_s) for _, c in shown])) * 1.8

    distance = replace(units.distance, digits=3) if end_m > 1500 else units.length
    plot = Plot(Axis("Distance", distance, (0, end_m)), palette, (360, 340))
    speed = plot.add_y_axis(Axis("Speed", units.speed, (0, 1.02 * top_ms)), (0.47, 1))
    time = plot.add_y_axis(Axis("Time", MINUTES, (0, longest_s)), (0, 0.36))
    at_m = end_m * np.linspace(0, 1, POINTS) ** 1.5
    for grade, curve in sorted(shown, key=lambda pair: abs(pair[0])):
        name, colour = grade_name(grade, units.grade), grade_colour(grade, grades, palette)
        curve_m = np.append(at_m[at_m < curve.at_m[-1]], min(curve.at_m[-1], end_m))
        for y_axis, values in ((speed, curve.speed_ms), (time, curve.time_s)):
            curve_values = np.interp(curve_m, curve.at_m, values)
            y_axis.curve(curve_m, curve_values, colour, **y_axis.hover(f"Grade: {name}"))
            y_axis.record(grade_series(grade, units.grade), curve_m, curve_values)
            y_axis.label_end(curve_m, curve_values, name, colour)
    return plot.figure(LABELS_PX, by_grade_caption(units))


def stopping_chart(train: Train, line: Alignment, style: ChartStyle) -> Figure:
    units, palette = style.units, style.palette
    speeds_ms, step = np.linspace(0, train.max_speed_ms, 41)[1:], grade_step(line, units)
    grades = step * np.array([0, -1, -2, -3, -4, -5, -6, 2])
    grades = grades[grades > -steepest_drawn_permille(line) - step]
    if not train.spec.has_known_brakes:
        grades = grades[:1]
    distances_m = [stopping_distances_m(train, speeds_ms, grade) for grade in grades]
    level_m = distances_m[0][np.isfinite(distances_m[0])].max(initial=1)
    plot = Plot(Axis("Speed", units.speed, (0, train.max_speed_ms)), palette)
    max_m = level_m * (1.05 if grades.size == 1 else 2)
    y_axis = plot.add_y_axis(Axis("Stopping distance", units.length, (0, max_m)))
    for grade, distance_m in zip(grades, distances_m, strict=True):
        name = grade_name(grade, units.grade) if grades.size > 1 else "any"
        colour, shown_m = grade_colour(grade, grades, palette), np.minimum(distance_m, 10 * max_m)
        y_axis.curve(speeds_ms, shown_m, colour, **y_axis.hover(f"Grade: {name}"))
        series = grade_series(grade, units.grade) if grades.size > 1 else "Any grade"
        y_axis.record(series, speeds_ms, distance_m)
        y_axis.label_end(speeds_ms, shown_m, name, colour)
    return plot.figure(LABELS_PX, by_grade_caption(units))
