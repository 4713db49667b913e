"""Decide the unit of a table's chainage, from its headings, its notation or its sizes."""

from functools import partial
from itertools import pairwise

import numpy as np

from core.io.files.columns import Range
from core.io.files.texts import COMMA, OTHER, POINT, TextArray
from core.io.formats.choices import READING_OPTIONS
from core.io.formats.import_log import Guess
from core.io.formats.parts import ReadContext
from core.io.formats.tables import notation
from core.io.formats.tables.cells import Cells, Numbers
from core.io.formats.tables.column import CHAINAGE_ROLES
from core.io.formats.tables.notation import METRES, PERMILLE, PLUS_M
from core.limits import MAX_CHAINAGE_M, MAX_LINE_M
from core.units import Floats

IMPERIAL = ("ft", "yd", "ch", "mi", "miles.chains", "miles.yards", "mph", "ft-per-mile")
_CHAINAGE = Range(-MAX_CHAINAGE_M, MAX_CHAINAGE_M, "m")
_UNIT_LABELS = READING_OPTIONS["chainage-unit"].options
_PLAIN_UNITS = [unit for unit in _UNIT_LABELS if unit in notation.LENGTH_UNITS]
# The note on an assumed unit, by the evidence for it.
_CHAINAGE_NOTES = {
    "lengths": "Chainage was taken as {unit}, which agrees with the lengths.",
    "mileposts": "Chainage was taken as {unit}, as mileposts are.",
    "profile": "Chainage was taken as {unit}, which fits the profile.",
    "grades": "Chainage was taken as {unit}, which makes the heights and grades agree.",
    "size": "Chainage was taken as {unit}, by its size.",
}
_LENGTH_NOTES = {
    "mileposts": "Lengths were taken as {unit}, as mileposts are.",
    "profile": "Lengths were taken as {unit}, which fits the profile.",
    "grades": "Lengths were taken as {unit}, which makes the heights and grades agree.",
    "size": "Lengths were taken as {unit}, by their size.",
}


def read_positions(cells: Cells, context: ReadContext) -> tuple[str, dict[str, Floats]]:
    """Return the unit, and each column of chainage or length in metres, by role."""
    roles = [role for role in (*CHAINAGE_ROLES, "ahead") if role in cells] or ["length"]
    texts = _position_texts(cells, roles)
    stated = next(filter(None, (cells.columns[role].unit for role in roles)), None)
    guess = _guess_by_notation(cells, texts[roles[0]], stated) or _guess_by_sizes(
        cells, roles, texts, context
    )
    for role in roles:
        if cells.texts(role).is_digits_and(POINT | COMMA).all() or guess.basis != "plain":
            guess = cells.ask_if_unit_unknown(role, guess, "chainage-unit")
    unit = cells.decide("chainage-unit", guess, is_stated=guess.basis == "plain")
    if unit == "m" and "100m" in guess.options:
        unit = "100m"  # in metres, 12+34 counts hundreds

    positions_m = {}
    for role, role_texts in texts.items():
        column = role if role in cells else roles[0]
        own_unit = cells.columns[column].unit if unit == stated else None
        numbers = cells.numbers(column, partial(notation.chainage, unit=unit), role_texts)
        bare_unit = own_unit or ("m" if unit not in _PLAIN_UNITS else unit)
        positions_m[role] = cells.check_range(column, numbers.in_si(bare_unit).round(9), _CHAINAGE)
    if "length" in cells and roles[0] != "length":
        positions_m["length"] = _read_lengths_m(cells, positions_m, unit)
    return unit, positions_m


