"""The example studies. A first visit opens the default one."""

from dataclasses import replace
from functools import cache, partial
from typing import Literal

from pydantic import BaseModel, TypeAdapter

from core.design.rules import HeightBound
from core.errors import InputError, nearest_names, quoted
from core.io.files.source import SourceFile
from core.io.files.yaml_text import parse_yaml
from core.io.formats.read import read_line
from core.line.alignment import Alignment
from core.resources import shipped
from core.settings.costs import CostBasis
from core.settings.operation import Driving, Operation
from core.settings.rating import RatingRules
from core.settings.standard import LINE_CLASSES, LineStandard
from core.study.alternative import Alternative
from core.study.full_comparison import named_lines
from core.study.refitting import with_grades_refitted
from core.study.services_file.contents import with_services_file
from core.study.services_file.read import read_services_file
from core.study.study import Study
from core.study.train_defaults import usual_traffic
from core.terrain.ground import with_ground
from core.terrain.jacksboro import jacksboro_terrain
from core.terrain.model import Terrain
from core.train.catalogue import catalogue_spec
from core.train.train import Train


class _ExampleLine(BaseModel, extra="forbid"):
    name: str
    file: str
    published: str = ""
    note: str = ""
    bounds: tuple[HeightBound, ...] = ()


class _Example(BaseModel, extra="forbid"):
    name: str
    alternatives: list[_ExampleLine]
    train: str
    load_t: float
    locomotives: int = 1
    compared_trains: list[str]
    line_standard: str | LineStandard  # a class of line, or its own figures
    operation: Operation = Operation()
    rating_rules: RatingRules = RatingRules()
    cost_basis: CostBasis | None = None  # None is the traffic that suits the train
    passenger_train: str | None = None
    own_rules: dict[str, float] = {}
    terrain: Literal["jacksboro"] | None = (
        None  # its lines are then plans, and get their grades here
    )
    services: str | None = None  # a file, which names the options as `gradeline appraise` does


class _Group(BaseModel, extra="forbid"):
    title: str
    reconstruction: str
    examples: dict[str, _Example]


def example_names() -> dict[str, dict[str, str]]:
    """The names of the examples by group title and by id, in menu order."""
    return {
        group.title: {example_id: each.name for example_id, each in group.examples.items()}
        for group in _groups()
    }


@cache
def example_study(example_id: str = "itaya") -> Study:
    for group in _groups():
        if example_id in group.examples:
            return _build_study(group.examples[example_id], group.reconstruction)
    known = (each for group in _groups() for each in group.examples)
    nearest = nearest_names(example_id, known)
    raise InputError(f"There is no example {quoted(example_id)}. The nearest are {nearest}.")


def warm_up() -> None:
    """Compile the kernels, or load them from Numba's cache, so that no request waits for them."""
    # With so much time to spare the train also brakes downhill, which takes one more kernel.
    example_study().with_operation(driving=Driving("percent", 30)).run()
    example_study().haulage(non_stop=False).outbound.trial.speed_margin()


@cache
def _groups() -> list[_Group]:
    return TypeAdapter(list[_Group]).validate_python(parse_yaml(_example_file("index.yaml")))


def _build_study(example: _Example, reconstruction: str) -> Study:
    standard, passenger = example.line_standard, example.passenger_train
    spec = catalogue_spec(example.train)
    terrain = jacksboro_terrain() if example.terrain else None
    lines: dict[str, Alignment] = {}  # options on one file share its line, and the first note
    for entry in example.alternatives:
        if entry.file not in lines:
            lines[entry.file] = _labelled_line(entry, reconstruction, terrain)
    study = Study(
        example.name,
        tuple(
            Alternative(number, entry.name, lines[entry.file], bounds=entry.bounds)
            for number, entry in enumerate(example.alternatives)
        ),
        Train(spec, example.load_t, example.locomotives),
        example.operation,
        compared_trains=tuple(map(catalogue_spec, example.compared_trains)),
        rating_rules=example.rating_rules,
        line_standard=LINE_CLASSES[standard] if isinstance(standard, str) else standard,
        cost_basis=example.cost_basis or usual_traffic(spec),
        passenger_train=catalogue_spec(passenger) if passenger else None,
        own_rules=tuple(sorted(example.own_rules.items())),
        terrain=terrain,
    )
    if terrain:
        study = _with_grades_fitted(study)
    return _with_services(study, example.services) if example.services else study


def _with_services(study: Study, file_name: str) -> Study:
    """The options go by the names of their files until the services file has been applied."""
    names = named_lines([each.line for each in study.alternatives], baseline=0)
    filed = (replace(each, name=name) for each, name in zip(study.alternatives, names, strict=True))
    file = read_services_file(_example_file(file_name))
    worked = with_services_file(replace(study, alternatives=tuple(filed)), file)
    for each in study.alternatives:
        worked = worked.with_alternative_name(each.id, each.name)
    return worked


def _with_grades_fitted(study: Study) -> Study:
    fitted = with_grades_refitted(study, study.ids)
    for given, option in zip(study.alternatives, fitted.alternatives, strict=True):
        line = replace(option.line, reconstruction=given.line.reconstruction)
        fitted = fitted.with_alternative(replace(option, line=line))
    return fitted


def _labelled_line(entry: _ExampleLine, reconstruction: str, terrain: Terrain | None) -> Alignment:
    label = f"{reconstruction} {entry.note}".rstrip()
    files = [_example_file(entry.file)]
    if terrain:
        find_ground = partial(with_ground, terrain=terrain)
        line = read_line(files, choices={"crs": terrain.crs}, find_ground=find_ground)
    else:
        line = read_line(files)
    return replace(line, reconstruction=label, published=entry.published)


def _example_file(name: str) -> SourceFile:
    return SourceFile.open(shipped("data") / "examples" / name)
