"""The public results' repr and frames, and what a run loads."""

import subprocess
import sys

import numpy as np
import pytest

import core
from core.running.coasting import drive_changes, empty_log
from core.running.motion import MAX_BLAS_SIZE, dot_product, drive_grid
from tests.support import ROOT, even_line, line_from, plain_train

# At 0.5 m/s² both ways and 20 m/s, each leg takes 40 s more than it would at full speed.
TWO_LEGS = "chainage_m,elevation_m,station,dwell_s\n0,0,A,\n2000,0,B,45\n5000,0,C,"


def test_a_run_prints_as_one_line():
    line, train = even_line(5000), plain_train()
    subject = f"{train.name!r} on {line.name!r}"
    # 100 t brought to 20 m/s take 20 MJ.
    assert repr(core.run(line, train)) == f"<Run of {subject}: 290.0 s, 5.6 kWh>"
    assert repr(core.run(even_line(3000, 60), train)) == f"<Run of {subject}: stalls at 0 m>"


def test_the_timetable_as_a_frame():
    frame = core.run(line_from(TWO_LEGS), plain_train()).timetable_frame()
    assert frame.station.tolist() == ["A", "B", "C"]
    assert frame.chainage_m.tolist() == [0, 2000, 5000]
    assert frame.arrival_s.tolist() == pytest.approx([np.nan, 140, 375], nan_ok=True)
    assert frame.departure_s.tolist() == pytest.approx([0, 185, np.nan], nan_ok=True)


def test_the_trade_off_as_a_frame():
    frame = core.run(even_line(5000), plain_train()).trade_off_frame()
    speed_ms = np.sqrt(2 * frame.traction_work_kwh.to_numpy() * 3.6e6 / 100e3)
    assert frame.running_time_s.tolist() == pytest.approx(5000 / speed_ms + 2 * speed_ms, rel=1e-4)


def test_a_stalled_run_has_frames_with_the_same_columns():
    stalled = core.run(even_line(3000, 60), plain_train())
    arrived = core.run(even_line(3000), plain_train())
    assert stalled.trade_off_frame().empty
    assert stalled.trade_off_frame().dtypes.equals(arrived.trade_off_frame().dtypes)
    assert stalled.timetable_frame().dtypes.equals(arrived.timetable_frame().dtypes)


def test_changing_the_frame_leaves_the_run_as_it_was():
    run = core.run(line_from(TWO_LEGS), plain_train())
    frame, before = run.to_frame(), run.history().copy()
    frame.loc[:, frame.select_dtypes(float).columns] = 0.0
    frame.loc[:, "phase"] = "hold"
    assert run.history().equals(before)


@pytest.mark.parametrize("size", [0, 1, MAX_BLAS_SIZE, 2 * MAX_BLAS_SIZE + 1])
def test_a_dot_product_in_blocks_leaves_nothing_out(size):
    assert dot_product(np.arange(float(size)), np.ones(size)) == size * (size - 1) / 2


def test_driving_only_the_changes_equals_driving_afresh():
    line = line_from("chainage_m,grade_permille,station\n0,0,\n3000,70,\n3500,-5,B\n9000,,")
    planner = core.run(line, plain_train(a=2, c=0.0005)).economy
    grid, vehicle, log = planner.grid, planner.vehicle, empty_log(planner.grid)
    starts_m, stalls = grid.nodes_m[:-1], 0
    for from_m in [6000, 1000, 2900, 6000, 3000, 1000, 8000, 8000]:
        is_coasting = (from_m <= starts_m) & (starts_m < from_m + 450)
        strategy = planner.quickest_strategy._replace(
            creep_e=0.5, coast_from_m=np.where(is_coasting, from_m, np.inf)
        )
        time_s, work = drive_changes(grid, vehicle, strategy, log)
        afresh = drive_grid(grid, vehicle, strategy, ())
        stalls += afresh.stalled
        if afresh.stalled:
            assert time_s == np.inf
        else:
            assert (time_s, work) == pytest.approx((afresh.time_s[-1], afresh.work_j_per_kg))
    assert stalls == 2


def loaded_by(program):
    command = [sys.executable, "-c", f"{program}\nimport sys\nprint(*sys.modules)"]
    ended = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    return set(ended.stdout.split())


def test_importing_the_physics_loads_no_heavy_library():
    loaded = loaded_by("import core.design.optimiser, core.findings.collect")
    assert not loaded & {"numba", "pandas", "scipy"}


def test_cached_kernels_run_without_the_compiler():
    program = (
        "import core\n"
        "line = core.read_alignment('data/examples/mountain-sketch.csv')\n"
        "train = core.load_train('df50')\n"
        "core.run(line, train, allowance_percent=60).to_dict()\n"
        "core.rating(line, train).to_dict()\n"
        "core.optimise(line, train, max_grade_permille=25)"
    )
    loaded_by(program)  # fills the cache
    assert not loaded_by(program) & {"numba.np.linalg", "pandas", "scipy.linalg"}
