"""The cost of construction against that of operation, at each ruling grade."""

from typing import Any

import numpy as np

from core.design.appraisal import Appraisal
from core.display.design_sentences import ruling_text
from core.display.units import money
from core.storage.design_job import Candidate, JobResult
from pages.charts.plot import Axis, Plot, blank
from pages.charts.stacked import ChartStyle, Figure
from pages.charts.text import escape
from pages.charts.thinning import axis_span


def ruling_chart(
    outcome: JobResult, shown: Candidate | None, before: Appraisal, style: ChartStyle
) -> Figure:
    """Each point carries its ruling grade, for a click to choose."""
    palette, unit = style.palette, money(before.basis.currency)
    sweep = [found for found in outcome.sweep if found.figures["total_cost"] is not None]
    if not sweep:
        return blank("The trains cannot work any of these lines.", palette)
    construction = np.array([found.figures["construction_cost"] for found in sweep])
    operation = np.array([found.figures["operating_cost"] for found in sweep])
    present = np.empty((2, 0))  # the point of the line as it is
    if before.total_cost:
        present = np.array([[before.construction_cost], [before.operating_cost]])
    x_span, y_span = (
        axis_span(np.append(costs, own), 0.1, 0.14, min_span=0.02 * costs.max() + 1)
        for costs, own in zip((construction, operation), present, strict=True)
    )
    plot = Plot(Axis("Construction", unit, x_span), palette)
    y_axis = plot.add_y_axis(Axis("Operation", unit, y_span))
    min_total, ends = float((construction + operation).min()), np.array(x_span)
    y_axis.curve(ends, min_total - ends, palette.muted, 1, "3px,3px", "Least total")

    names = [ruling_text(found.ruling_permille, style.units) for found in sweep]
    texts = [
        f"<b>{name}</b><br>Construction {escape(unit.text(x))}<br>"
        f"Operation {escape(unit.text(y))}<br>Total <b>{escape(unit.text(x + y))}</b>"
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
