"""What sampling terrain costs, and the most memory that a worker takes for the largest terrain."""

import json
import sys
import tempfile
import time
import urllib.request
from functools import partial
from importlib import import_module
from pathlib import Path

import numpy as np

from core.limits import MAX_TERRAIN_BYTES, MAX_TERRAIN_CELLS
from core.terrain.ground import with_ground
from core.terrain.mosaic import terrain_from_array
from tests.benchmarks.measuring import Result, medians, seconds
from tests.benchmarks.worker_memory import peak_mb
from tests.core.terrain.support import NORTH, UTM, WEST, points_table, straight
from tests.pages.support import upload
from tests.server import Server
from tests.support import ROOT

WHAT = "A worker's peak memory, 400 million cells of terrain"
SIDE = int(MAX_TERRAIN_CELLS**0.5)
CELL_M = 5
SCREENS = ("map", "profile", "design", "running")
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def measure():
    yield from measure_sampling()
    yield from measure_memory()


def measure_sampling():
    terrain = terrain_from_array(_hills(0, 100, 10_100, 30), WEST, NORTH, 30, UTM)
    lines = [straight(WEST + 100, NORTH - 1500, 1000 * km) for km in (30, 300)]
    work = [partial(seconds, partial(with_ground, line, terrain)) for line in lines]
    short_s, long_s = medians(work, 15)
    taken = f"{1000 * short_s:.1f} to {1000 * long_s:.1f} ms"
    yield Result("30 to 300 km, sampling terrain: time", long_s / short_s, taken, most=12)


def measure_memory():
    if sys.platform != "linux":
        yield Result(WHAT, None, "it is read from /proc, so it needs Linux")
        return
    command = [sys.executable, str(ROOT / "cli.py")]
    route = points_table((2000, 2000), (60_000, 30_000), (98_000, 98_000)).encode()
    with (
        tempfile.TemporaryDirectory() as name,
        Server(command, Path(name), WEB_CONCURRENCY="1", GRADELINE_HOURLY_MB="5000") as server,
    ):
        _write_largest(path := Path(name) / "largest.tif")
        started = time.perf_counter()
        sent = {"control": "upload", "value": [{"name": path.name, **_send(server, path)}]}
        key = server.post("/_study", {"edits": [sent]})["study"]
        reading_s = time.perf_counter() - started
        for control, value in (upload(route=route), ("take-lines-crs", UTM)):
            edits = [{"control": control, "value": value}]
            key = server.post("/_study", {"study": key, "edits": edits})["study"]
        for screen in SCREENS:
            parts = list(import_module(f"pages.{screen}").SCREEN.all_parts())
            reply = server.post("/_study", {"study": key, "parts": parts})
            assert not reply["problem"], reply["problem"]
        with _DIRECT.open(f"{server.url}/_study.gradeline?study={key}", timeout=120) as file:
            file_mb = len(file.read()) / 1e6
        detail = (
            f"{path.stat().st_size / 1e6:.0f} MB sent and stored in {reading_s:.0f} s; a line of "
            f"143 km on four screens; a study file of {file_mb:.0f} MB"
        )
        yield Result(WHAT, peak_mb(server.worker_ids()[0]), detail, unit="MB", most=1000)


def _hills(top, rows, columns, cell_m):
    south_m, east_m = cell_m * np.arange(top, top + rows)[:, None], cell_m * np.arange(columns)
    waves = [np.sin(east_m / size_m) * np.cos(south_m / size_m) * size_m for size_m in (170, 2900)]
    return 600 + sum(waves) / 50


def _write_largest(path):
    """Rough ground in decimetres, so that the file comes near the limit on its size too."""
    import rasterio  # noqa: PLC0415

    random = np.random.default_rng(20)
    shape = {"width": SIDE, "height": SIDE, "count": 1, "dtype": "int16"}
    place = {"crs": UTM, "transform": rasterio.Affine(CELL_M, 0, WEST, 0, -CELL_M, NORTH)}
    packing = {"tiled": True, "compress": "deflate", "predictor": 2, "zlevel": 1}
    with rasterio.open(path, "w", "GTiff", **shape, **place, **packing) as raster:
        raster.scales = [0.1]
        for top in range(0, SIDE, 256):
            rows = min(256, SIDE - top)
            heights = 10 * _hills(top, rows, SIDE, CELL_M) + random.integers(40, size=(rows, SIDE))
            raster.write(heights.astype("int16"), 1, window=((top, top + rows), (0, SIDE)))
    assert path.stat().st_size <= MAX_TERRAIN_BYTES


def _send(server, path):
    headers = {"Content-Type": "application/octet-stream", "Content-Length": path.stat().st_size}
    with path.open("rb") as file:
        request = urllib.request.Request(f"{server.url}/_terrain", file, headers)
        with _DIRECT.open(request, timeout=120) as reply:
            return json.load(reply)
