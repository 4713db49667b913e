"""The words for what is found of the train against the line, as findings and as cautions."""

from collections.abc import Iterable

from core.display.sentences import stretch_text
from core.display.units import Number, Unit, UnitSystem, axle_load_unit, distinguishing, rail_unit
from core.findings.finding import Finding
from core.findings.of_train import breaches_on_run, sharp_curves
from core.line.alignment import Alignment
from core.names import shorten
from core.running.simulate import Run
from core.settings.standard import LineStandard
from core.train.train import Train

# By kind: the title and the text of the finding.
_FINDINGS = {
    "engine_radius": ("Too sharp for the train", "The {name} needs at least {limit}."),
    "axle_load": ("Axle load too great", "The {name} is over the standard's {limit}."),
    "barred": ("Rails too light", "The {name} is barred from rails of {limit} or less."),
    "rail_speed": ("Too fast for the rails", "On light rails the {name} is limited to {limit}."),
    "transition": (
        "Transition too short",
        "The standard asks for {limit}, as the cant changes by {cant}.",
    ),
    "no_axle_load": (
        "Axle load not checked",
        "The standard allows this much, but no axle load is given for the {name}.",
    ),
    "no_transitions": (
        "Transitions not checked",
        "The line is given with none. The longest that it needs is here, for {cant} of cant.",
    ),
}
_CAUTIONS = {
    "engine_radius": "The {name} needs a radius of at least {limit}, but the curve at {place} has "
    "{found}.",
    "axle_load": "The {name} has an axle load of {found}, and the line standard allows {limit}.",
    "barred": "The {name} is barred from rails of {limit} or less, and the line standard has "
    "{found}.",
    "rail_speed": "On light rails the {name} is limited to {limit}, but this run reaches {found} "
    "at {place}.",
    "transition": "The transition at {place} is {found} long, and the line standard asks for "
    "{limit}.",
}
_MISSING_TRANSITION = "There is no transition at {place}, and the line standard asks for {limit}."
TRACK_KINDS = _FINDINGS.keys()


def describe_track_finding(finding: Finding, units: UnitSystem) -> tuple[str, Number, str]:
    """Its title, its size and its explanation."""
    title, text = _FINDINGS[finding.kind]
    if _is_missing_transition(finding):
        title = "No transition"
    size = _unit(finding, units).text(finding.figures.get("found", finding.figures["limit"]))
    return title, size, _filled(text, finding, units)


def track_cautions(run: Run, standard: LineStandard, units: UnitSystem) -> list[str]:
    return _cautions(breaches_on_run(run, standard), run.journey.line, units)


def radius_cautions(line: Alignment, train: Train, units: UnitSystem) -> list[str]:
    """For a figure of the whole line, which takes it that the train gets round every curve."""
    return _cautions(sharp_curves(line, train), line, units)


def _cautions(breaches: Iterable[Finding], line: Alignment, units: UnitSystem) -> list[str]:
    """One caution for each kind of breach, which names the worst place."""
    by_kind: dict[str, list[Finding]] = {}
    for finding in breaches:
        by_kind.setdefault(finding.kind, []).append(finding)
    cautions = []
    for kind, findings in by_kind.items():
        worst = max(findings, key=lambda each: abs(each.figures["found"] - each.figures["limit"]))
        text = _MISSING_TRANSITION if _is_missing_transition(worst) else _CAUTIONS[kind]
        place = stretch_text(line, worst.from_m, worst.to_m, units)
        caution = _filled(text, worst, units, place)
        if len(findings) > 1:
            caution += f" That is the worst of {len(findings):,} places."
        cautions.append(caution)
    return cautions


def _is_missing_transition(finding: Finding) -> bool:
    return finding.kind == "transition" and finding.figures["found"] == 0


def _filled(text: str, finding: Finding, units: UnitSystem, place: str = "") -> str:
    figures, unit = finding.figures, _unit(finding, units)
    text = text.format(
        name=shorten(finding.name),
        place=place,
        found=unit.text(figures.get("found", 0)),
        limit=unit.text(figures["limit"]),
        cant=units.small_length.text(figures.get("cant_mm", 0)),
    )
    if figures.get("is_estimate"):
        text += " The train's figure is an estimate."
    return text


def _unit(finding: Finding, units: UnitSystem) -> Unit:
    if finding.kind == "barred":
        return rail_unit(units)
    unit = units.length
    if finding.kind in ("axle_load", "no_axle_load"):
        unit = axle_load_unit(units)
    elif finding.kind == "rail_speed":
        unit = units.speed
    return distinguishing(unit, finding.figures.get("found", 0), finding.figures["limit"])
