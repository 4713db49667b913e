"""What the Trains screen does to the study."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field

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
from pages.runtime.news import tell
from pages.shell import us_train_edits
from pages.shell.controls import trains_by_key
from pages.shell.edits import Upload, edit, files_of
from pages.shell.typed import typed_number

Path = Annotated[list[str], Field(min_length=1, max_length=10)]

_Change = Callable[[TrainSpec, list[str], Any], TrainSpec]

_AT_A_PATH: dict[str, _Change] = {
    **dict.fromkeys(("text", "choice", "switch"), editing.with_text),
    "number": editing.with_number,
    "table": partial(editing.with_table, on_note=tell),
    "formula": editing.with_formula,
    "part": editing.with_part,
    "rename": editing.with_name,
    "add-limit": editing.with_limit,
    "add-row": lambda spec, path, _: editing.with_row(spec, path),
    "remove": lambda spec, path, _: editing.without_entry(spec, path),
    "paste": lambda spec, _, text: editing.with_effort_table(spec, text, on_note=tell),
}
_IN_US_UNITS: dict[str, _Change] = _AT_A_PATH | {
    "number": us_train_edits.with_number,
    "table": partial(editing.with_table, in_us_units=True, on_note=tell),
    "paste": lambda spec, _, text: editing.with_effort_table(
        spec, text, in_us_units=True, on_note=tell
    ),
}


class TypedTrainField(BaseModel):
    op: Literal[
        "text", "choice", "number", "table", "formula", "rename", "add-limit", "add-row", "remove",
        "paste", "add-wagons", "add-helper",
    ]  # fmt: skip
    path: Path
    value: str = ""


class Switched(BaseModel):
    op: Literal["switch", "part"]
    path: Path
    value: bool


class Runs(BaseModel):
    runs: set[int]
    keep: Literal["yes", "no", "only"]


@edit("train")
def _train(study: Study, value: str) -> Study:
    return study.with_train(_spec(study, value))


@edit("train-form")
def _form(study: Study, value: TypedTrainField | Switched) -> Study:
    if value.op == "add-wagons":
        load_t = study.train.load_t
        return study.with_train_edited(
            partial(editing.with_wagons, name=value.value, load_t=load_t)
        )
    if value.op == "add-helper":
        return study.with_train_edited(
            partial(editing.with_helper, helper=_spec(study, value.value))
        )
    apply = (_IN_US_UNITS if study.unit_system == "us" else _AT_A_PATH)[value.op]
    return study.with_train_edited(lambda spec: apply(spec, value.path, value.value))


@edit("copy-train")
def _copy(study: Study, value: object) -> Study:
    return study.with_train_copied()


@edit("remove-train")
def _remove(study: Study, value: str) -> Study:
    return study.without_train(_spec(study, value), instead=example_study().train.spec)


@edit("train-upload")
def _import(study: Study, value: list[Upload]) -> Study:
    for file in files_of(value):
        study = study.with_own_train(read_train(file))
    return study


@edit("compare-train")
def _compare(study: Study, value: str) -> Study:
    spec = _spec(study, value)
    return study.with_compared_trains(
        [*(each for each in study.compared_trains if each != spec), spec]
    )


@edit("remove-compared")
def _uncompare(study: Study, value: str) -> Study:
    return study.with_compared_trains(
        each for each in study.compared_trains if each != _spec(study, value)
    )


@edit("test-upload")
def _test_upload(study: Study, value: Annotated[list[Upload], Field(min_length=1)]) -> Study:
    if len(value) > 1:
        raise InputError("A study has one field test, so choose one file at a time.")
    return replace(study, field_test=FieldTest.of(read_observations(value[0].file())))


@edit("test-example")
def _test_example(study: Study, value: FieldTestKind) -> Study:
    return replace(study, field_test=FieldTest.of(published_observations(value)))


@edit("test-runs")
def _test_runs(study: Study, value: Runs) -> Study:
    test = study.shown_test
    every, left_out = set(range(len(test.observations.runs))), set(test.left_out)
    now = {"yes": left_out - value.runs, "no": left_out | value.runs, "only": every - value.runs}
    return replace(study, field_test=replace(test, left_out=tuple(sorted(now[value.keep] & every))))


@edit("test-degree")
def _test_degree(study: Study, value: int) -> Study:
    return replace(study, field_test=replace(study.shown_test, degree=value))


@edit("test-rotating")
def _test_rotating(study: Study, value: object) -> Study:
    share = typed_number(value or 0, "an allowance", PERCENT, 0, MAX_ROTATING_SHARE, None)
    return replace(study, field_test=replace(study.shown_test, rotating_share=share))


@edit("use-fit")
def _use_fit(study: Study, value: Path) -> Study:
    test = study.shown_test
    if test.fit is None or test.observations.kind == "starting":
        raise InputError("This test gives no running resistance.")
    note = f"Fitted to {test.fit.runs} runs of a field test: {test.observations.name}."
    formula = test.fit.formula
    return study.with_train_edited(lambda spec: editing.with_fit(spec, value, formula, note))


def fit_places(spec: TrainSpec, kind: FieldTestKind) -> dict[str, list[str]]:
    """A test with the power off tells nothing of an engine's resistance under power."""
    places = {f"the {spec.load.name}": ["load", "resistance"]}
    if isinstance(spec.load, MixedLoad):
        places = {name: ["load", "wagons", name, "resistance"] for name in spec.load.wagons}
    resistance = "coasting_resistance" if kind.startswith("coast") else "powering_resistance"
    return places | {"the engine": ["engine", resistance]}


def _spec(study: Study, key: str) -> TrainSpec:
    if key not in (specs := trains_by_key(study)):
        raise InputError("That train is no longer in the study.")
    return specs[key]
