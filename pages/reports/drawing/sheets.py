"""The strip framed whole in model space, and its A3 sheets in paper space."""

from dataclasses import replace

from ezdxf.document import Drawing
from ezdxf.layouts.layout import Paperspace
from ezdxf.lldxf.const import VSF_LOCK_ZOOM

from pages.reports.drawing.margins import draw_margins
from pages.reports.drawing.pen import Pen
from pages.reports.drawing.section import chainage_text
from pages.reports.drawing.strip import (
    FRAME_MM,
    HEADINGS_MM,
    NAMES_MM,
    OVERLAP_MM,
    SHEET_MM,
    SPACE_MM,
    DrawingSheet,
    Strip,
)
from pages.reports.drawing.title import fill_sheet_cell

A3_MM, CORNER_MM = (420, 297), (20.0, 10.0)  # the paper, and where its frame begins
SEAM_MM = 0.2  # two viewports meet this far above the datum line, so that it plots whole
MAX_SHEETS = 255  # AutoCAD's limit


def frame_model(document: Drawing, strip: Strip) -> None:
    """The drawing opens at the start of the line, with about one sheet in view."""
    model = document.modelspace()
    pen, left, bottom = Pen(model), strip.ends_mm[0] - HEADINGS_MM, strip.foot_mm
    right = left + FRAME_MM[0] + strip.widest_mm - SHEET_MM - OVERLAP_MM
    top = strip.heights.top_mm + NAMES_MM
    draw_margins(pen, strip, strip.heights, *strip.ends_mm)
    pen.on("FRAME").box(left, bottom, right, top)
    whole = ["Whole line", _stretch_text(strip, 0, strip.line.length_m)]
    fill_sheet_cell(pen.on("TITLE"), left, bottom, whole)
    model.reset_extents((left, bottom, 0), (right, top, 0))
    model.reset_limits((left, bottom), (right, top))
    view_top = strip.heights.y(strip.sheets[0].datum_m) + strip.window_mm + NAMES_MM
    centre = left + FRAME_MM[0] / 2, (bottom + view_top) / 2
    document.set_modelspace_vport(1.08 * (view_top - bottom), centre)


def add_sheets(document: Drawing, strip: Strip) -> None:
    unused = document.layouts.active_layout().name
    count = len(strip.sheets)
    for number, sheet in enumerate(strip.sheets[:MAX_SHEETS], 1):
        layout = document.layouts.new(f"Sheet {number}")
        layout.page_setup(A3_MM, scale=(1, 1), name="ISO_full_bleed_A3")
        _draw_sheet(layout, strip, sheet)
        lines = [f"Sheet {number} of {count}", _stretch_text(strip, sheet.from_m, sheet.to_m)]
        fill_sheet_cell(Pen(layout, "TITLE"), *CORNER_MM, lines)
    document.layouts.set_active_layout("Sheet 1")
    document.layouts.delete(unused)


def _draw_sheet(layout: Paperspace, strip: Strip, sheet: DrawingSheet) -> None:
    """Three viewports at 1:1, one above another, so that the section can have its own datum."""
    pen, heights = Pen(layout), strip.heights
    x, y = CORNER_MM
    left, datum = x + HEADINGS_MM, y - strip.foot_mm
    from_mm, to_mm = strip.x(sheet.from_m) - OVERLAP_MM, strip.x(sheet.to_m) + OVERLAP_MM
    lowest = strip.diagram_bottom_mm - SPACE_MM / 2

    def show(model_y: float, paper_y: float, height: float, width: float = to_mm - from_mm) -> None:
        paper_centre = left + width / 2, paper_y + height / 2
        model_centre = from_mm + width / 2, model_y + height / 2
        viewport = layout.add_viewport(paper_centre, (width, height), model_centre, height)
        viewport.dxf.layer = "VIEWPORTS"
        viewport.set_flag_state(VSF_LOCK_ZOOM, True)

    names_mm = (strip.widest_mm if len(strip.sheets) == 1 else to_mm) - from_mm
    show(lowest, datum + lowest, SEAM_MM - lowest)
    show(heights.y(sheet.datum_m) + SEAM_MM, datum + SEAM_MM, strip.window_mm - SEAM_MM)
    show(heights.top_mm, datum + strip.window_mm, NAMES_MM - 0.5, names_mm)

    scale = replace(heights, low=sheet.datum_m, bottom_mm=datum, top_mm=datum + strip.window_mm)
    right = left + to_mm - from_mm
    draw_margins(pen, strip, scale, left, right)
    pen.on("FRAME").box(x, y, x + FRAME_MM[0], y + FRAME_MM[1])


def _stretch_text(strip: Strip, from_m: float, to_m: float) -> str:
    first, last = (chainage_text(strip.line.chainage_m(m), strip.units) for m in (from_m, to_m))
    return f"{strip.units.post} {first} to {last}"
