"""The charts that compare the alternatives, and the choice of which lines each one takes."""

from core.design.payback import sensitivities
from core.display.comparison_sentences import dwell_notes
from core.display.option_figures import OWN_TRAINS, trains_text
from core.display.run_sentences import run_settings
from core.display.sentences import JUDGED_DIRECTIONS, describe_engines, summarise_names
from core.display.sweep_sentences import describe_sweep
from core.study.costing import may_have_costs
from core.study.study import Study
from core.study.sweep import Sweep, sweep_of
from pages.charts.plot import blank
from pages.charts.stacked import Figure
from pages.compare.cost_charts import cash_flow_chart, swings_chart, years_chart
from pages.compare.line_charts import diagrams_chart, diagrams_px, overlay_chart
from pages.compare.reason_charts import sweep_chart, waterfall_chart
from pages.runtime.chart import WIDE_PX, Chart
from pages.runtime.context import RenderContext, once_per_context

_OVERLAY_CAPTIONS = {
    "matched": "Each line is stretched to the baseline, between its ends and shared stations.",
    "distance": "Each line is at its own distance from the start.",
}


def _run_direction(context: RenderContext) -> str:
    return "return" if context.study.operation.for_comparison().reverse else "outbound"


def _judged_direction(context: RenderContext) -> str:
    judge = context.study.operation.judge
    return "both directions" if judge == "both" else judge


def _trains(context: RenderContext) -> str:
    return trains_text(context.study, context.units)


def _money_subject(context: RenderContext, options: str = "") -> str:
    """`options` names those that are drawn, if they are not all of the study's."""
    study = context.study
    traffic = summarise_names([each.name for each in study.services]) or _trains(context)
    return f"{options or study.name} · {traffic}, both directions"


def _all_runs_subject(context: RenderContext) -> str:
    return f"{context.study.name} · {_trains(context)}, {_run_direction(context)}"


def _judged_subject(context: RenderContext, lines: str) -> str:
    return f"{lines} · {_trains(context)}, {_judged_direction(context)}"


def _draw_overlay(context: RenderContext) -> Figure:
    study = context.study
    return overlay_chart(context.comparison, study.ids, context.style, context.zoom, study.overlay)


def _overlay_caption(context: RenderContext) -> str:
    caption = f"{_OVERLAY_CAPTIONS[context.study.overlay]} Time gained is against the baseline."
    caption = " ".join([caption, *dwell_notes(context.comparison)])
    for names in _names_by_shared_profile(context.study):
        caption += f" {summarise_names(names)} have the same profile."
    operation = context.study.common_operation
    if operation.for_comparison().reverse != operation.reverse:
        caption += " The runs are in the direction that is judged."
    return caption


def _names_by_shared_profile(study: Study) -> list[list[str]]:
    """The groups of options whose profiles are drawn one on top of the other."""
    groups: dict[tuple[bytes, bytes], list[str]] = {}
    for option in study.alternatives:
        rail = option.line.profile.rail
        groups.setdefault((rail.at_m.tobytes(), rail.height_m.tobytes()), []).append(option.name)
    return [names for names in groups.values() if len(names) > 1]


def _challenger_index(context: RenderContext) -> int | None:
    """The alternative that is shown, or if that is the baseline, the other with the least work."""
    study, entries = context.study, context.comparison.entries
    if study.shown_id != study.baseline_id:
        return study.ids.index(study.shown_id)
    others = (i for i in range(len(entries)) if i != study.baseline_index)
    return min(others, key=lambda i: sum(entries[i].split), default=None)


def _draw_waterfall(context: RenderContext) -> Figure:
    if (index := _challenger_index(context)) is None:
        return blank("Add a second alternative.", context.style.palette)
    entry = context.comparison.entries[index]
    return waterfall_chart(context.comparison, entry, context.study.ids[index], context.style)


def _waterfall_names(context: RenderContext) -> str:
    if (index := _challenger_index(context)) is None:
        return ""
    return f"{context.study.names[index]} against {context.comparison.baseline.name}"


def _waterfall_caption(context: RenderContext) -> str:
    names = _waterfall_names(context)
    return f"{names}, {JUDGED_DIRECTIONS[context.study.operation.judge]}." if names else ""


@once_per_context
def _sweep(context: RenderContext) -> Sweep:
    return sweep_of(context.study)


def _draw_sweep(context: RenderContext) -> Figure:
    study = context.study
    return sweep_chart(_sweep(context), study.sweep, study.names, study.ids, context.style)


def _sweep_caption(context: RenderContext) -> str:
    study, units = context.study, context.units
    caption = describe_sweep(_sweep(context), study.sweep, study.names, units)
    names_a_best = len(study.alternatives) > 1 and _sweep(context).first_best is not None
    if names_a_best and may_have_costs(study):
        caption += " That is by this figure alone, not by money."
    is_of_runs = study.sweep in ("time-by-load", "work-by-load")
    flat_out = study.operation.for_rating()
    if is_of_runs and run_settings(study.operation, units) != run_settings(flat_out, units):
        caption += " These runs are flat out, from rest to rest over the whole line."
    workings = [study.working(each, False) for each in study.alternatives]
    if is_of_runs and any(working.operation.helpers for working in workings):
        caption += " Helpers stay as they are now, whatever the load."
    if not is_of_runs and len({describe_engines(working.train) for working in workings}) > 1:
        caption += " The trains differ, and each length is in level line for its own train."
    return caption


