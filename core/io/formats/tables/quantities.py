"""Read the columns other than chainage and grade, and convert their units."""

import re
from functools import partial

import numpy as np

from core.io.files.columns import Range
from core.io.files.vocabulary import fold_text, words
from core.io.formats.choices import READING_OPTIONS
from core.io.formats.horizontal import too_tight_message
from core.io.formats.import_log import Guess
from core.io.formats.tables import notation
from core.io.formats.tables.cells import Cells, Numbers
from core.io.formats.tables.chainage_units import IMPERIAL, small_unit
from core.io.formats.tables.column import Column
from core.io.formats.tables.notation import Parser
from core.io.formats.tables.structures import bridge_code, flag_code, structure_in
from core.limits import MAX_DWELL_S, MAX_HEIGHT_M, MAX_LIMIT_KMH, MAX_VERTICAL_CURVE_M, MIN_RADIUS_M
from core.line.alignment import STRUCTURES, TURNOUT_KINDS
from core.units import Floats

_HEIGHT = Range(-MAX_HEIGHT_M, MAX_HEIGHT_M, "m")
_RADIUS = Range(-1e12, 1e12, "m")
_LENGTH_RANGES = {
    "transition": Range(0, 10_000, "m"),
    "vertical-curve": Range(0, MAX_VERTICAL_CURVE_M, "m"),
    "vertical-radius": Range(-1e7, 1e7, "m"),
}
# For each option that sets a unit: the parser of a cell, and the range of each role in that unit.
_UNIT_OPTIONS: dict[str, tuple[Parser, dict[str, Range]]] = {
    "height-unit": (notation.length, dict.fromkeys(("height", "end-height", "ground"), _HEIGHT)),
    "curve-unit": (notation.curve, {"radius": _RADIUS, "end-radius": _RADIUS}),
    "length-unit": (notation.length, _LENGTH_RANGES),
    "speed-unit": (notation.speed, {"limit": Range(1, MAX_LIMIT_KMH, "km/h")}),
    "dwell-unit": (notation.dwell, {"dwell": Range(0, MAX_DWELL_S, "s")}),
}
_ASSUMED_UNIT_NOTES = {
    "height-unit": "Heights were taken as {unit}.",
    "curve-unit": "Curves were taken as {unit}.",
    "length-unit": "Transitions and vertical curves were taken as {unit}.",
    "speed-unit": "Speeds were taken as {unit}.",
    "dwell-unit": "Dwell times were taken as {unit}.",
}


def read_quantities(cells: Cells, chainage_unit: str, is_from_to: bool) -> dict[str, Floats]:
    """Return the values by role, with NaN for a blank. A radius of 0 is straight."""
    values = {}
    for setting, (parse, ranges) in _UNIT_OPTIONS.items():
        by_role = {role: cells.numbers(role, parse) for role in ranges if role in cells}
        stated = {role: cells.columns[role].unit or by_role[role].own_unit for role in by_role}
        for role, numbers in by_role.items():
            unit = stated[role] or next(filter(None, stated.values()), None)
            guess = Guess(unit or next(iter(READING_OPTIONS[setting].options)))
            if not unit and numbers.needs_unit:
                guess = _guess_unit(cells, setting, role, numbers, chainage_unit)
            if numbers.needs_unit and not stated[role]:
                guess = cells.ask_if_unit_unknown(role, guess, setting)
            unit = guess.value
            if numbers.needs_unit and unit in READING_OPTIONS[setting].options:
                unit = cells.decide(setting, guess, is_stated=bool(stated[role]))
            values[role] = numbers.in_si(unit)
            finite = np.where(np.isinf(numbers.bare), np.nan, values[role])  # "no limit" is allowed
            cells.check_range(role, finite, ranges[role])
    for radius_m in (np.abs(values[role]) for role in ("radius", "end-radius") if role in values):
        if (tight := np.flatnonzero((radius_m > 0) & (radius_m < MIN_RADIUS_M))).size:
            raise cells.error(tight[0], too_tight_message(radius_m[tight[0]]))
    if "vertical-radius" in values:
        values["vertical-radius"] = np.abs(values["vertical-radius"])
    values |= _read_structures(cells, is_from_to)
    if "turnout" in cells:
        expected = f"{', '.join(TURNOUT_KINDS)} or blank"
        values["turnout"] = cells.read_words("turnout", _turnout_code, expected)
    return values


