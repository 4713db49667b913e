"""The unit of a table's chainage, from its headings, its notation, or the sizes in it."""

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
from core.io.formats.tables.column import PLACES
from core.io.formats.tables.notation import METRES, PERMILLE, PLUS_M
from core.limits import MAX_CHAINAGE_M, MAX_LINE_M
from core.units import Floats

IMPERIAL = ("ft", "yd", "ch", "mi", "miles.chains", "miles.yards", "mph", "ft-per-mile")
_CHAINAGE = Range(-MAX_CHAINAGE_M, MAX_CHAINAGE_M, "m")
_WORDS = READING_OPTIONS["chainage-unit"].options
_PLAIN_UNITS = [unit for unit in _WORDS if unit in notation.LENGTH_UNITS]


def read_places(cells: Cells, known: ReadContext) -> tuple[str, dict[str, Floats]]:
    """The unit, and in metres each column of chainage or length. `12800=12300` gives `ahead`."""
    roles = [role for role in (*PLACES, "ahead") if role in cells] or ["length"]
    texts = _place_texts(cells, roles)
    stated = next(filter(None, (cells.columns[role].unit for role in roles)), None)
    guess = _by_notation(cells, texts[roles[0]], stated) or _by_sizes(cells, roles, texts, known)
    for role in roles:
        if cells.texts(role).is_digits_and(POINT | COMMA).all() or guess.basis != "plain":
            guess = cells.doubted(role, guess, "chainage-unit")
    unit = cells.decide("chainage-unit", guess, is_stated=guess.basis == "plain")
    unit = "100m" if unit == "m" and "100m" in guess.options else unit

    places_m = {}
    for role, own in texts.items():
        column = role if role in cells else roles[0]
        own_unit = cells.columns[column].unit if unit == stated else None
        numbers = cells.numbers(column, partial(notation.chainage, unit=unit), own)
        bare_unit = own_unit or ("m" if unit not in _PLAIN_UNITS else unit)
        places_m[role] = cells.checked(column, numbers.in_si(bare_unit).round(9), _CHAINAGE)
    if "length" in cells and roles[0] != "length":
        places_m["length"] = _lengths_m(cells, places_m, unit)
    return unit, places_m


def _place_texts(cells: Cells, roles: list[str]) -> dict[str, TextArray]:
    """With each of 12800=12300, 0-1200 and +400 written out."""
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
        texts = {role: _with_whole_km(own.tolist()) for role, own in texts.items()}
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


