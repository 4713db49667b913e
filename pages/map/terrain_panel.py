"""The terrain panel."""

from dash import html

from pages.runtime.edit import Edit
from pages.runtime.part import Part

element = html.Div(id="terrain-panel")
PARTS: dict[str, Part] = {}
EDITS: list[Edit] = []
questions = html.Div(id="terrain-questions")  # above the map, so that they are seen
