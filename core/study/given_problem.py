"""The optimiser's problem as a program or a command gives it, without a study."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from core.design.problem import OptimisationProblem
from core.errors import InputError, quoted
from core.line.alignment import Alignment
from core.services.fleet import Fleet, runs_no_passenger_trains
from core.settings.costs import NO_PLAIN_TRAFFIC, CostBasis
from core.settings.design_rules import DesignRules
from core.settings.keywords import with_entries
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.study.alternative import Alternative
from core.study.costing import optimisation_problem
from core.study.services_file.contents import ServicesFile, with_services_file
from core.study.study import Study
from core.train.train import Train


def given_problem(
    line: Alignment,
    services: ServicesFile | None,
    train: Train | None,
    passenger_train: Train | None,
    operation: Operation,
    rules: RatingRules,
    costs: Mapping[str, Any],
) -> OptimisationProblem:
    if services is None:
        return problem_of_train(line, train, passenger_train, operation, rules, costs)
    return problem_of_services(line, services, train, passenger_train, operation, rules, costs)


def problem_of_train(
    line: Alignment,
    train: Train | None,
    passenger_train: Train | None,
    operation: Operation,
    rules: RatingRules,
    costs: Mapping[str, Any],
) -> OptimisationProblem:
    """One train hauls the plain traffic that `costs` gives."""
    if train is None:
        raise InputError("Give a train or services, for the optimiser to cost the line by.")
    fleet = Fleet(train, operation, rules, passenger_train.spec if passenger_train else None)
    problem = OptimisationProblem(
        line, fleet, with_entries(CostBasis(), costs, "cost"), DesignRules()
    )
    if runs_no_passenger_trains(train, passenger_train, costs):
        basis = replace(problem.basis, passenger_trains=0)
        return replace(problem, basis=basis, idle_services=("passenger",))
    return problem


def problem_of_services(
    line: Alignment,
    services: ServicesFile,
    train: Train | None,
    passenger_train: Train | None,
    operation: Operation,
    rules: RatingRules,
    costs: Mapping[str, Any],
) -> OptimisationProblem:
    """The line is the option of its name, if the file has one. `costs` change the file's prices."""
    if not isinstance(services, ServicesFile):
        raise InputError(f"`services` takes the result of read_services, not {quoted(services)}.")
    first = services.services[0].train
    train = train or Train(first, first.load.standard_t)
    study = Study(
        line.name, (Alternative(0, line.name, line),), train, operation, rating_rules=rules
    )
    study = with_services_file(study, services)
    basis = with_entries(study.cost_basis, costs, "cost")
    if passenger_train or costs.keys() & NO_PLAIN_TRAFFIC.keys():
        raise InputError(
            f"{services.name} gives all the traffic. Leave out the tonnages, the heaviest load and "
            "the passenger trains, or list them there."
        )
    if operation.non_stop or operation.passed:
        raise InputError(f"Each service has its own stops. Give them in {services.name}.")
    return optimisation_problem(replace(study, cost_basis=basis))
