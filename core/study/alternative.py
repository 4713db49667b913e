"""An option is a line, what must be built for it, and how it is worked."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple
from zlib import crc32

import numpy as np

from core.design.capital import Scheme
from core.design.rules import HeightBound
from core.design.stretch_grades import StretchGrade
from core.line.alignment import Alignment
from core.services.service import Service, Variant
from core.study.origin import Origin


class QuickFit(NamedTuple):
    """Says that the map fitted a line's grades. The checksum tells whether it still has them."""

    outbound_permille: float  # the ruling grades
    return_permille: float
    checksum: int

    @classmethod
    def of(cls, line: Alignment, ruling_permille: tuple[float, float]) -> QuickFit:
        checksum = crc32(np.array(line.profile.columns, dtype="<f8").tobytes())
        return cls(float(ruling_permille[0]), float(ruling_permille[1]), checksum)


@dataclass(frozen=True)
class Alternative:
    id: int  # the lowest number that was free when it was added; this fixes its colour
    name: str
    line: Alignment
    origin: Origin | None = None  # how the unedited line was read; dropped when edits are accepted
    original: Alignment | None = None  # the unedited line, if there are edits
    bounds: tuple[HeightBound, ...] = ()
    typed_cost: float | None = None  # the user's own figure for the cost of construction
    scheme: Scheme = field(default_factory=Scheme)
    variants: tuple[Variant, ...] = ()  # of the services that it works in a way of its own
    stretch_grades: tuple[StretchGrade, ...] = ()
    quick_fit: QuickFit | None = None

    @property
    def fitted_permille(self) -> tuple[float, float] | None:
        """The ruling grades for which the map fitted its grades, or None if it has others."""
        if not (fit := self.quick_fit):
            return None
        ruling_permille = fit.outbound_permille, fit.return_permille
        return ruling_permille if QuickFit.of(self.line, ruling_permille) == fit else None

    @property
    def current_origin(self) -> Origin | None:
        """The origin, unless the line has been edited and so differs from its files."""
        return None if self.original else self.origin

    def variant_of(self, service_name: str) -> Variant:
        own = (variant for variant in self.variants if variant.service == service_name)
        return next(own, None) or Variant(service=service_name)

    def services_from(self, listed: Iterable[Service]) -> tuple[Service, ...]:
        """The study's services as this option works them."""
        return tuple(self.variant_of(service.name).applied_to(service) for service in listed)

    def with_variant(self, variant: Variant) -> Alternative:
        """It takes the place of any other for the same service."""
        others = (each for each in self.variants if each.service != variant.service)
        variants = sorted((*others, variant), key=lambda each: each.service)
        return replace(self, variants=tuple(each for each in variants if each.differences))

    def with_each_variant(self, change: Callable[[Variant], Variant]) -> Alternative:
        changed = replace(self, variants=())
        for variant in self.variants:
            changed = changed.with_variant(change(variant))
        return changed
