"""The elements of the Trains screen, and the parts that fill them."""

from dash import html

from pages.trains import catalogue, curves, editor, field_tests, performance, reckoning
from pages.widgets.tabs import tabs

_PANELS = {
    "Curves and editor": html.Div([curves.layout, editor.layout], className="workbench"),
    "Performance": performance.layout,
    "Charts for reckoning": reckoning.layout,
    "Catalogue": catalogue.layout,
    "Field tests": field_tests.layout,
}
layout = [html.Div(id="trains-summary"), tabs(_PANELS)]
parts = curves.parts | editor.parts | reckoning.parts | catalogue.parts | field_tests.parts
