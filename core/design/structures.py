"""Where tunnels or bridges are cheapest, when each of their ends has a price."""

import numpy as np
from numpy.typing import NDArray

from core.running.compiling import compiled
from core.units import Floats


def cheapest_structures(extra_costs: Floats, end_price: float) -> NDArray[np.bool_]:
    """Which pieces of a line lie in a structure, in the cheapest of all sequences.

    Parameters
    ----------
    extra_costs
        How much more each piece costs as a structure than as earthworks. It is minus infinity for
        a piece that must be one, and infinity for a piece that may not.
    end_price
        Of a portal or an abutment. Every structure has two, even at an end of the line.
    """
    is_built = np.empty(extra_costs.size, np.bool_)
    _choose(extra_costs.astype(float), float(end_price), is_built)
    return is_built


@compiled
def _choose(leads: Floats, end_price: float, is_built: NDArray[np.bool_]) -> None:
    """A dynamic programme of two states, of which only the difference in cost is kept.

    The extra costs in `leads` become how much more the line up to the end of each piece costs if
    that piece is a structure. More than `end_price` of that is never carried on, since the line
    could change state for so much.
    """
    lead = end_price
    for i in range(leads.size):
        lead = min(max(lead, -end_price), end_price) + leads[i]
        leads[i] = lead
    is_inside = False
    for i in range(leads.size - 1, -1, -1):
        is_inside = leads[i] < (end_price if is_inside else -end_price)
        is_built[i] = is_inside
