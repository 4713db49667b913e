"""Where extra engines help a train."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate
from typing import Any, Literal, Self

from pydantic import BaseModel, Field, model_validator

from core.errors import InputError, quoted
from core.limits import MAX_CHAINAGE_M, MAX_HELPER_STRETCHES, MAX_LOCOMOTIVES
from core.validation import validated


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

    @property
    def ends_m(self) -> tuple[float, float]:
        return self.from_m, self.to_m

    def applies(self, reverse: bool) -> bool:
        """Whether it helps a train that runs this way."""
        return self.direction in ("both", "return" if reverse else "outbound")


# A stretch as a caller may give it: by its keys, or by its values in their order.
GivenStretch = HelperStretch | Mapping[str, Any] | Sequence[float | str]


def helper_stretches(given: Iterable[GivenStretch]) -> tuple[HelperStretch, ...]:
    """Check the stretches, with an error that names the one at fault."""
    if isinstance(given, str | Mapping | HelperStretch) or not isinstance(given, Iterable):
        raise InputError(f"Give the helpers as a list of stretches, not as {quoted(given)}.")
    stretches = list(given)
    if len(stretches) > MAX_HELPER_STRETCHES:
        raise InputError(f"Helpers may work at most {MAX_HELPER_STRETCHES} stretches.")
    checked = tuple(
        _checked(stretch, f"Helper stretch {number}") for number, stretch in enumerate(stretches, 1)
    )
    most = max(most_at_once(checked, reverse) for reverse in (False, True))
    if most > MAX_LOCOMOTIVES:
        raise InputError(
            f"Where their stretches overlap, {most} helpers would be attached together. A train "
            f"may have at most {MAX_LOCOMOTIVES}, so take some off or part the stretches."
        )
    return checked


def most_at_once(stretches: Iterable[HelperStretch], reverse: bool) -> int:
    """The most helpers that any one chainage has in this direction."""
    changes = []
    for stretch in stretches:
        if stretch.applies(reverse):
            changes += [(stretch.from_m, stretch.engines), (stretch.to_m, -stretch.engines)]
    return max(accumulate(change for _, change in sorted(changes)), default=0)


def _checked(given: GivenStretch, name: str) -> HelperStretch:
    if isinstance(given, HelperStretch | Mapping):
        return validated(HelperStretch, given, name)
    keys = list(HelperStretch.model_fields)
    if not isinstance(given, list | tuple) or not 2 <= len(given) <= len(keys):
        raise InputError(
            f"{name} is {quoted(given)}. Give two chainages, and then the number of engines and "
            "the direction if you wish."
        )
    return validated(HelperStretch, dict(zip(keys, given, strict=False)), name)
