"""The least Dash page that redraws given traces: a number, a chart, and a Patch made beforehand.

It takes the command line of `gradeline serve`, and finds its figures in `figures.json`.
"""

import json
import sys
from pathlib import Path

from dash import Dash, Input, Output, Patch, dcc, html

given = json.loads(Path("figures.json").read_text())
figures = given["by_load"]
first = next(iter(figures.values()))
axes = {name: value for name, value in first["layout"].items() if name != "annotations"}
changing = [
    i
    for i, trace in enumerate(first["data"])
    if any(f["data"][i] != trace for f in figures.values())
]
patches = {load: Patch() for load in figures}
for load, patch in patches.items():
    for i in changing:
        patch["data"][i] = figures[load]["data"][i]

app = Dash(__name__, update_title=None)
chart = dcc.Graph(id="chart", figure={"data": first["data"], "layout": axes}, style=given["size"])
app.layout = html.Div([dcc.Input(id="load", type="number"), chart])
app.server.add_url_rule("/healthz", "health", lambda: "ok")
app.callback(Output("chart", "figure"), Input("load", "value"), prevent_initial_call=True)(
    lambda load: patches[str(load)]
)
app.run(host="127.0.0.1", port=sys.argv[-1])
