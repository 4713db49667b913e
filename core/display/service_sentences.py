"""Sentences on a service that cannot get through, and cautions on one that can."""

from core.design.appraisal import Appraisal, line_as_built
from core.display.curve_sentences import IN_SERVICE_FORM, fast_curve_cautions
from core.display.haulage_sentences import rating_requirement
from core.display.helper_sentences import describe_stretch, helper_cautions
from core.display.sentences import engine_count_text, join_with_and
from core.display.units import Unit, UnitSystem, clock, tonnage
from core.line.alignment import Alignment
from core.running.simulate import ON_TIME_S
from core.services.formations import Working
from core.services.plans import Blocked, ServicePlan, is_within_rating, rating_for
from core.services.remedies import Remedies, find_remedies
from core.services.service import Service
from core.services.sets import train_sets
from core.services.single_track import PRACTICAL_TRAINS_A_DAY
from core.settings.costs import CostBasis
from core.train.train import Train

TRAINS = Unit("", 1, 2, digits=3)  # a day
MAX_STRETCHES_NAMED = 3
LONG_TRAIN_M = 4000.0  # longer than almost any that runs
IDLE_SHARE = 0.1
SAME_TONNAGE_SHARE = 0.02  # allows for tonnages that were rounded

_WAYS = {False: "outbound", True: "on the return"}


def describe_blocked(blocked: Blocked, option_name: str, units: UnitSystem) -> str:
    """Name the service, the cause, and what gets it through. `option_name` may be empty."""
    where = f" on {option_name}" if option_name else ""
    remedies = _describe_remedies(blocked, find_remedies(blocked), units)
    return (
        f"{blocked.definition.name} cannot get through{where}: "
        f"{_describe_cause(blocked, units)}. {remedies}"
    )


def service_cautions(
    appraisal: Appraisal, line: Alignment, units: UnitSystem, curve_remedy: str = IN_SERVICE_FORM
) -> list[str]:
    """What a planner should know of the services of an option on which they all get through."""
    plans, built = appraisal.plans or (), line_as_built(line, appraisal.basis)
    cautions = []
    for plan in plans:
        cautions += rating_cautions(plan, built, units)
        cautions += _formation_cautions(plan, appraisal.basis, units)
        cautions += _tonnage_cautions(plan, units)
        cautions += _passenger_cautions(plan.definition)
        cautions += _helper_cautions(plan, built, units)
        cautions += service_curve_cautions(plan, units, curve_remedy)
    return cautions + _turnround_cautions(plans) + _capacity_cautions(plans)


def service_curve_cautions(
    plan: ServicePlan, units: UnitSystem, remedy: str = IN_SERVICE_FORM
) -> list[str]:
    """On the curves that it takes too fast, in the direction in which that is worse."""
    found = [trip.fast_curves for trip in plan.trips if trip.fast_curves]
    worst = max(found, key=lambda curves: curves.speed_ms / curves.allowed_ms, default=None)
    return [f"{plan.service}: {text}" for text in fast_curve_cautions(worst, units, remedy)]


def count_wagons(wagons: int) -> str:
    return "1 wagon" if wagons == 1 else f"{wagons:,} wagons"


def _describe_load(train: Train, service: Service, units: UnitSystem) -> str:
    """Such as "100 loaded wagons (12,000 t)"."""
    mass = units.mass.text(train.load_t)
    if not (train.wagons and service.wagon):
        return mass
    count = round(train.load_t / train.wagons.vehicle_t)
    kind = train.wagons.name if count > 1 else train.wagons.name.removesuffix("s")
    return f"{count:,} {kind} ({mass})"


def _describe_cause(blocked: Blocked, units: UnitSystem) -> str:
    service, way = blocked.definition, _WAYS[blocked.reverse]
    stall, train = blocked.stall, blocked.workings[blocked.reverse].train
    if stall is None or blocked.stalled_at_m is None:
        rating = blocked.on_line.rating(blocked.reverse)
        allowed = "not one wagon" if service.wagon else "no load"
        return f"{way}, its rating allows {allowed}, as it must {rating_requirement(rating, units)}"
    subject = f"{way}, with {_describe_load(train, service, units)},"
    place, grade = units.place(blocked.stalled_at_m), units.grade.text(stall.grade_permille)
    if stall.lacks == "brakes":
        return f"{subject} its brakes cannot hold it on the down grade beyond {place}"
    if stall.starting_from:
        return f"{subject} it cannot start from {stall.starting_from} at {place}, on {grade}"
    return f"{subject} it stalls at {place}, on {grade}"


def _describe_remedies(blocked: Blocked, remedies: Remedies, units: UnitSystem) -> str:
    choices: list[str] = []
    if remedies.wagons:
        choices.append(count_wagons(remedies.wagons))
    if remedies.load_t:
        choices.append(units.load(remedies.load_t))
    if remedies.locomotives:
        choices.append(engine_count_text(blocked.workings[0].train, remedies.locomotives))
    if stretches := remedies.helpers:
        named = "; ".join(describe_stretch(stretch, units) for stretch in stretches)
        where = named if len(stretches) <= MAX_STRETCHES_NAMED else f"{len(stretches)} stretches"
        choices.append(f"helpers where they are needed ({where})")
    if not choices:
        return (
            "Neither a lighter load, more engines nor helpers alone would bring it within its "
            "rating."
        )
    return f"It is within its rating with {', or with '.join(choices)}."


