"""The form by which the shown option alone works the shown service differently."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from core.display.units import COUNT, UnitSystem
from core.display.variant_sentences import describe_variant, helpers_text, stops_text
from core.names import shorten
from core.services.service import Service, Variant
from core.study.study import Study
from pages.operation import typed
from pages.operation.fields import (
    AS_SHARED,
    ENGINE_COUNTS,
    STOP_LABELS,
    ServiceFields,
    choice_of,
    engines_caption,
    helper_labels,
    row,
    stops_of,
)
from pages.operation.helper_stretches import stretch_list
from pages.operation.service_form import is_for_passengers
from pages.operation.worked import shown_index, worked_services
from pages.runtime.context import RenderContext
from pages.runtime.part import Html
from pages.widgets.plain import Element, element
from pages.widgets.text import edit_button, screen_link, term
from pages.widgets.train_choices import train_key

FOLD_ID = "own-working"


def option_hint(context: RenderContext) -> Html:
    """Beside the title of the fold, so that nothing is hidden while it is closed."""
    option = context.study.shown
    if not option.variants:
        return Html(f"Another train, helpers or other stops on {shorten(option.name, 40)} alone")
    texts = []
    for variant in option.variants:
        text = describe_variant(variant, context.units)
        texts.append(f"{variant.service or 'The train'} ({text})")
    return Html(html.Span(", ".join(texts), className="own-mark"))


def copy_button() -> Component:
    return edit_button(
        "Copy this option, to work it another way",
        "vary-option",
        True,
        className="button",
        title="The same line, with its own trains or helpers, to set beside this one on Compare",
        **{"data-scroll": FOLD_ID},
    )


def option_form(context: RenderContext) -> Html:
    study, units, index = context.study, context.units, shown_index(context)
    if study.services:
        service = study.services[index]
        variant = study.shown.variant_of(service.name)
    else:
        service, variant = _single_train(context), study.shown_variant
    fields = ServiceFields("option-field", index, {})
    may_be_helped = variant.helpers is not None or not (variant.train or service.train).is_unit
    controls = [
        *_consist(fields, study, service, variant, units),
        _helpers(fields, study, service, variant) if may_be_helped else None,
        *(_calls(fields, study, service, variant) if study.services else []),
    ]
    stations = row()
    if isinstance(variant.stops, tuple):
        stations = fields.stations(study.wayside_station_names, variant.stops)
    stretches = stretch_list(study, units) if may_be_helped else None
    return Html(
        element(
            "div",
            _scope(study, service),
            row(*controls),
            stations,
            stretches,
            id=f"option-{study.shown_id}-service-{index}",
            className="service-form",
        )
    )


def _single_train(context: RenderContext) -> Service:
    """The train of a study that lists no services, in the form of one."""
    train, first = context.study.single_train, worked_services(context).listed.services[0]
    return Service(
        name="the study's train",
        train=train.spec,
        locomotives=train.locomotives,
        load_t=train.load_t,
        helpers=first.helpers,
        trains_a_day=1,
    )


def _scope(study: Study, service: Service) -> Component:
    text: list[Any] = [
        "These fields change ",
        html.B(service.name),
        " on ",
        html.B(study.shown.name),
        " only.",
    ]
    if len(study.alternatives) == 1:
        return html.P([*text, " Copy the option first, to compare two ways of working it."])
    return html.P([*text, " ", screen_link("Compare", "compare"), " shows the outcome."])


def _shared(text: object) -> str:
    return f"As for all: {text}"


def _consist(
    fields: ServiceFields, study: Study, service: Service, variant: Variant, units: UnitSystem
) -> list[Element]:
    train = train_key(variant.train) if variant.train else AS_SHARED
    counts = {AS_SHARED: _shared(service.locomotives), **ENGINE_COUNTS}
    engines = engines_caption(variant.train or service.train)
    if service.wagon:
        label = term("Wagons", "Wagons on one option")
        own = "rated" if variant.wagons == "rated" else str(variant.wagons or "")
        load = fields.text("wagons", label, own, if_blank=_shared(service.wagons or "as rated"))
    elif service.heaviest_t:
        blank = _shared(units.mass.typed(service.heaviest_t))
        load = fields.number("heaviest_t", "Heaviest load", variant.heaviest_t, units.mass, blank)
    else:
        blank = "As for all"
        if service.load_t is not None:
            blank = _shared(units.mass.typed(service.load_t))
        load = fields.number("load_t", "Load", variant.load_t, units.mass, blank)
    return [
        fields.train("Train", study, train, as_shared=_shared(service.train.name)),
        fields.choice("locomotives", engines, counts, str(variant.locomotives or AS_SHARED)),
        load,
    ]


def _helpers(fields: ServiceFields, study: Study, service: Service, variant: Variant) -> Element:
    shared = _shared(helpers_text(service.helpers)) if study.services else "As for all"
    chosen = AS_SHARED if variant.helpers is None else choice_of(variant.helpers)
    label = term("Helpers", "Rule for helpers")
    return fields.choice("helpers", label, {AS_SHARED: shared, **helper_labels(chosen)}, chosen)


def _calls(
    fields: ServiceFields, study: Study, service: Service, variant: Variant
) -> list[Element]:
    """Its stops, and the passengers whom it gains."""
    controls = []
    if study.wayside_station_names:
        labels = {AS_SHARED: _shared(stops_text(stops_of(service, study))), **STOP_LABELS}
        chosen = AS_SHARED if variant.stops is None else choice_of(variant.stops)
        controls.append(fields.choice("stops", "Stops", labels, chosen))
    if is_for_passengers(service) or variant.new_passengers_a_year:
        key, shared = "new_passengers_a_year", COUNT.number(service.new_passengers_a_year)
        count = variant.new_passengers_a_year
        controls.append(fields.number(key, "New passengers", count, typed.PASSENGERS, shared))
    return controls
