"""The numbers that a user may give a reader, in display units."""

from core.display.line_grid import fields_of
from core.display.units import Unit, UnitSystem


def assumed_unit(setting: str, units: UnitSystem) -> Unit | None:
    """That of the same column in the grid. None for a setting that is not a number."""
    place, height, grade, _ = (field.unit for field in fields_of("points", units))
    return {"start-chainage": place, "start-height": height, "smooth-grade": grade}.get(setting)
