"""The buttons and dialogs that make a new line, a variant, or a file."""

from dash import html

from core.display.line_grid import grid_columns, place_text
from core.io.formats.export.write import ALL_EXPORTS
from core.limits import MAX_NAME_LENGTH
from core.line.alignment import Alignment
from core.line.coordinates import crs_name
from core.names import shorten
from pages.charts.ruler import Ruler
from pages.runtime.context import RenderContext
from pages.runtime.part import Html
from pages.widgets.plain import (
    Element,
    dialog_button,
    download_row,
    element,
    form_dialog,
    labelled,
    listbox,
    pair,
    text_field,
)
from pages.widgets.text import edit_button

_EXPORT_CONTENTS = {
    "csv": "The whole line, as Gradeline's own table.",
    "xlsx": "The same table, in a workbook.",
    "xml": "The whole line, for CAD. The plan's coordinates are schematic.",
    "yaml": "Grades and limits, with stations as points of interest.",
}
_PLACED_CONTENTS = {  # for a line with coordinates
    "xml": "The whole line, for CAD, in its true coordinates.",
    "dxf": "The plan in its true coordinates, with posts, stations and radii.",
    "geojson": "Longitude, latitude and rail height, for GIS.",
    "kml": "The same, for a globe such as Google Earth.",
    "pi.csv": "The plan alone, as corners with their radii and transitions.",
    "csv": "The line as Gradeline's own table, without its coordinates.",
    "xlsx": "The same table, in a workbook.",
    "yaml": "Grades, limits and stations, without coordinates.",
}
_TILT_NOTE = "The new stretch is tilted to meet both ends; the rest keeps its chainage."
_NEW_NOTE = "The result is a new alternative, and this one stays as it is."
_PLACE_NOTE = "It has coordinates only if its parts meet on the map."


def tools(context: RenderContext) -> Html:
    reverse = "A new alternative that starts from the far end"
    return Html(
        dialog_button("new-line", "New", "Draw a line from nothing"),
        dialog_button("paste-table", "Paste", "Read a table copied from a spreadsheet"),
        edit_button("Reverse", "reverse-line", True, title=reverse, className="button"),
        dialog_button("trim-line", "Trim", "A new alternative of one stretch"),
        dialog_button("join-line", "Join", "A new alternative of this line and another"),
        dialog_button("replace-stretch", "Replace", "A new alternative with one stretch replaced"),
        dialog_button("export", "Export line", "Save this line as a file"),
        *_new_line_dialogs(context),
        *_variant_dialogs(context),
        *_export_dialogs(context.study.shown.line),
    )


def _new_line_dialogs(context: RenderContext) -> list[Element]:
    units = context.units
    area = element("textarea", name="text", rows=10, spellcheck="false", autofocus="", wrap="off")
    return [
        form_dialog(
            "new-line",
            "Draw a line from nothing",
            "Draw",
            html.P(
                "It starts level and straight. Each click on the chart then adds a grade point."
            ),
            text_field("name", "Name", "New line", maxlength=MAX_NAME_LENGTH),
            pair(
                text_field("length", f"Length, {units.distance.symbol}", "10"),
                text_field("height", f"Height at the start, {units.length.symbol}", "0"),
            ),
        ),
        form_dialog(
            "paste-table",
            "Paste a table",
            "Read",
            html.P("Copy the cells with their headings. They are read as a file would be."),
            labelled("Table", area),
            text_field("name", "Name", "Pasted line", maxlength=MAX_NAME_LENGTH),
        ),
    ]


def _variant_dialogs(context: RenderContext) -> list[Element]:
    """A stretch starts as the one that the chart is zoomed to."""
    study, units, line = context.study, context.units, context.study.shown.line
    place = grid_columns("points", units)[0].heading.lower()
    view_m = Ruler.of_chainage(line, units, context.zoom).selected_m
    start, end = (place_text(line, units, round(m)) for m in view_m) if view_m else ("", "")
    first, last = (place_text(line, units, at_m) for at_m in (0, line.length_m))
    ends = pair(
        text_field("start", f"From {place}", start, placeholder=first),
        text_field("end", f"To {place}", end, placeholder=last),
    )
    names = {each.id: shorten(each.name, 50, study.names) for each in study.alternatives}
    others = {key: name for key, name in names.items() if key != study.shown_id}
    replacements = {"even": "An even grade"} | others
    length = text_field("length", f"Length, {units.distance.symbol}", placeholder="As it is now")
    parts = {"whole": "The whole of it", "same": "Its stretch between the same chainages"}
    outcome = f"{_NEW_NOTE} {_PLACE_NOTE}" if line.centre_line else _NEW_NOTE
    return [
        form_dialog("trim-line", "Trim the line", "Trim", html.P(_NEW_NOTE), ends),
        form_dialog(
            "join-line",
            "Join another line to the end",
            "Join",
            html.P(f"The other is raised or lowered to meet this one. {outcome}"),
            labelled(
                "Followed by", listbox(names, next(iter(others), study.shown_id), name="other")
            ),
        ),
        form_dialog(
            "replace-stretch",
            "Replace a stretch",
            "Replace",
            html.P(f"{_TILT_NOTE} {outcome}"),
            ends,
            labelled("With", listbox(replacements, name="other")),
            labelled("Of that line", listbox(parts, name="part"), className="if-other"),
            element("div", length, className="if-even"),
        ),
    ]


def _export_dialogs(line: Alignment) -> list[Element]:
    """A format that needs the line's coordinate system first asks for it, if it is not known."""
    rows = []
    for ending, contents in (_PLACED_CONTENTS if line.centre_line else _EXPORT_CONTENTS).items():
        export = ALL_EXPORTS[ending]
        if not export.lacks_crs(line):
            rows.append(download_row(export.title, contents, f"_line.{ending}"))
    if not line.centre_line:
        return [form_dialog("export", "Export the line", "", *rows)]
    if crs := line.centre_line.crs:
        system = html.P(f"Coordinate system: {crs_name(crs)}.", className="caption")
        return [form_dialog("export", "Export the line", "", *rows, system)]
    label = element("b", "GeoJSON or KML"), element("small", "Name its coordinate system first.")
    opens = {"data_close": "", "data_dialog": "line-crs"}
    ask = element("button", *label, type="button", className="export", **opens)
    rows.insert(2, ask)
    question = html.P(
        "The line's coordinates name no system, so its place on the globe is not known."
    )
    field = text_field("code", "Coordinate system", placeholder="EPSG:32632", autofocus="")
    return [
        form_dialog("export", "Export the line", "", *rows),
        form_dialog("line-crs", "Which coordinate system is it in?", "Apply", question, field),
    ]
