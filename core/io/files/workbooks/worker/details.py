"""What a spreadsheet shows of its cells beyond their values, which are all that Calamine gives."""

import re
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

Cell = tuple[int, int]  # its row and column, from 0

UNCALCULATED = "#UNCALCULATED!"
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].')
_UNIT = re.compile(r"[0#?] ?(%|‰|mph|km/h|km|m|ft|kN|kgf|lbf|t|s|min) ?$")
_ONE_IN = re.compile(r"1 ?(in|:) ?[0#?]")
_STATIONING = re.compile(r"[0#]\+(0{2,3})(\.0+)?$")


class NumberFormat(NamedTuple):
    """The part of a cell's format that bears on what its number means."""

    pattern: str = "{}"
    factor: float = 1
    hint: str = ""  # the unit that it suggests

    def display(self, value: float) -> str:
        """Write the value to the 15 digits that a spreadsheet keeps."""
        return self.pattern.format(f"{value * self.factor:.15g}")


PLAIN, PERCENT = NumberFormat(), NumberFormat("{}%", 100)


@dataclass
class SheetDetails:
    """What one sheet shows beyond its values."""

    faults: dict[Cell, str] = field(default_factory=dict)  # errors, and formulas with no value
    formats: dict[Cell, NumberFormat] = field(default_factory=dict)
    merged: list[tuple[Cell, Cell]] = field(default_factory=list)  # first and last cells


@cache
def number_format(code: str) -> NumberFormat:
    """Read a format's code, such as 0.0%. A sign in quotes is only shown, and does not scale."""
    if "%" in _LITERAL.sub("", code):
        return PERCENT
    shown = _LITERAL.sub(lambda match: match[1] or match[2] or "", code).partition(";")[0].strip()
    if re.search(r"[0#],+(?![0#,])", shown):
        return PLAIN  # it shows thousands, so its unit is not that of the value
    if _ONE_IN.match(shown):
        return NumberFormat("1 in {}")
    if stationing := _STATIONING.search(shown):
        return NumberFormat(hint="ft" if stationing[1] == "00" else "m")
    unit = _UNIT.search(shown)
    if unit and not re.search(r"[^\d#?.,+\- ]", shown[: unit.start()]):
        return NumberFormat("{} " + unit[1])
    return PLAIN