def _position_texts(cells: Cells, roles: list[str]) -> dict[str, TextArray]:
    """The cells by role. 12800=12300 also gives "ahead", 0-1200 "to", and +400 gets its km."""
    texts = {role: cells.texts(role) for role in roles}
    first = texts[roles[0]]
    if roles == ["length"] or first.is_digits_and(POINT | COMMA).all():
        return texts
    listed = first.tolist()
    if any("=" in text for text in listed):
        back, _, ahead = zip(*(map(str.strip, text.partition("=")) for text in listed), strict=True)
        texts |= {roles[0]: TextArray.of(back), "ahead": TextArray.of(ahead)}
    elif "to" not in texts and notation.ends_of(listed[0]):
        ends = [notation.ends_of(text) or (text, "") for text in listed]
        is_chained = sum(a[1] == b[0] for a, b in pairwise(ends)) >= (len(ends) - 1) / 2
        if is_chained or not all(len(end[1]) <= 2 and end[1].isdigit() for end in ends):
            texts[roles[0]], texts["to"] = map(TextArray.of, zip(*ends, strict=True))
    if "+" in listed[0][1:]:
        texts = {role: _with_whole_km(role_texts.tolist()) for role, role_texts in texts.items()}
    return texts


def _with_whole_km(texts: list[str]) -> TextArray:
    whole = ""
    for index, text in enumerate(texts):
        if text.startswith("+"):
            texts[index] = whole + text
        elif "+" in text:
            whole = text.partition("+")[0]
    return TextArray.of(texts)


def small_unit(chainage_unit: str) -> str:
    return "ft" if chainage_unit in IMPERIAL else "m"


