"""What the choices of a study's settings are called."""

from core.display.units import UnitSystem
from core.running.limit_rules import CONSIST_KMH
from core.units import KMH

CURVE_LIMITS = {
    "none": "None",
    "jgr": "JGR 1940",
    "jgr-light": "JGR 1940, light lines",
    "cant": "By cant",
}
DOWN_GRADE_LIMITS = {
    "none": "None",
    "jgr-passenger": "JGR 1940, passenger trains",
    "jgr-goods": "JGR 1940, goods trains",
}
HEATING = {"known": "If rating is known", "always": "Even if estimated", "never": "Not counted"}


def consist_limits(units: UnitSystem) -> dict[str, str]:
    names: dict[str, str] = {
        key: f"{key.replace('-', ' ').capitalize()}, {units.speed.text(kmh * KMH)}"
        for key, kmh in CONSIST_KMH.items()
        if key != "none"
    }
    return {"none": "None", **names}


def driving_modes(units: UnitSystem) -> dict[str, str]:
    return {
        "flat-out": "Flat out",
        "percent": "Allowance, %",
        "per-100-km": units.allowance.symbol.capitalize(),
        "timed": "Given time",
    }
