"""What a line costs to build and to work, and what both are worth today."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from core.design import earthworks
from core.design.capital import MAX_LIFE_YEARS, CapitalItem, Scheme
from core.design.cash_flow import CashFlow, Timeline, cash_flow
from core.design.earthworks import MAX_UNSURVEYED_M, Quantities
from core.design.inputs import Inputs, Varied
from core.design.operating import OperatingCost, cheapest_of
from core.line.alignment import Alignment
from core.line.cache import cached_for_line
from core.line.crossings import land_cost
from core.line.series import Steps
from core.services.fleet import Fleet
from core.services.plans import Blocked, ResourceUse, ServicePlan, service_plans
from core.settings.costs import MAX_YEARS, CostBasis
from core.units import Floats

_NO_WORKS = Quantities(0.0)
_ALL_NEW = Scheme()
LAND = "Land in priced areas"
DETAILED_COSTS = ("walls", "borrow", "waste", "haul", "portals", "abutments")
_DETAILED_QUANTITIES = ("wall_m2", "portals", "abutments", "borrow_m3", "waste_m3", "haul_m3_km")


class ConstructionCost(NamedTuple):
    cut: float
    fill: float
    tunnels: float
    bridges: float
    track: float
    # These are 0 unless the line is priced in detail.
    walls: float
    borrow: float
    waste: float
    haul: float
    portals: float
    abutments: float

    @classmethod
    def of(cls, works: Quantities, basis: CostBasis) -> ConstructionCost:
        return cls(
            cut=works.cut_m3 * basis.cut_per_m3,
            fill=works.fill_m3 * basis.fill_per_m3,
            tunnels=works.tunnel_m * basis.tunnel_per_m,
            bridges=works.bridge_m * basis.bridge_per_m + works.under_decks_m2 * basis.piers_per_m2,
            track=works.length_m / 1000 * basis.track_per_km,
            walls=works.wall_m2 * basis.wall_per_m2,
            borrow=works.borrow_m3 * basis.borrow_per_m3,
            waste=works.waste_m3 * basis.waste_per_m3,
            haul=works.haul_m3_km * basis.haul_per_m3_km,
            portals=works.portals * basis.portal_price,
            abutments=works.abutments * basis.abutment_price,
        )

    @property
    def all_earthworks(self) -> float:
        return self.cut + self.fill + self.walls + self.borrow + self.waste + self.haul

    @property
    def all_tunnels(self) -> float:
        return self.tunnels + self.portals

    @property
    def all_bridges(self) -> float:
        return self.bridges + self.abutments


@dataclass(frozen=True)
class Appraisal:
    """Quantities and their prices. A cost is None if it cannot be known."""

    basis: CostBasis
    length_m: float
    quantities: Quantities | None  # None if the line has no ground
    plans: tuple[ServicePlan, ...] | None  # None if some train cannot get through
    typed_cost: float | None = None  # the user's own cost of construction, which takes precedence
    marked: Quantities = _NO_WORKS  # the tunnels and bridges that the line itself marks
    scheme: Scheme = _ALL_NEW
    unkept: Quantities | None = None  # the works outside the kept stretches, if there are any
    blocked: tuple[Blocked, ...] = ()  # the services that cannot get through
    prices_known_works: bool = False  # whether a line without ground is priced without earthworks
    # For each of `plans`, all the ways of working from which it was chosen.
    plan_choices: tuple[Sequence[ServicePlan], ...] = field(default=(), compare=False, repr=False)
    idle_services: tuple[str, ...] = ()  # those that `to_dict` lists although they have no trains
    terrain_cell_m: float | None = None  # None unless the ground is from terrain
    land_cost: float = 0.0  # in the study's priced areas

    @property
    def workings(self) -> tuple[ServicePlan, ...] | None:
        """Another name for `plans`, which users' programs may read."""
        return self.plans

    @property
    def lists_services(self) -> bool:
        """False for the plain traffic of a study that lists none."""
        return self.prices_known_works

    @property
    def is_detailed(self) -> bool:
        """Whether its walls, portals, abutments, borrow, waste and haul are priced."""
        return self.terrain_cell_m is not None or self.basis.details_without_terrain

    @property
    def works(self) -> Quantities:
        """The works as far as they are known. With no ground, that is what the line marks."""
        return self.quantities or self.marked

    @property
    def new_works(self) -> Quantities:
        return self.works if self.unkept is None else self.unkept

    @property
    def new_quantities(self) -> Quantities | None:
        """The new works, or None if the line has no ground."""
        return self.new_works if self.quantities else None

    @property
    def unsurveyed_m(self) -> float:
        """The length of new line whose earthworks are unknown."""
        return self.new_works.unsurveyed_m if self.quantities else self.new_works.length_m

    @cached_property
    def building(self) -> ConstructionCost | None:
        is_all_kept = self.unkept is not None and self.unkept.length_m == 0
        if self.quantities or self.prices_known_works or is_all_kept:
            return ConstructionCost.of(self.new_works, self.basis)
        return None

    @cached_property
    def items(self) -> list[CapitalItem] | None:
        """The items of construction that cost anything. None if its cost cannot be known."""
        works_life, built = self.basis.works_life_years, self.building
        if self.typed_cost is not None:
            items = [CapitalItem("typed", "Construction, as typed", self.typed_cost, works_life)]
        elif built and (self.unsurveyed_m <= MAX_UNSURVEYED_M or self.prices_known_works):
            items = [
                CapitalItem("earthworks", "Earthworks", built.all_earthworks, works_life),
                CapitalItem("tunnels", "Tunnels", built.all_tunnels, works_life),
                CapitalItem("bridges", "Bridges", built.all_bridges, works_life),
                CapitalItem("track", "Track and land", built.track, self.basis.track_life_years),
                CapitalItem("land", LAND, self.land_cost, MAX_LIFE_YEARS),
            ]
        else:
            return None
        for own in self.scheme.items:
            items.append(CapitalItem("own", own.name, own.cost, own.life_years or works_life))
        return [item for item in items if item.cost]

    @property
    def construction_cost(self) -> float | None:
        """With contingency, and not discounted."""
        if self.items is None:
            return None
        return sum((item.cost for item in self.items), 0.0) * (
            1 + self.basis.contingency_percent / 100
        )

    @property
    def contingency(self) -> float:
        return sum(item.cost for item in self.items or ()) * self.basis.contingency_percent / 100

    @property
    def has_plain_capital(self) -> bool:
        """Whether its capital is its construction alone, all paid in year 0."""
        basis = self.basis
        return basis.building_years == 1 and not (basis.buys_fleet or basis.renews_assets)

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
        return float(self._upkeep_with(Inputs()))

    @property
    def yearly_cost(self) -> float | None:
        """The cost of working the line for a year, with the traffic that the services state."""
        return self.upkeep + sum(self.running) if self.running else None

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.basis, Inputs())

    @cached_property
    def cash_flow(self) -> CashFlow:
        """What is unknown counts as nothing in it, so check `total_cost` first."""
        return self.cash_flow_on(self.timeline)

    def cash_flow_on(self, timeline: Timeline) -> CashFlow:
        upkeep = self._upkeep_with(timeline.inputs)
        return cash_flow(timeline, self.items or (), upkeep, self.plans or ())

    @property
    def operating_cost(self) -> float | None:
        """The present value of the cost of working the line in all years."""
        if self.plans is None:
            return None
        return float(self.timeline.present_value(self.cash_flow.operating))

    @property
    def present_capital(self) -> float:
        """With renewals and less the residual value. What is unknown counts as nothing in it."""
        return float(self.timeline.present_value(self.cash_flow.capital))

    @cached_property
    def total_cost(self) -> float | None:
        """The present value of all its costs, less any residual value."""
        if self.items is None or self.plans is None:
            return None
        return float(self.timeline.present_value(self.cash_flow.cost))

    @property
    def fleet_cost(self) -> float | None:
        """All the sets and engines that the period's traffic needs, each bought once."""
        return None if self.plans is None else float(self.cash_flow.fleet.sum())

    @property
    def capital_cost(self) -> float | None:
        """Construction and the fleet: not discounted, and without renewals."""
        if self.construction_cost is None or (self.basis.buys_fleet and self.plans is None):
            return None
        return self.construction_cost + (self.fleet_cost or 0.0)

    @cached_property
    def net_t(self) -> Floats:
        """The goods carried in each year, by the services whose wagons give a payload."""
        timeline = self.timeline
        rates_t = (plan.net_t * timeline.trains(plan) for plan in self.plans or ())
        return timeline.open * sum(rates_t, np.zeros_like(timeline.years))

    @property
    def cost_per_t(self) -> float | None:
        """The present cost over the discounted net tonnes."""
        if self.total_cost is None or not self.net_t.any():
            return None
        return self.total_cost / float(self.timeline.present_value(self.net_t))

    @cached_property
    def long_run(self) -> Appraisal:
        """The same over the longest period that a study may have."""
        return replace(self, basis=replace(self.basis, years=MAX_YEARS))

    def cost_so_far(self) -> Floats | None:
        """The discounted cost up to the end of each year, from year 0."""
        if self.total_cost is None:
            return None
        return np.cumsum(self.cash_flow.cost * self.timeline.discount)

    def _upkeep_with(self, inputs: Inputs) -> Varied:
        priced = ConstructionCost.of(self.works, self.basis)
        works_cost = (
            inputs.earthworks * priced.all_earthworks
            + inputs.tunnels * priced.all_tunnels
            + inputs.bridges * priced.all_bridges
        )
        track = self.length_m / 1000 * self.basis.upkeep_per_km
        works = works_cost * self.basis.works_upkeep_percent / 100
        return inputs.upkeep * (track + works)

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
            **self._detailed_figures(),
            "services": self._service_figures(),
        }

    def construction_figures(self) -> dict[str, float]:
        """The parts of `building` that this line is priced for, and any land in priced areas."""
        if not self.building:
            return {}
        unpriced = () if self.is_detailed else DETAILED_COSTS
        parts = {
            name: cost for name, cost in self.building._asdict().items() if name not in unpriced
        }
        return parts | {"land": self.land_cost} if self.land_cost else parts

    def _detailed_figures(self) -> dict[str, float]:
        names = _DETAILED_QUANTITIES if self.is_detailed else ()
        figures = {name: getattr(self.works, name) for name in names}
        if self.terrain_cell_m is not None:
            figures["terrain_cell_m"] = self.terrain_cell_m
        return figures

    def _service_figures(self) -> dict[str, Any]:
        if self.plans is None:
            return {}
        rows = [
            (each.service, each.trains_a_day, each.loads_t, each.helped_m) for each in self.plans
        ]
        rows += [(name, 0.0, (0.0, 0.0), (0.0, 0.0)) for name in self.idle_services]
        return {
            name: {"trains_a_day": trains, "load_t": list(loads_t), "helped_m": list(helped_m)}
            for name, trains, loads_t, helped_m in rows
        }


