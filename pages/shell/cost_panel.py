"""The side panel's fold of prices, on each screen that shows costs."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from core.display.design_sentences import ILLUSTRATIVE
from core.display.unused_costs import unused_costs
from core.display.works_sentences import describe_grounds
from core.settings.costs import COST_GROUPS, CostBasis
from core.settings.field import Setting
from core.study.study import Study
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part
from pages.widgets.plain import Element, element
from pages.widgets.settings import setting_field
from pages.widgets.text import screen_link


def cost_section() -> Component:
    """Its fields are not drawn while it is closed."""
    body = html.Div(html.Div(id="cost-settings", className="stack"), className="when-opened")
    prices = html.Details([html.Summary("Prices and assumptions"), body], id="prices")
    return html.Section([html.H2("Costs"), prices], className="settings-costs")


def _groups(context: RenderContext) -> Html:
    study = context.study
    unused = unused_costs(study, context.costs)
    groups = []
    for group, title in COST_GROUPS.items():
        settings = [each for each in CostBasis.listed(group) if each.name not in unused]
        if settings and group != "traffic":
            groups.append(_group(group, title, settings, study))
    link = screen_link("Operation", "operation")
    return Html(*groups, html.Small([ILLUSTRATIVE, " The traffic is set on ", link, "."]))


def _group(group: str, title: str, settings: Sequence[Setting], study: Study) -> Element:
    """Its switches, and under them its other fields in two columns."""
    switches, fields = [], []
    for setting in settings:
        field = setting_field("cost", setting, study)
        if setting.annotation is bool:
            switches.append(field)
        else:
            fields.append(field)
    lines = [option.line for option in study.alternatives]
    note = html.Small(describe_grounds(lines)) if group == "section" else None
    pairs = element("div", *fields, className="pair even")
    return element(
        "fieldset", element("legend", title), *switches, pairs, note, id=f"{group}-costs"
    )


COST_PARTS: dict[str, Part] = {"cost-settings": _groups}
