"""The trains that ship with Gradeline, and users' own train files."""

import os
from functools import cache
from pathlib import Path

from core.errors import InputError, quoted, suggestion, validated
from core.io.files.source import SourceFile
from core.train.includes import catalogue_documents, parts, with_includes
from core.train.read import read_train
from core.train.spec import TrainSpec


@cache
def catalogue() -> dict[str, TrainSpec]:
    """By group, in the order in which the parts name the groups."""
    documents = catalogue_documents().items()
    specs = [validated(TrainSpec, with_includes(each, name), name) for name, each in documents]
    groups = [part["group"] for part in parts().values() if "group" in part]
    return {spec.id: spec for spec in sorted(specs, key=lambda spec: groups.index(spec.group))}


def is_in_catalogue(spec: TrainSpec) -> bool:
    return spec == catalogue().get(spec.id)


def catalogue_spec(train_id: str) -> TrainSpec:
    if train_id not in catalogue():
        raise InputError(
            f"There is no train {quoted(train_id)}{suggestion(train_id, catalogue())}; "
            "`gradeline trains` lists them all."
        )
    return catalogue()[train_id]


def find_spec(id_or_path: str | Path) -> TrainSpec:
    """A catalogue id, in any case, or else the path of a train file."""
    path, train_id = Path(id_or_path), str(id_or_path).lower()
    if train_id not in catalogue() and (path.suffix or os.path.isfile(path)):  # noqa: PTH113 - never raises
        return read_train(SourceFile.open(path))
    return catalogue_spec(train_id)
