"""What a line costs to build and to work, and what both are worth today."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from core.design.earthworks import (
    UNSURVEYED_M,
    Quantities,
    as_built,
    bridge_height_m,
    earthworks,
    tunnel_depth_m,
)
from core.design.services import DAYS_PER_YEAR, Fleet, ResourceUse, ServicePlan, demands, workings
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
    def of(cls, built: Quantities, basis: CostBasis) -> ConstructionCost:
        return cls(
            cut=built.cut_m3 * basis.cut_per_m3,
            fill=built.fill_m3 * basis.fill_per_m3,
            tunnels=built.tunnel_m * basis.tunnel_per_m,
            bridges=built.bridge_m * basis.bridge_per_m + built.under_decks_m2 * basis.piers_per_m2,
            track=built.length_m / 1000 * basis.track_per_km,
        )


class OperatingCost(NamedTuple):
    """The yearly costs that go with the traffic."""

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
    quantities: Quantities | None  # None with no ground
    workings: tuple[ServicePlan, ...] | None  # None if some train cannot get through
    typed_cost: float | None = None  # of construction, in place of the quantities'
    marked: Quantities = _NO_WORKS  # the tunnels and bridges that the line itself marks

    @property
    def works(self) -> Quantities:
        """As far as they are known: with no ground, only what the line marks."""
        return self.quantities or self.marked

    @cached_property
    def building(self) -> ConstructionCost | None:
        return self.quantities and ConstructionCost.of(self.quantities, self.basis)

    @property
    def construction_cost(self) -> float | None:
        is_known = self.quantities and self.quantities.unsurveyed_m <= UNSURVEYED_M
        return sum(self.building or ()) if is_known and self.typed_cost is None else self.typed_cost

    @cached_property
    def use(self) -> ResourceUse | None:
        if self.workings is None:
            return None
        return ResourceUse(
            *np.sum([ResourceUse(), *(each.use for each in self.workings)], axis=0).tolist()
        )

    @property
    def running(self) -> OperatingCost | None:
        return self.use and OperatingCost.of(self.use, self.basis)

    @property
    def upkeep(self) -> float:
        """A year, whatever the traffic. That of earthworks is known only from the ground."""
        priced = ConstructionCost.of(self.works, self.basis)
        works_cost = sum(priced) - priced.track
        track = self.length_m / 1000 * self.basis.upkeep_per_km
        return track + works_cost * self.basis.works_upkeep_percent / 100

    @property
    def yearly_cost(self) -> float | None:
        """In the first year."""
        return self.upkeep + sum(self.running) if self.running else None

    @property
    def operating_cost(self) -> float | None:
        """The present value of every year's."""
        steady, growing = self.basis.annuities()
        return steady * self.upkeep + growing * sum(self.running) if self.running else None

    @property
    def total_cost(self) -> float | None:
        building, operating = self.construction_cost, self.operating_cost
        return None if building is None or operating is None else building + operating

    def cost_so_far(self) -> Floats | None:
        """Discounted: at the opening, and at the end of each year."""
        if self.construction_cost is None or not self.running:
            return None
        steady, growing = self.basis.yearly_worth()
        yearly = steady * self.upkeep + growing * sum(self.running)
        return self.construction_cost + running_total(yearly)

    def to_dict(self) -> dict[str, Any]:
        costs = ("total_cost", "construction_cost", "operating_cost", "yearly_cost")
        return {
            **{name: getattr(self, name) for name in costs},
            **{name: getattr(self.quantities, name, None) for name in ("cut_m3", "fill_m3")},
            **{name: getattr(self.works, name) for name in ("tunnel_m", "bridge_m")},
            "services": {
                each.service: {
                    "trains_a_day": each.trains / DAYS_PER_YEAR,
                    "load_t": list(each.loads_t),
                    "helped_m": list(each.helped_m),
                }
                for each in self.workings or ()
            },
        }


def appraise(
    line: Alignment, fleet: Fleet, basis: CostBasis, typed_cost: float | None = None
) -> Appraisal:
    """Each service is worked in the cheaper way, on the line with all the tunnels that it needs."""
    quantities, with_tunnels = _built(line, basis)
    options = [workings(with_tunnels or line, demand, fleet) for demand in demands(fleet, basis)]
    chosen = (min(each, key=lambda way: sum(OperatingCost.of(way.use, basis))) for each in options)
    worked = tuple(chosen) if all(options) else None
    tunnel_m, bridge_m = (float(m.values @ m.lengths_m) for m in (line.tunnel, line.bridge))
    marked = Quantities(line.length_m, tunnel_m=tunnel_m, bridge_m=bridge_m)
    return Appraisal(basis, line.length_m, quantities, worked, typed_cost, marked)


def _built(line: Alignment, basis: CostBasis) -> tuple[Quantities | None, Alignment | None]:
    """The second is None if the line marks all its tunnels already."""
    if not (ground := line.ground):
        return None, None

    def work() -> tuple[Quantities, Alignment | None]:
        works = earthworks(line, ground, basis)
        built = as_built(line, works)
        return works.quantities, None if built.tunnel is line.tunnel else built

    section = basis.formation_m, basis.cut_slope, basis.fill_slope
    return cached_for_line(
        line, "built", work, (*section, tunnel_depth_m(basis), bridge_height_m(basis))
    )
