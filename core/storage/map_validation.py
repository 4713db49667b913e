"""Check what a study from a file has on the map. See validation.py."""

from collections.abc import Sequence

import numpy as np

from core import limits
from core.design.rules import MAX_BOUNDS
from core.errors import is_between
from core.line.alignment import Alignment
from core.line.areas import MAX_AREAS, MAX_CORNERS, MAX_PRICE_PER_M2, Area
from core.line.centre_line import CentreLine
from core.line.coordinates import is_geographic, parse_crs
from core.line.intersections import MAX_RADIUS_M, Intersections, lay_out
from core.names import clean_name
from core.settings.design_rules import GRADES_PERMILLE
from core.settings.route_rules import MAX_ROUTES
from core.storage.checking import check_series, require, within
from core.storage.reader import KEY
from core.study.route_search import RouteSearch
from core.study.routes import line_crs
from core.study.study import Study
from core.terrain.blocks import BLOCK, HIGHEST, LOWEST, decode
from core.terrain.grid import HeightGrid
from core.terrain.model import Terrain
from core.terrain.mosaic import MAX_BLOCKS, MAX_GRIDS, MAX_SIDE_CELLS, check_limits, level_count

_MAX_COORDINATE_M = 1e9
_MAX_CROSS_SLOPE = 1000.0
_MAX_RELAXATIONS = 20
_UNITS_M = (1e-3, 2000.0)  # from a millimetre to a mile


def check_map_of_line(line: Alignment) -> None:
    if centre_line := line.centre_line:
        _check_centre_line(centre_line)
        require(np.allclose(centre_line.edges_m[[0, -1]], [0, line.length_m], 0, 0.01))
    if hillside := line.hillside:
        check_series(hillside.at_m, [hillside.left, hillside.right])
        require(
            line.ground,
            within(np.append(hillside.left, hillside.right), -_MAX_CROSS_SLOPE, _MAX_CROSS_SLOPE),
            is_between(hillside.cell_m, 1e-3, limits.MAX_TERRAIN_SPAN_M),
        )


def check_areas(areas: Sequence[Area]) -> None:
    require(len(areas) <= MAX_AREAS, sum(each.corner_count for each in areas) <= MAX_CORNERS)
    for crs in {area.crs for area in areas}:
        _check_crs(crs)
    for area in areas:
        clean_name(area.name)
        rings = [ring for polygon in area.polygons for ring in polygon]
        require(
            area.polygons and all(area.polygons) and all(len(ring) >= 3 for ring in rings),
            all(within(np.array(ring), -_MAX_COORDINATE_M, _MAX_COORDINATE_M) for ring in rings),
            is_between(area.price_per_m2 or 0, 0, MAX_PRICE_PER_M2),
        )
        require(area.shape_in(area.crs).is_valid)


def check_request(study: Study) -> None:
    """Its heights, bearings and band are checked as it is made."""
    request = study.route_request
    _check_crs(request.crs)
    require(within(np.array(request.places), -_MAX_COORDINATE_M, _MAX_COORDINATE_M))
    if request.places and study.terrain:
        require(request.crs == study.terrain.crs)


def check_search(search: RouteSearch, study: Study) -> None:
    """Its lines are checked as any others are."""
    require(
        study.terrain,
        KEY.fullmatch(search.inputs_key),
        1 <= search.wanted <= MAX_ROUTES,
        len({route.line.name for route in search.routes}) == len(search.routes) <= MAX_ROUTES,
        (search.drawn is not None) == (search is study.improvement),
        all(line.centre_line and line.hillside for line in search.lines),
        len(search.relaxations) <= _MAX_RELAXATIONS,
    )
    for route in search.all_routes:
        require(
            within(route.ruling_permille, *GRADES_PERMILLE),
            len(route.bounds) <= MAX_BOUNDS,
            study.terrain and line_crs(route.line) == study.terrain.crs,
        )
    for relaxation in search.relaxations:
        require(
            (relaxation.value is None) == (relaxation.rule in ("area", "bearings", "via")),
            is_between(relaxation.value or 0, 0, limits.MAX_LINE_M),
            len(relaxation.names) <= MAX_AREAS,
            all(clean_name(name) for name in relaxation.names),
        )
    if grid := search.near_best:
        west, south, east, north = grid.bounds
        require(west < east, south < north)
        require(within(grid.bounds, -_MAX_COORDINATE_M, _MAX_COORDINATE_M))


