"""The bar above the map. It also gives assets/screens/map/route.js the points to drag."""

from typing import Any

import numpy as np
import orjson
from dash import html

from core.display.route_tables import deflection_text, point_name
from core.line.coordinates import transform
from core.line.intersections import crowded_points
from core.settings.design_rules import DesignRules
from core.study.relaying import points_of
from core.study.routes import is_on_map, line_crs, map_crs
from core.study.study import Study
from pages.map.route_table import curve_field, point_button
from pages.runtime.context import RenderContext
from pages.runtime.part import Html
from pages.widgets.plain import Element, element
from pages.widgets.settings import setting_field
from pages.widgets.text import edit_button

_HINTS = {
    "route": "Click the start, each bend and the end. Double-click or press Enter to finish.",
    "extend": "Click each further bend, and the new end. Double-click or press Enter to finish.",
    "area": "Click each corner. Double-click or press Enter to close the area.",
}
_DRAG_HINT = "Drag a point or a +. Click a point to set its curve."


def tools_part(context: RenderContext) -> Html:
    study = context.study
    line = study.shown.line
    has_points = is_on_map(study, line)
    if study.map_task:  # the routes have no handles then, but an area can still be drawn
        hint = html.Span(_HINTS["area"], className="caption if-area")
        return Html(element("div", hint, className="bar only-hints", data_ends=_ends_json(study)))
    children: list[Any] = []
    if study.terrain:
        children.append(_tool("route", "New route", "Lay out another route"))
    if has_points:
        children.append(_tool("extend", "Extend", "Carry this route on from its end"))
    children += [html.Span(text, className=f"caption if-{tool}") for tool, text in _HINTS.items()]
    hint = html.Span(_DRAG_HINT if has_points else "", className="caption")
    resting = _chosen_point(context) or [*_searches(study), hint]
    children.append(html.Div(resting, className="if-resting"))
    if line.hillside:
        ruling_grade = DesignRules.declared()["grade_permille"]
        children.append(setting_field("route-grade", ruling_grade, study))
        tip = "Fit the routes' grades again, as after a change of prices, rules or trains"
        children.append(edit_button("Refit", "fit-grades", True, className="button", title=tip))
    if line.ground and has_points:
        tip = "Go to Design, and search for the best grades on this route"
        data = {"data_opens": "", "data_same_study": ""}
        link = element(
            "a", "Full search", href="design#find", className="button", title=tip, **data
        )
        children.append(link)
    points = _points_json(study) if has_points else None
    ends = _ends_json(study)
    return Html(element("div", *children, className="bar", data_points=points, data_ends=ends))


def _searches(study: Study) -> list[Any]:
    """They make way for the fields of a chosen point, and for the hint of a tool in use."""
    if not study.terrain or study.terrain.question:
        return []
    label = "Found routes" if study.route_search else "Find routes"
    style = "button" if is_on_map(study, study.shown.line) else "button primary"
    tip = "Search the terrain for the cheapest routes between two places"
    buttons = [edit_button(label, "map-task", "find", className=style, title=tip)]
    if study.shown.line.hillside:
        tip = "Search for a cheaper line in a band round this one"
        buttons.append(
            edit_button("Improve this route", "map-task", "improve", className="button", title=tip)
        )
    return buttons


def _tool(name: str, label: str, tip: str) -> Element:
    return element(
        "button", label, type="button", className="button", title=tip, data_map_tool=name
    )


def _chosen_point(context: RenderContext) -> list[Any]:
    """The fields of the point that the user has clicked, if it is still there."""
    line, length = context.study.shown.line, context.units.length
    if not is_on_map(context.study, line):
        return []
    points, chosen = points_of(line), context.query.get("point", "")
    if not (chosen.isascii() and chosen.isdecimal() and int(chosen) < points.count):
        return []
    index = int(chosen)
    name = point_name(points, index)
    fields: list[Any] = [html.B(name), html.Small(deflection_text(points, index))]
    if 0 < index < points.count - 1:
        for column in ("radius", "transition"):
            field = curve_field(points, index, column, length, length.symbol)
            fields.append(element("label", column.capitalize(), field))
    if points.count > 2:
        spoken = f"Remove {name.lower()}"
        fields.append(point_button(context, index, "Remove", "remove-route-point", spoken))
    return fields


def _points_json(study: Study) -> str:
    line = study.shown.line
    points = points_of(line)
    east_m, north_m = transform(points.east_m, points.north_m, line_crs(line), map_crs(study))
    rows = np.column_stack((east_m, north_m, points.radius_m, points.transition_m)).round(2)
    crowded = crowded_points(points)
    return orjson.dumps({"id": study.shown_id, "rows": rows.tolist(), "crowded": crowded}).decode()


def _ends_json(study: Study) -> str:
    """The ends of all the lines on the map, each with its alternative. A route snaps to them."""
    ends = []
    for option in study.alternatives:
        if (route := option.line.centre_line) and is_on_map(study, option.line):
            places = route.points(np.array([0, route.length_m]))
            east_m, north_m = np.round(transform(*places, route.crs, map_crs(study)), 2).tolist()
            ends += [
                {"id": option.id, "x": x, "y": y} for x, y in zip(east_m, north_m, strict=True)
            ]
    return orjson.dumps(ends).decode()
