"""Every chart, by element id, so that a screen, a download and the report show the same one."""

from collections.abc import Callable
from typing import Any, NamedTuple

from core.design.payback import sensitivities
from core.diagram.standard import standard_speed_curve
from core.display.design_sentences import LEVEL_GROUND, describe_structures
from core.display.run_sentences import describe_saving, run_settings
from core.display.sweep_sentences import describe_sweep
from pages.charts import costs
from pages.charts.plot import blank
from pages.charts.running import running_chart
from pages.charts.stacked import Figure
from pages.compare import line_charts
from pages.compare.reason_charts import sweep_chart, waterfall_chart
from pages.design.earthworks_chart import earthworks_chart
from pages.haulage import curve_charts
from pages.haulage.run_chart import haulage_chart
from pages.profile.section_chart import editing_chart
from pages.resistance import level_charts
from pages.resistance.diagram_chart import resistance_chart
from pages.running import as_run_chart, consumption_chart
from pages.running.trade_off_chart import trade_off_chart
from pages.runtime.context import Part, RenderContext
from pages.trains.effort_chart import trains_chart
from pages.trains.field_test_chart import field_test_chart
from pages.widgets import subjects

WIDE_PX, NARROW_PX = 1020, 500  # as on a screen of 1366 pixels, for which labels are placed

Sized = tuple[Figure, int]  # with its height in pixels, where that goes with what it shows


class Chart(NamedTuple):
    title: str
    draw: Callable[[RenderContext], Figure | Sized]
    size_px: tuple[int, int] = (NARROW_PX, 340)  # off the screen
    caption: Callable[[RenderContext], str] = lambda _: ""
    subject: Callable[[RenderContext], str] = subjects.one_run  # after the title, in a download

    def drawn(self, context: RenderContext) -> tuple[Figure, tuple[int, int]]:
        made = self.draw(context)
        if isinstance(made, tuple):
            return made[0], (self.size_px[0], made[1])
        return made, self.size_px

    def part(self, context: RenderContext) -> dict[str, Any]:
        made = self.draw(context)
        if isinstance(made, tuple):
            return {"figure": made[0], "style": {"height": made[1]}}
        return {"figure": made}


def chart_parts(*chart_ids: str) -> dict[str, Part]:
    return {chart_id: CHARTS[chart_id].part for chart_id in chart_ids}


def caption_parts(*chart_ids: str) -> dict[str, Part]:
    def part(chart: Chart) -> Part:
        return lambda context: {"children": chart.caption(context)}

    return {f"{chart_id}-caption": part(CHARTS[chart_id]) for chart_id in chart_ids}


def _classes(context: RenderContext) -> Figure:
    speed_kmh = context.study.operation.standard_speed_kmh
    standards = [standard_speed_curve(train, speed_kmh) for train in context.study.trains_shown()]
    return level_charts.classes_chart(standards, context.style)


def _waterfall(context: RenderContext) -> Figure:
    if (index := subjects.challenger(context)) is None:
        return blank("Add a second alternative.", context.style.palette)
    entry = context.comparison.entries[index]
    return waterfall_chart(context.comparison, entry, context.study.ids[index], context.style)


def _sweep_caption(context: RenderContext) -> str:
    study = context.study
    told = describe_sweep(context.sweep, study.sweep, study.names, context.units)
    own, swept = study.operation, study.operation.for_rating()
    is_of_runs = study.sweep in ("time-by-load", "work-by-load")
    if is_of_runs and run_settings(own, context.units) != run_settings(swept, context.units):
        told += " These runs are flat out, from rest to rest over the whole line."
    return told


def _waterfall_caption(context: RenderContext) -> str:
    lines = subjects.waterfall_lines(context)
    return f"{lines}, as the mean of both directions." if lines else ""


def _years(context: RenderContext) -> Figure:
    study = context.study
    if len(study.alternatives) == 1:
        return blank("Add a second alternative.", context.style.palette)
    return costs.years_chart(
        context.costs, study.names, study.ids, study.baseline_index, context.style
    )