def _guess_by_notation(cells: Cells, texts: TextArray, stated: str | None) -> Guess | None:
    with_text = texts[texts.contains(OTHER)]
    sample = with_text[:: max(1, with_text.size // 500)].tolist()
    styles = set(map(notation.chainage_style, sample)) - {None}
    example = next((text for text in sample[::-1] if notation.chainage_style(text)), "")
    is_metric = "m" in {*cells.block.hints, *(column.unit for column in cells.columns.values())}
    if "numbered" in styles:
        text = f"Numbered stations, as in {example}, were taken to be 20 m apart."
        return Guess.assume("20m", text, ("20m", "50m", "100m"))
    if "mi" in styles:
        return Guess("miles.chains")
    if "km" in styles:
        return Guess("m" if stated == "m" else "km")
    if styles and stated in ("ft", "km"):
        return Guess(stated)
    if styles == {"plus2"} and stated != "m" and (not is_metric or example[-3:-2] in (".", ",")):
        return Guess.assume("ft", f"Chainage such as {example} was taken as feet.", [*PLUS_M, "m"])
    if styles:
        text = f"in {example}, the first number could count hundreds of feet or metres, or km."
        return Guess.ask(text, ("100m", "ft", "km", "20m", "50m", "m"))
    if stated == "mi" and _is_british(cells):
        bare = texts.numbers(cells.decimal_mark)[0]
        if others := _british_units(bare[~np.isnan(bare)]):
            return Guess.ask(
                "the figures after the point could be decimals, or chains or yards.",
                ["mi", *others],
            )
    return Guess(stated, options=_PLAIN_UNITS) if stated else None


def _is_british(cells: Cells) -> bool:
    column = cells.columns.get("grade")
    return bool(column and (column.unit == "one-in" or any(" in " in t for t in column.sample)))


def _british_units(miles: Floats) -> list[str]:
    """The notations that every figure allows: a mile has 80 chains, or 1,760 yards."""
    fractions = np.abs(miles - np.trunc(miles))
    return [
        unit
        for unit, scale, per_mile in (("miles.chains", 100, 80), ("miles.yards", 10_000, 1760))
        if fractions.any()
        and np.allclose(fractions * scale, (fractions * scale).round(), atol=1e-5)
        and fractions.max() * scale < per_mile - 0.5
    ]


def _guess_by_sizes(
    cells: Cells, roles: list[str], texts: dict[str, TextArray], context: ReadContext
) -> Guess:
    by_role = {role: cells.numbers(role, notation.chainage, texts[role]) for role in roles}
    first = by_role[roles[0]]
    if first.own_unit or not any(numbers.needs_unit for numbers in by_role.values()):
        return Guess(first.own_unit or "m", options=_PLAIN_UNITS)
    if roles == ["length"]:
        notes = _LENGTH_NOTES
        at = np.nancumsum(first.bare)
        positions = np.append(0.0, at)
    else:
        notes = _CHAINAGE_NOTES
        at = first.bare
        positions = np.concatenate([numbers.bare for numbers in by_role.values()])
    positions = np.unique(positions[~np.isnan(positions)])
    customs = {cells.columns[role].heading.customary_unit for role in roles}

    def assume(unit: str, evidence: str) -> Guess:
        return Guess.assume(unit, notes[evidence].format(unit=_UNIT_LABELS[unit]), _PLAIN_UNITS)

    if unit := _unit_by_lengths(cells, by_role):
        return assume(unit, "lengths")
    if "mi" in customs and np.ptp(positions) * METRES["mi"] <= MAX_LINE_M:
        return assume("mi", "mileposts")
    if context.extent_m and (unit := _unit_by_extent(positions, roles, context)):
        return assume(unit, "profile")
    slopes = _slopes(cells, at)
    if unit := _unit_by_grades(cells, slopes):
        return assume(unit, "grades")
    candidates = _plausible_units(cells, positions, slopes, customs)
    if len(candidates) == 1:
        return assume(candidates[0], "size")
    name = cells.columns[roles[0]].name
    units = " or ".join(_UNIT_LABELS[unit] for unit in candidates)
    options = list(dict.fromkeys(candidates + _PLAIN_UNITS))
    return Guess.ask(f"{name} has no unit, and could be in {units}.", options)


def _unit_by_lengths(cells: Cells, by_role: dict[str, Numbers]) -> str | None:
    if "length" not in cells or "length" in by_role or not (unit := cells.columns["length"].unit):
        return None
    start = next(iter(by_role.values())).bare
    runs = by_role["to"].bare - start if "to" in by_role else np.diff(start, append=np.nan)
    lengths_m = cells.numbers("length", notation.chainage).in_si(unit)
    return _nearest_unit(lengths_m, np.abs(runs))


def _nearest_unit(known_m: Floats, bare: Floats) -> str | None:
    """The unit that makes most of the bare numbers equal the known ones."""
    usable = (known_m > 0) & (bare > 0)
    for unit in ("m", "km", "ft", "mi", "ch", "yd"):
        agrees = np.abs(bare[usable] * METRES[unit] - known_m[usable]) < 0.03 * known_m[usable]
        if 2 * agrees.sum() > usable.sum():
            return unit
    return None


def _unit_by_extent(positions: Floats, roles: list[str], context: ReadContext) -> str | None:
    """Of the units that put most positions on the line, the one that covers most of it."""
    assert context.extent_m
    length_m = float(np.ptp(context.extent_m))
    labels_m = [*context.extent_m, *(label_m for _, label_m in context.labels)]
    low_m, high_m = min(labels_m), max(labels_m)
    if roles == ["length"]:
        low_m, high_m = 0, length_m
    elif context.labels:
        high_m += length_m  # the chainage runs on beyond the last break
    units = [context.unit] if context.unit in _PLAIN_UNITS else []
    units += ["ft"] if context.unit in IMPERIAL else ["m", "km"]
    if context.unit == "ft":
        units.append("mi")
    covered_m = {}
    for unit in units:
        at_m = notation.in_si(positions, unit)
        if 2 * ((at_m >= low_m - 1) & (at_m <= high_m + 1)).sum() > at_m.size:
            covered_m[unit] = min(at_m[-1], high_m) - max(at_m[0], low_m)
    return max(covered_m, key=covered_m.__getitem__, default=None)


def _slopes(cells: Cells, at: Floats) -> Floats:
    """The slope from each row to the next in the table's own units, or NaN if it is unknown."""
    if "height" not in cells:
        return np.full(at.size, np.nan)
    numbers = cells.numbers("height", notation.length)
    heights = np.where(np.isnan(numbers.bare), numbers.converted, numbers.bare)
    given = np.flatnonzero(~np.isnan(heights + at))
    slopes = np.full(at.size, np.nan)
    runs = np.abs(np.diff(at[given]))
    slopes[given[:-1]] = np.abs(np.diff(heights[given])) / np.where(runs > 1e-9, runs, np.nan)
    return slopes


def _unit_by_grades(cells: Cells, slopes: Floats) -> str | None:
    if "grade" not in cells or "height" not in cells:
        return None
    grade_unit, height_unit = cells.columns["grade"].unit, cells.columns["height"].unit
    if grade_unit not in PERMILLE or not height_unit:
        return None
    ratios = np.abs(cells.numbers("grade", notation.grade).in_si(grade_unit)) / 1000
    return _nearest_unit(slopes * METRES[height_unit], ratios)


def _plausible_units(
    cells: Cells, positions: Floats, slopes: Floats, customs: set[str]
) -> list[str]:
    """The units in which the line would have a sensible length, spacing and steepness."""
    sizes = _plausible_sizes(positions, slopes, is_km_customary="km" in customs)
    named = {column.unit for column in cells.columns.values()} | cells.block.hints
    is_imperial = named & set(IMPERIAL) or ("miles.chains" in customs and "large" in sizes)
    systems = [{"small": "ft", "large": "mi"}] if is_imperial and "km" not in customs else []
    if not systems or named & {"m", "km", "kmh"}:
        systems.insert(0, {"small": "m", "large": "km"})
    units = [system[size] for size in sizes for system in systems]
    units = [unit for unit in units if unit in cells.block.hints] or units
    return units + _british_units(positions) if "mi" in units else units


def _plausible_sizes(positions: Floats, slopes: Floats, is_km_customary: bool) -> list[str]:
    """Whether the unit could be "small" (m or ft) or "large" (km or miles), likeliest first."""
    span = float(np.ptp(positions))
    step = float(np.median(np.diff(positions))) if positions.size > 1 else 0
    if (slopes > 0).any():
        steepest = float(np.nanpercentile(slopes, 90))
        is_small = span >= 100 and steepest <= 0.15
        is_large = span <= 5000 and step <= 50 and (steepest >= 0.1 or span < 100)
    else:
        is_small = span >= 100 and step >= 10
        is_large = span <= 3000 and step <= 25
    if span > 5000 or (is_small and not is_large):
        return ["small"]
    if is_large and (is_km_customary or not is_small):
        return ["large"]
    return ["large", "small"]


def _read_lengths_m(cells: Cells, positions_m: dict[str, Floats], chainage_unit: str) -> Floats:
    """Read a column of lengths that stands beside a chainage."""
    numbers = cells.numbers("length", notation.chainage)
    start_m = next(iter(positions_m.values()))
    stated = cells.columns["length"].unit or numbers.own_unit
    guess = Guess(stated or "m")
    if not stated and numbers.needs_unit:
        has_both = "to" in positions_m and len(positions_m.keys() - {"ahead"}) > 1
        runs_m = np.abs(
            positions_m["to"] - start_m if has_both else np.diff(start_m, append=np.nan)
        )
        unit = _nearest_unit(runs_m, numbers.bare)
        unit = unit or _nearest_unit(np.roll(runs_m, 1), numbers.bare)  # from the row before
        if unit:
            guess = Guess(unit)
        else:
            is_large = chainage_unit in ("km", "mi") and np.nanmedian(numbers.bare) < 20
            unit = chainage_unit if is_large else small_unit(chainage_unit)
            guess = Guess.assume(unit, f"Lengths were taken as {_UNIT_LABELS[unit]}.")
    if numbers.needs_unit and guess.basis != "plain":
        guess = cells.ask_if_unit_unknown("length", guess, "length-unit")
    if guess.value not in READING_OPTIONS["length-unit"].options:
        return cells.check_range("length", numbers.in_si(guess.value), _CHAINAGE)
    unit = cells.decide("length-unit", guess, is_stated=bool(stated))
    return cells.check_range("length", numbers.in_si(unit), _CHAINAGE)
