import io
import os
import re
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib.font_manager import findSystemFonts
from matplotlib.image import imread

from pages.charts.palette import LIGHT
from pages.charts.plot import blank
from pages.charts.stacked import base_layout, typed_array
from pages.charts.text import escape
from pages.reports.pictures import picture
from tests.pages.reports.sample_figures import sample_figures
from tests.support import ROOT

SVG = "{http://www.w3.org/2000/svg}"
SIZE_PX = (500, 300)
RED, BLUE, WHITE = [255, 0, 0], [0, 0, 255], [255, 255, 255]

# What a chart may say without the translation reading it.
UNSEEN = re.compile(
    r"hover|spike|modebar|customdata|meta|uirevision|dragmode|fixedrange|item(double)?click"
    r"|simplify|_bgcolor|font\.family|axis\.(anchor|position)"
)
TAKEN_FOR_GRANTED = {
    "annotations.showarrow": False,
    "annotations.xref": "paper",
    "annotations.yref": "paper",
    "barmode": "overlay",
    "axis.tickformat": ",~r",
    "axis.tickmode": "auto",
    "bar.cliponaxis": False,
    "bar.constraintext": "none",
    "bar.insidetextanchor": "middle",
    "bar.marker.line.width": 0,
    "bar.textangle": 0,
    "heatmap.showscale": False,
    "images.layer": "below",
    "images.sizing": "stretch",
    "images.xref": "x",
    "images.yref": "y",
    "scatter.fillpattern.shape": "/",
}


class Watched(dict):
    """A part of a figure that notes which of its properties are read."""

    def __init__(self, spec, path, said, read):
        self.path, self.read = path, read
        for key, value in spec.items():
            name = self.name(key)
            if isinstance(value, dict) and "bdata" not in value:
                self[key] = Watched(value, f"{name}.", said, read)
            elif isinstance(value, list) and value and isinstance(value[0], dict):
                self[key] = [Watched(each, f"{name}.", said, read) for each in value]
            else:
                self[key] = value
                said.append((name, value))

    def name(self, key):
        return self.path + (key if self.path else re.sub(r"[xy]axis\d*", "axis", key))

    def __getitem__(self, key):
        self.read.add(self.name(key))
        return super().__getitem__(key)

    def get(self, key, default=None):
        self.read.add(self.name(key))
        return super().get(key, default)


def passed_over(figures):
    """The properties that are neither read nor known to make no difference."""
    said, read = [], set()
    for figure, size_px in figures:
        data = [Watched(trace, f"{trace['type']}.", said, read) for trace in figure["data"]]
        picture({"data": data, "layout": Watched(figure["layout"], "", said, read)}, size_px, "svg")
    return {
        name
        for name, value in said
        if name not in read and not UNSEEN.search(name)
        if name not in TAKEN_FOR_GRANTED or TAKEN_FOR_GRANTED[name] != value
    }


