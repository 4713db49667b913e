"""A chart as a PNG or an SVG, drawn by Matplotlib, because Plotly would need a browser.

Only as much of Plotly is translated as the charts use, and a test fails if they use more.
Figures have 72 dots to the inch, so that one of Matplotlib's points is one of Plotly's pixels.
"""

import logging
import warnings
from io import BytesIO
from pathlib import Path
from threading import Lock
from typing import Literal

from pages.charts.stacked import Figure

# With no handler at all, Matplotlib's remarks about its cache folder would go to standard error.
# It makes them while it is imported.
logging.getLogger("matplotlib").addHandler(logging.NullHandler())

import matplotlib.style  # noqa: E402
from matplotlib.patheffects import withStroke  # noqa: E402

from pages.reports.pictures.fonts import families_for  # noqa: E402
from pages.reports.pictures.layout import translate  # noqa: E402
from pages.reports.pictures.svg import tidy_svg  # noqa: E402

_STYLE = Path(__file__).with_name("gradeline.mplstyle")
# All threads share Matplotlib's settings, so they take turns, and each puts the settings back.
_LOCK = Lock()


def picture(
    figure: Figure, size_px: tuple[int, int], ending: Literal["png", "svg"], title: str = ""
) -> bytes:
    """On white paper. `title` is plain text, and adds to the height. A PNG has twice the pixels."""
    file = BytesIO()
    with _LOCK, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from font")
        fonts = {"font.family": families_for(f"{title}{figure['data']}{figure['layout']}")}
        with matplotlib.style.context(["default", _STYLE, fonts]):
            paper = translate(figure, size_px, title)
            if ending == "svg":
                paper.savefig(file, format="svg", dpi=144)  # of any image in it
                return tidy_svg(file.getvalue())
            for text in paper.findobj(lambda artist: artist.get_gid() == "halo"):
                text.set_path_effects([withStroke(linewidth=3, foreground="white")])
            about, resolution = {"Software": "Gradeline"}, {"dpi": (192, 192)}
            paper.savefig(file, format="png", dpi=144, metadata=about, pil_kwargs=resolution)
            return file.getvalue()
