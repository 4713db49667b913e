"""What a train can do on even grades: loads, speed curves, momentum and stopping."""

from dataclasses import replace

import numpy as np

from core.display.sentences import stretch_text
from core.display.units import MINUTES, Unit, UnitSystem
from core.haulage.curves import load_curves_t, momentum_lengths_m, speed_curve
from core.haulage.results import DirectionRating
from core.haulage.route import Climb
from core.train.stopping import stopping_distances_m
from core.units import KMH, Floats
from pages.charts.palette import CLIMBS, FORCES, Palette, blend
from pages.charts.plot import Axis, Plot, VerticalAxis, blank, round_step
from pages.charts.stacked import ChartStyle, Figure
from pages.charts.text import plain

POINTS = 120
LABELS_PX = 42  # the margin that names the curves
MAX_CLIMBS = 200


def load_chart(haul: DirectionRating, style: ChartStyle) -> Figure:
    train, units, palette = haul.trial.train, style.units, style.palette
    grades = np.linspace(0, 7, 8) * _grade_step(haul, style)
    grades = grades[grades < 1.3 * _steepest(haul)]
    ruling = haul.governing.climb
    if ruling and haul.governed_by != "brakes":
        grades = np.append(ruling.route_permille, grades)
    top_ms, settled_ms = train.max_speed_ms, haul.trial.settled_ms
    speeds_ms = np.linspace(min(train.spec.started_kmh * KMH, top_ms / 4), top_ms, POINTS)
    loads_t = load_curves_t(train, speeds_ms, grades)
    usual_t = load_curves_t(train, np.array([settled_ms]), np.array([_grade_step(haul, style)]))
    most_t = float(np.nanmin([*usual_t.ravel(), 3 * max(haul.load_t, train.load_t)]))
    most_t = 1.15 * max(most_t, train.load_t, 1)

    plot = Plot(Axis("Speed", units.speed, (speeds_ms[0] - 0.11 * top_ms, top_ms)), palette)
    field = plot.field(Axis("Load", units.mass, (0, most_t)))
    field.curve(np.full(2, settled_ms), np.array([0, most_t]), palette.rule, 1)
    field.curve(
        np.array([0, top_ms]), np.full(2, train.load_t), palette.speed, 1.2, "5px,3px", "This load"
    )
    field.label(top_ms, train.load_t, "This load", palette.speed, "top left")
    for number, (grade, curve_t) in enumerate(zip(grades, loads_t.T, strict=True)):
        name, colour, width = _grade_name(grade, units.grade), _colour(grade, grades, palette), 1.6
        series = _grade_series(grade, units.grade)
        if number == 0 and grades.size > 1 and grades[1] == 0:
            series = f"Governing grade, {units.grade.text(grade)}"
            name, colour, width = units.grade.number(grade), CLIMBS["ruling"], 2.6
        field.curve(speeds_ms, curve_t, colour, width, meta=grade, **field.hover(f"Grade: {name}"))
        field.record(series, speeds_ms, curve_t)
        field.label_end(speeds_ms, curve_t, name, colour, first=True)
    return plot.figure(labels=_by_grade(style))


