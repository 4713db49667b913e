"""A small search for routes, from clicks on the map to a line that can be dragged, in Chromium."""

import re

from playwright.sync_api import expect

from core.storage.store import Store
from core.study.starts import new_study
from core.study.terrain import with_terrain
from core.terrain.jacksboro import jacksboro_terrain
from tests.browser.size import measure_screen

SEARCH_MS = 120_000  # the kernels may have to be compiled first
_VIEW = 'import("/assets/screens/map/view.js").then((view) => view.viewText(view.mapScale()))'


def test_from_two_clicks_to_an_alternative(visit, server):
    study = with_terrain(new_study("kuwahara"), jacksboro_terrain())
    user = visit(f"/map?study={Store(server.folder / 'store').save(study)}")
    page, mouse = user.page, user.page.mouse
    end = page.get_by_label("The end: coordinates")
    user.press("Find routes")
    user.sees("Click the start", "#map-places")

    box = page.locator("#map-board").bounding_box()
    x, y = box["x"] + box["width"] / 2 + 100, box["y"] + box["height"] / 2  # the eastern lowland
    mouse.click(x, y)
    mouse.click(x + 60, y)
    expect(page.locator("#map-places .place")).to_have_count(2)
    clicked = end.input_value()
    mouse.down()
    mouse.move(x + 35, y + 10, steps=3)
    mouse.up()
    expect(end).not_to_have_value(clicked)
    dragged = end.input_value()
    page.keyboard.press("ArrowDown")
    expect(end).not_to_have_value(dragged)

    page.locator("#search-form [data-key=routes]").fill("1")
    page.click("#start-search")
    user.press("Cancel")
    page.click("#start-search")
    expect(page.locator("#search-share")).to_have_attribute("value", re.compile(r"\d"))
    page.reload()
    user.press("Zoom in")
    view = page.evaluate(_VIEW)
    expect(page.locator("#search-status")).to_contain_text("One route was found", timeout=SEARCH_MS)
    assert page.evaluate(_VIEW) == view
    size = measure_screen(user)
    assert size.length_px < 2300
    assert len(size.controls) < 45

    page.locator(".found-routes button").click()
    expect(page.locator("#search-panel")).to_be_hidden()
    expect(page.locator(".sketch .corner").first).to_be_visible()
    expect(user.alternatives).not_to_have_text(["Placeholder line"])
