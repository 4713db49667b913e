"""The diagram's two forms on level track: the family of one class, and several classes."""

from dataclasses import replace

import numpy as np

from core.diagram.standard import PERMILLE_PER_KMH_S, StandardSpeedCurve, standard_speed_curve
from core.display.sentences import engine_count_text
from core.haulage.curves import load_curves_t
from core.limits import MAX_LOAD_T
from core.line.series import midpoints
from core.names import shorten
from core.train.train import Train
from core.units import KMH, Floats
from pages.charts.palette import FORCES, alternative_colour, with_opacity
from pages.charts.plot import Axis, Plot, VerticalAxis, round_step
from pages.charts.stacked import STATIC_LEGEND, ChartStyle, Figure, Span, annotation, typed_array
from pages.charts.text import escape

SIZE_PX = (720, 430)
POINTS = 100
HOVER_COLUMNS, HOVER_ROWS = 90, 60  # the grid on which the hover box reads the family
ENGINE_COUNTS = (1, 2, 3)  # as in the paper
MAX_STRETCH = 1.15  # of the scale of forces, to take in the braking force; beyond it, it is broken
BELOW_BREAK, ABOVE_BREAK = (0, 0.87), (0.89, 1)


def family_chart(standard: StandardSpeedCurve, style: ChartStyle) -> Figure:
    """On the standard train's speed curve. Two engines with twice the load equal one."""
    units, palette, spec = style.units, style.palette, standard.train.spec
    without_helpers = spec.model_copy(update={"helpers": {}})
    single = Train(without_helpers, spec.load.standard_t, 1, standard.train.rail)
    curve = standard_speed_curve(single, standard.speed_kmh)
    speeds_ms = np.linspace(0, single.max_speed_ms, POINTS)
    at_m = curve.accelerating_m(speeds_ms)
    end_m = 1.06 * float(at_m[-1] + curve.braking_m(speeds_ms)[-1])
    loads_t = _family_loads_t(single, style)
    efforts = [replace(single, load_t=load_t).effort_permille(speeds_ms) for load_t in loads_t]
    own = standard.train.effort_permille(speeds_ms)
    resistance = single.resistance_permille(speeds_ms)
    accelerating = resistance + PERMILLE_PER_KMH_S * curve.acceleration_kmh_s
    top = 1.04 * max(efforts[0].max(), own.max(), accelerating.max())
    stopping_m = end_m - curve.braking_m(speeds_ms[::-1])
    coasting = single.coasting_permille(speeds_ms[::-1])
    braking = coasting + PERMILLE_PER_KMH_S * curve.braking_kmh_s
    is_broken = 1.04 * braking.max() > MAX_STRETCH * top
    if not is_broken:
        top = max(top, 1.04 * braking.max())
    domain = BELOW_BREAK if is_broken else (0, 1)

    plot = Plot(Axis("Distance from rest", units.length, (0, end_m)), palette, SIZE_PX)
    forces = plot.add_y_axis(Axis("Effort and resistance", units.resistance, (0, top)), domain)
    held_m, held = np.append(at_m[-1], stopping_m), np.append(resistance[-1], coasting)
    for x_m, force, fill, colour in (
        (at_m, resistance, "tozeroy", with_opacity(FORCES["running"], 0.35)),
        (at_m, accelerating, "tonexty", with_opacity(FORCES["acceleration"], 0.35)),
        (held_m, held, "tozeroy", with_opacity(FORCES["running"], 0.2)),
    ):
        forces.trace(x_m, force, mode="none", fill=fill, fillcolor=colour)
    forces.record("Running resistance", at_m, resistance)
    forces.record("Running resistance and acceleration", at_m, accelerating)
    forces.record("Running resistance, while braking", held_m, held)
    _draw_speeds(plot, curve, end_m, domain, style)
    _draw_braking(forces, stopping_m, coasting, braking, style)
    forces.curve(at_m, own, palette.alarm, 2.4, series="Effort, this train")
    forces.label(at_m[-1], float(own[-1]), "This train", palette.alarm)
    for load_t, effort in zip(loads_t, efforts, strict=True):
        series = f"Effort, {engine_count_text(single, 1)} with {units.mass.text(load_t)}"
        forces.curve(at_m, effort, with_opacity(palette.alarm, 0.6), 1, series=series)
        loads = " · ".join(units.mass.number(count * load_t) for count in ENGINE_COUNTS)
        label = f"{loads} {units.mass.symbol}"
        forces.label(0, float(effort[0]), label, palette.alarm, "middle left")
    _add_hover(forces, curve, style)
    text, font = f"Load for 1 · 2 · {engine_count_text(single, 3)}", {"color": palette.ink}
    heading = annotation(text, x=0, y=domain[1], xanchor="right", yanchor="bottom", font=font)
    plot.axes["yaxis"]["side"] = "right"
    margin = {"l": 170, "r": 116, "t": 24, "b": 42}
    return plot.figure(margin=margin, annotations=[heading])


