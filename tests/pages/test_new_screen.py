"""A screen is one folder, and the debug server picks up a change to it."""

import json
import sys
import time
from contextlib import suppress

import pytest

from tests.server import Server
from tests.support import ROOT

# Runs the command with one more place to look for the folders of `pages`.
LAUNCHER = f"""
import sys
from pathlib import Path

sys.path.insert(0, {str(ROOT)!r})
import cli, pages

pages.__path__.append(str(Path(__file__).parent / "more"))
cli.main()
"""
SCREEN = """
from dash import html

from pages.charts.plot import Axis, Plot
from pages.runtime.blocks import Picture, ReportSection, Text
from pages.runtime.chart import Chart
from pages.runtime.edit import Edit, EditResult
from pages.runtime.part import Props
from pages.runtime.screen import Screen
from pages.widgets import subjects
from pages.widgets.chart_card import chart_card


def greeting(context):
    return Props(children=f"Welcome to {context.study.name}")


def shout(study, value: int):
    return EditResult(study.with_name("Depot" + "!" * value), ["The study is renamed."])


def draw(context):
    motion, units = context.run.motion, context.units
    plot = Plot(Axis("Distance", units.distance, (0, motion.at_m[-1])), context.style.palette)
    speed = plot.add_y_axis(Axis("Speed", units.speed, (0, motion.speed_ms.max())))
    speed.curve(motion.at_m, motion.speed_ms, context.style.palette.speed, series="Speed")
    return plot.figure()


def section(context):
    yield Text(f"{context.study.shown.name} has one depot.")
    yield Picture(CHART.id, context)


CHART = Chart(
    "depot-chart",
    "The run to the depot",
    draw,
    subjects.one_run,
    caption="From end to end.",
)
SCREEN = Screen(
    path="/depots",
    name="Depots",
    step="Train",
    order=90,
    layout=[html.P(id="greeting"), chart_card(CHART)],
    parts={"greeting": greeting},
    charts=[CHART],
    edits=[Edit("shout", shout)],
    report=[ReportSection("{line}: depots", "Depots", section, scope="line", order=35)],
)
"""


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("new-screen")
    (folder / "more" / "depots").mkdir(parents=True)
    (folder / "more" / "depots" / "__init__.py").write_text(SCREEN)
    (folder / "launcher.py").write_text(LAUNCHER)
    debug_server = Server([sys.executable, str(folder / "launcher.py")], folder)
    debug_server.command.append("--debug")
    with debug_server:
        yield debug_server


@pytest.mark.slow
def test_a_new_folder_gives_a_link_a_part_a_chart_an_edit_and_a_report_section(server):
    layout = server.get("/_dash-layout")
    assert layout.index("to-haulage") < layout.index("to-depots") < layout.index("to-compare")

    parts = ["greeting", "depot-chart", "depot-chart-caption"]
    reply = server.post("/_study", {"edits": [{"control": "shout", "value": 2}], "parts": parts})
    assert (reply["problem"], reply["message"]) == ("", "The study is renamed.")
    assert reply["parts"]["greeting"] == {"props": {"children": "Welcome to Depot!!"}}
    assert reply["parts"]["depot-chart-caption"] == {"props": {"children": "From end to end."}}
    assert reply["parts"]["depot-chart"]["props"]["figure"]["data"]

    key = reply["study"]
    assert "Speed" in server.get(f"/_chart/depot-chart.csv?study={key}")
    report = server.get(f"/_report.html?study={key}")
    assert report.count("has one depot.") == report.count("<h4>The run to the depot</h4>") == 2
    assert report.index(": haulage</a>") < report.index(": depots</a>")


@pytest.mark.slow
def test_the_debug_server_restarts_with_a_changed_file_and_tells_the_page_to_reload(server):
    before = json.loads(server.get("/_reload-hash"))
    source = server.folder / "more" / "depots" / "__init__.py"
    source.write_text(
        SCREEN + 'SCREEN.parts["changed"] = lambda context: Props(children="Changed")'
    )
    deadline = time.monotonic() + 120
    reply = None
    while reply is None and time.monotonic() < deadline:
        time.sleep(0.2)
        with suppress(OSError):  # until the restart, the part is refused as unknown
            reply = server.post("/_screen", {"parts": ["changed"]})
    assert reply["parts"] == {"changed": {"props": {"children": "Changed"}}}
    after = json.loads(server.get("/_reload-hash"))
    assert after["reloadHash"] != before["reloadHash"]
    assert after["hard"]