def appraise(
    line: Alignment,
    fleet: Fleet,
    basis: CostBasis,
    typed_cost: float | None = None,
    scheme: Scheme = _ALL_NEW,
) -> Appraisal:
    """Price the line with all the tunnels that it needs, and each service by its cheapest plan."""
    quantities, with_tunnels = _works_and_tunnels(line, basis)
    results = [
        service_plans(with_tunnels or line, service, fleet, basis.days_a_year)
        for service in fleet.services_for(basis)
    ]
    blocked = tuple(result for result in results if isinstance(result, Blocked))
    choices = tuple(result for result in results if not isinstance(result, Blocked))
    land = 0.0
    if scheme.areas:
        is_new = scheme.new_line(line)
        land = land_cost(with_tunnels or line, scheme.areas, is_new, basis.land_width_m)
    return Appraisal(
        basis,
        line.length_m,
        quantities,
        None if blocked else tuple(cheapest_of(plans, basis) for plans in choices),
        typed_cost,
        _marked_works(line, basis, _ALL_NEW.new_line(line)),
        scheme,
        _unkept_works(line, basis, scheme) if scheme.kept else None,
        blocked,
        prices_known_works=bool(fleet.services),
        plan_choices=choices,
        terrain_cell_m=line.hillside.cell_m if line.hillside else None,
        land_cost=land,
    )


