"""What the frame's controls show for a study, as Dash properties by element id."""

from typing import Any

import dash_mantine_components as dmc
from dash import dcc, html
from dash.development.base_component import Component

from core.display.history import describe_version_status
from core.display.sentences import provenance
from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.names import shorten
from core.study.alternative import Alternative
from core.study.importing import has_placeholder
from core.study.study import Study
from pages.charts.palette import alternative_colour
from pages.runtime.screen import Properties
from pages.server.state import repository
from pages.shell.navigation import screen_links
from pages.widgets.text import attributes, icon, swatch

_ACTIONS = {"rename": "Rename", "copy": "Copy", "remove": "Remove (Back undoes it)"}


def control_properties(study: Study, key: str) -> Properties:
    units = UNIT_SYSTEMS[study.unit_system]
    return {
        **{link.id: {"href": f"{link.path}?study={key}"} for link in screen_links()},
        "study-name": {"value": study.name},
        "standing": status_properties(study),
        "units": {"value": study.unit_system},
        "alternatives": {
            "children": [
                *(_alternative_row(each, study, units) for each in study.alternatives),
                *_draft_rows(study, key),
                *_placeholder_prompt(study),
            ]
        },
        "new-name": {"error": None},
    }


def status_properties(study: Study) -> dict[str, str]:
    status = repository().version_status(study)
    is_current = status is None or not (status.is_changed or status.is_behind)
    return {
        "children": describe_version_status(status),
        "className": "" if is_current else "unsettled",
    }


def _placeholder_prompt(study: Study) -> list[Component]:
    if not has_placeholder(study):
        return []
    prompt = "Next, drop your own profile below. It replaces the placeholder."
    if study.terrain:
        prompt = "Next, find or draw a route on Map, or drop a line. It replaces the placeholder."
    return [html.Li(prompt, className="notice plain prompt")]


def _draft_rows(study: Study, key: str) -> list[Component]:
    """A row for each file that waits for answers on the Profile screen."""
    names = [each.line.name if each.line else each.origin.file_names[0] for each in study.drafts]
    href = next(f"{link.path}?study={key}" for link in screen_links() if link.id == "to-profile")
    return [
        html.Li(
            dcc.Link(f"{shorten(name, 26, names)} is not added yet", href=href),
            className="waiting",
        )
        for name in names
    ]


def _alternative_row(alternative: Alternative, study: Study, units: UnitSystem) -> Component:
    line = alternative.line
    is_shown = alternative.id == study.shown_id
    detail = " · ".join(filter(None, (units.distance.text(line.length_m), provenance(line))))
    label = [
        html.Span(shorten(alternative.name, 36, study.names), className="name"),
        html.Small(detail),
    ]
    show = html.Button(
        [swatch(alternative_colour(alternative.id)), html.Span(label, className="label")],
        type="button",
        title=alternative.name,
        **attributes(data_edit="show", data_id=alternative.id, aria_pressed=str(is_shown).lower()),
    )
    if not is_shown:
        return html.Li(show)
    return html.Li([show, _actions_menu(alternative)], className="shown")


def _actions_menu(alternative: Alternative) -> Component:
    data = attributes(data_id=alternative.id, data_name=alternative.name)
    items = [
        dmc.MenuItem(label, leftSection=icon(edit), **data, **attributes(data_edit=edit))
        for edit, label in _ACTIONS.items()
    ]
    # The wrapper gets the menu's ARIA state, so it must be the button itself.
    spoken = f"Rename, copy or remove {alternative.name}"
    button: Any = {"component": "button", "type": "button", "title": spoken, "aria-label": spoken}
    opener = dmc.MenuTarget(icon("more"), boxWrapperProps=button)
    menu: Component = dmc.Menu(
        [opener, dmc.MenuDropdown(items)], position="bottom-end", shadow="md"
    )
    return menu
