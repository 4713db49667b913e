"""Sentences on how a line's works were measured, and on the terrain that they rest on."""

from collections.abc import Sequence

from core.design.appraisal import Appraisal
from core.design.earthworks import bridge_height_m, tunnel_depth_m
from core.design.haul import longest_haul_m
from core.display.sentences import summarise_names
from core.display.units import Unit, UnitSystem
from core.line.alignment import Alignment
from core.settings.costs import CostBasis
from core.terrain.model import COARSE_CELL_M

_LEVEL_GROUND = "The ground is taken as level across the line."


def cell_unit(units: UnitSystem) -> Unit:
    return Unit(units.length.symbol, units.length.size, 1, digits=2)


def describe_ground(cell_m: float | None, units: UnitSystem) -> str:
    """`cell_m` is that of the terrain, or None for a line without terrain."""
    if cell_m is None:
        return _LEVEL_GROUND
    cell = cell_unit(units).text(cell_m)
    return f"Sections follow the slope across the line, from terrain with cells of {cell}."


def describe_grounds(lines: Sequence[Alignment]) -> str:
    if not any(line.hillside for line in lines):
        return _LEVEL_GROUND
    on_terrain = "On terrain, sections follow the slope across the line."
    if all(line.hillside for line in lines):
        return on_terrain
    return f"{on_terrain} Elsewhere the ground is taken as level across it."


def describe_structures(cost: Appraisal, units: UnitSystem) -> str:
    basis = cost.basis
    if not basis.structures:
        return "Tunnels and bridges stand only where the line marks them."
    if cost.is_detailed:
        return "A tunnel or a bridge is added where it saves more than its two ends cost."
    depth_m, height_m = tunnel_depth_m(basis), bridge_height_m(basis)
    depth, height = units.length.text(depth_m), units.length.text(height_m)
    if depth_m < 1000 and height_m < 1000:
        return (
            f"At these prices a tunnel is cheaper from {depth} deep, and a bridge is cheaper from "
            f"{height} high."
        )
    if depth_m < 1000:
        return f"At these prices a tunnel is cheaper from {depth} deep."
    if height_m < 1000:
        return f"At these prices a bridge is cheaper from {height} high."
    return ""


def describe_mass_haul(cost: Appraisal, units: UnitSystem) -> str:
    course = "The mass haul rises through cut and tunnel and falls through fill"
    if not cost.is_detailed:
        return f"{course}; it is not priced."
    balance = "Its dashed balance line rises where earth is wasted and falls where it is borrowed"
    if (longest_m := longest_haul_m(cost.basis)) >= cost.length_m:
        return f"{course}. {balance}."
    return f"{course}. {balance}, since no haul of over {units.distance.text(longest_m)} pays."


def coarse_terrain_cautions(costs: Sequence[Appraisal], units: UnitSystem) -> list[str]:
    cell_m = max((cost.terrain_cell_m or 0 for cost in costs), default=0)
    if cell_m <= COARSE_CELL_M:
        return []
    return [
        f"The terrain's cells of {cell_unit(units).text(cell_m)} miss gorges and narrow ridges, so "
        "the quantities are rough. They serve to choose a corridor."
    ]


def describe_unlike_pricing(names: Sequence[str], costs: Sequence[Appraisal]) -> list[str]:
    """A line without terrain looks cheaper than it is beside one that has it."""
    measured = [
        (name, cost)
        for name, cost in zip(names, costs, strict=True)
        if cost.typed_cost is None and cost.items is not None and cost.new_works.length_m
    ]
    plain = [name for name, cost in measured if not cost.is_detailed]
    if not plain or len(plain) == len(measured):
        return []
    return [
        "Walls, portals, abutments, borrow, waste and haul are priced only on terrain, and so not "
        f"for {summarise_names(plain)}."
    ]


def unlike_pricing_cautions(names: Sequence[str], costs: Sequence[Appraisal]) -> list[str]:
    switch = CostBasis.declared()["details_without_terrain"]
    remedy = f"To price all alike, turn on “{switch.label}” among the prices ({switch.flag})."
    return [f"{sentence} {remedy}" for sentence in describe_unlike_pricing(names, costs)]
