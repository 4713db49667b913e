"""The named cases: their table, the dialog that makes one, and their edits."""

from typing import Any

from dash import html

from core.design.uncertainty import INPUTS, MAX_CASES, NamedCase, change_limits, kind_of, option_of
from core.display.risk_sentences import (
    as_label,
    change_number,
    change_text,
    change_unit,
    describe_case,
    input_label,
)
from core.display.risk_tables import cases_table
from core.display.tables import Row
from core.errors import InputError
from core.limits import MAX_NAME_LENGTH
from core.names import shorten
from core.study.costing import costs_of_all
from core.study.decision import Decision
from core.study.risk.analysis import CaseResult, RiskAnalysis
from core.study.study import Study
from pages.runtime.context import RenderContext
from pages.runtime.dialogs import DialogContext
from pages.runtime.edit import Edit
from pages.runtime.part import Html
from pages.widgets.plain import (
    Element,
    dialog_opener,
    element,
    form_dialog,
    hidden_field,
    labelled,
    text_field,
)
from pages.widgets.settings import with_unit
from pages.widgets.text import attributes, edit_button, term
from pages.widgets.typed import is_blank, typed_number

_CHANGE_PREFIX = "change:"  # of the dialog's field for each input
_SUGGESTED = {
    "Fuel and traffic +30 %": {"energy": 30, "traffic": 30},
    "Traffic −30 %": {"traffic": -30},
    "Construction +30 %": {"construction": 30},
}


def cases(context: RenderContext) -> Html:
    if (risk := context.risk) is None:
        return Html()
    if not risk.cases:
        about = "Name a change to one or more inputs, and see what each option is then worth."
        return Html(html.Div(html.P(about, className="caption")), _buttons(risk))
    table = cases_table(risk)
    heads = [html.Th(text, scope="col") for text in (table.title, *table.columns)]
    results = [risk.as_stated, *risk.cases]
    rows = [_row(risk, result, row) for result, row in zip(results, table.rows, strict=True)]
    head = html.Thead(html.Tr([*heads, html.Td()]))
    drawn = element("table", head, element("tbody", *rows), className="figures cases")
    return Html(element("div", drawn, className="scrolls"), _buttons(risk))


def _row(risk: RiskAnalysis, result: CaseResult, row: Row) -> Element:
    case = result.case
    texts: list[Any] = [cell.text for cell in row.cells]
    for column, index in enumerate(result.npvs):
        if risk.has_rivals and index in result.best:
            texts[column] = html.B(texts[column])
    label: Any = case.name
    links: list[Any] = []
    if case.changes:
        label = term(case.name, explanation=f"With {describe_case(risk, case)}.")
        removing = attributes(aria_label=f"Remove {case.name}")
        links = [
            dialog_opener(
                "case", "change", case.name, className="link", aria_label=f"Change {case.name}"
            ),
            edit_button("remove", "remove-case", case.name, className="link", **removing),
        ]
    cells = [html.Td(text) for text in texts]
    return element("tr", html.Th(label, scope="row"), *cells, element("td", *links))


def _buttons(risk: RiskAnalysis) -> Element:
    """One to add a case of the user's own, and one for each suggestion that applies."""
    if len(risk.cases) >= MAX_CASES:
        return element("div")
    taken = {case.name for case in risk.uncertainty.cases}
    usable = {*risk.inputs, "construction"} if risk.model.constructions else set(risk.inputs)
    suggested = [
        edit_button(f"Add “{name}”", "suggested-case", name, className="button")
        for name, changes in _SUGGESTED.items()
        if name not in taken and changes.keys() <= usable
    ]
    own = dialog_opener("case", "Add a case…", className="button")
    return element("div", own, *suggested, className="case-buttons")


def _case_dialog(context: DialogContext) -> Element | None:
    """`about` names the case to change, and is blank for a new one."""
    study = context.study
    decision = Decision(study.names, costs_of_all(study), study.baseline_index)
    if not decision.priced:
        return None
    risk = RiskAnalysis(decision, study.uncertainty)
    named = (case for case in study.uncertainty.cases if case.name == context.about)
    case = next(named, NamedCase("", ()))
    changes = dict(case.changes)
    listed = {risk.model.listed_key(key) for key in changes}
    usual_order = [*INPUTS, *risk.model.constructions]
    keys = [*changes, *(key for key in usual_order if key in risk.inputs and key not in listed)]
    fields = [_change_field(risk, key, changes.get(key)) for key in keys]
    return form_dialog(
        "case",
        "Change the case" if case.name else "Add a case",
        "Change" if case.name else "Add",
        hidden_field("instead_of", case.name),
        text_field("name", "Name", case.name, placeholder="Named after its changes"),
        element(
            "p",
            "Give each change from the study's own value, such as 30 or −10.",
            className="caption",
        ),
        element("div", *fields, className="case-changes"),
    )


def _change_field(risk: RiskAnalysis, key: str, change: float | None) -> Element:
    value = "" if change is None else change_number(change)
    field = element("input", name=_CHANGE_PREFIX + key, value=value, autocomplete="off")
    return labelled(input_label(risk, key), with_unit(field, change_unit(key).symbol))


def _set_case(study: Study, value: dict[str, str]) -> Study:
    changes = {}
    for field, text in value.items():
        key = field.removeprefix(_CHANGE_PREFIX)
        if field.startswith(_CHANGE_PREFIX) and not is_blank(text):
            noun = f"a change in {_noun(key)}"
            changes[key] = typed_number(text, noun, change_unit(key), *change_limits(key), None)
    if not any(changes.values()):
        raise InputError("Give a change for at least one input.")
    name = value.get("name", "").strip() or _name_from(changes)
    instead_of = value.get("instead_of") or None
    return study.with_uncertainty(study.uncertainty.with_case(name, changes, instead_of))


def _noun(key: str) -> str:
    name, noun = option_of(key), kind_of(key).noun
    return f"{noun} of {name}" if name else noun


def _name_from(changes: dict[str, float]) -> str:
    parts = [
        f"{_noun(key).removeprefix('the ')} {change_text(key, change)}"
        for key, change in changes.items()
        if change
    ]
    return shorten(as_label(", ".join(parts)), MAX_NAME_LENGTH)


def _add_suggested(study: Study, value: str) -> Study:
    if value not in _SUGGESTED:
        raise InputError("That case is not one of those suggested.")
    return study.with_uncertainty(study.uncertainty.with_case(value, _SUGGESTED[value], value))


def _remove_case(study: Study, value: str) -> Study:
    return study.with_uncertainty(study.uncertainty.without_case(value))


DIALOGS = {"case": _case_dialog}
EDITS = [
    Edit("case", _set_case),
    Edit("suggested-case", _add_suggested),
    Edit("remove-case", _remove_case),
]
