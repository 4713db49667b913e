"""What is checked of several services together, and of a service against the lines."""

from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from math import ceil

from core.errors import InputError, listed, quoted
from core.limits import MAX_SERVICES, MAX_TRAINS_A_DAY
from core.line.alignment import Alignment
from core.services.service import Service


def check_service_count(count: int) -> None:
    if count > MAX_SERVICES:
        raise InputError(f"A study holds at most {MAX_SERVICES} services, not {count:,}.")


def check_services(services: Sequence[Service], days_a_year: float) -> None:
    """Refuse too many services or trains, and two services of one name."""
    check_service_count(len(services))
    names = [service.name for service in services]
    for name in names:
        if names.count(name) > 1:
            raise InputError(f"Two services are called {quoted(name)}. Rename one of them.")
    check_trains_a_day({each.name: each.known_trains_a_day(days_a_year) or 0 for each in services})


def check_trains_a_day(trains: Mapping[str, float]) -> None:
    """Refuse too many in all. `trains` has those of each service, by its name."""
    if (total := round(sum(trains.values()), 9)) > MAX_TRAINS_A_DAY:
        busiest = max(trains, key=trains.__getitem__)
        raise InputError(
            f"The services come to {ceil(total):,} trains a day each way, and the most is "
            f"{MAX_TRAINS_A_DAY}. Check how often {busiest} runs, as it has the most."
        )


def check_stops(service: Service, lines: Iterable[Alignment]) -> None:
    """Refuse a station that the service names and that is on none of the lines."""
    known = list(dict.fromkeys(station.name for line in lines for station in line.stations))
    for name in service.station_names:
        if name in known:
            continue
        if nearest := get_close_matches(name[:80], known, 4, cutoff=0):
            advice = f"The nearest names are {listed(nearest)}."
        else:
            advice = "No stations are marked, so take the name out or mark them."
        raise InputError(f"Service {service.name}: there is no station {quoted(name)}. {advice}")
