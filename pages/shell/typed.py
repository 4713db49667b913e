"""Numbers typed into the frame's fields, which come as text while unfinished, as in 12."""

import math
import re

from core.display.units import Unit
from core.errors import InputError, is_between
from core.io.files.numbers import SMALL_FIGURE, check_unambiguous, parse_typed_number

_CLOCK = re.compile(r"(\d{1,4}):([0-5]\d):([0-5]\d([.,]\d*)?)")


def typed_number(
    value: object, what: str, unit: Unit, least: float, most: float, kept: float | None
) -> float:
    """From display units to the code's own. `kept` is what the study holds if this is refused.

    A comma is a decimal mark, unless it stands as the screens write thousands.
    """
    is_small = unit.decimals >= 2 and unit.of(kept or 0) < SMALL_FIGURE
    if isinstance(value, str) and is_small:
        check_unambiguous(value)
    number = parse_typed_number(value) if isinstance(value, str) else value
    fine = 10 ** max(unit.decimals, 1)  # the bounds are rounded inwards, so they hold as shown
    coarse = 1 if unit.of(most) >= 10 else fine
    low = math.ceil(round(fine * unit.of(least), 6)) / fine
    high = math.floor(round(coarse * unit.of(most), 6)) / coarse
    if not isinstance(number, int | float) or not is_between(number, low, high):
        keeps = "" if kept is None else f" The study keeps {unit.text(kept)}."
        raise InputError(f"Enter {what} from {low:,g} to {high:,.15g} {unit.symbol}.{keeps}")
    return unit.inward(number)


def typed_time_s(value: object, most_s: float) -> float:
    """Hours, minutes and seconds, or plain minutes. 1:30 could be either, so it is refused."""
    text = str(value).strip()
    if clock := _CLOCK.fullmatch(text):
        time_s = 3600 * int(clock[1]) + 60 * int(clock[2]) + float(clock[3].replace(",", "."))
    else:
        time_s = 60 * (parse_typed_number(text) or 0)
    if not 1 <= time_s <= most_s:
        raise InputError("Enter h:mm:ss, or minutes.")
    return time_s
