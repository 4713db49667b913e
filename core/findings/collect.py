"""Every finding on one direction of one line."""

from collections.abc import Sequence
from dataclasses import replace

from core.diagram.equivalent import Diagram
from core.findings import of_diagram
from core.findings.breaches import breaches
from core.findings.curve_limits import curve_limit_costs
from core.findings.finding import Finding
from core.findings.of_site import site_findings
from core.findings.of_train import train_against_line
from core.line.areas import Area
from core.settings.operation import Operation
from core.settings.standard import LineStandard
from core.terrain.model import Terrain
from core.units import KMH


def collect_findings(
    diagram: Diagram,
    operation: Operation,
    standard: LineStandard,
    settled_kmh: float,
    areas: Sequence[Area] = (),
    terrain: Terrain | None = None,
) -> list[Finding]:
    """Grades are judged by the standard, or else by the steepest that this train can settle on."""
    line, train = diagram.line, diagram.standard.train
    stops = operation.stops_on(line)
    ruling_permille = standard.grade_permille or train.holdable_permille(settled_kmh * KMH)
    # The diagram's line already faces the journey, and its train has no helpers.
    forward = replace(operation, reverse=False, helpers=())
    findings = [*breaches(line, standard), *train_against_line(line, train, forward, standard)]
    findings += of_diagram.wasted_rise(diagram)
    if ruling_permille >= 1:
        rule = "standard" if standard.grade_permille else "train"
        findings += of_diagram.too_steep(diagram, ruling_permille, rule)
    findings += of_diagram.badly_sited_stops(diagram, stops)
    findings += of_diagram.lost_to_brakes(diagram)
    findings += of_diagram.stop_costs(diagram, stops)
    findings += curve_limit_costs(line, train, forward)
    return findings + site_findings(line, areas, terrain)
