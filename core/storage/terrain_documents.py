"""The stored form of terrain. It lists the keys of its blocks, which are rows of their own."""

from core.storage.line_documents import FORMAT_WITH_COORDINATES, Document
from core.terrain.blocks import BlockSource
from core.terrain.grid import HeightGrid
from core.terrain.model import Terrain, TerrainSource
from core.terrain.placement import CellRange, Placement


def terrain_document(terrain: Terrain) -> Document:
    return {
        "format": FORMAT_WITH_COORDINATES,
        "name": terrain.name,
        "grids": [_grid_document(grid) for grid in terrain.grids],
        "sources": [list(source) for source in terrain.sources],
        "notes": terrain.reading_notes,
    }


def terrain_from(document: Document, blocks: BlockSource) -> Terrain:
    return Terrain(
        name=document["name"],
        grids=tuple(map(_grid_from, document["grids"])),
        sources=tuple(TerrainSource(*source) for source in document["sources"]),
        reading_notes=tuple(document["notes"]),
        blocks=blocks,
    )


def _grid_document(grid: HeightGrid) -> Document:
    return {
        "crs": grid.placement.crs,
        "is_crs_stated": grid.is_crs_stated,
        "affine": grid.placement.affine,
        "unit_m": grid.placement.unit_m,
        "extent": list(grid.extent),
        "height_unit_m": grid.height_unit_m,
        "is_height_unit_stated": grid.is_height_unit_stated,
        "lowest": grid.lowest,
        "highest": grid.highest,
        "levels": [[(*place, key) for place, key in level.items()] for level in grid.levels],
    }


def _grid_from(document: Document) -> HeightGrid:
    levels = ({(row, column): key for row, column, key in each} for each in document["levels"])
    return HeightGrid(
        placement=Placement(document["crs"], tuple(document["affine"]), document["unit_m"]),
        extent=CellRange(*document["extent"]),
        levels=tuple(levels),
        lowest=document["lowest"],
        highest=document["highest"],
        height_unit_m=document["height_unit_m"],
        is_crs_stated=document["is_crs_stated"],
        is_height_unit_stated=document["is_height_unit_stated"],
    )
