"""A plan as a table of points of intersection, whose first and last rows are its ends."""

import re
import unicodedata
from dataclasses import dataclass, replace

import numpy as np

from core.errors import InputError, quoted
from core.io.files.columns import Range, error_cell_message
from core.io.files.grid import HEADER_WITHIN_ROWS, Grid, is_error
from core.io.files.measures import LENGTHS, FileUnit, Measure, SourceColumn, read_measures
from core.io.files.rows import starts_a_comment
from core.io.files.source import Place
from core.io.files.table import PlainHeading, PlainTable, is_figure, table_under
from core.io.files.texts import OTHER
from core.io.files.vocabulary import fold_text, words
from core.io.formats.import_log import Guess, ImportLog
from core.io.formats.parts import (
    ChainageSeries,
    Parts,
    PartSource,
    PlacedPlan,
    Rank,
    StationMark,
    format_metres,
)
from core.io.formats.placing import (
    chosen_crs,
    first_known_crs,
    note_if_mirrored,
    note_if_outside_area,
    to_system_foot,
)
from core.io.formats.tables.by_chainage import goes_by_chainage
from core.io.formats.tables.notation import is_chainage
from core.limits import MAX_HEIGHT_M, MAX_TABLE_ROWS
from core.line.coordinates import (
    LONGITUDE_LATITUDE,
    crs_name,
    crs_unit_m,
    is_geographic,
    transform,
    working_crs,
)
from core.line.intersections import MAX_RADIUS_M, Intersections, lay_out, overlaps
from core.units import Floats

_SECTIONS = ("plan terms", "plan fillers", "units")
_ROLES = ("ignore", "easting", "northing", "radius", "transition", "height", "station")
_ROLE_OF_TERM = {"longitude": "easting", "latitude": "northing", "x": "easting", "y": "northing"}
_COORDINATE = Range(-1e8, 1e8, "m")
_RANGES = {
    "radius": Range(-MAX_RADIUS_M, MAX_RADIUS_M, "m"),  # a sign only tells the hand
    "transition": Range(0, 10_000, "m"),
    "height": Range(-MAX_HEIGHT_M, MAX_HEIGHT_M, "m"),
}
_DEGREES = {"degrees": FileUnit("°", 1)}
_CRS_COMMENT = re.compile(r"#?\s*crs\s*[:=][\s,;]*(.+)", re.IGNORECASE)
_POINT_NUMBERS = re.compile(r"[Pp]oints? (\d+)(?: and (\d+))?")
_NO_NAMES = ("", "-", "–", "—")


