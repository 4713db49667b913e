"""The services that the screen shows, and what comes of each on the shown option."""

from typing import NamedTuple

from core.design.appraisal import line_as_built
from core.design.operating import cheapest_plan
from core.line.alignment import Alignment
from core.services.fleet import Fleet
from core.services.plans import Blocked, ServicePlan
from core.study.listing import with_listed_services
from core.study.study import Study
from core.study.working import fleet_of
from pages.runtime.context import RenderContext, once_per_context


class WorkedServices(NamedTuple):
    listed: Study  # with its plain traffic as services, if it lists none
    line: Alignment  # of the shown option, as the trains run on it
    fleet: Fleet
    results: list[ServicePlan | Blocked]  # one for each service

    @classmethod
    def of(cls, study: Study) -> "WorkedServices":
        listed = with_listed_services(study)
        fleet, basis = fleet_of(listed), listed.cost_basis
        line = line_as_built(listed.shown.line, basis)
        results = [cheapest_plan(line, service, fleet, basis) for service in fleet.services]
        return cls(listed, line, fleet, results)

    @property
    def plans(self) -> list[ServicePlan]:
        return [result for result in self.results if isinstance(result, ServicePlan)]

    @property
    def blocked(self) -> list[Blocked]:
        return [result for result in self.results if isinstance(result, Blocked)]


@once_per_context
def worked_services(context: RenderContext) -> WorkedServices:
    return WorkedServices.of(context.study)


def shown_index(context: RenderContext) -> int:
    """A study that lists no services cannot hold the choice of one, so the query does."""
    listed, asked = worked_services(context).listed, context.query.get("service", "")
    if not context.study.services and asked in map(str, range(len(listed.services))):
        return int(asked)
    return listed.shown_service_index


def has_traffic(study: Study) -> bool:
    return bool(fleet_of(study).services_for(study.cost_basis))
