"""A table's rows once they are numbers, and the stations and series that they give."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from core.errors import quoted
from core.io.files.rows import short_list
from core.io.files.texts import Indices, Mask
from core.io.files.vocabulary import fold_text, words
from core.io.formats.parts import ChainageSeries, Quantity, SeriesByQuantity, StationMark
from core.io.formats.tables.cells import Cells
from core.io.formats.tables.chainage_units import IMPERIAL
from core.io.formats.tables.grades import Grades
from core.line.alignment import TURNOUT_KINDS, Turnout
from core.units import Floats

POINT_ROLES: dict[str, Quantity] = {
    "height": "elevation_m",
    "ground": "ground_m",
    "vertical-curve": "vertical_curve_m",
    "vertical-radius": "vertical_radius_m",
}
STEP_ROLES: dict[str, Quantity] = {
    "grade": "grade_permille",
    "radius": "radius_m",
    "limit": "speed_limit_kmh",
    "tunnel": "tunnel",
    "bridge": "bridge",
}


@dataclass(frozen=True)
class Rows:
    cells: Cells
    unit: str  # the unit in which the chainage was written
    values: dict[str, Floats]  # by role, with NaN for a blank
    grades: Grades | None  # not among the values until their unit is known
    source: Indices  # where each row is in the table

    @property
    def numbers(self) -> Indices:
        """The number of each row, as the user sees it in the file."""
        return self.cells.rows[self.source]

    @property
    def is_american(self) -> bool:
        return self.unit in IMPERIAL and not self.unit.startswith("miles.")

    def get(self, role: str) -> Floats:
        return self.values[role] if role in self.values else np.full(self.source.size, np.nan)

    def with_values(self, values: dict[str, Floats]) -> Rows:
        return replace(self, values=self.values | values)

    def in_order(self, order: Indices) -> Rows:
        if (np.diff(order) > 0).all():
            return self  # a long table's columns are not worth copying
        values = {role: column[order] for role, column in self.values.items()}
        return replace(self, values=values, source=self.source[order])

    def series(
        self, roles: dict[str, Quantity], at_m: Floats, extent_m: tuple[float, float]
    ) -> SeriesByQuantity:
        found = {}
        numbers = self.numbers
        for role, quantity in roles.items():
            if role in self.values and (is_given := ~np.isnan(self.values[role])).any():
                given = slice(None) if is_given.all() else is_given
                found[quantity] = ChainageSeries(
                    self.cells.place,
                    numbers[given],
                    at_m[given],
                    self.values[role][given],
                    *extent_m,
                )
        return found

    def stations(self, at_m: Floats, role: str = "station") -> list[StationMark]:
        names = self.cells.names(role)
        dwell_s = self.get("dwell")
        if role == "station" and "stop" in self.cells:
            names = _names_of_stops(self.cells, names)
        is_named = np.isin(self.source, list(names)) & (np.diff(self.source, prepend=-9) != 0)
        if role == "station" and (stray := np.flatnonzero(~is_named & (dwell_s > 0))).size:
            row = self.numbers[stray[0]]
            self.cells.note(
                f"A dwell with no station name is no stop, and was left out (row {row})."
            )
        marks = [
            StationMark(
                names[self.source[i]],
                float(at_m[i]),
                None if np.isnan(dwell_s[i]) or role != "station" else float(dwell_s[i]),
            )
            for i in np.flatnonzero(is_named)
        ]
        if self.cells.block.is_native:
            return marks
        return self._merge_repeated_names(marks, np.flatnonzero(is_named))

    def _merge_repeated_names(self, marks: list[StationMark], rows: Indices) -> list[StationMark]:
        """A name on several rows together marks the ends of a platform, or was filled down."""
        runs: list[list[StationMark]] = []
        for mark, step in zip(marks, np.diff(rows, prepend=-9), strict=True):
            if step == 1 and mark.name == runs[-1][0].name:
                runs[-1].append(mark)
            else:
                runs.append([mark])
        merged = [quoted(run[0].name) for run in runs if run[0].chainage_m != run[-1].chainage_m]
        if merged:
            names = short_list(merged)
            self.cells.note(f"A name on several rows together is one station, midway: {names}.")
        return [
            StationMark(
                run[0].name,
                (run[0].chainage_m + run[-1].chainage_m) / 2,
                max((mark.dwell_s for mark in run if mark.dwell_s is not None), default=None),
            )
            for run in runs
        ]

    def turnouts(self, at_m: Floats) -> list[Turnout]:
        kinds = self.get("turnout")
        given = np.flatnonzero(~np.isnan(kinds))
        return [Turnout(float(at_m[i]), TURNOUT_KINDS[int(kinds[i])]) for i in given]


def marked_stops(cells: Cells) -> Mask:
    """The rows that its column of flags marks as stops."""
    is_stop: Mask = cells.read_words("stop", _stop_code, "yes, no or blank") == 1
    return is_stop


def _names_of_stops(cells: Cells, names: dict[int, str]) -> dict[int, str]:
    """The names of the rows that a column of flags marks. One that has none gets a number."""
    heading = quoted(cells.columns["stop"].name)
    stops = {
        row: names.get(row, f"Stop {number}")
        for number, row in enumerate(np.flatnonzero(marked_stops(cells)).tolist(), 1)
    }
    if not stops.keys() <= names.keys():
        cells.note(f"{heading} was taken to mark the stops. Those with no name were numbered.")
    if passed := [quoted(name) for row, name in names.items() if row not in stops]:
        cells.note(f"By {heading} these are no stops, and were left out: {short_list(passed)}.")
    return stops


def _stop_code(text: str) -> float | None:
    word = fold_text(text).replace(",", ".")
    if word in words("flag on"):
        return 1
    return 0 if word in words("flag off") else None
