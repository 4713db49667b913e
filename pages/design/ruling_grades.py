"""The fold under the design rules: the grades that the sweep tries."""

from typing import Any

from dash import html

from core.display.design_sentences import grades_text
from core.settings.design_rules import DesignRules
from core.study.costing import design_rules
from pages.runtime.context import RenderContext
from pages.widgets.plain import Element, element
from pages.widgets.settings import list_field


def ruling_grades_fold(context: RenderContext) -> Element:
    """While it is closed, its heading says what is set in it."""
    setting, units = DesignRules.declared()["sweep_grades_permille"], context.units
    grades = design_rules(context.study).sweep_grades_permille
    in_use = []
    if grades:
        in_use.append(f"Trying {grades_text(grades, units)}.")
    summary = html.Summary(["More on ruling grades", html.Small(" ".join(in_use))])
    body: list[Any] = [list_field(setting, grades, units.grade, if_blank="Round grades")]
    return element("details", summary, element("div", *body), id="ruling-grades")
