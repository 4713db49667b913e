"""The facts of a terrain, by their labels."""

from core.display.sentences import summarise_names
from core.display.units import UnitSystem
from core.line.coordinates import crs_name
from core.terrain.model import Terrain


def terrain_facts(terrain: Terrain, units: UnitSystem) -> dict[str, str]:
    west, south, east, north = terrain.bounds
    lowest_m, highest_m = terrain.height_range_m
    length, distance = units.length, units.distance
    systems = dict.fromkeys(crs_name(grid.placement.crs) for grid in terrain.grids)
    cells = dict.fromkeys(_cell_size(sides_m, units) for sides_m in sorted(terrain.cell_sides_m))
    return {
        "Name": terrain.name,
        "Files": summarise_names(list(dict.fromkeys(source.name for source in terrain.sources))),
        "Coordinate system": "; ".join(systems),
        "Cells": "; ".join(cells),
        "Extent": f"{distance.number(east - west)} × {distance.text(north - south)}",
        "Ground": f"{length.number(lowest_m)} to {length.text(highest_m)}",
    }


def _cell_size(sides_m: tuple[float, float], units: UnitSystem) -> str:
    sides = (side_m / units.length.size for side_m in sides_m)
    figures = dict.fromkeys(f"{side:,.0f}" if side >= 10 else f"{side:.2g}" for side in sides)
    return f"{' × '.join(figures)} {units.length.symbol}"
