"""What the works of one grade cost on a hillside, for the search's dynamic programmes.

Within a grade, tunnels and bridges are the cheapest sequence with their ends priced, as in
`structures.py`. A grade point is taken to be built in the way that is cheapest for that metre, so
that the grades on its two sides agree and their costs add up.
"""

from core.design.cells import LEFT, RIGHT, SURPLUS_PRICE, LineCells
from core.design.metre_prices import ways_to_build
from core.running.compiling import inlined, without_allocation
from core.units import Floats

# Where a structure must stay, a metre of open line costs as much, and so many of its ends besides.
# That is more than two ends in even the shortest cell.
MARKED_ENDS = 10.0


@inlined
def _ways(cells: LineCells, cell: int, depth_m: float) -> tuple[float, float, float, float]:
    """As `ways_to_build`, with the marks of this cell."""
    slopes, unmarked = cells.slopes, cells.prices.unmarked
    left, right, surplus_price = (
        slopes[cell, LEFT],
        slopes[cell, RIGHT],
        slopes[cell, SURPLUS_PRICE],
    )
    cut, tunnel, fill, bridge = ways_to_build(
        cells.prices, cells.hillside, depth_m, left, right, surplus_price
    )
    is_tunnel, is_bridge = cells.tunnel[cell], cells.bridge[cell]
    return (
        tunnel + MARKED_ENDS * (cells.hillside.portal + 1) if is_tunnel else cut,
        tunnel if is_tunnel else tunnel + unmarked,
        bridge + MARKED_ENDS * (cells.hillside.abutment + 1) if is_bridge else fill,
        bridge if is_bridge else bridge + unmarked,
    )


@inlined
def cheapest_way(cells: LineCells, cell: int, depth_m: float) -> float:
    """The cost of a metre in this cell, without portals or abutments."""
    cut, tunnel, fill, bridge = _ways(cells, cell, depth_m)
    return min(cut, tunnel) + min(fill, bridge)


@inlined
def _structures_at(cells: LineCells, edge: int, height_m: float) -> tuple[bool, bool]:
    """Whether a grade point is in a tunnel, and on a bridge. The ends of the line are neither."""
    cell = min(max(edge, 1), cells.ground_m.size - 1)
    depth_m = (cells.ground_m[cell - 1] + cells.ground_m[cell]) / 2 - height_m
    cut, tunnel, fill, bridge = _ways(cells, cell, depth_m)
    is_inner = cell == edge
    return is_inner & (tunnel < cut), is_inner & (bridge < fill)


@inlined
def _begin(cells: LineCells, edge: int, height_m: float) -> tuple[float, float, float]:
    """The cost so far if the line is now open, and how much more if in a tunnel, or on a bridge."""
    portal, abutment = cells.hillside.portal, cells.hillside.abutment
    in_tunnel, on_bridge = _structures_at(cells, edge, height_m)
    cost = (portal if in_tunnel else 0.0) + (abutment if on_bridge else 0.0)
    return cost, -portal if in_tunnel else portal, -abutment if on_bridge else abutment


@inlined
def _cross(
    cells: LineCells, cell: int, depth_m: float, tunnel_lead: float, bridge_lead: float
) -> tuple[float, float, float]:
    """What one more cell adds to the cost if it is open, and the two leads after it."""
    portal, abutment = cells.hillside.portal, cells.hillside.abutment
    width_m = cells.edges_m[cell + 1] - cells.edges_m[cell]
    cut, tunnel, fill, bridge = _ways(cells, cell, depth_m)
    return (
        width_m * (cut + fill) + min(tunnel_lead + portal, 0.0) + min(bridge_lead + abutment, 0.0),
        min(max(tunnel_lead, -portal), portal) + width_m * (tunnel - cut),
        min(max(bridge_lead, -abutment), abutment) + width_m * (bridge - fill),
    )


@inlined
def _finish(
    cells: LineCells, edge: int, height_m: float, tunnel_lead: float, bridge_lead: float
) -> float:
    """What it adds to the cost to end as the grade point is built."""
    portal, abutment = cells.hillside.portal, cells.hillside.abutment
    in_tunnel, on_bridge = _structures_at(cells, edge, height_m)
    below = min(tunnel_lead, portal) if in_tunnel else min(tunnel_lead + portal, 0.0)
    above = min(bridge_lead, abutment) if on_bridge else min(bridge_lead + abutment, 0.0)
    return below + above


@inlined
def _depth_m(cells: LineCells, cell: int, base_m: float, grade: float) -> float:
    middle_m = (cells.edges_m[cell] + cells.edges_m[cell + 1]) / 2
    depth_m: float = cells.ground_m[cell] - base_m - grade * middle_m
    return depth_m


@without_allocation
def grade_works(cells: LineCells, start: int, end: int, base_m: float, grade: float) -> float:
    """The works between two edges. The grade would be at `base_m` at the start of the line."""
    cost, tunnel_lead, bridge_lead = _begin(cells, start, base_m + grade * cells.edges_m[start])
    for cell in range(start, end):
        depth_m = _depth_m(cells, cell, base_m, grade)
        more, tunnel_lead, bridge_lead = _cross(cells, cell, depth_m, tunnel_lead, bridge_lead)
        cost += more
    return cost + _finish(cells, end, base_m + grade * cells.edges_m[end], tunnel_lead, bridge_lead)


@without_allocation
def add_parallel_works(
    cells: LineCells,
    start: int,
    end: int,
    base_m: float,
    grade: float,
    step_m: float,
    count: int,
    costs: Floats,
    tunnel_leads: Floats,
    bridge_leads: Floats,
) -> None:
    """Add `grade_works` to `costs`, for grades that lie `step_m` above one another.

    The loops over those grades are innermost, so that they are vectorised.
    """
    start_m, end_m = base_m + grade * cells.edges_m[start], base_m + grade * cells.edges_m[end]
    for k in range(count):
        cost, tunnel_leads[k], bridge_leads[k] = _begin(cells, start, start_m + k * step_m)
        costs[k] += cost
    for cell in range(start, end):
        depth_m = _depth_m(cells, cell, base_m, grade)
        for k in range(count):
            more, tunnel_leads[k], bridge_leads[k] = _cross(
                cells, cell, depth_m - k * step_m, tunnel_leads[k], bridge_leads[k]
            )
            costs[k] += more
    for k in range(count):
        costs[k] += _finish(cells, end, end_m + k * step_m, tunnel_leads[k], bridge_leads[k])
