"""What a screen listens to, and how it opens the study."""

from functools import cache
from pathlib import Path

from dash import Input, ctx
from dash.exceptions import PreventUpdate

from core.display.units import UNIT_SYSTEMS
from core.study.store import Store, data_folder
from core.study.study import Study
from pages.charts.palette import DARK, LIGHT
from pages.charts.sheet import Look

STUDY = Input("study", "data")  # the key that is also in the address
THEME = Input("theme", "computedColorScheme")
ZOOM = Input("zoom", "data")


def store() -> Store:
    return _store_in(data_folder())


def open_study(key: str | None, theme: str | None = None) -> tuple[Study, Look]:
    if not isinstance(key, str):
        raise PreventUpdate  # the browser has not yet read its address
    study = store().open(key)
    return study, Look(UNIT_SYSTEMS[study.unit_system], DARK if theme == "dark" else LIGHT)


def only_zoomed() -> bool:
    """Whether the callback that is running need redraw nothing but its charts."""
    return list(ctx.triggered_prop_ids) == [str(ZOOM)]


@cache
def _store_in(folder: Path) -> Store:
    return Store(folder)
