"""The field types and base classes that all parts of a train file share."""

from itertools import pairwise
from typing import Annotated, TypeVar

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from core.limits import MAX_TABLE_ROWS

_Rows = TypeVar("_Rows", bound=tuple[tuple[float, ...], ...])

Positive = Annotated[float, Field(ge=1e-3, le=1e7)]
NonNegative = Annotated[float, Field(ge=0, le=1e7)]
Signed = Annotated[float, Field(ge=-1e6, le=1e6)]
Share = Annotated[float, Field(ge=0, le=1)]
Efficiency = Annotated[float, Field(ge=0.01, le=1)]
Count = Annotated[int, Field(ge=1, le=1000)]
Span = tuple[float, float]

CREEP_MS = 1e-3  # stands in for rest where a formula divides by speed


def check_speeds_ascend(rows: _Rows) -> _Rows:
    if any(later[0] <= earlier[0] for earlier, later in pairwise(rows)):
        raise ValueError("the speeds must increase from row to row")
    return rows


ForceTable = Annotated[
    tuple[tuple[NonNegative, NonNegative], ...],
    Field(min_length=1, max_length=MAX_TABLE_ROWS),
    AfterValidator(check_speeds_ascend),
]


class SpecModel(BaseModel):
    """An immutable part of a train file. It refuses unknown keys, which may be misspellings."""

    # Building each model's validator on first use, not on import, shortens a command's start-up.
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class Formula(SpecModel):
    formula: str

    @property
    def valid_kmh(self) -> Span | None:
        """The range of speeds that the formula's source covers, if the source gives one."""
        return None
