"""The entities of an IFC file that bear on alignments: how they nest, and their unit.

Arguments have no names in the file, so `Entity.at` takes their position in the IFC 4.3 schema.
"""

import math
from collections import defaultdict
from functools import cached_property

from core.io.files.source import SourceFile
from core.io.files.step_text import Entity, StepFile
from core.io.formats.attributes import MAX_MAGNITUDE
from core.io.formats.import_log import ImportLog, ask_length_unit_m

UNITS = ("IFCSIUNIT", "IFCCONVERSIONBASEDUNIT")
SEGMENTS = ("IFCALIGNMENTHORIZONTALSEGMENT", "IFCALIGNMENTVERTICALSEGMENT")
PLACING = ("IFCLINEARPLACEMENT", "IFCAXIS2PLACEMENTLINEAR", "IFCPOINTBYDISTANCEEXPRESSION")
CONVERSIONS = ("IFCMAPCONVERSION", "IFCMAPCONVERSIONSCALED", "IFCRIGIDOPERATION")
_LAYOUTS = ("IFCALIGNMENT", "IFCALIGNMENTHORIZONTAL", "IFCALIGNMENTVERTICAL", "IFCALIGNMENTSEGMENT")
_NESTING = ("IFCRELNESTS", "IFCRELAGGREGATES")
_PROJECT = ("IFCPROJECT", "IFCUNITASSIGNMENT", "IFCMEASUREWITHUNIT", *UNITS)
_REFERENTS = ("IFCREFERENT", "IFCRELPOSITIONS", *PLACING)
_PROPERTIES = ("IFCRELDEFINESBYPROPERTIES", "IFCPROPERTYSET", "IFCPROPERTYSINGLEVALUE")
_DATUM = ("IFCPROJECTEDCRS", "IFCGEOMETRICREPRESENTATIONCONTEXT", *CONVERSIONS)
_KINDS = _LAYOUTS + SEGMENTS + _NESTING + _PROJECT + _REFERENTS + _PROPERTIES + _DATUM
_PREFIXES = {None: 1.0, "MILLI": 0.001, "CENTI": 0.01, "DECI": 0.1, "KILO": 1000.0}
_MAX_CONVERSIONS = 4  # a foot may be given in inches, and those in metres


def name_of(entity: Entity) -> str:
    return entity.at(2).strip() if isinstance(entity.at(2), str) else ""


def as_number(value: object) -> float:
    """NaN if it is no number."""
    return value if isinstance(value, float) and abs(value) < MAX_MAGNITUDE else math.nan


class IfcModel:
    def __init__(self, file: SourceFile, log: ImportLog) -> None:
        self.file = file
        self.log = log
        self.step = StepFile(file, _KINDS)
        self.nested: dict[int, list[int]] = defaultdict(list)
        self.parents: dict[int, object] = {}
        for kind in _NESTING:
            for relation in self.step.all(kind):
                parent, related = relation.at(4), relation.at(5)
                if isinstance(parent, int) and isinstance(related, list):
                    children = [each for each in related if isinstance(each, int)]
                    self.nested[parent] += children
                    self.parents |= dict.fromkeys(children, parent)

    @cached_property
    def unit_m(self) -> float:
        step = self.step
        assigned = []
        for project in step.all("IFCPROJECT"):
            assigned += step.resolve(project.at(8), "IFCUNITASSIGNMENT")
        for assignment in assigned or step.all("IFCUNITASSIGNMENT"):
            for unit in step.resolve(assignment.at(0), *UNITS):
                if unit.at(1) == "LENGTHUNIT" and (size_m := self.size_m(unit)) > 0:
                    return size_m
        return ask_length_unit_m(self.file.place, self.log)

    @cached_property
    def conversion(self) -> Entity | None:
        """What takes the project's coordinates to those of a map."""
        return next((each for kind in CONVERSIONS for each in self.step.all(kind)), None)

    def children(self, parent: Entity, kind: str) -> list[Entity]:
        return self.step.resolve(self.nested.get(parent.number), kind)

    def family(self, alignment: Entity) -> list[Entity]:
        """The alignment and any parent of it, whose plan and placement it may share."""
        return [alignment, *self.step.resolve(self.parents.get(alignment.number), "IFCALIGNMENT")]

    def size_m(self, unit: Entity) -> float:
        """The size of a unit in its SI unit, or NaN if it cannot be read."""
        factor = 1.0
        for _ in range(_MAX_CONVERSIONS):
            if unit.kind == "IFCSIUNIT":
                prefix = unit.at(2)
                is_known = not isinstance(prefix, list) and prefix in _PREFIXES
                return factor * _PREFIXES[prefix] if is_known else math.nan
            measures = self.step.resolve(unit.at(3), "IFCMEASUREWITHUNIT")
            if not measures or not (bases := self.step.resolve(measures[0].at(1), *UNITS)):
                break
            factor *= as_number(measures[0].at(0))
            unit = bases[0]
        return math.nan
