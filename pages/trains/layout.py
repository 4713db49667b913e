"""What is this train? Can I add mine?"""

from dash import html

from pages.shell.navigation import register_screen
from pages.trains import catalogue, curves, editor, field_tests
from pages.widgets.tabs import tabs

_PANELS = {
    "Curves and editor": html.Div([curves.layout, editor.layout], className="workbench"),
    "Catalogue": catalogue.layout,
    "Field tests": field_tests.layout,
}
_parts = curves.parts | editor.parts | catalogue.parts | field_tests.parts
register_screen(
    __name__, [html.Div(id="trains-summary"), tabs(_PANELS)], "Trains", "/trains", _parts
)
