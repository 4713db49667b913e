"""The trains that ship with Gradeline, and users' own train files."""

import os
from functools import cache
from pathlib import Path

from core.errors import InputError, nearest_names, quoted
from core.io.files.source import SourceFile
from core.io.files.yaml_text import parse_yaml
from core.resources import shipped
from core.train.includes import catalogue_paths, resolve_includes, shared_parts, train_document
from core.train.spec import TRACK_KEYS, TrainSpec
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
    """Whether it is one of the catalogue's trains, as it stands or as a release had it."""
    return spec.id in catalogue_paths() and spec in _editions(spec.id)


def without_catalogue_track(spec: TrainSpec) -> TrainSpec:
    """A catalogue train without its `TRACK_KEYS`, as a study stores it. Any other is unchanged."""
    if not is_in_catalogue(spec):
        return spec
    return _stored_editions(spec.id)[_editions(spec.id).index(spec)]


def with_catalogue_track(spec: TrainSpec) -> TrainSpec:
    """The catalogue's train, if this one lacks nothing but its `TRACK_KEYS`."""
    if spec.id not in catalogue_paths() or spec not in _stored_editions(spec.id):
        return spec
    return _editions(spec.id)[_stored_editions(spec.id).index(spec)]


@cache
def _editions(train_id: str) -> list[TrainSpec]:
    """The train as it stands, and as each release had it that gave it other figures."""
    editions = [catalogue_spec(train_id)]
    for path in sorted((shipped("data") / "superseded-trains").glob(f"{train_id}.*.yaml")):
        document = resolve_includes(parse_yaml(SourceFile.open(path)), train_id)
        editions.append(validated(TrainSpec, document, train_id))
    return editions


@cache
def _stored_editions(train_id: str) -> list[TrainSpec]:
    return [_without_track(spec) for spec in _editions(train_id)]


def _without_track(spec: TrainSpec) -> TrainSpec:
    """The catalogue gives these figures sources of their own, which go with them."""
    engine = spec.engine.model_copy(update=dict.fromkeys(TRACK_KEYS))
    paths = {f"engine.{key}" for key in TRACK_KEYS}
    sources = tuple(source for source in spec.sources if paths.isdisjoint(source.figures))
    return spec.model_copy(update={"engine": engine, "sources": sources})


def find_spec(id_or_path: str | Path) -> TrainSpec:
    """The train with this catalogue id, in upper or lower case, or else the train in this file."""
    path = Path(id_or_path)
    train_id = str(id_or_path).lower()
    # Unlike Path.is_file, os.path.isfile does not raise for a name that is too long.
    if train_id not in catalogue_paths() and (path.suffix or os.path.isfile(path)):  # noqa: PTH113
        from core.train.read import read_train  # noqa: PLC0415 - slow to import, and seldom needed

        return read_train(SourceFile.open(path))
    return catalogue_spec(train_id)
