"""Sentences on how sure a decision is, and the words for its inputs and their changes."""

from math import ceil, copysign

from core.design.uncertainty import NamedCase, kind_of, option_of
from core.display.sentences import join_with_and, summarise_names
from core.display.units import PERCENT, Number, Unit, distinguishing, money
from core.study.risk.analysis import RiskAnalysis
from core.study.risk.draws import DRAWS
from core.study.risk.switching import SwitchingValue

CHANGE_PERCENT = Unit("%", 1, 1)
CHANGE_POINTS = Unit("points", 1, 2)
MAX_OPTIONS_NAMED = 3

NOTHING_PRICED = "No option has a cost yet, so there is nothing to be sure of."
_PRICES_OF_WORKS = {"earthworks", "tunnels", "bridges"}


def describe_how_sure(risk: RiskAnalysis) -> str:
    """How often each option is best, what would change the choice, and whose the ranges are."""
    sentences = [describe_odds(risk), describe_nearest_switch(risk), describe_ranges(risk)]
    return " ".join(filter(None, sentences))


def describe_odds(risk: RiskAnalysis) -> str:
    """One sentence. The option that is best as the study stands comes first."""
    names, best = risk.decision.names, risk.decision.ranking[0]
    if all(each.is_fixed for each in risk.ranges.values()):
        return "Every input is held fixed, so the draws do not differ."
    if not risk.has_rivals:
        unit = money(risk.model.basis.currency)
        low, _, high = risk.odds[best].net_cost_spread
        return (
            f"In 8 of every 10 draws, the present cost of {names[best]} is between "
            f"{unit.number(low)} and {unit.text(high)}."
        )
    shares = {index: odds.best_share + odds.tied_share for index, odds in risk.odds.items()}
    rivals = sorted((i for i in shares if i != best and shares[i]), key=lambda i: -shares[i])
    named, rest = rivals[: MAX_OPTIONS_NAMED - 1], rivals[MAX_OPTIONS_NAMED - 1 :]
    clauses = [f"{names[index]} is {_how_often(risk, index)}" for index in (best, *named)]
    if len(rest) == 1:
        clauses.append(f"{names[rest[0]]} is {_how_often(risk, rest[0])}")
    elif rest:
        clauses.append(f"{len(rest)} other options are best at times")
    return f"Over {DRAWS:,} draws of the inputs, {join_with_and(clauses)}."


def describe_nearest_switch(risk: RiskAnalysis) -> str:
    """The switching value that takes up the least share of its input's range."""
    if not risk.has_rivals:
        return ""
    within = [
        (key, switch)
        for key, switches in risk.switches.items()
        for switch in (switches.below, switches.above)
        if switch and risk.is_within_range(key, switch)
    ]
    if not within:
        return "No single input changes the choice within its range."

    def share_of_range(found: tuple[str, SwitchingValue]) -> float:
        ends, change = risk.ranges[found[0]], found[1].change
        return change / (ends.high if change > 0 else ends.low)

    key, switch = min(within, key=share_of_range)
    way, size = "rise" if switch.change > 0 else "fall", abs(rounded_switch(key, switch))
    amount = f"A {way} of {change_unit(key).text(size)}" if size else f"Any {way}"
    return f"{amount} in {input_noun(risk, key)} makes {risk.decision.names[switch.best]} the best."


def describe_ranges(risk: RiskAnalysis) -> str:
    """Says whether our ranges still apply. It is empty once all that vary are the user's."""
    varied = [key for key, each in risk.ranges.items() if not each.is_fixed]
    ours = [key for key in varied if key not in risk.own_ranges]
    if not ours:
        return ""
    if len(ours) == len(varied):
        return "The ranges are illustrative."
    return (
        f"{len(ours)} of the {len(varied)} ranges {'is' if len(ours) == 1 else 'are'} illustrative."
    )


