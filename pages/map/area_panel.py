"""The list of areas to avoid and of areas with a price of land, and the edits to it."""

from typing import Annotated, Any

from dash import html
from pydantic import BaseModel, Field

from core.display.site_sentences import stretch_length
from core.display.units import UNIT_SYSTEMS, Unit
from core.limits import MAX_NAME_LENGTH
from core.line.areas import MAX_CORNERS, MAX_PRICE_PER_M2, Area
from core.line.crossings import crossed_m
from core.names import shorten
from core.study import areas
from core.study.alternative import Alternative
from core.study.study import Study
from pages.runtime.context import RenderContext
from pages.runtime.edit import Edit, EditResult
from pages.runtime.part import Html, Part
from pages.widgets import plain
from pages.widgets.settings import setting_input, typed_text, with_unit
from pages.widgets.text import attributes, edit_button, term
from pages.widgets.typed import is_blank, typed_number
from pages.widgets.upload import Upload, files_of, upload_button

_ABOUT = (
    "Mark what a line should avoid, such as a reserve, or where land is dear. Draw an area, or "
    "add polygons from GeoJSON, KML or KMZ."
)
_PRICE_TIP = "Leave it blank for an area to avoid."

_Coordinate = Annotated[float, Field(ge=-1e8, le=1e8)]


class DrawnArea(BaseModel):
    points: list[tuple[_Coordinate, _Coordinate]] = Field(max_length=MAX_CORNERS)


class AreaField(BaseModel):
    key: int
    value: str


def _add(study: Study, value: DrawnArea) -> EditResult:
    study = areas.with_drawn_area(study, value.points)
    added = f"{study.areas[-1].name} is added, to be avoided. Name it or price it under Areas."
    return EditResult(study, [added])


def _upload(study: Study, value: list[Upload]) -> EditResult:
    return EditResult(*areas.with_area_files(study, files_of(value)))


def _rename(study: Study, value: AreaField) -> Study:
    return areas.with_area_name(study, value.key, value.value)


def _set_price(study: Study, value: AreaField) -> Study:
    if is_blank(value.value) or value.value.strip().lower() == "avoid":
        return areas.with_area_price(study, value.key, None)
    kept = areas.area_at(study, value.key).price_per_m2
    price = typed_number(value.value, "a price", _price_unit(study), 0, MAX_PRICE_PER_M2, kept)
    return areas.with_area_price(study, value.key, price)


def _remove(study: Study, value: str) -> Study:
    return areas.without_area(study, value)


def _price_unit(study: Study) -> Unit:
    area = UNIT_SYSTEMS[study.unit_system].area
    return Unit(f"{study.cost_basis.currency}/{area.symbol}", 1 / area.size, 2)


def _list(context: RenderContext) -> Html:
    study, units = context.study, context.units
    if not study.areas:
        return Html(html.P(_ABOUT, className="caption"))
    options = [each for each in study.alternatives if each.line.centre_line]
    headings: list[Any] = [
        "Area",
        term(f"Price of land, {_price_unit(study).symbol}", explanation=_PRICE_TIP),
        *(f"Crossed by {shorten(each.name, 24, study.names)}" for each in options),
    ]
    head = html.Tr([*(html.Th(each, scope="col") for each in headings), html.Td()])
    rows: list[Any] = [
        _row(context, index, area, options) for index, area in enumerate(study.areas)
    ]
    table = html.Table([html.Thead(head), html.Tbody(rows)], className="figures area-table")
    content: list[Any] = [table]
    if any(area.price_per_m2 is not None for area in study.areas):
        width = units.length.text(study.cost_basis.land_width_m)
        strip = (
            f"In a priced area, new line pays for a strip {width} wide, except in tunnel. That "
            "width is among the prices in the side panel."
        )
        content.append(html.P(strip, className="caption"))
    return Html(*content)


def _row(
    context: RenderContext, index: int, area: Area, options: list[Alternative]
) -> plain.Element:
    name = setting_input(
        "area-name", index, area.name, maxlength=MAX_NAME_LENGTH, aria_label=f"Name of {area.name}"
    )
    price = setting_input(
        "area-price",
        index,
        typed_text(area.price_per_m2, _price_unit(context.study)),
        placeholder="Avoid",
        inputmode="decimal",
        aria_label=f"Price of land in {area.name}",
    )
    spoken = attributes(aria_label=f"Remove {area.name}")
    remove = edit_button("Remove", "remove-area", area.name, className="link", **spoken)
    crossings = [_crossing(context, area, option) for option in options]
    fields = (
        plain.element("th", with_unit(name, ""), scope="row"),
        plain.element("td", with_unit(price, "")),
    )
    return plain.element("tr", *fields, *crossings, html.Td(remove))


def _crossing(context: RenderContext, area: Area, option: Alternative) -> html.Td:
    centre_line = option.line.centre_line
    if area.crs and centre_line and not centre_line.crs:
        return html.Td(term("not known", explanation="The line's coordinate system is not known."))
    length_m = crossed_m(option.line, area)
    if not round(length_m):
        return html.Td("–")
    is_breach = area.price_per_m2 is None
    return html.Td(
        stretch_length(length_m, context.units), className="crossed" if is_breach else ""
    )


_buttons = [
    html.Button(
        "Draw an area", type="button", className="button", **attributes(data_map_tool="area")
    ),
    upload_button("area-upload", "Add from a file"),
]
element = html.Div([html.Div(id="area-list"), html.Div(_buttons, className="bar")], id="area-panel")
PARTS: dict[str, Part] = {"area-list": _list}
EDITS = [
    Edit("add-area", _add),
    Edit("area-upload", _upload),
    Edit("area-name", _rename, is_field=True),
    Edit("area-price", _set_price, is_field=True),
    Edit("remove-area", _remove),
]