def classes_chart(standards: list[StandardSpeedCurve], style: ChartStyle) -> Figure:
    """Each class on its own speed curve, up to its top speed."""
    units, palette = style.units, style.palette
    tops_ms = [standard.train.max_speed_ms for standard in standards]
    end_m = max(float(s.accelerating_m(np.array([s.train.max_speed_ms]))[0]) for s in standards)
    shares = np.linspace(0, 1, POINTS)
    top = max(s.train.effort_permille(shares * s.train.max_speed_ms).max() for s in standards)

    plot = Plot(Axis("Distance from rest", units.length, (0, 1.02 * end_m)), palette, SIZE_PX)
    force_axis = Axis("Effort and resistance", units.resistance, (0, 1.08 * top))
    forces = plot.add_y_axis(force_axis, (0, 0.64))
    speed = plot.add_y_axis(Axis("Speed", units.speed, (0, 1.1 * max(tops_ms))), (0.7, 1))
    names = [standard.train.name for standard in standards]
    for number, standard in enumerate(standards):
        train, colour = standard.train, alternative_colour(number)
        speeds_ms = shares * train.max_speed_ms
        at_m, name = standard.accelerating_m(speeds_ms), escape(shorten(train.name, 32, names))
        effort, resistance = train.effort_permille(speeds_ms), train.resistance_permille(speeds_ms)
        texts = [
            f"<b>{name}</b> at {units.speed.text(ms)}<br>Effort {units.resistance.text(e)}, "
            f"resistance {units.resistance.text(r)}<br>Balances on <b>{units.grade.text(e - r)}</b>"
            for ms, e, r in zip(speeds_ms, effort, resistance, strict=True)
        ]
        width = 1.6 if number else 2.4
        forces.curve(at_m, effort, colour, width, hoverinfo="text", hovertext=texts)
        forces.curve(at_m, resistance, colour, 1.2, "6px,3px")
        forces.record(f"{train.name}: Effort", at_m, effort)
        forces.record(f"{train.name}: Resistance", at_m, resistance)
        speed.record(f"{train.name}: Speed", at_m, speeds_ms)
        rate = units.acceleration.text(standard.acceleration_kmh_s * KMH)
        speed.curve(at_m, speeds_ms, colour, width, name=f"{name}, {rate}", showlegend=True)
    legend = {"x": 1, "xanchor": "right", "y": 0.64, **STATIC_LEGEND}
    return plot.figure(showlegend=True, legend=legend)


def _family_loads_t(train: Train, style: ChartStyle) -> list[float]:
    """Round loads about the usual one. For the standard train's 500 t, the paper's 200 to 800 t."""
    usual_t = train.spec.usual_load_t
    step_t = round_step(usual_t / 5.6, style.units.mass)
    loads_t = step_t * (round(usual_t / step_t) + np.arange(-3, 4))
    return [float(load_t) for load_t in loads_t if train.min_load_t < load_t <= MAX_LOAD_T]


def _draw_braking(
    forces: VerticalAxis, at_m: Floats, coasting: Floats, braking: Floats, style: ChartStyle
) -> None:
    """It is stacked on the coasting resistance. What overtops the scale has a strip of its own."""
    colour, unit, top = FORCES["braking"], style.units.resistance, forces.y.span[1]
    fill = {"mode": "none", "fill": "tonexty", "fillcolor": with_opacity(colour, 0.3)}
    forces.trace(at_m, coasting, line={"width": 0})
    forces.trace(at_m, np.minimum(braking, top), **fill)
    forces.record("Running resistance and braking force", at_m, braking)
    axis = forces
    if braking.max() > top:
        low, high = max(top, 0.85 * braking.min()), 1.05 * braking.max()
        ticks = np.unique(np.round(unit.of(np.array([max(low, braking.min()), braking.max()]))))
        if np.ptp(ticks) < unit.of(high - low) / 3:
            ticks = ticks[-1:]
        axis = forces.plot.add_y_axis(
            Axis(forces.y.title, unit, (low, high)),
            ABOVE_BREAK,
            title={"text": ""},
            side="right",
            showgrid=False,
            tickvals=ticks.tolist(),
        )
        axis.trace(at_m, np.full_like(at_m, low), line={"width": 0})
        axis.trace(at_m, np.maximum(braking, low), **fill)
    text = f"Braking force {unit.text(braking[0] - coasting[0])}"
    axis.curve(at_m, braking, colour, hoverinfo="text", hovertext=[text] * at_m.size)
    if axis is forces:
        axis.label(at_m[-1], float(braking.min()), text, style.palette.ink, "bottom left")
    else:
        axis.label(at_m[0], float(braking[0]), text, style.palette.ink, "middle left")


