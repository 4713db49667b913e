"""Where extra engines help a train."""

from typing import Literal, Self

from pydantic import BaseModel, Field, model_validator

from core.limits import MAX_CHAINAGE_M, MAX_LOCOMOTIVES


class HelperStretch(BaseModel, frozen=True, extra="forbid"):
    """Engines of the train's own class help it between two chainages, the lower one first."""

    from_m: float = Field(ge=-MAX_CHAINAGE_M, le=MAX_CHAINAGE_M)
    to_m: float = Field(ge=-MAX_CHAINAGE_M, le=MAX_CHAINAGE_M)
    engines: int = Field(default=1, ge=1, le=MAX_LOCOMOTIVES)
    direction: Literal["outbound", "return", "both"] = "outbound"

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if self.from_m >= self.to_m:
            raise ValueError("a helper's stretch must end at a higher chainage than it begins")
        return self
