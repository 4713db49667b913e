"""What all parts of a train file have in common."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

Positive = Annotated[float, Field(ge=1e-3, le=1e6)]
NonNegative = Annotated[float, Field(ge=0, le=1e6)]


class Part(BaseModel):
    """Immutable, and strict about its keys, so that a misspelt one is not silently ignored."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)
