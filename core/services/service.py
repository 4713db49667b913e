"""A service is a train, what it carries each way, where it stops, and how often it runs."""

from collections.abc import Iterable
from dataclasses import replace
from math import floor
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from core.errors import InputError
from core.limits import MAX_LOAD_T, MAX_LOCOMOTIVES, MAX_WAGONS, MIN_LOAD_T
from core.names import clean_name
from core.settings.helpers import HelperStretch, helper_stretches
from core.settings.operation import Operation
from core.train.fields import Count, Positive, SpecModel
from core.train.formulas.resistance import RunningResistance
from core.train.spec import TrainSpec
from core.validation import validated

DAY_MIN = 1440
MAX_JOURNEYS = 1000
SINGLE_TRAIN = ""  # what a variant calls the train of a study that lists no services

# The fields of `Operation` that each service has for itself. All services share the others.
OWN_SETTINGS = (
    "dwell_s",
    "driving",
    "max_speed_kmh",
    "consist_limit",
    "curve_limits",
    "cant_deficiency_mm",
    "down_grade_limits",
    "watering",
)

# "needed" helps a train wherever its load is over the rating. "cheaper" does so only if that costs
# less than running more and lighter trains.
Helpers = Literal["none", "needed", "cheaper"] | tuple[HelperStretch, ...]
Stops = Literal["none", "all"] | tuple[str, ...]

_Engines = Annotated[int, Field(ge=1, le=MAX_LOCOMOTIVES)]
_Wagons = Annotated[int, Field(ge=1, le=MAX_WAGONS)]
_Load = Annotated[float, Field(ge=0, le=MAX_LOAD_T)]
_Heaviest = Annotated[float, Field(ge=MIN_LOAD_T, le=MAX_LOAD_T)]
_Yearly = Annotated[float, Field(ge=0, le=1e10)]
_TimeOfDay = Annotated[float, Field(ge=0, le=DAY_MIN)]


def _checked_helpers(helpers: Helpers) -> Helpers:
    """Its stretches must also be possible together."""
    if not isinstance(helpers, tuple):
        return helpers
    try:
        return helper_stretches(helpers) or "none"
    except InputError as error:
        raise ValueError(str(error).removesuffix(".")) from None


_Helpers = Annotated[Helpers, AfterValidator(_checked_helpers)]


class Wagon(SpecModel):
    """One wagon. Without formulas of its own, it takes that of the train's standard load."""

    tare_t: Positive
    payload_t: Positive
    length_m: Positive
    axles: Count = 4
    resistance: RunningResistance | None = None
    empty_resistance: RunningResistance | None = None

    def mass_t(self, is_loaded: bool) -> float:
        return self.tare_t + self.payload_t if is_loaded else self.tare_t


class PassengerJourney(SpecModel):
    """The passengers between two stations, in both directions together."""

    between: tuple[str, str]
    passengers_a_year: _Yearly

    @model_validator(mode="after")
    def _check_stations(self) -> Self:
        if self.between[0] == self.between[1]:
            raise ValueError("a journey is between two different stations")
        return self


