"""Terms, icons, notices and cards."""

import json
from collections.abc import Mapping
from typing import Any, Literal

from dash import html
from dash.development.base_component import Component

from core.display.customary import line_note_in_units
from core.display.glossary import GLOSSARY
from core.display.sentences import describe_journey, describe_train, provenance
from core.display.units import UnitSystem
from core.line.alignment import Alignment
from core.running.journey import Journey
from core.study.study import Study
from core.train.train import Train


def attributes(**values: object) -> dict[str, Any]:
    """`data_` and `aria_` keywords under their HTML names."""
    return {name.replace("_", "-"): value for name, value in values.items()}


def term(label: str, entry: str = "", explanation: str = "") -> Component | str:
    """A label that explains itself on hover or focus, if there is anything to explain."""
    explanation = explanation or GLOSSARY.get(entry or label, "")
    if not explanation:
        return label
    return html.Span(label, className="term", tabIndex=0, **attributes(data_tip=explanation))


def method_link(label: str, entry_name: str, title: str) -> Component:
    """A link to an entry on Methods. The browser adds the key of the study that is open."""
    data = attributes(data_opens="", data_same_study="", aria_label=title)
    return html.A(label, href=f"methods#{entry_name}", title=title, className="method-link", **data)


def screen_link(label: str, path: str) -> Component:
    """A link to another screen, such as "compare", with the study that is open."""
    data = attributes(data_opens="", data_same_study="")
    return html.A(label, href=path, className="screen-link", **data)


def linked_term(label: str, explanation: str, entry_name: str) -> Component:
    """A term that also leads to its entry on Methods."""
    tip = f"{explanation} Click for the method."
    data = attributes(data_opens="", data_same_study="", data_tip=tip)
    return html.A(label, href=f"methods#{entry_name}", className="term", **data)


def icon(name: str) -> Component:
    return html.Span(className=f"glyph glyph-{name}", **attributes(aria_hidden="true"))


def edit_button(label: Any, edit: str, value: object, **properties: Any) -> Component:
    """A click makes the edit of that name, with this value."""
    data = attributes(data_edit=edit, data_value=json.dumps(value))
    return html.Button(label, type="button", **data, **properties)


def edit_choice(edit: str, labels: Mapping[Any, str], chosen: object) -> Component:
    """A row of buttons, of which one is pressed."""
    buttons = [
        edit_button(label, edit, value, **attributes(aria_pressed=str(value == chosen).lower()))
        for value, label in labels.items()
    ]
    return html.Div(buttons, className="options")


def swatch(colour: str, shape: Literal["dot", "square", "hatched"] = "dot") -> Component:
    return html.Span(className=f"swatch {shape}", style={"color": colour})


def notice(text: str, kind: Literal["stall", "caution", "plain"]) -> Component:
    return html.P(text, className=f"notice {kind}", role="status")


def caution_notices(cautions: list[str]) -> list[Component]:
    """One notice with all of them, or no notice if there are none."""
    return [notice(" ".join(cautions), "caution")] if cautions else []


def card(*children: Any, title: str = "") -> Component:
    return html.Section([html.H2(title), *children] if title else list(children), className="card")


def badges(line: Alignment, units: UnitSystem, *more_notes: str) -> list[Component]:
    """What a reader should know of a line before trusting its figures."""
    notes = (*line.notes, *more_notes)
    count = "1 assumption" if len(notes) == 1 else f"{len(notes)} assumptions"
    explanations = {provenance(line).capitalize(): line.reconstruction, count: "\n".join(notes)}
    return [
        html.Span(term(label, explanation=line_note_in_units(text, line, units)), className="badge")
        for label, text in explanations.items()
        if text
    ]


def heading(title: str, subtitle: str, *marks: Component) -> Component:
    return html.Div([html.H1(title), *marks, html.P(subtitle)], className="heading")


def line_heading(
    study: Study, units: UnitSystem, *marks: Component, traffic: str = ""
) -> Component:
    """The heading of a screen about the line that is shown, whichever way the train runs."""
    line = study.shown.line
    traffic = traffic or describe_train(study.train, units)
    subtitle = f"{units.distance.text(line.length_m)} · {traffic}"
    return heading(study.shown.name, subtitle, *marks, *badges(line, units))


def journey_heading(
    name: str, journey: Alignment | Journey, train: Train, units: UnitSystem, *details: str
) -> Component:
    subtitle = " · ".join((describe_journey(journey), describe_train(train, units), *details))
    line = journey.line if isinstance(journey, Journey) else journey
    return heading(name, subtitle, *badges(line, units, *train.spec.notes))


def bullets(texts: list[str]) -> Component:
    return html.Ul([html.Li(text) for text in texts], className="bullets")


def figure_button(number: str, dialog: str, figure: str) -> Component:
    """A number that opens its account. `dialog` names an `account_dialog`."""
    opens = attributes(data_ask_dialog=dialog, data_about=figure, aria_haspopup="dialog")
    return html.Button(
        html.B(number), type="button", className="opens-account", title="Show the working", **opens
    )


def headline(
    label: Any,
    number: str,
    unit: str,
    detail: Any = None,
    chosen: bool = False,
    *,
    account: tuple[str, str] | None = None,
) -> Component:
    """One of the few large figures at the top of a screen.

    A click on it opens its `account`: the name of an `account_dialog`, and that of the figure.
    """
    figure = figure_button(number, *account) if account else html.B(number)
    return html.Div(
        [
            html.Div(label, className="headline-label"),
            html.Div([figure, f" {unit}", html.Small(detail)], className="headline-figure"),
        ],
        className="headline chosen" if chosen else "headline",
    )


def headlines(figures: list[Component]) -> Component:
    return html.Div(figures, className="headlines")