def _swings(context: RenderContext) -> Figure:
    if not (weighed := [context.costs[i] for i in subjects.weighed(context)]):
        return blank("No line has a present value yet.", context.style.palette)
    own, base = weighed[0], weighed[1] if weighed[1:] else None
    now = (own.total_cost or 0) - (base.total_cost or 0 if base else 0)
    title = "Present value, less the baseline's" if base else "Present value"
    return costs.swings_chart(sensitivities(own, base), now, title, own, context.style)


def _swings_caption(context: RenderContext) -> str:
    names = [context.study.names[i] for i in subjects.weighed(context)]
    flips = " A bar that reaches 0 would turn the choice." * (len(names) > 1)
    told = f"{subjects.swings_lines(context)}, with one assumption changed at a time.{flips}"
    return told if names else ""


def _editing(context: RenderContext) -> Figure:
    study, style, zoom = context.study, context.style, context.zoom
    if not study.drafts:
        return editing_chart(study.shown.line, study.shown.original, style, zoom, study.shown_id)
    if line := study.drafts[0].line:
        return editing_chart(line, None, style, zoom, None)
    return blank("There is no line to draw yet.", style.palette)


def _earthworks(context: RenderContext) -> Figure:
    shown, line = context.study.shown, context.designed_line
    before = None if line is shown.line else shown.line
    basis = context.study.cost_basis
    return earthworks_chart(line, basis, shown.bounds, before, context.style, context.zoom)


def _earthworks_caption(context: RenderContext) -> str:
    haul = "The mass haul rises through cut and tunnel and falls through fill; it is not priced."
    told = LEVEL_GROUND, describe_structures(context.study.cost_basis, context.units), haul
    return " ".join(told) if context.study.shown.line.ground else ""


def _ruling(context: RenderContext) -> Figure:
    if not context.outcome:
        return blank("", context.style.palette)
    return costs.ruling_chart(
        context.outcome, context.found, context.design_costs[0], context.style
    )


_OVERLAYS = {
    "matched": "Each line is stretched to the baseline, between its ends and shared stations.",
    "distance": "Each line is at its own distance from the start.",
}

