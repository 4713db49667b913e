"""Carry what an option builds, and how it is worked, over to a variant of its line."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from core.design.capital import MAX_ITEMS, KeptStretch, OwnItem, Scheme
from core.limits import MAX_HELPER_STRETCHES
from core.line.alignment import SAME_PLACE_M, Alignment
from core.services.service import SINGLE_TRAIN, Helpers, Variant
from core.settings.helpers import HelperStretch
from core.study.alternative import Alternative
from core.study.reused_stretch import ReusedStretch
from core.study.study import Study

_OPPOSITE = {"outbound": "return", "return": "outbound", "both": "both"}

_Stretch = TypeVar("_Stretch", KeptStretch, HelperStretch)


def carry_scheme(
    owners: Sequence[Alternative], line: Alignment, reused: Sequence[ReusedStretch]
) -> tuple[Scheme, list[KeptStretch | OwnItem]]:
    """Return the scheme of the new line, and what has no place in it.

    Items are at no chainage, so it has all those of `owners`. The first is the shown option.
    """
    kept, left_out = _carry(lambda option: option.scheme.kept, owners[0], line, reused, MAX_ITEMS)
    items = tuple(item for option in owners for item in option.scheme.items)
    return Scheme(kept, items[:MAX_ITEMS]), [*left_out, *items[MAX_ITEMS:]]


def carry_variants(
    study: Study, line: Alignment, reused: Sequence[ReusedStretch]
) -> tuple[tuple[Variant, ...], list[HelperStretch]]:
    """Return the shown option's variants for the new line, and the helpers with no place on it.

    Helper stretches that all options share become its own, if they have to move.
    """
    shared: dict[str, Helpers] = {service.name: service.helpers for service in study.services}
    shared = shared or {SINGLE_TRAIN: study.common_operation.helpers or "none"}
    option, left_out = replace(study.shown, line=line), []
    for name, usual in shared.items():
        variant = study.shown.variant_of(name)
        now = variant.helpers or usual
        if now in ("needed", "cheaper"):  # these are found afresh on each line
            continue
        moved, lost = _carry_helpers(study.shown, name, usual, line, reused)
        left_out += lost
        if set(moved) != set(_stretches_in(now)):
            option = option.with_variant(variant.changed(helpers=moved or "none"))
    return option.variants, list(dict.fromkeys(left_out))


def _carry_helpers(
    shown: Alternative,
    service_name: str,
    usual: Helpers,
    line: Alignment,
    reused: Sequence[ReusedStretch],
) -> tuple[tuple[HelperStretch, ...], list[HelperStretch]]:
    def stretches_of(option: Alternative) -> tuple[HelperStretch, ...]:
        return _stretches_in(option.variant_of(service_name).helpers or usual)

    return _carry(stretches_of, shown, line, reused, MAX_HELPER_STRETCHES)


def _stretches_in(helpers: Helpers) -> tuple[HelperStretch, ...]:
    return helpers if isinstance(helpers, tuple) else ()


def _carry(
    stretches_of: Callable[[Alternative], Sequence[_Stretch]],
    shown: Alternative,
    line: Alignment,
    reused: Sequence[ReusedStretch],
    max_count: int,
) -> tuple[tuple[_Stretch, ...], list[_Stretch]]:
    """Return the stretches on the new line, and those that have no place, or lose a part."""
    carried: list[_Stretch] = []
    cut_short: set[_Stretch] = set()
    has_place = dict.fromkeys(stretches_of(shown), False)
    for part in reused:
        for old in stretches_of(part.source):
            from_m, to_m = sorted(map(part.source.line.distance_m, (old.from_m, old.to_m)))
            old_m = [max(from_m, part.from_m), min(to_m, part.to_m)]
            if old_m[1] - old_m[0] < SAME_PLACE_M:
                continue
            has_place.setdefault(old, False)
            chainages_m = part.new_chainages_m(old_m, line)
            if chainages_m and chainages_m[0] != chainages_m[1] and len(carried) < max_count:
                _add(carried, _moved(old, chainages_m, part.is_reversed))
                has_place[old] = True
            else:
                cut_short.add(old)
    in_order = sorted(carried, key=lambda each: each.from_m)
    return tuple(in_order), [each for each in has_place if not has_place[each] or each in cut_short]


def _moved(stretch: _Stretch, chainages_m: list[float], is_reversed: bool) -> _Stretch:
    changes: dict[str, float | str] = {"from_m": min(chainages_m), "to_m": max(chainages_m)}
    if is_reversed and isinstance(stretch, HelperStretch):
        changes["direction"] = _OPPOSITE[stretch.direction]
    return stretch.model_copy(update=changes)


def _add(stretches: list[_Stretch], new: _Stretch) -> None:
    """Join it to a like one that it continues. Where two meet, a train has the helpers of both."""
    for index, old in enumerate(stretches):
        ends_m = {"from_m": old.from_m, "to_m": new.to_m}
        joined = old.model_copy(update=ends_m)
        if abs(new.from_m - old.to_m) < SAME_PLACE_M and joined == new.model_copy(update=ends_m):
            stretches[index] = joined
            return
    stretches.append(new)
