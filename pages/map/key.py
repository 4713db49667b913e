"""The key under the map on the screen, and the choice of how the shown line is coloured."""

from core.study.routes import map_crs
from pages.map.grid import describe_base
from pages.map.map_chart import screen_plan
from pages.map.plan import KeyEntry
from pages.map.scene import lines_on_map, shown_on_map
from pages.runtime.context import RenderContext
from pages.runtime.part import Html
from pages.widgets.plain import Element, asking_button, element

_CHOICES = {"": "Plain", "grade": "Grade", "earthworks": "Cut and fill", "work": "Work"}


def map_key(context: RenderContext) -> Html:
    if not (plan := screen_plan(context)):
        return Html()
    study = context.study
    base = describe_base(study.terrain, map_crs(study), plan.view, context.units)
    colours = None
    if plan.colouring:
        title = element("li", f"{plan.colouring.title}:")
        colours = element("ul", title, *map(_entry, plan.colour_key), className="map-entries")
    return Html(
        element(
            "div",
            element("ul", *map(_entry, plan.key), className="map-entries") if plan.key else None,
            _choices(context),
            className="map-key-row",
        ),
        colours,
        element("p", f"{base} {describe_unmapped(context)}", className="map-note"),
    )


def describe_unmapped(context: RenderContext) -> str:
    """Names the lines that have coordinates, but in a system that is not tied to the map's."""
    on_map = {placed.option.id for placed in lines_on_map(context)}
    return " ".join(
        f"{option.name} is not drawn, as its coordinates cannot be converted to the map's."
        for option in context.study.alternatives
        if option.line.centre_line and option.id not in on_map
    )


def _entry(entry: KeyEntry) -> Element:
    symbol = element("i", className=f"map-symbol {entry.symbol}", style={"color": entry.colour})
    return element("li", symbol, entry.text)


def _choices(context: RenderContext) -> Element | None:
    if not (placed := shown_on_map(context)):
        return None
    names = [name for name in _CHOICES if name != "earthworks" or placed.line.ground]
    asked = context.query.get("colour", "")
    chosen = asked if asked in names else ""
    buttons = [
        asking_button(
            {"colour": name}, _CHOICES[name], is_pressed=name == chosen, className="button"
        )
        for name in names
    ]
    label = "Colour of the shown line"
    return element("div", "Colour", *buttons, role="group", aria_label=label, id="map-colours")
