"""What the side panel's Train section has only for a study with services, or with variants."""

from dataclasses import replace

import dash_mantine_components as dmc
from dash import html
from dash.development.base_component import Component

from core.display.units import UNIT_SYSTEMS
from core.display.variant_sentences import variant_topics
from core.errors import InputError
from core.limits import MAX_WAGONS, MIN_LOAD_T
from core.names import shorten
from core.services.service import Service
from core.study.study import Study
from pages.runtime.edit import Edit
from pages.runtime.screen import Properties
from pages.widgets.fields import options, stepped_number
from pages.widgets.typed import is_blank, typed_count

_DIVIDED = "Its full load is over the rating, so it is divided among more trains."


def service_choice() -> Component:
    choice = dmc.Select(id="service", label="Service", allowDeselect=False, size="xs")
    return html.Div(choice, id="service-field", hidden=True)


def wagons_and_notes() -> list[Component]:
    return [
        html.Div(stepped_number("wagons", "Wagons", step=1), id="wagons-field", hidden=True),
        html.Small(id="load-note", hidden=True),
        html.Small(id="variant-note", className="own-mark", hidden=True),
    ]


def service_properties(study: Study) -> Properties:
    names = [service.name for service in study.services]
    labels = {str(index): shorten(name, 36, names) for index, name in enumerate(names)}
    service, wagons = study.shown_service, _wagon_count(study)
    load_note = _load_note(service, study) if service else ""
    variant_note = _variant_note(study)
    return {
        "service": {
            "data": options(labels),
            "value": str(study.shown_service_index) if labels else None,
        },
        "service-field": {"hidden": len(names) < 2},
        "load-field": {"hidden": wagons is not None},
        "wagons-field": {"hidden": wagons is None},
        "wagons": {"value": wagons or "", "error": None},
        "load-note": {"children": load_note, "hidden": not load_note},
        "variant-note": {"children": variant_note, "hidden": not variant_note},
    }


def _wagon_count(study: Study) -> int | None:
    service = study.shown_service
    if service is None or service.wagon is None:
        return None
    is_loaded = service.is_loaded(study.operation.reverse)
    return round(study.train.load_t / service.wagon.mass_t(is_loaded))


def _load_note(listed: Service, study: Study) -> str:
    service, reverse = study.shown_variant.applied_to(listed), study.operation.reverse
    if service.wagon:
        mass = UNIT_SYSTEMS[study.unit_system].mass.text(study.train.load_t)
        state = "Loaded" if service.is_loaded(reverse) else "Empty"
        note = f"{state} {'on the return' if reverse else 'outbound'}: {mass}."
        if service.wagons is None:
            note += " Their number follows the rating."
        elif service.wagons != _wagon_count(study):
            note += f" {_DIVIDED}"
        return note
    if service.gross_t_a_year:
        return "This follows from the year's traffic. A load that you set is the most for a train."
    own_t = service.train.load.standard_t if service.load_t is None else service.load_t
    return _DIVIDED if study.train.load_t < own_t - MIN_LOAD_T else ""


def _variant_note(study: Study) -> str:
    if not (topics := variant_topics(study.shown_variant)):
        return ""
    name = shorten(study.shown.name, 36, study.names)
    return f"{name} has its own {topics}. Any other change here is for all options."


def _service(study: Study, value: int) -> Study:
    if value not in range(len(study.services)):
        raise InputError("That service is no longer in the study.")
    return replace(study, shown_service_index=value)


def _wagons(study: Study, value: object) -> Study:
    """A blank leaves their number to the rating."""
    if (count := _wagon_count(study)) is None:
        raise InputError("This train's load is not counted in wagons.")
    if is_blank(value):
        return study.with_shown_service(wagons="rated" if study.shown_variant.wagons else None)
    return study.with_shown_service(wagons=typed_count(value, "wagons", MAX_WAGONS, count))


EDITS = [
    Edit("service", _service, is_wired=True),
    Edit("wagons", _wagons, is_field=True, is_wired=True, timing="typed"),
]
