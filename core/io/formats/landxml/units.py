"""The units of a LandXML file. One that it does not name clearly is asked for."""

import math
from dataclasses import dataclass

from core.errors import quoted
from core.io.files.source import Place
from core.io.files.xml_text import Node
from core.io.formats.import_log import Guess, ImportLog, ask_length_unit_m
from core.io.formats.tables.notation import METRES
from core.units import FOOT_M, KMH, MILE_M, MPH, SURVEY_FOOT_M

_METRIC = {"meter": 1.0, "metre": 1.0, "millimeter": 0.001, "centimeter": 0.01, "kilometer": 1000.0}
_FEET = {"foot": FOOT_M, "feet": FOOT_M, "internationalfoot": FOOT_M, "ussurveyfoot": SURVEY_FOOT_M}
_METRES = _METRIC | _FEET | {"inch": FOOT_M / 12, "mile": MILE_M, "miles": MILE_M}
_HEIGHT_UNITS = ("m", "ft", "cm", "mm", "km", "mi")
_LARGE_HEIGHT_UNITS = {"kilometer": "km", "miles": "mi", "mile": "mi"}
_KMH = {"kmh": 1.0, "mph": MPH / KMH, "ms": 1 / KMH}
_SPEED_UNITS = {"kilometersperhour": "kmh", "milesperhour": "mph", "meterspersecond": "ms"}


@dataclass(frozen=True)
class LandxmlUnits:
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


def read_units(root: Node, place: Place, log: ImportLog) -> LandxmlUnits:
    node = root.first("Metric", "Imperial")
    usual_speed = {"Metric": "kilometersPerHour", "Imperial": "milesPerHour"}.get(node.tag, "")
    speed = node.get("velocityUnit") or usual_speed
    if not (name := node.get("linearUnit")):
        unit_m = ask_length_unit_m(place, log)
    elif name.lower() in _METRES:
        unit_m = _METRES[name.lower()]
    else:
        raise place.error(f"the linear unit {quoted(name)} is not known.")
    guess = _guess_height_unit(unit_m, name, node.get("elevationUnit"))
    if guess is None:
        return LandxmlUnits(unit_m, unit_m, speed)
    return LandxmlUnits(unit_m, METRES[log.decide("height-unit", place, guess)], speed)


def _guess_height_unit(unit_m: float, linear_unit: str, height_unit: str) -> Guess | None:
    """None if the heights are in the same unit as the lengths."""
    if not height_unit:
        if unit_m in (1.0, FOOT_M, SURVEY_FOOT_M):
            return None
        text = f"its lengths are in {linear_unit}, and its heights have no unit."
        return Guess.ask(text, _HEIGHT_UNITS)
    if math.isclose(_METRES.get(height_unit.lower(), math.nan), unit_m, rel_tol=1e-4):
        return None
    if large := _LARGE_HEIGHT_UNITS.get(height_unit.lower()):
        text = f"Its heights were read in {height_unit}, as it states."
        return Guess.assume(large, text, _HEIGHT_UNITS)
    # Exporters write "meter", the schema's default, without meaning it.
    unit = linear_unit or "an unnamed unit"
    text = f"its lengths are in {unit}, and its heights are said to be in {quoted(height_unit)}."
    return Guess.ask(text, _HEIGHT_UNITS)
