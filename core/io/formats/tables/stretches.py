"""Read a table whose rows are stretches: from one chainage to another, or of some length."""

import numpy as np

from core.io.formats.horizontal import plan_from_elements
from core.io.formats.import_log import Guess
from core.io.formats.parts import (
    ChainageLabel,
    ChainageSeries,
    Parts,
    ReadContext,
    SeriesByQuantity,
    format_metres,
)
from core.io.formats.segments import profile_from_segments
from core.io.formats.step_series import grade_series, limit_series, stretch_series
from core.io.formats.tables.breaks import apply_known_breaks, to_continuous
from core.io.formats.tables.grades import GradeUnitFit, fit_to_heights
from core.io.formats.tables.notation import grade
from core.io.formats.tables.rows import POINT_ROLES, Rows, marked_stops
from core.line.alignment import SAME_PLACE_M, STRUCTURES
from core.line.intervals import GAP, resolve_overlaps
from core.line.series import running_total
from core.units import Floats

TOUCHING_M = 0.011  # rows this close touch, since chainages are often rounded to centimetres
_HEIGHT_NOTES = {
    "start": "Each height was taken to be at the start of its row.",
    "end": "Each height was taken to be at the end of its row.",
}
_STATION_NOTES = {
    "start": "Each station was taken to be at the start of its row.",
    "end": "Each station was taken to be at the end of its row.",
}
_OTHER_END = {"start": "end", "middle": "middle", "end": "start"}


def read_stretches(
    rows: Rows, from_m: Floats, to_m: Floats, context: ReadContext, stated_end: str
) -> Parts:
    """`stated_end` is the end of a row where its height and station lie, if the table shows it."""
    runs_m = to_m - from_m
    is_reversed = bool((runs_m < 0).sum() > (runs_m > 0).sum())
    wrong = np.flatnonzero(runs_m > 0 if is_reversed else runs_m < 0)
    if wrong.size and not context.labels:
        start, end = format_metres(from_m[wrong[0]]), format_metres(to_m[wrong[0]])
        message = f"this row runs from {start} to {end}, against the others. Correct it."
        raise rows.cells.error(wrong[0], message)
    heights_at, fit = _decide_heights_at(rows, from_m, to_m, stated_end)
    stations_at = _decide_stations_at(rows, runs_m, stated_end, heights_at)
    if rows.grades:
        grades = rows.grades.permille(fit, from_m, np.abs(runs_m), rows.is_american, is_reversed)
        rows = rows.with_values(grades)
    if is_reversed:
        from_m, to_m = to_m, from_m
        heights_at, stations_at = _OTHER_END[heights_at], _OTHER_END[stations_at]
        rows = _swap_ends(rows)
    steps_m = np.diff(from_m)
    if (steps_m < 0).sum() > (steps_m > 0).sum():
        order = np.arange(from_m.size)[::-1]
        rows, from_m, to_m = rows.in_order(order), from_m[order], to_m[order]
    from_m, to_m, labels = _apply_breaks(rows, from_m, to_m, context)

    at_m = from_m if heights_at == "start" else to_m
    series = _point_series(rows, from_m, to_m, at_m) | _stretch_series(rows, from_m, to_m, context)
    stations = rows.stations(_stations_m(rows, from_m, to_m, stations_at))
    listed = {(station.name, station.chainage_m) for station in stations}
    at_other_end = rows.stations(to_m if stations_at == "start" else from_m, "end-station")
    stations += [each for each in at_other_end if (each.name, each.chainage_m) not in listed]
    return Parts(series, stations, rows.turnouts(at_m), labels, unit=rows.unit)


def stationing_labels(
    from_m: Floats, length_m: Floats, context: ReadContext
) -> list[ChainageLabel]:
    """A table of from, to and length gives the chainage of a line as long that starts at 0."""
    length_m = np.nan_to_num(length_m)
    if not context.extent_m or context.extent_m[0] or abs(length_m.sum() - context.extent_m[1]) > 1:
        return []
    return list(zip((np.cumsum(length_m) - length_m).tolist(), from_m.tolist(), strict=True))