CHARTS = {
    "resistance-diagram": Chart(
        "Route-and-operation resistance diagram",
        lambda s: resistance_chart(s.diagram, s.style, s.zoom),
        (WIDE_PX, 550),
    ),
    "family-chart": Chart(
        "Family of speeds, loads and engines",
        lambda s: level_charts.family_chart(s.equivalent.standard, s.style),
        (WIDE_PX, 500),
        lambda _: (
            "On the level, with the acceleration of one engine and its standard load. Red is "
            "effort, grey is running resistance, yellow is acceleration, and blue are the "
            "standard speeds."
        ),
        subject=subjects.train_class,
    ),
    "classes-chart": Chart(
        "Classes compared",
        _classes,
        (WIDE_PX, 500),
        lambda _: (
            "Each class on its own standard speed curve. Effort is solid and running resistance "
            "dashed; the gap is the grade that it can hold. The others have one engine and their "
            "standard load."
        ),
        subject=subjects.trains_shown,
    ),
    "running-chart": Chart(
        "Speed, time and work", lambda s: running_chart(s.run, s.style, s.zoom), (WIDE_PX, 560)
    ),
    "trade-off-chart": Chart(
        "Time against energy",
        lambda s: trade_off_chart(s.run, s.style),
        caption=lambda s: (describe_saving(s.run, s.units) or "").replace(" %", "\xa0%"),
    ),
    "consumption-chart": Chart(
        "Fuel, water and current",
        lambda s: consumption_chart.consumption_chart(s.run, s.style, s.zoom),
        (WIDE_PX, 0),
    ),
    "as-run-chart": Chart(
        "Resistance diagram, standard and as run",
        lambda s: as_run_chart.as_run_chart(s.run, s.study.diagram_for_run(s.run), s.style, s.zoom),
        (WIDE_PX, 590),
    ),
    "overlay-chart": Chart(
        "Profiles, speed and time",
        lambda s: line_charts.overlay_chart(
            s.comparison, s.study.ids, s.style, s.zoom, s.study.overlay
        ),
        (WIDE_PX, 540),
        lambda s: f"{_OVERLAYS[s.study.overlay]} Time gained is against the baseline.",
        subject=subjects.all_runs,
    ),
    "waterfall-chart": Chart(
        "Where the difference comes from",
        _waterfall,
        caption=_waterfall_caption,
        subject=lambda s: subjects.both_ways(s, subjects.waterfall_lines(s)),
    ),
    "sweep-chart": Chart(
        "Where the ranking flips",
        lambda s: sweep_chart(s.sweep, s.study.sweep, s.study.names, s.study.ids, s.style),
        caption=_sweep_caption,
        subject=subjects.sweep,
    ),
    "diagrams-chart": Chart(
        "Resistance diagrams on one scale",
        lambda s: (
            line_charts.diagrams_chart(s.comparison, s.study.ids, s.style, s.zoom),
            line_charts.diagrams_px(s.comparison),
        ),
        (WIDE_PX, 0),
        subject=subjects.all_runs,
    ),
    "years-chart": Chart(
        "Cost over the years",
        _years,
        caption=lambda _: "Construction, then each year's discounted cost. Crossing 0 is payback.",
        subject=subjects.both_ways,
    ),
    "swings-chart": Chart(
        "Which assumption matters most",
        _swings,
        caption=_swings_caption,
        subject=lambda s: subjects.both_ways(s, subjects.swings_lines(s)),
    ),
    "haulage-chart": Chart(
        "The rated load's run", lambda s: haulage_chart(s.haul, s.style, s.zoom), (WIDE_PX, 520)
    ),
    "load-chart": Chart(
        "Load curves",
        lambda s: curve_charts.load_chart(s.haul, s.style),
        caption=lambda _: (
            "The load that balances at each speed. Red is the grade in all that governs."
        ),
    ),
    "momentum-chart": Chart(
        "Momentum grades",
        lambda s: curve_charts.momentum_chart(s.haul, s.style),
        caption=lambda _: (
            "How far this load climbs from each entry speed. Any climb of this line that is too "
            "steep to hold is a dot, or an arrow if longer; it can be rushed from speeds to its "
            "right."
        ),
    ),
    "stopping-chart": Chart(
        "Stopping distances",
        lambda s: curve_charts.stopping_chart(s.haul, s.style),
        caption=lambda _: (
            "With any idle time of the brakes. A train with a constant rate keeps it on any grade."
        ),
        subject=subjects.own_train,
    ),
    "powering-chart": Chart(
        "Speed and time by grade, powering",
        lambda s: curve_charts.speeds_chart(s.haul, s.style, powering=True),
        (NARROW_PX, 420),
        lambda _: "This load from rest, on the grades where it can start.",
        subjects.own_train,
    ),
    "coasting-chart": Chart(
        "Speed and time by grade, coasting",
        lambda s: curve_charts.speeds_chart(s.haul, s.style, powering=False),
        (NARROW_PX, 420),
        lambda _: "From the top speed, or from rest on a down grade where the train rolls.",
        subjects.own_train,
    ),
    "profile-chart": Chart(
        "Longitudinal section", _editing, (WIDE_PX, 360), subject=subjects.section
    ),
    "design-chart": Chart(
        "Earthworks", _earthworks, (WIDE_PX, 500), _earthworks_caption, subjects.designed_line
    ),
    "ruling-chart": Chart(
        "Is a gentler ruling grade worth it?",
        _ruling,
        caption=lambda _: "Along the dashes, the total is the least found.",
        subject=lambda s: subjects.both_ways(s, s.study.shown.name),
    ),
    "trains-chart": Chart(
        "Effort and resistance",
        lambda s: trains_chart(s.study.trains_shown(), s.style),
        (WIDE_PX, 520),
        lambda s: (
            "On level, straight track."
            + " The other trains have one engine and their standard load."
            * (len(s.study.trains_shown()) > 1)
        ),
        subject=subjects.trains_shown,
    ),
    "test-chart": Chart(
        "Field test",
        lambda s: field_test_chart(s.study.shown_test, s.style),
        subject=subjects.field_test,
    ),
}
