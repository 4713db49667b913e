"""How long the command takes on a tiny line, against importing pandas."""

import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from tests.benchmarks.measuring import Result, medians, on_one_core, seconds
from tests.support import ROOT

FOUR_ROWS = "chainage_m,elevation_m\n0,0\n1000,5\n2000,15\n3000,12\n"


def measure():
    with tempfile.TemporaryDirectory() as folder, on_one_core():
        line = Path(folder) / "line.csv"
        line.write_text(FOUR_ROWS)
        targets = {
            "--help": (["--help"], 0.6),
            "profile": (["profile", line], 1.5),
            "run": (["run", line, "--train", "d51"], 2.2),
        }
        commands = [["-c", "import pandas"]]
        commands += [[ROOT / "cli.py", *arguments] for arguments, _ in targets.values()]
        pandas_s, *times_s = medians([partial(_time_s, each) for each in commands], 15)
    for (name, (_, most)), time_s in zip(targets.items(), times_s, strict=True):
        detail = f"{1000 * time_s:.0f} ms, against {1000 * pandas_s:.0f} ms"
        yield Result(
            f"gradeline {name}, against importing pandas", time_s / pandas_s, detail, most=most
        )


def _time_s(arguments):
    # pip compiles pandas when it is installed, so our modules may keep their bytecode too.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    run = partial(subprocess.run, check=True, capture_output=True, env=environment)
    return seconds(partial(run, [sys.executable, *arguments]))
