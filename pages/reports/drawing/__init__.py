"""The longitudinal section, its bands and the resistance diagram as a DXF drawing."""

from io import StringIO

from ezdxf.filemanagement import new
from ezdxf.units import MM

from core.display.units import UNIT_SYSTEMS
from core.errors import InputError, quoted
from core.study.study import Study
from pages.reports.drawing import title
from pages.reports.drawing.bands import bands_for, draw_bands
from pages.reports.drawing.forces import axes_for, draw_forces, whole_view
from pages.reports.drawing.margins import FOOT, define_margins
from pages.reports.drawing.pen import Pen
from pages.reports.drawing.section import draw_section
from pages.reports.drawing.sheets import MAX_SHEETS, add_sheets, frame_model
from pages.reports.drawing.strip import Strip
from pages.reports.drawing.styles import add_styles
from pages.reports.scales import SCALES, Scale


def drawing(study: Study, scale: Scale, stamp: str) -> bytes:
    """The shown alternative, in the study's direction and units. `stamp` is for the title block."""
    if scale not in SCALES:
        scales = " or ".join(map(str, SCALES))
        raise InputError(f"The scale is {scales}, not {quoted(scale)}.")
    diagram = study.equivalent().facing(study.operation.reverse)
    units, view = UNIT_SYSTEMS[study.unit_system], whole_view(diagram)
    bands = bands_for(view, units)
    strip = Strip(diagram.line, units, scale, sum(band.height_mm for band in bands))
    axes, notes = axes_for(view, strip), title.notes_on(diagram, strip)
    if len(strip.sheets) > MAX_SHEETS:
        notes.append(f"Only the first {MAX_SHEETS} sheets are laid out; model space is whole.")

    document = new("R2010", units=MM)
    document.header["$LWDISPLAY"] = 1
    add_styles(document, list(view.stack), study.train.locomotives)
    pen = Pen(document.modelspace())
    draw_section(pen, strip, diagram.legs.ends_m)
    draw_bands(pen, strip, bands)
    draw_forces(pen, strip, view, axes)

    foot = pen.block(FOOT)
    title.draw_legend(foot, view)
    title.draw_notes(foot, notes)
    title.draw_title(foot, study, strip, axes, stamp)
    define_margins(pen, strip, bands, axes)
    frame_model(document, strip)
    add_sheets(document, strip)

    text = StringIO()
    document.write(text)
    return document.encode(text.getvalue())
