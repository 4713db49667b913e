"""The parts that trains share, such as a kind of coach, which a train file includes by name."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from core.errors import InputError, quoted, suggestion
from core.io.files.source import SourceFile
from core.io.files.yaml_text import parse_yaml
from core.resources import shipped
from core.train.spec import ENTERED, bears_on_acceleration

MAX_INCLUDES = 50
_NOT_FIGURES = ("format", "id", "name", "kind", "group", "sources", "notes")


@cache
def parts() -> dict[str, dict[str, Any]]:
    """The catalogue's trains count as parts too."""
    named: dict[str, dict[str, Any]] = {}
    for path in sorted((shipped("data") / "train-parts").glob("*.yaml")):
        named |= parse_yaml(SourceFile.open(path))
    return named | catalogue_documents()


@cache
def catalogue_documents() -> dict[str, dict[str, Any]]:
    paths = sorted((shipped("data") / "trains").glob("*.yaml"), key=lambda path: path.stem)
    return {path.stem: parse_yaml(SourceFile.open(path)) for path in paths}


def with_includes(document: Any, file_name: str) -> Any:
    """Each part goes over those before it, and the file's own keys over all.

    A figure that replaces one of an included train does not take over its source.
    """
    if not isinstance(document, dict) or "includes" not in document:
        return document
    own = dict(document)
    listed = own.pop("includes") or []
    whole: dict[str, Any] = {}
    names = [str(name).lower() for name in (listed if isinstance(listed, list) else [listed])]
    if len(names) > MAX_INCLUDES:
        raise InputError(f"{file_name}, includes: it may name at most {MAX_INCLUDES} parts.")
    for name in names:
        if name not in parts():
            cause = f"there is no train or part {quoted(name)}{suggestion(name, parts())}"
            raise InputError(f"{file_name}, includes: {cause}.")
        whole = _merged(whole, with_includes(parts()[name], file_name))
    if catalogue_documents().keys() & set(names):
        changed = [path for path in leaf_paths(own) if path not in _NOT_FIGURES]
        whole = _merged(whole, {"sources": [{"figures": changed, **ENTERED}] * bool(changed)})
        if any(map(bears_on_acceleration, changed)):
            whole.pop("acceleration_kmh_per_s", None)
    if "tunnel_kgf_per_t" in own:
        whole.pop("tunnel_resistance", None)
    if isinstance(own.get("load"), dict) and "wagons" in own["load"]:
        whole["load"] = {"name": "mixed stock"}
    return _merged(whole, own)


def leaf_paths(document: dict[str, Any], above: str = "") -> Iterator[str]:
    for key, value in document.items():
        if isinstance(value, dict):
            yield from leaf_paths(value, f"{above}{key}.")
        else:
            yield f"{above}{key}"


def _merged(under: Any, over: Any, key: str = "") -> Any:
    if isinstance(under, dict) and isinstance(over, dict):
        if over.get("formula", under.get("formula")) == under.get("formula"):
            return under | {key: _merged(under.get(key), over[key], key) for key in over}
    elif key in ("sources", "notes") and isinstance(under, list) and isinstance(over, list):
        return under + over
    return over
