"""One colour for each resistance and each alternative, in light and dark.

Hues are near the Okabe-Ito palette. Neighbouring areas also differ in lightness or hatching, and
alternatives in dash, so that a grey print can be read.
"""

from dataclasses import dataclass

FORCES = {
    "starting": "#7b6bb0",
    "running": "#9aa7b4",
    "coasting": "#9aa7b4",
    "acceleration": "#f2c14e",
    "braking": "#cc79a7",
    "curve": "#1f78b8",
    "braked_curve": "#1f78b8",
    "up_grade": "#e8905c",
    "down_grade": "#10a37a",
    "lost_to_brakes": "#10a37a",
    "won_back": "#9bd40a",
    "tunnel": "#56606c",
    "brakes": "#cc79a7",
    "slowing": "#f7e0a3",
    "height": "#e8905c",
    "speed": "#f2c14e",
}
PHASES = {"power": "#f2c14e", "hold": "#9aa7b4", "coast": "#10a37a", "brake": "#cc79a7"}
LIMITS = {
    "line": "#e03131",
    "curve": "#1f78b8",
    "down_grade": "#10a37a",
    "turnout": "#7b6bb0",
    "consist": "#b8960c",
    "train_limit": "#a4694a",
    "train": "#7d8794",
}
SUPPLIES = {
    "water_kg": "#1f78b8",
    "electricity_kwh": "#10a37a",
    "current": "#8571d1",
    "fuel": "#a4694a",
}
EARTH = {"Cut": "#e8905c", "Fill": "#10a37a"}
SWINGS = {"less": "#1f78b8", "more": "#f2c14e"}
CASH_FLOW = {
    "Capital": "#8571d1",
    "Operation": "#f2c14e",
    "Benefits": "#10a37a",
    "Residual value": "#9aa7b4",
}
CLIMBS = {"ruling": "#e03131", "momentum": "#8571d1", "helper": "#1f78b8"}
_ALTERNATIVES = (
    "#2b83c6",
    "#dd6b20",
    "#10a37a",
    "#cc79a7",
    "#b8960c",
    "#8571d1",
    "#7d8794",
    "#d6455d",
    "#22b0cf",
    "#7ba428",
    "#a4694a",
    "#b84fc4",
)
_DASHES = ("solid", "9px,3px", "2px,2px", "10px,3px,2px,3px")


@dataclass(frozen=True)
class Palette:
    paper: str
    ink: str
    muted: str
    grid: str
    rule: str
    ground: str
    ground_edge: str
    speed: str
    alarm: str
    tint_opacity: float  # of a colour that lies behind the data


LIGHT = Palette(
    paper="#ffffff",
    ink="#1d2733",
    muted="#5b6775",
    grid="#edf0f3",
    rule="#c9d0d8",
    ground="#efe9dc",
    ground_edge="#bfb08c",
    speed="#1864ab",
    alarm="#c92a2a",
    tint_opacity=0.15,
)
DARK = Palette(
    paper="#1f242b",
    ink="#e6eaee",
    muted="#a3aeba",
    grid="#2b323b",
    rule="#49535f",
    ground="#37362f",
    ground_edge="#7d7458",
    speed="#74c0fc",
    alarm="#ff6666",
    tint_opacity=0.3,
)


def alternative_colour(alternative_id: int) -> str:
    return _ALTERNATIVES[alternative_id % len(_ALTERNATIVES)]


def alternative_dash(alternative_id: int) -> str:
    return _DASHES[alternative_id % len(_DASHES)]


def service_colour(index: int) -> str:
    """From the far end of the alternatives' colours, so that the two are not confused."""
    return _ALTERNATIVES[-1 - index % len(_ALTERNATIVES)]


def service_dash(index: int) -> str:
    return _DASHES[index % len(_DASHES)]


def blend(low: str, high: str, share: float) -> str:
    pairs = zip(bytes.fromhex(low[1:]), bytes.fromhex(high[1:]), strict=True)
    return "#" + bytes(round(a + share * (b - a)) for a, b in pairs).hex()


def with_opacity(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"
