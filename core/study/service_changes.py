"""Adding, changing and removing a study's services. The options' variants follow them."""

from dataclasses import replace
from typing import Any

from core.errors import InputError
from core.names import unused_name
from core.services.service import Service, Variant
from core.study.study import Study
from core.train.spec import TrainSpec


def with_service_added(study: Study, service: Service) -> Study:
    """Add it under an unused name, and show it."""
    name = unused_name(service.name, {each.name for each in study.services})
    services = (*study.services, service.changed(name=name))
    return replace(study, services=services, shown_service_index=len(study.services))


def with_service_copied(study: Study, index: int) -> Study:
    """Each option works the copy as it works the original."""
    original = study.services[index]
    copied = with_service_added(study, original.changed(name=_name_of_copy(original.name)))
    name = copied.services[-1].name
    options = (
        each.with_variant(each.variant_of(original.name).changed(service=name))
        for each in study.alternatives
    )
    return replace(copied, alternatives=tuple(options))


def with_service_changed(study: Study, index: int, **changes: Any) -> Study:
    """Change it for all options. A variant loses only what the service no longer has."""
    old = study.services[index]
    new = old.changed(**changes)
    rule = study.curve_limits_for(new.train, old.train, new.operation.curve_limits)
    new = new.changed(operation=replace(new.operation, curve_limits=rule))
    lost = dict.fromkeys(new.unused_fields.keys() & Variant.model_fields)
    if new.wagon is None:
        lost["wagons"] = None

    def follow(variant: Variant) -> Variant:
        if variant.service != old.name:
            return variant
        return variant.changed(service=new.name, **lost)

    services = (*study.services[:index], new, *study.services[index + 1 :])
    if sum(each.name == new.name for each in services) > 1:
        raise InputError("Another service has that name.")
    return replace(
        study,
        services=services,
        alternatives=tuple(each.with_each_variant(follow) for each in study.alternatives),
        kept_trains=study.own_trains,
    )


def without_service(study: Study, index: int) -> Study:
    services = study.services[:index] + study.services[index + 1 :]
    if not services:
        raise InputError("A study needs one service. Add another before removing this.")
    no_variant = Variant(service=study.services[index].name)
    return replace(
        study,
        services=services,
        shown_service_index=min(index, len(services) - 1),
        alternatives=tuple(each.with_variant(no_variant) for each in study.alternatives),
        kept_trains=study.own_trains,
    )


def with_variant_changed(study: Study, **changes: Any) -> Study:
    """Change how the shown option alone works the shown service. None gives up a difference."""
    option = study.shown.with_variant(study.shown_variant.changed(**changes))
    return replace(study.with_alternative(option), kept_trains=study.own_trains)


def with_option_to_vary(study: Study) -> Study:
    """Add a copy of the shown option, which is to be worked another way, and show it."""
    copied = study.with_copy(study.shown_id)
    name = study.free_name(f"{study.shown.name} (variant)")
    return copied.with_shown(name=name)


def keeps_load(old: TrainSpec, new: TrainSpec) -> bool:
    """Whether a load suits another class of train, as coaches suit any engine that hauls them."""
    return new.load.name == old.load.name and new.is_unit == old.is_unit


def _name_of_copy(name: str) -> str:
    return unused_name(f"Copy of {name}", set())
