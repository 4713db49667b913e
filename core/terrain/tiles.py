"""A tile is what each reader gives: a grid's header, and a way to read its heights later."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from core.terrain.blocks import Heights
from core.terrain.placement import Placement


class Patch(NamedTuple):
    """Some of a tile's heights, from this row and column of it."""

    top: int
    left: int
    heights: Heights


@dataclass(frozen=True)
class Tile:
    name: str  # of its file
    size_bytes: int
    placement: Placement
    rows: int
    columns: int
    patches: Callable[[], Iterable[Patch]]
    height_unit_m: float | None = None  # None unless the file or its format states it
    notes: tuple[str, ...] = ()