def rating_cautions(plan: ServicePlan, line: Alignment, units: UnitSystem) -> list[str]:
    return [
        _describe_overload(plan, trip.working, line, units)
        for trip in plan.trips
        if not is_within_rating(line, trip.working, plan.rules)
    ]


def _describe_overload(
    plan: ServicePlan, working: Working, line: Alignment, units: UnitSystem
) -> str:
    rating, way = rating_for(line, working, plan.rules), _WAYS[working.operation.reverse]
    load = _describe_load(working.train, plan.definition, units)
    allowed = units.load(rating.load_t) if rating.load_t else "no load"
    return (
        f"{plan.service} gets through {way} with {load}, but is over its rating. That allows "
        f"{allowed}, as the train must {rating_requirement(rating, units)}."
    )


def _formation_cautions(plan: ServicePlan, basis: CostBasis, units: UnitSystem) -> list[str]:
    service, cautions = plan.definition, []
    train = max((trip.working.train for trip in plan.trips), key=lambda train: train.load_t)
    if plan.divided_into > 1:
        cautions.append(
            f"{plan.service} is over its rating, so it is divided: "
            f"{TRAINS.number(plan.trains_a_day)} trains a day, each with up to "
            f"{_describe_load(train, service, units)}."
        )
    elif service.wagons and plan.wagons and plan.wagons < service.wagons:
        cautions.append(
            f"{plan.service} is over its rating with {count_wagons(service.wagons)}, so its trains "
            f"have {plan.wagons:,}, and there are more of them."
        )
    driving, slowest_s = service.operation.driving, max(t.running_time_s for t in plan.trips)
    if driving.mode == "timed" and slowest_s > driving.amount + ON_TIME_S:
        cautions.append(
            f"{plan.service} cannot keep its running time of {clock(driving.amount)}. It takes up "
            f"to {clock(slowest_s)}."
        )
    if service.takes_rated_load and train.length_m > LONG_TRAIN_M:
        advice = "the number of wagons" if service.wagon else "a heaviest load"
        cautions.append(
            f"{plan.service} takes all that it may, so its trains are "
            f"{units.distance.text(train.length_m)} long. Give {advice}, or a loop length."
        )
    elif basis.buys_fleet and _has_idle_wagons(plan, basis):
        cautions.append(
            f"{plan.service} takes all the wagons that it may, so its one set is at work for under "
            f"{100 * IDLE_SHARE:g} % of the time. Give fewer wagons, and the fleet will cost less."
        )
    return cautions


def _has_idle_wagons(plan: ServicePlan, basis: CostBasis) -> bool:
    """An easy line allows a long train. With little traffic, its wagons then count against it."""
    service = plan.definition
    if service.departures_a_day or not service.takes_rated_load:
        return False
    return (plan.wagons or 0) > 1 and train_sets(plan, basis).demand < IDLE_SHARE


def _tonnage_cautions(plan: ServicePlan, units: UnitSystem) -> list[str]:
    """The same wagons go both ways, so one direction's gross tonnage fixes the other's."""
    service, unit, cautions = plan.definition, tonnage(units), []
    if not (service.wagon and service.gross_t_a_year):
        return []
    for reverse, way in _WAYS.items():
        stated_t, hauled_t = service.gross_t_a_year[reverse], plan.trains * plan.loads_t[reverse]
        if hauled_t > (1 + SAME_TONNAGE_SHARE) * stated_t:
            cautions.append(
                f"{plan.service} is costed for {unit.text(hauled_t)} gross a year {way}, not "
                f"{unit.text(stated_t)}, since the same wagons run both ways. Check which way "
                "they are loaded, or give the net tonnage instead."
            )
    return cautions


def _passenger_cautions(service: Service) -> list[str]:
    if not (service.carries_passengers and service.train.hauls_goods):
        return []
    return [
        f"{service.name} carries passengers, but its {service.train.name} hauls "
        f"{service.train.load.name}. Give it a passenger train, or add goods as another service."
    ]


def _helper_cautions(plan: ServicePlan, line: Alignment, units: UnitSystem) -> list[str]:
    service = plan.definition
    if service.wagon and service.takes_rated_load and service.helpers in ("needed", "cheaper"):
        return [
            f"{plan.service} takes only the wagons that its own engines can, so it is never "
            "helped. Give it a number of wagons, or stretches for its helpers."
        ]
    cautions = [
        f"{plan.service}: {caution}"
        for trip in plan.trips
        for caution in helper_cautions(
            line.facing(trip.working.operation.reverse), trip.working.operation, units
        )
    ]
    return list(dict.fromkeys(cautions))


def _turnround_cautions(plans: tuple[ServicePlan, ...]) -> list[str]:
    names = [plan.service for plan in plans if not plan.definition.turnround_min]
    if not names:
        return []
    return [
        f"No turnround is given for {join_with_and(names)}, so no time is allowed at the ends, "
        "and the sets may be too few."
    ]


def _capacity_cautions(plans: tuple[ServicePlan, ...]) -> list[str]:
    trains = 2 * sum(plan.trains_a_day for plan in plans)
    if round(trains) <= PRACTICAL_TRAINS_A_DAY:
        return []
    return [
        f"The services come to {trains:,.0f} trains a day, counting both directions. A single "
        f"track carries about {PRACTICAL_TRAINS_A_DAY} at most, so check that the prices allow "
        "for a second. No waiting at crossings is counted."
    ]
