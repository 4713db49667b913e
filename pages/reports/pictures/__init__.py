"""A chart as a PNG or an SVG, drawn without a browser.

`painter` lays a Plotly figure out as `marks`, by Plotly's own rules, and `png` or `svg` writes
them. Only as much of Plotly is known as `pages.charts` uses; a test holds the two together.
"""

import logging
from typing import Literal

from pages.charts.stacked import Figure

# With no handler at all, Matplotlib's remarks about its cache folder would go to standard error.
# It makes them while it is imported.
logging.getLogger("matplotlib").addHandler(logging.NullHandler())

from pages.reports.pictures.painter import painted  # noqa: E402
from pages.reports.pictures.png import as_png  # noqa: E402
from pages.reports.pictures.svg import as_svg  # noqa: E402


def picture(
    figure: Figure, size_px: tuple[int, int], ending: Literal["png", "svg"], title: str = ""
) -> bytes:
    """On white paper. `title` is plain text, and adds to the height. A PNG has twice the pixels."""
    return {"png": as_png, "svg": as_svg}[ending](painted(figure, size_px, title))
