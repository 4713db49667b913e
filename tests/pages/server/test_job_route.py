"""The route /_job, for each kind of search."""

import pytest

from app import app
from core.storage.jobs import Jobs
from core.study.locating import without_places
from pages.server.state import store
from tests.core.study.support import asked


def ask(study, action, **kind):
    body = {"study": store().save(study), "action": action, **kind}
    return app.server.test_client().post("/_job", json=body)


def test_each_kind_has_a_job_of_its_own(data_dir, monkeypatch):
    start = Jobs.start
    sleeper = ["-c", "import time; time.sleep(60)"]
    monkeypatch.setattr(Jobs, "start", lambda jobs, name, _: start(jobs, name, sleeper))
    running = {"state": "running", "share": 0, "revision": 0}
    assert ask(asked(), "start", kind="find").json == running
    assert ask(asked().with_name("Renamed"), "status", kind="find").json == running
    assert ask(asked(), "status", kind="improve").json["state"] == "idle"
    assert ask(asked(), "status").json["state"] == "idle"
    assert ask(asked(), "cancel", kind="find").json["state"] == "idle"


@pytest.mark.parametrize("kind", ["find", "improve", "dig"])
def test_a_search_that_cannot_be_made_is_not_started(data_dir, kind):
    assert ask(without_places(asked()), "start", kind=kind).status_code == 400
