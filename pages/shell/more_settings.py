"""What the side panel keeps behind "More settings", and the note of what is changed there.

An element of class `further` is behind it on every screen. One of class `settings-GROUP` is behind
it on the screens that list the group in their `more_settings`.
"""

from dash import html
from dash.development.base_component import Component

from core.display.changed_settings import changed_settings, unused_settings
from core.display.sentences import RAILS
from core.display.units import UNIT_SYSTEMS
from core.settings.field import Setting
from core.settings.rating import RatingRules
from core.settings.standard import CLASS_NAMES, NO_STANDARD, class_of
from core.study.study import Study
from pages.runtime.screen import Properties
from pages.widgets.text import attributes

# The settings that are in view wherever their group is. All others are of class `further`.
_MAIN_SETTINGS = ("reverse", "non_stop", "standard_speed_kmh", "driving", "restart", "loop_m")
# The settings whose group in the side panel is not the one that they declare.
_PANEL_GROUPS = {
    "reverse": "direction",
    "non_stop": "stops",
    "passed": "stops",
    "dwell_s": "stops",
    "regeneration_share": "regeneration",
}
# The elements that are hidden while the study uses none of these settings.
_SETTINGS_BY_HOLDER = {
    "passed-field": {"passed"},
    "cant-fields": {"cant_mm", "cant_deficiency_mm"},
    "watering-field": {"watering"},
    "feeding-fields": {"feeding_m", "line_ohm_per_km"},
    "regeneration-field": {"regeneration_share"},
    "brake-rules": {"stopping_m", "braked_from_kmh"},
    "heating-rules": {"heating", "heating_percent"},
}


def more_settings_button() -> Component:
    """assets/shell/side-panel.js works it."""
    state = attributes(aria_expanded="false")
    return html.Button(
        "More settings", id="more-settings", type="button", className="link", **state
    )


def more_settings_properties(study: Study) -> Properties:
    unused = unused_settings(study)
    properties: Properties = {
        holder_id: {"hidden": names <= unused} for holder_id, names in _SETTINGS_BY_HOLDER.items()
    }
    properties["changed-settings"] = {"children": _notes(study)}
    return properties


def _notes(study: Study) -> list[Component]:
    """One for each changed setting. The style sheet shows those whose control is folded away."""
    notes: list[Component] = []
    if study.train.rail != "normal":
        notes.append(html.Li(f"Rail: {RAILS[study.train.rail]}"))
    for setting, text in changed_settings(study, UNIT_SYSTEMS[study.unit_system]):
        if setting.name == "judge":  # it is chosen beside the verdict
            continue
        kind = "main" if setting.name in _MAIN_SETTINGS else "further"
        notes.append(html.Li(text, className=f"note-{_panel_group(setting)} of-{kind}"))
        if setting.owner is RatingRules and "findings" in setting.affects:
            notes.append(html.Li(f"{text}, as set on Haulage", className="note-findings"))
    if study.line_standard != NO_STANDARD:
        name = CLASS_NAMES.get(class_of(study.line_standard) or "", "your own")
        notes.append(html.Li(f"Line standard: {name}", className="note-standard of-main"))
    return notes


def _panel_group(setting: Setting) -> str:
    if setting.owner is RatingRules:
        return "rating"
    return _PANEL_GROUPS.get(setting.name) or setting.group or "limits"
