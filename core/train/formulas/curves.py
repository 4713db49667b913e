"""Curve resistance along a line, in ‰. Straight track has infinite radius."""

from math import hypot
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from core.line.plan import Plan
from core.line.series import Steps
from core.train.fields import Formula, NonNegative, Positive, Span
from core.units import Floats

ROCKL_FROM_M = 60.0  # twice the radius at which the formula becomes infinite
LEAST_PERMILLE = 1e-15  # to divide by, in place of 0


class _ByRadius(Formula):
    @property
    def valid_radius_m(self) -> Span | None:
        return None

    def permille(self, radius_m: Floats, engine_share: float = 0) -> Floats:
        raise NotImplementedError

    def radius_m(self, permille: Floats, engine_share: float) -> Floats:
        """A radius that has this resistance. This one is for formulas of the form k/R."""
        return self.permille(np.ones(1), engine_share) / np.maximum(permille, LEAST_PERMILLE)

    def along(self, plan: Plan, engine_share: float) -> Steps:
        return Steps(plan.radius_m.edges_m, self.permille(plan.radius_m.values, engine_share))


class InverseRadius(_ByRadius):
    formula: Literal["inverse-radius"]
    k: NonNegative
    engine_k: NonNegative | None = None  # if the engines have their own

    def permille(self, radius_m: Floats, engine_share: float = 0) -> Floats:
        engine_extra = 0 if self.engine_k is None else (self.engine_k - self.k) * engine_share
        return (self.k + engine_extra) / radius_m


class Arema(_ByRadius):
    formula: Literal["arema"]
    lbf_per_ton_degree: NonNegative = 0.8

    def permille(self, radius_m: Floats, engine_share: float = 0) -> Floats:
        return self.lbf_per_ton_degree / 2 * 1746.4 / radius_m


class Rockl(_ByRadius):
    """Röckl's formula for standard gauge. Below `ROCKL_FROM_M` it is continued as k/R."""

    formula: Literal["rockl"]

    @property
    def valid_radius_m(self) -> Span:
        return ROCKL_FROM_M, np.inf

    def permille(self, radius_m: Floats, engine_share: float = 0) -> Floats:
        in_range_m = np.maximum(radius_m, ROCKL_FROM_M)
        permille: Floats = np.where(
            in_range_m >= 300, 650 / (in_range_m - 55), 500 / (in_range_m - 30)
        )
        permille *= np.maximum(ROCKL_FROM_M / radius_m, 1)
        return permille

    def radius_m(self, permille: Floats, engine_share: float) -> Floats:
        """The formula steps at 300 m, so a resistance may have two radii. This is the larger."""
        permille = np.maximum(permille, LEAST_PERMILLE)
        wide_m, sharp_m = 650 / permille + 55, 500 / permille + 30
        sharp_m = np.where(sharp_m >= ROCKL_FROM_M, sharp_m, super().radius_m(permille, 0))
        return np.where(wide_m >= 300, wide_m, sharp_m)


class Protopapadakis(_ByRadius):
    """Protopapadakis's linear forms for standard and metre gauge."""

    formula: Literal["protopapadakis"]
    rule: Literal["standard-summer", "standard-winter", "metre-summer", "metre-winter"]
    wheelbase_m: Positive

    def permille(self, radius_m: Floats, engine_share: float = 0) -> Floats:
        constant, slope = {
            "standard-summer": (233.2, 103.4),
            "standard-winter": (174.9, 77.6),
            "metre-summer": (159.7, 104.1),
            "metre-winter": (120, 78.1),
        }[self.rule]
        return (constant + slope * self.wheelbase_m) / radius_m


class Sliding(_ByRadius):
    """Protopapadakis for any gauge, as Fujibayashi and Kato give it."""

    formula: Literal["protopapadakis-sliding"]
    gauge_m: Positive
    wheelbase_m: Positive
    friction_kgf_per_t: NonNegative = 220.0

    def permille(self, radius_m: Floats, engine_share: float = 0) -> Floats:
        sliding_m = (self.gauge_m + hypot(self.gauge_m, self.wheelbase_m)) / 2
        return self.friction_kgf_per_t * sliding_m / radius_m


class CurveIndex(Formula):
    """Fujibayashi and Kato's index. It applies to a section, so the line is cut into equal ones."""

    formula: Literal["curve-index"]
    alpha: NonNegative = 1.05
    below_radius_m: Positive = 25.0
    section_m: float = Field(default=125.0, ge=50, le=1e6)

    @property
    def valid_radius_m(self) -> Span:
        return 7.5, np.inf

    def index(self, plan: Plan) -> Steps:
        """The sharp curves per kilometre, times the share of the length that they take."""
        radii = plan.sharpest_m.changes_only()
        length_m = float(plan.edges_m[-1])
        cuts_m = np.linspace(0, length_m, max(1, round(length_m / self.section_m)) + 1)
        is_sharp = radii.values < self.below_radius_m
        begun = np.searchsorted(radii.edges_m[:-1][is_sharp], cuts_m[1:] - 1e-6)
        ended = np.searchsorted(radii.edges_m[1:][is_sharp], cuts_m[:-1] + 1e-6)
        share = Steps(radii.edges_m, is_sharp.astype(float)).means_between(cuts_m).values
        return Steps(cuts_m, 1000 * (begun - ended) / np.diff(cuts_m) * share)

    def along(self, plan: Plan, engine_share: float) -> Steps:
        index = self.index(plan)
        return Steps(index.edges_m, self.alpha * index.values)


CurveResistance = Annotated[
    InverseRadius | Arema | Rockl | Protopapadakis | Sliding | CurveIndex,
    Field(discriminator="formula"),
]
