"""The elements of the Methods screen, and the parts that fill them."""

import dash_mantine_components as dmc
from dash import html

from pages.methods.checks import checks
from pages.methods.handbook import chapters, contents
from pages.runtime.part import Part
from pages.widgets.tabs import tabs
from pages.widgets.text import attributes, heading

_search = dmc.TextInput(
    id="method-search",
    size="xs",
    placeholder="Search words, symbols and keys",
    inputProps={"maxLength": 200, "type": "search", "data-search": ""},
    **attributes(aria_label="Search the methods"),
)
_index = html.Div(
    [_search, html.P(id="method-count", role="status"), html.Ul(id="method-contents")],
    className="method-index",
    role="navigation",
    **attributes(aria_label="Contents"),
)
_PANELS = {
    "Methods and formulas": html.Div([_index, html.Div(id="method-chapters")], id="handbook"),
    "Published examples": html.Div(id="checks"),
}
layout = [
    heading(
        "Methods",
        "How each figure is worked out, and how the same code does on its sources' own examples.",
    ),
    tabs(_PANELS),
]
parts: dict[str, Part] = {
    "method-contents": contents,
    "method-chapters": chapters,
    "checks": checks,
}
