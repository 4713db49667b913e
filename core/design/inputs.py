"""The changes under which an option is priced again, for one case or for many draws together."""

from typing import NamedTuple

import numpy as np

from core.design.capital import CapitalItem
from core.units import Floats

Varied = float | Floats  # one value, or a column of draws with the shape (draws, 1)


class Inputs(NamedTuple):
    """Factors on the study's own figures. The two rates, if given, take the place of its own."""

    traffic: Varied = 1.0
    energy: Varied = 1.0
    trains: Varied = 1.0  # the hourly prices of trains and engines
    upkeep: Varied = 1.0  # and wear
    construction: Varied = 1.0  # an overrun on all of it, which leaves its upkeep as it is
    earthworks: Varied = 1.0
    tunnels: Varied = 1.0
    bridges: Varied = 1.0
    track: Varied = 1.0
    fleet: Varied = 1.0
    value_of_time: Varied = 1.0
    carbon: Varied = 1.0
    discount_percent: Varied | None = None
    growth_percent: Varied | None = None

    def of_draws(self, rows: slice | np.ndarray) -> "Inputs":
        fields = self._asdict().items()
        return self._replace(
            **{name: value[rows] for name, value in fields if isinstance(value, np.ndarray)}
        )

    def on_item(self, item: CapitalItem) -> Varied:
        own: Varied = getattr(self, item.kind, 1.0)
        return self.construction * own


def rate_of(varied_percent: Varied | None, own_percent: float) -> Varied:
    return (own_percent if varied_percent is None else varied_percent) / 100