def _sweep_subject(context: RenderContext) -> str:
    """The load is left out where it is the axis."""
    study = context.study
    if study.sweep == "length-by-speed":
        return _judged_subject(context, study.name)
    way = _judged_direction(context) if study.sweep == "length-by-load" else _run_direction(context)
    engines = {describe_engines(study.working(each, False).train) for each in study.alternatives}
    return f"{study.name} · {engines.pop() if len(engines) == 1 else OWN_TRAINS}, {way}"


def _draw_diagrams(context: RenderContext) -> tuple[Figure, int]:
    figure = diagrams_chart(context.comparison, context.study.ids, context.style, context.zoom)
    return figure, diagrams_px(context.comparison)


def _draw_years(context: RenderContext) -> Figure:
    study = context.study
    if len(study.alternatives) == 1:
        return blank("Add a second alternative.", context.style.palette)
    return years_chart(context.decision, study.ids, context.style)


def cash_flow_index(context: RenderContext) -> int | None:
    """The option that is shown, or if that has no cost, the best."""
    shown = context.study.ids.index(context.study.shown_id)
    return shown if shown in context.decision.priced else context.decision.best


def _cash_flow_name(context: RenderContext) -> str:
    index = cash_flow_index(context)
    return "" if index is None else context.study.names[index]


def _draw_cash_flow(context: RenderContext) -> Figure:
    if (index := cash_flow_index(context)) is None:
        return blank("No option has a cost yet.", context.style.palette)
    return cash_flow_chart(context.decision, index, context.style)


def _cash_flow_caption(context: RenderContext) -> str:
    name = _cash_flow_name(context)
    return f"{name}, not discounted. Any benefits and residual value are below 0." if name else ""


def _priced_pair(context: RenderContext) -> list[int]:
    """The indices of a rival and of the baseline, without either that has no total cost.

    The rival is the line that is shown, or else the cheapest.
    """
    study = context.study
    totals = {i: c.total_cost for i, c in enumerate(context.costs) if c.total_cost is not None}
    rivals = [index for index in totals if index != study.baseline_index]
    shown = study.ids.index(study.shown_id)
    indices = []
    if shown in rivals:
        indices.append(shown)
    elif rivals:
        indices.append(min(rivals, key=totals.__getitem__))
    if study.baseline_index in totals:
        indices.append(study.baseline_index)
    return indices


def _draw_swings(context: RenderContext) -> Figure:
    costs = [context.costs[index] for index in _priced_pair(context)]
    if not costs:
        return blank("No line has a present value yet.", context.style.palette)
    own = costs[0]
    value = own.total_cost or 0
    if len(costs) == 1:
        return swings_chart(sensitivities(own, None), value, "Present value", own, context.style)
    baseline = costs[1]
    value -= baseline.total_cost or 0
    title = "Present value, less the baseline's"
    return swings_chart(sensitivities(own, baseline), value, title, own, context.style)


def _swings_names(context: RenderContext) -> str:
    return " against ".join(context.study.names[index] for index in _priced_pair(context))


def _swings_caption(context: RenderContext) -> str:
    count = len(_priced_pair(context))
    if not count:
        return ""
    caption = f"{_swings_names(context)}, with one assumption changed at a time."
    if count > 1:
        caption += " A bar that reaches 0 would turn the choice."
    return caption


OVERLAY = Chart(
    "overlay-chart",
    "Profiles, speed and time",
    _draw_overlay,
    _all_runs_subject,
    size_px=(WIDE_PX, 540),
    caption=_overlay_caption,
)
WATERFALL = Chart(
    "waterfall-chart",
    "Where the difference comes from",
    _draw_waterfall,
    subject=lambda context: _judged_subject(
        context, _waterfall_names(context) or context.study.name
    ),
    caption=_waterfall_caption,
)
SWEEP = Chart(
    "sweep-chart", "Where the ranking flips", _draw_sweep, _sweep_subject, caption=_sweep_caption
)
DIAGRAMS = Chart(
    "diagrams-chart",
    "Resistance diagrams on one scale",
    _draw_diagrams,
    _all_runs_subject,
    size_px=(WIDE_PX, 0),
)
YEARS = Chart(
    "years-chart",
    "Cost over the years",
    _draw_years,
    _money_subject,
    caption="Discounted costs less benefits, added up. The last year has any residual value.",
)
CASH_FLOW = Chart(
    "cash-flow-chart",
    "Cash flow",
    _draw_cash_flow,
    subject=lambda context: _money_subject(context, _cash_flow_name(context)),
    caption=_cash_flow_caption,
    archived=lambda context: [
        context.showing(context.study.ids[index]) for index in context.decision.priced
    ],
)
# No screen shows it, but links to its downloads must keep working.
SWINGS = Chart(
    "swings-chart",
    "Which assumption matters most",
    _draw_swings,
    subject=lambda context: _money_subject(context, _swings_names(context)),
    caption=_swings_caption,
)
CHARTS = [OVERLAY, WATERFALL, SWEEP, DIAGRAMS, YEARS, CASH_FLOW, SWINGS]