def line_as_built(line: Alignment, basis: CostBasis) -> Alignment:
    """The line with the tunnels that its works add, which is the one that services are run on."""
    return _works_and_tunnels(line, basis)[1] or line


def _marked_works(line: Alignment, basis: CostBasis, is_new: Steps) -> Quantities:
    tunnel_m, bridge_m = (
        float(np.diff(marks.integral(is_new.edges_m)) @ is_new.values)
        for marks in (line.tunnel, line.bridge)
    )
    works = Quantities(
        float(is_new.values @ is_new.lengths_m), tunnel_m=tunnel_m, bridge_m=bridge_m
    )
    if not earthworks.is_priced_in_detail(line, basis):
        return works
    return works._replace(
        portals=earthworks.count_ends(line.tunnel, is_new),
        abutments=earthworks.count_ends(line.bridge, is_new),
    )


def _unkept_works(line: Alignment, basis: CostBasis, scheme: Scheme) -> Quantities:
    is_new = scheme.new_line(line)
    if not (ground := line.ground):
        return _marked_works(line, basis, is_new)

    def compute() -> Quantities:
        return earthworks.measure_works(line, ground, basis, is_new).quantities

    inputs = scheme.kept, earthworks.works_inputs(line, basis)
    return cached_for_line(line, "unkept works", compute, inputs)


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

    return cached_for_line(line, "works", compute, earthworks.works_inputs(line, basis))
