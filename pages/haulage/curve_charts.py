"""The train's load curves and momentum curves, with this line's grades marked on them."""

import numpy as np

from core.display.sentences import stretch_text
from core.display.units import UnitSystem
from core.haulage.curves import load_curves_t, momentum_lengths_m
from core.haulage.results import DirectionRating
from core.haulage.route import Climb
from core.units import KMH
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
from pages.charts.palette import CLIMBS, FORCES, blend
from pages.charts.plot import Axis, Plot, VerticalAxis, blank, round_step
from pages.charts.stacked import ChartStyle, Figure
from pages.charts.text import escape

MAX_CLIMBS = 200


def load_chart(rating: DirectionRating, style: ChartStyle) -> Figure:
    train, units, palette = rating.trial.train, style.units, style.palette
    grades = np.linspace(0, 7, 8) * grade_step(rating.line, units)
    grades = grades[grades < 1.3 * steepest_drawn_permille(rating.line)]
    ruling = rating.governing.climb
    if ruling and rating.governed_by != "brakes":
        grades = np.append(ruling.route_permille, grades)
    top_ms, settled_ms = train.max_speed_ms, rating.trial.settled_ms
    speeds_ms = np.linspace(min(train.spec.started_kmh * KMH, top_ms / 4), top_ms, POINTS)
    loads_t = load_curves_t(train, speeds_ms, grades)
    usual_t = load_curves_t(
        train, np.array([settled_ms]), np.array([grade_step(rating.line, units)])
    )
    max_t = float(np.nanmin([*usual_t.ravel(), 3 * max(rating.load_t, train.load_t)]))
    max_t = 1.15 * max(max_t, train.load_t, 1)

    plot = Plot(Axis("Speed", units.speed, (speeds_ms[0] - 0.11 * top_ms, top_ms)), palette)
    y_axis = plot.add_y_axis(Axis("Load", units.mass, (0, max_t)))
    y_axis.curve(np.full(2, settled_ms), np.array([0, max_t]), palette.rule, 1)
    own_t = np.full(2, train.load_t)
    y_axis.curve(np.array([0, top_ms]), own_t, palette.speed, 1.2, "5px,3px", "This load")
    y_axis.label(top_ms, train.load_t, "This load", palette.speed, "top left")
    name: str
    for number, (grade, curve_t) in enumerate(zip(grades, loads_t.T, strict=True)):
        if number == 0 and grades.size > 1 and grades[1] == 0:  # it was put before the level
            series = f"Governing grade, {units.grade.text(grade)}"
            name, colour, width = units.grade.number(grade), CLIMBS["ruling"], 2.6
        else:
            series, name = grade_series(grade, units.grade), grade_name(grade, units.grade)
            colour, width = grade_colour(grade, grades, palette), 1.6
        y_axis.curve(
            speeds_ms, curve_t, colour, width, meta=grade, **y_axis.hover(f"Grade: {name}")
        )
        y_axis.record(series, speeds_ms, curve_t)
        y_axis.label_end(speeds_ms, curve_t, name, colour, first=True)
    return plot.figure(caption=by_grade_caption(units))


def momentum_chart(rating: DirectionRating, style: ChartStyle) -> Figure:
    trial, units, palette = rating.trial, style.units, style.palette
    train, summit_ms = trial.train, trial.rules.summit_kmh * KMH
    if train.max_speed_ms <= 1.1 * summit_ms:
        return blank("The train is too slow to have momentum to spend.", palette)
    step_ms = round_step((train.max_speed_ms - summit_ms) / 9, units.speed)
    entries_ms = step_ms * np.arange(summit_ms // step_ms + 1, train.max_speed_ms / step_ms + 1e-6)
    if not entries_ms.size:
        entries_ms = np.array([train.max_speed_ms])
    holdable = train.holdable_permille(summit_ms)
    steepest = max(holdable + 25, 1.5 * holdable, 1.2 * steepest_drawn_permille(rating.line))
    excess = steepest - holdable
    grades = holdable + excess * np.geomspace(1e-4, 1, POINTS)
    lengths_m = np.array([momentum_lengths_m(train, ms, summit_ms, grades) for ms in entries_ms])
    lengths_m[np.isinf(lengths_m)] = np.nan
    finite = np.isfinite(lengths_m[-1])
    if not finite.any():
        return blank("The train does not slow to the least speed on these grades.", palette)
    end_m = float(np.interp(holdable + 0.2 * excess, grades[finite], lengths_m[-1][finite]))
    climbs = sorted(trial.route.climbs(holdable), key=lambda c: c.from_m - c.to_m)[:MAX_CLIMBS]
    longest_m = max((climb.to_m - climb.from_m for climb in climbs), default=0)
    end_m = min(max(end_m, 1.1 * longest_m), 3 * end_m)

    plot = Plot(Axis("Length of the grade", units.length, (0, end_m)), palette)
    gentlest = max(holdable - 0.15 * excess, min(holdable, 0))
    y_axis = plot.add_y_axis(Axis("Grade", units.grade, (gentlest, steepest)))
    holds = f"Holds {units.speed.text(summit_ms)} on {units.grade.text(holdable)}"
    y_axis.curve(np.array([0, end_m]), np.full(2, holdable), palette.muted, 1, "5px,3px", holds)
    y_axis.label(end_m, holdable - 0.015 * excess, holds, palette.muted, "bottom left")
    for entry_ms, length_m in list(zip(entries_ms, lengths_m, strict=True))[::-1]:
        colour = blend(palette.rule, palette.speed, 0.35 + 0.65 * entry_ms / entries_ms[-1])
        name = f"From {units.speed.text(entry_ms)}"
        y_axis.curve(length_m, grades, colour, series=name, **y_axis.hover(name))
        y_axis.label_end(length_m, grades, units.speed.number(entry_ms), colour)
    _mark_climbs(y_axis, rating, climbs, style.units)
    return plot.figure(LABELS_PX, f"Curves by entry speed, {units.speed.symbol}")


def _mark_climbs(
    y_axis: VerticalAxis, rating: DirectionRating, climbs: list[Climb], units: UnitSystem
) -> None:
    """Each lies at its length and mean grade, curves included, or at the edge if it is too long."""
    route, end_m = rating.trial.route, y_axis.plot.x.span[1]
    if not climbs:
        return
    ends_m = np.array([climb[:2] for climb in climbs])
    length_m = np.diff(ends_m)[:, 0]
    mean_permille = np.diff(route.permille.integral(ends_m))[:, 0] / length_m
    places = [stretch_text(rating.line, *climb[:2], units) for climb in climbs]
    y_axis.record("Climbs of this line", length_m, mean_permille, places)
    y_axis.trace(
        np.minimum(length_m, y_axis.plot.x.inside(end_m)),
        np.array([y_axis.y.inside(permille) for permille in mean_permille]),
        mode="markers",
        marker={
            "size": 7,
            "color": FORCES["up_grade"],
            "symbol": np.where(length_m > end_m, "triangle-right", "circle").tolist(),
        },
        hoverinfo="text",
        hovertext=[
            f"{escape(place)}<br><b>{units.length.text(m)}</b> at <b>{units.grade.text(g)}</b>"
            for place, m, g in zip(places, length_m, mean_permille, strict=True)
        ],
        cliponaxis=False,
    )
