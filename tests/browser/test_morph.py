"""What a redraw by assets/runtime/morph.js changes, and what it leaves to the user."""

import pytest
from playwright.sync_api import expect

from pages.widgets.plain import element, listbox

_MORPH = """async (content) => {
    const { morph } = await import("/assets/runtime/morph.js");
    morph(document.body, content);
}"""


@pytest.fixture
def page(browser, server):
    """An empty page on the server's origin."""
    context = browser.new_context()
    blank = context.new_page()
    blank.goto(f"{server.url}/healthz")
    yield blank
    context.close()


def draw(page, *content):
    page.evaluate(_MORPH, list(content))


def test_the_result_is_what_was_drawn_last_and_text_is_never_markup(page):
    draw(page, element("p", "old", element("b", 1), title="gone"), element("hr"), "tail")
    draw(page, element("p", "<i>new</i>", None, element("u", 0), className="note"))
    assert page.inner_html("body") == '<p class="note">&lt;i&gt;new&lt;/i&gt;<u>0</u></p>'


def test_only_the_field_that_is_being_typed_in_keeps_its_text(page):
    def fields(value):
        return [element("input", id=name, value=value) for name in ("left", "typing")]

    draw(page, fields("1"), listbox({"a": "A", "b": "B"}, "a"))
    page.fill("#left", "20")
    page.fill("#typing", "30")
    draw(page, fields("4"), listbox({"a": "A", "b": "B"}, "b"))
    values = [page.input_value(field) for field in ("#left", "#typing", "select")]
    assert values == ["4", "30", "b"]
    expect(page.locator("#typing")).to_be_focused()


def test_a_field_that_keeps_input_does_so_until_the_server_draws_another_value(page):
    draw(page, element("input", value="1", data_keeps_input=""))
    page.fill("input", "refused")
    page.locator("input").blur()
    draw(page, element("input", value="1", data_keeps_input=""), "another change")
    assert page.input_value("input") == "refused"
    draw(page, element("input", value="2", data_keeps_input=""))
    assert page.input_value("input") == "2"


def test_folds_stay_as_the_user_left_them_when_something_comes_before_them(page):
    first = element("details", element("summary", "First"), data_open_at_first=True)
    second = element("details", element("summary", "Second"))
    draw(page, first, second)
    assert page.locator("details[open]").all_inner_texts() == ["First"]
    page.get_by_text("First").click()
    page.get_by_text("Second").click()
    draw(page, element("p", "New"), first, second)
    assert page.locator("details[open]").all_inner_texts() == ["Second"]


def test_the_focus_stays_on_a_control_that_does_the_same_job(page):
    undo, remove = (element("button", job, data_edit=job) for job in ("undo", "remove"))
    draw(page, remove)
    page.focus("button")
    draw(page, undo, remove)
    expect(page.get_by_text("remove")).to_be_focused()


def test_a_redraw_during_a_click_never_presses_a_button_for_something_else(page):
    def buttons(*trains):
        return [element("button", "Use", data_edit="train", data_value=each) for each in trains]

    draw(page, buttons("ef58"))
    page.evaluate("() => { used = []; onclick = ({ target }) => used.push(target.dataset.value) }")
    page.locator("button").hover()
    page.mouse.down()
    draw(page, buttons("ed71", "ef58"))
    page.mouse.up()
    assert "ed71" not in page.evaluate("used")
    page.locator("button").last.click()
    assert page.evaluate("used")[-1] == "ef58"
