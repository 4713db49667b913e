"""A train of the TTOBench library (formats 1.3 and 1.4) as a train file."""

from typing import Any

from core.errors import is_between, listed, quoted
from core.io.files.source import SourceFile
from core.limits import MAX_NAME_LENGTH
from core.train.conversion import Document, completed
from core.units import GRAVITY_MS2, KCAL, KMH, KWH

_FORCE_KN = {"kN": 1.0, "N": 1e-3}
_POWER_KW = {"kW": 1.0, "W": 1e-3, "MW": 1e3}
_RATE_KMH_S = {"m/s^2": 1 / KMH}
_SHARE = {"%": 0.01, "-": 1.0}
_PER_KMH = {"(km/h)": 1.0, "(m/s)": KMH}
_UNITS = {  # for each key, the size of each unit that it may come in
    "mass": {"t": 1.0, "kg": 1e-3},
    "length": {"m": 1.0, "km": 1000.0},
    "rho": _SHARE,
    "max speed": {"km/h": 1.0, "m/s": 1 / KMH},
    "max traction force": _FORCE_KN,
    "max traction power": _POWER_KW,
    "max reg braking force": _FORCE_KN,
    "max reg braking power": _POWER_KW,
    "max pn braking force": _FORCE_KN,
    "max acceleration": _RATE_KMH_S,
    "max deceleration": _RATE_KMH_S,
    "rolling resistance r0": _FORCE_KN,
    "rolling resistance r1": {
        f"{force}/{speed}": a * b for force, a in _FORCE_KN.items() for speed, b in _PER_KMH.items()
    },
    "rolling resistance r2": {
        f"{force}/{speed}^2": a * b**2
        for force, a in _FORCE_KN.items()
        for speed, b in _PER_KMH.items()
    },
    "efficiency traction": _SHARE,
    "efficiency reg brake": _SHARE,
}
_RESISTANCES = tuple(key for key in _UNITS if key.startswith("rolling"))
_EFFICIENCIES = {"efficiency traction": "electricity", "efficiency reg brake": "regeneration"}
_NEEDED = ("mass", "max speed", "max traction force")
_NOT_USED = {"metadata", "num seats", "num coaches"}
_NOT_READ = ("tunnel resistance", "ETCS braking data")  # how their keys begin


def from_ttobench(document: object, file: SourceFile) -> Document:
    """The whole train becomes the engine, with no load unless one is added."""
    if not isinstance(document, dict):
        raise file.error("a TTOBench train is one JSON object.")
    unread = [key for key in document if key.startswith(_NOT_READ)]
    if unknown := document.keys() - _UNITS.keys() - _NOT_USED - set(unread):
        raise file.error(f"{quoted(min(unknown))} is not a known key. Check its spelling.")
    notes = ["On a TTOBench train, a load adds weight but no resistance."]
    if "length" not in document:
        notes.append("The file gives no length, so the train has none.")
    if unread:
        notes.append(f"Parts of the train file that are not read: {listed(unread)}.")
    for key, lost in _EFFICIENCIES.items():
        if isinstance(losses := document.get(key), dict) and "values" in losses:
            del document[key]
            notes.append(f"The table under {quoted(key)} is not read, so no {lost} is given.")
    given = {key: _value(key, document[key], file) for key in _UNITS if key in document}
    for key in (*_NEEDED, *_RESISTANCES):
        if key not in given or (key in _NEEDED and given[key] == 0):
            raise file.error(f'"{key}" is missing or zero.')

    mass_t, factor = given["mass"], 1 + given.get("rho", 0)
    a, b, c = (1000 * given[key] / GRAVITY_MS2 / mass_t for key in _RESISTANCES)
    brakes = {
        name: _limits(given, key)
        for name, key in (("regenerative", "max reg braking"), ("pneumatic", "max pn braking"))
        if given.get(f"{key} force")
    }
    most_kmh_s = given.get("max deceleration") or None
    brakes_kn = given.get("max reg braking force", 0) + given.get("max pn braking force", 0)
    rates_kmh_s = [rate for rate in (most_kmh_s, brakes_kn / mass_t / factor / KMH) if rate]
    if not rates_kmh_s:
        raise file.error('it needs a braking force or a "max deceleration".')

    efficiency, regaining = (_efficiency(given.get(key, 0), notes) for key in _EFFICIENCIES)
    consumption = {"formula": "electricity", "efficiency": efficiency}
    consumption["regeneration_efficiency"] = regaining if "regenerative" in brakes else 0
    fuel = {"name": "electricity", "unit": "kWh", "useful_kcal_per_unit": efficiency * KWH / KCAL}

    metadata = document.get("metadata")
    name = str(metadata.get("id") or file.stem) if isinstance(metadata, dict) else file.stem
    spec = {
        "id": name,
        "name": name.replace("_", " ")[:MAX_NAME_LENGTH],
        "kind": "electric unit",
        "engine": {
            "mass_t": mass_t,
            "length_m": given.get("length", 0),
            "max_speed_kmh": given["max speed"],
            "effort": _limits(given, "max traction"),
            "powering_resistance": {"formula": "per-tonne", "a": a, "b": b, "c": c},
            "brakes": {"forces": brakes, "max_kmh_per_s": most_kmh_s} if brakes else None,
            "consumption": consumption if efficiency else None,
        },
        "load": {
            "name": "payload",
            "standard_t": 0,
            "length_m_per_t": 0,
            "resistance": {"formula": "per-tonne"},
        },
        "max_acceleration_kmh_per_s": given.get("max acceleration") or None,
        "braking_kmh_per_s": min(rates_kmh_s),
        "rotating_mass_factor": factor,
        "fuel": fuel if efficiency else None,
        "notes": notes,
    }
    return completed(spec, "The TTOBench file.")


def _value(key: str, entry: Any, file: SourceFile) -> float:
    sizes = _UNITS[key]
    if not isinstance(entry, dict) or not is_between(entry.get("value"), -1e12, 1e12):
        raise file.error(f'"{key}" needs a "unit" and a number as its "value".')
    if (unit := str(entry.get("unit"))) not in sizes:
        raise file.error(f'"{key}" is in {quoted(unit)}. Give it in {" or ".join(sizes)}.')
    if entry["value"] < 0 and "braking" not in key and key != "max deceleration":
        raise file.error(f'"{key}" cannot be negative.')
    return abs(float(entry["value"])) * sizes[unit]


def _limits(given: dict[str, float], key: str) -> Document:
    limits: Document = {"force": {"formula": "table", "kmh_kn": [[0, given[f"{key} force"]]]}}
    if power_kw := given.get(f"{key} power"):
        limits["power"] = {"formula": "constant-power", "power_kw": power_kw}
    return limits


def _efficiency(given: float, notes: list[str]) -> float:
    if not 0 < given <= 0.01:
        return given
    note = f"An efficiency of {100 * given:g} % is read as {1e4 * given:g} %."
    if note not in notes:
        notes.append(note)
    return 100 * given
