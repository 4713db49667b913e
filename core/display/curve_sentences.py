"""The caution on curves that are taken too fast, and how each kind of user turns limits on."""

from core.display.units import UnitSystem
from core.running.fast_curves import FastCurves

IN_SIDE_PANEL = "set Curve limits to By cant, under More settings"
IN_SERVICE_FORM = "set this service's Curve limits to By cant, on Operation"
IN_SERVICES_FILE = "give it curve_limits: cant in the services file"
BY_FLAG = "give --curve-limits cant"


def fast_curve_cautions(curves: FastCurves | None, units: UnitSystem, remedy: str) -> list[str]:
    """One caution, or none. `remedy` is one of the phrases above."""
    if curves is None:
        return []
    place = units.stretch(curves.from_chainage_m, curves.to_chainage_m)
    others = f" That is the worst of {curves.places:,} places." if curves.places > 1 else ""
    return [
        f"No curve limits are on. At {place} the train takes a radius of "
        f"{units.length.text(curves.radius_m)} at {units.speed.text(curves.speed_ms)}, where cant "
        f"would allow {units.speed.text(curves.allowed_ms)}.{others} To slow for curves, {remedy}."
    ]
