"""The parts that trains share, such as a kind of coach, which a train file includes by name."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from core.errors import InputError, nearest_names, quoted
from core.io.files.source import SourceFile
from core.io.files.yaml_text import parse_yaml
from core.resources import shipped
from core.train.spec import ENTERED, affects_acceleration

MAX_INCLUDES = 50
_NOT_FIGURES = ("format", "id", "name", "kind", "group", "sources", "notes")


@cache
def shared_parts() -> dict[str, dict[str, Any]]:
    parts: dict[str, dict[str, Any]] = {}
    for path in sorted((shipped("data") / "train-parts").glob("*.yaml")):
        parts |= parse_yaml(SourceFile.open(path))
    return parts


@cache
def catalogue_paths() -> dict[str, Path]:
    """The file of each train in the catalogue, by id."""
    return dict(sorted((path.stem, path) for path in (shipped("data") / "trains").glob("*.yaml")))


@cache
def train_document(train_id: str) -> Any:
    return parse_yaml(SourceFile.open(catalogue_paths()[train_id]))


def resolve_includes(document: Any, file_name: str) -> Any:
    """Merge into a train file the shared parts and catalogue trains that it includes.

    Each overrides those before it, and the file's own keys override them all. A figure that
    replaces one of an included train does not inherit that figure's source.
    """
    if not isinstance(document, dict) or "includes" not in document:
        return document
    own = dict(document)
    includes = own.pop("includes") or []
    if not isinstance(includes, list):
        includes = [includes]
    if len(includes) > MAX_INCLUDES:
        raise InputError(f"{file_name}, includes: it may name at most {MAX_INCLUDES} parts.")
    names = [str(name).lower() for name in includes]
    base: dict[str, Any] = {}
    for name in names:
        base = _merge(base, resolve_includes(_find_part(name, file_name), file_name))
    changed = [path for path in leaf_paths(own) if path not in _NOT_FIGURES]
    if changed and catalogue_paths().keys() & names:
        base = _merge(base, {"sources": [{"figures": changed, **ENTERED}]})
        if any(map(affects_acceleration, changed)):
            base.pop("acceleration_kmh_per_s", None)
    if "tunnel_kgf_per_t" in own:
        base.pop("tunnel_resistance", None)
    if isinstance(own.get("load"), dict) and "wagons" in own["load"]:
        base["load"] = {"name": "mixed stock"}
    return _merge(base, own)


def leaf_paths(document: dict[str, Any], prefix: str = "") -> Iterator[str]:
    """The dotted path of every value that is not itself a mapping."""
    for key, value in document.items():
        if isinstance(value, dict):
            yield from leaf_paths(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}"


def _find_part(name: str, file_name: str) -> Any:
    if name in catalogue_paths():
        return train_document(name)
    if name in shared_parts():
        return shared_parts()[name]
    nearest = nearest_names(name, {*shared_parts(), *catalogue_paths()})
    raise InputError(
        f"{file_name}, includes: there is no train or part {quoted(name)}. "
        f"The nearest are {nearest}."
    )


def _merge(base: Any, override: Any, key: str = "") -> Any:
    """Mappings merge unless their formulas differ, and sources and notes add up."""
    if isinstance(base, dict) and isinstance(override, dict):
        if override.get("formula", base.get("formula")) == base.get("formula"):
            return base | {key: _merge(base.get(key), override[key], key) for key in override}
    elif key in ("sources", "notes") and isinstance(base, list) and isinstance(override, list):
        return base + override
    return override
