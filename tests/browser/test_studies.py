from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect

from tests.browser.screens import wait_until_drawn
from tests.browser.support import save, serious_findings


def test_two_people_save_from_one_version_and_find_both_again(visit):
    one = visit()
    save(one, Name="<b>Twin</b> pass", Description="=1+1")
    one.sees("Version 1", "#standing")
    one.press("Share")
    latest = one.page.get_by_label("Its latest version").input_value()
    one.page.keyboard.press("Escape")
    other = visit(latest)
    for user, load, version in ((one, "200", "Version 2"), (other, "300", "Version 3")):
        user.page.fill("#load", load)
        user.sees("Version 1, changed", "#standing")
        save(user, Note=f"With {load} t")
        user.sees(version, "#standing")
    other.sees("Nothing is lost", "dialog[open]")
    other.page.get_by_role("button", name="Open version 2").click()
    expect(other.page.locator("#load")).to_have_value("200")

    other.go_to("Studies")
    other.page.fill("#study-search", "twin")
    other.sees("<b>Twin</b> pass", ".study-title")
    other.page.evaluate(AXE_SCRIPT)
    for theme in ("dark", "light"):
        other.page.emulate_media(color_scheme=theme)
        other.page.wait_for_selector(f"html[data-mantine-color-scheme={theme}]")
        wait_until_drawn(other)
        assert serious_findings(other, "main") == []
        for opener in ("Download", "Share", "Rename or describe"):
            other.press(opener)
            other.page.wait_for_selector("dialog[open]")
            assert serious_findings(other, "dialog[open]") == []
            other.page.keyboard.press("Escape")
    other.press("Restore version 3")
    other.sees("Version 4", "#standing")
    with other.page.expect_download() as download:
        other.press("Export")
    assert download.value.suggested_filename == "b-twin-b-pass.gradeline"
    other.page.get_by_role("link", name="Version 1").click()
    other.sees("C62 with 250 t")
    one.open(latest)
    one.sees("C62 with 300 t")


def test_a_chart_that_arrives_after_its_figure_can_be_downloaded(visit):
    user = visit()
    release = user.hold_back("**/plotly.min.js*")
    with user.page.expect_response("**/_screen"):
        user.open("/compare")
    user.sees("Running time", "#compare-summary")
    user.page.wait_for_function("!document.querySelector('[aria-busy=true]')")
    release()
    user.chart_shows("overlay-chart", "true")
    expect(user.page.locator("#overlay-chart .save-chart")).to_be_visible()


def test_a_chart_is_downloaded_as_it_is_zoomed_and_a_failure_is_told(visit):
    user = visit()
    user.chart_shows("resistance-diagram", "true")
    user.drag_across("resistance-diagram", 0.05, 0.3)
    user.sees("Work, km", "#selection")
    user.page.locator("#resistance-diagram .save-chart").click()
    user.page.route("**/_chart/*", lambda route: route.fulfill(status=503), times=1)
    user.page.get_by_role("button", name="SVG").click()
    user.sees("nothing was downloaded", "dialog[open]")
    assert "503" in user.faults.pop()
    with user.page.expect_download() as download:
        user.page.get_by_role("button", name="SVG").click()
    drawn = download.value.path().read_text()
    assert ("Niwasaka" in drawn, "Sekine" in drawn) == (True, False)
