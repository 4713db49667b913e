from dataclasses import replace

import core
from core.study.example import example_study
from pages.server.state import store
from tests.pages.support import post
from tests.support import line_from


def with_stations(*names):
    rows = [f"{1000 * (i + 1)},0,{name}" for i, name in enumerate(names)]
    return line_from("\n".join(["chainage_m,grade_permille,station", "0,0,", *rows, "9000,,"]))


def test_the_dwell_at_every_stop_is_that_of_the_line_in_view():
    study = example_study().with_line(with_stations("Own", "Both"))
    study = study.with_operation(dwell_s=(("Own", 77.0),)).with_line(with_stations("Both", "Here"))
    reply = post([("dwell", {"station": None, "seconds": 20})], store().save(study)).json
    assert dict(store().open(reply["study"]).operation.dwell_s) == {
        "Own": 77,
        "Both": 20,
        "Here": 20,
    }
    assert f"same name on {study.alternatives[-2].name} take this dwell too" in reply["message"]


def test_a_time_that_is_given_during_a_stall_can_be_kept_with_the_suggested_load():
    reply = post([("load", 2000), ("driving", "timed")]).json
    study = store().open(reply["study"])
    stalled = study.run()
    train = replace(study.train, load_t=stalled.remedy.load_t)
    run = core.run(study.shown.line, train, running_time_s=study.operation.driving.amount)
    assert (stalled.stalled_at_m is not None, run.stalled_at_m, run.is_on_time) == (
        True,
        None,
        True,
    )
    assert "This train stalls" in reply["message"]


def test_the_sweep_says_so_when_its_runs_are_not_the_study_s():
    def caption(*edits):
        return str(post(edits, parts=["sweep-chart-caption"]).json)

    assert "These runs are flat out" not in caption(("standard-speed", 60))
    assert "These runs are flat out" in caption(("stretch-low", 10))
    assert "These runs are flat out" in caption(("driving", "percent"))


def test_a_field_of_a_pair_is_refused_in_one_short_sentence():
    reply = post([("entry-speed", "12,5"), ("entry-speed", "-1"), ("cant", "999")]).json
    assert reply["field_errors"] == {
        "entry-speed": "Enter a speed from 0 to 600 km/h.",
        "cant": "Enter a cant from 0 to 400 mm.",
    }