def works_notes(risk: RiskAnalysis) -> list[str]:
    """What a change in the prices of works leaves as it is."""
    if _PRICES_OF_WORKS.isdisjoint(risk.inputs):
        return []
    notes = ["Tunnels and bridges stay as designed, whatever their prices."]
    if any(risk.decision.costs[index].typed_cost for index in risk.decision.priced):
        notes.append("Where construction is typed, the prices of works change only their upkeep.")
    return notes


def describe_measure(risk: RiskAnalysis) -> str:
    """What the tornado's bars show."""
    name = risk.decision.names[risk.decision.ranking[0]]
    if risk.has_rivals:
        return f"Lead of {name} over its nearest rival"
    return f"Present cost of {name}"


def describe_case(risk: RiskAnalysis, case: NamedCase) -> str:
    """Its changes, as in "traffic +30 % and the discount rate −1 point"."""
    return join_with_and(
        [f"{input_noun(risk, key)} {change_text(key, change)}" for key, change in case.changes]
    )


def input_noun(risk: RiskAnalysis, key: str) -> str:
    noun = kind_of(key).noun
    if not (name := option_of(key)):
        return noun
    sharing = risk.model.constructions.get(risk.model.listed_key(key), [])
    return f"{noun} of {summarise_names([risk.decision.names[i] for i in sharing] or [name])}"


def input_label(risk: RiskAnalysis, key: str) -> str:
    return as_label(input_noun(risk, key))


def as_label(noun: str) -> str:
    bare = noun.removeprefix("the ")
    return bare[0].upper() + bare[1:]


def change_unit(key: str) -> Unit:
    return CHANGE_POINTS if kind_of(key).rate else CHANGE_PERCENT


def change_number(change: float) -> Number:
    """A change as it was typed, with its sign."""
    text = f"{round(change, 6):+,g}".replace("-", "−") if change else "0"
    return Number.of(text, change, len(text.partition(".")[2]))


def change_text(key: str, change: float) -> str:
    symbol = change_unit(key).symbol
    return f"{change_number(change)} {symbol.removesuffix('s') if abs(change) == 1 else symbol}"


def rounded_switch(key: str, switch: SwitchingValue) -> float:
    """Rounded away from 0, so that the figure shown does change the choice."""
    scale = 10 ** change_unit(key).decimals
    size = ceil(round(abs(switch.change) * scale, 3)) / scale
    return float(copysign(size, switch.change))


def switch_text(risk: RiskAnalysis, key: str, switch: SwitchingValue) -> str:
    """A rate is given as the rate itself, and any other input as a change."""
    change = rounded_switch(key, switch)
    if not change:
        return "any rise" if switch.change > 0 else "any fall"
    if kind_of(key).rate:
        return f"at {Unit('%', 1, 2).text(risk.model.own_rate(key) + change)}"
    return CHANGE_PERCENT.text(change, "+")


def no_switch_text(risk: RiskAnalysis, key: str, end: float) -> str:
    """`end` is the change up to which none was found."""
    if kind_of(key).rate:
        rate = change_number(risk.model.own_rate(key) + end).removeprefix("+")
        return f"none to {rate} %"
    return f"none to {change_text(key, end)}"


def share_unit(share: float) -> Unit:
    """It has enough decimals that a few draws read as neither none nor all."""
    # A share and the rest of the draws get the same decimals, so that they add up.
    units = (distinguishing(PERCENT, each, round(each)) for each in (share, 1 - share))
    return max(units, key=lambda unit: unit.decimals)


def _how_often(risk: RiskAnalysis, index: int) -> str:
    odds = risk.odds[index]
    shares = {"best": odds.best_share, "equal best": odds.tied_share}
    clauses = [
        f"{word} every time" if share == 1 else f"{word} in {share_unit(share).text(share)}"
        for word, share in shares.items()
        if share
    ]
    if len(clauses) == 2:
        return f"{clauses[0]} ({clauses[1]} more)"
    return clauses[0] if clauses else "never best"
