"""Opening a doubtful file, and editing a line."""

import pytest
from playwright.sync_api import expect

import core
from tests.browser.support import HILL, cell

PLOT = "document.querySelector('#profile-chart .js-plotly-plot')"


def type_in(user, row, column, text):
    cell(user, row, column).click(force=True)
    user.page.keyboard.type(text)
    user.page.keyboard.press("Enter")


def pixel(user, km, height_m):
    return user.page.evaluate(
        f"([x, y]) => {{ const {{ xaxis, yaxis }} = {PLOT}._fullLayout;"
        f" const box = {PLOT}.getBoundingClientRect();"
        " return [box.left + xaxis._offset + xaxis.l2p(x),"
        " box.top + yaxis._offset + yaxis.l2p(y)] }",
        [km, height_m],
    )


def has_points(user, count):
    user.chart_shows("profile-chart", f"plot._fullLayout.meta.handles?.count === {count}")


def test_a_doubtful_file_is_previewed_and_waits_for_its_answer(visit):
    user = visit("/")
    user.drop("old survey.csv", "From (m),To (m),Grade\n0,2000,1.5\n2000,5000,-0.5\n")
    user.sees("The file leaves one question open")
    assert "/profile?study=" in user.page.url
    expect(user.page.get_by_role("button", name="Add to the study")).to_be_disabled()
    user.page.get_by_label("Grades in").select_option("percent")
    user.sees("15.0 ‰")
    user.press("Add to the study")
    expect(user.alternatives.last).to_have_text("old survey")
    expect(cell(user, 1, 1)).to_have_text("30.000")

    user.page.get_by_role("textbox", name="Height at the start").fill("100")
    user.page.keyboard.press("Enter")
    expect(cell(user, 1, 1)).to_have_text("130.000")


def test_dragging_typing_pasting_and_undoing(visit, tmp_path):
    user = visit("/profile")
    page = user.page
    user.drop("hill.csv", HILL)
    has_points(user, 3)
    expect(cell(user, 1, 0)).to_have_text("3,000")

    page.mouse.move(*pixel(user, 3, 30))
    page.mouse.down()
    page.mouse.move(*pixel(user, 4, 20), steps=6)
    expect(page.locator("#profile-summary .change.better").first).to_be_visible()  # before the drop
    expect(page.locator("#cost-strip .change.better")).to_be_visible()
    page.mouse.up()
    expect(cell(user, 1, 0)).not_to_have_text("3,000")
    assert float(cell(user, 1, 1).inner_text()) == pytest.approx(20, abs=0.5)
    user.press("Undo")  # the whole drag
    expect(cell(user, 1, 1)).to_have_text("30.000")
    user.press("Redo")
    expect(cell(user, 1, 1)).not_to_have_text("30.000")

    type_in(user, 1, 0, "7000")
    user.sees("Point 2 must come before point 3.", within="#grid-refusal")
    expect(cell(user, 1, 0)).to_have_text("7000")
    type_in(user, 1, 0, "2k500m")
    expect(cell(user, 1, 0)).to_have_text("2,500")
    type_in(user, 0, 2, "1 in 125")
    expect(cell(user, 1, 1)).to_have_text("20.000")

    user.press("Curves")
    cell(user, 0, 0).click()
    page.evaluate(
        "text => { const clipboardData = new DataTransfer(); clipboardData.setData('text', text);"
        " document.dispatchEvent(new ClipboardEvent('paste', { clipboardData })) }",
        "From\tTo\tR\r\n1000\t1400,5\t600\r\n200\t500\t400\r\n",
    )
    expect(cell(user, 1, 1)).to_have_text("1,400.5")

    user.press("Stations")
    user.press("Add row")
    for text, key in (
        ("1000", "Tab"),
        ("Halt", "Tab"),
        ("90", "Tab"),
        ("500", "Tab"),
        ("Mill", "Enter"),
    ):
        page.keyboard.type(text)
        page.keyboard.press(key)
    expect(cell(user, 1, 1)).to_have_text("Mill")
    expect(cell(user, 2, 2)).to_have_text("90")
    page.locator("#line-grid [row-index='1'] input[type=checkbox]").check()
    user.press("Delete rows")
    expect(cell(user, 1, 1)).to_have_text("Halt")
    expect(page.get_by_role("button", name="Delete rows")).to_be_disabled()

    user.press("Export line")
    with page.expect_download() as download:
        page.get_by_role("button", name="LandXML The whole").click()
    download.value.save_as(tmp_path / "hill.xml")
    line = core.read_alignment(tmp_path / "hill.xml")
    assert (line.profile.at_m.tolist(), line.min_radius_m) == ([0, 2500, 6000], 400)


def test_drawing_a_line_before_the_grid_has_loaded_and_trimming_it(visit):
    user = visit()
    release = user.hold_back("**/async-community.js*")
    user.go_to("Profile")
    user.press("New")
    user.press("Draw")
    has_points(user, 2)
    user.page.wait_for_selector("[data-action=draw][aria-pressed=true]")
    user.page.wait_for_selector("dialog[open]", state="detached")
    user.page.mouse.click(*pixel(user, 4, 25))
    has_points(user, 3)
    release()
    expect(user.page.get_by_role("button", name="Delete point")).to_be_enabled()
    user.page.keyboard.press("Delete")
    has_points(user, 2)

    user.press("Trim")
    dialog = user.page.get_by_role("dialog", name="Trim the line")
    dialog.get_by_label("To chainage").fill("12 km")
    user.page.keyboard.press("Enter")
    expect(dialog).to_contain_text("must be on the line")
    dialog.get_by_label("To chainage").fill("2500")
    user.page.keyboard.press("Enter")
    user.sees("New line, trimmed")
    user.sees("2.50 km")
