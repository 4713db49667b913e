"""What an option keeps of an existing line, and the items that it must pay for."""

from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple, Self

import numpy as np
from pydantic import AfterValidator, Field, model_validator

from core.limits import MAX_CHAINAGE_M
from core.line.alignment import Alignment
from core.line.areas import Area
from core.line.series import Steps, midpoints
from core.names import clean_name
from core.train.fields import SpecModel

MAX_TYPED_COST = 1e18
MAX_ITEMS = 50
MAX_LIFE_YEARS = 1000

_Chainage = Annotated[float, Field(ge=-MAX_CHAINAGE_M, le=MAX_CHAINAGE_M)]


class KeptStretch(SpecModel):
    """Existing line between two chainages. It needs upkeep, but no capital."""

    from_m: _Chainage
    to_m: _Chainage

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if self.from_m >= self.to_m:
            raise ValueError("a kept stretch must end at a higher chainage than it begins")
        return self


class OwnItem(SpecModel):
    """Capital that the line does not show, such as a station, a depot or signals."""

    name: Annotated[str, AfterValidator(clean_name)]
    cost: float = Field(ge=0, le=MAX_TYPED_COST)
    life_years: int | None = Field(
        default=None, ge=1, le=MAX_LIFE_YEARS
    )  # None is that of the works


@dataclass(frozen=True)
class Scheme:
    """What the user says of an option's construction."""

    kept: tuple[KeptStretch, ...] = ()
    items: tuple[OwnItem, ...] = ()
    areas: tuple[Area, ...] = ()  # the study's priced areas, which are not stored with an option

    def new_line(self, line: Alignment) -> Steps:
        """1 where the line is to be built, and 0 where it is kept."""
        ends_m = [sorted(map(line.distance_m, (each.from_m, each.to_m))) for each in self.kept]
        edges_m = np.unique(np.clip([0, line.length_m, *np.ravel(ends_m)], 0, line.length_m))
        middles_m, is_new = midpoints(edges_m), np.ones(edges_m.size - 1)
        for from_m, to_m in ends_m:
            is_new[(middles_m > from_m) & (middles_m < to_m)] = 0
        return Steps(edges_m, is_new)


class CapitalItem(NamedTuple):
    """One item of construction, before contingency."""

    kind: Literal["earthworks", "tunnels", "bridges", "track", "land", "typed", "own"]
    name: str
    cost: float
    life_years: int
