"""The cost of construction against that of operation, at each ruling grade."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from core.design.appraisal import Appraisal
from core.design.optimiser import cost_figures
from core.display.design_sentences import ruling_text
from core.display.ruling_sweep import Figures, PresentCosts, capital_label
from core.display.units import money
from core.storage.design_job import Candidate, JobResult
from core.units import Floats
from pages.charts.plot import Axis, Plot, blank
from pages.charts.stacked import ChartStyle, Figure
from pages.charts.text import escape
from pages.charts.thinning import axis_span


def _points(options: Sequence[Figures]) -> Floats:
    """A row of capital and a row of all other costs, for those lines that have a total."""
    priced = filter(None, map(PresentCosts.of, options))
    points = [(costs.capital, costs.operation + costs.time_and_carbon) for costs in priced]
    return np.array(points).reshape(-1, 2).T


def ruling_chart(
    outcome: JobResult, shown: Candidate | None, before: Appraisal, style: ChartStyle
) -> Figure:
    """Each point carries its ruling grade, for a click to choose."""
    palette, unit = style.palette, money(before.basis.currency)
    sweep = [found for found in outcome.sweep if found.figures["total_cost"] is not None]
    if not sweep:
        return blank("The trains cannot work any of these lines.", palette)
    options = [found.figures for found in sweep]
    construction, operation = _points(options)
    present = _points([cost_figures(before)])  # the line as it is, if it has a total
    x_label, y_label = capital_label(options), "Operation"
    if any("time_and_carbon_cost" in option for option in options):
        y_label = "Operation, time, CO₂"
    x_span, y_span = (
        axis_span(np.append(costs, own), 0.1, 0.14, min_span=0.02 * costs.max() + 1)
        for costs, own in zip((construction, operation), present, strict=True)
    )
    plot = Plot(Axis(x_label, unit, x_span), palette)
    y_axis = plot.add_y_axis(Axis(y_label, unit, y_span))
    min_total, ends = float((construction + operation).min()), np.array(x_span)
    y_axis.curve(ends, min_total - ends, palette.muted, 1, "3px,3px", "Least total")

    names = [ruling_text(found.ruling_permille, style.units) for found in sweep]
    texts = [
        f"<b>{name}</b><br>{x_label} {escape(unit.text(x))}<br>"
        f"{y_label} {escape(unit.text(y))}<br>Total <b>{escape(unit.text(x + y))}</b>"
        for name, x, y in zip(names, construction, operation, strict=True)
    ]
    points: dict[str, Any] = {
        "marker": {
            "size": [13 if found is shown else 9 for found in sweep],
            "color": [palette.speed if found is shown else palette.paper for found in sweep],
            "line": {"color": palette.speed, "width": 2},
            "opacity": 1,
        },
        "customdata": [found.permille for found in sweep],
        "hovertext": texts,
        "hoverinfo": "text",
    }
    y_axis.curve(construction, operation, palette.speed, mode="lines+markers", **points)
    y_axis.record("Lines found", construction, operation, names)
    if present.size:
        cross = {"symbol": "x", "size": 9, "color": palette.alarm}
        y_axis.record("As it is", *present)
        y_axis.trace(*present, mode="markers", marker=cross)
        y_axis.label(present[0, 0], present[1, 0], "\xa0As it is", palette.alarm, "top right")
    for i in sorted(range(len(sweep)), key=lambda i: sweep[i] is not shown):
        y_axis.label(construction[i], operation[i], f"\xa0{names[i]}", palette.ink, "top right")
    return plot.figure()
