"""A chart is declared once, so that a screen, a download and the report show the same one."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from pages.charts.stacked import Figure
from pages.runtime.context import RenderContext
from pages.runtime.part import Part, Props

WIDE_PX, NARROW_PX = 1020, 500  # as on a screen of 1366 pixels, for which labels are placed


@dataclass(frozen=True)
class Chart:
    """Declares a chart.

    Attributes
    ----------
    id
        Of its element. The element of its caption has the id `caption_id`.
    draw
        Gives the figure, or the figure and its height in pixels if that depends on what it shows.
    subject
        Says which line and train it is of. It follows the title in a downloaded picture.
    size_px
        Its width and height in the report and in downloads.
    archived
        Gives a context for each copy of the chart that "All charts" holds. Usually there is one.
    draw_on_paper
        Gives the figure for the report and for downloads, if the screen's figure is not complete
        without the page round it.
    """

    id: str
    title: str
    draw: Callable[[RenderContext], Figure | tuple[Figure, int]]
    subject: Callable[[RenderContext], str]
    size_px: tuple[int, int] = (NARROW_PX, 340)
    caption: Callable[[RenderContext], str] | str = ""
    archived: Callable[[RenderContext], Iterable[RenderContext]] = lambda context: [context]
    draw_on_paper: Callable[[RenderContext], Figure | tuple[Figure, int]] | None = None

    @property
    def caption_id(self) -> str:
        return f"{self.id}-caption"

    @property
    def parts(self) -> dict[str, Part]:
        return {self.id: self._figure_part, self.caption_id: self._caption_part}

    def caption_text(self, context: RenderContext) -> str:
        return self.caption if isinstance(self.caption, str) else self.caption(context)

    def figure_and_size(self, context: RenderContext) -> tuple[Figure, tuple[int, int]]:
        drawn = (self.draw_on_paper or self.draw)(context)
        if isinstance(drawn, tuple):
            figure, height_px = drawn
            return figure, (self.size_px[0], height_px)
        return drawn, self.size_px

    def _figure_part(self, context: RenderContext) -> Props:
        drawn = self.draw(context)
        if isinstance(drawn, tuple):
            figure, height_px = drawn
            return Props(figure=figure, style={"height": height_px})
        return Props(figure=drawn)

    def _caption_part(self, context: RenderContext) -> Props:
        return Props(children=self.caption_text(context))
