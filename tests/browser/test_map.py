"""Looking at the map in Chromium: its view, the place under the pointer, and the crosshair."""

import re

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect
from pyproj import Transformer

from core.storage.store import Store
from tests.browser.screens import wait_until_drawn
from tests.browser.support import serious_findings
from tests.pages.map.scenes import ORIGIN, UTM, furnished_study, northward_slope

# Plotly's own axes, against which the scripts' view is checked.
_AXES = """() => {
    const plot = document.querySelector("#map-chart .js-plotly-plot");
    const { xaxis, yaxis } = plot._fullLayout;
    return { ...plot.getBoundingClientRect().toJSON(), east: xaxis.range, north: yaxis.range };
}"""


@pytest.fixture
def user(visit, server):
    key = Store(server.folder / "store").save(furnished_study(northward_slope()))
    user = visit(f"/map?study={key}")
    user.page.wait_for_selector("#map-relief .overview")
    user.page.locator("#map-board").evaluate("board => board.scrollIntoView()")
    return user


def view_of(user):
    axes = user.page.evaluate(_AXES)
    return [*axes["east"], *axes["north"]]


def point_at(user, place):
    """Move the pointer to a place that is measured from the origin. Returns metres a pixel."""
    axes = user.page.evaluate(_AXES)
    m_per_px = (axes["east"][1] - axes["east"][0]) / axes["width"]
    offset_px = (ORIGIN + place - complex(axes["east"][0], axes["north"][1])) / m_per_px
    user.page.mouse.move(axes["x"] + offset_px.real, axes["y"] - offset_px.imag)
    return m_per_px


def middle_of(user, selector):
    box = user.page.locator(selector).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_the_view_is_the_users_and_an_edit_does_not_fetch_the_relief(user):
    page, fitted = user.page, view_of(user)
    detail = page.locator("#map-relief img:not(.overview)")
    first_picture = detail.get_attribute("src")
    point_at(user, 3000 + 400j)
    page.mouse.down()
    m_per_px = point_at(user, 3500 + 400j)
    page.mouse.up()
    user.chart_shows("map-chart", f"plot.layout.xaxis.range[0] < {fitted[0] - 490}")
    page.mouse.wheel(0, -100)
    expect(detail).not_to_have_attribute("src", first_picture)
    moved = view_of(user)
    assert moved[1] - moved[0] < fitted[1] - fitted[0]

    # The picture is centred on the view that it was made for.
    assert middle_of(user, "#map-relief img:not(.overview)") == pytest.approx(
        middle_of(user, "#map-board"), abs=1
    )
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    user.alternatives.last.click()
    user.sees("Speed", "#map-profile")
    user.press("Grade")
    user.sees("Rises over", "#map-key")
    wait_until_drawn(user)
    page.go_back()
    expect(page.locator("#map-key")).not_to_contain_text("Rises")
    wait_until_drawn(user)
    assert view_of(user) == pytest.approx(moved, abs=m_per_px)
    assert [url for url in requests if "relief" in url] == []

    user.press("Fit the lines")
    user.chart_shows("map-chart", f"Math.abs(plot.layout.xaxis.range[0] - {fitted[0]}) < 1")
    page.locator("#map-board").press("ArrowUp")
    user.chart_shows("map-chart", f"plot.layout.yaxis.range[0] > {fitted[2] + 99 * m_per_px}")


def test_the_place_under_the_pointer_and_one_crosshair_for_map_profile_and_section(user):
    page, requests = user.page, []
    page.on("request", lambda request: requests.append(request.url))
    m_per_px = point_at(user, 3000 + 300j)
    user.sees("ground", "#map-readout")
    numbers = re.findall(r"[\d.]+", page.inner_text("#map-readout").replace(",", ""))
    east_m, north_m, latitude, longitude, ground_m = map(float, numbers)
    assert (east_m, north_m) == pytest.approx((603_000, 5_200_300), abs=m_per_px)
    expected = Transformer.from_crs(UTM, "EPSG:4326").transform(east_m, north_m)
    assert (latitude, longitude) == pytest.approx(expected, abs=2e-5)  # both are shown rounded
    assert ground_m == pytest.approx(0.2 * (north_m - ORIGIN.imag), abs=0.6)
    assert [url for url in requests if "heights" in url] == []

    point_at(user, 2750 + 950j)
    user.sees("Tunnel", "#map-section")
    user.sees("km 1.7", "#map-section h2")
    plot = page.locator("#map-profile .nsewdrag").first.bounding_box()
    x, _ = middle_of(user, "#map-profile .crosshair")
    assert x == pytest.approx(plot["x"] + plot["width"] * 1750 / 6000, abs=1.5)

    page.mouse.move(plot["x"] + plot["width"] * 0.76, plot["y"] + 20)
    user.sees("Bridge", "#map-section")
    axes, (x, _) = page.evaluate(_AXES), middle_of(user, ".map-place")
    assert axes["east"][0] + (x - axes["x"]) * m_per_px == pytest.approx(605_560, abs=20)

    slider = page.get_by_role("slider", name="Place of the section")
    slider.press("End")
    user.sees("km 6.00", "#map-section h2")
    expect(slider).to_have_attribute("aria-valuetext", re.compile("^km 6.00. Cut"))

    page.evaluate(AXE_SCRIPT)
    assert serious_findings(user, "#map-board, #map-key, #map-below") == []
