"""Laying out a route and dragging it, in Chromium."""

from playwright.sync_api import expect

from core.storage.design_job import warm_up
from tests.browser.screens import wait_until_drawn


def middle_of(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_from_clicks_on_the_map_to_the_full_search(visit):
    warm_up()
    user = visit("/map")
    page, mouse = user.page, user.page.mouse
    corners, length = (
        page.locator(".sketch .corner"),
        page.locator("#map-summary .headline b").first,
    )
    user.press("Open an example with terrain")
    user.sees("Valley route", "#map-summary h1")
    expect(corners.first).to_be_visible()

    x, y = middle_of(page.locator("#map-board"))
    x, y = x + 90, y - 10  # the lowland in the east
    user.press("New route")
    mouse.click(x, y)
    mouse.click(x + 35, y)
    mouse.dblclick(x + 60, y + 30)
    user.sees("Route 1", "#map-summary h1")
    expect(corners).to_have_count(3)
    page.wait_for_function("!document.querySelector('[aria-busy=true]')")
    laid = length.text_content()

    mouse.move(x + 35, y)
    mouse.down()
    mouse.move(x + 40, y - 30, steps=3)
    expect(length).not_to_have_text(laid)  # while the button is still down
    page.keyboard.press("Escape")
    mouse.up()
    expect(length).to_have_text(laid)
    wait_until_drawn(user)  # the figures come back before the points do

    mouse.click(x + 35, y)
    page.get_by_label("Point 2: radius").fill("90000")
    page.keyboard.press("Enter")
    user.sees("too close for", "#route-cautions")
    expect(page.locator(".sketch polyline.overlapping")).not_to_have_count(0)
    page.locator("#map-board").press("Delete")
    expect(corners).to_have_count(2)
    page.keyboard.press("Control+z")
    expect(corners).to_have_count(3)

    user.open_fold("Areas")
    page.locator("[data-map-tool=area]").click()
    x, y = middle_of(page.locator("#map-board"))
    x, y = x + 90, y - 10
    for right, down in ((-15, -15), (15, -15), (0, 20)):
        mouse.click(x + right, y + down)
    page.keyboard.press("Enter")
    user.sees("Area 1", "#route-cautions")

    user.go_to("Full search")
    expect(page.locator("#job progress")).to_be_visible()
    page.click("#cancel")
