"""Marks as pixels, by Matplotlib's Agg renderer. Each picture has its own."""

import io

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.image import imsave
from matplotlib.transforms import Affine2D, Bbox, TransformedPath

from pages.reports.pictures.glyphs import outline, width_em, width_px
from pages.reports.pictures.marks import HALO_PX, WHITE, Box, Drawing, Shape, Stroke, Words
from pages.reports.pictures.paths import hatching, path_of

SCALE = 2
_CSS_DPI, _POINTS_AN_INCH = 96, 72


def as_png(drawing: Drawing) -> bytes:
    canvas = _Canvas(drawing.page)
    canvas.shape(Shape([drawing.page.outline()], WHITE))
    for mark in drawing.marks:
        if isinstance(mark, Shape):
            canvas.shape(mark)
        else:
            canvas.words(mark)
    file, dpi, about = io.BytesIO(), SCALE * _CSS_DPI, {"Software": "Gradeline"}
    imsave(file, canvas.pixels, format="png", origin="upper", dpi=dpi, metadata=about)
    return file.getvalue()


class _Canvas:
    def __init__(self, page: Box) -> None:
        size = round(SCALE * page.width), round(SCALE * page.height)
        dpi = SCALE * _POINTS_AN_INCH  # so that a point is a CSS pixel
        agg = RendererAgg(*size, dpi)  # type: ignore[no-untyped-call]
        self.pixels = np.asarray(agg.buffer_rgba())  # type: ignore[no-untyped-call]
        self.renderer: RendererBase = agg
        self.to_pixels = Affine2D().translate(0, -page.bottom).scale(SCALE, -SCALE)
        # Agg knows its last clipping path by address, which a freed one would pass to the next.
        self.masks: list[TransformedPath] = []

    def shape(self, shape: Shape) -> None:
        path = path_of(shape)
        context = self._context(shape.pen, shape.clip)
        self.renderer.draw_path(context, path, self.to_pixels, shape.fill)
        if shape.hatch:
            context = self._context(shape.hatch.pen, shape.clip)
            self.masks.append(TransformedPath(path, self.to_pixels))
            context.set_clip_path(self.masks[-1])
            lines = hatching(shape, shape.hatch)
            self.renderer.draw_path(context, path_of(lines), self.to_pixels)

    def words(self, words: Words) -> None:
        size_px, placed = words.font.size_px, []
        share = {"start": 0, "middle": 0.5, "end": 1}[words.anchor]
        along_px = -share * width_px(words.phrases, size_px)
        for text, is_bold, colour in words.phrases:
            place = Affine2D().scale(size_px, -size_px).translate(along_px, 0)
            place.rotate_deg(words.degrees).translate(words.x, round(SCALE * words.y) / SCALE)
            placed.append((outline(text, is_bold), place + self.to_pixels, colour))
            along_px += size_px * width_em(text, is_bold)
        for path, transform, _ in placed * words.has_halo:
            self.renderer.draw_path(self._context(Stroke(WHITE, HALO_PX)), path, transform)
        for path, transform, colour in placed:
            self.renderer.draw_path(self._context(), path, transform, colour or words.font.colour)

    def _context(self, pen: Stroke | None = None, clip: Box | None = None) -> GraphicsContextBase:
        context = GraphicsContextBase()
        context.set_snap(False)
        context.set_linewidth(pen.width_px if pen else 0)
        if pen:
            context.set_foreground(pen.colour)
            context.set_dashes(0, pen.dashes_px or None)
        if clip:
            corners = self.to_pixels.transform(clip.outline())
            context.set_clip_rectangle(Bbox([corners.min(axis=0), corners.max(axis=0)]))
        return context
