"""The entities of an IFC file that bear on alignments: how they nest, and their unit."""

import math
from collections import defaultdict
from functools import cached_property

from core.io.files.source import SourceFile
from core.io.files.step_text import Entity, StepFile
from core.io.formats.attributes import LARGEST
from core.io.formats.import_log import ImportLog, unnamed_unit_m

UNITS = ("IFCSIUNIT", "IFCCONVERSIONBASEDUNIT")
SEGMENTS = ("IFCALIGNMENTHORIZONTALSEGMENT", "IFCALIGNMENTVERTICALSEGMENT")
PLACING = ("IFCLINEARPLACEMENT", "IFCAXIS2PLACEMENTLINEAR", "IFCPOINTBYDISTANCEEXPRESSION")
CONVERSIONS = ("IFCMAPCONVERSION", "IFCMAPCONVERSIONSCALED", "IFCRIGIDOPERATION")
_KINDS = (
    *("IFCPROJECT", "IFCUNITASSIGNMENT", "IFCMEASUREWITHUNIT", *UNITS, "IFCRELNESTS"),
    *("IFCRELAGGREGATES", "IFCALIGNMENT", "IFCALIGNMENTHORIZONTAL", "IFCALIGNMENTVERTICAL"),
    *("IFCALIGNMENTSEGMENT", *SEGMENTS, "IFCREFERENT", "IFCRELPOSITIONS", *PLACING),
    *("IFCRELDEFINESBYPROPERTIES", "IFCPROPERTYSET", "IFCPROPERTYSINGLEVALUE"),
    *(*CONVERSIONS, "IFCPROJECTEDCRS", "IFCGEOMETRICREPRESENTATIONCONTEXT"),
)
_PREFIXES = {None: 1.0, "MILLI": 0.001, "CENTI": 0.01, "DECI": 0.1, "KILO": 1000.0}
_MAX_CONVERSIONS = 4  # a foot may be given in inches, and those in metres


def name_of(entity: Entity) -> str:
    return entity.at(2).strip() if isinstance(entity.at(2), str) else ""


def number(value: object) -> float:
    """NaN if it is none."""
    return value if isinstance(value, float) and abs(value) < LARGEST else math.nan


class Model:
    def __init__(self, file: SourceFile, log: ImportLog) -> None:
        self.file, self.log, self.step = file, log, StepFile(file, _KINDS)
        self.nested: dict[int, list[int]] = defaultdict(list)
        self.parents: dict[int, object] = {}
        for kind in ("IFCRELNESTS", "IFCRELAGGREGATES"):
            for relation in self.step.all(kind):
                if isinstance(relation.at(4), int) and isinstance(relation.at(5), list):
                    children = [each for each in relation.at(5) if isinstance(each, int)]
                    self.nested[relation.at(4)] += children
                    self.parents |= dict.fromkeys(children, relation.at(4))

    @cached_property
    def unit_m(self) -> float:
        step = self.step
        assigned = [
            a for p in step.all("IFCPROJECT") for a in step.resolve(p.at(8), "IFCUNITASSIGNMENT")
        ]
        for assignment in assigned or step.all("IFCUNITASSIGNMENT"):
            for unit in step.resolve(assignment.at(0), *UNITS):
                if unit.at(1) == "LENGTHUNIT" and (size_m := self.size_m(unit)) > 0:
                    return size_m
        return unnamed_unit_m(self.file.place, self.log)

    def children(self, parent: Entity, kind: str) -> list[Entity]:
        return self.step.resolve(self.nested.get(parent.number), kind)

    def family(self, alignment: Entity) -> list[Entity]:
        return [alignment, *self.step.resolve(self.parents.get(alignment.number), "IFCALIGNMENT")]

    def size_m(self, unit: Entity) -> float:
        """NaN if it cannot be told."""
        factor = 1.0
        for _ in range(_MAX_CONVERSIONS):
            if unit.kind == "IFCSIUNIT":
                prefix = unit.at(2)
                is_known = not isinstance(prefix, list) and prefix in _PREFIXES
                return factor * _PREFIXES[prefix] if is_known else math.nan
            measures = self.step.resolve(unit.at(3), "IFCMEASUREWITHUNIT")
            if not measures or not (bases := self.step.resolve(measures[0].at(1), *UNITS)):
                break
            factor, unit = factor * number(measures[0].at(0)), bases[0]
        return math.nan
