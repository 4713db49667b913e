"""Numbers typed into the frame's fields, which come as text while unfinished, as in 12."""

import math
import re

from core.display.settings import display_unit
from core.display.units import UNIT_SYSTEMS, Unit
from core.errors import InputError, is_between
from core.io.files.numbers import SMALL_FIGURE, check_unambiguous, parse_typed_number
from core.settings.field import Setting
from core.settings.operation import Operation
from core.study.settings import value_of
from core.study.study import Study

_CLOCK = re.compile(r"(\d{1,4}):([0-5]\d):([0-5]\d([.,]\d*)?)")


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def typed_setting(value: object, setting: Setting, study: Study) -> float:
    """A declared setting's number, typed in the study's units."""
    unit = display_unit(setting, UNIT_SYSTEMS[study.unit_system], study.cost_basis.currency)
    noun = setting.prompt or f"the {setting.noun}"
    kept = value_of(study, setting)
    if setting.blank and setting.owner is Operation:
        kept = None  # these fields stand in pairs, with room for only a short message
    number = typed_number(value, noun, unit, *setting.limits, kept)
    return float(f"{number:.10g}")  # without the noise of a conversion


def typed_number(
    value: object, noun: str, unit: Unit, minimum: float, maximum: float, kept: float | None
) -> float:
    """From display units to the code's own. `kept` is what the study holds if this is refused.

    A comma is a decimal mark, unless it stands as the screens write thousands.
    """
    number = value
    if isinstance(value, str):
        if unit.decimals >= 2 and unit.of(kept or 0) < SMALL_FIGURE:
            check_unambiguous(value)
        number = parse_typed_number(value)
    fine = 10 ** max(unit.decimals, 1)  # the bounds are rounded inwards, so they hold as shown
    coarse = 1 if unit.of(maximum) >= 10 else fine
    low = math.ceil(round(fine * unit.of(minimum), 6)) / fine
    high = math.floor(round(coarse * unit.of(maximum), 6)) / coarse
    if isinstance(number, int | float) and is_between(number, low, high):
        return unit.to_internal(number)
    message = f"Enter {noun} from {low:,g} to {high:,.15g} {unit.symbol}".rstrip() + "."
    if kept is not None:
        message += f" The study keeps {unit.text(kept)}."
    raise InputError(message)


def typed_count(value: object, plural: str, maximum: int, kept: int | None = None) -> int:
    """A whole number of things, from 1."""
    number = parse_typed_number(value) if isinstance(value, str) else value
    if isinstance(number, int | float) and is_between(number, 1, maximum) and number % 1 == 0:
        return int(number)
    message = f"Enter a whole number of {plural}, from 1 to {maximum:,}."
    if kept is not None:
        message += f" The study keeps {kept:,}."
    raise InputError(message)


def typed_time_s(value: object, max_s: float) -> float:
    """Hours, minutes and seconds, or plain minutes. 1:30 could be either, so it is refused."""
    text = str(value).strip()
    if clock := _CLOCK.fullmatch(text):
        time_s = 3600 * int(clock[1]) + 60 * int(clock[2]) + float(clock[3].replace(",", "."))
    else:
        time_s = 60 * (parse_typed_number(text) or 0)
    if not 1 <= time_s <= max_s:
        raise InputError("Enter h:mm:ss, or minutes.")
    return time_s
