"""An edit: what one control of the browser does to the study."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from pydantic import TypeAdapter

from core.study.study import Study

# When the browser sends a new value: "at-once"; "typed", after a pause in typing; or "continuous",
# as it changes. A run of typed or continuous values is one step of the browser's Back button.
Timing = Literal["at-once", "typed", "continuous"]


@dataclass(frozen=True)
class FollowUp:
    """A button under an edit's messages, which makes another edit."""

    label: str
    control: str
    value: object


@dataclass(frozen=True)
class EditResult:
    """What an edit returns in place of a bare study when it has more to say."""

    study: Study
    messages: Sequence[str] = ()
    follow_up: FollowUp | None = None
    is_another_study: bool = False  # it replaces the open study, and is not a change to it
    is_save: bool = False  # it names a version, which is nothing that Back could undo
    next_path: str | None = None  # of a screen that the user should see next


@dataclass(frozen=True)
class Edit:
    """Declares an edit.

    Attributes
    ----------
    id
        The name under which the browser sends it, which is usually the id of its control.
    function
        Takes `(study, value)`, and raises `InputError` to refuse the value. The value comes from
        the browser, so it is first validated against the annotation of the parameter `value`. A
        closure or a `functools.partial` will do, so that edits can be made in a loop.
    is_field
        The control shows a refusal itself. Other refusals are shown at the foot of the window.
    is_wired
        The control is a Dash component of the frame, and each change of its `value` is this edit.
    """

    id: str
    function: Callable[[Study, Any], Study | EditResult]
    is_field: bool = False
    is_wired: bool = False
    timing: Timing = "at-once"

    def apply(self, study: Study, value: object) -> EditResult:
        result = self.function(study, self._validator.validate_python(value))
        return result if isinstance(result, EditResult) else EditResult(result)

    @cached_property
    def _validator(self) -> TypeAdapter[Any]:
        parameter = inspect.signature(self.function, eval_str=True).parameters["value"]
        return TypeAdapter(parameter.annotation)
