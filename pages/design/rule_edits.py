"""What the fields of the design rules do to the study."""

from dataclasses import replace

from core.design import rules
from core.display.design_fields import rule_fields
from core.display.units import UNIT_SYSTEMS
from core.study.costing import design_rules
from core.study.study import Study
from pages.runtime.edit import Edit
from pages.shell.cost_edits import DesignFieldEdit, typed_setting


def _rule(study: Study, value: DesignFieldEdit) -> Study:
    fields = rule_fields(UNIT_SYSTEMS[study.unit_system])
    own = {name: figure for name, figure in study.own_rules if name != value.key}
    if (typed := typed_setting(value, fields, rules.RANGES, design_rules(study))) is not None:
        own[value.key] = typed
    return replace(study, own_rules=tuple(sorted(own.items())), previewed_permille=None)


def _keeps_marks(study: Study, value: DesignFieldEdit) -> Study:
    return replace(study, keeps_marks=value.value == "on")


EDITS = [
    Edit("design-rule", _rule, is_field=True),
    Edit("keeps-marks", _keeps_marks),
]
