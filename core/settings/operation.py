"""How a train is worked over a line."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Annotated, Literal

import numpy as np

from core import limits
from core.errors import InputError, check_choice, check_number, quoted
from core.line.alignment import Alignment, Station
from core.settings.field import Added, Quantity, Result, Setting, Settings
from core.settings.helpers import HelperStretch, helper_stretches
from core.units import Floats

MassModel = Literal["strap", "point"]
CurveLimits = Literal["none", "jgr", "jgr-light", "cant"]
DownGradeLimits = Literal["none", "jgr-passenger", "jgr-goods"]
ConsistLimit = Literal[
    "none",
    "bogie-coaches",
    "four-wheel-coaches",
    "goods",
    "light-line",
    "light-line-railcar",
    "tender-first",
    "propelling",
]
DrivingMode = Literal["flat-out", "percent", "per-100-km", "timed"]
Judge = Literal["both", "outbound", "return"]

# Kuwahara (1961): the balancing speed of a C62 with 500 t on a ruling grade of 10 ‰.
STANDARD_SPEED_KMH = 45.0
STEP_M = 25.0
LINE_OHM_PER_KM = 0.04  # an estimate for contact wire, feeder and rails together

# Top speeds from the Japanese Government Railways handbook (about 1940).
CONSIST_KMH: dict[ConsistLimit, float] = {
    "none": np.inf,
    "bogie-coaches": 95,
    "four-wheel-coaches": 75,
    "goods": 65,
    "light-line": 45,
    "light-line-railcar": 65,
    "tender-first": 45,
    "propelling": 25,
}

# For each mode: what its amount is called, the least and the greatest amount, and its unit.
DRIVING_AMOUNTS: dict[DrivingMode, tuple[str, float, float, str]] = {
    "flat-out": ("allowance", 0, 0, "%"),
    "percent": ("allowance", 0, 100, "%"),
    "per-100-km": ("allowance", 0, 100, "min per 100 km"),
    "timed": ("running time", 1, limits.MAX_RUNNING_TIME_S, "s"),
}

# Ratings, findings and costs all rest on flat-out runs over the whole line.
_EVERY_RUN: Set[Result] = {"run", "rating", "findings", "costs"}
# The diagram's rated time keeps to the speed limits, and its correction rests on a timed run.
_EVERY_RUN_AND_DIAGRAM: Set[Result] = _EVERY_RUN | {"diagram"}


@dataclass(frozen=True)
class Driving:
    """How much time the driver may take.

    Parameters
    ----------
    mode
        "flat-out" is the quickest run. The others spend their time so as to save the most work.
    amount
        The allowance in per cent, or in minutes per 100 km; for "timed", the running time in s.
    """

    mode: DrivingMode = "flat-out"
    amount: float = 0.0

    def __post_init__(self) -> None:
        check_choice("driving", self.mode, DrivingMode)
        noun, least, greatest, unit = DRIVING_AMOUNTS[self.mode]
        check_number(noun, self.amount, least, greatest, unit)
        object.__setattr__(self, "amount", float(self.amount))

    def running_time_s(self, quickest_s: float, length_m: float) -> float:
        if self.mode == "timed":
            return self.amount
        if self.mode == "per-100-km":
            return quickest_s + 60 * self.amount * length_m / 100_000
        return quickest_s * (1 + self.amount / 100)


@dataclass(frozen=True, repr=False)
class Operation(Settings):
    """Operating settings.

    The resistance diagram uses only the direction, the stops and `standard_speed_kmh`; its rated
    time and its correction also keep to the rules for speed limits. The simulated run uses every
    field except `standard_speed_kmh` and `judge`, which only a comparison uses. The fields are
    named as the keywords of `core.compare`, but `driving` holds the running time or allowance.
    """

    AFFECTS = frozenset({"run"})

    # fmt: off
    reverse: Annotated[bool, Setting(
        "Direction", "return direction", choices={False: "Outbound", True: "Return"},
        group="operation", order=1, affects={"run", "findings"}, control="direction",
        help="Run from the far end.")] = False
    non_stop: Annotated[bool, Setting(
        "Stops", "non-stop run", choices={False: "Stopping", True: "Non-stop"},
        group="operation", order=2, affects=_EVERY_RUN_AND_DIAGRAM, control="stops",
        help="Pass the stations on the way.")] = False
    passed: Annotated[tuple[str, ...], Setting(
        "Runs through without stopping", "list of stations to pass",
        group="operation", order=3, affects=_EVERY_RUN_AND_DIAGRAM,
        flag="--pass", control="passed", has_own_control=True,
        metavar="STATION", help="Stations that even a stopping train runs through.")] = ()
    standard_speed_kmh: Annotated[float, Setting(
        "Standard speed", "standard speed", unit=Quantity.SPEED,
        between=(limits.MIN_STANDARD_SPEED_KMH, limits.MAX_STANDARD_SPEED_KMH),
        group="speed", order=5, affects={"diagram", "findings"}, flag="--standard-speed",
        prompt="a speed", help="Held between stops.")] = STANDARD_SPEED_KMH
    mass_model: Annotated[MassModel, Setting(
        "Mass model", "mass model", choices={"strap": "Strap", "point": "Point"},
        group="limits", order=7, affects=_EVERY_RUN, help="How the train feels grades.")] = "strap"
    driving: Annotated[Driving, Setting(
        "Driving", "driving", group="driving", order=6, has_own_control=True)] = Driving()
    dwell_s: Annotated[tuple[tuple[str, float], ...], Setting(
        "Dwell", "list of dwells", order=4, affects=_EVERY_RUN, flag="--dwell",
        has_own_control=True, metavar="STATION=S",
        help="Seconds by station, in place of the file's.")] = ()
    curve_limits: Annotated[CurveLimits, Setting(
        "Curve limits", "rule for curves",
        choices={"none": "None", "jgr": "JGR 1940", "jgr-light": "JGR 1940, light lines",
                 "cant": "By cant"},
        group="limits", order=8, affects=_EVERY_RUN_AND_DIAGRAM,
        help="A rule for speed by radius.")] = "none"
    down_grade_limits: Annotated[DownGradeLimits, Setting(
        "Down-grade limits", "rule for down grades",
        choices={"none": "None", "jgr-passenger": "JGR 1940, passenger trains",
                 "jgr-goods": "JGR 1940, goods trains"},
        group="limits", order=11, affects=_EVERY_RUN_AND_DIAGRAM,
        help="A rule for speed by down grade.")] = "none"
    stretch_m: Annotated[tuple[float | None, float | None], Setting(
        "Stretch", "stretch", group="driving", flag="--stretch", has_own_control=True,
        metavar="M M", help="Two chainages to run between.")] = (None, None)  # None is an end
    entry_speed_kmh: Annotated[float, Setting(
        "Entry speed", "entry speed", unit=Quantity.SPEED, between=(0, limits.MAX_SPEED_KMH),
        blank="At rest", group="driving", flag="--entry-speed", prompt="a speed",
        heading="enters at {value}")] = 0.0
    exit_speed_kmh: Annotated[float, Setting(
        "Exit speed", "exit speed", unit=Quantity.SPEED, between=(0, limits.MAX_SPEED_KMH),
        blank="At rest", group="driving", flag="--exit-speed", prompt="a speed",
        heading="leaves at {value}", help="If it can reach that.")] = 0.0
    step_m: Annotated[float, Setting(
        "Step", "step", unit=Quantity.LENGTH, between=(1, 100), affects=_EVERY_RUN_AND_DIAGRAM,
        flag="--step", control=None, help="Of the calculation, at most.",
        report_if_changed=True, added=Added(7, before=25.0))] = STEP_M
    consist_limit: Annotated[ConsistLimit, Setting(
        "Consist limit", "limit for the consist",
        choices={kind: kind.replace("-", " ").capitalize() for kind in CONSIST_KMH},
        group="limits", order=12, affects=_EVERY_RUN_AND_DIAGRAM, metavar="KIND",
        help="A JGR top speed, such as for goods.")] = "none"
    cant_mm: Annotated[float | None, Setting(
        "Cant", "cant", unit=Quantity.SMALL_LENGTH, between=(0, limits.MAX_CANT_MM),
        blank="What suits the gauge", group="limits", order=9, affects=_EVERY_RUN_AND_DIAGRAM,
        flag="--cant", prompt="a cant",
        help="The most that a curve is given, for limits by cant.")] = None
    cant_deficiency_mm: Annotated[float | None, Setting(
        "Cant deficiency", "cant deficiency", unit=Quantity.SMALL_LENGTH,
        between=(0, limits.MAX_CANT_MM), blank="The train's own", group="limits", order=10,
        affects=_EVERY_RUN_AND_DIAGRAM, flag="--cant-deficiency", prompt="a cant")] = None
    watering: Annotated[tuple[str, ...], Setting(
        "Takes water at", "list of stops for water", group="supplies", order=13,
        flag="--water-at", control="watering", has_own_control=True,
        metavar="STATION", help="Stops at which the tenders are filled.")] = ()
    feeding_m: Annotated[tuple[float, ...], Setting(
        "Feeding points", "list of feeding points", group="supplies", order=14,
        flag="--feed-at", control="feeding", has_own_control=True,
        metavar="M", help="The chainages of the substations.")] = ()
    line_ohm_per_km: Annotated[float, Setting(
        "Resistance of wire and rails", "line's resistance", unit=Quantity.LINE_RESISTANCE,
        between=(0, limits.MAX_OHM_PER_KM), group="supplies", order=15, flag="--line-resistance",
        prompt="a resistance", report_label="Wire and rails")] = LINE_OHM_PER_KM
    regeneration_share: Annotated[float, Setting(
        "Share fed back", "share of regenerated energy that the line takes",
        unit=Quantity.SHARE, between=(0, 1), group="supplies", affects={"run", "costs"},
        report_if_changed=True, added=Added(7, before=1.0))] = 1.0
    judge: Annotated[Judge, Setting(
        "Judge on", "direction to judge",
        choices={"both": "Both ways", "outbound": "Outbound", "return": "Return"},
        order=1, affects={"verdict"}, control=None,  # it is chosen beside the verdict
        help="The direction that the verdict weighs. If that is only one, the train runs that way.",
        report_label="The comparison is judged on", report_if_changed=True,
        added=Added(7, before="both"))] = "both"
    max_speed_kmh: Annotated[float | None, Setting(
        "Train speed limit", "train's speed limit", unit=Quantity.SPEED,
        between=(limits.MIN_TRAIN_LIMIT_KMH, limits.MAX_SPEED_KMH), blank="None", group="limits",
        order=12, affects=_EVERY_RUN_AND_DIAGRAM, flag="--max-speed", prompt="a speed",
        help="The most that this train may run at, such as 80 km/h for loaded wagons.",
        added=Added(7, before=None))] = None
    helpers: Annotated[tuple[HelperStretch, ...], Setting(
        "Helpers", "list of helper stretches", order=16, affects={"run", "rating", "costs"},
        flag="--helper", control=None, has_own_control=True,
        metavar="FROM,TO[,ENGINES[,DIRECTION]]",
        help="Engines of the train's class help it between two chainages, the lower first. "
             "One engine, outbound, unless a number and return or both follow.",
        added=Added(7, before=()))] = ()
    # fmt: on

    def __post_init__(self) -> None:
        if isinstance(self.dwell_s, Mapping):  # as the keyword takes it
            object.__setattr__(self, "dwell_s", tuple(self.dwell_s.items()))
        for name, dwell_s in self.dwell_s:
            check_number(f"dwell at {quoted(name)}", dwell_s, 0, limits.MAX_DWELL_S, "s")
        for end_m in self.stretch_m:
            if end_m is not None:
                check_number("stretch", end_m, -limits.MAX_CHAINAGE_M, limits.MAX_CHAINAGE_M, "m")
        if len(self.feeding_m) > limits.MAX_FEEDING_POINTS:
            raise InputError(f"There may be at most {limits.MAX_FEEDING_POINTS} feeding points.")
        for at_m in self.feeding_m:
            check_number("feeding point", at_m, -limits.MAX_CHAINAGE_M, limits.MAX_CHAINAGE_M, "m")
        if self.helpers != ():
            object.__setattr__(self, "helpers", helper_stretches(self.helpers))
        super().__post_init__()
        if self.cant_mm == 0 and self.cant_deficiency_mm == 0:
            raise InputError("With no cant and no cant deficiency, no curve could be passed.")

    def for_rating(self) -> "Operation":
        """The direction, and the settings that affect a rating. The rest take their defaults."""
        return self._affecting("rating")

    def for_costs(self) -> "Operation":
        """The direction, and the settings that affect the cost of working the line."""
        return self._affecting("costs")

    def for_comparison(self) -> "Operation":
        """The same, but run in the direction that is judged, if only one is."""
        if self.judge == "both":
            return self
        return replace(self, reverse=self.judge == "return")

    @property
    def judged_directions(self) -> tuple[bool, ...]:
        """The value of `reverse` for each direction that a comparison weighs."""
        return (False, True) if self.judge == "both" else (self.judge == "return",)

    def for_diagram(self) -> "Operation":
        """The direction, and the settings that affect the diagram or its correction."""
        return self._affecting("diagram")

    def _affecting(self, result: Result) -> "Operation":
        names = [name for name, setting in self.declared().items() if result in setting.affects]
        return Operation(reverse=self.reverse, **{name: getattr(self, name) for name in names})

    def stops_on(self, line: Alignment) -> tuple[Station, ...]:
        """The stations between the ends at which the train stops, each with its dwell."""
        if self.non_stop:
            return ()
        passed, dwell_s = set(self.passed), dict(self.dwell_s)
        return tuple(
            replace(station, dwell_s=dwell_s[station.name]) if station.name in dwell_s else station
            for station in line.wayside_stations
            if station.name not in passed
        )

    def leg_ends_m(self, line: Alignment) -> Floats:
        """The two ends of the line, and every stop between."""
        return np.array([0.0, *(stop.at_m for stop in self.stops_on(line)), line.length_m])


def check_stations(operation: Operation, lines: Iterable[Alignment]) -> None:
    """Refuse a station that the operation names and that none of the lines has on its way."""
    lines = list(lines)
    known = dict.fromkeys(station.name for line in lines for station in line.wayside_stations)
    for name in (*operation.passed, *dict(operation.dwell_s), *operation.watering):
        if name in known:
            continue
        if len(lines) == 1:
            message = f"{lines[0].name} has no station {quoted(name)} between its ends."
        else:
            message = f"None of the lines has a station {quoted(name)} between its ends."
        if nearest := ", ".join(map(quoted, get_close_matches(name, known, 5, cutoff=0))):
            message += f" The nearest names are {nearest}."
        raise InputError(message)