@dataclass(frozen=True)
class IntersectionTable:
    table: PlainTable
    columns: dict[str, int]  # by role
    crs_text: str  # as a comment above the header gives it
    log: ImportLog

    @property
    def place(self) -> Place:
        return self.table.place

    @property
    def source(self) -> PartSource:
        has_heights = "height" in self.columns and any(self.table.column(self.columns["height"]))
        return PartSource(Rank.PROFILE if has_heights else Rank.PLAN, lambda _: self._read())

    def _heading(self, role: str) -> PlainHeading:
        return self.table.headings[self.columns[role]]

    def _read(self) -> Parts:
        table, place, log = self.table, self.place, self.log
        self._log_columns()
        is_in_degrees = self._heading("easting").term == "longitude"
        stated = first_known_crs([self.crs_text], place, log)
        crs = chosen_crs(stated or (LONGITUDE_LATITUDE if is_in_degrees else ""), place, log)
        values = self._figures(crs)
        east, north = values["easting"], values["northing"]
        if (blank := np.flatnonzero(np.isnan(east + north))).size:
            raise place.error("this point needs both of its coordinates.", table.rows[blank[0]])
        if east.size < 2:
            raise place.error("a plan needs at least two points: its start and its end.")
        note_if_outside_area(crs, east[0], north[0], place, log)
        none = np.zeros_like(east)
        radius_m = np.abs(np.nan_to_num(values.get("radius", none)))
        transition_m = np.nan_to_num(values.get("transition", none))
        if radius_m[[0, -1]].any():
            log.note("The first and last rows are the ends, so they have no curve.", place)
        radius_m[[0, -1]] = transition_m[[0, -1]] = 0
        try:
            plane = working_crs(crs, east[east.size // 2], north[east.size // 2])
            points = Intersections(*transform(east, north, crs, plane), radius_m, transition_m)
            centre_line = lay_out(points, plane)
        except InputError as error:
            raise place.error(_with_rows(str(error), table.rows)) from None
        for note in [*table.notes, *table.unread_notes(self.columns.values())]:
            log.note(note, place)
        note_if_mirrored(centre_line, place, log)
        self._note_overlaps(points)
        at_m = np.append(points.at_m[:-1], centre_line.length_m)
        parts = Parts({}, self._stations(at_m), origin="design")
        height_m = values.get("height", none + np.nan)
        if (given := np.flatnonzero(~np.isnan(height_m))).size:
            rows = np.array(table.rows)[given]
            heights = ChainageSeries(place, rows, at_m[given], height_m[given], 0.0, at_m[-1])
            parts.series["elevation_m"] = heights
        plan = PlacedPlan(place, centre_line, 0.0 if given.size else None, "it has no heights.")
        return replace(parts, plan=plan)

    def _log_columns(self) -> None:
        roles = {index: role for role, index in self.columns.items()}
        for index, heading in enumerate(self.table.headings):
            guess = Guess(roles.get(index, "ignore"), options=_ROLES)
            if _chosen_role(self.place, index, heading, self.log):
                guess = guess._replace(basis="chosen")
            elif heading.term in ("x", "y") and index in roles:
                text = f"{quoted(heading.text)} was taken to be the {guess.value}."
                guess = guess._replace(basis="assumed", text=text)
            if heading.text:
                self.log.record("column", self.place, guess, heading.text, within=heading.text)

    def _figures(self, crs: str) -> dict[str, Floats]:
        """In metres or degrees. A column that states no unit has that of the coordinates."""
        roles = [role for role in self.columns if role != "station"]
        unit = self._length_unit(crs)
        sources = []
        for role in roles:
            measure = Measure(role, LENGTHS, _RANGES.get(role, _COORDINATE))
            source = SourceColumn(self.columns[role], measure, unit)
            if role not in _RANGES and is_geographic(crs):
                most = 360 if role == "easting" else 90
                measure = Measure(role, _DEGREES, Range(-most, most, "degrees"))
                if set(self._heading(role).units) & LENGTHS.keys():
                    raise self.place.error(f"it is on a plane, but {crs_name(crs)} is in degrees.")
                source = SourceColumn(self.columns[role], measure, "degrees")
            elif role == "height" and not self._heading(role).units:
                text = "The heights were taken to be in feet, like the coordinates."
                guess = Guess.assume("ft", text, ("ft", "m"))
                if unit != "ft":
                    guess = Guess("m", options=("m", "ft"))
                source = source._replace(
                    default_unit=self.log.decide("height-unit", self.place, guess)
                )
            sources.append(source)
        # The user's choice of a role vouches for a heading whose words are not known.
        headings = [replace(each, unknown_words=False) for each in self.table.headings]
        table = replace(self.table, headings=headings)
        values = dict(zip(roles, read_measures(table, sources), strict=True))
        for role in ("easting", "northing"):
            values[role] *= to_system_foot(crs, LENGTHS[unit].size)
        return values

    def _length_unit(self, crs: str) -> str:
        headings = [self._heading(role) for role in ("easting", "northing")]
        if stated := [unit for each in headings for unit in each.units if unit in LENGTHS]:
            return stated[0]
        if unknown := next((each for each in headings if each.unknown_unit), None):
            guess = Guess.ask(f"the unit of {quoted(unknown.text)} is not known.", ("m", "ft"))
        elif crs:
            guess = Guess("m" if crs_unit_m(crs) == 1 else "ft", options=("m", "ft"))
        elif "radius" in self.columns and "ft" in self._heading("radius").units:
            guess = Guess.assume("ft", "The coordinates were taken as feet.", ("ft", "m"))
        else:
            guess = Guess.assume("m", "The coordinates were taken as metres.", ("m", "ft"))
        return self.log.decide("length-unit", self.place, guess)

    def _stations(self, at_m: Floats) -> list[StationMark]:
        if "station" not in self.columns:
            return []
        cells = self.table.column(self.columns["station"])
        names = [unicodedata.normalize("NFC", " ".join(cell.split())) for cell in cells]
        marks = []
        for name, row, place_m in zip(names, self.table.rows, at_m.tolist(), strict=True):
            if is_error(name) and name != "#N/A":
                raise self.place.error(error_cell_message(quoted(name), name), row)
            if name not in _NO_NAMES and fold_text(name) not in words("no name") | {"#n/a"}:
                marks.append(StationMark(name, place_m, None))
        return marks

    def _note_overlaps(self, points: Intersections) -> None:
        if not (found := overlaps(points)):
            return
        first, second, excess_m = found[0]
        rows, excess = self.table.rows, format_metres(round(excess_m, 2))
        where = f"Rows {rows[first]} and {rows[second]} are {excess} too close for their curves"
        if first == second:
            where = f"The transitions of row {rows[first]} are {excess} too long for its curve"
        if more := len(found) - 1:
            where += f", and {more:,} more {'place lacks' if more == 1 else 'places lack'} room"
        self.log.note(f"{where}. As read, such curves are shrunk to fit.", self.place)


def _with_rows(message: str, rows: list[int]) -> str:
    """A layout's message counts the points from 1, but a file's are found by their rows."""

    def by_row(match: re.Match[str]) -> str:
        first, *others = (rows[int(number) - 1] for number in match.groups() if number)
        return f"the points in rows {first} and {others[0]}" if others else f"row {first}"

    text = _POINT_NUMBERS.sub(by_row, message)
    return text[0].lower() + text[1:]


def intersection_score(grid: Grid) -> int:
    """How many of its columns are known, if they could be those of points of intersection."""
    found = _find_header(grid, ImportLog({}))
    return len(found[1]) if found else 0


def find_intersection_table(grid: Grid, log: ImportLog) -> IntersectionTable | None:
    found = _find_header(grid, log)
    if not found:
        return None
    header, columns = found
    if goes_by_chainage(grid, log):
        return None
    if grid.rows.size - header - 1 > MAX_TABLE_ROWS:
        raise grid.place.error(
            f"a plan may have at most {MAX_TABLE_ROWS:,} points of intersection."
        )
    table = table_under(grid, header, _SECTIONS)
    if "station" in columns:  # in America, a point's station is its chainage
        cells = list(filter(None, table.column(columns["station"])))
        if cells and all(map(is_chainage, cells)):
            del columns["station"]
    above = ((grid.separator or " ").join(filter(None, row)) for row in grid.cells[:header].rows())
    crs_text = next((match[1] for match in map(_CRS_COMMENT.fullmatch, above) if match), "")
    return IntersectionTable(table, columns, crs_text, log)


def _find_header(grid: Grid, log: ImportLog) -> tuple[int, dict[str, int]] | None:
    """The header's index in the grid, and the column of each role."""
    top = grid.cells[:HEADER_WITHIN_ROWS]
    may_be_header = top.contains(OTHER).sum(axis=1) > 1
    found = None
    for index in np.flatnonzero(may_be_header).tolist():
        row = top[index].tolist()
        if any(map(is_figure, row)):
            continue
        columns = _columns_by_role(grid.place, row, log)
        if _has_plan_columns(row, columns):
            found = index, columns
            if not starts_a_comment(row[0]):
                break
    return found


def _columns_by_role(place: Place, row: list[str], log: ImportLog) -> dict[str, int]:
    headings = [PlainHeading.of(text, _SECTIONS) for text in row]
    chosen = [_chosen_role(place, i, heading, log) for i, heading in enumerate(headings)]
    columns = {role: i for i, role in enumerate(chosen) if role in _ROLES[1:] and role}
    roles = _ROLE_OF_TERM
    # The surveyors of Japan and China call the northing X, as may the user.
    is_east_asian = any("\u3040" <= letter <= "\u9fff" for letter in "".join(row))
    pairs = {(heading.term, role) for heading, role in zip(headings, chosen, strict=True)}
    if pairs & {("x", "northing"), ("y", "easting")} or (
        is_east_asian and not pairs & {("x", "easting"), ("y", "northing")}
    ):
        roles = roles | {"x": "northing", "y": "easting"}
    for index, heading in enumerate(headings):
        role = roles.get(heading.term, heading.term)
        is_clear = not heading.unknown_words or heading.unknown_unit
        if role in _ROLES and is_clear and not chosen[index]:
            columns.setdefault(role, index)
    return columns


def _chosen_role(place: Place, index: int, heading: PlainHeading, log: ImportLog) -> str | None:
    names = [heading.text, str(index + 1)] if heading.text else [str(index + 1)]
    within = [f"{own}/{name}" for own in place.names for name in names]
    return log.user_choice("column", [*within, *names])


def _has_plan_columns(row: list[str], columns: dict[str, int]) -> bool:
    if not columns.keys() >= {"easting", "northing"}:
        return False
    return "radius" in columns or sorted(filter(None, row)) == ["easting_m", "northing_m"]
