"""The trains that ship with Gradeline, and users' own train files."""

import os
from functools import cache
from pathlib import Path

from core.errors import InputError, nearest_names, quoted
from core.io.files.source import SourceFile
from core.train.includes import catalogue_paths, resolve_includes, shared_parts, train_document
from core.train.spec import TrainSpec
from core.validation import validated


@cache
def catalogue() -> dict[str, TrainSpec]:
    """Every train by id, sorted by group in the order in which the shared parts name the groups."""
    groups = [part["group"] for part in shared_parts().values() if "group" in part]
    specs = sorted(map(catalogue_spec, catalogue_paths()), key=lambda s: groups.index(s.group))
    return {spec.id: spec for spec in specs}


@cache
def catalogue_spec(train_id: str) -> TrainSpec:
    """One train of the catalogue. Only its own file and those that it includes are read."""
    if train_id not in catalogue_paths():
        nearest = nearest_names(train_id, catalogue_paths())
        raise InputError(
            f"There is no train {quoted(train_id)}. The nearest are {nearest}; "
            "`gradeline trains` lists them all."
        )
    return validated(TrainSpec, resolve_includes(train_document(train_id), train_id), train_id)


def catalogue_original(spec: TrainSpec) -> TrainSpec | None:
    """The catalogue's train with the same id, of which this one may be an edited copy."""
    return catalogue_spec(spec.id) if spec.id in catalogue_paths() else None


def is_in_catalogue(spec: TrainSpec) -> bool:
    return spec == catalogue_original(spec)


def find_spec(id_or_path: str | Path) -> TrainSpec:
    """The train with this catalogue id, in upper or lower case, or else the train in this file."""
    path = Path(id_or_path)
    train_id = str(id_or_path).lower()
    # Unlike Path.is_file, os.path.isfile does not raise for a name that is too long.
    if train_id not in catalogue_paths() and (path.suffix or os.path.isfile(path)):  # noqa: PTH113
        from core.train.read import read_train  # noqa: PLC0415 - slow to import, and seldom needed

        return read_train(SourceFile.open(path))
    return catalogue_spec(train_id)
