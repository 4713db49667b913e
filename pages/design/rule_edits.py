"""What the fields of the design rules do to the study."""

import re
from dataclasses import replace
from functools import partial

from pydantic import BaseModel

from core.design.stretch_grades import (
    NEAR_END_M,
    StretchGrade,
    check_stretch_count,
    checked_stretch_grades,
)
from core.display.line_grid import typed_distance_m
from core.display.units import UNIT_SYSTEMS
from core.errors import InputError
from core.names import clean_name
from core.settings.design_rules import GRADES_PERMILLE, DesignRules
from core.study.costing import design_rules
from core.study.settings import with_value
from core.study.study import Study
from pages.runtime.edit import Edit
from pages.shell.cost_edits import FieldEdit, set_field
from pages.widgets.typed import typed_number


class StretchGradeForm(BaseModel):
    row: int = -1  # of the stretch that is changed; -1 adds one
    name: str
    start: str
    end: str
    grade: str
    return_grade: str


def _keeps_marks(study: Study, value: FieldEdit) -> Study:
    return replace(study, keeps_marks=value.value == "on")


def _typed_grade(text: str, study: Study) -> float:
    """A ruling grade in ‰, without the noise of a conversion from the study's units."""
    unit = UNIT_SYSTEMS[study.unit_system].grade
    return round(typed_number(text, "a grade", unit, *GRADES_PERMILLE, None), 6)


def _sweep_grades(study: Study, value: FieldEdit) -> Study:
    """Commas part the grades, unless semicolons do: then a comma is a decimal mark."""
    separators = r"[;\s]+" if ";" in value.value else r"[,\s]+"
    if ";" not in value.value and any(re.fullmatch(r"\d+,\d+,?", w) for w in value.value.split()):
        raise InputError(
            "That comma could be a decimal mark. Part the grades with semicolons, as in 10; 12.5."
        )
    texts = [text.strip(",") for text in re.split(separators, value.value)]
    grades = tuple(sorted({_typed_grade(text, study) for text in texts if text}))
    changed = with_value(study, DesignRules.declared()["sweep_grades_permille"], grades)
    design_rules(changed)  # refuses too long a list
    return changed


def _set_stretch_grade(study: Study, value: StretchGradeForm) -> Study:
    line, units = study.shown.line, UNIT_SYSTEMS[study.unit_system]
    if not (value.start.strip() and value.end.strip()):
        raise InputError("Enter the chainages of both ends of the stretch.")
    from_m, to_m = sorted(typed_distance_m(line, units, end, 0) for end in (value.start, value.end))
    if from_m < -NEAR_END_M or to_m > line.length_m + NEAR_END_M:
        raise InputError("That chainage is off the line.")
    return_grade = value.return_grade.strip()
    stretch = StretchGrade(
        from_m=line.chainage_m(from_m),
        to_m=line.chainage_m(to_m),
        grade_permille=_typed_grade(value.grade, study),
        return_grade_permille=_typed_grade(return_grade, study) if return_grade else None,
        name=clean_name(value.name) if value.name.strip() else "",
    )
    others = _remove_stretch_grade(study, value.row).shown.stretch_grades
    stretches = sorted([*others, stretch], key=lambda each: each.from_m)
    check_stretch_count(stretches)
    checked_stretch_grades([stretch], line)
    return study.with_shown(stretch_grades=tuple(stretches))


def _remove_stretch_grade(study: Study, value: int) -> Study:
    stretches = study.shown.stretch_grades
    kept = tuple(each for row, each in enumerate(stretches) if row != value)
    return study.with_shown(stretch_grades=kept)


EDITS = [
    Edit("design-rule", partial(set_field, DesignRules), is_field=True),
    Edit("sweep-grades", _sweep_grades, is_field=True),
    Edit("stretch-grade", _set_stretch_grade, is_field=True),
    Edit("remove-stretch-grade", _remove_stretch_grade),
    Edit("keeps-marks", _keeps_marks),
]
