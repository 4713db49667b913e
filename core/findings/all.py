"""Every finding on one line, in the direction in which it is worked."""

import numpy as np

from core.diagram.equivalent import both_ways
from core.findings import of_diagram
from core.findings.breaches import breaches
from core.findings.curve_limits import curve_limit_costs
from core.findings.finding import Finding
from core.line.alignment import Alignment
from core.line.standard import LineStandard
from core.operation import Operation
from core.train.train import Train
from core.units import KMH


def findings_on(
    line: Alignment, train: Train, operation: Operation, standard: LineStandard, settled_kmh: float
) -> list[Finding]:
    """The ruling grade is the standard's, or else the steepest that this train can settle on."""
    diagram = both_ways(line, train, operation).facing(operation.reverse)
    stops = operation.stops_on(diagram.line)
    settled_ms = np.array([min(settled_kmh * KMH, train.max_speed_ms)])
    ruling_permille = standard.grade_permille or float(train.surplus_permille(settled_ms)[0])
    rule = "standard" if standard.grade_permille else "train"
    return [
        *breaches(diagram.line, standard),
        *of_diagram.wasted_rise(diagram),
        *(of_diagram.too_steep(diagram, ruling_permille, rule) if ruling_permille >= 1 else ()),
        *of_diagram.badly_sited(diagram, stops),
        *of_diagram.lost_to_brakes(diagram),
        *of_diagram.stop_costs(diagram, stops),
        *curve_limit_costs(line, train, operation),
    ]
