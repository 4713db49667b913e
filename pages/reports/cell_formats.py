"""The look that all the sheets of the workbook share."""

from typing import Any

Format = dict[str, Any]  # the properties of a format of XlsxWriter

LINE_HEIGHT_PT = 15
HEAD: Format = {
    "bold": True,
    "bottom": 1,
    "bg_color": "#e7f1fb",
    "text_wrap": True,
    "valign": "vcenter",
}
BOLD: Format = {"bold": True}
RIGHT: Format = {"align": "right"}
MUTED: Format = {"font_color": "#5b6775"}


def digits_format(decimals: int) -> str:
    return f"#,##0.{'0' * decimals}".rstrip(".")
