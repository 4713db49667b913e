"""Services whose figures can be worked out by hand."""

from dataclasses import replace

from core.design.appraisal import appraise
from core.services.fleet import Fleet
from core.services.service import Service, Wagon
from core.settings.costs import SERVICES_BASIS
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.study.study import Study
from tests.support import line_from, plain_train

# 50 kN from an engine of 50 t, against 2 ‰. On 20 ‰ each engine takes 50,000 / (22 g) − 50 = 181 t.
PLAIN = plain_train(a=2)
RULES = RatingRules(starting_ms2=0)
WAGON = Wagon(tare_t=10, payload_t=30, length_m=10)
HILL = line_from(
    "chainage_m,grade_permille,station\n0,0,Port\n5000,0,Mill\n10000,20,\n15000,0,\n25000,,Mine",
    "Hill.csv",
)


def service(**fields):
    return Service.model_validate({"name": "Ore", "train": PLAIN.spec, "stops": "none"} | fields)


def ore(**fields):
    return service(**{"wagon": WAGON, "net_t_a_year": 365_000} | fields)


def appraised(line, *services, rules=RULES, **basis):
    fleet = Fleet(PLAIN, Operation(), rules, services=services)
    return appraise(line, fleet, replace(SERVICES_BASIS, **basis))


def plan_of(line, one, **more):
    (plan,) = appraised(line, one, **more).plans
    return plan


def study_with(*services, line=HILL):
    basis = {"cost_basis": SERVICES_BASIS} if services else {}
    study = Study("Study", (), PLAIN, Operation(), rating_rules=RULES, services=services, **basis)
    return study.with_line(line, "Hill")
