"""The table of the shown route's points of intersection, and the fields of one of them."""

from dataclasses import replace
from typing import Any

from dash import html
from dash.development.base_component import Component

from core.display.route_tables import coordinate_unit, deflection_text, point_name
from core.display.units import Unit
from core.line.coordinates import crs_name
from core.line.intersections import Intersections, crowded_points
from core.study.relaying import points_of
from core.study.routes import line_crs
from pages.runtime.context import RenderContext
from pages.runtime.part import Html
from pages.widgets.plain import Element, asking_button, element
from pages.widgets.settings import setting_input, with_unit
from pages.widgets.text import attributes, edit_button, term

ROWS_PER_PAGE = 50


def table_part(context: RenderContext) -> Html:
    line, units = context.study.shown.line, context.units
    if not line.centre_line:
        return Html(html.P("This line has no coordinates.", className="caption"))
    points, length = points_of(line), units.length.symbol
    headings = [
        "Point",
        f"At, {units.distance.symbol}",
        f"Easting, {length}",
        f"Northing, {length}",
        f"Radius, {length}",
        term(f"Transition, {length}", explanation="The length of each of the curve's two."),
        term("Deflection", explanation="The angle through which the line turns."),
        term(f"Tangent, {length}", explanation="From the point to each end of its curve."),
        term(f"Straight, {length}", explanation="What is left between this curve and the next."),
    ]
    head = html.Tr([*(html.Th(each, scope="col") for each in headings), html.Td()])
    crowded = crowded_points(points)
    pages = range(0, points.count, ROWS_PER_PAGE)
    first = next((row for row in pages if str(row) == context.query.get("rows")), 0)
    shown = range(first, min(first + ROWS_PER_PAGE, points.count))
    rows = [_row(context, points, index, index in crowded) for index in shown]
    table = html.Table([html.Thead(head), html.Tbody(rows)], className="figures route-points")
    page_buttons = [
        asking_button({"rows": str(row)}, f"From {row + 1}", is_pressed=row == first)
        for row in pages
    ]
    turner = element("div", *page_buttons, className="options") if len(pages) > 1 else None
    return Html(table, turner, html.P(_caption(context), className="caption"))


def curve_field(
    points: Intersections, index: int, column: str, unit: Unit, symbol: str = ""
) -> Element:
    """`column` is "radius" or "transition"."""
    value_m = (points.radius_m if column == "radius" else points.transition_m)[index]
    text = unit.typed(round(float(value_m), 3)) if value_m else ""
    return _field(points, index, column, text, symbol, placeholder="None")


def point_button(
    context: RenderContext, index: int, label: str, edit: str, spoken: str
) -> Component:
    study = context.study
    value = {"id": study.shown_id, "count": points_of(study.shown.line).count, "index": index}
    return edit_button(label, edit, value, className="link", **attributes(aria_label=spoken))


def _row(context: RenderContext, points: Intersections, index: int, is_crowded: bool) -> html.Tr:
    line, units = context.study.shown.line, context.units
    place = replace(coordinate_unit(line_crs(line), units), decimals=2)
    name = point_name(points, index)
    is_last = index == points.count - 1
    cells: list[Any] = [
        units.distance.number(line.chainage_m(float(points.at_m[index]))),
    ]
    for column, place_m in (("east", points.east_m), ("north", points.north_m)):
        field = _field(points, index, column, place.number(place_m[index]))
        cells.append(element("div", field, className="coordinate"))
    if index == 0 or is_last:
        cells += [""] * 4
    else:
        cells += [curve_field(points, index, c, units.length) for c in ("radius", "transition")]
        cells += [
            deflection_text(points, index),
            units.length.number(points.asked.tangent_m[index]),
        ]
    buttons = []
    if is_last:
        cells.append("")
    else:
        left_m = points.legs_m[index] - points.asked.tangent_m[index : index + 2].sum()
        cells.append(units.length.number(left_m))
        spoken = f"Add a point after {name.lower()}"
        buttons.append(point_button(context, index, "Add after", "add-route-point", spoken))
    if points.count > 2:
        spoken = f"Remove {name.lower()}"
        buttons.append(point_button(context, index, "Remove", "remove-route-point", spoken))
    label: list[Any] = [name, html.Small("overlaps") if is_crowded else None]
    return html.Tr(
        [html.Th(label, scope="row"), *map(html.Td, cells), html.Td(buttons)],
        className="overlapping" if is_crowded else "",
    )


def _field(
    points: Intersections, index: int, column: str, text: str, symbol: str = "", **more: str
) -> Element:
    spoken = f"{point_name(points, index)}: {column}{'ing' if column in ('east', 'north') else ''}"
    key = f"{index} {column}"
    field = setting_input("route-cell", key, text, aria_label=spoken, inputmode="decimal", **more)
    return with_unit(field, symbol)


def _caption(context: RenderContext) -> str:
    line = context.study.shown.line
    crs = line_crs(line)
    system = (
        f"Coordinates are in {crs_name(crs)}." if crs else "The coordinate system is not known."
    )
    if line.centre_line and not line.centre_line.intersections:
        return f"{system} These points are worked out from the line's curves."
    return f"{system} A point with no radius is an angle."
