"""What the choices of a study's settings are called."""

from core.running.rules import CONSIST_KMH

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
CONSIST_LIMITS: dict[str, str] = {
    name: name.replace("-", " ").capitalize() + f", {kmh:g} km/h" * (name != "none")
    for name, kmh in CONSIST_KMH.items()
}
HEATING = {"known": "If rating is known", "always": "Even if estimated", "never": "Not counted"}
