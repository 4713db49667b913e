"""Where the user wants a route to run. The rules that it must obey are the study's settings."""

from dataclasses import dataclass

from core.errors import InputError, check_number
from core.limits import MAX_HEIGHT_M
from core.line.point_edits import Point
from core.location.problem import MAX_VIA, RouteEnd

USUAL_BAND_M = 500.0
BANDS_M = (50.0, 5000.0)  # the narrowest and the widest


@dataclass(frozen=True)
class RouteRequest:
    """An end that is None has not been chosen. `crs` is the system of the places, if it has any."""

    start: RouteEnd | None = None
    end: RouteEnd | None = None
    via: tuple[Point, ...] = ()
    band_m: float = USUAL_BAND_M  # how far to either side an improved line may move
    crs: str = ""

    def __post_init__(self) -> None:
        check_number("band", self.band_m, *BANDS_M, "m")
        if len(self.via) > MAX_VIA:
            raise InputError(f"A route passes through at most {MAX_VIA} places.")
        for end in filter(None, (self.start, self.end)):
            if end.height_m is not None:
                check_number("height of an end", end.height_m, -MAX_HEIGHT_M, MAX_HEIGHT_M, "m")
            if end.bearing_deg is not None:
                check_number("bearing of an end", end.bearing_deg, 0, 360, "degrees")

    @property
    def places(self) -> list[Point]:
        first, last = ([end.place] if end else [] for end in (self.start, self.end))
        return [*first, *self.via, *last]
