"""The map, and the profile and the section under it."""

from dash.development.base_component import Component

from pages.runtime.chart import Chart
from pages.runtime.part import Part

elements: list[Component] = []
CHARTS: list[Chart] = []
PARTS: dict[str, Part] = {}
LATE: list[str] = []