@pytest.fixture(scope="module")
def figures(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GRADELINE_DATA_DIR", str(tmp_path_factory.mktemp("store")))
        return sample_figures()


@pytest.fixture(scope="module")
def svgs(figures):
    return {name: picture(figure, size_px, "svg") for name, (figure, size_px) in figures.items()}


def plot(*traces, **layout):
    """Its plot is 400 by 200 pixels, 50 from each edge, and both axes run from 0 to 10."""
    axis = {"range": [0, 10], "showgrid": False, "zeroline": False}
    frame = {"margin": dict.fromkeys("lrtb", 50), "xaxis": axis, "yaxis": axis}
    return {"data": list(traces), "layout": base_layout(LIGHT) | frame | layout}


def scatter(x, y, mode="lines", **style):
    points = {"x": typed_array(np.array(x, float)), "y": typed_array(np.array(y, float))}
    return {"type": "scatter", "mode": mode, **points, **style}


def pixels(figure, size_px=SIZE_PX, title=""):
    return np.round(255 * imread(io.BytesIO(picture(figure, size_px, "png", title)))[..., :3])


def colours_at(figure, *points):
    image = pixels(figure)
    return [image[round(2 * (250 - 20 * y)), round(2 * (50 + 40 * x))].tolist() for x, y in points]


def svg_of(figure, size_px=SIZE_PX, title=""):
    return ElementTree.fromstring(picture(figure, size_px, "svg", title))


def texts(svg):
    return ["".join(text.itertext()) for text in svg.iter(f"{SVG}text")]


@pytest.mark.slow
def test_the_charts_use_nothing_that_the_translation_passes_over(figures):
    assert passed_over(figures.values()) == set()


def test_a_new_property_or_value_is_noticed():
    figure = plot(scatter([0, 1], [0, 1], opacity=0.5), barmode="stack", shapes=[{"x0": 1}])
    assert passed_over([(figure, SIZE_PX)]) == {"scatter.opacity", "barmode", "shapes.x0"}


@pytest.mark.slow
def test_every_svg_is_small_and_whole_with_no_markup_left(svgs):
    # The map's relief is the one picture within a picture.
    relief = rb'<image [^>]*href="data:image/jpeg;[^>]*>'
    without_relief = re.sub(relief, b"", svgs["hillside map-chart"], count=1)
    for name, content in (svgs | {"hillside map-chart": without_relief}).items():
        assert len(content) < 100_000, name
        assert not re.search(
            rb'href="[^#]|<image|<script|<style|<pattern|\bnan\b|url\([^#]', content
        ), name
        assert not re.search(r"<\w|&\w+;", "".join(texts(ElementTree.fromstring(content)))), name


def test_the_diagram_names_its_stations_axes_and_layers(figures):
    svg = svg_of(*figures["resistance-diagram"])
    assert {"Fukushima", "Resistance, N/kN", "+33.3", "−20", "Up grades"} <= set(texts(svg))
    assert re.match("font-family:Inter,[^;]*, sans-serif;", svg.get("style"))


def test_a_line_lies_where_its_values_say_and_stops_at_gaps_and_edges():
    pen = {"color": "#ff0000", "width": 3}
    figure = plot(scatter([0, 4, np.nan, 6, 20], [2, 2, np.nan, 8, 8], line=pen))
    places = (2, 2), (2, 2.2), (5, 5), (9.9, 8), (10.1, 8)
    assert colours_at(figure, *places) == [RED, WHITE, WHITE, RED, WHITE]
    # 4 units are 160 pixels across, and 2 units are 40 pixels up from 250.
    drawn = next(p for p in svg_of(figure).iter(f"{SVG}path") if "#ff0000" in p.get("style"))
    assert drawn.get("d").startswith("m50 210h160m80 -120h")


def test_fills_reach_zero_and_the_trace_before():
    low = scatter([0, 10], [3, 3], "none", fill="tozeroy", fillcolor="#ff0000")
    high = scatter([0, 10], [6, 6], "none", fill="tonexty", fillcolor="rgba(0,0,255,0.2)")
    assert colours_at(plot(low, high), (5, 1), (5, 4), (5, 7)) == [RED, [204, 204, 255], WHITE]


def test_a_bar_starts_at_its_base():
    bar = {"type": "bar", "x": [5], "y": [-3], "base": 7, "width": 2}
    figure = plot(bar | {"marker": {"color": "#0000ff"}})
    places = (5, 7.1), (5, 6.9), (5.9, 4.1), (6.1, 4.1), (5, 3.9)
    assert colours_at(figure, *places) == [WHITE, BLUE, BLUE, WHITE, WHITE]


def test_a_band_is_tinted_between_its_edges():
    band = {"type": "heatmap", "x": [0, 2, 3, 10], "y": [0, 1], "z": [[0, None, 1]]}
    band |= {"zmin": 0, "zmax": 1, "colorscale": [[0, "#ff0000"], [1, "#0000ff"]]}
    assert colours_at(plot(band), (1.9, 0.5), (2.5, 0.5), (3.1, 0.5)) == [RED, WHITE, BLUE]


def test_each_hatched_area_has_its_share_of_ink():
    hatch = {"size": 5, "solidity": 0.2, "fgcolor": "#000000", "fgopacity": 1, "bgcolor": "#ffffff"}
    areas = [
        scatter([x, x, x + 1, x + 1], [0, 10, 10, 0], "none", fill="toself", fillpattern=hatch)
        for x in range(0, 10, 2)
    ]
    strips = pixels(plot(*areas))[100:500, 100:900].reshape(400, 10, -1)
    assert 1 - strips.mean(axis=(0, 2)) / 255 == pytest.approx([0.2, 0] * 5, abs=0.01)


@pytest.mark.parametrize(
    ("span", "labels"),
    [
        ([0, 40.68], ["0", "10", "20", "30", "40"]),
        ([-2500, 900], ["−2,000", "−1,000", "0"]),
        ([0.55, 0.05], ["0.1", "0.2", "0.3", "0.4", "0.5"]),
        ([749.9995, 750.0028], ["750", "750.001", "750.002"]),
    ],
)
def test_ticks_are_round(span, labels):
    # Plotly's step on 400 pixels: the next of 1, 2 and 5 above a sixth of the span.
    assert texts(svg_of(plot(xaxis={"range": span}, yaxis={"visible": False}))) == labels


def test_an_axis_with_no_range_holds_every_marker():
    dots = scatter([3, 80], [-5, 900], "markers", marker={"size": 10, "color": "#ff0000"})
    red_px = (pixels(plot(dots, xaxis={}, yaxis={})) == RED).all(axis=2).sum() / 4
    assert red_px == pytest.approx(2 * np.pi * 5**2, rel=0.15)


@pytest.mark.parametrize("text", ["<b>x</b>", "$x^2$", "_a", "&amp;", "a<br>b", "%{y}", "板谷峠"])
def test_users_text_comes_out_as_it_is(text):
    label = scatter([5], [5], "text", text=[f"<b>{escape(text)}</b>"])
    named = scatter([0, 1], [0, 1], name=escape(text))
    assert texts(svg_of(plot(label, named, showlegend=True), title=text)).count(text) == 3


def test_a_control_character_does_not_spoil_an_svg():
    assert texts(svg_of(blank("a\x0bb", LIGHT), title="c\0d")) == ["c d", "a b"]


def test_dollar_signs_are_not_mathematics_in_a_png():
    def inked_px(text):
        return np.ptp(np.flatnonzero((pixels(blank(text, LIGHT)) < 255).any(axis=(0, 2)))) / 2

    # A dollar sign of DejaVu Sans is 0.636 em wide.
    assert inked_px("I$x$I") - inked_px("IxI") == pytest.approx(2 * 0.636 * 11, abs=1)


@pytest.mark.filterwarnings("error")
def test_a_png_shows_japanese():
    if not re.search("CJK|DroidSansFallback|YuGoth|Hiragino", " ".join(findSystemFonts())):
        pytest.skip("no Japanese font is installed")
    one, three, unknown = (255 - pixels(blank(text, LIGHT)) for text in ("一", "三", "\U0010fffd"))
    strokes = [np.diff(ink[:, 500, 0] > 60).sum() / 2 for ink in (one, three, unknown)]
    assert strokes == [1, 3, 4]  # the last is Matplotlib's sign for a letter that no font has


def test_an_svg_leaves_room_for_japanese_whatever_fonts_the_server_has():
    lines = [scatter([0, 1], [0, 1], name=name) for name in ("板谷峠現在線", "B")]
    svg = svg_of(plot(*lines, legend={"orientation": "h", "y": 1, "yanchor": "bottom"}))
    lefts = {text.text: float(text.get("x")) for text in svg.iter(f"{SVG}text")}
    # Six letters of one em, and the next entry's key.
    assert lefts["B"] - lefts["板谷峠現在線"] > 6 * 11 + 30


def test_a_title_goes_above_and_leaves_the_chart_as_it_was():
    figure = plot(scatter([0, 10], [0, 10], line={"color": "#ff0000"}))
    bare, titled, wordy = (pixels(figure, title=title) for title in ("", "Itaya", "Itaya " * 30))
    assert bare.shape[:2] == (600, 1000)
    assert len(bare) < len(titled) < len(wordy)
    assert np.abs(titled[-600:] - bare).max() <= 2
    assert titled[:-600].min() < 100
    assert (wordy[:-600, -10:] == 255).all()


def test_a_long_legend_wraps_and_the_plot_gives_way():
    lines = [scatter([0, 1], [0, 1], name=f"Alternative number {n}") for n in range(12)]
    legend = {"orientation": "h", "yref": "container", "y": 0, "yanchor": "bottom"}
    svg = svg_of(plot(*lines, legend=legend))
    heights = {text.text: float(text.get("y")) for text in svg.iter(f"{SVG}text")}
    rows = sorted({y for text, y in heights.items() if text.startswith("Alternative")})
    ticks = [y for text, y in heights.items() if text.isdigit()]
    assert len(rows) == 6
    assert max(ticks) + 11 < rows[0] < rows[-1] < 300


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["png", "svg"])
def test_threads_draw_the_same_bytes(figures, ending):
    def draw(chart_id):
        return picture(*figures[chart_id], ending, title=f"{ending} 福島")

    chart_ids = ["load-chart", "swings-chart"]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(draw, 2 * chart_ids)) == 2 * list(map(draw, chart_ids))


