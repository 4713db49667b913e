"""The place on a screen where a chart is drawn."""

from dash import Input, State, clientside_callback, dcc
from dash.development.base_component import Component


def chart(
    chart_id: str, class_name: str = "main-chart", zooms: bool = True, is_map: bool = False
) -> Component:
    """Call once for each id. The chart reports its zoom, so the server can draw the detail.

    The wheel zooms a map, and a double click on it is left to the screen's scripts.
    """
    if zooms:
        clientside_callback(
            "(change, figure) => window.gradeline.chartZoomed(change, figure)",
            Input(chart_id, "relayoutData"),
            State(chart_id, "figure"),
            prevent_initial_call=True,
        )
    hidden = {"visible": False}
    clear = {"paper_bgcolor": "rgba(0,0,0,0)", "plot_bgcolor": "rgba(0,0,0,0)"}
    return dcc.Graph(
        id=chart_id,
        className=f"chart {class_name}",
        figure={"layout": {"xaxis": hidden, "yaxis": hidden, **clear}},
        responsive=True,
        style={"height": "var(--chart-height)"},
        config={
            "displayModeBar": zooms,
            "displaylogo": False,
            "showSendToCloud": False,
            "showTips": False,
            "doubleClick": False if is_map else "autosize",
            "scrollZoom": is_map,
            # Until there is a zoom, widgets.css shows only the last of these.
            "modeBarButtons": [["zoom2d", "pan2d", "autoScale2d", "zoomOut2d", "zoomIn2d"]],
        },
    )