def _guess_unit(
    cells: Cells, setting: str, role: str, numbers: Numbers, chainage_unit: str
) -> Guess:
    """The unit is metric if the chainage is. Beside miles and chains, both systems are in use."""
    column = cells.columns[role]
    labels = READING_OPTIONS[setting].options
    sizes = np.abs(numbers.bare[np.isfinite(numbers.bare) & (numbers.bare != 0)])
    candidates = ["m", "ft"] if chainage_unit.startswith("miles.") else [small_unit(chainage_unit)]
    if setting == "speed-unit":
        candidates = ["mph" if chainage_unit in IMPERIAL else "kmh"]
    elif setting == "dwell-unit":
        candidates = ["s", "min"] if sizes.max() <= 10 else ["s"]
    elif setting == "curve-unit" and len(candidates) > 1:
        candidates = ["ch", *candidates] if np.median(sizes) < 200 else [*candidates, "ch"]
    elif setting == "curve-unit" and column.heading.term == "curve" and sizes.max() < 40:
        is_american = chainage_unit in IMPERIAL
        candidates = ["degrees"] if is_american else ["degrees", "per-km", "per-m"]
    hinted = [unit for unit in labels if unit in cells.block.hints and unit not in ("km", "mi")]
    if len(hinted) == 1 and candidates[0] != "degrees":
        candidates = hinted
    if len(candidates) == 1:
        note = _ASSUMED_UNIT_NOTES[setting].format(unit=labels[candidates[0]])
        return Guess.assume(candidates[0], note)
    units = " or ".join(labels[unit] for unit in candidates)
    question = f"{column.name} has no unit that is known, and could be in {units}."
    return Guess.ask(question, list(dict.fromkeys([*candidates, *labels])))


def _turnout_code(text: str) -> float | None:
    kind = re.sub(r"[.,]0+$", "", fold_text(text))
    return TURNOUT_KINDS.index(kind) if kind in TURNOUT_KINDS else None


def _read_structures(cells: Cells, is_from_to: bool) -> dict[str, Floats]:
    values: dict[str, Floats] = {}
    expected = "yes, no or blank"
    if listed := cells.block.listed_structure:
        values[listed] = np.ones(cells.rows.size)
        if listed == "bridge":
            cells.note("Each row was taken for a bridge.")
    for role in (each for each in STRUCTURES if each in cells):
        column = cells.columns[role]
        if role == "bridge" and column.heading.term == "kind" and not column.is_chosen:
            is_list = structure_in(cells.block.topics) == role and cells.block.is_bridge_list
            is_bridge = cells.read_words(role, partial(bridge_code, is_list), expected)
            values[role] = np.nan_to_num(is_bridge, nan=is_list)
        else:
            code = partial(flag_code, role, _code_of_other_words(column, is_from_to))
            values[role] = cells.read_words(role, code, expected)
    if "tunnel" in cells and "bridge" not in cells:  # one column may list both
        is_bridge = cells.read_words("tunnel", partial(bridge_code, False), expected)
        is_bridge[values["tunnel"] == 1] = 0
        if (is_bridge == 1).any():
            values["bridge"] = is_bridge
    return values


def _code_of_other_words(column: Column, is_from_to: bool) -> float | None:
    """What a word other than yes or no means: 1 for a name, 0 for a kind, and None for a fault."""
    is_bridge = column.role == "bridge"  # its name at one chainage says nothing of its length
    if not is_from_to and (is_bridge or "name" not in column.heading.terms):
        return None
    flags = words("yes") | words(column.role)
    if is_bridge and any(text.isdecimal() and text.strip("01") for text in column.sample):
        return 1.0  # they are numbered
    has_flags = any(fold_text(text) in flags for text in column.sample)
    return float(column.heading.term != "kind" and not has_flags)
