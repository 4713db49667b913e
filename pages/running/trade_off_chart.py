"""Running time against the least traction work that it takes."""

from typing import Any

import numpy as np

from core.display.units import FINE_PERCENT, MINUTES, Unit, clock
from core.running.simulate import Run, TradeOffPoint
from core.units import KWH
from pages.charts.plot import blank
from pages.charts.source import ChartData, ChartSeries
from pages.charts.stacked import ChartStyle, Figure, base_axis, base_layout


def trade_off_chart(run: Run, style: ChartStyle) -> Figure:
    """Each point carries its running time in seconds, for a click to choose."""
    palette, energy = style.palette, style.units.energy
    if run.stall:
        return blank("The train does not arrive, so there is no trade-off.", palette)

    source = ChartData(("Running time", MINUTES), [])

    def trace(name: str, points: list[TradeOffPoint], **properties: Any) -> dict[str, Any]:
        time_s, work_kwh = np.array(points).T
        source.series.append(ChartSeries(name, "Traction work", energy, time_s, work_kwh * KWH))
        return {
            "type": "scatter",
            "x": MINUTES.of(time_s).tolist(),
            "y": energy.of(work_kwh * KWH).tolist(),
            "customdata": time_s.tolist(),
            "hovertext": [_describe(point, run, energy) for point in points],
            "hoverinfo": "text",
            "cliponaxis": False,
            **properties,
        }

    here = TradeOffPoint(run.running_time_s, run.traction_work_kwh)
    points = sorted({*run.trade_off(), here})
    first_s, last_s = points[0].running_time_s, points[-1].running_time_s
    is_near_right = here.running_time_s > first_s + 0.8 * (last_s - first_s)
    curve = trace(
        "Least work",
        points,
        mode="lines+markers",
        line={"color": palette.speed, "width": 2},
        marker={"size": 6},
    )
    marked = trace(
        "This run",
        [here],
        mode="markers+text",
        text=["This run  " if is_near_right else "  This run"],
        textposition="top left" if is_near_right else "middle right",
        textfont={"color": palette.ink, "size": 12},
        marker={"size": 11, "color": palette.paper, "line": {"color": palette.ink, "width": 2.5}},
    )
    layout = {
        **base_layout(palette),
        "margin": {"l": 62, "r": 16, "t": 12, "b": 42},
        "xaxis": base_axis("Running time", MINUTES, palette),
        "yaxis": base_axis("Traction work", energy, palette),
        "showlegend": False,
    }
    return {"data": [curve, marked], "layout": layout, "source": source}


def _describe(point: TradeOffPoint, run: Run, energy: Unit) -> str:
    time_s, work_kwh = point
    return (
        f"<b>{clock(time_s)}</b>  {_change_text(time_s, run.flat_out_time_s)}<br>"
        f"<b>{energy.text(work_kwh * KWH)}</b>  {_change_text(work_kwh, run.flat_out_work_kwh)}"
    )


def _change_text(value: float, flat_out: float) -> str:
    return FINE_PERCENT.text(value / flat_out - 1, "+") if flat_out else ""