def test_matplotlibs_settings_neither_change_a_picture_nor_are_changed(figures):
    usual = picture(*figures["load-chart"], "svg")
    with matplotlib.rc_context({"font.weight": "bold", "svg.fonttype": "path"}):
        before = dict(matplotlib.rcParams.copy())
        assert picture(*figures["load-chart"], "svg") == usual
        assert dict(matplotlib.rcParams.copy()) == before


def test_an_id_means_the_same_in_every_svg(svgs):
    """So that several can stand in one page."""
    meanings = defaultdict(set)
    for content in svgs.values():
        for element in ElementTree.fromstring(content).iterfind(".//*[@id]"):
            meanings[element.get("id")].add(ElementTree.tostring(element))
    assert {len(definitions) for definitions in meanings.values()} == {1}


@pytest.mark.slow
def test_nothing_is_said_where_home_cannot_be_written(tmp_path):
    (home := tmp_path / "a file").touch()
    kept = {k: v for k, v in os.environ.items() if not k.startswith(("XDG_", "MPL"))}
    script = (
        "import sys; from pages.reports.pictures import picture;"
        "png = picture({'data': [], 'layout': {}}, (300, 300), 'png', '\\u798f\\U0010fffd');"
        "print(png[1:4].decode(), 'matplotlib.pyplot' in sys.modules)"
    )
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=ROOT,
        env=kept | {"HOME": str(home)},
        capture_output=True,
        text=True,
        check=False,
    )
    assert (done.stdout, done.stderr) == ("PNG False\n", "")
