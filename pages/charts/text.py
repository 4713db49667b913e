"""Users' text on a chart."""

import html
import unicodedata
from collections.abc import Sequence
from math import ceil

_LEGEND_KEY_PX = 45  # an entry's swatch, and the gaps round it


def escape(text: str) -> str:
    """Users' text, safe from Plotly's markup and its hover templates."""
    return html.escape(text, quote=False).replace("%{", "%&#123;")


def text_px(text: str) -> float:
    """About how wide an 11-pixel label is."""
    return sum(11 if unicodedata.east_asian_width(c) in "WF" else 6.4 for c in text)


def legend_columns(names_px: Sequence[float], width_px: float) -> int:
    """Plotly sets a legend in one row if it fits, and otherwise in columns of equal width."""
    entries_px = [_LEGEND_KEY_PX + name_px for name_px in names_px]
    if sum(entries_px) <= width_px:
        return max(len(entries_px), 1)
    return max(int(width_px // max(entries_px)), 1)


def legend_rows(names: Sequence[str], width_px: float) -> int:
    columns = legend_columns([text_px(name) for name in names], width_px)
    return max(ceil(len(names) / columns), 1)