def _by_notation(cells: Cells, texts: TextArray, stated: str | None) -> Guess | None:
    worded = texts[texts.contains(OTHER)]
    spread = worded[:: max(1, worded.size // 500)].tolist()
    styles = set(map(notation.chainage_style, spread)) - {None}
    example = next((text for text in spread[::-1] if notation.chainage_style(text)), "")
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
        bare = texts.numbers(cells.mark)[0]
        if others := _british_readings(bare[~np.isnan(bare)]):
            return Guess.ask(
                "the figures after the point could be decimals, or chains or yards.",
                ["mi", *others],
            )
    return Guess(stated, options=_PLAIN_UNITS) if stated else None


def _is_british(cells: Cells) -> bool:
    column = cells.columns.get("grade")
    return bool(column and (column.unit == "one-in" or any(" in " in t for t in column.sample)))


def _british_readings(miles: Floats) -> list[str]:
    """Those that every figure allows: a mile has 80 chains, or 1,760 yards."""
    parts = np.abs(miles - np.trunc(miles))
    return [
        unit
        for unit, scale, most in (("miles.chains", 100, 80), ("miles.yards", 10_000, 1760))
        if parts.any()
        and np.allclose(parts * scale, (parts * scale).round(), atol=1e-5)
        and parts.max() * scale < most - 0.5
    ]


def _by_sizes(
    cells: Cells, roles: list[str], texts: dict[str, TextArray], known: ReadContext
) -> Guess:
    read = {role: cells.numbers(role, notation.chainage, texts[role]) for role in roles}
    first = read[roles[0]]
    if first.own_unit or not any(numbers.needs_unit for numbers in read.values()):
        return Guess(first.own_unit or "m", options=_PLAIN_UNITS)
    at = np.nancumsum(first.bare) if roles == ["length"] else first.bare
    every = np.concatenate([[0.0], at] if roles == ["length"] else [n.bare for n in read.values()])
    every = np.unique(every[~np.isnan(every)])
    customs = {cells.columns[role].heading.custom for role in roles}

    def taken(unit: str, reason: str) -> Guess:
        what = "Lengths were" if roles == ["length"] else "Chainage was"
        reason = reason.replace(" its ", " their ") if roles == ["length"] else reason
        return Guess.assume(unit, f"{what} taken as {_WORDS[unit]}, {reason}.", _PLAIN_UNITS)

    if unit := _by_lengths(cells, read):
        return taken(unit, "which agrees with the lengths")
    if "mi" in customs and np.ptp(every) * METRES["mi"] <= MAX_LINE_M:
        return taken("mi", "as mileposts are")
    if known.extent_m and (unit := _by_extent(every, roles, known)):
        return taken(unit, "which fits the profile")
    slopes = _slopes(cells, at)
    if unit := _by_grades(cells, slopes):
        return taken(unit, "which makes the heights and grades agree")
    candidates = _plausible(cells, every, slopes, customs)
    if len(candidates) == 1:
        return taken(candidates[0], "by its size")
    could = " or ".join(_WORDS[unit] for unit in candidates)
    text = f"{cells.columns[roles[0]].name} has no unit, and could be in {could}."
    return Guess.ask(
        text, [*candidates, *(unit for unit in _PLAIN_UNITS if unit not in candidates)]
    )


def _by_lengths(cells: Cells, read: dict[str, Numbers]) -> str | None:
    if "length" not in cells or "length" in read or not (unit := cells.columns["length"].unit):
        return None
    start = next(iter(read.values())).bare
    runs = read["to"].bare - start if "to" in read else np.diff(start, append=np.nan)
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


def _by_extent(every: Floats, roles: list[str], known: ReadContext) -> str | None:
    assert known.extent_m
    labels_m = [*known.extent_m, *(label_m for _, label_m in known.labels)]
    low_m, high_m = min(labels_m), max(labels_m) + np.ptp(known.extent_m) * bool(known.labels)
    if roles == ["length"]:
        low_m, high_m = 0, float(np.ptp(known.extent_m))
    own = [known.unit] * (known.unit in _PLAIN_UNITS)
    units = [*own, "ft"] if known.unit in IMPERIAL else [*own, "m", "km"]
    fitting = {}
    for unit in dict.fromkeys([*units, "mi"] if known.unit == "ft" else units):
        at_m = notation.in_si(every, unit)
        if 2 * ((at_m >= low_m - 1) & (at_m <= high_m + 1)).sum() > at_m.size:
            fitting[unit] = min(at_m[-1], high_m) - max(at_m[0], low_m)
    return max(fitting, key=fitting.__getitem__, default=None)


def _slopes(cells: Cells, at: Floats) -> Floats:
    """From each row to the next, in the table's own units; NaN where it cannot be told."""
    if "height" not in cells:
        return np.full(at.size, np.nan)
    numbers = cells.numbers("height", notation.length)
    heights = np.where(np.isnan(numbers.bare), numbers.converted, numbers.bare)
    given, slopes = np.flatnonzero(~np.isnan(heights + at)), np.full(at.size, np.nan)
    runs = np.abs(np.diff(at[given]))
    slopes[given[:-1]] = np.abs(np.diff(heights[given])) / np.where(runs > 1e-9, runs, np.nan)
    return slopes


def _by_grades(cells: Cells, slopes: Floats) -> str | None:
    if "grade" not in cells or "height" not in cells:
        return None
    grade_unit, height_unit = cells.columns["grade"].unit, cells.columns["height"].unit
    if grade_unit not in PERMILLE or not height_unit:
        return None
    ratios = np.abs(cells.numbers("grade", notation.grade).in_si(grade_unit)) / 1000
    return _nearest_unit(slopes * METRES[height_unit], ratios)


def _plausible(cells: Cells, every: Floats, slopes: Floats, customs: set[str]) -> list[str]:
    """The units in which the line would have a sensible length, spacing and steepness."""
    span, step = float(np.ptp(every)), float(np.median(np.diff(every))) if every.size > 1 else 0
    if (slopes > 0).any():
        steepest = float(np.nanpercentile(slopes, 90))
        is_small = span >= 100 and steepest <= 0.15
        is_large = span <= 5000 and step <= 50 and (steepest >= 0.1 or span < 100)
    else:
        is_small, is_large = span >= 100 and step >= 10, span <= 3000 and step <= 25
    sizes = [0] if is_small and not is_large else [1] if is_large and not is_small else [1, 0]
    if span > 5000 or (sizes == [1, 0] and "km" in customs and is_large):
        sizes = [int(span <= 5000)]

    units = {column.unit for column in cells.columns.values()} - {None} | cells.block.hints
    imperial = bool(units & set(IMPERIAL)) or ("miles.chains" in customs and sizes != [0])
    metric = bool(units & {"m", "km", "kmh"}) or not imperial
    systems = [("m", "km")] * metric + [("ft", "mi")] * (imperial and "km" not in customs)
    found = [system[size] for size in sizes for system in systems or [("m", "km")]]
    found = [unit for unit in found if unit in cells.block.hints] or found
    return found + _british_readings(every) * ("mi" in found)


def _lengths_m(cells: Cells, places_m: dict[str, Floats], chainage_unit: str) -> Floats:
    numbers, start_m = cells.numbers("length", notation.chainage), next(iter(places_m.values()))
    stated = cells.columns["length"].unit or numbers.own_unit
    guess = Guess(stated or "m")
    if not stated and numbers.needs_unit:
        has_both = "to" in places_m and len(places_m.keys() - {"ahead"}) > 1
        runs_m = np.abs(places_m["to"] - start_m if has_both else np.diff(start_m, append=np.nan))
        unit = _nearest_unit(runs_m, numbers.bare) or _nearest_unit(
            np.roll(runs_m, 1), numbers.bare
        )
        if unit:
            guess = Guess(unit)
        else:
            is_own = chainage_unit in ("km", "mi") and np.nanmedian(numbers.bare) < 20
            unit = chainage_unit if is_own else small_unit(chainage_unit)
            guess = Guess.assume(unit, f"Lengths were taken as {_WORDS[unit]}.")
    if numbers.needs_unit and guess.basis != "plain":
        guess = cells.doubted("length", guess, "length-unit")
    if guess.value not in READING_OPTIONS["length-unit"].options:
        return cells.checked("length", numbers.in_si(guess.value), _CHAINAGE)
    unit = cells.decide("length-unit", guess, is_stated=bool(stated))
    return cells.checked("length", numbers.in_si(unit), _CHAINAGE)
