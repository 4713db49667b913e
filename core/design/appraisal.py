"""What a line costs to build and to work, and what both are worth today."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from core.design import earthworks
from core.design.earthworks import MAX_UNSURVEYED_M, Quantities
from core.design.services import DAYS_PER_YEAR, Fleet, ResourceUse, ServicePlan, service_plans
from core.line.alignment import Alignment
from core.line.cache import cached_for_line
from core.line.series import running_total
from core.settings.costs import CostBasis
from core.units import Floats

_NO_WORKS = Quantities(0.0)


class ConstructionCost(NamedTuple):
    cut: float
    fill: float
    tunnels: float
    bridges: float
    track: float

    @classmethod
    def of(cls, works: Quantities, basis: CostBasis) -> ConstructionCost:
        return cls(
            cut=works.cut_m3 * basis.cut_per_m3,
            fill=works.fill_m3 * basis.fill_per_m3,
            tunnels=works.tunnel_m * basis.tunnel_per_m,
            bridges=works.bridge_m * basis.bridge_per_m + works.under_decks_m2 * basis.piers_per_m2,
            track=works.length_m / 1000 * basis.track_per_km,
        )


class OperatingCost(NamedTuple):
    """The yearly costs that are in proportion to the traffic."""

    energy: float
    trains: float
    helpers: float
    wear: float

    @classmethod
    def of(cls, use: ResourceUse, basis: CostBasis) -> OperatingCost:
        fuels = use.coal_kg / 1000 * basis.coal_per_t + use.oil_l * basis.oil_per_l
        return cls(
            energy=fuels + use.electricity_kwh * basis.electricity_per_kwh,
            trains=use.train_h * basis.train_per_h,
            helpers=use.helper_h * basis.helper_per_h,
            wear=use.gross_tkm / 1000 * basis.wear_per_1000_tkm,
        )


@dataclass(frozen=True)
class Appraisal:
    """Quantities and their prices. A cost is None if it cannot be known."""

    basis: CostBasis
    length_m: float
    quantities: Quantities | None  # None if the line has no ground
    plans: tuple[ServicePlan, ...] | None  # None if some train cannot get through
    typed_cost: float | None = None  # the user's own cost of construction, which takes precedence
    marked: Quantities = _NO_WORKS  # the tunnels and bridges that the line itself marks

    @property
    def workings(self) -> tuple[ServicePlan, ...] | None:
        """Another name for `plans`, which users' programs may read."""
        return self.plans

    @property
    def works(self) -> Quantities:
        """The works as far as they are known. With no ground, that is what the line marks."""
        return self.quantities or self.marked

    @cached_property
    def building(self) -> ConstructionCost | None:
        return ConstructionCost.of(self.quantities, self.basis) if self.quantities else None

    @property
    def construction_cost(self) -> float | None:
        if self.typed_cost is not None:
            return self.typed_cost
        if self.building and self.works.unsurveyed_m <= MAX_UNSURVEYED_M:
            return sum(self.building)
        return None

    @cached_property
    def use(self) -> ResourceUse | None:
        if self.plans is None:
            return None
        uses = [ResourceUse(), *(plan.use for plan in self.plans)]
        return ResourceUse(*np.sum(uses, axis=0).tolist())

    @property
    def running(self) -> OperatingCost | None:
        return OperatingCost.of(self.use, self.basis) if self.use else None

    @property
    def upkeep(self) -> float:
        """The yearly cost that does not depend on traffic. Without ground it omits earthworks."""
        priced = ConstructionCost.of(self.works, self.basis)
        works_cost = sum(priced) - priced.track
        track = self.length_m / 1000 * self.basis.upkeep_per_km
        return track + works_cost * self.basis.works_upkeep_percent / 100

    @property
    def yearly_cost(self) -> float | None:
        """The cost of working the line in its first year."""
        return self.upkeep + sum(self.running) if self.running else None

    @property
    def operating_cost(self) -> float | None:
        """The present value of the cost of working the line in all years."""
        steady, growing = self.basis.annuities()
        return steady * self.upkeep + growing * sum(self.running) if self.running else None

    @property
    def total_cost(self) -> float | None:
        building, operating = self.construction_cost, self.operating_cost
        return None if building is None or operating is None else building + operating

    def cost_so_far(self) -> Floats | None:
        """The discounted cost at the opening, and up to the end of each year."""
        if self.construction_cost is None or not self.running:
            return None
        steady, growing = self.basis.yearly_worth()
        yearly = steady * self.upkeep + growing * sum(self.running)
        return self.construction_cost + running_total(yearly)

    def to_dict(self) -> dict[str, Any]:
        return {
            "total_cost": self.total_cost,
            "construction_cost": self.construction_cost,
            "operating_cost": self.operating_cost,
            "yearly_cost": self.yearly_cost,
            "cut_m3": self.quantities.cut_m3 if self.quantities else None,
            "fill_m3": self.quantities.fill_m3 if self.quantities else None,
            "tunnel_m": self.works.tunnel_m,
            "bridge_m": self.works.bridge_m,
            "services": {
                plan.service: {
                    "trains_a_day": plan.trains / DAYS_PER_YEAR,
                    "load_t": list(plan.loads_t),
                    "helped_m": list(plan.helped_m),
                }
                for plan in self.plans or ()
            },
        }


def appraise(
    line: Alignment, fleet: Fleet, basis: CostBasis, typed_cost: float | None = None
) -> Appraisal:
    """Price the line with all the tunnels that it needs, and each service by its cheapest plan."""

    def yearly_cost(plan: ServicePlan) -> float:
        return sum(OperatingCost.of(plan.use, basis))

    quantities, with_tunnels = _works_and_tunnels(line, basis)
    options = [service_plans(with_tunnels or line, d, fleet) for d in fleet.demands(basis)]
    cheapest = tuple(min(plans, key=yearly_cost) for plans in options) if all(options) else None
    tunnel_m, bridge_m = (float(m.values @ m.lengths_m) for m in (line.tunnel, line.bridge))
    marked = Quantities(line.length_m, tunnel_m=tunnel_m, bridge_m=bridge_m)
    return Appraisal(basis, line.length_m, quantities, cheapest, typed_cost, marked)


def _works_and_tunnels(
    line: Alignment, basis: CostBasis
) -> tuple[Quantities | None, Alignment | None]:
    """Return the quantities, and a copy of the line if the works add tunnels to those marked."""
    if not (ground := line.ground):
        return None, None

    def compute() -> tuple[Quantities, Alignment | None]:
        works = earthworks.measure_works(line, ground, basis)
        built = earthworks.as_built(line, works)
        return works.quantities, None if built.tunnel is line.tunnel else built

    limits_m = earthworks.tunnel_depth_m(basis), earthworks.bridge_height_m(basis)
    inputs = basis.formation_m, basis.cut_slope, basis.fill_slope, *limits_m
    return cached_for_line(line, "works", compute, inputs)
