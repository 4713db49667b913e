"""One line's cost against another's: payback, break-even, and the assumptions that matter."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from core.design.appraisal import Appraisal
from core.design.services import ResourceUse, Service
from core.line.series import running_total
from core.settings.costs import MAX_YEARS, CostBasis

SENSITIVITY_SHARE = 0.25

# Each is changed as one. A service stands for its traffic.
ASSUMPTIONS: dict[str, tuple[str, ...]] = {
    "goods": (),
    "passenger": (),
    "typed": (),
    "growth": ("growth_percent",),
    "discount": ("discount_percent",),
    "years": ("years",),
    "earthworks": ("cut_per_m3", "fill_per_m3"),
    "tunnels": ("tunnel_per_m",),
    "bridges": ("bridge_per_m", "piers_per_m2"),
    "track": ("track_per_km",),
    "energy": ("coal_per_t", "oil_per_l", "electricity_per_kwh"),
    "trains": ("train_per_h",),
    "helpers": ("helper_per_h",),
    "upkeep": ("upkeep_per_km", "wear_per_1000_tkm", "works_upkeep_percent"),
}


class CostDifference(NamedTuple):
    """What a line costs more than the baseline: to build, and in its first year."""

    building: float
    upkeep: float
    running: float  # goes with the traffic


class Sensitivity(NamedTuple):
    """The figure with one assumption a quarter less, and a quarter more."""

    assumption: str
    less: float
    more: float


def cost_difference(own: Appraisal, base: Appraisal) -> CostDifference | None:
    building, base_building = own.construction_cost, base.construction_cost
    if building is None or base_building is None or not (own.running and base.running):
        return None
    running = sum(own.running) - sum(base.running)
    return CostDifference(building - base_building, own.upkeep - base.upkeep, running)


def payback_years(own: Appraisal, base: Appraisal) -> float | None:
    """When the discounted savings of the one that is dearer to build have made that up."""
    if not (more := cost_difference(own, base)) or not more.building:
        return None
    steady, growing = replace(own.basis, years=MAX_YEARS).yearly_worth()
    owed = 1 + running_total(more.upkeep * steady + more.running * growing) / more.building
    if not (owed <= 0).any():
        return None
    year = int(np.argmax(owed <= 0))
    return year - float(owed[year] / (owed[year] - owed[year - 1]))


def break_even_share(own: Appraisal, base: Appraisal) -> float | None:
    """The share of all the traffic at which their present values are equal."""
    if not (more := cost_difference(own, base)) or not more.running:
        return None
    steady, growing = own.basis.annuities()
    share = -(more.building + steady * more.upkeep) / (growing * more.running)
    return share if share > 0 else None


def sensitivities(own: Appraisal, base: Appraisal | None) -> list[Sensitivity]:
    """Of the present value, less the baseline's; the widest first. The lines stay as designed."""

    def figure(assumption: str, factor: float) -> float:
        totals = [
            _changed(each, assumption, factor).total_cost or 0 for each in (own, base) if each
        ]
        return totals[0] - sum(totals[1:])

    found = [
        Sensitivity(name, figure(name, 1 - SENSITIVITY_SHARE), figure(name, 1 + SENSITIVITY_SHARE))
        for name in ASSUMPTIONS
    ]
    found = [each for each in found if not np.isclose(each.less, each.more, rtol=1e-9)]
    return sorted(found, key=lambda each: -abs(each.more - each.less))


def _changed(appraisal: Appraisal, assumption: str, factor: float) -> Appraisal:
    def carried(service: Service, use: ResourceUse) -> ResourceUse:
        return ResourceUse(*(factor * each for each in use)) if service == assumption else use

    basis, typed = appraisal.basis, appraisal.typed_cost
    figures: dict[str, Any] = {
        name: float(np.clip(factor * getattr(basis, name), *CostBasis.declared()[name].limits))
        for name in ASSUMPTIONS[assumption]
    }
    return replace(
        appraisal,
        basis=replace(basis, **figures),
        typed_cost=factor * typed if typed and assumption == "typed" else typed,
        workings=tuple(
            each._replace(use=carried(each.service, each.use)) for each in appraisal.workings or ()
        ),
    )
