"""Sending a browser only the values that it does not have already.

Each sizeable value, and each trace of a figure, is named by a hash of its content. The browser
says which names it holds, so the server need remember nothing of it.
"""

from hashlib import blake2b
from typing import Any

import orjson

from pages.runtime.part import Html, Props

SMALL_BYTES = 80  # less than this is as cheap to send as to name


class Packer:
    def __init__(self, known_names: set[str]) -> None:
        self.known_names = known_names
        self.pieces: dict[str, orjson.Fragment] = {}

    def pack_part(self, drawn: Props | Html) -> dict[str, object]:
        if isinstance(drawn, Html):
            return {"html": [self._pack_value(node) for node in drawn.content]}
        return {"props": self.pack_props(drawn)}

    def pack_props(self, properties: dict[str, Any]) -> dict[str, object]:
        """Put `{"piece": name}` in place of each sizeable value."""
        return {
            name: self._pack_figure(value) if name == "figure" else self._pack_value(value)
            for name, value in properties.items()
        }

    def _pack_figure(self, figure: dict[str, Any]) -> dict[str, Any]:
        return {
            "data": [self._pack_value(trace) for trace in figure["data"]],
            "layout": {name: self._pack_value(value) for name, value in figure["layout"].items()},
        }

    def _pack_value(self, value: object) -> object:
        if len(content := encoded(value)) < SMALL_BYTES:
            return orjson.Fragment(content)
        name = blake2b(content, digest_size=8).hexdigest()
        if name not in self.known_names:
            self.pieces[name] = orjson.Fragment(content)
        return {"piece": name}


def encoded(value: object) -> bytes:
    return orjson.dumps(value, default=_component, option=orjson.OPT_SERIALIZE_NUMPY)


def _component(component: Any) -> Any:
    return component.to_plotly_json()
