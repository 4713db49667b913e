"""What a screen declares, and how the screens are found."""

import pkgutil
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any, Literal, get_args

from dash import html
from dash.development.base_component import Component
from flask import Blueprint

import pages
from core.study.study import Study
from pages.runtime.blocks import ReportSection
from pages.runtime.chart import Chart
from pages.runtime.dialogs import Dialog
from pages.runtime.edit import Edit
from pages.runtime.part import Part

Properties = dict[str, dict[str, Any]]  # Dash properties, by element id
WorkStep = Literal["Line", "Train", "Decision", ""]


@dataclass(frozen=True, kw_only=True)
class Screen:
    """Declares a screen. Each folder of `pages` that has one calls it `SCREEN`.

    Attributes
    ----------
    step
        The step of the work that it belongs to, which groups the links in the header. A screen
        with none stands aside, at the end.
    order
        Its place among the links of its step.
    layout
        Its elements, which are empty until the parts fill them.
    parts
        The function that draws each element, by element id. They are drawn in this order.
    charts
        A chart and its caption are drawn after the other parts, unless `parts` lists them.
    late
        The ids of the parts and charts that leave out something slow if `context.is_draft`. The
        browser asks for them again, in full, once the user has paused.
    dialogs
        By name. A button whose `data-ask-dialog` is that name opens one.
    routes
        Any routes of its own, such as downloads.
    report
        Its sections of the report and the workbook.
    settings
        The groups of the side panel that it uses.
    more_settings
        Further groups that it uses, but shows only under "More settings".
    """

    path: str
    name: str
    step: WorkStep = ""
    order: int
    layout: Sequence[Component]
    parts: Mapping[str, Part] = field(default_factory=dict)
    charts: Sequence[Chart] = ()
    late: Collection[str] = ()
    edits: Sequence[Edit] = ()
    dialogs: Mapping[str, Dialog] = field(default_factory=dict)
    routes: Blueprint | None = None
    report: Sequence[ReportSection] = ()
    settings: Collection[str] = ()
    more_settings: Collection[str] = ()

    def all_parts(self) -> dict[str, Part]:
        element_ids = set(html.Div(list(self.layout)))
        parts = dict(self.parts)
        for chart in self.charts:
            for element_id, part in chart.parts.items():
                if element_id in element_ids:
                    parts.setdefault(element_id, part)
        return parts


@dataclass(frozen=True, kw_only=True)
class Frame:
    """Declares the header and the side panel, which stand round every screen.

    Attributes
    ----------
    controls
        Gives what the controls show for a study and its key.
    status
        Gives the properties of the element that says which saved version is open.
    leaving_messages
        Gives what to tell a user who leaves the first study for the second.
    """

    edits: Sequence[Edit]
    dialogs: Mapping[str, Dialog]
    report: Sequence[ReportSection]
    controls: Callable[[Study, str], Properties]
    status: Callable[[Study], dict[str, str]]
    leaving_messages: Callable[[Study, Study], list[str]]


def find_screens() -> list[Screen]:
    """Import every folder of `pages`, and return their screens in order."""
    modules = [import_module(each.name) for each in pkgutil.iter_modules(pages.__path__, "pages.")]
    screens = [module.SCREEN for module in modules if hasattr(module, "SCREEN")]
    return sorted(screens, key=lambda screen: (get_args(WorkStep).index(screen.step), screen.order))
