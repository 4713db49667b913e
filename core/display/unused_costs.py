"""Which prices and assumptions of the cost basis a study has no use for."""

from collections.abc import Sequence

from core.design.appraisal import Appraisal
from core.design.earthworks import is_priced_in_detail
from core.display.default_prices import vehicle_prices
from core.services.plans import ServicePlan
from core.settings.costs import SERVICES_BASIS, CostBasis
from core.study.costing import priced_areas
from core.study.study import Study

_SETTINGS_BY_FUEL = {
    "coal_kg": {"coal_per_t", "coal_carbon_kg_per_kg"},
    "oil_l": {"oil_per_l", "oil_carbon_kg_per_l"},
    "electricity_kwh": {"electricity_per_kwh", "electricity_carbon_kg_per_kwh"},
}
_VEHICLE_PRICES = {"engine_price", "unit_price", "wagon_price", "coach_price"}


def unused_costs(study: Study, costs: Sequence[Appraisal]) -> set[str]:
    """The names of the settings that change no option's cost, and that the user has not changed."""
    basis, unused = study.cost_basis, _unused_by_works(study, costs) | unused_site_costs(study)
    if not basis.renews_assets:
        unused |= {"works_life_years", "track_life_years", "fleet_life_years"}
    if not basis.buys_fleet:
        unused |= _VEHICLE_PRICES | {"fleet_life_years"}
    if not any(cost.blocked for cost in costs):  # or what the trains use is not known
        unused |= _unused_by_trains([plan for cost in costs for plan in cost.plans or ()])
    return {name for name in unused if getattr(basis, name) == getattr(SERVICES_BASIS, name)}


def unused_site_costs(study: Study) -> set[str]:
    """The unchanged settings for terrain and for priced areas that the study has no use for."""
    basis, lines = study.cost_basis, [option.line for option in study.alternatives]
    unused = set() if priced_areas(study) else {"land_width_m"}
    if not any(is_priced_in_detail(line, basis) for line in lines):
        unused |= {each.name for each in CostBasis.listed("hillside") if each.unit}
    if all(line.hillside for line in lines) or not any(line.ground for line in lines):
        unused.add("details_without_terrain")
    return {name for name in unused if getattr(basis, name) == getattr(SERVICES_BASIS, name)}


def _unused_by_works(study: Study, costs: Sequence[Appraisal]) -> set[str]:
    if any(option.line.ground for option in study.alternatives):
        return set()
    unused = {setting.name for setting in CostBasis.listed("section")} - {"land_width_m"}
    unused |= {"cut_per_m3", "fill_per_m3", "piers_per_m2"}
    if not any(cost.works.tunnel_m for cost in costs):
        unused.add("tunnel_per_m")
    if not any(cost.works.bridge_m for cost in costs):
        unused.add("bridge_per_m")
    return unused


def _unused_by_trains(plans: Sequence[ServicePlan]) -> set[str]:
    unused = _VEHICLE_PRICES - {name for plan in plans for name in vehicle_prices(plan)}
    for fuel, names in _SETTINGS_BY_FUEL.items():
        if not any(getattr(plan.use, fuel) for plan in plans):
            unused |= names
    if not any(plan.use.helper_h or plan.definition.helpers != "none" for plan in plans):
        unused.add("helper_per_h")
    services = [plan.definition for plan in plans]
    if not any(each.carries_passengers for each in services):
        unused.add("value_of_time_per_h")
    return unused
