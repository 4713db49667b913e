"""The form of one service, whose fields hold for all options. It has those that its kind uses."""

from typing import Any

from dash import html

from core.display.helper_sentences import describe_stretch
from core.display.run_sentences import driving_phrase
from core.display.settings import choice_labels, display_unit, value_text
from core.display.units import COUNT, UnitSystem, tonnage
from core.display.variant_sentences import variant_values
from core.services.plans import ServicePlan
from core.services.service import Service, Variant
from core.settings.field import Setting
from core.settings.operation import Operation
from core.study.services_file.values import clock_text
from core.study.study import Study
from pages.operation import typed
from pages.operation.fields import (
    ENGINE_COUNTS,
    HELPER_LABELS,
    STOP_LABELS,
    ServiceFields,
    choice_of,
    engines_caption,
    helper_labels,
    row,
    stops_of,
)
from pages.operation.worked import shown_index, worked_services
from pages.runtime.context import RenderContext
from pages.runtime.part import Html
from pages.widgets.plain import Element, element
from pages.widgets.text import term
from pages.widgets.train_choices import train_key

OWN_LIMITS = (
    "max_speed_kmh",
    "curve_limits",
    "cant_deficiency_mm",
    "down_grade_limits",
    "consist_limit",
)
_LOADED_LABELS = {"outbound": "Outbound", "return": "On the return", "both": "Both ways"}
_UNLISTED = (
    "This study has one train so far, and any default traffic is illustrative. "
    "A change here gives each service a train of its own."
)
_LOAD_KINDS = {"mass": "As one mass", "wagons": "In wagons"}


def service_form(context: RenderContext) -> Html:
    worked, index, units = worked_services(context), shown_index(context), context.units
    study = worked.listed
    service, result = study.services[index], worked.results[index]
    variant = study.shown.variant_of(service.name)
    fields = ServiceFields("service-field", index, _marks(variant, units))
    rated = None
    if isinstance(result, ServicePlan) and not variant.differences:
        rated = result.wagons
    rows = [
        _train_row(fields, service, study),
        _load_row(fields, service, rated, units),
        _traffic_row(fields, service, units),
        _journey_row(fields, service, study, units),
        _stations(fields, service, study),
        _more(fields, service, units),
        None if context.study.services else html.P(_UNLISTED, className="caption"),
    ]
    return Html(element("div", *rows, id=f"service-{index}", className="service-form"))


def frequency_key(service: Service) -> str:
    """The field by which the service says how often it runs."""
    keys = ("trains_a_day", "every_min", "net_t_a_year", "gross_t_a_year")
    return next(key for key in keys if getattr(service, key) is not None)


def _marks(variant: Variant, units: UnitSystem) -> dict[str, str]:
    """Under each field that the shown option does not follow."""
    return {key: f"This option: {text}" for key, text in variant_values(variant, units).items()}


def _train_row(fields: ServiceFields, service: Service, study: Study) -> Element:
    return row(
        fields.text("name", "Name", service.name),
        fields.train("Train", study, train_key(service.train)),
        fields.choice(
            "locomotives", engines_caption(service.train), ENGINE_COUNTS, str(service.locomotives)
        ),
    )


def _load_row(
    fields: ServiceFields, service: Service, rated: int | None, units: UnitSystem
) -> Element:
    if service.train.is_unit:
        return row()  # its load stands beside its passengers
    kind = "wagons" if service.wagon else "mass"
    given = fields.choice("load_kind", term("Load given", "Load given as"), _LOAD_KINDS, kind)
    if service.wagon is None:
        return row(given, _load(fields, service, units))
    as_rated = f"{rated:,}, as rated" if rated and not service.wagons else "As rated"
    return row(
        given,
        fields.number(
            "wagons", term("Wagons", "Wagons in a train"), service.wagons, COUNT, as_rated
        ),
        fields.choice("loaded", "Loaded", _LOADED_LABELS, service.loaded),
        fields.number("payload_t", "Payload", service.wagon.payload_t, units.mass),
    )


def _load(fields: ServiceFields, service: Service, units: UnitSystem) -> Element:
    if service.takes_rated_load:
        return fields.number("load_t", "Load", None, units.mass, "As rated")
    standard = units.mass.typed(service.train.load.standard_t)
    return fields.number("load_t", "Load", service.load_t, units.mass, standard)


def _traffic_row(fields: ServiceFields, service: Service, units: UnitSystem) -> Element:
    key, yearly = frequency_key(service), tonnage(units)
    labels = {"trains_a_day": "Trains a day", "every_min": "An interval"}
    if service.wagon:
        labels["net_t_a_year"] = "Net tonnage"
    if not service.train.is_unit:
        labels["gross_t_a_year"] = "Gross tonnage"
    if gross_t := service.gross_t_a_year:
        amounts = [
            fields.number("gross_out", term("Out, a year", "Gross tonnage"), gross_t[0], yearly),
            fields.number("gross_back", term("Back, a year", "Gross tonnage"), gross_t[1], yearly),
        ]
    elif service.net_t_a_year:
        amounts = [fields.number(key, term("A year", "Net tonnage"), service.net_t_a_year, yearly)]
    elif service.every_min:
        amounts = [
            fields.number(key, "Every", service.every_min, typed.MINUTES),
            fields.text("first_min", "First train", _clock(service.first_min), if_blank="00:00"),
            fields.text("last_min", "Last train", _clock(service.last_min), if_blank="24:00"),
        ]
    else:
        amounts = [fields.number(key, "Trains each way", service.trains_a_day, typed.TRAINS)]
    return row(fields.choice("frequency", "Traffic given as", labels, key), *amounts)


