"""Gradeline without what Windows lacks, and without anywhere of its own to write."""

import os
import subprocess
import sys

import pytest

from tests.core.storage.support import soon
from tests.pages.support import upload
from tests.server import Server
from tests.support import ROOT

GRADELINE = [sys.executable, str(ROOT / "cli.py")]
# Python runs a module of this name as it starts, so it holds for jobs and workers too.
WITHOUT_POSIX = """
import os, sys
for module in ("fcntl", "resource", "pwd", "grp", "termios", "gunicorn"):
    sys.modules[module] = None
for function in ("fork", "nice", "setsid", "killpg", "link", "chown"):
    vars(os).pop(function, None)
"""
HILL = b"chainage_m,ground_m\n0,0\n1500,45\n3000,5"


@pytest.fixture
def without_posix(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(WITHOUT_POSIX)
    return {"PYTHONPATH": str(tmp_path)}


@pytest.mark.slow
def test_it_serves_searches_and_reports_without_the_posix_modules(tmp_path, without_posix):
    with Server(GRADELINE, tmp_path, **without_posix) as server:
        control, files = upload(hill=HILL)
        key = server.post("/_study", {"edits": [{"control": control, "value": files}]})["study"]

        def job(action):
            return server.post("/_job", {"study": key, "action": action})["state"]

        assert [job("start"), job("cancel"), job("start")] == ["running", "idle", "running"]
        assert "hill" in server.get(f"/_report.html?study={key}")
        soon(lambda: job("status"), "done")

        again = subprocess.run(
            server.command, env=server.environment, capture_output=True, text=True, check=False
        )
        assert (again.returncode, "Give another --host or --port" in again.stderr) == (2, True)
    assert "(waitress)" in server.log.read_text()
    assert "Traceback" not in server.log.read_text()


@pytest.mark.slow
@pytest.mark.parametrize("has_data_folder", [True, False])
def test_it_starts_where_numba_can_write_to_none_of_its_folders(tmp_path, has_data_folder):
    (blocked := tmp_path / "a file").touch()  # no folder can be made in it, even by root
    environment = os.environ | {
        "NUMBA_CACHE_LOCATOR_CLASSES": "UserProvidedCacheLocator",
        "NUMBA_CACHE_DIR": str(blocked / "cache"),
        "GRADELINE_DATA_DIR": str(tmp_path if has_data_folder else blocked / "data"),
    }
    line = ROOT / "data/examples/metro-sags.csv"
    command = [*GRADELINE, "run", line, "--train", "d51", "--load", "50"]
    ended = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    assert (ended.returncode, ended.stderr) == (0, "")
    assert "D51" in ended.stdout
    assert (tmp_path / "cache").is_dir() == has_data_folder
