"""Where helpers are attached, in words."""

from core.display.units import UnitSystem
from core.settings.helpers import HelperStretch

_DIRECTIONS = {"outbound": "outbound", "return": "on the return", "both": "both ways"}


def count_helpers(engines: int) -> str:
    return "1 helper" if engines == 1 else f"{engines} helpers"


def describe_stretch(stretch: HelperStretch, units: UnitSystem) -> str:
    """Such as "2 helpers from km 2.00 to 9.00, outbound"."""
    where = f"from {units.place(stretch.from_m)} to {units.distance.number(stretch.to_m)}"
    return f"{count_helpers(stretch.engines)} {where}, {_DIRECTIONS[stretch.direction]}"
