"""A tilted plane, the files that hold it, and straight lines over it."""

import warnings
from dataclasses import replace

import numpy as np

from core.line.centre_line import CentreLine
from core.terrain.files import StreamedFile
from core.terrain.mosaic import terrain_from_array
from core.terrain.read import read_terrain
from tests.support import even_line, file_of

UTM = "EPSG:32632"
WEST, NORTH = 500_000.0, 5_200_000.0
STORED_M = 0.001  # heights are kept to the millimetre


def plane(east_m, north_m):
    return 400 + 0.02 * (east_m - WEST) - 0.05 * (north_m - NORTH)


def centres(rows, columns, cell=10.0, west=WEST, north=NORTH):
    return np.meshgrid(
        west + cell * (np.arange(columns) + 0.5), north - cell * (np.arange(rows) + 0.5)
    )


def plane_terrain(rows=100, columns=300, cell=10.0, crs=UTM):
    return terrain_from_array(plane(*centres(rows, columns, cell)), WEST, NORTH, cell, crs)


def assert_is_plane(terrain, width_m, height_m, tolerance_m=STORED_M):
    """Anywhere but in the outer 10 m, where there is no further cell to interpolate to."""
    random = np.random.default_rng(20)
    east_m = WEST + random.uniform(10, width_m - 10, 2000)
    north_m = NORTH - random.uniform(10, height_m - 10, 2000)
    found_m = terrain.heights_m(east_m, north_m, terrain.crs and UTM)
    np.testing.assert_allclose(found_m, plane(east_m, north_m), rtol=0, atol=tolerance_m)


def height_at(terrain, east, north, crs=None):
    crs = terrain.crs if crs is None else crs
    return terrain.heights_m(np.array([east]), np.array([north]), crs)[0]


def straight(east_m, north_m, length_m, heading_rad=0.0, crs=UTM):
    lengths_m, none = np.array([float(length_m)]), np.zeros(1)
    centre_line = CentreLine.chained((east_m, north_m), heading_rad, lengths_m, none, none, crs)
    return replace(even_line(length_m), centre_line=centre_line, notes=())


def terrain_of(files, older=None):
    return read_terrain([StreamedFile.of(file_of(c, name)) for name, c in files.items()], older)


def geotiff(values, affine=(10, 0, WEST, 0, -10, NORTH), crs=UTM, prepare=None, **profile):
    import rasterio  # noqa: PLC0415

    bands = np.reshape(values, (-1, *np.shape(values)[-2:]))
    count, height, width = bands.shape
    shape = {"count": count, "height": height, "width": width, "dtype": bands.dtype}
    transform = affine and rasterio.Affine(*affine)
    with warnings.catch_warnings(action="ignore"), rasterio.MemoryFile() as file:
        with file.open(driver="GTiff", crs=crs, transform=transform, **shape, **profile) as raster:
            raster.write(bands)
            if prepare:
                prepare(raster)
        return file.read()


def empty_geotiff(side, **profile):
    """A few kilobytes, however many cells it declares."""
    import rasterio  # noqa: PLC0415

    shape = {"count": 1, "height": side, "width": side, "dtype": "float32"}
    place = {"crs": UTM, "transform": rasterio.Affine(1, 0, WEST, 0, -1, NORTH)}
    with rasterio.MemoryFile() as file:
        file.open(driver="GTiff", sparse_ok=True, **place, **shape, **profile).close()
        return file.read()


def esri_ascii(heights, west=WEST, north=NORTH, cell=10.0):
    rows, columns = heights.shape
    header = (
        f"ncols {columns}\nnrows {rows}\nxllcorner {west}\nyllcorner {north - rows * cell}\n"
        f"cellsize {cell}\nNODATA_value -9999\n"
    )
    return header + "\n".join(" ".join(f"{each:.3f}" for each in row) for row in heights)


def points_table(*places):
    rows = "".join(f"{WEST + east},{NORTH - south},,\n" for east, south in places)
    return f"easting_m,northing_m,radius_m,transition_m\n{rows}"
