"""The area panel."""

from dash import html

from pages.runtime.edit import Edit
from pages.runtime.part import Part

element = html.Div(id="area-panel")
PARTS: dict[str, Part] = {}
EDITS: list[Edit] = []
