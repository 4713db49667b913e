"""What the study's terrain is, the questions that it raises, and the edits to it."""

from dataclasses import replace
from typing import Any, Literal

from dash import html
from pydantic import BaseModel

from core.display.customary import in_units, note_in_units
from core.display.sentences import summarise_names
from core.display.terrain_facts import terrain_facts
from core.errors import InputError
from core.line.coordinates import crs_name, parse_crs
from core.study import terrain as editing
from core.study.importing import has_placeholder
from core.study.searches_on_terrain import describe_dropped
from core.study.study import Study
from core.terrain.jacksboro import jacksboro_terrain
from core.terrain.model import Terrain
from core.terrain.office import model_files, model_names
from core.terrain.read import HEIGHT_UNITS_M
from core.units import FOOT_M
from pages.runtime.context import RenderContext
from pages.runtime.edit import Edit, EditResult
from pages.runtime.part import Html, Part
from pages.server.config import current_config
from pages.server.state import store
from pages.shell.flag_advice import refusing_without_flags, without_flags
from pages.shell.terrain_arrivals import add_terrain, set_terrain_crs, with_grounds_described
from pages.shell.uploads import add_uploads
from pages.widgets import plain
from pages.widgets.settings import setting_input
from pages.widgets.text import bullets, edit_button, edit_choice, screen_link
from pages.widgets.upload import upload_button

_ABOUT = (
    "Terrain is read from GeoTIFF, SRTM .hgt, Esri ASCII, XYZ, a LandXML surface or FG-GML: loose, "
    "zipped, or in several tiles."
)
_CUT = (
    "This terrain came in a study file, which carried only the part round its lines. To have the "
    "rest, drop the terrain's own files."
)
_HEIGHT_UNITS = {"m": "Metres", "ft": "Feet"}


class TypedCrs(BaseModel):
    value: str


def _type_terrain_crs(study: Study, value: TypedCrs) -> EditResult:
    return set_terrain_crs(study, parse_crs(value.value) if value.value.strip() else "")


def _take_terrain_crs(study: Study, value: str) -> EditResult:
    return set_terrain_crs(study, parse_crs(value))


def _type_lines_crs(study: Study, value: TypedCrs) -> EditResult:
    return _take_lines_crs(study, value.value) if value.value.strip() else EditResult(study)


def _take_lines_crs(study: Study, value: str) -> EditResult:
    with refusing_without_flags():
        return with_grounds_described(editing.with_lines_crs(study, parse_crs(value)), study)


def _set_height_unit(study: Study, value: Literal["m", "ft"]) -> EditResult:
    terrain = editing.terrain_of(study).with_height_unit(HEIGHT_UNITS_M[value])
    return with_grounds_described(editing.with_terrain(study, terrain), study)


def _take_ground(study: Study, value: int) -> EditResult:
    return with_grounds_described(editing.with_terrain_ground(study, value), study)


def _remove(study: Study, value: None) -> EditResult:
    bare = editing.without_terrain(study)
    removed = "The terrain is removed. The lines keep the ground that they have."
    return EditResult(bare, [removed, *describe_dropped(bare, study)])


def _choose_model(study: Study, value: str) -> EditResult:
    if (folder := current_config().terrain_folder) is None:
        raise InputError("This server has no folder of terrain.")
    return replace(add_terrain(study, model_files(folder, value)), next_path=None)


def _add_example_terrain(study: Study, value: Literal[True]) -> EditResult:
    added = editing.with_terrain(study, jacksboro_terrain())
    return EditResult(added, ["The terrain of the Jacksboro hills, in Tennessee, is added."])


def _starts(context: RenderContext) -> Html:
    """A new study can try the example's terrain with its own trains."""
    buttons = [
        edit_button("Open an example with terrain", "example", "jacksboro", className="button")
    ]
    if has_placeholder(context.study):
        label = "Use the example's terrain in this study"
        buttons.insert(0, edit_button(label, "example-terrain", True, className="button"))
    return Html(*buttons)


def _questions(context: RenderContext) -> Html:
    """One question at a time. They move the map, so none may come or go as a route is edited."""
    study, terrain = context.study, context.study.terrain
    if terrain is None:
        return Html(*_office_list("Start from the office's terrain"))
    if editing.is_crs_wanted(study):
        controls = _crs_controls("terrain-crs", editing.likely_terrain_crs(study))
        return Html(_question(terrain.crs_question, *controls))
    if terrain.needs_height_unit:
        buttons = [
            edit_button(label, "terrain-unit", unit, className="button")
            for unit, label in _HEIGHT_UNITS.items()
        ]
        return Html(_question(terrain.question, *buttons))
    names = [option.name for option in editing.unplaced_options(study)]
    names += [draft.origin.file_names[0] for draft in editing.unplaced_drafts(study)]
    if names and terrain.crs:
        verb, pronoun = ("names", "is it") if len(names) == 1 else ("name", "are they")
        text = f"{summarise_names(names)} {verb} no coordinate system. Which {pronoun} in?"
        return Html(_question(text, *_crs_controls("lines-crs", editing.likely_lines_crs(study))))
    return Html(*_waiting_notices(context))


