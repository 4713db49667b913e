"""What the frame gives the runtime and the reports."""

from core.study.study import Study
from pages.runtime.screen import Frame, Properties
from pages.shell import (
    cost_edits,
    edits,
    kuwahara_case,
    operation_edits,
    report,
    rule_panel,
    run_edits,
    saving,
    service_panel,
    setting_controls,
    sign_off,
    speed_edits,
    train_sheet,
)
from pages.shell.arrivals import leaving_messages
from pages.shell.controls import control_properties, status_properties
from pages.shell.more_settings import more_settings_properties


def _controls(study: Study, key: str) -> Properties:
    properties: Properties = {}
    for source in (
        control_properties(study, key),
        setting_controls.setting_properties(study),
        operation_edits.operation_properties(study),
        service_panel.service_properties(study),
        run_edits.run_properties(study),
        rule_panel.line_class_properties(study),
        speed_edits.speed_properties(study),
        more_settings_properties(study),
    ):
        for control_id, values in source.items():
            properties.setdefault(control_id, {}).update(values)
    return properties


FRAME = Frame(
    edits=[
        *edits.EDITS,
        *saving.EDITS,
        *sign_off.EDITS,
        *operation_edits.EDITS,
        *service_panel.EDITS,
        *kuwahara_case.EDITS,
        *run_edits.EDITS,
        *rule_panel.EDITS,
        *setting_controls.EDITS,
        *speed_edits.EDITS,
        *cost_edits.EDITS,
    ],
    dialogs={**saving.DIALOGS, **sign_off.DIALOGS, **train_sheet.DIALOGS},
    report=report.SECTIONS,
    controls=_controls,
    status=status_properties,
    leaving_messages=leaving_messages,
)
