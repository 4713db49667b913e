"""Stating a service's traffic or its load in another way, and keeping it as near as may be."""

from typing import Any

from core.errors import InputError, quoted
from core.limits import MAX_WAGONS
from core.services.plans import Blocked, ServicePlan
from core.services.service import DAY_MIN, Service
from core.services.wagons import USUAL_WAGON

FIRST_TRAIN_MIN = 6 * 60
_DAYTIME_MIN = 17 * 60
_ROUND_INTERVALS_MIN = (480, 240, 180, 120, 90, 60, 40, 30, 20, 15, 10, 5, 3, 2)
_NO_FREQUENCY = dict.fromkeys(
    ("trains_a_day", "every_min", "first_min", "last_min", "net_t_a_year", "gross_t_a_year")
)


def frequency_changes(
    service: Service, key: str, result: ServicePlan | Blocked, days_a_year: float
) -> dict[str, Any]:
    """The fields that give its traffic by `key`, from what it now comes to on one line."""
    if isinstance(result, ServicePlan):
        trains = result.trains_a_day
    else:
        trains = service.known_trains_a_day(days_a_year) or 1
    loads_t = _loads_t(result)
    changes: dict[str, Any]
    if key == "trains_a_day":
        changes = {key: _rounded(trains)}
    elif key == "every_min":
        changes = _interval(max(round(trains), 1))
    elif key == "gross_t_a_year":
        changes = {key: tuple(_rounded(trains * days_a_year * load_t) for load_t in loads_t)}
    elif key == "net_t_a_year" and (wagon := service.wagon):
        wagons = max(loads_t) / wagon.mass_t(is_loaded=True)
        changes = {key: _rounded(trains * days_a_year * wagons * wagon.payload_t)}
    else:
        raise InputError(f"Its traffic cannot be given as {quoted(key)}.")
    if service.wagon is None and (service.gross_t_a_year or key == "gross_t_a_year"):
        changes |= {"load_t": _rounded(max(loads_t)), "heaviest_t": None}
    return _NO_FREQUENCY | changes


def load_kind_changes(
    service: Service, in_wagons: bool, result: ServicePlan | Blocked
) -> dict[str, Any]:
    """The fields that give its load in wagons, or as one mass."""
    if in_wagons == (service.wagon is not None):
        return {}
    out_t, back_t = _loads_t(result)
    if in_wagons:
        wagons = int(max(out_t, back_t) / USUAL_WAGON.mass_t(is_loaded=True))
        loaded = "outbound" if out_t > back_t else "return"
        return {
            "wagon": USUAL_WAGON,
            "wagons": min(max(wagons, 1), MAX_WAGONS),
            "loaded": "both" if out_t == back_t else loaded,
            "load_t": None,
            "heaviest_t": None,
        }
    changes: dict[str, Any] = {"wagon": None, "wagons": None, "load_t": max(out_t, back_t)}
    if (wagon := service.wagon) and service.net_t_a_year:
        wagons_a_year = service.net_t_a_year / wagon.payload_t
        masses_t = (wagon.mass_t(service.is_loaded(reverse)) for reverse in (False, True))
        gross_t = tuple(_rounded(wagons_a_year * mass_t) for mass_t in masses_t)
        changes |= {"net_t_a_year": None, "gross_t_a_year": gross_t}
    return changes


def _loads_t(result: ServicePlan | Blocked) -> tuple[float, float]:
    if isinstance(result, ServicePlan):
        return result.loads_t
    out, back = result.workings
    return out.train.load_t, back.train.load_t


def _interval(trains: int) -> dict[str, Any]:
    """That many trains from the morning, at the longest round interval that fits them in."""
    fitting = (each for each in _ROUND_INTERVALS_MIN if (trains - 1) * each <= _DAYTIME_MIN)
    every_min = next(fitting, 1)
    last_min = min(FIRST_TRAIN_MIN + (trains - 1) * every_min, DAY_MIN)
    return {"every_min": every_min, "first_min": FIRST_TRAIN_MIN, "last_min": last_min}


def _rounded(amount: float) -> float:
    return float(f"{amount:.4g}")
