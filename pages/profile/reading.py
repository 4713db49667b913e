"""What was assumed in reading a line's files, with a control to say otherwise."""

from typing import Any

from dash import html

from core.display.assumptions import assumed_unit
from core.display.customary import in_units
from core.display.units import UnitSystem
from core.io.formats.choices import READING_OPTIONS
from core.io.formats.import_log import Assumption
from core.names import MAX_NAMES_COMPARED, shorten
from core.study.importing import origin_in_review
from core.study.origin import Draft
from pages.runtime.context import RenderContext
from pages.runtime.part import Html
from pages.widgets.plain import Element, element, listbox
from pages.widgets.text import bullets, edit_button

_MARKS = {"asked": "question", "assumed": "assumed", "chosen": "your choice"}
_WITHOUT_FILES = (
    "Drop a file on the side panel, and all that had to be assumed in reading it is listed here, "
    "to be changed. A line that has been edited is no longer read from its file."
)


def how_it_was_read(context: RenderContext) -> Html:
    study = context.study
    draft, origin = study.drafts[0] if study.drafts else None, origin_in_review(study)
    line = draft.line if draft else study.shown.line
    assumptions = origin.assumptions if origin else ()
    told = [each.text for each in assumptions if each.text]
    notes = [note for note in (line.notes if line else ()) if not note.endswith(tuple(told))]
    notes += [line.reconstruction] if line and line.reconstruction else []
    notes = [in_units(note, context.units) for note in notes]
    has_places = len({each.where for each in assumptions}) > 1 and any(
        each.setting == "column" for each in assumptions
    )

    def rows(chosen: list[Assumption]) -> list[Element]:
        return [row for each in chosen for row in _rows(each, context.units, has_places, not draft)]

    columns = [each for each in assumptions if each.setting == "column"]
    is_of_columns = any(each.basis != "plain" for each in columns)
    others = [each for each in assumptions if each.setting != "column"]
    doubts = sorted((each for each in others if each.basis != "plain"), key=_urgency)
    folds = {"Columns": columns, "As the file states": [a for a in others if a.basis == "plain"]}
    folded = [
        element(
            "details",
            element("summary", title, html.Small(len(own))),
            *rows(own),
            open=own is columns and is_of_columns,
        )
        for title, own in folds.items()
        if own
    ]
    title = html.Div([html.H2("How it was read"), *_draft_buttons(draft)], className="between")
    files = html.P(", ".join(origin.file_names) if origin else _WITHOUT_FILES, className="caption")
    refusal = element("p", id="reading-refusal", className="refusal", role="alert")
    return Html(title, *[files] * (not draft), refusal, *rows(doubts), *folded, bullets(notes))


def _urgency(assumption: Assumption) -> bool:
    """Answering a question must not move it, so what was chosen stays with what is asked."""
    return assumption.basis == "assumed" and assumption.setting != "alignment"


def _draft_buttons(draft: Draft | None) -> list[Any]:
    if not draft:
        return []
    label = "Add to the study" if draft.replaces_id is None else "Apply"
    waiting: dict[str, Any] = {"disabled": True} if draft.problem else {}
    add = edit_button(label, "draft", "add", className="button primary", **waiting)
    return [
        html.Div(
            [edit_button("Discard", "draft", "discard", className="button"), add], className="bar"
        )
    ]


def _rows(
    assumption: Assumption, units: UnitSystem, has_places: bool, can_add: bool
) -> list[Element]:
    setting, basis = READING_OPTIONS[assumption.setting], assumption.basis
    unit = assumed_unit(assumption.setting, units)
    label = shorten(assumption.subject) or setting.label + (f", {unit.symbol}" if unit else "")
    options = dict(assumption.options)
    if assumption.setting == "alignment":  # the others that name a unit are the file's own
        options = {key: _with_length_in(name, units) for key, name in options.items()}
    names = list(options.values())[:MAX_NAMES_COMPARED]
    options = {key: shorten(name, among=names) for key, name in options.items()}
    if unit:
        value = assumption.value and f"{round(unit.of(float(assumption.value)), 5):,.15g}"
        control = element("input", value=value, data_assume=assumption.key, placeholder="none")
    elif basis == "asked":
        control = listbox({"": "Choose…"} | options, data_assume=assumption.key)
    else:
        again = {"": "(as the reader would)"} if basis == "chosen" else {}
        control = listbox(options | again, assumption.value, data_assume=assumption.key)
    mark = [html.Span(_MARKS[basis], className=f"badge {basis}")] if basis in _MARKS else []
    where = [html.Small(assumption.where)] * has_places
    text = assumption.text if basis != "chosen" and assumption.setting != "alignment" else ""
    why = [html.P(in_units(text[0].upper() + text[1:], units))] if text else []
    kind = "assumption unanswered" if basis == "asked" else "assumption"
    rows = [element("label", element("span", label, *mark, *where), control, *why, className=kind)]
    if assumption.setting == "alignment" and can_add:
        others = {"": "Choose…"} | {k: name for k, name in options.items() if k != assumption.value}
        adder = listbox(others, data_also=assumption.key)
        also = element("span", f"Add another of the {len(options)} as an alternative")
        rows.append(element("label", also, adder, className="assumption"))
    return rows


def _with_length_in(option: str, units: UnitSystem) -> str:
    """An alignment is offered by its name, then its length in brackets."""
    name, bracket, length = option.rpartition(" (")
    return name + bracket + in_units(length, units) if bracket else option
