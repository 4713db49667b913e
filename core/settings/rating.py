"""What a train must be able to do with its rated load."""

from dataclasses import dataclass
from typing import Annotated, Literal

from core.limits import MAX_SPEED_KMH
from core.settings.field import Added, Quantity, Setting, Settings

STARTING_MS2 = 0.01

Heating = Literal["known", "always", "never"]


@dataclass(frozen=True, repr=False)
class RatingRules(Settings):
    """The rules of the tonnage rating.

    The settled speed and the speed over the top are Kuwahara's (1961). The other defaults are our
    estimates. The fields are named as the keywords of `core.rating`, except for `settled_kmh`,
    `summit_kmh`, `loop_m`, `stopping_m` and `starting_ms2`.
    """

    AFFECTS = frozenset({"rating", "costs"})

    # fmt: off
    settled_kmh: Annotated[float, Setting(
        "Settled", "least settled speed", unit=Quantity.SPEED, between=(1, MAX_SPEED_KMH),
        decimals=1, order=3, affects={"rating", "costs", "findings"},
        keyword="settled_speed_kmh", flag="--settled-speed", control="rule-settled")] = 18.0
    summit_kmh: Annotated[float, Setting(
        "Over the top", "least speed over the top", unit=Quantity.SPEED,
        between=(1, MAX_SPEED_KMH), decimals=1, order=4,
        keyword="summit_speed_kmh", flag="--summit-speed", control="rule-summit")] = 23.0
    settled_within_kmh: Annotated[float, Setting(
        "Settled within", "margin for a settled speed", unit=Quantity.SPEED, between=(0, 10),
        decimals=1, order=6, flag="--settled-within", control="rule-within",
        help="A speed this near the balancing speed has settled.")] = 0.5
    restart: Annotated[bool, Setting(
        "Restarting", "rule for restarting", choices={True: "Required", False: "Waived"},
        order=1, flag="--no-restart", control="restart", report_label="Restarting on the grade",
        help="Waive restarting on the grade.")] = True
    loop_m: Annotated[float | None, Setting(
        "Loop length", "loop length", unit=Quantity.LENGTH, between=(1, 20_000), blank="Any",
        order=5, keyword="loop_length_m", flag="--loop-length", control="rule-loop")] = None
    stopping_m: Annotated[float, Setting(
        "Stops within", "stopping distance", unit=Quantity.LENGTH, between=(1, 20_000), order=8,
        keyword="stopping_distance_m", flag="--stopping-distance", control="rule-stopping",
        help="On the steepest descent.")] = 600.0
    braked_from_kmh: Annotated[float | None, Setting(
        "Stops from", "speed to stop from", unit=Quantity.SPEED, between=(1, MAX_SPEED_KMH),
        blank="Settled", decimals=1, order=9, flag="--braked-from", control="rule-braked-from",
        help="The speed from which it must stop.")] = None
    heating: Annotated[Heating, Setting(
        "Motor heating", "rule for motor heating",
        choices={"known": "If rating is known", "always": "Even if estimated",
                 "never": "Not counted"},
        order=2, report_label="Motor heating counts",
        help="Known: unless the rating is estimated.")] = "known"
    heating_percent: Annotated[float, Setting(
        "Of rating", "limit on motor current", unit=Quantity.PERCENT, between=(10, 300),
        decimals=0, order=10, control="rule-heating",
        help="As a share of the continuous rating.")] = 100.0
    starting_ms2: Annotated[float, Setting(
        "Moves off at", "least starting acceleration", unit=Quantity.ACCELERATION, between=(0, 1),
        decimals=3, order=7, keyword="starting_acceleration_ms2", flag="--starting-acceleration",
        control="rule-starting", help="The least, in starting and restarting.",
        added=Added(7, before=0.01))] = STARTING_MS2
    # fmt: on
