"""Reading what is typed or chosen in the fields of a service."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from core.display.units import UNIT_SYSTEMS, Unit, UnitSystem, tonnage
from core.errors import InputError, quoted
from core.limits import MAX_LOAD_T, MAX_TRAINS_A_DAY, MIN_LOAD_T
from core.services.service import DAY_MIN, Stops
from core.study.study import Study
from pages.operation.fields import CHOSEN, STATION_KEY
from pages.shell.cost_edits import FieldEdit
from pages.widgets.typed import typed_number

MINUTES = Unit("min", 1, 0)
HOURS = Unit("h", 1, 0)
TRAINS = Unit("a day", 1, 1)
PASSENGERS = Unit("a year", 1, 0)
_MAX_YEARLY = 1e10


class NumberRange(NamedTuple):
    noun: str
    unit: Unit
    minimum: float
    maximum: float


def number_ranges(units: UnitSystem) -> dict[str, NumberRange]:
    """By the key of a field."""
    load = NumberRange("a load", units.mass, MIN_LOAD_T, MAX_LOAD_T)
    gross = NumberRange("a tonnage", tonnage(units), 0, _MAX_YEARLY)
    passengers = NumberRange("a number of passengers", PASSENGERS, 0, _MAX_YEARLY)
    return {
        "load_t": load,
        "heaviest_t": load,
        "helped_t": load,
        "tare_t": NumberRange("a tare", units.mass, MIN_LOAD_T, 1000),
        "payload_t": NumberRange("a payload", units.mass, MIN_LOAD_T, 1000),
        "length_m": NumberRange("a length", units.length, 1, 200),
        "trains_a_day": NumberRange("a number of trains", TRAINS, 0.1, MAX_TRAINS_A_DAY),
        "every_min": NumberRange("an interval", MINUTES, 1, DAY_MIN),
        "net_t_a_year": gross._replace(minimum=1),
        "gross_out": gross,
        "gross_back": gross,
        "passengers_a_year": passengers,
        "new_passengers_a_year": passengers,
        "turnround_min": NumberRange("a turnround", MINUTES, 0, 7 * DAY_MIN),
        "hours_a_day": NumberRange("a working day", HOURS, 1, 24),
    }


def typed_figure(study: Study, key: str, text: str, kept: float | None) -> float:
    """`kept` is what the study holds if the text is refused."""
    ranges = number_ranges(UNIT_SYSTEMS[study.unit_system])
    if key not in ranges:
        raise InputError(f"There is no field {quoted(key)}.")
    number = typed_number(text, *ranges[key], kept)
    return float(f"{number:.10g}")  # without the noise of a conversion


def parse_field(value: FieldEdit) -> tuple[int, str, str]:
    """The index of the service, the key of the field, and its text."""
    index, _, key = value.key.partition(":")
    return int(index) if index.isdecimal() else -1, key, value.value.strip()


def check_index(study: Study, index: int) -> None:
    if index not in range(len(study.services)):
        raise InputError("That service is no longer in the study.")


def chosen_stops(study: Study, now: Stops, key: str, text: str) -> Stops | str:
    """The stops after a choice in the list, or a tick at one station."""
    names = study.wayside_station_names
    if key == "stops" and text != CHOSEN:
        return text
    called_at = {"all": set(names), "none": set()}[now] if isinstance(now, str) else set(now)
    if key.startswith(STATION_KEY):
        station = {key.removeprefix(STATION_KEY)}
        called_at = called_at | station if text == "on" else called_at - station
    return tuple(name for name in names if name in called_at)


@contextmanager
def naming(service_name: str) -> Iterator[None]:
    """Make any refusal name the service."""
    try:
        yield
    except InputError as error:
        if not service_name or f"Service {service_name}" in str(error):
            raise
        raise InputError(f"Service {service_name}: {error}") from None
