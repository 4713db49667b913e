"""A table whose rows are stretches: from one chainage to another, or of some length."""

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
from core.io.formats.tables.breaks import by_known_breaks, run_through
from core.io.formats.tables.grades import GradeUnitFit, fit_to_heights
from core.io.formats.tables.notation import grade
from core.io.formats.tables.rows import AT_POINTS, Rows, marked_stops
from core.line.alignment import SAME_PLACE_M, STRUCTURES
from core.line.intervals import GAP, resolve_overlaps
from core.line.series import running_total
from core.units import Floats

TOUCHING_M = 0.011  # chainages rounded to centimetres


def read_stretches(
    rows: Rows, from_m: Floats, to_m: Floats, known: ReadContext, anchor: str
) -> Parts:
    """`anchor` is the end of a row at which its height and station lie, if the table shows it."""
    cells, runs_m = rows.cells, to_m - from_m
    is_turned = bool((runs_m < 0).sum() > (runs_m > 0).sum())
    if (wrong := np.flatnonzero(runs_m > 0 if is_turned else runs_m < 0)).size and not known.labels:
        ends = f"{format_metres(from_m[wrong[0]])} to {format_metres(to_m[wrong[0]])}"
        raise cells.error(wrong[0], f"this row runs from {ends}, against the others. Correct it.")
    shown, (anchor, fit) = anchor, _anchor(rows, from_m, to_m, anchor)
    stations_at = _stations_at(rows, runs_m, shown, anchor)
    if rows.grades:
        found = rows.grades.permille(fit, from_m, np.abs(runs_m), rows.is_american, is_turned)
        rows = rows.having(found)
    if is_turned:
        from_m, to_m, anchor = to_m, from_m, "start" if anchor == "end" else "end"
        stations_at = {"start": "end", "end": "start"}.get(stations_at, stations_at)
        rows = _ends_exchanged(rows)
    steps_m = np.diff(from_m)
    if (steps_m < 0).sum() > (steps_m > 0).sum():
        order = np.arange(from_m.size)[::-1]
        rows, from_m, to_m = rows.taken(order), from_m[order], to_m[order]
    from_m, to_m, labels = _run_through(rows, from_m, to_m, known)

    at_m = from_m if anchor == "start" else to_m
    series = _at_points(rows, from_m, to_m, at_m) | _along(rows, from_m, to_m, known)
    other_m = to_m if stations_at == "start" else from_m
    stations = rows.stations(_stations_m(rows, from_m, to_m, stations_at))
    taken = {(station.name, station.chainage_m) for station in stations}
    far = rows.stations(other_m, "end-station")
    stations += [each for each in far if (each.name, each.chainage_m) not in taken]
    return Parts(series, stations, rows.turnouts(at_m), labels, unit=rows.unit)


def stationing_labels(from_m: Floats, length_m: Floats, known: ReadContext) -> list[ChainageLabel]:
    """A table of from, to and length gives the chainage of a line as long, measured from 0."""
    length_m = np.nan_to_num(length_m)
    if not known.extent_m or known.extent_m[0] or abs(length_m.sum() - known.extent_m[1]) > 1:
        return []
    return list(zip((np.cumsum(length_m) - length_m).tolist(), from_m.tolist(), strict=True))


def _anchor(rows: Rows, from_m: Floats, to_m: Floats, shown: str) -> tuple[str, GradeUnitFit]:
    cells, heights_m = rows.cells, rows.get("height")
    if "height" not in cells and "end-height" in cells:
        heights_m, shown = rows.get("end-height"), "end"
    elif "end-height" in cells or ("height" in cells and cells.columns["height"].heading.end):
        shown = "start"
    fits = {"start": GradeUnitFit(), "end": GradeUnitFit()}
    if rows.grades and (~np.isnan(heights_m)).sum() > 1:
        grades = rows.grades.rough
        if "end-grade" in cells and not rows.grades.numbers.own_units:
            grades = (grades + np.nan_to_num(cells.numbers("end-grade", grade).bare)) / 2
        for name, at_m in (("start", from_m), ("end", to_m)):
            fits[name] = fit_to_heights(grades, from_m, to_m, at_m, heights_m)
    if shown or np.isnan(heights_m).all():
        return "start" if "end-height" in cells else shown or "start", fits[shown or "start"]

    best = min(fits, key=lambda name: fits[name].misfit)
    guess = Guess.assume(best, f"Each height was taken to be at the {best} of its row.")
    if not rows.grades and not np.isnan(heights_m[1:]).all():
        guess = Guess.ask("a row's height could be at its start or at its end.", ("start", "end"))
    elif np.isnan(heights_m[1:]).all():
        guess = Guess("start")
    anchor = cells.decide("heights-at", guess)
    return anchor, fits[anchor]


