"""The choices that the Compare screen keeps in the study."""

from dataclasses import replace

from core.settings.operation import Judge
from core.study.study import Overlay, Study, SweepName
from pages.runtime.edit import Edit
from pages.widgets.compared_trains import COMPARED_EDITS


def _set_baseline(study: Study, value: int) -> Study:
    return replace(study, baseline_id=study.alternative(value).id)


def _set_judge(study: Study, value: Judge) -> Study:
    return study.with_operation(judge=value)


def _set_overlay(study: Study, value: Overlay) -> Study:
    return replace(study, overlay=value)


def _set_sweep(study: Study, value: SweepName) -> Study:
    return replace(study, sweep=value)


EDITS = [
    Edit("baseline", _set_baseline),
    Edit("judge", _set_judge),
    Edit("overlay", _set_overlay),
    Edit("sweep", _set_sweep),
    *COMPARED_EDITS,
]