def speeds_chart(haul: DirectionRating, style: ChartStyle, powering: bool) -> Figure:
    """Under power from rest. Coasting from the top speed, or from rest where the train rolls."""
    train, units, palette = haul.trial.train, style.units, style.palette
    top_ms, step = train.max_speed_ms, _grade_step(haul, style)
    grades = np.linspace(-2, 7, 10) * step
    grades = grades[grades < _steepest(haul) + step]
    rolls = grades < -train.coasting_permille(np.zeros(1))[0]
    curves = [
        speed_curve(train, grade, 0 if powering or is_rolling else top_ms, powering)
        for grade, is_rolling in zip(grades, rolls, strict=True)
    ]
    level, first_up = curves[2:4]
    nearly_m = float(np.interp(0.9 * level.speed_ms[-1], level.speed_ms, level.at_m))
    far_m = min(max(nearly_m if powering else 1.15 * float(first_up.at_m[-1]), 50), 40_000)
    drawn = [(g, c.up_to(far_m)) for g, c in zip(grades, curves, strict=True) if c.at_m.size > 1]
    if not drawn:
        return blank("The train cannot start this load on any of these grades.", palette)
    longest_s = float(np.median([np.interp(far_m, c.at_m, c.time_s) for _, c in drawn])) * 1.8

    distance = replace(units.distance, digits=3) if far_m > 1500 else units.length
    plot = Plot(Axis("Distance", distance, (0, far_m)), palette, (360, 340))
    speed = plot.field(Axis("Speed", units.speed, (0, 1.02 * top_ms)), (0.47, 1))
    time = plot.field(Axis("Time", MINUTES, (0, longest_s)), (0, 0.36))
    at_m = far_m * np.linspace(0, 1, POINTS) ** 1.5
    for grade, curve in sorted(drawn, key=lambda each: abs(each[0])):
        name, colour = _grade_name(grade, units.grade), _colour(grade, grades, palette)
        here_m = np.append(at_m[at_m < curve.at_m[-1]], min(curve.at_m[-1], far_m))
        for field, values in ((speed, curve.speed_ms), (time, curve.time_s)):
            here = np.interp(here_m, curve.at_m, values)
            field.curve(here_m, here, colour, **field.hover(f"Grade: {name}"))
            field.record(_grade_series(grade, units.grade), here_m, here)
            field.label_end(here_m, here, name, colour)
    return plot.figure(LABELS_PX, _by_grade(style))


