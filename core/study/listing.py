"""A study's plain traffic, or its single train, as services that the user can then change."""

from dataclasses import replace

from core.services.fleet import Fleet
from core.services.service import OWN_SETTINGS, SINGLE_TRAIN, Service, Variant
from core.settings.costs import NO_PLAIN_TRAFFIC
from core.settings.operation import Operation
from core.study.alternative import Alternative
from core.study.study import Study
from core.study.working import fleet_of

_COMPARED_FIELDS = ("train", "locomotives", "load_t", "heaviest_t", "helpers")


def with_listed_services(study: Study) -> Study:
    """List the services that the study's traffic stands for. They cost what it did.

    A single train with no traffic becomes a service of one train a day.
    """
    if study.services:
        return study
    plain = fleet_of(study, replace(study.shown, variants=()))
    services = _services_of(study, plain)
    options = tuple(_with_variants(study, option, services) for option in study.alternatives)
    is_shown = [_is_made_up_as_shown(service, study) for service in services]
    return replace(
        study,
        services=tuple(services),
        shown_service_index=is_shown.index(True) if any(is_shown) else 0,
        alternatives=options,
        cost_basis=replace(study.cost_basis, **NO_PLAIN_TRAFFIC),
    ).with_trains_of(study)


def _services_of(study: Study, fleet: Fleet) -> list[Service]:
    operation, train = study.common_operation, fleet.train
    if services := fleet.services_for(study.cost_basis):
        costed = replace(operation, driving=Operation().driving)
        return [
            service.changed(name=service.name.capitalize(), operation=_own_settings(costed))
            for service in services
        ]
    only = Service(
        name="Goods" if study.single_train.spec.hauls_goods else "Passenger",
        train=train.spec,
        locomotives=train.locomotives,
        load_t=train.load_t,
        helpers=operation.helpers or "none",
        trains_a_day=1,
        stops="none" if operation.non_stop else "all",
        passed=operation.passed,
        operation=_own_settings(operation),
    )
    return [only]


def _own_settings(operation: Operation) -> Operation:
    return Operation(**{name: getattr(operation, name) for name in OWN_SETTINGS})


def _with_variants(study: Study, option: Alternative, services: list[Service]) -> Alternative:
    """What the option has of its own for the single train goes to the services of that train."""
    listed = replace(option, variants=())
    if not option.variants:
        return listed
    own_services = {each.name: each for each in _services_of(study, fleet_of(study, option))}
    for service in services:
        own = own_services.get(service.name, service)
        differences = {
            name: getattr(own, name)
            for name in _COMPARED_FIELDS
            if getattr(own, name) != getattr(service, name)
        }
        if helpers := option.variant_of(SINGLE_TRAIN).helpers:
            differences["helpers"] = helpers
        listed = listed.with_variant(Variant(service=service.name, **differences))
    return listed


def _is_made_up_as_shown(service: Service, study: Study) -> bool:
    """Goods by the tonne are not: the rating decides their load."""
    train = study.single_train
    consist = service.train, service.locomotives, service.load_t
    return not service.gross_t_a_year and consist == (train.spec, train.locomotives, train.load_t)
