"""Sentences on a train that stalls or crawls, and on what would get it through."""

from dataclasses import replace

from core.display.sentences import engine_count_text
from core.display.units import UnitSystem, clock
from core.running.crawl import CRAWL_MS
from core.running.simulate import Run
from core.running.stall import Remedy, Stall

# By the run's fault: a sentence for one remedy, and one for a choice of two.
_REMEDIES = {
    "stall": ("It gets through with {remedy}.", "It gets through with {remedy}, or with {other}."),
    "crawl": (
        "It does not crawl with {remedy}.",
        "It does not crawl with {remedy}, or with {other}.",
    ),
    "crawl with spare time": (
        "Driven flat out, it does not crawl with {remedy}.",
        "Driven flat out, it does not crawl with {remedy}, or with {other}.",
    ),
}


def explain_stall(run: Run, units: UnitSystem) -> str | None:
    if run.stall is None or run.remedy is None:
        return None
    return f"{_describe_stall(run, run.stall, units)} {_describe_remedy(run, run.remedy, units)}"


def explain_crawl(run: Run, units: UnitSystem) -> str:
    """Say where the train crawls, and what would prevent it."""
    advice = "That comes of the spare time: driven flat out, it does not crawl."
    if run.remedy:
        advice = _describe_remedy(run, run.remedy, units)
    return f"{describe_crawl(run, units)} {advice}"


def describe_crawl(run: Run, units: UnitSystem) -> str:
    worst = max(run.crawls, key=lambda crawl: crawl.time_s)
    start = units.place(run.line.chainage_m(worst.from_m))
    end = units.distance.number(run.line.chainage_m(worst.to_m))
    text = (
        f"The train crawls: at full power it takes {clock(worst.time_s)} from {start} to {end}, "
        f"at under {units.speed.text(CRAWL_MS)}."
    )
    if len(run.crawls) > 1:
        text += f" It crawls in {len(run.crawls)} places."
    return text


def _describe_stall(run: Run, stall: Stall, units: UnitSystem) -> str:
    place = units.place(run.line.chainage_m(stall.at_m))
    if stall.lacks == "brakes":
        return f"The train must stop at {place}: its brakes cannot hold it on the down grade ahead."
    grade = units.grade.text(stall.grade_permille)
    if stall.starting_from:
        event = f"The train cannot start from {stall.starting_from} at {place}, on {grade}."
    else:
        event = f"The train stalls at {place}, on {grade}."
    return f"{event} {_describe_shortfall(stall, units)}"


def _describe_shortfall(stall: Stall, units: UnitSystem) -> str:
    resistance = units.force.text(stall.resistance_permille * stall.weight_kn)
    effort = units.force.text(stall.effort_permille * stall.weight_kn)
    if not stall.speed_ms:
        if resistance == effort:
            return f"It needs just over {resistance} to move there and has {effort}."
        return f"It needs {resistance} to move there and has {effort}."
    speed = replace(units.speed, decimals=1).text(stall.speed_ms)
    if resistance == effort:
        return f"It needs just over {resistance} to keep even {speed} there and has {effort}."
    return f"It needs {resistance} to keep even {speed} there and has {effort}."


def _describe_remedy(run: Run, remedy: Remedy, units: UnitSystem) -> str:
    options: list[str] = []
    if remedy.load_t is not None:
        options.append(units.load(remedy.load_t))
    if remedy.locomotives is not None:
        options.append(engine_count_text(run.train, remedy.locomotives))
    if not options:
        return "Neither a lighter load nor more engines alone would get it through without a crawl."
    crawl = "crawl" if run.operation.driving.mode == "flat-out" else "crawl with spare time"
    with_one, with_either = _REMEDIES["stall" if run.stall else crawl]
    sentence = with_one if len(options) == 1 else with_either
    return sentence.format(remedy=options[0], other=options[-1])
