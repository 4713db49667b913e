"""The foot of the drawing: legend, notes and title block."""

from textwrap import wrap

from core.diagram.equivalent import Diagram
from core.display import diagram_sentences, sentences
from core.display.customary import in_units
from core.display.diagram_tables import WORK_KINDS, diagram_figures
from core.study.study import Study
from pages.charts.force_view import ForceView
from pages.reports.drawing.forces import DiagramScales, averaged_over_m
from pages.reports.drawing.lettering import LARGE_MM, SMALL_MM
from pages.reports.drawing.pen import Pen, rectangle
from pages.reports.drawing.section import PASSED, STOP
from pages.reports.drawing.strip import FOOT_MM, FRAME_MM, Strip
from pages.reports.drawing.styles import HATCHED, force_layer

NOTES_MM, TITLE_MM = 116.0, 260.0  # where they begin
PAD_MM, PITCH_MM = 2.0, 3.1
NOTE_CHARACTERS = 104
SHEET_CELL = 346.0, 12.0, 21.0  # left, bottom and top of the cell that each sheet fills in

_AREAS = {
    **WORK_KINDS,
    "coasting": "Running, braked",
    "braking": "Braking",
    "lost_to_brakes": "Lost to the brakes",
    "braked_curve": "Curves, braked",
}


def draw_legend(pen: Pen, view: ForceView) -> None:
    train = view.diagram.standard.train
    earth = {"CUT": "Cut", "FILL": "Fill", "TUNNELS": "Tunnels", "BRIDGES": "Bridges"}
    forces = {force_layer(kind): _AREAS[kind] for kind in view.stack}
    section = {"FORMATION": "Formation", "GROUND": "Ground", "CHAINAGE-BREAKS": "Chainage break"}
    marks = {STOP: "Station, stop", PASSED: "Station, passed"}
    lines = {"TOTAL-RESISTANCE": "Total resistance", "SPEED": "Standard speed"}
    for count in view.layers.effort_permille:
        lines[f"EFFORT-{count}"] = f"Effort, {sentences.engine_count_text(train, count)}"

    for column, entries in enumerate([section | earth | marks, forces, lines]):
        for row, (key, name) in enumerate(entries.items()):
            x, y = PAD_MM + 37 * column, FOOT_MM - 3.2 - 3.3 * row
            if key in marks:
                pen.on("STATIONS").insert(key, x + 4, y)
            elif key in earth or key in forces:
                hatched = key in map(force_layer, HATCHED)
                pen.on(key).fill([rectangle(x, y - 1.1, x + 8, y + 1.1)], hatched)
            else:
                pen.on(key).line(x, y, x + 8, y)
            pen.on("LEGEND").text(name, x + 9.5, y, "left")


def notes_on(diagram: Diagram, strip: Strip) -> list[str]:
    units, train = strip.units, diagram.standard.train
    figures = [
        f"{measure.label.lower()} {measure.unit.text(value)}"
        for measure in diagram_figures(train, units)
        if measure.attribute in ("equivalent_length_km", "work_kgf_m_per_t", "quick_time_min")
        and (value := measure.of(diagram)) is not None
    ]
    notes = [
        f"{sentences.describe_train(train, units)}.",
        ", ".join([f"Length {units.distance.text(diagram.line.length_m)}", *figures]) + ".",
        diagram_sentences.describe_standard(diagram.standard, units),
        *diagram_sentences.diagram_cautions(diagram, units),
        in_units(diagram.line.reconstruction, units),
        "Figures without room are left out. A grade in brackets is the mean of several short ones.",
    ]
    if over_m := averaged_over_m(diagram):
        length = units.length.text(max(over_m, 1))
        notes.append(f"Forces that change within {length} are means.")
    return list(filter(None, notes))


def draw_notes(pen: Pen, notes: list[str]) -> None:
    lines = [line for note in notes for line in wrap(note, NOTE_CHARACTERS)]
    _write_cell(pen, lines, NOTES_MM, TITLE_MM, 0, FOOT_MM)


def draw_title(pen: Pen, study: Study, strip: Strip, axes: DiagramScales, stamp: str) -> None:
    right = FRAME_MM[0]
    cell, low, high = SHEET_CELL
    for x in (NOTES_MM, TITLE_MM):
        pen.line(x, 0, x, FOOT_MM)
    pen.box(0, 0, right, FOOT_MM)
    for y in (low, high):
        pen.line(TITLE_MM, y, right, y)
    pen.line(cell, low, cell, high)

    headings = [
        (study.name, 3.5, 32.3),
        (f"{study.shown.name}: {sentences.describe_journey(strip.line)}", LARGE_MM, 27.3),
        ("Longitudinal section and resistance diagram", SMALL_MM, 23.3),
    ]
    for text, height_mm, y in headings:
        room_mm = right - TITLE_MM - 2 * PAD_MM
        pen.text(text, TITLE_MM + PAD_MM, y, "left", height_mm, within_mm=room_mm)
    paper = strip.units.small_length
    force, speed = (
        f"{axis.unit.of(axis.per_mm * paper.size):g} {axis.unit.symbol}" for axis in axes
    )
    scales = [
        f"Horizontal 1:{strip.scale:,}, vertical 1:{1000 * strip.heights.per_mm:,.0f}",
        f"Resistance 1 {paper.symbol} = {force}, speed 1 {paper.symbol} = {speed}",
    ]
    _write_cell(pen, scales, TITLE_MM, cell, low, high)
    _write_cell(pen, stamp.splitlines(), TITLE_MM, right, 0, low)


def fill_sheet_cell(pen: Pen, left: float, bottom: float, lines: list[str]) -> None:
    """`left` and `bottom` are the corner of the foot."""
    cell, low, high = SHEET_CELL
    _write_cell(pen, lines, left + cell, left + FRAME_MM[0], bottom + low, bottom + high)


def _write_cell(
    pen: Pen, lines: list[str], left: float, right: float, bottom: float, top: float
) -> None:
    """From the top of a cell, and smaller if that is what it takes to fit."""
    pitch_mm = min(PITCH_MM, (top - bottom - 2.6) / max(len(lines), 1))
    height_mm, room_mm = min(SMALL_MM, pitch_mm / 1.5), right - left - 2 * PAD_MM
    for number, line in enumerate(lines):
        y = top - 1.3 - (number + 0.5) * pitch_mm
        pen.text(line, left + PAD_MM, y, "left", height_mm, within_mm=room_mm)
