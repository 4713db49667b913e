"""The findings on a line that is given as text."""

import core
from core.diagram.equivalent import compute_equivalent
from core.findings.collect import collect_findings
from core.settings.operation import Operation
from core.settings.standard import LINE_CLASSES
from tests.support import line_from

C62 = core.load_train("c62")


def all_found(line, standard, train=C62, **working):
    operation = Operation(**working)
    diagram = compute_equivalent(line, train, operation).facing(operation.reverse)
    return collect_findings(diagram, operation, standard, 18)


def found(text, kind, standard=LINE_CLASSES["none"], **more):
    every = all_found(line_from(text), standard, **more)
    return [each for each in every if each.kind == kind]
