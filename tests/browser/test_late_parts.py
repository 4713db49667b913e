"""A part that has more to show late, in Chromium."""

from playwright.sync_api import expect

from tests.browser.screens import wait_until_drawn

# The five headline figures, and the chart.
BOXES = """() => [...document.querySelectorAll("main .headline, main .card")]
    .slice(0, 6).map((each) => JSON.stringify(each.getBoundingClientRect()))"""


def test_the_correction_follows_the_diagram_and_holds_up_nothing(visit):
    user = visit("/")
    page = user.page
    corrected = page.locator("#resistance-summary .headline", has_text="Corrected length")
    wait_until_drawn(user)
    expect(corrected).to_contain_text("km")

    # With the late request unanswered, the old figure has gone, and the next edit is drawn.
    release = user.hold_back("**/_screen")
    with page.expect_request("**/_screen"):
        page.fill("#load", "200")
    user.sees("with 200 t", "#resistance-summary")
    expect(corrected).to_contain_text("…")
    slider = page.get_by_role("slider").first
    slider.hover()
    page.mouse.down()
    page.mouse.move(slider.bounding_box()["x"] - 10, slider.bounding_box()["y"])
    expect(page.locator("#resistance-summary")).not_to_contain_text("with 200 t")
    release()

    # The drag has paused for longer than a late part waits, but it is not over.
    page.wait_for_timeout(600)
    expect(corrected).to_contain_text("…")
    before = page.evaluate(BOXES)
    page.mouse.up()
    expect(corrected).to_contain_text("km")
    assert page.evaluate(BOXES) == before