def _ends_exchanged(rows: Rows) -> Rows:
    """Heights and stations need no exchange, as they go by the anchor."""
    pairs = [(role, f"end-{role}") for role in ("grade", "radius") if f"end-{role}" in rows.values]
    return rows.having({a: rows.get(b) for pair in pairs for a, b in (pair, pair[::-1])})


def _run_through(
    rows: Rows, from_m: Floats, to_m: Floats, known: ReadContext
) -> tuple[Floats, Floats, list[ChainageLabel]]:
    """The grades may show breaks: as gaps, as rows that go back, or by their lengths."""
    cells, labels = rows.cells, list[ChainageLabel]()
    ends_m = np.column_stack((from_m, to_m)).ravel()
    if known.labels:
        ends_m = by_known_breaks(ends_m, known)
        if (wrong := np.flatnonzero(ends_m[1::2] < ends_m[::2])).size:
            raise cells.error(rows.source[wrong[0]], "this row ends before it starts.")
    elif "grade" in rows.values and not np.isnan(rows.get("grade")).any():
        ahead_m, steps_m = np.full_like(ends_m, np.nan), np.append(from_m[1:] - to_m[:-1], 0)
        for setting, flags in (("gaps", steps_m > TOUCHING_M), ("overlaps", steps_m < -TOUCHING_M)):
            if flags.any() and _are_breaks(rows, setting):
                ahead_m[1::2][flags] = np.roll(from_m, -1)[flags]
        if (differs := _lengths_that_govern(rows, to_m - from_m)).any():
            ahead_m[1::2][differs] = np.where(np.isnan(ahead_m[1::2]), to_m, ahead_m[1::2])[differs]
            ends_m[1::2][differs] = (from_m + rows.get("length"))[differs]
        ends_m, labels = run_through(ends_m, ahead_m)
    from_m, to_m = ends_m[::2], ends_m[1::2].copy()
    touches = np.abs(from_m[1:] - to_m[:-1]) <= TOUCHING_M
    to_m[:-1][touches] = np.maximum(from_m[1:], from_m[:-1])[touches]
    return from_m, to_m, labels


def _are_breaks(rows: Rows, setting: str) -> bool:
    """If they are not, the user is told of them with the grades."""
    cells = rows.cells
    chosen = cells.log.user_choice(setting, [*cells.place.names, ""])
    if chosen != "break" and (chosen or not cells.block.mentions_of_breaks().any()):
        return False
    text = "Rows that do not meet were taken as chainage breaks, as a remark speaks of one."
    options = ("break", "later", "earlier") if setting == "overlaps" else ()
    return cells.decide(setting, Guess.assume("break", text, options)) == "break"


def _lengths_that_govern(rows: Rows, runs_m: Floats) -> np.ndarray:
    differs = np.abs(rows.get("length") - runs_m) > np.maximum(SAME_PLACE_M, 0.002 * runs_m)
    if not differs.any():
        return differs
    text = (
        f"The length differs from the chainages in {differs.sum():,} of the rows (the first is "
        f"{rows.numbers[differs.argmax()]}); the chainages were used."
    )
    guess = Guess.assume("chainage", text)
    if rows.cells.block.mentions_of_breaks().any():
        guess = Guess.assume(
            "break", text.replace("the chainages were used", "a remark calls it a break")
        )
    return differs & (rows.cells.decide("lengths", guess) == "break")


