"""Where helpers are attached, in words."""

from core.display.sentences import join_with_and
from core.display.units import UnitSystem, clock
from core.line.alignment import Alignment
from core.running.helped import is_on_line, stretches_for_direction
from core.running.simulate import Run
from core.settings.helpers import HelperStretch
from core.settings.operation import Operation

MAX_IN_HEADING = 2
_DIRECTIONS = {"outbound": "outbound", "return": "on the return", "both": "both ways"}


def count_helpers(engines: int) -> str:
    return "1 helper" if engines == 1 else f"{engines} helpers"


def describe_stretch(stretch: HelperStretch, units: UnitSystem) -> str:
    """Such as "2 helpers from km 2.00 to 9.00, outbound"."""
    where = _from_and_to(*stretch.ends_m, units)
    return f"{count_helpers(stretch.engines)} {where}, {_DIRECTIONS[stretch.direction]}"


def helper_phrases(line: Alignment, operation: Operation, units: UnitSystem) -> list[str]:
    """For a heading: the helpers of a train on this line, which is as the train meets it."""
    stretches = [
        each for each in stretches_for_direction(line, operation) if is_on_line(each, line)
    ]
    if len(stretches) > MAX_IN_HEADING:
        return [f"helpers on {len(stretches)} stretches"]
    phrases = []
    for stretch in sorted(stretches, key=lambda each: each.ends_m, reverse=line.is_turned_round):
        from_m, to_m = sorted(stretch.ends_m, reverse=line.is_turned_round)
        phrases.append(f"{count_helpers(stretch.engines)} {_from_and_to(from_m, to_m, units)}")
    return phrases


def describe_helping(run: Run, units: UnitSystem) -> list[str]:
    """A sentence on the helpers of a run, if it has any."""
    if not run.helped_spells:
        return []
    helpers = join_with_and(helper_phrases(run.line, run.operation, units))
    return [f"With {helpers}. The helpers' time attached adds up to {clock(run.helper_time_s)}."]


def helper_cautions(line: Alignment, operation: Operation, units: UnitSystem) -> list[str]:
    """Say if a stretch is not on the line at all."""
    missed = [
        each for each in stretches_for_direction(line, operation) if not is_on_line(each, line)
    ]
    if not missed:
        return []
    where = _from_and_to(*missed[0].ends_m, units)
    caution = f"The helper stretch {where} is not on this line, so it gives no help."
    if len(missed) > 1:
        caution += f" There are {len(missed)} such stretches."
    return [caution]


def _from_and_to(from_m: float, to_m: float, units: UnitSystem) -> str:
    return f"from {units.place(from_m)} to {units.distance.number(to_m)}"
