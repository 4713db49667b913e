"""The terrain of the example: the sample of Jacksboro, Tennessee, that Matplotlib installs."""

from dataclasses import replace
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from core.errors import InputError
from core.line.coordinates import LONGITUDE_LATITUDE
from core.terrain.model import Terrain
from core.terrain.mosaic import terrain_from_array

_SAMPLE = "mpl-data/sample_data/jacksboro_fault_dem.npz"
_NOTE = "This is Matplotlib's sample of terrain. It names no datum, so WGS 84 is assumed."


@cache
def jacksboro_terrain() -> Terrain:
    package = find_spec("matplotlib")  # importing it would be slow
    path = Path(package.origin if package and package.origin else "").parent / _SAMPLE
    if not path.is_file():
        raise InputError("This example needs Matplotlib's sample data, which is not installed.")
    with np.load(path) as sample:
        west, north = float(sample["xmin"]), float(sample["ymin"])  # its "ymin" is the north edge
        terrain = terrain_from_array(
            sample["elevation"], west, north, float(sample["dx"]), LONGITUDE_LATITUDE, "Jacksboro"
        )
    return replace(terrain, reading_notes=(_NOTE,))
