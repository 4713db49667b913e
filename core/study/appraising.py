"""The study that `core.appraise` makes of its lines and its services file."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from core.errors import InputError
from core.line.alignment import Alignment
from core.services.service import Service
from core.settings.costs import NO_PLAIN_TRAFFIC
from core.settings.keywords import with_entries
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.study.full_comparison import study_of_lines
from core.study.services_file.contents import ServicesFile, with_services_file
from core.study.study import Study
from core.train.formulas.adhesion import Rail
from core.train.train import Train


def study_to_appraise(
    lines: Mapping[str, Alignment],
    file: ServicesFile,
    operation: Operation,
    rules: RatingRules,
    rail: Rail,
    baseline: int,
    construction_costs: Sequence[float | None],
    costs: Mapping[str, Any],
) -> Study:
    """The construction costs and `costs` take the place of those in the file."""
    spec = file.services[0].train
    train = Train(spec, spec.load.standard_t, rail=rail)
    if (spare := len(lines) - len(construction_costs)) < 0:
        raise InputError(
            "There are more construction costs than lines. Give at most one for each line."
        )
    typed_costs = [*construction_costs, *[None] * spare]
    bare = study_of_lines(lines, train, operation, rules, baseline, typed_costs)
    study = with_services_file(bare, file)
    for option in bare.alternatives:
        if option.typed_cost is not None:
            filed = study.alternative(option.id)
            study = study.with_alternative(replace(filed, typed_cost=option.typed_cost))
    basis = with_entries(study.cost_basis, costs, "cost")
    if name := next((name for name in NO_PLAIN_TRAFFIC if costs.get(name)), None):
        raise InputError(f"The services are the traffic, so leave {name} out of the costs.")
    services = tuple(_with_common_working(service, operation) for service in study.services)
    return replace(study, cost_basis=basis, services=services)


def _with_common_working(service: Service, operation: Operation) -> Service:
    """The common stops and helpers, unless the service chooses its own."""
    changes: dict[str, Any] = {}
    if service.stops == "all" and not service.passed:
        changes |= {"stops": "none"} if operation.non_stop else {"passed": operation.passed}
    if service.helpers == "none" and operation.helpers and not service.train.is_unit:
        changes["helpers"] = operation.helpers
    return service.changed(**changes)