def _at_points(rows: Rows, from_m: Floats, to_m: Floats, at_m: Floats) -> SeriesByQuantity:
    extent_m, order = (float(from_m.min()), float(to_m.max())), np.argsort(at_m, kind="stable")
    series = rows.taken(order).series(AT_POINTS, at_m[order], extent_m)
    if "end-height" in rows.values:
        other_m = to_m if at_m is from_m else from_m
        places_m, heights_m, numbers = (
            np.concatenate(pair)
            for pair in (
                (at_m, other_m),
                (rows.get("height"), rows.get("end-height")),
                (rows.numbers, rows.numbers),
            )
        )
        order = np.argsort(places_m, kind="stable")
        order = order[~np.isnan(heights_m[order])]
        is_twin = (np.diff(places_m[order]) == 0) & (np.abs(np.diff(heights_m[order])) <= 0.05)
        order = order[np.append(True, ~is_twin)[: order.size]]
        if order.size:
            series["elevation_m"] = ChainageSeries(
                rows.cells.place, numbers[order], places_m[order], heights_m[order], *extent_m
            )
    return series


def _note_rows_beyond_grades(rows: Rows, from_m: Floats, to_m: Floats) -> None:
    """At either end, a row with no grade or no length leaves no gap that would be told of."""
    grades = rows.get("grade")
    is_graded = ~np.isnan(grades) & (to_m > from_m)
    first_m, last_m = from_m[is_graded].min(), to_m[is_graded].max()
    is_beyond = (to_m > from_m) & ((from_m < first_m) | (to_m > last_m))
    if is_beyond.any():
        rows.cells.note(
            f"Row {rows.numbers[is_beyond.argmax()]} has no grade, so the grades cover only "
            f"{format_metres(first_m)} to {format_metres(last_m)}."
        )
    has_no_length = (np.abs(grades) > 0) & (to_m == from_m) & np.isnan(rows.get("length"))
    if has_no_length.any():
        row = rows.numbers[has_no_length.argmax()]
        rows.cells.note(f"A grade of no length was left out (row {row}).")


def _along(rows: Rows, from_m: Floats, to_m: Floats, known: ReadContext) -> SeriesByQuantity:
    cells, series = rows.cells, SeriesByQuantity()
    place, log, grades = cells.place, cells.log, rows.get("grade")

    def given(role: str) -> tuple[np.ndarray, Floats, Floats, Floats] | None:
        values = rows.get(role)
        kept = ~np.isnan(values) & (to_m > from_m) & (values != 0 if role in STRUCTURES else True)
        return (rows.numbers[kept], from_m[kept], to_m[kept], values[kept]) if kept.any() else None

    if "end-grade" in rows.values and (kept := ~np.isnan(grades) & (to_m > from_m)).any():
        both = np.array(
            [grades, np.where(np.isnan(rows.get("end-grade")), grades, rows.get("end-grade"))]
        )
        length_m, heights_m = (to_m - from_m)[kept], rows.get("height")[kept]
        if np.isnan(heights_m).any():
            climbs_m = running_total(length_m * both[:, kept].mean(axis=0) / 1000)[:-1]
            heights_m = climbs_m + np.nan_to_num(heights_m[0])
        series |= profile_from_segments(
            place, rows.numbers[kept], from_m[kept], length_m, heights_m, both[:, kept], log
        )
    elif stretches := given("grade"):
        series["grade_permille"] = grade_series(place, *stretches, log)
        _note_rows_beyond_grades(rows, from_m, to_m)
    if stretches := given("limit"):
        is_sparse = np.isnan(rows.get("limit")).any() and (from_m[1:] == to_m[:-1]).all()
        end_m = float(to_m.max()) if is_sparse else None
        series["speed_limit_kmh"] = limit_series(place, *stretches, log, known, end_m)
    for structure in STRUCTURES:
        if stretches := given(structure):
            series[structure] = stretch_series(place, *stretches, between=0.0)
    if (points := rows.numbers[(rows.get("bridge") == 1) & (to_m == from_m)]).size:
        cells.note(f"A bridge of no length was left out (row {points[0]}).")
    if (~np.isnan(rows.get("radius")) & (to_m > from_m)).any():
        series |= _curves(rows, from_m, to_m)
    return series