def _question(text: str, *controls: Any) -> html.Div:
    return html.Div([html.P(text), *controls], className="notice caution terrain-question")


def _crs_controls(edit: str, likely: str) -> list[Any]:
    field = _crs_field(edit, "")
    if not likely:
        return [field]
    return [edit_button(crs_name(likely), f"take-{edit}", likely, className="button"), "or", field]


def _crs_field(edit: str, value: str) -> plain.Element:
    hint = "A code, such as EPSG:32632"
    field = setting_input(edit, "crs", value, placeholder=hint, aria_label="Coordinate system")
    return plain.element("span", field, className="fields crs-field")


def _waiting_notices(context: RenderContext) -> list[Any]:
    """A file that waits for terrain is best explained here. Others are answered on Profile."""
    drafts = context.study.drafts
    if not (drafts and editing.waits_for_ground(drafts[0])):
        return []
    problem = f"{in_units(without_flags(drafts[0].problem), context.units)} "
    link = screen_link("See the file on Profile.", "profile")
    return [html.P([problem, link], className="notice caution")]


def _panel(context: RenderContext) -> Html:
    study, terrain = context.study, context.study.terrain
    if terrain is None:
        return Html(html.P(_ABOUT, className="caption"), *_office_list("The office's terrain"))
    facts: dict[str, Any] = dict(terrain_facts(terrain, context.units))
    if unstated := [grid for grid in terrain.grids if not grid.is_crs_stated]:
        field = _crs_field("given-crs", unstated[-1].placement.crs)
        name = crs_name(crs) if (crs := unstated[-1].placement.crs) else "Its files name none."
        facts["Coordinate system"] = [field, name]
    if unstated := [grid for grid in terrain.grids if not grid.is_height_unit_stated]:
        chosen = {1.0: "m", FOOT_M: "ft", None: "m"}.get(unstated[-1].height_unit_m)
        pressed = None if terrain.needs_height_unit else chosen
        facts["Heights in its files"] = edit_choice("terrain-unit", _HEIGHT_UNITS, pressed)
    rows = [part for label, value in facts.items() for part in (html.Dt(label), html.Dd(value))]
    notes = [note_in_units(note, context.units, terrain.cell_m) for note in terrain.notes]
    if store().is_cut(terrain):
        notes.insert(0, _CUT)
    return Html(
        html.Div([html.Dl(rows), bullets(notes)], className="terrain-facts"),
        *_offers(study, terrain),
        *_office_list("Add the office's terrain"),
    )


def _offers(study: Study, terrain: Terrain) -> list[html.P]:
    return [
        html.P(
            [
                f"{option.name} has surveyed ground of its own, with no cross-slope. ",
                edit_button(
                    "Take the terrain's instead", "take-ground", option.id, className="link"
                ),
            ]
        )
        for option in study.alternatives
        if editing.has_surveyed_ground(option.line)
        if not editing.ground_problem(option.line, terrain)
    ]


def _office_list(title: str) -> list[html.Div]:
    folder = current_config().terrain_folder
    if not (names := model_names(folder) if folder else []):
        return []
    buttons = [edit_button(name, "office-terrain", name, className="button") for name in names]
    return [html.Div([html.H2(title), html.Div(buttons)], className="office-terrain")]


def _remove_button(context: RenderContext) -> Html:
    if context.study.terrain is None:
        return Html()
    return Html(edit_button("Remove the terrain", "remove-terrain", None, className="button"))


questions = html.Div(id="terrain-questions")  # above the map, so that they are seen
element = html.Div(
    [
        html.Div(id="terrain-details"),
        html.Div(
            [upload_button("terrain-upload", "Add from files"), html.Div(id="terrain-removal")],
            className="bar",
        ),
    ],
    id="terrain-panel",
)
PARTS: dict[str, Part] = {
    "terrain-questions": _questions,
    "map-starts": _starts,
    "terrain-details": _panel,
    "terrain-removal": _remove_button,
}
EDITS = [
    Edit("terrain-upload", add_uploads),
    Edit("terrain-crs", _type_terrain_crs, is_field=True),
    Edit("given-crs", _type_terrain_crs, is_field=True),
    Edit("take-terrain-crs", _take_terrain_crs),
    Edit("lines-crs", _type_lines_crs, is_field=True),
    Edit("take-lines-crs", _take_lines_crs),
    Edit("terrain-unit", _set_height_unit),
    Edit("take-ground", _take_ground),
    Edit("remove-terrain", _remove),
    Edit("office-terrain", _choose_model),
    Edit("example-terrain", _add_example_terrain),
]