def check_terrain(terrain: Terrain) -> None:
    """Every block that came with it is decoded."""
    clean_name(terrain.name)
    require(
        0 < len(terrain.grids) <= MAX_GRIDS,
        sum(len(level) for grid in terrain.grids for level in grid.levels) <= 2 * MAX_BLOCKS,
        all(min(source.size_bytes, source.cells) >= 0 for source in terrain.sources),
        all(len(note) <= limits.MAX_TEXT_LENGTH for note in terrain.reading_notes),
        all(KEY.fullmatch(key) for key in terrain.block_keys),
    )
    check_limits(terrain.name, terrain.sources)
    for grid in terrain.grids:
        _check_grid(grid)
    terrain.checked()
    ranges = {}
    for key in terrain.block_keys:
        if content := terrain.blocks.find(key):
            heights = decode(content)
            ranges[key] = np.fmin.reduce(heights, axis=None), np.fmax.reduce(heights, axis=None)
    for grid in terrain.grids:
        keys = {key for level in grid.levels for key in level.values()} & ranges.keys()
        found = np.array([ranges[key] for key in keys])
        require(within(found[~np.isnan(found)], grid.lowest - 0.1, grid.highest + 0.1))


def _check_grid(grid: HeightGrid) -> None:
    top, left, bottom, right = grid.extent
    a, b, _, d, e, _ = grid.placement.affine
    units_m = [each for each in (grid.placement.unit_m, grid.height_unit_m) if each is not None]
    places = [place for level in grid.levels for place in level]
    require(
        top < bottom and left < right and within(grid.extent, -MAX_SIDE_CELLS, MAX_SIDE_CELLS),
        within(grid.placement.affine, -_MAX_COORDINATE_M, _MAX_COORDINATE_M),
        abs(a * e - b * d) > 1e-20,
        within(units_m, *_UNITS_M),
        LOWEST <= grid.lowest <= grid.highest <= HIGHEST,
        len(grid.levels) == level_count(grid.extent),
        all(max(map(abs, place)) * BLOCK <= 2 * MAX_SIDE_CELLS for place in places),
    )
    _check_crs(grid.placement.crs, may_be_geographic=True)


def _check_centre_line(centre_line: CentreLine) -> None:
    curvatures = [centre_line.from_curvature, centre_line.to_curvature]
    starts = [centre_line.east_m, centre_line.north_m, centre_line.heading_rad]
    check_series(centre_line.edges_m, curvatures + starts, is_steps=True)
    require(
        np.diff(centre_line.edges_m).min() > 0,
        within(np.concatenate(curvatures), -1, 1),
        within(np.concatenate(starts), -_MAX_COORDINATE_M, _MAX_COORDINATE_M),
        is_between(centre_line.trace_offset_m or 0, 0, limits.MAX_LINE_M),
        within(np.array(centre_line.sites), -_MAX_COORDINATE_M, _MAX_COORDINATE_M),
    )
    _check_crs(centre_line.crs)
    if centre_line.intersections:
        _check_intersections(centre_line.intersections)


def _check_intersections(points: Intersections) -> None:
    require(
        2 <= points.count <= limits.MAX_POINTS,
        all(column.shape == (points.count,) for column in points.columns),
        within(np.append(points.east_m, points.north_m), -_MAX_COORDINATE_M, _MAX_COORDINATE_M),
        within(np.append(points.radius_m, points.transition_m), 0, MAX_RADIUS_M),
    )
    lay_out(points, "")


def _check_crs(crs: str, may_be_geographic: bool = False) -> None:
    if crs:
        code = parse_crs(crs)  # it refuses a definition that names a file or a host
        require(crs == code or crs.startswith("+proj=") or crs.endswith("]"))
        require(may_be_geographic or not is_geographic(crs))
