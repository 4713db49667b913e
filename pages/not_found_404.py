"""An address that names no screen. Dash finds this page by its module's name."""

from pages.shell.navigation import register_screen
from pages.widgets.text import heading

layout = [heading("There is no such screen", "Your study is safe. Choose a screen above.")]
register_screen(__name__, layout, "Not found")
