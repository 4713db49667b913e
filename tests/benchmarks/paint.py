"""From a new load in the field to the painted chart, against a bare Dash page."""

import json
import sys
import tempfile
from itertools import cycle
from pathlib import Path

from playwright.sync_api import sync_playwright

import core
from core.settings.operation import Driving, Operation
from core.storage.store import Store
from core.study.alternative import Alternative
from core.study.study import Study
from tests.benchmarks.lines import made_up_line
from tests.benchmarks.measuring import Result, medians
from tests.browser.chromium import QUIET, chromium_path
from tests.server import Server
from tests.support import ROOT, line_from

LOADS_T = (300, 340, 380, 420)
ROUNDS = 16
SCREENS = {
    "/": "resistance-diagram",
    "/running": "running-chart",
    "/compare": "overlay-chart",
    "/haulage": "haulage-chart",
}
CASES = [
    *((path, [100], Driving(), 1.5) for path in SCREENS),
    *((path, [750] * 4, Driving(), 3) for path in SCREENS),
    ("/running", [100], Driving("percent", 5), 1.5),
    ("/running", [750] * 4, Driving("percent", 5), 3),
    ("/compare", [750] * 4, Driving("percent", 5), 3),
    ("/haulage", [100], Driving(), 1.5, "c56"),  # its rating is about 300 t, so it needs helpers
    ("/haulage", [750] * 4, Driving(), 3, "c56"),
]

# The clock stops in the first task after the frame that shows the new plot.
CHANGE_LOAD = """([chart, load]) => new Promise((done) => {
    const field = document.querySelector("input#load, #load input");
    const plot = document.querySelector(`#${chart} .js-plotly-plot`);
    const started = performance.now();
    plot.once("plotly_afterplot", () =>
        requestAnimationFrame(() => setTimeout(() => done(performance.now() - started))));
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(field, load);
    field.dispatchEvent(new InputEvent("input", { bubbles: true, inputType: "insertText" }));
})"""
FIGURE = """(chart) => {
    const plot = document.querySelector(`#${chart} .js-plotly-plot`);
    return JSON.stringify({ data: plot.data, layout: plot.layout }, (key, value) =>
        key.startsWith("_") ? undefined : value);
}"""


def measure():
    if chromium_path() is None:
        yield Result("Load to painted chart", None, "no Chromium is installed")
        return
    with (
        tempfile.TemporaryDirectory() as name,
        Server([sys.executable, str(ROOT / "cli.py")], folder := Path(name)) as server,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=QUIET)
        for path, lengths_km, driving, most, *weak in CASES:
            key = Store(folder / "store").save(_study(lengths_km, driving, *weak))
            ours_ms, bare_ms = _compare(
                browser, f"{server.url}{path}?study={key}", SCREENS[path], folder
            )
            allowance = f", {driving.amount:g} % allowance" if driving.amount else ""
            what = f"Load to paint on {path}, {len(lengths_km)} × {lengths_km[0]} km{allowance}"
            what += ", helped" * bool(weak)
            detail = f"{ours_ms:.0f} ms, against {bare_ms:.0f} ms on a bare page"
            yield Result(what, ours_ms / bare_ms, detail, most=most)


def _study(lengths_km, driving, train_id="ef58"):
    lines = (line_from(made_up_line(km, seed)) for seed, km in enumerate(lengths_km))
    alternatives = tuple(Alternative(i, f"Line {i}", line) for i, line in enumerate(lines))
    return Study(
        "Benchmark", alternatives, core.load_train(train_id, 260), Operation(driving=driving)
    )


def _compare(browser, address, chart, folder):
    return against_bare_page(browser, Page(browser, address, chart), folder)


def against_bare_page(browser, ours, folder):
    """The median times that our page and a bare one take to show the same changes to a chart."""
    chart, figures = ours.chart, {}
    for load_t in LOADS_T:
        ours.change()
        figures[load_t] = json.loads(ours.page.evaluate(FIGURE, chart))
    box = ours.page.locator(f"#{chart}").bounding_box()
    size = {"width": box["width"], "height": box["height"]}
    (folder / "figures.json").write_text(json.dumps({"by_load": figures, "size": size}))

    with Server([sys.executable, str(Path(__file__).with_name("bare_page.py"))], folder) as server:
        bare = Page(browser, server.url, "chart")
        next(bare.loads)  # it opens with the first
        taken_ms = medians([ours.change, bare.change], ROUNDS)
    for each in (ours, bare):
        each.page.context.close()
    return taken_ms


class Page:
    def __init__(self, browser, address, chart):
        self.chart, self.loads = chart, cycle(LOADS_T)
        self.page = browser.new_context(viewport={"width": 1366, "height": 768}).new_page()
        self.page.goto(address)
        self.page.wait_for_selector(f"#{chart} .trace")
        self.settle()

    def change(self):
        taken_ms = self.page.evaluate(CHANGE_LOAD, [self.chart, next(self.loads)])
        self.settle()
        return taken_ms

    def settle(self):
        """Until the late parts and those out of view are drawn, lest they slow the other page."""
        self.page.wait_for_timeout(150)
        self.page.wait_for_function("!document.querySelector('[aria-busy=true]')")
        self.page.wait_for_timeout(250)