def _clock(time_min: float | None) -> str:
    return "" if time_min is None else clock_text(time_min)


def _journey_row(
    fields: ServiceFields, service: Service, study: Study, units: UnitSystem
) -> Element:
    stops = choice_of(stops_of(service, study))
    has_stations = bool(study.wayside_station_names)
    return row(
        fields.choice("stops", "Stops", STOP_LABELS, stops) if has_stations else None,
        fields.number("turnround_min", "Turnround", service.turnround_min, typed.MINUTES),
        _passengers(fields, service) if is_for_passengers(service) else _helpers(fields, service),
        _load(fields, service, units) if service.train.is_unit else None,
    )


def is_for_passengers(service: Service) -> bool:
    is_goods = service.wagon or service.gross_t_a_year or service.train.hauls_goods
    return service.carries_passengers or not is_goods


def _passengers(fields: ServiceFields, service: Service) -> Element:
    label = term("Passengers", "Passengers a year")
    count = service.passengers_a_year or None
    return fields.number("passengers_a_year", label, count, typed.PASSENGERS, "0")


def _helpers(fields: ServiceFields, service: Service) -> Element:
    chosen, label = choice_of(service.helpers), term("Helpers", "Rule for helpers")
    return fields.choice("helpers", label, helper_labels(chosen), chosen)


def _stations(fields: ServiceFields, service: Service, study: Study) -> Element:
    stops = stops_of(service, study)
    if isinstance(stops, tuple):
        return fields.stations(study.wayside_station_names, stops)
    return row()


def _more(fields: ServiceFields, service: Service, units: UnitSystem) -> Element:
    """Its heading says what is set in it, so that nothing is hidden while it is closed."""
    title, rare = "Its own limits, and more", []
    if wagon := service.wagon:
        title = "Its wagon, its own limits, and more"
        rare += [
            fields.number("tare_t", "Tare", wagon.tare_t, units.mass),
            fields.number("length_m", "Wagon length", wagon.length_m, units.length),
            fields.number("axles", "Axles", wagon.axles, COUNT),
        ]
    elif service.takes_rated_load:
        heaviest_t, blank = service.heaviest_t, "3 standard loads"
        rare.append(fields.number("heaviest_t", "Heaviest load", heaviest_t, units.mass, blank))
        if service.helpers == "cheaper":
            load_t, blank = service.load_t, units.mass.typed(service.train.load.standard_t)
            rare.append(fields.number("helped_t", "Load if helped", load_t, units.mass, blank))
    if not service.every_min:
        rare.append(fields.number("hours_a_day", "Working day", service.hours_a_day, typed.HOURS))
    if not is_for_passengers(service):
        if not (service.wagon or service.gross_t_a_year):
            rare.append(_passengers(fields, service))
    elif not service.train.is_unit:
        rare.append(_helpers(fields, service))
    limits = [_limit(fields, setting, service, units) for setting in _limits_in_use(service)]
    summary = html.Summary([title, html.Small(" · ".join(_folded_values(service, units)))])
    return element("details", summary, row(*rare), row(*limits))


def _limits_in_use(service: Service) -> list[Setting]:
    is_by_cant = service.operation.curve_limits == "cant"
    names = (name for name in OWN_LIMITS if is_by_cant or name != "cant_deficiency_mm")
    return [Operation.declared()[name] for name in names]


def _limit(fields: ServiceFields, setting: Setting, service: Service, units: UnitSystem) -> Element:
    value: Any = getattr(service.operation, setting.name)
    if setting.unit:
        unit = display_unit(setting, units)
        return fields.number(setting.name, setting.label, value, unit, setting.blank)
    return fields.choice(setting.name, setting.label, choice_labels(setting, units), value)


def _folded_values(service: Service, units: UnitSystem) -> list[str]:
    texts = []
    if wagon := service.wagon:
        texts.append(f"Tare: {units.mass.text(wagon.tare_t)}")
    elif service.heaviest_t:
        texts.append(f"Heaviest load: {units.mass.text(service.heaviest_t)}")
    if service.hours_a_day < 24 and not service.every_min:
        texts.append(f"Working day: {typed.HOURS.typed(service.hours_a_day)} h")
    if isinstance(service.helpers, tuple):
        texts += [describe_stretch(stretch, units) for stretch in service.helpers]
    elif service.helpers != "none" and is_for_passengers(service) and not service.train.is_unit:
        texts.append(f"Helpers: {HELPER_LABELS[service.helpers].lower()}")
    for setting in _limits_in_use(service):
        if (value := getattr(service.operation, setting.name)) != setting.default:
            texts.append(f"{setting.label}: {value_text(setting, value, units)}")
    if (driving := service.operation.driving).mode != "flat-out":
        texts.append(f"Driving: {driving_phrase(driving, units)}, set on Running")
    return texts
