"""Why a figure of Kuwahara (1961) is not reproduced, with what another reading of it would give.

A reading that comes near the printed figure does not prove that the paper used it, so each text
begins by saying how sure the cause is. None of them changes the method, or makes a miss agree.
"""

from collections.abc import Callable

from core.checks.kuwahara_totals import (
    ROUTE_SECTIONS,
    WORK_TOLERANCE_SHARE,
    LineTotals,
    printed_lines,
)
from core.checks.reconstructed import reconstructed_rated_time_s
from core.diagram.standard import speed_for_mean_kmh
from core.settings.operation import STANDARD_SPEED_KMH

NOT_FOUND = "The cause was not found."
PRINTED_RUNNING_PERMILLE = 2.5  # the tables' work over their equivalent lengths
WORK_PER_DEGREE_KGF_M_PER_T = 10.5


def pass_work_cause(line: LineTotals) -> str:
    explain = _PASS_WORK_CAUSES.get(line.name)
    return explain(line) if explain else NOT_FOUND


def pass_time_cause(line: LineTotals) -> str:
    if (line.place, line.state) == ("Fukushima-Yonezawa", "improved"):
        through_min = 60 * line.length_m / 1000 / STANDARD_SPEED_KMH
        return (
            "Likely cause: the start and the stop were left out, or one digit is misprinted. "
            f"At 45 km/h from end to end it takes {through_min:.1f} min."
        )
    if (line.place, line.state) == ("Odate-Owani", "present"):
        improved = printed_lines()[line.place, "improved", line.direction]
        return (
            "Likely cause: the table repeats the time of the improved line, which is "
            f"{improved.length_m - line.length_m:.0f} m longer. That length gives "
            f"{improved.diagram.quick_time_min:.1f} min."
        )
    return NOT_FOUND


def route_work_cause(route: LineTotals) -> str:
    work = route.diagram.work_kgf_m_per_t
    missed = [each for each in _sections(route, route.state) if not _is_near(each, _work(each))]
    with_printed = work + sum(each.printed_work - _work(each) for each in missed)
    if missed and _is_near(route, with_printed):
        return (
            f"Likely cause: it includes Table 5's {' and '.join(each.place for each in missed)}, "
            "where the printed work is not reproduced either. With the printed work there it is "
            f"{_beside_printed(route, with_printed)}."
        )
    degrees = (route.printed_work - work) / WORK_PER_DEGREE_KGF_M_PER_T
    rounding_permille = PRINTED_RUNNING_PERMILLE - route.diagram.standard.running_permille
    rounded = work + rounding_permille * (route.length_m - route.down_grade_m)
    return (
        "Possible cause: the curves, which are not printed. They would close the gap at "
        f"{1000 * degrees / route.length_m:.0f}° in each kilometre. The paper's rounding of r₀ to "
        f"2.5 would alone give {_beside_printed(route, rounded)}."
    )


def improved_time_cause(route: LineTotals) -> str:
    present = printed_lines()[route.place, "present", route.direction]
    old_min, new_min = (
        sum(each.printed("time_min") for each in _sections(route, state))
        for state in ("present", "improved")
    )
    added_min = round(present.printed("time_min")) + new_min - old_min
    working = (
        "The present line's time in whole minutes, with the change in Table 5's times, is "
        f"{added_min:,.1f} min."
    )
    if abs(added_min - route.printed("time_min")) <= 0.5:
        return f"Possible cause: rounding at each step. {working}"
    return f"{NOT_FOUND} {working}"


def rated_time_cause(route: LineTotals) -> str:
    standard = route.diagram.standard
    mean_kmh = 60 * route.length_m / 1000 / route.printed("rated_{}_min")
    implied_kmh = speed_for_mean_kmh(
        mean_kmh, route.length_m / route.legs, standard.acceleration_kmh_s, standard.braking_kmh_s
    )
    by_leg_min = reconstructed_rated_time_s(route) / 60
    return (
        f"{NOT_FOUND} The printed time implies a rated speed of {implied_kmh:.0f} km/h, against "
        f"{route.diagram.rated_speed_kmh:.0f} km/h here. Leg by leg, the reconstructed example "
        f"takes {by_leg_min:.0f} min."
    )


