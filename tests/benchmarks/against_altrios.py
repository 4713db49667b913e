"""`core.run` against ALTRIOS's `walk_timed_path`, each on Minneapolis-Superior with its history."""

import csv
import json
import subprocess
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path

import core
from tests.benchmarks.measuring import Result, medians, on_one_core, seconds
from tests.support import REFERENCE

WHAT = "Quicker than ALTRIOS 1.1.0 per km"


def measure(altrios_python):
    if not (REFERENCE / "running/altrios").is_dir():
        yield Result(WHAT, None, "set GRADELINE_REFERENCE to the folder of other programs' files")
        return
    line = _minneapolis_superior()
    train = core.load_train(REFERENCE / "running/trainruns/trains/freight.yaml")
    whole = core.run(line, train)
    assert whole.stalled_at_m is None

    def ours(then):
        def once():
            # A new copy has none of the grades and curves that a line works out and keeps.
            fresh = replace(line, profile=replace(line.profile), plan=replace(line.plan))
            return seconds(lambda: then(core.run(fresh, train)))

        return medians([once], 10)[0]

    command = [altrios_python, Path(__file__).with_name("altrios_worker.py")]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with on_one_core(), subprocess.Popen(command, **pipes) as altrios:

        def walk():
            print(file=altrios.stdin, flush=True)
            return json.loads(altrios.stdout.readline())

        route = walk()
        ways = {"core.run": lambda run: run.forces, "with history()": lambda run: run.history()}
        measures = [lambda: walk()["seconds"], *(partial(ours, then) for then in ways.values())]
        theirs_s, *ours_s = medians(measures, 21)

    for name, taken_s in zip(ways, ours_s, strict=True):
        ratio = (theirs_s / route["km"]) / (taken_s / (line.length_m / 1000))
        detail = (
            f"{1000 * taken_s:.2f} ms for {len(whole.history()):,} points, against "
            f"{1000 * theirs_s:.1f} ms for {route['points']:,}"
        )
        yield Result(f"{WHAT}, {name}", ratio, detail, least=20)


def _minneapolis_superior():
    source = REFERENCE / "running/altrios"
    with (source / "minneapolis_superior_limits.csv").open() as file:
        rows = [f"{row['from_m']},{row['limit_kmh']}" for row in csv.DictReader(file)]
    with tempfile.TemporaryDirectory() as folder:
        limits = Path(folder) / "limits.csv"
        limits.write_text("\n".join(["chainage_m,speed_limit_kmh", *rows]))
        return core.read_alignment(source / "minneapolis_superior_profile.csv", limits)
