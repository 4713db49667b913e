"""The trains that work one option, and the services that a study's plain traffic stands for."""

from collections.abc import Container
from dataclasses import dataclass

from core.limits import MAX_LOAD_T
from core.services.service import Helpers, Service
from core.settings.costs import CostBasis
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.train.spec import TrainSpec
from core.train.train import Train

MAX_LOAD_RATIO = 3  # to the standard load


@dataclass(frozen=True)
class Fleet:
    """The trains, and how they are worked.

    If it lists no `services`, `train` hauls the plain traffic that the cost basis gives.
    """

    train: Train
    operation: Operation
    rules: RatingRules
    passenger_train: TrainSpec | None = None  # None is `train`, with its own load
    services: tuple[Service, ...] = ()
    helpers: Helpers | None = None  # of the plain traffic; None is the operation's, or "cheaper"

    def services_for(self, basis: CostBasis) -> tuple[Service, ...]:
        return self.services or self._plain_services(basis)

    def _plain_services(self, basis: CostBasis) -> tuple[Service, ...]:
        """Those that have traffic. They run flat out, and a multiple unit hauls no goods."""
        train, operation = self.train, self.operation.for_costs()
        shared = {
            "train": train.spec,
            "locomotives": train.locomotives,
            "load_t": train.load_t,
            "helpers": self.helpers or operation.helpers or "cheaper",
            "stops": "none" if operation.non_stop else "all",
            "passed": operation.passed,
            "operation": operation,
        }
        documents = []
        if basis.outbound_t + basis.return_t > 0 and not train.spec.is_unit:
            tonnes = basis.outbound_t, basis.return_t
            heaviest_t = basis.heaviest_t or default_max_load_t(train)
            goods = {"name": "goods", "gross_t_a_year": tonnes, "heaviest_t": heaviest_t}
            documents.append(shared | goods)
        if basis.passenger_trains:
            passenger = shared | {"name": "passenger", "trains_a_day": basis.passenger_trains}
            if spec := self.passenger_train:
                passenger |= {"train": spec, "locomotives": 1, "load_t": spec.load.standard_t}
            documents.append(passenger)
        return tuple(map(Service.model_validate, documents))


def runs_no_passenger_trains(
    train: Train, passenger_train: Train | None, stated_costs: Container[str]
) -> bool:
    """The default passenger trains are not worked by a goods train, unless the user says so."""
    is_stated = passenger_train is not None or "passenger_trains" in stated_costs
    return train.spec.hauls_goods and not is_stated


def default_max_load_t(train: Train) -> float:
    usual_t = MAX_LOAD_RATIO * train.locomotives * train.spec.usual_load_t
    return min(max(usual_t, train.load_t), MAX_LOAD_T)
