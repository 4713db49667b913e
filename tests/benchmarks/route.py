"""Dragging a route: how soon its figures come, and how near its grades are to the best."""

import sys
import tempfile
from dataclasses import replace
from itertools import cycle
from pathlib import Path
from statistics import median

import numpy as np
from playwright.sync_api import sync_playwright

import core
from core.design.optimiser import optimise
from core.design.quick_line import quick_line
from core.line.point_edits import with_new_point
from core.settings.operation import Operation
from core.storage.store import Store
from core.study.costing import optimisation_problem
from core.study.example import example_study
from core.study.relaying import points_of, with_new_route, with_points
from core.study.study import Study
from tests.benchmarks.measuring import Result
from tests.benchmarks.paint import ROUNDS, Page, against_bare_page
from tests.browser.chromium import QUIET, chromium_path
from tests.server import Server
from tests.support import REFERENCE, ROOT

LOWLAND_KM = [(760, 4038), (755.5, 4043), (754, 4049), (749.5, 4054), (753, 4057), (760, 4062)]
PLATEAU_KM = [(748, 4058), (746, 4062), (749, 4064), (746, 4066)]
SHORT_KM = [(750, 4055), (752, 4056), (753.5, 4057.5)]

# Each clock stops in the first task after the frame that shows its change. The figures are looked
# at in every frame, so that this task comes before the page's own, which draws the profile.
MOVE_POINTER = """([clientX, clientY]) => new Promise((done) => {
    const summary = document.getElementById("map-summary"), before = summary.textContent;
    const plot = document.querySelector("#map-profile .js-plotly-plot");
    const started = performance.now();
    const stopNext = (stop) => setTimeout(() => stop(performance.now() - started));
    const watch = (stop) => requestAnimationFrame(() =>
        summary.textContent === before ? watch(stop) : stopNext(stop));
    const profile = new Promise((stop) =>
        plot.once("plotly_afterplot", () => requestAnimationFrame(() => stopNext(stop))));
    Promise.all([new Promise(watch), profile]).then(done);
    const move = new PointerEvent("pointermove", { bubbles: true, buttons: 1, clientX, clientY });
    document.getElementById("map-board").dispatchEvent(move);
})"""


class _DraggedPage(Page):
    """Holds a point of the route, and moves it to a new place at each change."""

    def __init__(self, browser, address):
        super().__init__(browser, address, "map-profile")
        corners = self.page.locator(".sketch .corner")
        box = corners.nth(corners.count() // 2).bounding_box()
        self.x, self.y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.profiles_ms = []
        self.moves = cycle(range(4, 40))
        self.page.mouse.move(self.x, self.y)
        self.page.mouse.down()

    def change(self):
        place = [self.x + next(self.moves), self.y]
        taken_ms, profile_ms = self.page.evaluate(MOVE_POINTER, place)
        self.profiles_ms.append(profile_ms)
        self.page.wait_for_timeout(400)
        return taken_ms


def measure_drag():
    if chromium_path() is None:
        yield Result("Drag to figures", None, "no Chromium is installed")
        return
    example = example_study("jacksboro")
    with (
        tempfile.TemporaryDirectory() as name,
        Server([sys.executable, str(ROOT / "cli.py")], folder := Path(name)) as server,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=QUIET)
        for option in example.alternatives:
            key = Store(folder / "store").save(replace(example, shown_id=option.id))
            page = _DraggedPage(browser, f"{server.url}/map?study={key}")
            ours_ms, bare_ms = against_bare_page(browser, page, folder)
            what = f"Drag to figures, {option.name}, {option.line.length_m / 1000:.0f} km"
            detail = f"{ours_ms:.0f} ms, against {bare_ms:.0f} ms on a bare page"
            yield Result(what, ours_ms / bare_ms, detail, most=3)
            profile_ms = median(page.profiles_ms[-ROUNDS:])
            yield Result("  and to its profile", profile_ms / bare_ms, f"{profile_ms:.0f} ms")


def measure_grades():
    for name, study in _cases().items():
        problem = optimisation_problem(study)
        problem = replace(problem, line=quick_line(problem))
        quick, best = problem.cost_of(problem.line), optimise(problem).best.appraisal
        detail = f"{quick.construction_cost / best.construction_cost:.3f} × to build"
        ratio = 100 * (quick.total_cost / best.total_cost - 1)
        yield Result(f"Quick grades over Design's, {name}", ratio, detail, "%", most=5)


def _cases():
    valley = example_study("jacksboro")
    lowland = _with_route(valley, LOWLAND_KM)
    steep = _with_rules(lowland, grade_permille=25)
    heavy = replace(valley.cost_basis, outbound_t=3e7, return_t=3e7)
    return {
        "valley": valley,
        "tunnel": replace(valley, shown_id=1),
        "short grades": _with_rules(valley, grade_permille=40, least_grade_m=200),
        "lowland": lowland,
        "30 Mt a year": replace(steep, cost_basis=heavy),
        "steam": replace(steep, single_train=core.load_train("d51")),
        "high speed": _with_rules(lowland, vertical_radius_m=25_000, least_grade_m=1000),
        "plateau": _with_rules(_with_route(valley, PLATEAU_KM), grade_permille=30),
        "4 km": _with_route(valley, SHORT_KM),
        **_albula(),
    }


def _albula():
    """A real mountain line that is almost too steep for its ruling grade, if its files are here."""
    folder = REFERENCE / "terrain"
    if not folder.is_dir():
        return {}
    line = core.read_alignment(folder / "rhb_albula.geojson", terrain=folder / "N46E009.hgt")
    study = Study("Albula", (), core.load_train("c62", 100), Operation()).with_line(line)
    return {"Albula": _with_rules(study, grade_permille=35)}


def _with_rules(study, **rules):
    return replace(study, own_rules=tuple(sorted(rules.items())))


def _with_route(study, places_km):
    start, end, *others = map(tuple, 1000 * np.array(places_km, dtype=float))
    study = with_new_route(study, start, end)
    points = points_of(study.shown.line)
    for place in others:
        points = with_new_point(points, points.count, place, None)
    return with_points(study, points)
