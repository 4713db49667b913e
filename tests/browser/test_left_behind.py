"""Leaving a study, a screen or the page loses nothing without a word."""

import sys

import pytest
from playwright.sync_api import expect

from tests.browser.support import save, type_over
from tests.browser.user import User
from tests.server import Server
from tests.support import ROOT

PASSWORD = "a word for the office"


def warns_before_unloading(user):
    return not user.page.evaluate(
        "window.dispatchEvent(new Event('beforeunload', { cancelable: true }))"
    )


def test_opening_a_study_from_the_list_tells_of_unsaved_changes(visit):
    user = visit("/studies")
    save(user, Name="Left behind")
    user.sees("Version 1", "#standing")
    user.pick("locomotives", "3")
    user.sees("Version 1, changed", "#standing")
    user.page.get_by_role("link", name="Open", exact=True).click()
    user.sees("Your unsaved changes to Left behind are left behind", "#problem")
    user.sees("2 × C62")
    user.page.go_back()
    user.sees("Version 1, changed", "#standing")

    user.page.keyboard.press("Control+s")
    user.sees("Save as version 2", "dialog[open]")
    user.page.go_back()
    expect(user.page.locator("dialog[open]")).to_have_count(0)


def test_the_browser_warns_only_while_something_would_be_lost(visit):
    user = visit("/profile")
    page = user.page
    assert not warns_before_unloading(user)
    release = user.hold_back("**/_study")
    with page.expect_request("**/_study"):
        user.pick("locomotives", "3")
    assert warns_before_unloading(user)
    release()
    page.evaluate('import("/assets/runtime/study.js").then((study) => study.savedKey())')
    assert not warns_before_unloading(user)

    page.keyboard.press("Control+s")
    page.locator("dialog[open]").get_by_label("Description").fill("Why")
    page.keyboard.press("Tab")
    assert warns_before_unloading(user)
    user.press("Cancel")
    assert not warns_before_unloading(user)

    page.route("**/_study", lambda route: route.fulfill(status=503), times=1)
    type_over(user, page.locator("#study-name"), "Never arrived")
    page.keyboard.press("Control+s")
    user.sees("Your last change did not reach the study", "dialog[open]")
    assert "503" in user.faults.pop()
    user.press("Cancel")

    page.wait_for_selector("#line-grid [row-index='0']")
    user.press("Add row")
    page.keyboard.type("50000")
    page.keyboard.press("Tab")
    assert warns_before_unloading(user)
    user.go_to("Running")
    user.sees("a row that is unfinished, is not in the study", "#problem")


def test_an_edit_made_as_the_server_returns_outlives_the_reload(visit):
    user = visit()
    user.sees("Findings")
    user.page.route("**/_*", lambda route: route.abort())
    user.go_to("Running")
    user.sees("The server does not answer", "#problem")
    user.page.route("**/_study", lambda route: route.continue_())
    with user.page.expect_request(lambda request: request.is_navigation_request()) as reload:
        user.pick("locomotives", "3")
    user.page.unroute_all()
    user.open(reload.value.url)
    user.sees("3 × C62")
    user.faults.clear()  # the browser's own words for each request that failed


@pytest.fixture
def guarded_user(browser, tmp_path):
    command = [sys.executable, str(ROOT / "cli.py")]
    with Server(command, tmp_path, GRADELINE_PASSWORD=PASSWORD, WEB_CONCURRENCY="1") as server:
        user = User(browser, server.url)
        yield user
        user.page.context.close()


def sign_in(page, address):
    page.goto(address)
    page.fill("[type=password]", PASSWORD)
    page.keyboard.press("Enter")
    page.wait_for_selector("main h1")


def test_a_description_outlives_an_expired_sign_in(guarded_user):
    user, page = guarded_user, guarded_user.page
    sign_in(page, user.origin)
    user.sees("Findings")
    page.keyboard.press("Control+s")
    page.locator("dialog[open]").get_by_label("Description").fill("An hour's thought")
    page.context.clear_cookies()
    page.locator("dialog[open] [type=submit]").click()
    user.sees("open Gradeline in another tab, sign in there", "dialog[open]")

    sign_in(page.context.new_page(), f"{user.origin}/methods")
    page.bring_to_front()
    user.sees("You are signed in again", "dialog[open]")
    page.locator("dialog[open] [type=submit]").click()
    user.sees("Version 1", "#standing")
    user.go_to("Studies")
    user.sees("An hour's thought")
