"""What the fields of the design rules do to the study."""

from dataclasses import replace
from functools import partial

from core.settings.design_rules import DesignRules
from core.study.study import Study
from pages.runtime.edit import Edit
from pages.shell.cost_edits import FieldEdit, set_field


def _keeps_marks(study: Study, value: FieldEdit) -> Study:
    return replace(study, keeps_marks=value.value == "on")


EDITS = [
    Edit("design-rule", partial(set_field, DesignRules), is_field=True),
    Edit("keeps-marks", _keeps_marks),
]
