"""The key under the map on the screen, and the choice of how the shown line is coloured."""

from core.display.sentences import join_with_and
from core.study.placeholder import is_placeholder
from core.study.routes import is_on_map, map_crs
from pages.map.grid import describe_base
from pages.map.map_chart import screen_plan
from pages.map.near_best import cost_bands
from pages.map.plan import KeyEntry, MapPlan
from pages.map.scene import lines_on_map, shown_on_map
from pages.map.search_plan import is_shaded
from pages.map.search_state import shown_search
from pages.runtime.context import RenderContext
from pages.runtime.part import Html
from pages.widgets.plain import Element, asking_button, element
from pages.widgets.text import term

SHADING = (
    "The shading shows where a line could pass for little more than the best whole-life cost. It "
    "is an estimate from the search's coarse grid."
)
_CHOICES = {"": "Plain", "grade": "Grade", "earthworks": "Cut and fill", "work": "Work"}


def map_key(context: RenderContext) -> Html:
    if not (plan := screen_plan(context)):
        return Html()
    study = context.study
    base = describe_base(study.terrain, map_crs(study), plan.view, context.units)
    key = [entry for entry in plan.key if entry.symbol != "found"]  # the table is their key
    colours = None
    if plan.colouring:
        title = element("li", f"{plan.colouring.title}:")
        colours = element("ul", title, *map(_entry, plan.colour_key), className="map-entries")
    return Html(
        element(
            "div",
            element("ul", *map(_entry, key), className="map-entries") if key else None,
            _choices(context),
            className="map-key-row",
        ),
        colours,
        _shading(context, plan),
        element("p", describe_unmapped(context, are_questions_shown=True), className="map-note"),
        element("p", base, className="map-basis"),
    )


def describe_unmapped(context: RenderContext, are_questions_shown: bool = False) -> str:
    """Says which lines are missing from the map, and why, unless a question above it does."""
    study = context.study
    on_map = {placed.option.id for placed in lines_on_map(context)}
    missing = [option for option in study.alternatives if option.id not in on_map]
    missing = [option for option in missing if not is_placeholder(option.line)]
    placed = [option for option in missing if option.line.centre_line]
    if are_questions_shown and study.terrain:
        placed = [option for option in placed if is_on_map(study, option.line)]
    causes = {
        "Without coordinates, and so not on the map": [
            option.name for option in missing if not option.line.centre_line
        ],
        "Not on the map, as the coordinates cannot be converted to its grid": [
            option.name for option in placed
        ],
    }
    return " ".join(f"{cause}: {join_with_and(names)}." for cause, names in causes.items() if names)


def _entry(entry: KeyEntry) -> Element:
    symbol = element("i", className=f"map-symbol {entry.symbol}", style={"color": entry.colour})
    return element("li", symbol, entry.text)


def _shading(context: RenderContext, plan: MapPlan) -> Element | None:
    if not ((search := shown_search(context)) and cost_bands(search)):
        return None
    is_on = is_shaded(context)
    query = {"shading": "off" if is_on else "on"}
    switch = asking_button(query, "Shading", is_pressed=is_on, className="button")
    about = element("li", term("of the best cost: an estimate", explanation=SHADING))
    entries = element("ul", *map(_entry, plan.shading_key), about, className="map-entries")
    return element("div", switch, entries if is_on else None, className="map-shading")


def describe_sheet(context: RenderContext) -> str:
    search = shown_search(context)
    shading = SHADING if search and is_shaded(context) and cost_bands(search) else ""
    return f"{shading} {describe_unmapped(context)}".strip()


def _choices(context: RenderContext) -> Element | None:
    if context.study.map_task or not (placed := shown_on_map(context)):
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
