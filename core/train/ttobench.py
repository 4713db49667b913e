"""Converting a train of the TTOBench library (formats 1.3 and 1.4) to a train file."""

from typing import Any

from core.errors import is_between, listed, quoted
from core.io.files.source import SourceFile
from core.limits import MAX_NAME_LENGTH
from core.train.conversion import Document, complete_document, payload_load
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
_EFFICIENCIES = {  # with the note for a file that gives a table in place of one figure
    "efficiency traction": "The table under {key} is not read, so no electricity is given.",
    "efficiency reg brake": "The table under {key} is not read, so no regeneration is given.",
}
_REQUIRED = ("mass", "max speed", "max traction force")
_NOT_USED = {"metadata", "num seats", "num coaches"}
_NOT_READ = ("tunnel resistance", "ETCS braking data")  # how their keys begin


def _read_figures(document: Document, file: SourceFile) -> tuple[dict[str, float], list[str]]:
    """The figures that the file gives, in t, m, km/h, kN and kW, and notes on the rest."""
    unread = [key for key in document if key.startswith(_NOT_READ)]
    if unknown := document.keys() - _UNITS.keys() - _NOT_USED - set(unread):
        raise file.error(f"{quoted(min(unknown))} is not a known key. Check its spelling.")
    notes = ["On a TTOBench train, a load adds weight but no resistance."]
    if "length" not in document:
        notes.append("The file gives no length, so the train has none.")
    if unread:
        notes.append(f"Parts of the train file that are not read: {listed(unread)}.")
    for key, note in _EFFICIENCIES.items():
        if isinstance(losses := document.get(key), dict) and "values" in losses:
            del document[key]
            notes.append(note.format(key=quoted(key)))
    given = {key: _value(key, document[key], file) for key in _UNITS if key in document}
    for key in (*_REQUIRED, *_RESISTANCES):
        if key not in given or (key in _REQUIRED and given[key] == 0):
            raise file.error(f'"{key}" is missing or zero.')
    return given, notes


def from_ttobench(document: object, file: SourceFile) -> Document:
    """The whole train becomes the engine, with no load unless one is added."""
    if not isinstance(document, dict):
        raise file.error("a TTOBench train is one JSON object.")
    given, notes = _read_figures(document, file)
    mass_t = given["mass"]
    factor = 1 + given.get("rho", 0)
    a, b, c = (1000 * given[key] / GRAVITY_MS2 / mass_t for key in _RESISTANCES)
    brakes = {
        name: _limits(given, key)
        for name, key in (("regenerative", "max reg braking"), ("pneumatic", "max pn braking"))
        if given.get(f"{key} force")
    }
    max_kmh_s = given.get("max deceleration") or None
    brakes_kn = given.get("max reg braking force", 0) + given.get("max pn braking force", 0)
    rates_kmh_s = [rate for rate in (max_kmh_s, brakes_kn / mass_t / factor / KMH) if rate]
    if not rates_kmh_s:
        raise file.error('it needs a braking force or a "max deceleration".')

    efficiency, regeneration = (_efficiency(given.get(key, 0), notes) for key in _EFFICIENCIES)
    consumption = {"formula": "electricity", "efficiency": efficiency}
    consumption["regeneration_efficiency"] = regeneration if "regenerative" in brakes else 0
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
            "brakes": {"forces": brakes, "max_kmh_per_s": max_kmh_s} if brakes else None,
            "consumption": consumption if efficiency else None,
        },
        "load": payload_load(0),
        "max_acceleration_kmh_per_s": given.get("max acceleration") or None,
        "braking_kmh_per_s": min(rates_kmh_s),
        "rotating_mass_factor": factor,
        "fuel": fuel if efficiency else None,
        "notes": notes,
    }
    return complete_document(spec, "The TTOBench file.")


def _value(key: str, entry: Any, file: SourceFile) -> float:
    sizes = _UNITS[key]
    if not isinstance(entry, dict) or not is_between(entry.get("value"), -1e12, 1e12):
        raise file.error(f'"{key}" needs a "unit" and a number as its "value".')
    if (unit := str(entry.get("unit"))) not in sizes:
        known = " or ".join(sizes)
        raise file.error(f'"{key}" is in {quoted(unit)}. Give it in {known}.')
    if entry["value"] < 0 and "braking" not in key and key != "max deceleration":
        raise file.error(f'"{key}" cannot be negative.')
    return abs(float(entry["value"])) * sizes[unit]


def _limits(given: dict[str, float], key: str) -> Document:
    limits: Document = {"force": {"formula": "table", "kmh_kn": [[0, given[f"{key} force"]]]}}
    if power_kw := given.get(f"{key} power"):
        limits["power"] = {"formula": "constant-power", "power_kw": power_kw}
    return limits


def _efficiency(share: float, notes: list[str]) -> float:
    """An efficiency of 1 % or less is taken for a share that is marked as a percentage."""
    if not 0 < share <= 0.01:
        return share
    given_percent, percent = 100 * share, 1e4 * share
    note = f"An efficiency of {given_percent:g} % is read as {percent:g} %."
    if note not in notes:
        notes.append(note)
    return 100 * share
