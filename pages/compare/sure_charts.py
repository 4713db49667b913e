"""How often each option is best, and the tornado that the report and the downloads have."""

from typing import Any

import numpy as np

from core.display.risk_sentences import (
    NOTHING_PRICED,
    describe_measure,
    input_label,
    share_unit,
)
from core.display.units import COUNT, PERCENT, money
from core.names import shorten
from core.study.risk.draws import DRAWS
from pages.charts.palette import SWINGS, Palette, alternative_colour, with_opacity
from pages.charts.plot import blank
from pages.charts.source import ChartData, ChartSeries
from pages.charts.stacked import LEGEND_ABOVE, STATIC_LEGEND, Figure, base_axis, base_layout
from pages.charts.text import escape
from pages.charts.thinning import axis_span
from pages.runtime.chart import WIDE_PX, Chart
from pages.runtime.context import RenderContext

_BAR_PX = 28
_MARGINS_PX = 70
_BLANK_PX = 120
_LETTER_PX = 6.5


def _draw_odds(context: RenderContext) -> tuple[Figure, int]:
    risk, palette = context.risk, context.style.palette
    if risk is None or not risk.has_rivals:
        return blank("Fewer than two options have a cost.", palette), _BLANK_PX
    names = [risk.decision.names[index] for index in risk.odds]
    colours = [alternative_colour(context.study.ids[index]) for index in risk.odds]
    alone = np.array([odds.best_share for odds in risk.odds.values()])
    tied = np.array([odds.tied_share for odds in risk.odds.values()])
    traces = [_bars("Best", PERCENT.of(alone), 0, colours)]
    series = [ChartSeries("Best", "Share of draws", PERCENT, names, alone)]
    if tied.any():
        pale = [with_opacity(colour, 0.4) for colour in colours]
        traces.append(_bars("Equal best", PERCENT.of(tied), PERCENT.of(alone).tolist(), pale))
        series.append(ChartSeries("Equal best", "Share of draws", PERCENT, names, tied))
    traces.append(_share_labels(alone, tied, palette))
    layout: dict[str, Any] = _layout([shorten(name, 26, names) for name in names], palette) | {
        "xaxis": base_axis("Share of draws", PERCENT, palette)
        | {"range": [0, 100], "fixedrange": True},
        "showlegend": False,
    }
    layout["margin"] |= {"t": 6, "r": 52}
    figure = {"data": traces, "layout": layout, "source": ChartData(("Option", COUNT), series)}
    return figure, _MARGINS_PX + _BAR_PX * len(names)


def _share_labels(alone: np.ndarray, tied: np.ndarray, palette: Palette) -> dict[str, Any]:
    """Each follows its bar, unless it is long and there is more room before the bar's end."""
    texts, sides = [], []
    for best, equal in zip(alone.tolist(), tied.tolist(), strict=True):
        text: str = share_unit(best).text(best)
        if equal:
            opening = f"{text}, and equal" if best else "Equal"
            text = f"{opening} best in {share_unit(equal).text(equal)}"
        texts.append(f"\xa0{text}\xa0")
        sides.append("middle left" if equal and best + equal > 0.5 else "middle right")
    return {
        "type": "scatter",
        "mode": "text",
        # Plotly hides a label whose point is on the edge of the chart.
        "x": np.clip(PERCENT.of(alone + tied), 0.01, 99.99).tolist(),
        "y": list(range(alone.size)),
        "text": texts,
        "textposition": sides,
        "textfont": {"color": palette.ink},
        "cliponaxis": False,
        "hoverinfo": "skip",
    }


def _draw_tornado(context: RenderContext) -> tuple[Figure, int]:
    risk, palette = context.risk, context.style.palette
    if risk is None:
        return blank(NOTHING_PRICED, palette), _BLANK_PX
    swings = {key: swing for key, swing in risk.swings.items() if not risk.ranges[key].is_fixed}
    if not swings:
        return blank("Every input is held fixed.", palette), _BLANK_PX
    keys = sorted(swings, key=lambda key: -np.ptp([*swings[key], risk.measure]))
    names, now = [input_label(risk, key) for key in keys], risk.measure
    unit, title = money(risk.model.basis.currency), describe_measure(risk)
    ends = np.array([swings[key] for key in keys])
    series = [ChartSeries("As stated", title, unit, names, np.full(len(keys), now))]
    traces = []
    for name, figures, colour in zip(
        ("At its low", "At its high"), ends.T, SWINGS.values(), strict=True
    ):
        traces.append(_bars(name, unit.of(figures - now), unit.of(now), colour))
        series.append(ChartSeries(name, title, unit, names, figures))
    span = axis_span(np.append(ends, [now, 0] if risk.has_rivals else now), 0.05, 0.05, min_span=1)
    x_axis = {
        "range": [unit.of(end) for end in span],
        "zeroline": True,
        "zerolinecolor": palette.ink,
    }
    layout = _layout([shorten(name, 44, names) for name in names], palette) | {
        "xaxis": base_axis(escape(title), unit, palette) | x_axis,
        "legend": LEGEND_ABOVE | STATIC_LEGEND,
    }
    figure = {"data": traces, "layout": layout, "source": ChartData(("Input", COUNT), series)}
    return figure, _MARGINS_PX + 22 * len(keys) + 20


def _bars(name: str, lengths: np.ndarray, base: object, colour: object) -> dict[str, Any]:
    return {
        "type": "bar",
        "orientation": "h",
        "name": name,
        "y": list(range(lengths.size)),
        "x": lengths.tolist(),
        "base": base,
        "marker": {"color": colour},
        "hoverinfo": "skip",
    }


def _layout(labels: list[str], palette: Palette) -> dict[str, Any]:
    """For bars in rows that are numbered from the top."""
    return base_layout(palette) | {
        "margin": {"l": 16 + round(_LETTER_PX * max(map(len, labels))), "r": 16, "t": 26, "b": 42},
        "barmode": "overlay",
        "bargap": 0.35,
        "dragmode": False,
        "yaxis": {
            "range": [len(labels) - 0.5, -0.5],
            "tickvals": list(range(len(labels))),
            "ticktext": [escape(label) for label in labels],
            "tickfont": {"color": palette.ink},
            "ticklabelstandoff": 6,
            "fixedrange": True,
            "showgrid": False,
            "zeroline": False,
        },
    }


def _tornado_caption(context: RenderContext) -> str:
    caption = "Each input at the ends of its range, with the others as stated."
    if context.risk and context.risk.has_rivals:
        return f"{caption} A bar that passes 0 changes the choice."
    return caption


ODDS = Chart(
    "odds-chart",
    "How often each option is best",
    _draw_odds,
    subject=lambda context: context.study.name,
    caption=f"All inputs are drawn together {DRAWS:,} times.",
)
TORNADO = Chart(
    "tornado-chart",
    "Which input matters most",
    _draw_tornado,
    subject=lambda context: context.study.name,
    size_px=(WIDE_PX, 0),
    caption=_tornado_caption,
)
CHARTS = [ODDS, TORNADO]
