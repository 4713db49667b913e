"""What the map's scripts fetch for themselves, so that an edit neither redraws nor resends it.

A study's key names its content, so the browser may keep each answer.
"""

import numpy as np
from flask import Blueprint, Response, abort, request

from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.errors import is_between
from core.terrain.model import Terrain
from pages.charts.palette import DARK, LIGHT
from pages.map.cross_section import cross_section
from pages.map.landform import height_grid
from pages.map.view import MapView
from pages.runtime.pieces import encoded
from pages.server.downloads import requested_study

KEPT_S = 24 * 3600
MAX_DENSITY = 2
HEIGHTS_STEP_PX = 2.5

routes = Blueprint("map", __name__)


@routes.get("/_map/relief.webp")
def relief() -> Response:
    from pages.map.relief import relief_image  # noqa: PLC0415

    density = request.args.get("density", 1.0, type=float)
    if not is_between(density, 1, MAX_DENSITY):
        abort(400)
    palette = DARK if request.args.get("theme") == "dark" else LIGHT
    has_contours = request.args.get("contours") != "no"
    unit = _requested_units().length
    content = relief_image(
        _requested_terrain(), _requested_view(), unit, palette, "webp", density, has_contours
    )
    return _kept(Response(content, mimetype="image/webp"))


@routes.get("/_map/heights")
def heights() -> Response:
    """The grid's bounds and its columns as five doubles, and then its heights as floats."""
    grid = height_grid(_requested_terrain(), _requested_view(), HEIGHTS_STEP_PX)
    head = np.array([*grid.bounds, grid.heights_m.shape[1]], dtype="<f8")
    content = head.tobytes() + grid.heights_m.astype("<f4").tobytes()
    return _kept(Response(content, mimetype="application/octet-stream"))


@routes.get("/_map/section")
def section() -> Response:
    """The shown line's cross-section, `at` a distance in metres from its start."""
    study, at_m = requested_study(), request.args.get("at", np.nan, type=float)
    if not np.isfinite(at_m):
        abort(400)
    return _kept(Response(encoded(cross_section(study, at_m)), mimetype="application/json"))


def _requested_terrain() -> Terrain:
    return requested_study().terrain or abort(404)


def _requested_view() -> MapView:
    return MapView.parse(request.args.get("view", "")) or abort(400)


def _requested_units() -> UnitSystem:
    asked = request.args.get("units", "si")
    return next((units for name, units in UNIT_SYSTEMS.items() if name == asked), None) or abort(
        400
    )


def _kept(response: Response) -> Response:
    response.cache_control.max_age = KEPT_S
    return response
