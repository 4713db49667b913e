"""What the Trains screen does to the study."""

from collections.abc import Callable
from dataclasses import replace
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field

from core.display.train_units import figure_bounds, figure_unit, owner_of
from core.display.units import PERCENT
from core.errors import InputError
from core.fieldwork.observations import FieldTestKind, published_observations, read_observations
from core.fieldwork.reduction import MAX_ROTATING_SHARE, FieldTest
from core.study.example import example_study
from core.study.study import Study
from core.train import editing
from core.train.load import MixedLoad
from core.train.read import read_train
from core.train.spec import TrainSpec
from pages.runtime.edit import Edit, EditResult
from pages.widgets.compared_trains import COMPARED_EDITS
from pages.widgets.train_choices import chosen_train
from pages.widgets.typed import typed_number
from pages.widgets.upload import Upload, files_of

Path = Annotated[list[str], Field(min_length=1, max_length=10)]

_Change = Callable[[TrainSpec, list[str], Any], TrainSpec]

_CHANGES_BY_OP: dict[str, _Change] = {
    "text": editing.with_text,
    "choice": editing.with_text,
    "switch": editing.with_text,
    "number": editing.with_number,
    "formula": editing.with_formula,
    "part": editing.with_part,
    "rename": editing.with_name,
    "add-limit": editing.with_limit,
    "add-row": lambda spec, path, _: editing.with_row(spec, path),
    "remove": lambda spec, path, _: editing.without_entry(spec, path),
}


class TextChange(BaseModel):
    op: Literal[
        "text", "choice", "number", "table", "formula", "rename", "add-limit", "add-row", "remove",
        "paste", "add-wagons", "add-helper",
    ]  # fmt: skip
    path: Path
    value: str = ""


class SwitchChange(BaseModel):
    op: Literal["switch", "part"]
    path: Path
    value: bool


class RunSelection(BaseModel):
    runs: set[int]
    keep: Literal["yes", "no", "only"]


def _change_train(study: Study, value: TextChange | SwitchChange) -> EditResult:
    in_us_units = study.unit_system == "us"
    notes: list[str] = []

    def change(spec: TrainSpec) -> TrainSpec:
        if value.op == "add-wagons":
            return editing.with_wagons(spec, name=value.value, load_t=study.train.load_t)
        if value.op == "add-helper":
            return editing.with_helper(spec, helper=chosen_train(study, value.value))
        if value.op == "table":
            return editing.with_table(spec, value.path, value.value, in_us_units, notes.append)
        if value.op == "paste":
            return editing.with_effort_table(spec, value.value, in_us_units, notes.append)
        if value.op == "number" and in_us_units:
            return _with_us_number(spec, value.path, value.value)
        return _CHANGES_BY_OP[value.op](spec, value.path, value.value)

    return EditResult(study.with_train_edited(change), notes)


def _with_us_number(spec: TrainSpec, path: list[str], text: str) -> TrainSpec:
    """The figure is typed in US units, and goes into the file in metric ones."""
    owner = owner_of(spec, path)
    key = path[-1]
    unit = figure_unit(owner, key) if owner else None
    if owner is None or unit is None or not text.strip():
        return editing.with_number(spec, path, text)
    value = typed_number(text, "a figure", unit, *figure_bounds(owner, key), getattr(owner, key))
    return editing.with_value(spec, path, float(f"{value:.10g}"))


def _copy(study: Study, value: object) -> Study:
    return study.with_train_copied()


def _remove(study: Study, value: str) -> Study:
    return study.without_train(chosen_train(study, value), instead=example_study().train.spec)


def _import(study: Study, value: list[Upload]) -> Study:
    for file in files_of(value):
        study = study.with_own_train(read_train(file))
    return study


def _upload_test(study: Study, value: Annotated[list[Upload], Field(min_length=1)]) -> Study:
    if len(value) > 1:
        raise InputError("A study has one field test, so choose one file at a time.")
    return replace(study, field_test=FieldTest.of(read_observations(value[0].file())))


def _open_published_test(study: Study, value: FieldTestKind) -> Study:
    return replace(study, field_test=FieldTest.of(published_observations(value)))


def _select_runs(study: Study, value: RunSelection) -> Study:
    test = study.shown_test
    all_runs = set(range(len(test.observations.runs)))
    if value.keep == "yes":
        left_out = set(test.left_out) - value.runs
    elif value.keep == "no":
        left_out = set(test.left_out) | value.runs
    else:
        left_out = all_runs - value.runs
    return replace(study, field_test=replace(test, left_out=tuple(sorted(left_out & all_runs))))


def _set_fit_degree(study: Study, value: int) -> Study:
    return replace(study, field_test=replace(study.shown_test, degree=value))


def _set_rotating_share(study: Study, value: object) -> Study:
    share = typed_number(value or 0, "an allowance", PERCENT, 0, MAX_ROTATING_SHARE, None)
    return replace(study, field_test=replace(study.shown_test, rotating_share=share))


def _use_fit(study: Study, value: Path) -> Study:
    test = study.shown_test
    if test.fit is None or test.observations.kind == "starting":
        raise InputError("This test gives no running resistance.")
    note = f"Fitted to {test.fit.runs} runs of a field test: {test.observations.name}."
    formula = test.fit.formula
    return study.with_train_edited(lambda spec: editing.with_fit(spec, value, formula, note))


def fit_targets(spec: TrainSpec, kind: FieldTestKind) -> dict[str, list[str]]:
    """The paths of the formulas that the fit can replace, by their labels."""
    targets = {f"the {spec.load.name}": ["load", "resistance"]}
    if isinstance(spec.load, MixedLoad):
        targets = {name: ["load", "wagons", name, "resistance"] for name in spec.load.wagons}
    # A test with the power off says nothing of an engine's resistance under power.
    resistance = "coasting_resistance" if kind.startswith("coast") else "powering_resistance"
    return targets | {"the engine": ["engine", resistance]}


EDITS = [
    Edit("train-form", _change_train),
    Edit("copy-train", _copy),
    Edit("remove-train", _remove),
    Edit("train-upload", _import),
    Edit("test-upload", _upload_test),
    Edit("test-example", _open_published_test),
    Edit("test-runs", _select_runs),
    Edit("test-degree", _set_fit_degree),
    Edit("test-rotating", _set_rotating_share),
    Edit("use-fit", _use_fit),
    *COMPARED_EDITS,
]