def _decide_heights_at(
    rows: Rows, from_m: Floats, to_m: Floats, stated_end: str
) -> tuple[str, GradeUnitFit]:
    """Decide at which end of its row a height lies, and fit the grades to the heights."""
    cells = rows.cells
    heights_m = rows.get("height")
    if "height" not in cells and "end-height" in cells:
        heights_m, stated_end = rows.get("end-height"), "end"
    elif "end-height" in cells or ("height" in cells and cells.columns["height"].heading.end):
        stated_end = "start"
    fits = {"start": GradeUnitFit(), "end": GradeUnitFit()}
    if rows.grades and (~np.isnan(heights_m)).sum() > 1:
        grades = rows.grades.unscaled
        if "end-grade" in cells and not rows.grades.numbers.own_units:
            grades = (grades + np.nan_to_num(cells.numbers("end-grade", grade).bare)) / 2
        for name, at_m in (("start", from_m), ("end", to_m)):
            fits[name] = fit_to_heights(grades, from_m, to_m, at_m, heights_m)
    if stated_end or np.isnan(heights_m).all():
        side = stated_end or "start"
        return "start" if "end-height" in cells else side, fits[side]

    best = min(fits, key=lambda name: fits[name].misfit)
    guess = Guess.assume(best, _HEIGHT_NOTES[best])
    if not rows.grades and not np.isnan(heights_m[1:]).all():
        guess = Guess.ask("a row's height could be at its start or at its end.", ("start", "end"))
    elif np.isnan(heights_m[1:]).all():
        guess = Guess("start")
    side = cells.decide("heights-at", guess)
    return side, fits[side]


def _swap_ends(rows: Rows) -> Rows:
    """Heights and stations are not swapped, since their end of the row is tracked separately."""
    for role, end_role in (("grade", "end-grade"), ("radius", "end-radius")):
        if end_role in rows.values:
            rows = rows.with_values({role: rows.get(end_role), end_role: rows.get(role)})
    return rows


def _apply_breaks(
    rows: Rows, from_m: Floats, to_m: Floats, context: ReadContext
) -> tuple[Floats, Floats, list[ChainageLabel]]:
    """Apply the breaks. The grades may show them as gaps, as overlaps, or by their lengths."""
    labels: list[ChainageLabel] = []
    ends_m = np.column_stack((from_m, to_m)).ravel()  # start, end, start, end and so on
    if context.labels:
        ends_m = apply_known_breaks(ends_m, context)
        if (wrong := np.flatnonzero(ends_m[1::2] < ends_m[::2])).size:
            raise rows.cells.error(rows.source[wrong[0]], "this row ends before it starts.")
    elif "grade" in rows.values and not np.isnan(rows.get("grade")).any():
        ahead_m = np.full_like(ends_m, np.nan)
        steps_m = np.append(from_m[1:] - to_m[:-1], 0)
        for setting, flags in (("gaps", steps_m > TOUCHING_M), ("overlaps", steps_m < -TOUCHING_M)):
            if flags.any() and _are_breaks(rows, setting):
                ahead_m[1::2][flags] = np.roll(from_m, -1)[flags]
        if (differs := _lengths_that_govern(rows, to_m - from_m)).any():
            ahead_m[1::2][differs] = np.where(np.isnan(ahead_m[1::2]), to_m, ahead_m[1::2])[differs]
            ends_m[1::2][differs] = (from_m + rows.get("length"))[differs]
        ends_m, labels = to_continuous(ends_m, ahead_m)
    from_m, to_m = ends_m[::2], ends_m[1::2].copy()
    touches = np.abs(from_m[1:] - to_m[:-1]) <= TOUCHING_M
    to_m[:-1][touches] = np.maximum(from_m[1:], from_m[:-1])[touches]
    return from_m, to_m, labels


def _are_breaks(rows: Rows, setting: str) -> bool:
    """Whether the gaps or overlaps are breaks. If not, they are reported with the grades."""
    cells = rows.cells
    chosen = cells.log.user_choice(setting, [*cells.place.names, ""])
    if chosen != "break" and (chosen or not cells.block.mentions_of_breaks().any()):
        return False
    text = "Rows that do not meet were taken as chainage breaks, as a remark speaks of one."
    options = ("break", "later", "earlier") if setting == "overlaps" else ()
    return cells.decide(setting, Guess.assume("break", text, options)) == "break"


