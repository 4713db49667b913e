"""The most memory that one gunicorn worker takes for the longest and densest line allowed."""

import base64
import re
import sys
import tempfile
from importlib import import_module
from pathlib import Path

from tests.benchmarks.lines import made_up_line
from tests.benchmarks.measuring import Result
from tests.server import Server
from tests.support import ROOT

WHAT = "A worker's peak memory, 5,000 km of 500,000 rows"
SCREENS = ("resistance", "running", "compare", "haulage", "profile", "design")


def measure():
    if sys.platform != "linux":
        yield Result(WHAT, None, "it is read from /proc, so it needs Linux")
        return
    content = base64.b64encode(made_up_line(5000, spacing_m=10).encode()).decode()
    upload = [{"name": "long.csv", "data_url": f"data:text/csv;base64,{content}"}]
    steps = [("train", "ef58"), ("upload", upload), ("direction", "return"), ("driving", "percent")]
    command = [sys.executable, str(ROOT / "cli.py")]
    with (
        tempfile.TemporaryDirectory() as name,
        Server(command, Path(name), WEB_CONCURRENCY="1") as server,
    ):
        worker = re.search(r"worker with pid: (\d+)", server.log.read_text())[1]
        key, peaks_mb = None, []
        for control, value in steps:
            edits = [{"control": control, "value": value}]
            for parts in map(_parts, SCREENS):
                reply = server.post("/_study", {"study": key, "edits": edits, "parts": parts})
                assert not reply["problem"], reply["problem"]
                key, edits = reply["study"], []
            peaks_mb.append(peak_mb(worker))
        assert len(server.get(f"/_run.csv?study={key}").splitlines()) > 200_000
        detail = f"{peaks_mb[0]:.0f} MB before the upload; every screen, both ways, timed, exported"
        yield Result(WHAT, peak_mb(worker), detail, unit="MB", most=500)


def _parts(screen):
    return list(import_module(f"pages.{screen}").SCREEN.all_parts())


def peak_mb(process_id):
    status = Path(f"/proc/{process_id}/status").read_text()
    return int(re.search(r"VmHWM:\s+(\d+)", status)[1]) * 1024 / 1e6
