"""Lines and trains for tests."""

import os
import zipfile
from dataclasses import replace
from io import BytesIO
from pathlib import Path

import numpy as np
from hypothesis import strategies as st

from core.io.files.source import SourceFile
from core.io.formats.choices import choices_from
from core.io.formats.read import read_line
from core.train.spec import TrainSpec
from core.train.train import Train

ROOT = Path(__file__).parent.parent
REFERENCE = Path(os.environ.get("GRADELINE_REFERENCE", ROOT.parent / "shared" / "reference"))
G = 9.80665

# The worked example for Kuwahara's method: one 10 km leg with four grades and two curves.
WORKED_EXAMPLE = """chainage_m,grade_permille,radius_m
0,0,0
2000,10,
2500,,400
3000,,0
5000,0,
6000,-2,
8000,-12,
8500,,500
9000,,0
10000,,
"""


def file_of(content, name="line.csv"):
    return SourceFile.from_bytes(name, content.encode() if isinstance(content, str) else content)


def zipped(files):
    content = BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, each in files.items():
            archive.writestr(name, each)
    return content.getvalue()


def line_from(content, name="line.csv", alignment=None, **flags):
    """`content` may be a dict of several files by name. Flags are written with underscores."""
    contents = content if isinstance(content, dict) else {name: content}
    choices = choices_from({flag.replace("_", "-"): value for flag, value in flags.items()})
    return read_line([file_of(each, own) for own, each in contents.items()], alignment, choices)


def speed_at(run, at_m):
    """In m/s. Between two points of a run, v² is a straight line."""
    return np.sqrt(np.interp(at_m, run.motion.at_m, run.motion.speed_ms**2))


def even_line(length_m, grade_permille=0):
    return line_from(f"chainage_m,grade_permille\n0,{grade_permille}\n{length_m},")


def plain_train(
    effort_kn=50.0,
    *,
    mass_t=100.0,
    length_m=0.0,
    top_kmh=72.0,
    braking_ms2=0.5,
    a=0.0,
    c=0.0,
    rotating=1.0,
    effort=None,
    brake_kn=None,
    consumption=None,
    **more,
):
    """A train simple enough for closed forms. Resistance is a + cV² in kgf/t; half is load."""
    resistance = {"formula": "per-tonne", "a": a, "c": c}
    at_ten_kmh = a + 100 * c
    spec = {
        "format": 1,
        "id": "plain",
        "name": "Plain",
        "kind": "test",
        "engine": {
            "mass_t": mass_t / 2,
            "length_m": length_m,
            "max_speed_kmh": top_kmh,
            "effort": effort or {"all": {"formula": "table", "kmh_kn": [[0, effort_kn]]}},
            "powering_resistance": resistance,
            "starting_kgf_per_t": at_ten_kmh,
            "consumption": consumption,
        },
        "load": {
            "name": "wagons",
            "standard_t": mass_t / 2,
            "length_m_per_t": 0,
            "resistance": resistance,
            "starting_kgf_per_t": at_ten_kmh,
        },
        "braking_kmh_per_s": braking_ms2 * 3.6,
        "rotating_mass_factor": rotating,
        "curve_resistance": {"formula": "inverse-radius", "k": 600},
        "tunnel_kgf_per_t": 2,
        **more,
    }
    if brake_kn:
        force = {"all": {"formula": "table", "kmh_kn": [[0, brake_kn]]}}
        spec["engine"]["brakes"] = {"forces": {"only": force}}
    return Train(TrainSpec.model_validate(spec), mass_t / 2)


def random_sections(steepest=25):
    """Each is a length, a grade, a radius, a limit, whether it starts at a station, a tunnel."""
    section = st.tuples(
        st.integers(1, 4000) | st.sampled_from([0, 1, 6, 50]),
        st.integers(-steepest, steepest),
        st.sampled_from([0, 0, 200, -600]),
        st.sampled_from(["", 5, 40, 80, 160]),
        st.booleans(),
        st.sampled_from(["no", "no", "yes"]),
    )
    return st.lists(section, min_size=1, max_size=12)


def line_of(sections):
    rows, at_m = ["chainage_m,grade_permille,radius_m,speed_limit_kmh,station,tunnel"], 0
    for length_m, grade, radius, limit, station, tunnel in sections:
        rows.append(f"{at_m},{grade},{radius},{limit},{f'S{at_m}' if station else ''},{tunnel}")
        at_m += length_m
    return line_from("\n".join([*rows, f"{at_m},0,0,,,no", f"{at_m + 10},,,,,"]))


def random_lines(steepest=25):
    return random_sections(steepest).map(line_of)


def trunk_line():
    """750 km with a new grade every 500 m and a station every 15 km."""
    rows = ["chainage_m,grade_permille,radius_m,station"]
    for i in range(1501):
        grade = 24 if i == 701 else (i * 7) % 19 - 9
        rows.append(
            f"{500 * i},{grade},{600 if i % 4 == 1 else 0},{f'S{i}' if i % 30 == 0 else ''}"
        )
    return line_from("\n".join(rows))


# 4 km with something in every column. Its chainage jumps by 200 m at 2,000 m from the start.
RICH = """\
chainage_m,elevation_m,vertical_curve_m,radius_m,transition_m,speed_limit_kmh,station,dwell_s,\
tunnel,jgr_turnout,ground_m,chainage_ahead_m,bridge
7000,100,,0,,80,Low,0,no,,99,,yes
7550,,,600,100,,,,,,,,no
7800,,,400,60,45,,,,10s,,,
8000,110,200,,,,,,,,115,,
8000,,,,,,,,,,117,,
8200,,,0,80,none,,,yes,,,,
8700,,,,,,Mid,45,no,,,,yes
9000,,,,,,,,,,104,9200,
10200,90,400,,,,,,,,,,no
11200,98,,0,,,Top,0,,,97,,
"""


def assert_same_line(one, other):
    def numbers(line):
        held = (line.speed_limit_ms, line.tunnel, line.bridge)
        steps = [array for each in held for array in (each.edges_m, each.values)]
        ground = line.ground.at(np.linspace(0.1, line.length_m, 97)) if line.ground else []
        return [
            *(*line.profile.columns, *steps, ground, np.ravel(line.breaks)),
            *(line.plan.edges_m, 1e3 / line.plan.from_radius_m, 1e3 / line.plan.to_radius_m),
            [line.start_chainage_m, *(each.at_m for each in (*line.stations, *line.turnouts))],
        ]

    for own, theirs in zip(numbers(one), numbers(other), strict=True):
        np.testing.assert_allclose(own, theirs, atol=1e-5)
    for line_part in ("stations", "turnouts"):
        own, theirs = (
            [replace(e, at_m=0) for e in getattr(line, line_part)] for line in (one, other)
        )
        assert own == theirs
