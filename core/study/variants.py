"""Add a variant of the shown alternative, and carry what it has of its own over to the new line."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.design.capital import KeptStretch, OwnItem
from core.design.rules import MAX_BOUNDS, HeightBound
from core.design.stretch_grades import MAX_STRETCH_GRADES, StretchGrade
from core.limits import SAME_POINT_M
from core.line import cutting
from core.line.alignment import SAME_PLACE_M, Alignment
from core.settings.helpers import HelperStretch
from core.study.alternative import Alternative
from core.study.carrying import carry_scheme, carry_variants
from core.study.reused_stretch import ReusedStretch
from core.study.study import Study


class LineVariant(NamedTuple):
    study: Study  # with the new alternative shown
    # What has no place on the new line.
    left_out: list[HeightBound | StretchGrade | KeptStretch | HelperStretch | OwnItem]


def with_both_kept(study: Study) -> Study:
    """Put the unedited line back in its place, and add the edited one as another alternative."""
    shown = study.shown
    added = study.with_edits_undone().with_regraded(shown.line, f"{shown.name}, edited")
    return added.with_shown(typed_cost=shown.typed_cost)


def with_reversed(study: Study) -> LineVariant:
    shown = study.shown
    whole = ReusedStretch(shown, 0, shown.line.length_m, 0, is_reversed=True)
    line = cutting.reverse_line(shown.line)
    added, left_out = _add_variant(study, line, f"{shown.name}, reversed", [whole])
    return LineVariant(added.with_shown(typed_cost=shown.typed_cost), left_out)


def with_trimmed(study: Study, from_m: float, to_m: float) -> LineVariant:
    shown = study.shown
    line = cutting.trim_line(shown.line, from_m, to_m)
    return _add_variant(
        study, line, f"{shown.name}, trimmed", [ReusedStretch(shown, from_m, to_m, 0)]
    )


def with_joined(study: Study, second: Alternative) -> LineVariant:
    first = study.shown
    reused = [
        ReusedStretch(first, 0, first.line.length_m, 0),
        ReusedStretch(second, 0, second.line.length_m, first.line.length_m, is_lifted=True),
    ]
    line = cutting.join_lines(first.line, second.line)
    return _add_variant(study, line, f"{first.name} + {second.name}", reused, joined=[second])


def with_even_stretch(
    study: Study, from_m: float, to_m: float, length_m: float | None
) -> LineVariant:
    new = cutting.even_stretch(study.shown.line, from_m, to_m, length_m)
    return _with_stretch(study, from_m, to_m, new, [])


def with_stretch_of(
    study: Study, from_m: float, to_m: float, other: Alternative, is_whole: bool
) -> LineVariant:
    """Put in the whole of the other line, or its part between the same chainages."""
    new = other.line
    low_m, high_m = 0.0, new.length_m
    if not is_whole:
        low_m, high_m = (new.distance_m(study.shown.line.chainage_m(m)) for m in (from_m, to_m))
        new = cutting.trim_line(new, low_m, high_m)
    borrowed = ReusedStretch(other, low_m, high_m, from_m, is_lifted=True)
    return _with_stretch(study, from_m, to_m, new, [borrowed])


def _with_stretch(
    study: Study, from_m: float, to_m: float, new: Alignment, borrowed: list[ReusedStretch]
) -> LineVariant:
    """A stretch of another length is another route, so the old stretch's bounds are dropped.

    The old stretch is never kept as existing line. Its helpers stay only if it is evened out.
    """
    shown = study.shown
    line = cutting.replace_stretch(shown.line, from_m, to_m, new)
    end_m, name = shown.line.length_m, f"{shown.name}, variant"
    before = ReusedStretch(shown, 0, from_m, 0)
    after = ReusedStretch(shown, to_m, end_m, from_m + new.length_m)
    route = [before, after, *borrowed]
    if abs(new.length_m - (to_m - from_m)) < SAME_POINT_M:
        route = [ReusedStretch(shown, 0, end_m, 0), *borrowed]
    return _add_variant(study, line, name, [before, *borrowed, after], route)


def _add_variant(
    study: Study,
    line: Alignment,
    name: str,
    reused: Sequence[ReusedStretch],
    route: Sequence[ReusedStretch] = (),
    joined: Sequence[Alternative] = (),
) -> LineVariant:
    """`reused` is the track that stays, and `route` the way that is followed, if that differs."""
    shown, route = study.shown, route or reused
    bounds, lost_bounds = _carry_bounds(shown, line, route)
    grades, lost_grades = _carry_stretch_grades(shown, line, route)
    scheme, lost_capital = carry_scheme([shown, *joined], line, reused)
    # Helpers on stretches that overlap add up, so no place may take them from two options.
    variants, lost_helpers = carry_variants(study, line, route if len(route) == 1 else reused)
    added = study.with_line(line, name).with_shown(
        bounds=bounds, stretch_grades=grades, scheme=scheme, variants=variants
    )
    return LineVariant(added, [*lost_bounds, *lost_grades, *lost_capital, *lost_helpers])


def _carry_stretch_grades(
    shown: Alternative, line: Alignment, reused: Sequence[ReusedStretch]
) -> tuple[tuple[StretchGrade, ...], list[StretchGrade]]:
    """Return those on the new line, and those that have no place on it."""
    kept: list[StretchGrade] = []
    has_place = dict.fromkeys(shown.stretch_grades, False)
    for stretch in reused:
        for old in stretch.source.stretch_grades:
            old_m = stretch.overlap_m(old)
            if old_m is None or old_m[1] - old_m[0] < SAME_PLACE_M:
                continue
            has_place.setdefault(old, False)
            chainages_m = stretch.new_chainages_m(old_m, line)
            if chainages_m and len(kept) < MAX_STRETCH_GRADES:
                moved = replace(old, from_m=chainages_m[0], to_m=chainages_m[1])
                kept.append(moved.reversed() if stretch.is_reversed else moved)
                has_place[old] = True
    in_order = sorted(dict.fromkeys(kept), key=lambda each: each.from_m)
    return tuple(in_order), [each for each in has_place if not has_place[each]]


def _carry_bounds(
    shown: Alternative, line: Alignment, reused: Sequence[ReusedStretch]
) -> tuple[tuple[HeightBound, ...], list[HeightBound]]:
    """Return those on the new line, and those that have no place on it."""
    kept: dict[tuple[str, float, float], HeightBound] = {}
    carried: set[HeightBound] = set()
    expected = list(shown.bounds)
    for stretch in reused:
        for old, new in _move_bounds(stretch, line):
            expected.append(old)
            if new and len(kept) < MAX_BOUNDS:
                kept.setdefault((new.name, new.from_m, new.to_m), new)
                carried.add(old)
    bounds = tuple(sorted(kept.values(), key=lambda each: each.from_m))
    left_out = [each for each in dict.fromkeys(expected) if each not in carried]
    return bounds, left_out


def _move_bounds(
    stretch: ReusedStretch, line: Alignment
) -> Iterator[tuple[HeightBound, HeightBound | None]]:
    """Yield each bound on the stretch with its form on the new line, or None if it has none."""
    source = stretch.source.line
    for bound in stretch.source.bounds:
        if (old_m := stretch.overlap_m(bound)) is None:
            continue
        if (chainages_m := stretch.new_chainages_m(old_m, line)) is None:
            yield bound, None
            continue
        moved = replace(bound, from_m=chainages_m[0], to_m=chainages_m[1])
        if stretch.is_lifted and not (line.centre_line and source.hillside):  # whose ground stays
            new_m = [stretch.new_m(at_m) for at_m in old_m]
            moved = _lift_bound(moved, _mean_height_m(line, new_m) - _mean_height_m(source, old_m))
        yield bound, moved


def _mean_height_m(line: Alignment, at_m: list[float]) -> float:
    return float(line.profile.rail.at(np.array(at_m)).mean())


def _lift_bound(bound: HeightBound, lift_m: float) -> HeightBound:
    low_m, high_m = (
        None if height_m is None else round(height_m + lift_m, 6)
        for height_m in (bound.low_m, bound.high_m)
    )
    return replace(bound, low_m=low_m, high_m=high_m)
