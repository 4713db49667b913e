"""The title, size and explanation of each finding about a line."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from core.display.sentences import stretch_text
from core.display.site_sentences import SITE_KINDS, describe_site_finding
from core.display.tables import Table, text_row
from core.display.track_sentences import TRACK_KINDS, describe_track_finding
from core.display.units import MINUTES, PERCENT, SECONDS, Number, Unit, UnitSystem, distinguishing
from core.findings.finding import Finding, sort_findings
from core.line.alignment import Alignment
from core.methods.entries import entry_names_by_finding
from core.names import shorten

RANKING_NOTE = (
    "Any breaches, such as of a line standard or the train's own limits, come first. The rest are "
    "ranked by the level line that would cost as much work, or time, in the end. They overlap, so "
    "they do not add up."
)
NOTABLE_SHARE = 0.25  # of a finding's size, if the correction wins that much back
NO_FINDINGS = "Nothing on this line calls for a remark."
_CURVE_RULES = {"jgr": "the JGR rule for curves", "cant": "the rule by cant"}
_BREACHES = {  # the title, and the rule that is breached
    "grade": ("Grade too steep", "The standard allows {limit}."),
    "radius": ("Curve too sharp", "The standard asks for {limit}."),
    "station_grade": ("Grade in a station", "The standard allows {limit} in a station."),
    "station_radius": ("Curve in a station", "The standard asks for {limit} in a station."),
    "vertical_curve": (
        "Vertical curve too sharp",
        "The standard asks for {limit} of vertical radius.",
    ),
    "no_curve": ("No vertical curve", "The standard allows {limit} of change without one."),
}


class FindingText(NamedTuple):
    title: str
    number: Number
    text: str


def describe_finding(finding: Finding, units: UnitSystem) -> FindingText:
    """With the remark on its correction, if it has one."""
    title, size, text = describe_plain_finding(finding, units)
    return FindingText(title, size, f"{text} {correction_remark(finding, units)}".rstrip())


def describe_plain_finding(finding: Finding, units: UnitSystem) -> FindingText:
    if finding.kind in TRACK_KINDS:
        return FindingText(*describe_track_finding(finding, units))
    if finding.kind in SITE_KINDS:
        return FindingText(*describe_site_finding(finding, units))
    if finding.is_breach:
        return _describe_breach(finding, units)
    distance = replace(units.distance, digits=3)
    title, text = _describe_cost(finding, units, distance)
    suffix = "more" if finding.kind == "too_steep" else "equivalent"
    size = replace(distance, symbol=f"{distance.symbol} {suffix}").text(finding.weight)
    return FindingText(title, size, text)


def corrected_size(finding: Finding, units: UnitSystem) -> str:
    """Empty unless the correction wins back much of the finding, or costs it its place."""
    corrected_m = finding.figures.get("corrected_m", finding.weight)
    is_much = finding.weight - corrected_m >= NOTABLE_SHARE * finding.weight > 0
    if is_much or finding.figures.get("overtaken_by"):
        return replace(units.distance, digits=3).text(corrected_m)
    return ""


def correction_remark(finding: Finding, units: UnitSystem) -> str:
    size = corrected_size(finding, units)
    if not size:
        return ""
    if finding.kind == "stop":
        remark = f"Corrected for coasting into the stop, it costs {size} of level line."
    else:
        remark = f"Corrected for momentum, it costs {size} of level line."
    count = int(finding.figures["overtaken_by"])
    if count == 1:
        return f"{remark} 1 finding that ranks below it then costs more."
    if count:
        return f"{remark} {count:,} findings that rank below it then cost more."
    return remark


def corrected_ranking_note(findings: Sequence[Finding], line: Alignment, units: UnitSystem) -> str:
    """Say whether the correction changes the order of the findings. Empty if it does not."""
    if not any(finding.figures.get("overtaken_by") for finding in findings):
        return ""
    costs = [finding for finding in sort_findings(findings) if not finding.is_breach]
    first = max(costs, key=lambda finding: round(finding.figures["corrected_m"], 6))
    if first is costs[0]:
        return "Momentum and coasting change this order, but not which is the costliest."
    title = describe_plain_finding(first, units).title
    place = stretch_text(line, first.from_m, first.to_m, units)
    return f"With momentum and coasting, the costliest is “{title}”, {place}."


def finding_method(finding: Finding) -> str:
    """The name of the entry in `data/methods` that explains it."""
    return entry_names_by_finding()[finding.kind]


def findings_table(findings: Sequence[Finding], line: Alignment, units: UnitSystem) -> Table:
    rows = []
    for finding in findings:
        title, size, text = describe_finding(finding, units)
        stretch = stretch_text(line, finding.from_m, finding.to_m, units)
        row = text_row(title, [stretch, size, text], strong=finding.is_breach)
        rows.append(replace(row, method=finding_method(finding)))
    return Table("Finding", ["Where", "Size", "Why"], rows)


def sortable_findings_table(
    findings: Sequence[Finding], line: Alignment, units: UnitSystem
) -> Table:
    """The findings with each figure in a cell of its own, so that a workbook can sort them."""
    distance = units.distance
    rows = []
    for finding in findings:
        title, size, text = describe_finding(finding, units)
        ends = [distance.number(line.chainage_m(m)) for m in (finding.from_m, finding.to_m)]
        texts = [Unit("", 1, size.decimals).number(size.value), *ends, text]
        rows.append(text_row(title, texts, size.symbol, strong=finding.is_breach))
    columns = ["Size", f"From, {distance.symbol}", f"To, {distance.symbol}", "Why"]
    return Table("Finding", columns, rows)


def _describe_cost(finding: Finding, units: UnitSystem, distance: Unit) -> tuple[str, str]:
    """The title and the explanation of a finding that costs work or time."""
    figures = finding.figures
    name = shorten(finding.name)
    height = replace(units.length, decimals=1, digits=2)
    match finding.kind:
        case "wasted_rise":
            size = height.text(abs(figures["height_m"]))
            if figures["height_m"] < 0:
                text = f"Falls {size} on a line that rises overall."
            else:
                text = f"Climbs {size} on a line that falls overall."
            if figures["regained_share"] >= 0.01:
                worth = distance.text(figures["climb_level_m"])
                share = PERCENT.text(figures["regained_share"])
                text += f" The climb is worth {worth} of level line, and the fall returns {share}."
            return "Wasted rise", text
        case "too_steep":
            mean = units.grade.text(figures["mean_permille"])
            limit = units.grade.text(figures["limit"])
            if name == "standard":
                text = f"Climbs at a mean of {mean}, and the standard allows {limit}."
            else:
                text = f"Climbs at a mean of {mean}, and this train can settle on {limit}."
            return "Needs a longer line", text
        case "below_climb":
            rise, length = height.text(figures["rise_m"]), distance.text(figures["over_m"])
            return "Station below a climb", f"From {name} the line climbs {rise} within {length}."
        case "sag":
            rise, length = height.text(figures["rise_m"]), distance.text(figures["over_m"])
            drop = height.text(figures["drop_m"])
            text = f"The line falls {drop} into {name}, then climbs {rise} within {length}."
            return "Station in a sag", text
        case "braking":
            work = units.work.text(figures["work"])
            return "Lost to the brakes", f"The brakes take {work} on this descent."
        case "curve_limit":
            limit, time = units.speed.text(figures["limit_ms"]), _time_text(figures["time_s"])
            if not name:
                return "Curve limit", f"A limit of {limit} loses {time}."
            rule = _CURVE_RULES[name]
            text = f"Under {rule}, which is not in force, a limit of {limit} would lose {time}."
            return "Curve limit", text
    work, time = units.work.text(figures["work"]), _time_text(figures["time_s"])
    text = f"Stopping at {name} takes {work} and {time} with dwell."
    if figures["nearest_m"] < figures["useful_m"]:
        nearest, needed = distance.text(figures["nearest_m"]), distance.text(figures["useful_m"])
        text += f" The nearest stop is {nearest} away, and the standard speed needs {needed}."
    return "Cost of a stop", text


def _describe_breach(finding: Finding, units: UnitSystem) -> FindingText:
    figures = finding.figures
    is_radius = finding.kind in ("radius", "station_radius", "vertical_curve")
    unit = units.length if is_radius else units.grade
    unit = distinguishing(unit, figures["found"], figures["limit"])
    title, rule = _BREACHES[finding.kind]
    sentences = []
    if curve_permille := figures.get("curve_permille"):
        sentences.append(f"Of this, {units.grade.text(curve_permille)} is for the curve.")
    if finding.name:
        sentences.append(f"At {shorten(finding.name)}.")
    sentences.append(rule.format(limit=unit.text(figures["limit"])))
    if figures.get("others"):
        count = int(figures["others"]) + 1
        sentences.append(f"The file gives none at all, and {count} are needed; this is the worst.")
    return FindingText(title, unit.text(figures["found"]), " ".join(sentences))


def _time_text(time_s: float) -> str:
    return MINUTES.text(time_s) if time_s >= 90 else replace(SECONDS, digits=2).text(time_s)
