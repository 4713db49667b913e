"""The types that core/api.py names in its signatures, each imported when it is first used.

The commands then start quickly, and `typing.get_type_hints` still works on the public functions.
"""
# ruff: noqa: PLC0414 - "as" tells mypy that a name is exported

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from core.checks.case import Case as Case
    from core.design.optimiser import OptimisationResult as OptimisationResult
    from core.diagram.equivalent import Equivalent as Equivalent
    from core.display.appraisal_result import AppraisalResult as AppraisalResult
    from core.display.location_result import LocationResult as LocationResult
    from core.display.review import Review as Review
    from core.fieldwork.reduction import FieldTest as FieldTest
    from core.haulage.results import TonnageRating as TonnageRating
    from core.line.alignment import Alignment as Alignment
    from core.line.summary import ProfileSummary as ProfileSummary
    from core.running.simulate import Run as Run
    from core.study.comparison import Comparison as Comparison
    from core.study.services_file.contents import ServicesFile as ServicesFile
    from core.study.study import SweepName as SweepName
    from core.train.formulas.adhesion import Rail as Rail
    from core.train.train import Train as Train

_MODULES = {
    "Case": "core.checks.case",
    "OptimisationResult": "core.design.optimiser",
    "Equivalent": "core.diagram.equivalent",
    "AppraisalResult": "core.display.appraisal_result",
    "LocationResult": "core.display.location_result",
    "Review": "core.display.review",
    "FieldTest": "core.fieldwork.reduction",
    "TonnageRating": "core.haulage.results",
    "Alignment": "core.line.alignment",
    "ProfileSummary": "core.line.summary",
    "Run": "core.running.simulate",
    "Comparison": "core.study.comparison",
    "ServicesFile": "core.study.services_file.contents",
    "SweepName": "core.study.study",
    "Rail": "core.train.formulas.adhesion",
    "Train": "core.train.train",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(name)
    return getattr(import_module(_MODULES[name]), name)
