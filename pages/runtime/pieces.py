"""Sending a browser only what it does not hold.

Each sizeable value, and each trace of a figure, is named by a hash of its content. The browser
says which names it holds, so the server need remember nothing of it.
"""

from hashlib import blake2b
from typing import Any

import orjson

from pages.runtime.part import Html, Props

SMALL_BYTES = 80  # less than this is as cheap to send as to name


class Packer:
    def __init__(self, held: set[str]) -> None:
        self.held = held
        self.pieces: dict[str, orjson.Fragment] = {}

    def pack_part(self, drawn: Props | Html) -> dict[str, object]:
        if isinstance(drawn, Html):
            return {"html": [self._named(node) for node in drawn.content]}
        return {"props": self.pack_props(drawn)}

    def pack_props(self, properties: dict[str, Any]) -> dict[str, object]:
        """Put `{"piece": name}` in place of each sizeable value."""
        return {
            name: self._figure(value) if name == "figure" else self._named(value)
            for name, value in properties.items()
        }

    def _figure(self, figure: dict[str, Any]) -> dict[str, Any]:
        return {
            "data": [self._named(trace) for trace in figure["data"]],
            "layout": {name: self._named(value) for name, value in figure["layout"].items()},
        }

    def _named(self, value: object) -> object:
        if len(content := encoded(value)) < SMALL_BYTES:
            return orjson.Fragment(content)
        name = blake2b(content, digest_size=8).hexdigest()
        if name not in self.held:
            self.pieces[name] = orjson.Fragment(content)
        return {"piece": name}


def encoded(value: object) -> bytes:
    return orjson.dumps(value, default=_component, option=orjson.OPT_SERIALIZE_NUMPY)


def _component(component: Any) -> Any:
    return component.to_plotly_json()
