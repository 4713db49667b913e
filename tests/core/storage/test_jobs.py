"""Jobs with real processes. Each `Jobs` stands for another worker of the server."""

import os
import subprocess
import sys

import pytest

from core.storage import jobs
from core.storage.jobs import Jobs, JobStatus
from core.storage.store import StoreError
from tests.core.storage.support import soon
from tests.support import ROOT

SLEEPER = ["-c", "import os, time; print(0.25, flush=True); time.sleep(60)"]


def test_jobs_are_bounded_and_any_worker_can_watch_or_cancel_one(tmp_path):
    started = [Jobs(tmp_path).start(name, SLEEPER).state for name in "aabc"]
    assert started == ["running", "running", "running", "waiting"]
    soon(lambda: Jobs(tmp_path).status("a"), JobStatus("running", 0.25))
    assert Jobs(tmp_path).cancel("a").state == "idle"
    soon(lambda: Jobs(tmp_path).start("c", SLEEPER).state, "running")
    assert [Jobs(tmp_path).cancel(name).state for name in "bc"] == ["idle", "idle"]


def test_a_crash_frees_its_place_and_may_be_tried_again(tmp_path, monkeypatch):
    monkeypatch.setenv("GRADELINE_JOBS", "1")
    board = Jobs(tmp_path)
    board.start("a", ["-c", "import os; os.kill(os.getpid(), 9)"])
    soon(lambda: board.status("a").state, "failed")
    board.start("a", ["-c", f"open({str(board.result_path('a'))!r}, 'w')"])
    soon(lambda: board.status("a").state, "done")


def test_a_job_can_be_started_again_as_soon_as_it_is_cancelled(tmp_path):
    board = Jobs(tmp_path)
    board.start("a", SLEEPER)
    board.cancel("a")
    assert board.start("a", ["-c", SLEEPER[1].replace("0.25", "0.75")]).state == "running"
    soon(lambda: board.status("a"), JobStatus("running", 0.75))
    board.cancel("a")


def test_a_folder_that_cannot_be_written_still_tells_the_status(tmp_path):
    (tmp_path / "turn.lock").mkdir()  # no lock can be taken, even by root
    board = Jobs(tmp_path)
    board.result_path("a").touch()
    (tmp_path / "b.1.job").touch()
    assert [board.status(name).state for name in "abc"] == ["done", "failed", "idle"]
    with pytest.raises(StoreError, match="cannot be used"):
        board.start("c", SLEEPER)


def test_a_job_that_takes_too_long_is_stopped(tmp_path, monkeypatch):
    monkeypatch.setattr(jobs, "MAX_SECONDS", 0.2)
    Jobs(tmp_path).start("a", SLEEPER)
    soon(lambda: Jobs(tmp_path).status("a").state, "too long")


def test_only_the_latest_results_are_kept(tmp_path, monkeypatch):
    monkeypatch.setattr(jobs, "MAX_RESULTS", 2)
    board = Jobs(tmp_path)
    for age, name in enumerate("cba"):
        board.result_path(name).touch()
        os.utime(board.result_path(name), (100 - age, 100 - age))
    board.start("d", ["-c", ""])
    assert [board.status(name).state for name in "abc"] == ["idle", "done", "done"]


@pytest.mark.slow
def test_a_job_ends_with_its_server(tmp_path):
    work = "import time, core.storage.jobs as j; j.run_as_job(None, lambda _: time.sleep(600))"
    job = subprocess.Popen(
        [sys.executable, "-c", work], stdin=subprocess.PIPE, stderr=subprocess.PIPE, cwd=ROOT
    )
    assert job.communicate(timeout=60) == (None, b"")
    assert job.returncode == 1


def test_any_worker_reads_the_latest_result_so_far_even_after_a_cancellation(tmp_path):
    def latest():
        return Jobs(tmp_path).read_latest("a", lambda path, _: path.read_bytes())

    board = Jobs(tmp_path)
    board.start("a", SLEEPER)
    assert latest() is None
    for number in range(1, 12):
        jobs.JobReporter(board.result_path("a")).publish(b"%d" % number)
    soon(lambda: Jobs(tmp_path).status("a"), JobStatus("running", 0.25, revision=11))
    assert len(list(tmp_path.glob("*.step"))) == 2
    board.cancel("a")
    board.start("b", ["-c", ""])
    assert latest() == b"11"
    soon(lambda: board.start("a", SLEEPER).state, "running")
    assert latest() is None
    board.cancel("a")
