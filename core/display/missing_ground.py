"""Why a line with coordinates has no ground, and what would give it some."""

from core.display.route_cautions import describe_off_terrain
from core.display.units import UnitSystem
from core.findings.of_site import site_findings
from core.line.alignment import Alignment
from core.terrain.ground import obstacle
from core.terrain.model import Terrain


def describe_missing_ground(line: Alignment, terrain: Terrain | None, units: UnitSystem) -> str:
    """It is empty for a line that has ground, or has no coordinates."""
    if line.ground or not line.centre_line:
        return ""
    if not terrain:
        return "This line has no ground. Add terrain on Map, or give its file ground heights."
    if question := obstacle(line, terrain):
        return f"This line has no ground yet. {question} Answer that on Map."
    where = describe_off_terrain(site_findings(line, (), terrain), line, units)
    remedy = "It has no ground until you move it on Map, or add terrain that covers it."
    return " ".join([*where, remedy])
