"""What 2,000 joint draws cost, in redraws of Compare."""

import sys
import tempfile
from dataclasses import replace
from importlib import import_module
from itertools import count
from pathlib import Path

from dash import html

import core
from core.services.service import Service, Wagon
from core.settings.costs import SERVICES_BASIS
from core.storage.store import Store
from core.study.costing import costs_of_all
from core.study.decision import Decision
from core.study.risk.analysis import RiskAnalysis
from tests.benchmarks.lines import made_up_line
from tests.benchmarks.measuring import Result, medians, on_one_core, seconds
from tests.pages.support import study_of
from tests.server import Server
from tests.support import ROOT, line_from

ROUNDS = 15


def measure():
    """A redraw is the reply to a new discount rate, for which no service is run again."""
    with (
        on_one_core(),
        tempfile.TemporaryDirectory() as name,
        Server([sys.executable, str(ROOT / "cli.py")], folder := Path(name)) as server,
    ):
        for options in (4, 12):
            study = mixed_study(options)
            yield _ratio(server, study, Store(folder / "store").save(study))


def _ratio(server, study, key):
    parts, rates = _parts_at_first(), (f"{4 + number / 100:.2f}" for number in count(1))
    decision = Decision(study.names, costs_of_all(study), study.baseline_index)

    def redraw():
        edit = {"control": "cost", "value": {"key": "discount_percent", "value": next(rates)}}
        reply = server.post("/_study", {"study": key, "edits": [edit], "parts": parts})
        assert reply["study"] != key
        assert reply["parts"].keys() == set(parts)

    def analysis(result):
        return seconds(lambda: result(RiskAnalysis(decision, study.uncertainty)))

    works = (
        lambda: seconds(redraw),
        lambda: analysis(lambda risk: risk.odds),
        lambda: analysis(RiskAnalysis.to_dict),
    )
    redraw_s, draws_s, all_s = medians(works, ROUNDS)
    detail = (
        f"{1000 * draws_s:.0f} ms, against {1000 * redraw_s:.0f} ms; "
        f"{all_s / redraw_s:.1f} redraws with the switching values"
    )
    what = f"2,000 draws, {len(study.ids)} options, in redraws of Compare"
    return Result(what, draws_s / redraw_s, detail, most=5)


def _parts_at_first():
    """Those of Compare that are not folded away."""
    import_module("app")  # a screen registers itself with it
    screen = import_module("pages.compare").SCREEN
    unfolded = [each for each in screen.layout if getattr(each, "className", "") != "fold"]
    return [part for part in screen.all_parts() if part in set(html.Div(unfolded))]


def mixed_study(options=4, length_km=50):
    """Three services, with growth, renewals, a fleet and both benefits, so every input is drawn."""
    diesel, unit = core.load_train("sd70ace"), core.load_train("flirt")
    wagon = Wagon(tare_t=24, payload_t=96, length_m=11)
    services = (
        Service(
            name="Ore", train=diesel.spec, locomotives=3, wagon=wagon, wagons=60,
            net_t_a_year=20e6, stops="none", turnround_min=240,
        ),
        Service(name="Goods", train=diesel.spec, load_t=1200, trains_a_day=4, stops="none"),
        Service(name="Regional", train=unit.spec, trains_a_day=18, passengers_a_year=1.5e6),
    )  # fmt: skip
    lines = [line_from(made_up_line(length_km, seed)) for seed in range(options)]
    basis = replace(SERVICES_BASIS, growth_percent=1, carbon_per_t=100)
    return replace(study_of(diesel, *lines), services=services, cost_basis=basis)
