"""The fields of a search, in the panel beside the map."""

from typing import Any

from dash import html

from core.display.units import UnitSystem
from core.location.problem import MAX_VIA, RouteEnd
from core.settings.design_rules import DesignRules
from core.settings.route_rules import RouteRules
from core.study.costing import design_rules
from core.study.locating import EndName, route_request, route_rules
from core.study.study import Study
from pages.map.search_edits import BEARING
from pages.map.search_places import place_text, search_places, true_bearing_deg
from pages.map.search_sentences import describe_basis, has_traffic
from pages.runtime.context import RenderContext
from pages.runtime.part import Html
from pages.widgets.plain import Element, element
from pages.widgets.settings import (
    labelled_setting,
    setting_field,
    setting_input,
    typed_text,
    with_unit,
)
from pages.widgets.text import attributes, edit_button, screen_link, term

_MAIN_RULES = ("radius_m", "routes")
_PLACE_TIP = "A longitude and a latitude, as in -84.12, 36.5, or an easting and a northing"
_HEIGHT_TIP = "Of the rail. If blank, it is on the ground."
_BEARING_TIP = "Of travel from the start to the end, clockwise from the north of the map's arrow."
_BAND_TIP = "How far to either side the line may move. It keeps its ends and its stations."


def form_part(context: RenderContext) -> Html:
    study, units = context.study, context.units
    if not study.map_task:
        return Html()
    grades, rules = DesignRules.declared(), RouteRules.declared()
    main = [
        setting_field("search-grade", grades["grade_permille"], study),
        setting_field("route-rule", rules["radius_m"], study),
    ]
    more = [setting_field("search-grade", grades["return_grade_permille"], study, "Same")]
    more += _further_rules(study)
    if study.map_task == "improve":
        band = setting_input("search-band", "band", units.length.typed(study.route_request.band_m))
        label = term("Band", explanation=_BAND_TIP)
        main.insert(0, labelled_setting(label, with_unit(band, units.length.symbol)))
        return Html(*_rules(study, main, more, "More rules"), _basis(context))
    main.append(setting_field("route-rule", rules["routes"], study))
    request = route_request(study)
    ends = _end_fields(study, "start", request.start, units)
    ends += _end_fields(study, "end", request.end, units)
    more_title = "Heights, bearings and more rules"
    return Html(_places(study), *_rules(study, main, [*ends, *more], more_title), _basis(context))


def _places(study: Study) -> Element:
    chosen = {each.key: each for each in search_places(study)}
    texts = {key: place_text(study, each.place) for key, each in chosen.items()}
    via = [each for each in chosen.values() if each.key.startswith("via")]
    rows = [_place_row("start", "Start", "the start", texts.get("start", ""))]
    for key, name, _ in via:
        spoken = attributes(aria_label=f"Remove {name.lower()}")
        remove = edit_button("Remove", "remove-search-place", key, className="link", **spoken)
        field = _place_field(key, name, texts[key], "")
        rows.append(element("div", html.Span(name, className="via"), field, remove))
    if len(via) < MAX_VIA:
        rows.append(_place_row("via", "Via", "a place to pass", ""))
    rows.append(_place_row("end", "End", "the end", texts.get("end", "")))
    return element("div", *rows, className="search-places")


def _place_row(key: str, name: str, noun: str, text: str) -> Element:
    """assets/screens/map/places.js works the button, and shows its prompt on the map."""
    spoken = f"Set {noun} on the map"
    button = element(
        "button",
        name,
        type="button",
        className=f"button {key}",
        title=spoken,
        aria_label=spoken,
        data_picks_place=key,
        data_prompt=f"Click {noun} on the map",
    )
    hint = "Optional: a place to pass" if key == "via" else "Click the map, or type lon, lat"
    return element("div", button, _place_field(key, noun.capitalize(), text, hint))


def _place_field(key: str, spoken: str, text: str, hint: str) -> Element:
    more = {"placeholder": hint, "title": _PLACE_TIP, "aria_label": f"{spoken}: coordinates"}
    return with_unit(setting_input("search-place", key, text, **more), "")


def _end_fields(study: Study, name: EndName, end: RouteEnd | None, units: UnitSystem) -> list[Any]:
    height_m, bearing_deg = (end.height_m, true_bearing_deg(study, end)) if end else (None, None)
    height = setting_input(
        "search-height", name, typed_text(height_m, units.length), placeholder="On the ground"
    )
    bearing = setting_input(
        "search-bearing", name, typed_text(bearing_deg, BEARING), placeholder="Any"
    )
    height_label = term(f"Height of the {name}", explanation=_HEIGHT_TIP)
    bearing_label = term(f"Bearing at the {name}", explanation=_BEARING_TIP)
    return [
        labelled_setting(height_label, with_unit(height, units.length.symbol)),
        labelled_setting(bearing_label, with_unit(bearing, BEARING.symbol)),
    ]


def _further_rules(study: Study) -> list[Element]:
    rules = route_rules(study)
    if_blank = {"transition_m": rules.least_transition_m, "straight_m": rules.least_straight_m}
    return [
        setting_field("route-rule", setting, study, if_blank.get(setting.name, setting.blank))
        for setting in RouteRules.listed()
        if setting.name not in _MAIN_RULES
    ]


def _rules(
    study: Study, main: list[Element], more: list[Element], more_title: str
) -> list[Element]:
    design = html.Small(["The vertical rules are those of ", screen_link("Design", "design"), "."])
    folded = element("div", *more, className="pair even")
    names = _folded_rules_set(study)
    summary = html.Summary([more_title, html.Small(f"Set: {', '.join(names)}") if names else None])
    return [
        element("div", *main, className="search-rules"),
        element("details", summary, folded, design),
    ]


def _folded_rules_set(study: Study) -> list[str]:
    """So that no rule binds the search unseen."""
    names, request = [], route_request(study)
    ends = {"start": request.start, "end": request.end} if study.map_task == "find" else {}
    for name, end in ends.items():
        if end and end.height_m is not None:
            names.append(f"height of the {name}")
        if end and end.bearing_deg is not None:
            names.append(f"bearing at the {name}")
    if design_rules(study).return_grade_permille is not None:
        names.append("return ruling grade")
    own = (name for name, _ in study.own_route_rules if name not in _MAIN_RULES)
    return names + [RouteRules.declared()[name].label.lower() for name in own]


def _basis(context: RenderContext) -> html.P:
    study = context.study
    text, link = describe_basis(study, context.units), screen_link("Operation", "operation")
    if has_traffic(study):
        return html.P([text, " The traffic is set on ", link, "."], className="caption")
    add = edit_button("Add an illustrative traffic", "usual-traffic", True, className="link")
    return html.P([text, " ", add, ", or set your own on ", link, "."], className="notice caution")
