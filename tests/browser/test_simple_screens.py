"""What a screen shows as it first opens, and its folds, in Chromium."""

from playwright.sync_api import expect

from tests.browser.screens import each_screen, wait_until_drawn
from tests.browser.size import measure_screen

MAX_LENGTH_PX = 2300
MAX_CONTROLS = 45
SHORT_SCREENS = ["Resistance", "Running", "Haulage", "Operation", "Compare"]


def test_the_main_screens_open_short_and_with_few_controls(visit):
    user = visit()
    for screen in each_screen(user, SHORT_SCREENS):
        size = measure_screen(user)
        assert size.length_px < MAX_LENGTH_PX, screen
        assert len(size.controls) < MAX_CONTROLS, (screen, size.controls)
    links = [link.bounding_box() for link in user.page.locator("header nav a").all()]
    assert len({link["y"] for link in links}) == 1
    expect(user.page.locator("#share")).to_be_in_viewport(ratio=1)


def test_a_fold_is_drawn_only_while_open_and_a_folded_setting_is_stated(visit):
    user = visit("/running#consumption")
    page = user.page
    user.sees("Coal", "#totals")
    expect(page.locator("#totals")).to_be_in_viewport()
    wait_until_drawn(user)
    expect(page.locator("#accounts")).to_be_empty()
    page.locator("#time-and-energy > summary").press("Enter")
    user.sees("Height gained", "#accounts")

    user.show_more_settings()
    user.pick("rail", "Wet")
    user.sees("Rail: Wet", "#changed-settings")
    user.press("Fewer settings")
    expect(page.locator("#rail")).to_be_hidden()
    expect(page.locator("#changed-settings").get_by_text("Rail: Wet")).to_be_visible()
    page.go_back()
    expect(page.locator("#changed-settings").get_by_text("Rail: Wet")).to_have_count(0)
    wait_until_drawn(user)
    expect(page.get_by_text("Height gained")).to_be_visible()