def _curves(rows: Rows, from_m: Floats, to_m: Floats) -> SeriesByQuantity:
    first_m, last_m = rows.get("radius"), rows.get("end-radius")
    kept = np.flatnonzero((~np.isnan(first_m) | ~np.isnan(last_m)) & (to_m > from_m))
    radii_m = np.nan_to_num([first_m, np.where(np.isnan(last_m), first_m, last_m)])[:, kept]
    from_m, to_m, numbers = from_m[kept], to_m[kept], rows.numbers[kept]
    if (eased_m := np.nan_to_num(rows.get("transition")[kept])).any():
        if (long := np.flatnonzero(2 * eased_m > to_m - from_m + TOUCHING_M)).size:
            raise rows.cells.place.error(
                "this curve is shorter than its two transitions.", numbers[long[0]]
            )
        rows.cells.note("Each curve was taken to include a transition at both ends.")
        eased_m = np.minimum(eased_m, (to_m - from_m) / 2)
        edges_m = np.column_stack((from_m, from_m + eased_m, to_m - eased_m, to_m))
        knots_m = np.column_stack((0 * eased_m, *radii_m, 0 * eased_m))
        from_m = edges_m[:, :-1].ravel()
        to_m = edges_m[:, 1:].ravel()
        numbers = np.repeat(numbers, 3)
        radii_m = np.array([knots_m[:, :-1].ravel(), knots_m[:, 1:].ravel()])
    order = np.argsort(from_m, kind="stable")
    order = order[to_m[order] > from_m[order]]
    if (overlaps := np.flatnonzero(from_m[order[1:]] < to_m[order[:-1]] - 1e-6)).size:
        one, other = sorted(numbers[order[overlaps[0] : overlaps[0] + 2]])
        rows.cells.note(f"Where curves overlap, as in rows {one} and {other}, the sharper holds.")
    edges_m, holder = resolve_overlaps(
        from_m, to_m, np.divide(1, np.abs(radii_m), out=0 * radii_m, where=radii_m != 0).sum(axis=0)
    )
    held = np.flatnonzero(holder != GAP)
    return plan_from_elements(
        rows.cells.place,
        edges_m[held],
        edges_m[held + 1],
        radii_m[:, holder[held]],
        numbers[holder[held]],
    )


def _stations_at(rows: Rows, runs_m: Floats, shown: str, anchor: str) -> str:
    """Where in its row a station lies. `anchor` is where the row's height does."""
    cells = rows.cells
    if "station" not in cells.block.gives or "end-station" in cells:
        return "start"
    named = np.flatnonzero(
        marked_stops(cells) if "stop" in cells else cells.texts("station").filled
    )
    if not runs_m[named].any():
        return anchor
    if "stop" in cells and (end := cells.columns["stop"].heading.end):
        guess = Guess("end" if end == "to" else "start")
    elif "to" in rows.values and not cells.block.gives - {"station", "bridge"}:
        guess = Guess("middle")  # a list of platforms
    elif shown or ("station" in cells and cells.columns["station"].heading.end):
        guess = Guess(shown or "start")
    else:
        side = anchor
        if "height" not in cells and named[-1] == runs_m.size - 1 and named[0] > 0:
            side = "end"  # a line is likelier to end at a station than just after one
        guess = Guess.assume(side, f"Each station was taken to be at the {side} of its row.")
    return cells.decide("stations-at", guess)


def _stations_m(rows: Rows, from_m: Floats, to_m: Floats, side: str) -> Floats:
    if side != "middle":
        return from_m if side == "start" else to_m
    return np.where(np.isnan(rows.get("chainage")), (from_m + to_m) / 2, rows.get("chainage"))
