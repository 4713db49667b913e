"""The elements of the Operation screen, and the parts that list the services and their results."""

from dash import html
from dash.development.base_component import Component

from core.display.service_tables import fleet_table, trips_table
from core.limits import MAX_NAME_LENGTH
from core.names import shorten
from core.services.plans import Blocked
from pages.charts.palette import service_colour
from pages.operation import charts
from pages.operation.fields import train_groups
from pages.operation.option_form import FOLD_ID, option_form, option_hint
from pages.operation.service_form import service_form
from pages.operation.summary import stall_text, summary
from pages.operation.worked import shown_index, worked_services
from pages.runtime.context import RenderContext
from pages.runtime.dialogs import DialogContext
from pages.runtime.part import Html, Part
from pages.shell.cost_panel import COST_PARTS
from pages.widgets.chart_card import chart_card
from pages.widgets.fold import fold
from pages.widgets.plain import (
    Element,
    asking_button,
    dialog_opener,
    element,
    form_dialog,
    labelled,
    listbox,
    pair,
    text_field,
)
from pages.widgets.tables import figures_table
from pages.widgets.text import attributes, card, edit_button, icon, notice, swatch
from pages.widgets.train_choices import train_key
from pages.widgets.upload import upload_button

_KINDS = {"goods": "Goods, in wagons", "passenger": "Passengers"}
_ABOUT_FILE = (
    "It holds the services, the prices, and what each option has of its own. A file that you open, "
    "or drop anywhere on the page, replaces the services. Back undoes that."
)


def _service_bar(context: RenderContext) -> Html:
    worked, shown = worked_services(context), shown_index(context)
    names = [service.name for service in worked.listed.services]
    tabs = [_tab(context, index, names) for index in range(len(names))]
    actions: list[Component | Element] = [
        dialog_opener("add-service", "Add a service", className="button"),
        _action("copy", f"Copy {names[shown]}", shown),
    ]
    if len(names) > 1:
        actions.append(_action("remove", f"Remove {names[shown]} (Back undoes it)", shown))
    return Html(
        element("div", *tabs, className="service-tabs", role="group", aria_label="Services"),
        element("div", *actions, className="service-actions"),
    )


def _tab(context: RenderContext, index: int, names: list[str]) -> Component | Element:
    label: list[Component | str] = [swatch(service_colour(index)), shorten(names[index], 24, names)]
    if isinstance(worked_services(context).results[index], Blocked):
        label.append(html.Small("cannot get through"))
    is_shown = index == shown_index(context)
    if len(names) == 1:
        return html.B(label)
    if not context.study.services:
        return asking_button({"service": str(index)}, *label, is_pressed=is_shown)
    return edit_button(label, "service", index, **attributes(aria_pressed=str(is_shown).lower()))


def _action(name: str, spoken: str, index: int) -> Component:
    labels = attributes(title=spoken, aria_label=spoken)
    return edit_button(icon(name), f"{name}-service", index, className="button", **labels)


def _results(context: RenderContext) -> Html:
    study, units = context.study, context.units
    result = worked_services(context).results[shown_index(context)]
    title = html.H2(f"{result.definition.name} on {study.shown.name}")
    if isinstance(result, Blocked):
        return Html(title, notice(stall_text(context, result), "stall"))
    tables = fleet_table([result], study.cost_basis), trips_table([result], units)
    return Html(title, figures_table(*tables, units=units))


def _whole_fleet(context: RenderContext) -> Html:
    plans = worked_services(context).plans
    if len(plans) < 2:
        return Html()
    table = fleet_table(plans, context.study.cost_basis)
    return Html(card(figures_table(table, units=context.units)))


def _add_dialog(asked: DialogContext) -> Element:
    spec = asked.study.shown_spec
    trains = element("select", *train_groups(asked.study, train_key(spec)), name="train")
    kind = "goods" if spec.hauls_goods else "passenger"
    return form_dialog(
        "add-service",
        "Add a service",
        "Add",
        text_field("name", "Name", placeholder="Ore, Regional …", maxlength=MAX_NAME_LENGTH),
        pair(labelled("It carries", listbox(_KINDS, kind, name="kind")), labelled("Train", trains)),
        element("p", "It starts with illustrative figures, for you to change."),
    )


def _file_card() -> Component:
    download = attributes(data_download="_services.yaml")
    buttons = [
        upload_button("services-upload", "Open a services file"),
        html.Button("Download it", type="button", className="button", **download),
        html.Span(_ABOUT_FILE, className="caption"),
    ]
    return card(html.Div(buttons, className="bar"))


_shared = card(
    html.Div(id="service-bar"),
    html.H2("On all options", className="scope"),
    html.Div(id="service-fields"),
)
_own = fold(
    FOLD_ID,
    "On this option only",
    card(html.Div(id="option-fields")),
    hint=html.Span(id="option-hint"),
)
layout = [
    html.Div(id="operation-summary"),
    html.Div([html.Div([_shared, _own]), card(html.Div(id="service-results"))], id="services"),
    chart_card(charts.CYCLES),
    html.Div(id="whole-fleet"),
    fold("services-file", "The services file", _file_card(), hint="Open one, or download these"),
]
parts: dict[str, Part] = {
    "operation-summary": summary,
    "service-bar": _service_bar,
    "service-fields": service_form,
    "option-hint": option_hint,
    "option-fields": option_form,
    "service-results": _results,
    "whole-fleet": _whole_fleet,
    **COST_PARTS,
}
DIALOGS = {"add-service": _add_dialog}
