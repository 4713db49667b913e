"""The correction for momentum and coasting, which comes after the diagram."""

import base64
import json

import numpy as np
import pytest

import app
import core
from core.display.units import UNIT_SYSTEMS
from pages.charts.palette import LIGHT
from pages.charts.stacked import ChartStyle
from pages.resistance import SCREEN
from pages.resistance.diagram_chart import resistance_chart
from tests.pages.tab import Tab
from tests.support import line_from


def rolling(sections):
    rows = [f"{500 * i},{10 * (-1) ** i}" for i in range(sections)]
    end = f"{500 * sections},0\n{500 * sections + 8000},"
    return "chainage_m,grade_permille\n" + "\n".join([*rows, end])


def drawn(key, draft):
    body = {"study": key, "parts": list(SCREEN.all_parts()), "draft": draft}
    reply = app.server.test_client().post("/_screen", json=body).json
    assert reply["problem"] == ""
    return reply


def test_a_draft_makes_no_timed_run_and_names_every_part_that_has_more(monkeypatch):
    tab = Tab()
    tab.send("direction", "return")
    with monkeypatch.context() as patch:
        patch.delattr("core.diagram.equivalent.find_correction")
        draft = drawn(tab.key, True)
    full = drawn(tab.key, False)
    changed = {part for part, content in full["parts"].items() if content != draft["parts"][part]}
    assert {"resistance-summary", "resistance-diagram", "resistance-detail"} <= changed
    assert changed <= set(draft["drafts"])
    assert full["drafts"] == []
    assert "Won back by momentum, " in json.dumps(full)
    assert "Won back by momentum, " not in json.dumps(draft)


def shaded_area(figure, meta):
    """By the shoelace formula, in km times N/kN."""
    (trace,) = (each for each in figure["data"] if each.get("meta") == meta)
    x, y = (np.frombuffer(base64.b64decode(trace[a]["bdata"]), trace[a]["dtype"]) for a in "xy")
    rings = np.split(np.column_stack((x, y)), np.flatnonzero(np.isnan(x)))
    rings = [ring[~np.isnan(ring[:, 0])].T for ring in rings]
    return sum(abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2 for x, y in rings)


@pytest.mark.parametrize("sections", [10, 420], ids=["exact", "averaged"])
def test_the_shading_is_true_to_the_figure_and_moves_nothing(sections, c62):
    diagram = core.equivalent(line_from(rolling(sections)), c62).outbound
    style = ChartStyle(UNIT_SYSTEMS["si"], LIGHT)
    full, draft = resistance_chart(diagram, style), resistance_chart(diagram, style, is_draft=True)
    for cause in ("momentum", "coasting"):
        work = getattr(diagram.correction, cause)
        assert work > 1000
        assert 1000 * shaded_area(full, f"won back by {cause}") == pytest.approx(work, rel=1e-4)

    def legend(figure):
        return [trace["name"] for trace in figure["data"] if trace.get("showlegend")]

    assert "Won back" in legend(draft)
    assert (legend(draft), draft["layout"]) == (legend(full), full["layout"])
