"""The table of text that screens, reports and the terminal all display."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from core.display.units import COUNT, Unit, UnitSystem
from core.line.summary import ProfileSummary


@dataclass(frozen=True)
class Cell:
    text: str
    change: str = ""  # from the baseline
    judgement: Literal["better", "worse", ""] = ""


@dataclass(frozen=True)
class Row:
    label: str
    unit: str
    cells: list[Cell]
    term: str = ""  # its entry in the glossary, if that is not the label
    key: str = ""  # the kind of resistance, if it is one
    strong: bool = False
    method: str = ""  # the entry of `data/methods` to which the report links the label


@dataclass(frozen=True)
class Table:
    title: str
    columns: list[str]
    rows: list[Row]


def text_row(
    label: str,
    texts: Iterable[str],
    unit: str = "",
    term: str = "",
    key: str = "",
    strong: bool = False,
) -> Row:
    """A row whose cells show no change from a baseline."""
    return Row(label, unit, [Cell(text) for text in texts], term, key, strong)


def figure_row(label: str, unit: Unit, value: float) -> Row:
    return text_row(label, [unit.number(value)], unit.symbol)


def profile_table(line: ProfileSummary, units: UnitSystem) -> Table:
    radius = "straight" if line.min_radius_m is None else units.length.number(line.min_radius_m)
    rows = [
        figure_row("Length", units.distance, line.length_m),
        figure_row("Start chainage", units.distance, line.start_chainage_m),
        figure_row("Rise", units.length, line.rise_m),
        figure_row("Fall", units.length, line.fall_m),
        figure_row("Summit", units.length, line.summit_m),
        figure_row("Steepest grade", units.grade, line.steepest_permille),
        text_row("Least radius", [radius], units.length.symbol),
        figure_row("In tunnel", units.distance, line.tunnel_m),
        figure_row("On bridges", units.distance, line.bridge_m),
        figure_row("Stations", COUNT, len(line.stations)),
    ]
    return Table("The line", [""], rows)
