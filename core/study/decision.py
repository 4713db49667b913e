"""A study's options weighed in money."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from core.design.appraisal import Appraisal
from core.design.worth import SAME_MONEY, Worth
from core.settings.costs import CostBasis


@dataclass(frozen=True, eq=False)
class Decision:
    """Options are given by their index. One with no `total_cost` is left out of the ranking."""

    names: Sequence[str]
    costs: Sequence[Appraisal]
    baseline: int

    @property
    def basis(self) -> CostBasis:
        return self.costs[0].basis

    @cached_property
    def priced(self) -> list[int]:
        return [index for index, cost in enumerate(self.costs) if cost.total_cost is not None]

    @property
    def reference(self) -> int | None:
        """The option that the others are set against: the baseline, unless it has no cost."""
        return self.baseline if self.baseline in self.priced else next(iter(self.priced), None)

    @cached_property
    def worths(self) -> dict[int, Worth]:
        """Of each priced option against the reference, which is among them with an NPV of 0."""
        if self.reference is None:
            return {}
        return {
            index: Worth(self.costs[index], self.costs[self.reference]) for index in self.priced
        }

    @property
    def rivals(self) -> dict[int, Worth]:
        """The same without the reference."""
        return {index: worth for index, worth in self.worths.items() if index != self.reference}

    @cached_property
    def ranking(self) -> list[int]:
        """The greatest NPV first. Of equals, the reference and then the earlier one leads."""

        def rank(index: int) -> tuple[int, bool]:
            return -round(self.worths[index].npv / (2 * SAME_MONEY)), index != self.reference

        return sorted(self.priced, key=rank)

    @property
    def best(self) -> int | None:
        return next(iter(self.ranking), None)
