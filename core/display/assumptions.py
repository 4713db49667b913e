"""The display units of the numbers that a user may supply when a file is imported."""

from core.display.units import Unit, UnitSystem


def assumed_unit(setting: str, units: UnitSystem) -> Unit | None:
    """The unit of the matching column in the line's tables, or None if it takes no number."""
    return {
        "start-chainage": units.length if units.is_metric else units.distance,
        "start-height": units.length,
        "smooth-grade": units.grade,
    }.get(setting)
