"""The stored form of what a study asks of a search for routes, and of what that found."""

import base64
import zlib
from collections.abc import Callable
from dataclasses import asdict
from typing import Any

import numpy as np

from core.design.rules import HeightBound
from core.line.alignment import Alignment
from core.line.coordinates import Bounds
from core.location.problem import RouteEnd
from core.location.result import NearBest, Relaxation
from core.storage.line_documents import FORMAT_WITH_COORDINATES, Document
from core.study.route_request import RouteRequest
from core.study.route_search import RouteSearch, StoredRoute

MAX_GRID_CELLS = 4_000_000
# The grid is an estimate, so it is kept in whole thousandths. One value stands for NaN.
_GRID_STEP, _GRID_TYPE = 0.001, np.dtype("<i2")
_NOT_TRIED, _MOST_STEPS = -32768, 32767


def request_document(request: RouteRequest) -> Document:
    """Whole numbers as floats, so that equal requests give the same key."""

    def numbers(values: tuple[float | None, ...] | None) -> list[float | None] | None:
        return [None if each is None else float(each) for each in values] if values else None

    return {
        "start": numbers(request.start),
        "end": numbers(request.end),
        "via": list(map(numbers, request.via)),
        "band_m": float(request.band_m),
        "crs": request.crs,
    }


def request_from(document: Document | None) -> RouteRequest:
    if document is None:
        return RouteRequest()
    start, end = (RouteEnd(*document[key]) if document[key] else None for key in ("start", "end"))
    via = tuple((east_m, north_m) for east_m, north_m in document["via"])
    return RouteRequest(start, end, via, document["band_m"], document["crs"])


def search_document(search: RouteSearch, line: Callable[[Alignment], Any]) -> Document:
    """`line` gives what stands for a line: its key in the store, or its own document."""

    def route_document(route: StoredRoute | None) -> Document | None:
        if route is None:
            return None
        return {
            "line": line(route.line),
            "ruling_permille": route.ruling_permille,
            "bounds": list(map(asdict, route.bounds)),
        }

    return {
        "format": FORMAT_WITH_COORDINATES,
        "inputs": search.inputs_key,
        "wanted": search.wanted,
        "is_finished": search.is_finished,
        "routes": list(map(route_document, search.routes)),
        "direct": route_document(search.direct),
        "dearer": route_document(search.dearer),
        "near_best": _grid_document(search.near_best) if search.near_best else None,
        "relaxations": list(map(list, search.relaxations)),
        "drawn": line(search.drawn) if search.drawn else None,
    }


def search_from(document: Document, line: Callable[[Any], Alignment]) -> RouteSearch:
    def route_from(route: Document) -> StoredRoute:
        out, back = route["ruling_permille"]
        bounds = tuple(HeightBound(**bound) for bound in route["bounds"])
        return StoredRoute(line(route["line"]), (out, back), bounds)

    return RouteSearch(
        inputs_key=document["inputs"],
        wanted=document["wanted"],
        is_finished=document["is_finished"],
        routes=tuple(map(route_from, document["routes"])),
        direct=route_from(document["direct"]) if document["direct"] else None,
        dearer=route_from(document["dearer"]) if document["dearer"] else None,
        near_best=_grid_from(document["near_best"]) if document["near_best"] else None,
        relaxations=tuple(
            Relaxation(rule, value, tuple(names)) for rule, value, names in document["relaxations"]
        ),
        drawn=line(document["drawn"]) if document["drawn"] else None,
    )


def _grid_document(grid: NearBest) -> Document:
    steps = np.clip(np.round(grid.excess / _GRID_STEP), -_MOST_STEPS, _MOST_STEPS)
    content = np.nan_to_num(steps, nan=_NOT_TRIED).astype(_GRID_TYPE).tobytes()
    return {
        "bounds": list(map(float, grid.bounds)),
        "shape": grid.excess.shape,
        "excess": base64.b64encode(zlib.compress(content)).decode(),
    }


def _grid_from(document: Document) -> NearBest:
    rows, columns = document["shape"]
    if not (min(rows, columns) > 0 and rows * columns <= MAX_GRID_CELLS):
        raise ValueError("The grid has no cells, or too many.")
    packed, size = base64.b64decode(document["excess"]), rows * columns * _GRID_TYPE.itemsize
    try:
        content = zlib.decompressobj().decompress(packed, size)
    except zlib.error as error:
        raise ValueError("The grid is damaged.") from error
    steps = np.frombuffer(content, _GRID_TYPE).reshape(rows, columns)
    excess = np.where(steps == _NOT_TRIED, np.nan, steps * _GRID_STEP)
    return NearBest(Bounds(*document["bounds"]), excess)
