"""Add a variant of the shown alternative, and carry its height bounds over to the new line."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.design.rules import MAX_BOUNDS, HeightBound
from core.limits import SAME_POINT_M
from core.line import cutting
from core.line.alignment import SAME_PLACE_M, Alignment
from core.study.alternative import Alternative
from core.study.study import Study


class Variant(NamedTuple):
    study: Study  # with the new alternative shown
    left_out: list[HeightBound]  # the bounds that have no place on the new line


class _ReusedStretch(NamedTuple):
    """A stretch of an alternative, and where it starts on the new line."""

    source: Alternative
    from_m: float
    to_m: float
    starts_at_m: float
    is_reversed: bool = False
    is_lifted: bool = False  # raised or lowered, with its ground, to meet its neighbours

    def new_m(self, old_m: float) -> float:
        return self.starts_at_m + (self.to_m - old_m if self.is_reversed else old_m - self.from_m)


def with_both_kept(study: Study) -> Study:
    """Put the unedited line back in its place, and add the edited one as another alternative."""
    shown = study.shown
    added = study.with_edits_undone().with_line(shown.line, f"{shown.name}, edited")
    return added.with_shown(bounds=shown.bounds, typed_cost=shown.typed_cost)


def with_reversed(study: Study) -> Variant:
    shown = study.shown
    whole = _ReusedStretch(shown, 0, shown.line.length_m, 0, is_reversed=True)
    return _add_variant(study, cutting.reverse_line(shown.line), f"{shown.name}, reversed", [whole])


def with_trimmed(study: Study, from_m: float, to_m: float) -> Variant:
    shown = study.shown
    line = cutting.trim_line(shown.line, from_m, to_m)
    return _add_variant(
        study, line, f"{shown.name}, trimmed", [_ReusedStretch(shown, from_m, to_m, 0)]
    )


def with_joined(study: Study, second: Alternative) -> Variant:
    first = study.shown
    reused = [
        _ReusedStretch(first, 0, first.line.length_m, 0),
        _ReusedStretch(second, 0, second.line.length_m, first.line.length_m, is_lifted=True),
    ]
    line = cutting.join_lines(first.line, second.line)
    return _add_variant(study, line, f"{first.name} + {second.name}", reused)


def with_even_stretch(study: Study, from_m: float, to_m: float, length_m: float | None) -> Variant:
    new = cutting.even_stretch(study.shown.line, from_m, to_m, length_m)
    return _with_stretch(study, from_m, to_m, new, [])


def with_stretch_of(
    study: Study, from_m: float, to_m: float, other: Alternative, is_whole: bool
) -> Variant:
    """Put in the whole of the other line, or its part between the same chainages."""
    new = other.line
    low_m, high_m = 0.0, new.length_m
    if not is_whole:
        low_m, high_m = (new.distance_m(study.shown.line.chainage_m(m)) for m in (from_m, to_m))
        new = cutting.trim_line(new, low_m, high_m)
    borrowed = _ReusedStretch(other, low_m, high_m, from_m, is_lifted=True)
    return _with_stretch(study, from_m, to_m, new, [borrowed])


def _with_stretch(
    study: Study, from_m: float, to_m: float, new: Alignment, borrowed: list[_ReusedStretch]
) -> Variant:
    """A stretch of another length is another route, so the old stretch's bounds are dropped."""
    shown = study.shown
    line = cutting.replace_stretch(shown.line, from_m, to_m, new)
    end_m = shown.line.length_m
    if abs(new.length_m - (to_m - from_m)) < SAME_POINT_M:
        own = [_ReusedStretch(shown, 0, end_m, 0)]
    else:
        own = [
            _ReusedStretch(shown, 0, from_m, 0),
            _ReusedStretch(shown, to_m, end_m, from_m + new.length_m),
        ]
    return _add_variant(study, line, f"{shown.name}, variant", own + borrowed)


def _add_variant(
    study: Study, line: Alignment, name: str, reused: Iterable[_ReusedStretch]
) -> Variant:
    kept: dict[tuple[str, float, float], HeightBound] = {}
    carried: set[HeightBound] = set()
    expected = list(study.shown.bounds)
    for stretch in reused:
        for old, new in _move_bounds(stretch, line):
            expected.append(old)
            if new and len(kept) < MAX_BOUNDS:
                kept.setdefault((new.name, new.from_m, new.to_m), new)
                carried.add(old)
    bounds = tuple(sorted(kept.values(), key=lambda each: each.from_m))
    left_out = [each for each in dict.fromkeys(expected) if each not in carried]
    return Variant(study.with_line(line, name).with_shown(bounds=bounds), left_out)


def _move_bounds(
    stretch: _ReusedStretch, line: Alignment
) -> Iterator[tuple[HeightBound, HeightBound | None]]:
    """Yield each bound on the stretch with its form on the new line, or None if it has none."""
    source = stretch.source.line
    for bound in stretch.source.bounds:
        if (ends_m := bound.stretch_m(source)) is None:
            continue
        old_m = [max(ends_m[0], stretch.from_m), min(ends_m[1], stretch.to_m)]
        if old_m[0] > old_m[1] + SAME_POINT_M:
            continue
        new_m = [stretch.new_m(at_m) for at_m in old_m]
        from_m, to_m = (round(line.chainage_m(at_m), 6) for at_m in sorted(new_m))
        moved = replace(bound, from_m=from_m, to_m=to_m)
        if stretch.is_lifted:
            moved = _lift_bound(moved, _mean_height_m(line, new_m) - _mean_height_m(source, old_m))
        # A chainage that comes twice on the new line names only the first of the two places.
        found_m = moved.stretch_m(line)
        is_in_place = found_m and np.allclose(found_m, sorted(new_m), rtol=0, atol=SAME_PLACE_M)
        yield bound, moved if is_in_place else None


def _mean_height_m(line: Alignment, at_m: list[float]) -> float:
    return float(line.profile.rail.at(np.array(at_m)).mean())


def _lift_bound(bound: HeightBound, lift_m: float) -> HeightBound:
    low_m, high_m = (
        None if height_m is None else round(height_m + lift_m, 6)
        for height_m in (bound.low_m, bound.high_m)
    )
    return replace(bound, low_m=low_m, high_m=high_m)