def momentum_chart(haul: DirectionRating, style: ChartStyle) -> Figure:
    trial, units, palette = haul.trial, style.units, style.palette
    train, summit_ms = trial.train, trial.rules.summit_kmh * KMH
    if train.max_speed_ms <= 1.1 * summit_ms:
        return blank("The train is too slow to have momentum to spend.", palette)
    step_ms = round_step((train.max_speed_ms - summit_ms) / 9, units.speed)
    entries_ms = step_ms * np.arange(summit_ms // step_ms + 1, train.max_speed_ms / step_ms + 1e-6)
    entries_ms = entries_ms if entries_ms.size else np.array([train.max_speed_ms])
    held = train.holdable_permille(summit_ms)
    steepest = max(held + 25, 1.5 * held, 1.2 * _steepest(haul))
    grades = held + (steepest - held) * np.geomspace(1e-4, 1, POINTS)
    lengths_m = np.array([momentum_lengths_m(train, ms, summit_ms, grades) for ms in entries_ms])
    lengths_m[np.isinf(lengths_m)] = np.nan
    finite = np.isfinite(lengths_m[-1])
    if not finite.any():
        return blank("The train does not slow to the least speed on these grades.", palette)
    far_m = float(np.interp(held + 0.2 * (steepest - held), grades[finite], lengths_m[-1][finite]))
    climbs = sorted(trial.route.climbs(held), key=lambda c: c.from_m - c.to_m)[:MAX_CLIMBS]
    longest_m = max((climb.to_m - climb.from_m for climb in climbs), default=0)
    far_m = min(max(far_m, 1.1 * longest_m), 3 * far_m)

    plot = Plot(Axis("Length of the grade", units.length, (0, far_m)), palette)
    field = plot.field(
        Axis("Grade", units.grade, (max(held - 0.15 * (steepest - held), min(held, 0)), steepest))
    )
    holds = f"Holds {units.speed.text(summit_ms)} on {units.grade.text(held)}"
    field.curve(np.array([0, far_m]), np.full(2, held), palette.muted, 1, "5px,3px", holds)
    field.label(far_m, held - 0.015 * (steepest - held), holds, palette.muted, "bottom left")
    for entry_ms, length_m in list(zip(entries_ms, lengths_m, strict=True))[::-1]:
        colour = blend(palette.rule, palette.speed, 0.35 + 0.65 * entry_ms / entries_ms[-1])
        name = f"From {units.speed.text(entry_ms)}"
        field.curve(length_m, grades, colour, series=name, **field.hover(name))
        field.label_end(length_m, grades, units.speed.number(entry_ms), colour)
    _mark_climbs(field, haul, climbs, style.units)
    return plot.figure(LABELS_PX, f"entry speed, {units.speed.symbol}")


def stopping_chart(haul: DirectionRating, style: ChartStyle) -> Figure:
    train, units, palette = haul.trial.train, style.units, style.palette
    speeds_ms, step = np.linspace(0, train.max_speed_ms, 41)[1:], _grade_step(haul, style)
    grades = step * np.array([0, -1, -2, -3, -4, -5, -6, 2])
    grades = grades[grades > -_steepest(haul) - step]
    if not haul.trial.has_brakes:
        grades = grades[:1]
    distances_m = [stopping_distances_m(train, speeds_ms, grade) for grade in grades]
    level_m = distances_m[0][np.isfinite(distances_m[0])].max(initial=1)
    plot = Plot(Axis("Speed", units.speed, (0, train.max_speed_ms)), palette)
    most_m = level_m * (1.05 if grades.size == 1 else 2)
    field = plot.field(Axis("Stopping distance", units.length, (0, most_m)))
    for grade, distance_m in zip(grades, distances_m, strict=True):
        name = _grade_name(grade, units.grade) if grades.size > 1 else "any"
        colour, shown_m = _colour(grade, grades, palette), np.minimum(distance_m, 10 * most_m)
        field.curve(speeds_ms, shown_m, colour, **field.hover(f"Grade: {name}"))
        series = _grade_series(grade, units.grade) if grades.size > 1 else "Any grade"
        field.record(series, speeds_ms, distance_m)
        field.label_end(speeds_ms, shown_m, name, colour)
    return plot.figure(LABELS_PX, _by_grade(style))


def _mark_climbs(
    field: VerticalAxis, haul: DirectionRating, climbs: list[Climb], units: UnitSystem
) -> None:
    """Each at its length and its mean grade, with curves. A longer one is put at the edge."""
    route, far_m = haul.trial.route, field.plot.x.span[1]
    if not climbs:
        return
    ends_m = np.array([climb[:2] for climb in climbs])
    length_m = np.diff(ends_m)[:, 0]
    mean_permille = np.diff(route.permille.integral(ends_m))[:, 0] / length_m
    places = [stretch_text(haul.line, *climb[:2], units) for climb in climbs]
    field.record("Climbs of this line", length_m, mean_permille, places)
    field.trace(
        np.minimum(length_m, field.plot.x.inside(far_m)),
        np.array([field.y.inside(permille) for permille in mean_permille]),
        mode="markers",
        marker={
            "size": 7,
            "color": FORCES["up_grade"],
            "symbol": np.where(length_m > far_m, "triangle-right", "circle").tolist(),
        },
        hoverinfo="text",
        hovertext=[
            f"{plain(place)}<br><b>{units.length.text(m)}</b> at <b>{units.grade.text(g)}</b>"
            for place, m, g in zip(places, length_m, mean_permille, strict=True)
        ],
        cliponaxis=False,
    )


def _steepest(haul: DirectionRating) -> float:
    return max(haul.line.profile.steepest_permille, 10)


def _grade_step(haul: DirectionRating, style: ChartStyle) -> float:
    return round_step(_steepest(haul) / 7, style.units.grade)


def _by_grade(style: ChartStyle) -> str:
    return f"grade, {style.units.grade.symbol}"


def _grade_name(permille: float, unit: Unit) -> str:
    return f"{unit.of(permille):+.3g}".replace("-", "−") if permille else "level"


def _grade_series(permille: float, unit: Unit) -> str:
    return f"Grade {_grade_name(permille, unit)} {unit.symbol}" if permille else "Level"


def _colour(permille: float, grades: Floats, palette: Palette) -> str:
    """Stronger as the grade is steeper."""
    if permille == 0:
        return palette.muted
    hue = FORCES["up_grade" if permille > 0 else "down_grade"]
    return blend(hue, palette.ink, 0.55 * abs(permille) / float(np.abs(grades).max()))
