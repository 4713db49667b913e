"""What the services are given, as a table for the report and the workbook."""

from collections.abc import Sequence

from core.display.helper_sentences import describe_stretch
from core.display.run_sentences import driving_phrase
from core.display.service_sentences import count_wagons
from core.display.settings import value_text
from core.display.tables import Table, text_row
from core.display.units import COUNT, SECONDS, Unit, UnitSystem, tonnage
from core.display.variant_sentences import helpers_text
from core.services.service import DAY_MIN, OWN_SETTINGS, Service
from core.settings.operation import Operation
from core.study.services_file.values import clock_text

_LOADED = {"outbound": "outbound", "return": "on the return", "both": "both ways"}


def services_table(services: Sequence[Service], units: UnitSystem) -> Table:
    """A column for each service. A row that none of them uses is left out."""
    inputs = [
        _consist(each, units) | _traffic(each, units) | _working(each, units) for each in services
    ]
    rows = [
        text_row(label, [each[label] or "–" for each in inputs])
        for label in inputs[0]
        if any(each[label] for each in inputs)
    ]
    return Table("As given", [service.name for service in services], rows)


def _as_typed(value: float | None, unit: Unit) -> str:
    return f"{unit.typed(value)} {unit.symbol}".rstrip() if value else ""


def _consist(service: Service, units: UnitSystem) -> dict[str, str]:
    wagon, load = service.wagon, "as rated"
    if wagon and service.wagons:
        load = count_wagons(service.wagons)
    elif not service.takes_rated_load:
        load_t = service.train.load.standard_t if service.load_t is None else service.load_t
        load = units.mass.text(load_t)
    return {
        "Train": f"{service.locomotives} × {service.train.name}",
        "Load": load,
        "Heaviest load": "" if wagon else _as_typed(service.heaviest_t, units.mass),
        "Wagon's tare": _as_typed(wagon.tare_t, units.mass) if wagon else "",
        "Wagon's payload": _as_typed(wagon.payload_t, units.mass) if wagon else "",
        "Wagon's length": _as_typed(wagon.length_m, units.length) if wagon else "",
        "Loaded": _LOADED[service.loaded] if wagon else "",
    }


def _traffic(service: Service, units: UnitSystem) -> dict[str, str]:
    yearly, interval = tonnage(units), ""
    if service.every_min:
        last_min = DAY_MIN if service.last_min is None else service.last_min
        hours = f"{clock_text(service.first_min or 0)} to {clock_text(last_min)}"
        interval = f"{service.every_min:g} min, {hours}"
    out_t, back_t = service.gross_t_a_year or (0, 0)
    return {
        "Trains a day, each way": _as_typed(service.trains_a_day, COUNT),
        "Interval": interval,
        "Net tonnage a year": _as_typed(service.net_t_a_year, yearly),
        "Gross tonnage out, a year": _as_typed(out_t, yearly),
        "Gross tonnage back, a year": _as_typed(back_t, yearly),
        "Passengers a year": _as_typed(service.passengers_a_year, COUNT),
        "Other journeys, a year": "; ".join(
            f"{' – '.join(each.between)}: {COUNT.number(each.passengers_a_year)}"
            for each in service.journeys
        ),
        "New passengers a year": _as_typed(service.new_passengers_a_year, COUNT),
    }


def _working(service: Service, units: UnitSystem) -> dict[str, str]:
    if isinstance(service.helpers, tuple):
        helpers = "; ".join(describe_stretch(stretch, units) for stretch in service.helpers)
    else:
        helpers = "" if service.helpers == "none" else helpers_text(service.helpers)
    has_short_day = service.hours_a_day < 24 and not service.every_min
    return {
        "Stops": _stops(service),
        "Turnround": f"{service.turnround_min:g} min",
        "Working day": f"{service.hours_a_day:g} h" if has_short_day else "",
        "Extra engines": helpers,
        **{
            Operation.declared()[name].label: _own_setting(service.operation, name, units)
            for name in OWN_SETTINGS
        },
    }


def _stops(service: Service) -> str:
    if isinstance(service.stops, tuple):
        return ", ".join(service.stops) or "none"
    if service.stops == "none":
        return "none"
    return f"all but {', '.join(service.passed)}" if service.passed else "every station"


def _own_setting(operation: Operation, name: str, units: UnitSystem) -> str:
    setting, value = Operation.declared()[name], getattr(operation, name)
    if value == setting.default:
        return ""
    match name:
        case "driving":
            return driving_phrase(value, units)
        case "dwell_s":
            return "; ".join(f"{station}: {SECONDS.text(dwell_s)}" for station, dwell_s in value)
        case "watering":
            return ", ".join(value)
    return value_text(setting, value, units)
