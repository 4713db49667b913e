"""What the fields of the design rules do to the study."""

import re
from dataclasses import replace
from functools import partial

from core.display.units import UNIT_SYSTEMS
from core.errors import InputError
from core.settings.design_rules import GRADES_PERMILLE, DesignRules
from core.study.costing import design_rules
from core.study.settings import with_value
from core.study.study import Study
from pages.runtime.edit import Edit
from pages.shell.cost_edits import FieldEdit, set_field
from pages.widgets.typed import typed_number


def _keeps_marks(study: Study, value: FieldEdit) -> Study:
    return replace(study, keeps_marks=value.value == "on")


def typed_grade(text: str, study: Study) -> float:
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
    grades = tuple(sorted({typed_grade(text, study) for text in texts if text}))
    changed = with_value(study, DesignRules.declared()["sweep_grades_permille"], grades)
    design_rules(changed)  # refuses too long a list
    return changed


EDITS = [
    Edit("design-rule", partial(set_field, DesignRules), is_field=True),
    Edit("sweep-grades", _sweep_grades, is_field=True),
    Edit("keeps-marks", _keeps_marks),
]
