"""The units of a LandXML file. One that it does not name clearly is asked for."""

import math
from dataclasses import dataclass

from core.errors import quoted
from core.io.files.source import Place
from core.io.files.xml_text import Node
from core.io.formats.import_log import Guess, ImportLog, unnamed_unit_m
from core.io.formats.tables.notation import METRES
from core.units import FOOT_M, KMH, MILE_M, MPH, SURVEY_FOOT_M

_METRES = {
    **{"meter": 1.0, "metre": 1.0, "millimeter": 0.001, "centimeter": 0.01, "kilometer": 1000.0},
    **{"foot": FOOT_M, "feet": FOOT_M, "internationalfoot": FOOT_M, "inch": FOOT_M / 12},
    **{"ussurveyfoot": SURVEY_FOOT_M, "mile": MILE_M, "miles": MILE_M},
}
_HEIGHT_UNITS = ("m", "ft", "cm", "mm", "km", "mi")
_LARGE_HEIGHT_UNITS = {"kilometer": "km", "miles": "mi", "mile": "mi"}
_KMH = {"kmh": 1.0, "mph": MPH / KMH, "ms": 1 / KMH}
_SPEED_UNITS = {"kilometersperhour": "kmh", "milesperhour": "mph", "meterspersecond": "ms"}


@dataclass(frozen=True)
class Units:
    length_m: float
    height_m: float
    speed: str  # its name in the file; empty if there is none

    def speed_kmh(self, place: Place, log: ImportLog) -> float:
        if self.speed.lower() == "feetpersecond":
            return FOOT_M / KMH
        if known := _SPEED_UNITS.get(self.speed.lower()):
            guess = Guess(known)
        else:
            guess = Guess.ask("the unit of its speeds is not known.", tuple(_KMH))
        return _KMH[log.decide("speed-unit", place, guess, is_stated=bool(known))]


def units_of(root: Node, place: Place, log: ImportLog) -> Units:
    node = next(root.all("Metric", "Imperial"), Node("", {}))
    usual_speed = {"Metric": "kilometersPerHour", "Imperial": "milesPerHour"}.get(node.tag, "")
    speed = node.get("velocityUnit") or usual_speed
    if not (name := node.get("linearUnit")):
        unit_m = unnamed_unit_m(place, log)
    elif name.lower() in _METRES:
        unit_m = _METRES[name.lower()]
    else:
        raise place.error(f"the linear unit {quoted(name)} is not known.")
    guess = _doubt_of_heights(unit_m, name, node.get("elevationUnit"))
    if guess is None:
        return Units(unit_m, unit_m, speed)
    return Units(unit_m, METRES[log.decide("height-unit", place, guess)], speed)


def _doubt_of_heights(unit_m: float, name: str, said: str) -> Guess | None:
    """None if they are in the unit of the lengths."""
    if not said:
        if unit_m in (1.0, FOOT_M, SURVEY_FOOT_M):
            return None
        return Guess.ask(f"its lengths are in {name}, and its heights have no unit.", _HEIGHT_UNITS)
    if math.isclose(_METRES.get(said.lower(), math.nan), unit_m, rel_tol=1e-4):
        return None
    if large := _LARGE_HEIGHT_UNITS.get(said.lower()):
        return Guess.assume(large, f"Its heights were read in {said}, as it states.", _HEIGHT_UNITS)
    # Exporters write "meter", the schema's default, without meaning it.
    text = f"its lengths are in {name or 'an unnamed unit'}, and its heights are said to be in"
    return Guess.ask(f"{text} {quoted(said)}.", _HEIGHT_UNITS)
