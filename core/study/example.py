"""The finished study that a first visit opens."""

from dataclasses import replace
from functools import cache

from core.files.source import SourceFile
from core.files.yaml_text import parse_yaml
from core.formats.read import read_line
from core.operation import Driving, Operation
from core.resources import shipped
from core.study.study import Alternative, Study
from core.train.catalogue import catalogue_spec
from core.train.train import Train


@cache
def example_study() -> Study:
    folder = shipped("data") / "examples"
    example = parse_yaml(SourceFile.open(folder / "itaya.yaml"))
    alternatives = []
    for number, entry in enumerate(example["alternatives"]):
        line = read_line([SourceFile.open(folder / entry["file"])])
        labelled = replace(line, reconstruction=example["reconstruction"])
        alternatives.append(Alternative(number, entry["name"], labelled))
    spec = catalogue_spec(example["train"])
    train = Train(spec, float(example["load_t"]), int(example["locomotives"]))
    compared = tuple(map(catalogue_spec, example["compared_trains"]))
    return Study(example["name"], tuple(alternatives), train, Operation(), compared_trains=compared)


def warm_up() -> None:
    """Compile the kernels, or load them from Numba's cache, so that no request waits for them."""
    replace(example_study(), operation=Operation(driving=Driving("percent", 5))).run()
