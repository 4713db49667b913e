"""The studies that New study opens. Their traffic and prices are illustrative."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from core.services.service import Service
from core.services.wagons import USUAL_WAGON
from core.settings.costs import NO_PLAIN_TRAFFIC, SERVICES_BASIS, CostBasis
from core.settings.operation import Operation
from core.study.alternative import Alternative
from core.study.placeholder import PLACEHOLDER_NAME, placeholder_line
from core.study.study import StartName, Study
from core.study.train_defaults import usual_curve_limits, usual_traffic
from core.train.catalogue import catalogue_spec
from core.train.train import Train


class Start(NamedTuple):
    label: str
    about: str
    study_name: str
    make: Callable[[], Study]


def new_study(start: StartName) -> Study:
    """The study that this one of `STARTS` opens, with a placeholder for its line."""
    option = Alternative(0, PLACEHOLDER_NAME, placeholder_line())
    study = STARTS[start].make()
    return replace(study, name=STARTS[start].study_name, alternatives=(option,), started_as=start)


def study_for_profiles(train: Train) -> Study:
    """An unnamed study with no lines yet, and the defaults that suit this train."""
    operation = Operation(curve_limits=usual_curve_limits(train.spec))
    basis = usual_traffic(train.spec)
    return Study("", (), train, operation, cost_basis=basis, started_as="profiles")


def _goods() -> Study:
    """Its trains take as many wagons as the rating allows, so they suit whatever line comes."""
    service = Service(
        name="Goods",
        train=catalogue_spec("class-66"),
        wagon=USUAL_WAGON,
        loaded="outbound",
        net_t_a_year=3_000_000,
        stops="none",
        turnround_min=180,
    )
    basis = replace(
        SERVICES_BASIS,
        years=30,
        discount_percent=8,
        days_a_year=350,
        building_years=3,
        contingency_percent=20,
    )
    return _study_of(service, basis)


def _passenger() -> Study:
    service = Service(
        name="Passenger",
        train=catalogue_spec("flirt"),
        every_min=60,
        first_min=6 * 60,
        last_min=22 * 60,
        passengers_a_year=1_000_000,
        turnround_min=15,
    )
    basis = replace(
        SERVICES_BASIS,
        years=60,
        discount_percent=3.5,
        growth_percent=1,
        building_years=4,
        contingency_percent=20,
        carbon_per_t=100,
    )
    return _study_of(service, basis)


def _kuwahara() -> Study:
    """The default standard speed and least speeds are the paper's."""
    spec = catalogue_spec("c62-calibrated")
    train = Train(spec, spec.load.standard_t)
    return replace(study_for_profiles(train), cost_basis=CostBasis(**NO_PLAIN_TRAFFIC))


def _study_of(service: Service, basis: CostBasis) -> Study:
    study = study_for_profiles(Train(service.train, service.train.load.standard_t))
    service = service.changed(operation=study.common_operation)
    return replace(study, services=(service,), cost_basis=basis)


STARTS: dict[StartName, Start] = {
    "goods": Start(
        "Goods", "Loaded wagons out and empties back, with their costs", "New goods study", _goods
    ),
    "passenger": Start(
        "Passenger",
        "An hourly unit, with the time and carbon saved",
        "New passenger study",
        _passenger,
    ),
    "kuwahara": Start(
        "Kuwahara's method",
        "The paper's train and speeds, with no traffic or money",
        "New Kuwahara study",
        _kuwahara,
    ),
}
