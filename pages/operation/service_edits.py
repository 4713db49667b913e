"""What the form of a service and its buttons do. Each first lists the study's traffic."""

from dataclasses import replace
from typing import Any, Literal

from pydantic import BaseModel

from core.errors import InputError
from core.limits import MAX_LOCOMOTIVES, MAX_WAGONS
from core.names import clean_name
from core.services.fleet import default_max_load_t
from core.services.frequency import frequency_changes, load_kind_changes
from core.services.service import Service, Wagon
from core.services.wagons import USUAL_WAGON
from core.settings.operation import Operation
from core.study import service_changes
from core.study.listing import with_listed_services
from core.study.services_file.values import clock_min
from core.study.study import Study
from core.train.train import Train
from pages.operation.fields import CHOSEN, STATION_KEY, stops_of
from pages.operation.service_form import OWN_LIMITS
from pages.operation.typed import check_index, chosen_stops, naming, parse_field, typed_figure
from pages.operation.worked import WorkedServices
from pages.runtime.edit import Edit, EditResult
from pages.shell.arrivals import add_services
from pages.shell.cost_edits import FieldEdit, set_field
from pages.widgets.train_choices import chosen_train
from pages.widgets.typed import typed_count
from pages.widgets.upload import Upload, files_of

MAX_AXLES = 40
_MAY_BE_BLANK = ("passengers_a_year", "turnround_min", "hours_a_day")
# What a new service starts from. These are illustrative.
_NEW_SERVICES: dict[str, dict[str, Any]] = {
    "goods": {"wagon": USUAL_WAGON, "trains_a_day": 4, "stops": "none", "turnround_min": 120},
    "passenger": {"trains_a_day": 8, "turnround_min": 15},
}


class NewServiceForm(BaseModel):
    name: str
    kind: Literal["goods", "passenger"]
    train: str


def listed_and_showing(study: Study, index: int) -> Study:
    study = with_listed_services(study)
    check_index(study, index)
    return replace(study, shown_service_index=index)


def _set_field(study: Study, value: FieldEdit) -> Study:
    index, key, text = parse_field(value)
    study = listed_and_showing(study, index)
    service = study.services[index]
    with naming(service.name):
        if key in OWN_LIMITS:
            return set_field(Operation, study, FieldEdit(key=key, value=text))
        changes = _changes(study, service, key, text)
        return service_changes.with_service_changed(study, index, **changes)


def _changes(study: Study, service: Service, key: str, text: str) -> dict[str, Any]:
    """The fields of the service that change when one field of its form does."""
    if key == "stops" or key.startswith(STATION_KEY):
        return {"stops": chosen_stops(study, stops_of(service, study), key, text), "passed": ()}
    if key in ("tare_t", "payload_t", "length_m", "axles") and service.wagon:
        return {"wagon": _wagon(study, service.wagon, key, text)}
    if key in ("gross_out", "gross_back") and service.gross_t_a_year:
        tonnes, way = list(service.gross_t_a_year), int(key == "gross_back")
        tonnes[way] = typed_figure(study, key, text or "0", tonnes[way])
        if not any(tonnes):
            raise InputError("It would have no traffic. Give it a tonnage one way, or remove it.")
        return {"gross_t_a_year": tuple(tonnes)}
    if key in ("load_t", "heaviest_t", "helped_t"):
        return _load_changes(study, service, key, text)
    if key in ("frequency", "load_kind"):
        result = WorkedServices.of(study).results[study.shown_service_index]
        if key == "load_kind":
            return load_kind_changes(service, text == "wagons", result)
        return frequency_changes(service, text, result, study.cost_basis.days_a_year)
    if key == "train":
        spec = chosen_train(study, text)
        if service.wagon or service_changes.keeps_load(service.train, spec):
            return {"train": spec}
        return {"train": spec, "load_t": None}
    return {key: _value(study, service, key, text)}


def _load_changes(study: Study, service: Service, key: str, text: str) -> dict[str, Any]:
    """Goods by the tonne take the rated load if they have a heaviest one, or no load at all."""
    load_t = typed_figure(study, key, text, None) if text else None
    if key == "load_t":
        return {"load_t": load_t, "heaviest_t": None}
    if key == "heaviest_t":
        return {"heaviest_t": load_t, "load_t": service.load_t if load_t else None}
    usual = Train(service.train, load_t or service.train.usual_load_t, service.locomotives)
    return {"load_t": load_t, "heaviest_t": service.heaviest_t or default_max_load_t(usual)}


def _value(study: Study, service: Service, key: str, text: str) -> Any:
    match key:
        case "helpers" if text == CHOSEN:
            return service.helpers
        case "name":
            return clean_name(text)
        case "loaded" | "helpers":
            return text
        case "locomotives":
            return typed_count(text, "engines", MAX_LOCOMOTIVES)
        case "wagons":
            return typed_count(text, "wagons", MAX_WAGONS, service.wagons) if text else None
        case "first_min" | "last_min":
            return clock_min(text, f"Service {service.name}") if text else None
    if key in _MAY_BE_BLANK and not text:
        return Service.model_fields[key].default
    return typed_figure(study, key, text, dict(service).get(key))


def _wagon(study: Study, wagon: Wagon, key: str, text: str) -> Wagon:
    if key == "axles":
        return wagon.model_copy(update={key: typed_count(text, "axles", MAX_AXLES, wagon.axles)})
    return wagon.model_copy(update={key: typed_figure(study, key, text, getattr(wagon, key))})


def _add(study: Study, value: NewServiceForm) -> Study:
    """It takes the dwells of the train that is shown, and any limits on curves chosen for it."""
    spec, shown = chosen_train(study, value.train), study.operation
    if spec.is_unit and value.kind == "goods":
        raise InputError(f"{spec.name} is a multiple unit, which hauls no goods. Choose an engine.")
    rule = study.curve_limits_for(spec, study.shown_spec, shown.curve_limits)
    service = Service(
        name=value.name.strip() or value.kind.capitalize(),
        train=spec,
        operation=Operation(curve_limits=rule, dwell_s=shown.dwell_s),
        **_NEW_SERVICES[value.kind],
    )
    return service_changes.with_service_added(with_listed_services(study), service)


def _list(study: Study, value: object) -> Study:
    return with_listed_services(study)


def _copy(study: Study, value: int) -> Study:
    return service_changes.with_service_copied(listed_and_showing(study, value), value)


def _remove(study: Study, value: int) -> Study:
    return service_changes.without_service(listed_and_showing(study, value), value)


def _upload(study: Study, value: list[Upload]) -> EditResult:
    return add_services(EditResult(study), files_of(value)) if value else EditResult(study)


EDITS = [
    Edit("service-field", _set_field, is_field=True),
    Edit("add-service", _add, is_field=True),
    Edit("list-services", _list),
    Edit("copy-service", _copy),
    Edit("remove-service", _remove),
    Edit("services-upload", _upload),
]
