"""The account of a tonnage rating, or of a multiple unit's verdict."""

from core.display.accounts.account import Account, Step, Term, step_for_cases
from core.display.accounts.rating_tests import PASSES, failed_test_working, starting_working
from core.display.haulage_sentences import explain_rating
from core.display.sentences import describe_engines, describe_journey
from core.display.units import UnitSystem
from core.haulage.load_case import LoadCase
from core.haulage.multiple_unit import UnitCheck, cut_out_case
from core.haulage.results import DirectionRating


def rating_subject(name: str, rating: DirectionRating) -> str:
    """The line, the direction, the stops and the engines. The train's load has no part in it."""
    stops = "non-stop" if rating.trial.operation.non_stop else "stopping"
    engines = describe_engines(rating.trial.train)
    if rating.trial.is_helped:
        engines += ", with helpers"
    return " · ".join((name, f"{describe_journey(rating.line)}, {stops}", engines))


def rating_account(rating: DirectionRating, subject: str, units: UnitSystem) -> Account:
    """Of the load or, for a multiple unit, of whether it passes when it is full."""
    if rating.unit_check:
        return _unit_account(rating, rating.unit_check, subject, units)
    return load_account(rating, subject, units)


def load_account(rating: DirectionRating, subject: str, units: UnitSystem) -> Account:
    """The load, and the arithmetic of the test that sets it, at that load and one tonne more."""
    limit = rating.governing
    explanation = explain_rating(rating, units)
    if limit.cause == "none":
        working = [explanation, *_heaviest_load_working(rating.rated, units)]
        return Account("Tonnage rating", "No limit", subject, "rating", working)
    figure = units.load(limit.load_t)
    working = [Step("rating", "load", limit.load_t, {"W_f": limit.load_t + 1}), explanation]
    if not units.is_metric:
        working.insert(0, Step("rating", "short-tons", figure.value, {"W": limit.load_t}))
    working += failed_test_working(rating.trial, limit, units)
    return Account("Tonnage rating", figure, subject, "rating", working)


def _heaviest_load_working(heaviest: LoadCase, units: UnitSystem) -> list[Step | str]:
    load = units.mass.text(heaviest.train.load_t)
    return [
        f"Even {load}, the most that can be entered, passes every test. This is how it moves off:",
        *starting_working(
            {PASSES: heaviest}, "restart" if heaviest.rules.restart else "start", units
        ),
    ]


def _unit_account(
    rating: DirectionRating, check: UnitCheck, subject: str, units: UnitSystem
) -> Account:
    train = rating.trial.train
    limits = {"All motors": check.sound, "A motor cut out": check.cut_out}
    cases = [
        Term(label, {"W": limit.load_t, "W_u": check.full_t}, limit.load_t - check.full_t)
        for label, limit in limits.items()
    ]
    full_values = {"n": train.locomotives, "W_0": train.spec.usual_load_t}
    working: list[Step | str] = [
        step_for_cases("full-unit", "margin", cases),
        Step("full-unit", "full", check.full_t, full_values),
    ]
    if check.passes_full and check.cut_out.load_t < check.sound.load_t:
        working.append("With a motor cut out, this test sets the load:")
        working += failed_test_working(cut_out_case(rating.trial), check.cut_out, units)
    elif check.sound.cause != "none":
        working.append("With all its motors, this test sets the load:")
        working += failed_test_working(rating.trial, check.sound, units)
    else:
        working.append("No load that can be entered fails any test.")
    verdict = "Passes" if check.passes_full else "Fails"
    return Account("When full", verdict, subject, "full-unit", working)