def _no_credit(line: LineTotals) -> str:
    return (
        "Likely cause: no work was credited on the down grades, as the paper's rule for steep "
        f"ones can be read. That gives {_beside_printed(line, _work(line) + _credit(line))}."
    )


def _no_credit_is_not_enough(line: LineTotals) -> str:
    return (
        f"{NOT_FOUND} With no work credited on the down grades, as seems to be so outbound, it is "
        f"still only {_beside_printed(line, _work(line) + _credit(line))}."
    )


def _credit_added(line: LineTotals) -> str:
    return (
        "Possible cause: the credit for the down grades was added instead of subtracted. That "
        f"gives {_beside_printed(line, _work(line) + 2 * _credit(line))}. It is no misprint, as "
        "Table 6 is worked from the same figure."
    )


def _mild_down_grades(line: LineTotals) -> str:
    # The credit is least if the fall is at the steepest grade, with the rest all but level.
    steepest_permille = line.printed("steepest_permille")
    least_credit = line.diagram.standard.running_permille * 1000 * line.fall_m / steepest_permille
    most = _work(line) + _credit(line) - least_credit
    return (
        "Possible cause: some down grades are milder than r₀, and so give back less. The same "
        f"totals then allow up to {_beside_printed(line, most)}, before any curves."
    )


def _below_the_least(line: LineTotals) -> str:
    rise_work = 1000 * line.rise_m
    return (
        f"{NOT_FOUND} The row contradicts itself: its length, rise and grades need at least "
        f"{_work(line) - rise_work:,.0f} on top of the rise, and the printed work leaves "
        f"{line.printed_work - rise_work:,.0f}."
    )


def _small_difference(line: LineTotals) -> str:
    operation = line.diagram.work.operation
    rounded = operation - PRINTED_RUNNING_PERMILLE * line.down_grade_m
    return (
        "Possible cause: rounding. This is the small difference between "
        f"{operation:,.0f} to run the train and {_credit(line):,.0f} given back. Rounding r₀ to "
        f"2.5 in the second gives {_beside_printed(line, rounded)}, on the other side of the "
        "printed figure."
    )


_PASS_WORK_CAUSES: dict[str, Callable[[LineTotals], str]] = {
    "Ochiai-Shintoku, present, outbound": _no_credit,
    "Ochiai-Shintoku, present, return": _no_credit_is_not_enough,
    "Ochiai-Shintoku, improved, outbound": _mild_down_grades,
    "Numakunai-Ichinohe, present, outbound": _credit_added,
    "Fukushima-Iwanuma, present, outbound": _no_credit,
    "Fukushima-Iwanuma, present, return": _mild_down_grades,
    "Fukushima-Iwanuma, improved, outbound": _mild_down_grades,
    "Fukushima-Iwanuma, improved, return": _mild_down_grades,
    "Minakami-Ishiuchi, improved, outbound": _below_the_least,
    "Minakami-Ishiuchi, improved, return": _below_the_least,
    "Saijo-Seno, improved, outbound": _small_difference,
}


def _sections(route: LineTotals, state: str) -> list[LineTotals]:
    return [printed_lines()[each, state, route.direction] for each in ROUTE_SECTIONS[route.place]]


def _work(line: LineTotals) -> float:
    return line.diagram.work_kgf_m_per_t


def _credit(line: LineTotals) -> float:
    """The work that the down grades give back."""
    return -line.diagram.work.down_grade


def _is_near(line: LineTotals, work: float) -> bool:
    return abs(work / line.printed_work - 1) <= WORK_TOLERANCE_SHARE


def _beside_printed(line: LineTotals, work: float) -> str:
    percent = 100 * (work / line.printed_work - 1)
    return f"{work:,.0f} ({percent:+.1f} %)".replace("-", "−")
