"""The search for routes in the report and the workbook."""

from collections.abc import Iterator
from dataclasses import replace

from core.display.location import routes_table
from core.display.location_sentences import describe_no_route
from core.display.route_tables import coordinate_unit
from core.display.setting_tables import route_rules_table
from core.display.tables import Table, text_row
from core.display.units import UnitSystem
from core.storage.route_job import RouteJob
from core.study.costing import design_rules
from core.study.locating import route_request, route_rules
from core.study.routes import map_crs
from core.study.study import Study
from pages.map.charts import COSTS, MAP, searching
from pages.map.search_edits import BEARING
from pages.map.search_places import search_places, true_bearing_deg
from pages.map.search_sentences import (
    OUTDATED,
    describe_basis,
    describe_straight_line,
    search_cautions,
)
from pages.map.search_state import lettered_routes, shown_routes
from pages.runtime.blocks import Block, Picture, ReportSection, Text, cautions, notes, table
from pages.runtime.context import RenderContext
from pages.server.state import store


def _search(context: RenderContext) -> Iterator[Block]:
    context = searching(context)
    study, units, found = context.study, context.units, shown_routes(context)
    assert study.route_search
    job = RouteJob(store(), study)
    yield Text(describe_basis(study, units))
    if job.is_outdated:
        yield Text(f"{OUTDATED} The places and rules below are the present ones.", "caution")
    yield from cautions(search_cautions(job, found, units))
    if not found.routes and study.route_search.is_finished:
        yield Text(describe_no_route(found.relaxations, design_rules(study), units), "caution")
    yield Picture(MAP.id, context)
    if found.routes or found.direct:
        yield table(_routes(context))
        yield from notes(describe_straight_line(study.route_search, found))
    if found.routes:
        yield Picture(COSTS.id, context)
    yield table(_places(study, units))
    yield table(route_rules_table(study, units))


def _routes(context: RenderContext) -> Table:
    found, rules = shown_routes(context), route_rules(context.study)
    figures = routes_table(found.routes, found.direct, rules, context.units)
    titles = [each.title for each in lettered_routes(context)]
    return replace(figures, columns=titles + figures.columns[len(titles) :])


def _places(study: Study, units: UnitSystem) -> Table:
    request, crs = route_request(study), map_crs(study)
    unit, ends = coordinate_unit(crs, units), {"start": request.start, "end": request.end}
    rows = []
    for key, name, place in search_places(study):
        height, bearing = "any", "any"
        if end := ends.get(key):
            height = "on the ground" if end.height_m is None else units.length.number(end.height_m)
            if (bearing_deg := true_bearing_deg(study, end)) is not None:
                bearing = BEARING.number(bearing_deg)
        rows.append(text_row(name, [*map(unit.number, place), height, bearing]))
    columns = [f"{name}, {units.length.symbol}" for name in ("Easting", "Northing", "Rail height")]
    return Table("Place", [*columns, "Bearing, °"], rows)


SECTION = ReportSection(
    "The search for routes",
    "Found routes",
    _search,
    scope="study",
    order=17,
    applies=lambda study: study.route_search is not None,
)
