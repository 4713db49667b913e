"""A finding in words."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from core.display.haulage import stretch_text
from core.display.tables import Cell, Row, Table
from core.display.units import MINUTES, PERCENT, SECONDS, Number, Unit, UnitSystem
from core.findings.finding import Finding
from core.line.alignment import Alignment
from core.names import shorten

RANKING_NOTE = (
    "Any breaches of a line standard come first. The rest are ranked by the level line that would "
    "cost as much work, or time, in the end. They overlap, so they do not add up."
)
NO_FINDINGS = "Nothing on this line calls for a remark."
_RULES = {"jgr": "the JGR rule for curves", "cant": "the rule by cant"}


class FindingText(NamedTuple):
    title: str
    number: Number
    text: str


def describe_finding(finding: Finding, units: UnitSystem) -> FindingText:
    return _breach(finding, units) if finding.is_breach else _cost(finding, units)


def findings_table(findings: Sequence[Finding], line: Alignment, units: UnitSystem) -> Table:
    rows = []
    for each in findings:
        title, number, text = describe_finding(each, units)
        cells = stretch_text(line, each.from_m, each.to_m, units), number, text
        rows.append(Row(title, "", list(map(Cell, cells)), strong=each.is_breach))
    return Table("Finding", ["Where", "Size", "Why"], rows)


def sortable_findings_table(
    findings: Sequence[Finding], line: Alignment, units: UnitSystem
) -> Table:
    """With each figure in a cell of its own, to sort by."""
    rows = []
    for each in findings:
        title, size, text = describe_finding(each, units)
        ends = (units.distance.number(line.chainage_m(m)) for m in (each.from_m, each.to_m))
        cells = Unit("", 1, size.decimals).number(size.value), *ends, text
        rows.append(Row(title, size.symbol, list(map(Cell, cells)), strong=each.is_breach))
    places = [f"{end}, {units.distance.symbol}" for end in ("From", "To")]
    return Table("Finding", ["Size", *places, "Why"], rows)


def _with(number: Number, word: str) -> Number:
    return Number.of(f"{number} {word}", number.value, number.decimals, f"{number.symbol} {word}")


def _cost(finding: Finding, units: UnitSystem) -> FindingText:
    figures, name, length = finding.figures, shorten(finding.name), units.length
    km = Unit(units.distance.symbol, units.distance.size, 2, digits=3)
    height = Unit(length.symbol, length.size, 1, digits=2)
    level = _with(km.text(finding.weight), "level")
    match finding.kind:
        case "wasted_rise":
            size = height.text(abs(figures["height_m"]))
            verb, trend = ("Falls", "rises") if figures["height_m"] < 0 else ("Climbs", "falls")
            text = f"{verb} {size} on a line that {trend} overall."
            if (share := figures["regained_share"]) >= 0.01:
                text += (
                    f" The climb is worth {km.text(figures['climb_level_m'])} of level line, and "
                    f"coasting wins back {PERCENT.text(share)}."
                )
            return FindingText("Wasted rise", level, text)
        case "too_steep":
            whose = "the standard allows" if name == "standard" else "this train can settle on"
            mean, limit = (units.grade.text(figures[key]) for key in ("mean_permille", "limit"))
            text = f"Climbs at a mean of {mean}, and {whose} {limit}."
            return FindingText("Needs a longer line", _with(km.text(finding.weight), "more"), text)
        case "sag" | "below_climb":
            climb = f"{height.text(figures['rise_m'])} within {km.text(figures['over_m'])}"
            if finding.kind == "below_climb":
                return FindingText(
                    "Station below a climb", level, f"From {name} the line climbs {climb}."
                )
            text = f"The line falls {height.text(figures['drop_m'])} into {name}"
            return FindingText("Station in a sag", level, f"{text}, then climbs {climb}.")
        case "braking":
            text = f"The brakes take {units.work.text(figures['work'])} on this descent."
            return FindingText("Lost to the brakes", level, text)
        case "curve_limit":
            limit, lost = units.speed.text(figures["limit_ms"]), _time(figures["time_s"])
            text = f"A limit of {limit} loses {lost}."
            if name:
                text = f"Under {_RULES[name]}, which is not in force, a limit of {limit} "
                text += f"would lose {lost}."
            return FindingText("Curve limit", level, text)
    text = f"Stopping at {name} takes {units.work.text(figures['work'])}"
    text += f" and {_time(figures['time_s'])} with dwell."
    if figures["nearest_m"] < figures["useful_m"]:
        text += (
            f" The nearest stop is {km.text(figures['nearest_m'])} away, and the standard speed "
            f"needs {km.text(figures['useful_m'])}."
        )
    return FindingText("Cost of a stop", level, text)


def _breach(finding: Finding, units: UnitSystem) -> FindingText:
    figures, is_radius = finding.figures, finding.kind.endswith(("radius", "vertical_curve"))
    unit = _telling_apart(units.length if is_radius else units.grade, figures)
    rule = f"{'asks for' if is_radius else 'allows'} {unit.text(figures['limit'])}"
    title, where = {
        "grade": ("Grade too steep", ""),
        "radius": ("Curve too sharp", ""),
        "station_grade": ("Grade in a station", " in a station"),
        "station_radius": ("Curve in a station", " in a station"),
        "vertical_curve": ("Vertical curve too sharp", " of vertical radius"),
        "no_curve": ("No vertical curve", " of change without one"),
    }[finding.kind]
    text = f"The standard {rule}{where}."
    if finding.name:
        text = f"At {shorten(finding.name)}. {text}"
    if of_curve := figures.get("curve_permille"):
        text = f"Of this, {units.grade.text(of_curve)} is for the curve. {text}"
    if others := int(figures.get("others", 0)):
        text += f" The file gives none at all, and {others + 1} are needed; this is the worst."
    return FindingText(title, unit.text(figures["found"]), text)


def _telling_apart(unit: Unit, figures: dict[str, float]) -> Unit:
    """With the decimals that keep a narrow breach from reading as the limit itself."""
    for decimals in range(unit.decimals, unit.decimals + 3):
        finer = replace(unit, decimals=decimals)
        if finer.number(figures["found"]) != finer.number(figures["limit"]):
            return finer
    return unit


def _time(time_s: float) -> Number:
    return (MINUTES if time_s >= 90 else Unit("s", SECONDS.size, 1, digits=2)).text(time_s)