class Service(SpecModel):
    """Exactly one of `trains_a_day`, `every_min`, `net_t_a_year` and `gross_t_a_year` is given."""

    name: Annotated[str, AfterValidator(clean_name)]
    train: TrainSpec
    locomotives: _Engines = 1
    load_t: _Load | None = None  # if it has no `wagon`; None is the train's standard load
    wagon: Wagon | None = None
    wagons: _Wagons | None = None  # None is as many as the rating allows
    loaded: Literal["outbound", "return", "both"] = "outbound"
    helpers: _Helpers = "none"

    trains_a_day: float | None = Field(default=None, ge=0, le=1e9)  # each way
    every_min: float | None = Field(default=None, ge=1, le=DAY_MIN)
    first_min: _TimeOfDay | None = None  # from midnight; with neither, it runs round the clock
    last_min: _TimeOfDay | None = None
    net_t_a_year: _Yearly | None = None  # in each direction in which it is loaded
    gross_t_a_year: tuple[_Yearly, _Yearly] | None = None  # outbound and return, with the tare
    # With this, or without `load_t`, gross tonnes go in trains of the rated load, up to this.
    heaviest_t: _Heaviest | None = None  # None is three standard loads an engine
    passengers_a_year: _Yearly = 0.0  # from end to end, in both directions together
    journeys: tuple[PassengerJourney, ...] = Field(default=(), max_length=MAX_JOURNEYS)  # besides
    new_passengers_a_year: _Yearly = 0.0  # whom only this option attracts

    stops: Stops = "all"
    passed: tuple[str, ...] = ()  # the exceptions to "all"
    turnround_min: float = Field(default=0.0, ge=0, le=7 * DAY_MIN)  # at each end
    hours_a_day: float = Field(default=24.0, ge=1, le=24)
    operation: Operation = Operation()  # only its `OWN_SETTINGS` count

    @model_validator(mode="after")
    def _check_traffic(self) -> Self:
        amounts = (self.trains_a_day, self.every_min, self.net_t_a_year, self.gross_t_a_year)
        given = sum(amount is not None for amount in amounts)
        keys = "trains_a_day, every_min, net_t_a_year or gross_t_a_year"
        if given > 1:
            raise ValueError(f"it says how often it runs in {given} ways. Keep one of {keys}")
        if not any(amounts) or self.gross_t_a_year == (0, 0):
            raise ValueError(f"it has no traffic. Give it {keys}, above 0")
        if self.train.is_unit and (self.wagon or self.net_t_a_year or self.gross_t_a_year):
            raise ValueError(
                f"{self.train.name} is a multiple unit, which hauls no goods. Choose an engine"
            )
        if self.gross_t_a_year and self.load_t == 0 and not (self.wagon or self.heaviest_t):
            raise ValueError("trains with no load cannot carry its tonnage. Give it a load")
        if self.wagon is None and (self.net_t_a_year or self.wagons):
            raise ValueError("it needs a wagon, with its tare, payload and length")
        if self.wagon and (self.wagons or 1) * self.wagon.mass_t(is_loaded=True) > MAX_LOAD_T:
            raise ValueError(f"its wagons weigh over {MAX_LOAD_T:,.0f} t. Is a mass in kilograms?")
        return self

    @property
    def departures_a_day(self) -> float | None:
        """The trains a day each way, unless they follow from a tonnage."""
        if self.every_min is None:
            return self.trains_a_day
        if self.span_min == DAY_MIN:
            return DAY_MIN / self.every_min
        return floor(round(self.span_min / self.every_min, 9)) + 1

    @property
    def span_min(self) -> float:
        """From its first departure to its last, which may be after midnight."""
        span_min = (DAY_MIN if self.last_min is None else self.last_min) - (self.first_min or 0)
        return span_min + DAY_MIN if span_min < 0 else span_min

    def known_trains_a_day(self, days_a_year: float) -> float | None:
        """The trains a day each way, unless they depend on what the line lets a train take."""
        if self.wagon and self.wagons:
            return self.trains_a_year(self.wagon, self.wagons, days_a_year) / days_a_year
        return self.departures_a_day

    def trains_a_year(self, wagon: Wagon, wagons: int, days_a_year: float) -> float:
        """Each way, with this many wagons in each."""
        if self.net_t_a_year:
            return self.net_t_a_year / (wagons * wagon.payload_t)
        if gross_t := self.gross_t_a_year:
            out_t, back_t = (wagons * wagon.mass_t(self.is_loaded(way)) for way in (False, True))
            return max(gross_t[0] / out_t, gross_t[1] / back_t)
        divided_into = (self.wagons or wagons) / wagons
        return days_a_year * (self.departures_a_day or 0) * divided_into

    @property
    def takes_rated_load(self) -> bool:
        """Whether each train takes what the rating allows, and not a load that is given."""
        if self.wagon:
            return self.wagons is None
        return bool(self.gross_t_a_year) and (self.load_t is None or self.heaviest_t is not None)

    @property
    def station_names(self) -> tuple[str, ...]:
        """Every station that it names."""
        stops = self.stops if isinstance(self.stops, tuple) else ()
        ends = (name for journey in self.journeys for name in journey.between)
        operation = self.operation
        return (*stops, *self.passed, *ends, *dict(operation.dwell_s), *operation.watering)

    @property
    def unused_fields(self) -> dict[str, str]:
        """The fields that the others leave without effect, each with the reason."""
        unused: dict[str, str] = {}
        if self.wagon:
            reason = "is for a load in tonnes, but this is counted in wagons. Give wagons instead"
            unused |= dict.fromkeys(("load_t", "heaviest_t"), reason)
        else:
            if self.loaded != "both":
                unused["loaded"] = "says which way the wagons are full, so it needs a wagon"
            if not self.gross_t_a_year:
                unused["heaviest_t"] = "goes only with gross_t_a_year. Give load_t instead"
        if self.every_min is None:
            unused |= dict.fromkeys(("first_min", "last_min"), "goes only with every_min")
        else:
            unused["hours_a_day"] = "does not go with every_min. Give first and last instead"
        if isinstance(self.stops, tuple):
            unused["passed"] = "does not go with a list of stops. Keep one of the two"
        return unused

    @property
    def carries_passengers(self) -> bool:
        return bool(self.passengers_a_year or self.journeys or self.new_passengers_a_year)

    @property
    def grows_with_traffic(self) -> bool:
        """An even interval stays as it is when traffic grows. Its trains only fill up."""
        return self.every_min is None

    def is_loaded(self, reverse: bool) -> bool:
        return self.loaded in ("both", "return" if reverse else "outbound")

    def operation_under(self, common: Operation, station_names: Iterable[str]) -> Operation:
        """The common settings with this service's own stops and limits, and no helpers."""
        own = {name: getattr(self.operation, name) for name in OWN_SETTINGS}
        passed = self.passed
        if isinstance(self.stops, tuple):
            passed = tuple(name for name in station_names if name not in self.stops)
        return replace(common, **own, non_stop=self.stops == "none", passed=passed, helpers=())

    def changes_for_load(self, load_t: float, reverse: bool) -> dict[str, Any]:
        """The fields that give its train this load in one direction, in whole wagons if counted."""
        if self.wagon:
            return {"wagons": max(round(load_t / self.wagon.mass_t(self.is_loaded(reverse))), 1)}
        if self.gross_t_a_year:
            return {"load_t": load_t, "heaviest_t": None}
        return {"load_t": load_t}

    def changed(self, **changes: Any) -> "Service":
        """A checked copy. The error names the service and the key at fault."""
        return validated(Service, dict(self) | changes, f"Service {self.name}")


class Variant(SpecModel):
    """How one option works a service differently. A field that is None does not differ."""

    service: str  # its name, or SINGLE_TRAIN
    train: TrainSpec | None = None
    locomotives: _Engines | None = None
    load_t: _Load | None = None
    heaviest_t: _Heaviest | None = None
    wagons: _Wagons | Literal["rated"] | None = None
    helpers: _Helpers | None = None
    stops: Stops | None = None
    new_passengers_a_year: _Yearly | None = None

    @property
    def differences(self) -> dict[str, Any]:
        return {key: value for key, value in self if key != "service" and value is not None}

    def applied_to(self, service: Service) -> Service:
        if not (changes := self.differences):
            return service
        if self.wagons == "rated":
            changes["wagons"] = None
        if self.stops is not None:
            changes["passed"] = ()
        return service.changed(**changes)

    def changed(self, **changes: Any) -> "Variant":
        where = f"Service {self.service}" if self.service else "The train"
        return validated(Variant, dict(self) | changes, where)
