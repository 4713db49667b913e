"""What the map's scripts fetch for themselves, so that an edit neither redraws nor resends it.

A study's key names its content, so the browser may keep each answer.
"""

import numpy as np
from flask import Blueprint, Response, abort, request

from core.display.units import UNIT_SYSTEMS
from core.errors import is_between
from pages.charts.palette import DARK, LIGHT
from pages.charts.stacked import ChartStyle
from pages.map.cross_section import cross_section
from pages.map.landform import height_grid
from pages.map.lettering import lettering
from pages.map.search_plan import plan_of
from pages.map.view import MapView
from pages.runtime.context import RenderContext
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
    study, has_contours = requested_study(), request.args.get("contours") != "no"
    palette = DARK if request.args.get("theme") == "dark" else LIGHT
    context = RenderContext(study, ChartStyle(UNIT_SYSTEMS[study.unit_system], palette), None)
    # The contours' figures keep clear of the lines and their labels, as these now stand.
    plan = plan_of(context, _requested_view())
    lettering(plan)
    terrain = study.terrain or abort(404)
    content = relief_image(terrain, plan.labels, context.style, "webp", density, has_contours)
    return _kept(Response(content, mimetype="image/webp"))


@routes.get("/_map/heights")
def heights() -> Response:
    """The grid's bounds and its columns as five doubles, and then its heights as floats."""
    terrain = requested_study().terrain or abort(404)
    grid = height_grid(terrain, _requested_view(), HEIGHTS_STEP_PX)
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


def _requested_view() -> MapView:
    return MapView.parse(request.args.get("view", "")) or abort(400)


def _kept(response: Response) -> Response:
    response.cache_control.max_age = KEPT_S
    return response