def _lengths_that_govern(rows: Rows, runs_m: Floats) -> np.ndarray:
    """The rows whose length differs from their chainages because of a break."""
    differs = np.abs(rows.get("length") - runs_m) > np.maximum(SAME_PLACE_M, 0.002 * runs_m)
    if not differs.any():
        return differs
    count, row = differs.sum(), rows.numbers[differs.argmax()]
    if rows.cells.block.mentions_of_breaks().any():
        guess = Guess.assume(
            "break",
            f"The length differs from the chainages in {count:,} of the rows (the first is {row}); "
            "a remark calls it a break.",
        )
    else:
        guess = Guess.assume(
            "chainage",
            f"The length differs from the chainages in {count:,} of the rows (the first is {row}); "
            "the chainages were used.",
        )
    return differs & (rows.cells.decide("lengths", guess) == "break")


def _point_series(rows: Rows, from_m: Floats, to_m: Floats, at_m: Floats) -> SeriesByQuantity:
    extent_m = float(from_m.min()), float(to_m.max())
    order = np.argsort(at_m, kind="stable")
    series = rows.in_order(order).series(POINT_ROLES, at_m[order], extent_m)
    if "end-height" in rows.values:
        other_m = to_m if at_m is from_m else from_m
        positions_m = np.append(at_m, other_m)
        heights_m = np.append(rows.get("height"), rows.get("end-height"))
        numbers = np.tile(rows.numbers, 2)
        order = np.argsort(positions_m, kind="stable")
        order = order[~np.isnan(heights_m[order])]
        is_repeat = (np.diff(positions_m[order]) == 0) & (np.abs(np.diff(heights_m[order])) <= 0.05)
        order = order[np.append(True, ~is_repeat)[: order.size]]
        if order.size:
            series["elevation_m"] = ChainageSeries(
                rows.cells.place, numbers[order], positions_m[order], heights_m[order], *extent_m
            )
    return series


def _note_rows_beyond_grades(rows: Rows, from_m: Floats, to_m: Floats) -> None:
    """A row at either end with no grade or no length leaves no gap, so nothing else reports it."""
    grades = rows.get("grade")
    is_graded = ~np.isnan(grades) & (to_m > from_m)
    first_m, last_m = from_m[is_graded].min(), to_m[is_graded].max()
    is_beyond = (to_m > from_m) & ((from_m < first_m) | (to_m > last_m))
    if is_beyond.any():
        row = rows.numbers[is_beyond.argmax()]
        start, end = format_metres(first_m), format_metres(last_m)
        rows.cells.note(f"Row {row} has no grade, so the grades cover only {start} to {end}.")
    has_no_length = (np.abs(grades) > 0) & (to_m == from_m) & np.isnan(rows.get("length"))
    if has_no_length.any():
        row = rows.numbers[has_no_length.argmax()]
        rows.cells.note(f"A grade of no length was left out (row {row}).")


def _stretch_series(
    rows: Rows, from_m: Floats, to_m: Floats, context: ReadContext
) -> SeriesByQuantity:
    cells = rows.cells
    place, log = cells.place, cells.log
    grades = rows.get("grade")
    series: SeriesByQuantity = {}

    def stretches_with(role: str) -> tuple[np.ndarray, Floats, Floats, Floats] | None:
        values = rows.get(role)
        kept = ~np.isnan(values) & (to_m > from_m)
        if role in STRUCTURES:
            kept &= values != 0
        return (rows.numbers[kept], from_m[kept], to_m[kept], values[kept]) if kept.any() else None

    if "end-grade" in rows.values and (kept := ~np.isnan(grades) & (to_m > from_m)).any():
        end_grades = rows.get("end-grade")
        both = np.array([grades, np.where(np.isnan(end_grades), grades, end_grades)])
        length_m, heights_m = (to_m - from_m)[kept], rows.get("height")[kept]
        if np.isnan(heights_m).any():
            climbs_m = running_total(length_m * both[:, kept].mean(axis=0) / 1000)[:-1]
            heights_m = climbs_m + np.nan_to_num(heights_m[0])
        series |= profile_from_segments(
            place, rows.numbers[kept], from_m[kept], length_m, heights_m, both[:, kept], log
        )
    elif stretches := stretches_with("grade"):
        series["grade_permille"] = grade_series(place, *stretches, log)
        _note_rows_beyond_grades(rows, from_m, to_m)
    if stretches := stretches_with("limit"):
        is_sparse = np.isnan(rows.get("limit")).any() and (from_m[1:] == to_m[:-1]).all()
        end_m = float(to_m.max()) if is_sparse else None
        series["speed_limit_kmh"] = limit_series(place, *stretches, log, context, end_m)
    for structure in STRUCTURES:
        if stretches := stretches_with(structure):
            series[structure] = stretch_series(place, *stretches, between=0.0)
    if (points := rows.numbers[(rows.get("bridge") == 1) & (to_m == from_m)]).size:
        cells.note(f"A bridge of no length was left out (row {points[0]}).")
    if (~np.isnan(rows.get("radius")) & (to_m > from_m)).any():
        series |= _curve_series(rows, from_m, to_m)
    return series