def _draw_speeds(
    plot: Plot, curve: StandardSpeedCurve, end_m: float, domain: Span, style: ChartStyle
) -> None:
    """Each standard speed is gained, held, and lost before the same stop."""
    units, colour = style.units, style.palette.speed
    top_ms, own_ms = curve.train.max_speed_ms, curve.attainable_ms
    step_ms = round_step(top_ms / 6, units.speed)
    others_ms = step_ms * np.arange(1, top_ms / step_ms + 1e-6)
    speeds_ms = np.append(others_ms[np.abs(others_ms - own_ms) > 0.3 * step_ms], own_ms)
    y_axis = plot.add_y_axis(
        Axis("Standard speed", units.speed, (0, 1.05 * top_ms)),
        domain,
        overlaying="y",
        side="right",
        anchor="free",
        position=1,
        shift=56,
        showgrid=False,
        color=colour,
        tickvals=np.round(units.speed.of(speeds_ms)).tolist(),
    )
    for speed_ms in speeds_ms:
        rising_ms = np.linspace(0, speed_ms, 30)
        at_m = np.append(curve.accelerating_m(rising_ms), end_m - curve.braking_m(rising_ms[::-1]))
        tint, width = (colour, 1.8) if speed_ms == own_ms else (with_opacity(colour, 0.45), 1)
        series = f"Standard speed {units.speed.text(speed_ms)}"
        y_axis.curve(at_m, np.append(rising_ms, rising_ms[::-1]), tint, width, series=series)


def _add_hover(forces: VerticalAxis, curve: StandardSpeedCurve, style: ChartStyle) -> None:
    """Any point is a speed and a force. That is a grade, and the load that balances on it."""
    units, single = style.units, curve.train
    speed_edges_ms = np.linspace(0, single.max_speed_ms, HOVER_COLUMNS + 1)
    force_edges: Floats = np.linspace(*forces.y.span, HOVER_ROWS + 1)
    speeds_ms = midpoints(speed_edges_ms)
    grades = midpoints(force_edges) - single.resistance_permille(speeds_ms)[:, None]
    loads_t = [
        load_curves_t(replace(single, locomotives=n), speeds_ms, grades) for n in ENGINE_COUNTS
    ]
    readings = [
        np.broadcast_to(units.speed.of(speeds_ms)[:, None], grades.shape),
        units.grade.of(grades),
    ]
    readings += [np.nan_to_num(units.mass.of(load_t)) for load_t in loads_t]
    lines = [
        f"Balancing speed <b>%{{customdata[0]:,.0f}}</b> {units.speed.symbol}",
        f"Grade <b>%{{customdata[1]:.{units.grade.decimals}f}}</b> {units.grade.symbol}",
        *(
            f"{engine_count_text(single, n)}: <b>%{{customdata[{n + 1}]:,.3~r}}</b> "
            f"{units.mass.symbol}"
            for n in ENGINE_COUNTS
        ),
    ]
    forces.plot.traces.append(
        {
            "type": "heatmap",
            "x": typed_array(units.length.of(curve.accelerating_m(speed_edges_ms))),
            "y": typed_array(units.resistance.of(force_edges)),
            "z": typed_array(np.where((grades >= 0) & (loads_t[0] > 0), 0, np.nan).T),
            "customdata": typed_array(np.array(readings).T),
            "colorscale": [[0, "rgba(0,0,0,0)"], [1, "rgba(0,0,0,0)"]],
            "showscale": False,
            "hoverongaps": False,
            "hovertemplate": "<br>".join(lines) + "<extra></extra>",
        }
    )
