"""The pictures in reports and downloads, against what Plotly draws from the same figures."""

import io
import json
from importlib.resources import files
from typing import NamedTuple

import numpy as np
import pytest
from matplotlib.image import imread
from scipy.ndimage import maximum_filter, minimum_filter, uniform_filter

from pages.charts.stacked import LEGEND_ROW_PX
from pages.reports.pictures import picture
from pages.reports.pictures.axes import range_of
from tests.pages.reports.sample_figures import sample_figures

PAGE = """<body style="margin: 0"><div id="plotly"></div><div id="ours"></div>
<style>text { visibility: hidden } #ours svg { display: block }</style>"""

# Plotly writes the ranges that it chooses into the layout.
DRAW_WITH_PLOTLY = """async ([json, width, height]) => {
    const {data, layout} = JSON.parse(json);
    const plot = document.getElementById("plotly");
    plot.style.height = `${height}px`;
    await Plotly.newPlot(plot, data, {...layout, width, height}, {staticPlot: true});
    const axes = Object.entries(plot.layout).filter(([name]) => /^[xy]axis/.test(name));
    const legend = plot.querySelector(".legend")?.getBoundingClientRect() ?? new DOMRect();
    return {
        ranges: Object.fromEntries(axes.map(([name, axis]) => [name, axis.range])),
        legend_rows: [legend.top, legend.bottom],
    };
}"""
SHOW_OURS = "(svg) => { document.getElementById('ours').innerHTML = svg; }"
FIND_WORDS = """(holder) => {
    const words = [], origin = holder.getBoundingClientRect(), range = new Range();
    const walker = document.createTreeWalker(holder, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
        const node = walker.currentNode, text = node.parentElement.closest("text");
        if (!text || text.style.opacity === "0") continue;
        for (const word of node.data.matchAll(/[^\\s\\u200b]+/g)) {
            range.setStart(node, word.index);
            range.setEnd(node, word.index + word[0].length);
            const {x, y, width, height} = range.getBoundingClientRect();
            if (width) words.push([word[0], x + width / 2 - origin.x, y + height / 2 - origin.y]);
        }
    }
    return words;
}"""


class Rendering(NamedTuple):
    pixels: np.ndarray  # without the text and the legend
    words: list  # outside the legend, each with the x and y of its middle
    legend: list  # its words in the order of reading, each after the number of its row


class Pair(NamedTuple):
    figure: dict
    plotlys_ranges: dict
    plotlys: Rendering
    ours: Rendering


def rendering(page, holder, pixels, legend_rows):
    top, bottom = map(round, legend_rows)
    words = page.locator(holder).evaluate(FIND_WORDS)
    outside = [(word, x, y) for word, x, y in words if not top <= y < bottom]
    inside = [
        ((y - top - 5) // LEGEND_ROW_PX, x, word) for word, x, y in words if top <= y < bottom
    ]
    pixels[top:bottom] = 1
    blurred = uniform_filter(pixels, (3, 3, 1))  # so that antialiasing makes no difference
    return Rendering(blurred, outside, [(row, word) for row, _, word in sorted(inside)])


def draw_both(page, figure, size_px):
    """Ours is given the ranges that Plotly chose, which a test of their own compares."""
    width, height = size_px
    sent = json.dumps({"data": figure["data"], "layout": figure["layout"]})
    found = page.evaluate(DRAW_WITH_PLOTLY, [sent, width, height])
    ranges = {name: ends for name, ends in found["ranges"].items() if ends}
    axes = {name: figure["layout"][name] | {"range": ends} for name, ends in ranges.items()}
    svg = picture(figure | {"layout": figure["layout"] | axes}, size_px, "svg")
    page.evaluate(SHOW_OURS, svg.decode())
    shot = page.screenshot(clip={"x": 0, "y": 0, "width": width, "height": 2 * height})
    above, below = np.split(imread(io.BytesIO(shot))[..., :3], 2)
    plotlys = rendering(page, "#plotly", above, found["legend_rows"])
    return Pair(figure, ranges, plotlys, rendering(page, "#ours", below, found["legend_rows"]))


@pytest.fixture(scope="module")
def pairs(browser, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GRADELINE_DATA_DIR", str(tmp_path_factory.mktemp("store")))
        figures = sample_figures()
    with browser.new_page(viewport={"width": 1020, "height": 1600}) as page:
        page.set_content(PAGE)
        page.add_script_tag(path=files("plotly") / "package_data" / "plotly.min.js")
        return {
            name: draw_both(page, figure, size_px)
            for name, (figure, size_px) in figures.items()
            if figure["data"]
        }


def stray_pixels(image, other):
    """How many have a colour that the other image has nowhere within two pixels."""
    near, slack = (5, 5, 1), 0.13
    is_lighter = image > maximum_filter(other, near) + slack
    is_darker = image < minimum_filter(other, near) - slack
    return int((is_lighter | is_darker).any(axis=2).sum())


def stray_words(words, others, within_px):
    return [
        (word, round(x), round(y))
        for word, x, y in words
        if not any(word == w and np.hypot(x - u, y - v) <= within_px for w, u, v in others)
    ]


def test_lines_areas_bars_and_markers_lie_where_plotly_puts_them(pairs):
    strays = {
        name: stray_pixels(ours.pixels, plotlys.pixels) + stray_pixels(plotlys.pixels, ours.pixels)
        for name, (_, _, plotlys, ours) in pairs.items()
    }
    # Dashes drift out of step along a line, which leaves a few. One lost marker would leave more.
    assert {name: count for name, count in strays.items() if count > 40} == {}


def test_ticks_titles_and_labels_say_the_same_in_the_same_places(pairs):
    strays = {
        name: stray_words(ours.words, plotlys.words, 5) + stray_words(plotlys.words, ours.words, 5)
        for name, (_, _, plotlys, ours) in pairs.items()
    }
    assert {name: words for name, words in strays.items() if words} == {}


def test_legends_have_the_same_entries_in_the_same_rows(pairs):
    ours = {name: pair.ours.legend for name, pair in pairs.items()}
    assert (0, "Acceleration") in ours["resistance-diagram"]
    assert ours == {name: pair.plotlys.legend for name, pair in pairs.items()}


def test_an_axis_with_no_range_gets_nearly_plotlys(pairs):
    compared = 0
    for name, (figure, ranges, _, _) in pairs.items():
        for axis, (low, high) in ranges.items():
            if "range" in figure["layout"][axis]:
                continue
            xy, own = axis[0], figure["data"]
            if xy == "y":
                own = [
                    trace for trace in own if trace.get("yaxis", "y") == axis.replace("axis", "")
                ]
            ends = range_of(figure["layout"][axis], own, xy)
            assert ends == pytest.approx((low, high), abs=0.03 * (high - low)), (name, axis)
            compared += 1
    assert compared >= 5