def _curve_series(rows: Rows, from_m: Floats, to_m: Floats) -> SeriesByQuantity:
    first_m, last_m = rows.get("radius"), rows.get("end-radius")
    kept = np.flatnonzero((~np.isnan(first_m) | ~np.isnan(last_m)) & (to_m > from_m))
    radii_m = np.nan_to_num([first_m, np.where(np.isnan(last_m), first_m, last_m)])[:, kept]
    from_m, to_m, numbers = from_m[kept], to_m[kept], rows.numbers[kept]
    if (transition_m := np.nan_to_num(rows.get("transition")[kept])).any():
        if (too_short := np.flatnonzero(2 * transition_m > to_m - from_m + TOUCHING_M)).size:
            raise rows.cells.place.error(
                "this curve is shorter than its two transitions.", numbers[too_short[0]]
            )
        rows.cells.note("Each curve was taken to include a transition at both ends.")
        # Each curve becomes three elements: a transition, an arc and a transition.
        transition_m = np.minimum(transition_m, (to_m - from_m) / 2)
        edges_m = np.column_stack((from_m, from_m + transition_m, to_m - transition_m, to_m))
        knots_m = np.column_stack((0 * transition_m, *radii_m, 0 * transition_m))
        from_m = edges_m[:, :-1].ravel()
        to_m = edges_m[:, 1:].ravel()
        numbers = np.repeat(numbers, 3)
        radii_m = np.array([knots_m[:, :-1].ravel(), knots_m[:, 1:].ravel()])
    order = np.argsort(from_m, kind="stable")
    order = order[to_m[order] > from_m[order]]
    if (overlaps := np.flatnonzero(from_m[order[1:]] < to_m[order[:-1]] - 1e-6)).size:
        one, other = sorted(numbers[order[overlaps[0] : overlaps[0] + 2]])
        rows.cells.note(f"Where curves overlap, as in rows {one} and {other}, the sharper holds.")
    sharpness = np.divide(1, np.abs(radii_m), out=0 * radii_m, where=radii_m != 0).sum(axis=0)
    edges_m, owner = resolve_overlaps(from_m, to_m, sharpness)
    pieces = np.flatnonzero(owner != GAP)
    owner = owner[pieces]
    return plan_from_elements(
        rows.cells.place, edges_m[pieces], edges_m[pieces + 1], radii_m[:, owner], numbers[owner]
    )


def _decide_stations_at(rows: Rows, runs_m: Floats, stated_end: str, heights_at: str) -> str:
    """Decide whether a station lies at the start, the middle or the end of its row."""
    cells = rows.cells
    if "station" not in cells.block.quantities or "end-station" in cells:
        return "start"
    named = np.flatnonzero(
        marked_stops(cells) if "stop" in cells else cells.texts("station").filled
    )
    if not runs_m[named].any():
        return heights_at
    if "stop" in cells and (end := cells.columns["stop"].heading.end):
        guess = Guess("end" if end == "to" else "start")
    elif "to" in rows.values and not cells.block.quantities - {"station", "bridge"}:
        guess = Guess("middle")  # a list of platforms
    elif stated_end or ("station" in cells and cells.columns["station"].heading.end):
        guess = Guess(stated_end or "start")
    else:
        side = heights_at
        if "height" not in cells and named[-1] == runs_m.size - 1 and named[0] > 0:
            side = "end"  # a line is likelier to end at a station than just after one
        guess = Guess.assume(side, _STATION_NOTES[side])
    return cells.decide("stations-at", guess)


def _stations_m(rows: Rows, from_m: Floats, to_m: Floats, side: str) -> Floats:
    if side != "middle":
        return from_m if side == "start" else to_m
    return np.where(np.isnan(rows.get("chainage")), (from_m + to_m) / 2, rows.get("chainage"))
