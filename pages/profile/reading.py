"""What was assumed in reading a line's files, with a control to say otherwise."""

from collections.abc import Sequence
from typing import Any

from dash import html

from core.display.customary import in_units, line_note_in_units
from core.display.settings import assumed_unit
from core.display.units import UnitSystem
from core.io.formats.choices import READING_OPTIONS
from core.io.formats.import_log import Assumption
from core.line.alignment import Alignment
from core.names import MAX_NAMES_COMPARED, shorten
from core.study.importing import origin_in_review
from core.study.origin import Draft
from pages.runtime.context import RenderContext
from pages.runtime.part import Html
from pages.widgets.plain import Element, element, labelled, listbox
from pages.widgets.text import bullets, edit_button

_BADGES = {"asked": "question", "assumed": "assumed", "chosen": "your choice"}
_WITHOUT_FILES = (
    "Drop a file on the side panel, and all that had to be assumed in reading it is listed here, "
    "to be changed. A line that has been edited is no longer read from its file."
)


def how_it_was_read(context: RenderContext) -> Html:
    study = context.study
    draft = study.drafts[0] if study.drafts else None
    origin = origin_in_review(study)
    assumptions = origin.assumptions if origin else ()
    columns = [each for each in assumptions if each.setting == "column"]
    others = [each for each in assumptions if each.setting != "column"]
    shows_places = bool(columns) and len({each.where for each in assumptions}) > 1

    def rows(group: list[Assumption]) -> list[Element]:
        elements = []
        for assumption in group:
            elements.append(_row(assumption, context.units, shows_places))
            if assumption.setting == "alignment" and not draft:
                elements.append(_add_another_row(assumption, context.units))
        return elements

    def fold(title: str, group: list[Assumption], is_open: bool = False) -> Element:
        summary = element("summary", title, html.Small(len(group)))
        return element("details", summary, *rows(group), open=is_open)

    title = html.Div([html.H2("How it was read"), *_draft_buttons(draft)], className="between")
    content: list[object] = [title]
    if not draft:
        files = ", ".join(origin.file_names) if origin else _WITHOUT_FILES
        content.append(html.P(files, className="caption"))
    content.append(element("p", id="reading-refusal", className="refusal", role="alert"))
    content += rows(sorted((each for each in others if not _is_stated(each)), key=_is_minor))
    if columns:
        content.append(fold("Columns", columns, any(each.basis != "plain" for each in columns)))
    if stated := list(filter(_is_stated, others)):
        content.append(fold("As the file states", stated))
    line = draft.line if draft else study.shown.line
    return Html(*content, bullets(_other_notes(line, assumptions, context.units)))


def _other_notes(
    line: Alignment | None, assumptions: Sequence[Assumption], units: UnitSystem
) -> list[str]:
    """The line's notes, without those that an assumption's row already gives."""
    if line is None:
        return []
    given = tuple(each.text for each in assumptions if each.text)
    notes = [note for note in line.notes if not note.endswith(given)]
    if line.reconstruction:
        notes.append(line.reconstruction)
    return [line_note_in_units(note, line, units) for note in notes]


def _is_stated(assumption: Assumption) -> bool:
    """A coordinate system that the file does not name stays in view, to be filled in."""
    return assumption.basis == "plain" and bool(assumption.value or assumption.setting != "crs")


def _is_minor(assumption: Assumption) -> bool:
    """These are listed last. An answer stays among the questions, so that it does not move."""
    return assumption.basis == "assumed" and assumption.setting != "alignment"


def _draft_buttons(draft: Draft | None) -> list[Any]:
    if not draft:
        return []
    label = "Add to the study" if draft.replaces_id is None else "Apply"
    state: dict[str, Any] = {"disabled": True} if draft.problem else {}
    add = edit_button(label, "draft", "add", className="button primary", **state)
    discard = edit_button("Discard", "draft", "discard", className="button")
    return [html.Div([discard, add], className="bar")]


def _row(assumption: Assumption, units: UnitSystem, shows_place: bool) -> Element:
    basis = assumption.basis
    unit = assumed_unit(assumption.setting, units)
    name = READING_OPTIONS[assumption.setting].label
    if unit:
        name = f"{name}, {unit.symbol}"
    label: list[object] = [shorten(assumption.subject) or name]
    if basis in _BADGES:
        label.append(html.Span(_BADGES[basis], className=f"badge {basis}"))
    if shows_place:
        label.append(html.Small(assumption.where))
    content: list[object] = [element("span", *label), _control(assumption, units)]
    if (text := assumption.text) and basis != "chosen" and assumption.setting != "alignment":
        content.append(html.P(in_units(text[0].upper() + text[1:], units)))
    class_name = "assumption unanswered" if basis == "asked" else "assumption"
    return element("label", *content, className=class_name)


def _control(assumption: Assumption, units: UnitSystem) -> Element:
    if unit := assumed_unit(assumption.setting, units):
        text = f"{round(unit.of(float(assumption.value)), 5):,.15g}" if assumption.value else ""
        return element("input", value=text, data_assume=assumption.key, placeholder="none")
    if assumption.setting == "crs":
        field = {"data_assume": assumption.key, "placeholder": "EPSG:32632", "spellcheck": "false"}
        return element("input", value=assumption.value, **field)
    options = _options(assumption, units)
    if assumption.basis == "asked":
        return listbox({"": "Choose…"} | options, data_assume=assumption.key)
    if assumption.basis == "chosen":
        options[""] = "(as the reader would)"
    return listbox(options, assumption.value, data_assume=assumption.key)


def _add_another_row(assumption: Assumption, units: UnitSystem) -> Element:
    options = _options(assumption, units)
    label = f"Add another of the {len(options)} as an alternative"
    options.pop(assumption.value, None)
    control = listbox({"": "Choose…"} | options, data_also=assumption.key)
    return labelled(label, control, className="assumption")


def _options(assumption: Assumption, units: UnitSystem) -> dict[str, str]:
    options = dict(assumption.options)
    if assumption.setting == "alignment":  # any other option that names a unit quotes the file
        options = {key: _with_length_in(name, units) for key, name in options.items()}
    names = list(options.values())[:MAX_NAMES_COMPARED]
    return {key: shorten(name, among=names) for key, name in options.items()}


def _with_length_in(option: str, units: UnitSystem) -> str:
    """An alignment is offered by its name, then its length in brackets."""
    name, bracket, length = option.rpartition(" (")
    return name + bracket + in_units(length, units) if bracket else option
