"""How each option of a study is worked: its services, and the train that is shown on it."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from core.design.appraisal import line_as_built
from core.design.operating import cheapest_plan
from core.limits import MIN_LOAD_T
from core.services.fleet import Fleet
from core.services.formations import ServiceOnLine, Working
from core.services.plans import Blocked
from core.services.service import SINGLE_TRAIN, Service
from core.study.alternative import Alternative
from core.train.train import Train

if TYPE_CHECKING:
    from core.study.study import Study


def fleet_of(study: Study, option: Alternative | None = None) -> Fleet:
    """The trains of an option, which by default is the one that is shown."""
    option = option or study.shown
    services = option.services_from(study.services)
    return Fleet(
        _single_train_on(study, option),
        study.common_operation,
        study.rating_rules,
        study.passenger_train,
        services,
        option.variant_of(SINGLE_TRAIN).helpers,
    )


def working_of(study: Study, option: Alternative, reverse: bool) -> Working:
    """The shown service's train on this option, as it is costed. It may be one that stalls."""
    common = replace(study.common_operation, reverse=reverse)
    if not study.services and not option.variants:
        return Working(study.single_train, common)
    fleet, basis = fleet_of(study, option), study.cost_basis
    if not study.services:
        on_line = ServiceOnLine(option.line, _single_service(study, option), fleet, 1)
        helpers = on_line.nominal().workings[reverse].operation.helpers
        return Working(fleet.train, replace(common, helpers=helpers))

    service, line = fleet.services[study.shown_service_index], line_as_built(option.line, basis)
    plan = cheapest_plan(line, service, fleet, basis)
    if isinstance(plan, Blocked):
        costed = plan.workings[reverse]
    else:
        costed = plan.trips[reverse].working
    operation = service.operation_under(common, study.wayside_station_names)
    return Working(costed.train, replace(operation, helpers=costed.operation.helpers))


def _single_train_on(study: Study, option: Alternative) -> Train:
    train, variant = study.single_train, option.variant_of(SINGLE_TRAIN)
    spec = variant.train or train.spec
    load_t = train.load_t if variant.load_t is None else variant.load_t
    least_t = min(MIN_LOAD_T, spec.load.standard_t)
    locomotives = variant.locomotives or train.locomotives
    return replace(train, spec=spec, locomotives=locomotives, load_t=max(load_t, least_t))


def _single_service(study: Study, option: Alternative) -> Service:
    """The single train as a service, by which the helpers that it needs are found."""
    train, operation = _single_train_on(study, option), study.common_operation
    return Service(
        name="The train",
        train=train.spec,
        locomotives=train.locomotives,
        load_t=train.load_t,
        helpers=option.variant_of(SINGLE_TRAIN).helpers or operation.helpers or "none",
        trains_a_day=1,
        stops="none" if operation.non_stop else "all",
        passed=operation.passed,
        operation=operation,
    )
