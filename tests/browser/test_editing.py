"""Nothing is lost, overtaken or left stale while a study is edited."""

from playwright.sync_api import expect

from tests.support import WORKED_EXAMPLE


def test_bad_input_gets_a_message_and_leaves_the_study(visit):
    user = visit()
    address = user.page.url
    for content, message in (
        ("", "bad.csv: the file is empty"),
        ("chainage_m,elevation_m\n0,1\n900,high", 'bad.csv, row 3: elevation_m "high" is not a'),
        ("chainage_m,elevation_m\n0,1\n900,2\n900,3", "bad.csv, row 4: the height goes from 2 m"),
    ):
        user.drop("bad.csv", content)
        user.sees(message, "#problem")
    user.page.fill("#load", "0")
    user.sees("The study keeps 250 t", "aside")
    assert user.page.url == address
    expect(user.alternatives).to_have_count(2)

    user.page.fill("#load", "300")
    user.sees("with 300 t")
    expect(user.page.locator("aside")).not_to_contain_text("The study keeps")


def test_edits_made_while_the_server_is_busy_are_all_kept(visit):
    user = visit()
    release = user.hold_back("**/_study")
    with user.page.expect_request("**/_study"):
        user.drop("slow.csv", WORKED_EXAMPLE)
    user.pick("locomotives", "3")
    user.choose("direction", "Return")
    user.page.fill("#load", "400")
    user.choose("units", "US")
    release()
    user.sees("End of line → Start of line · 3 × C62 with 441 tons")
    expect(user.page.locator("#load")).to_have_value("440.9")
    expect(user.alternatives).to_have_text(["slow"])


def test_a_later_reply_does_not_wipe_a_message(visit):
    user = visit()
    release = user.hold_back("**/_study")
    with user.page.expect_request("**/_study"):
        user.drop("empty.csv", "")
    user.pick("locomotives", "3")
    release()
    user.sees("3 × C62")
    user.sees("empty.csv: the file is empty", "#problem")
    user.pick("locomotives", "1")
    expect(user.page.locator("#problem")).to_have_count(0)


def test_dragging_the_slider_redraws_on_the_way_and_the_field_only_follows(visit):
    user = visit()
    sent = []
    user.page.on(
        "request", lambda r: r.url.endswith("/_study") and sent.extend(r.post_data_json["edits"])
    )
    expect(user.page.get_by_role("slider")).to_have_attribute("aria-valuenow", "250")
    user.page.get_by_role("slider").hover()  # waits until it has come to rest
    thumb = user.page.get_by_role("slider").bounding_box()
    user.page.mouse.move(thumb["x"] + 5, thumb["y"] + 5)
    user.page.mouse.down()
    user.page.mouse.move(thumb["x"] + 300, thumb["y"] + 5, steps=25)
    user.sees("with 1,500 t")
    user.page.mouse.up()
    assert {edit["control"] for edit in sent} == {"load-slider"}
    expect(user.page.locator("#load")).to_have_value("1500")


def test_a_comma_in_the_load_parts_thousands(visit):
    user = visit()
    user.page.locator("#load").select_text()
    user.page.keyboard.type("1,200")
    user.sees("with 1,200 t")


def test_a_double_click_removes_one_alternative(visit):
    user = visit()
    user.act_on("Present line", "Copy")
    expect(user.alternatives).to_have_count(3)
    user.press("Rename, copy or remove Copy of Present line")
    user.page.get_by_role("menuitem", name="Remove").dblclick(delay=150)
    user.pick("locomotives", "3")
    user.sees("3 × C62")
    expect(user.alternatives).to_have_count(2)


def test_the_drop_zone_opens_from_the_keyboard(visit):
    user = visit()
    with user.page.expect_file_chooser() as chooser:
        user.page.locator("#upload button").press("Enter")
    assert chooser.value.is_multiple()


def test_the_view_stays_on_the_line_and_has_a_crosshair(visit):
    user = visit("/running")
    user.sees("Toge", "#running-chart")
    user.sees("Running time", "#running-summary")  # it moves the chart down as it arrives
    user.chart_listens("running-chart")
    zoom_out = user.page.locator("#running-chart [data-title='Zoom out']")
    expect(zoom_out).to_be_hidden()
    for button in (user.page.locator("#running-chart [data-title='Zoom in']"), zoom_out, zoom_out):
        with user.page.expect_response("**/_screen"):
            button.click()
    user.chart_shows("running-chart", "plot.layout.xaxis.range.join() === '0,40.68'")
    user.page.mouse.move(800, 450, steps=5)
    expect(user.page.locator("#running-chart .spikeline").first).to_be_attached()


def test_back_undoes_and_forward_redoes(visit):
    user = visit("/running")
    user.act_on("Present line", "Remove")
    user.choose("units", "US")
    user.sees("276 tons")
    user.page.go_back()
    expect(user.page.locator("#load")).to_have_value("250")
    user.page.go_back()
    expect(user.alternatives).to_have_count(2)
    user.page.go_forward()
    user.page.go_forward()
    user.sees("276 tons")
    expect(user.alternatives).to_have_count(1)


def test_a_zoom_survives_a_change_and_resets(visit):
    user = visit()
    user.sees("Toge", "#resistance-diagram")
    user.drag_across("resistance-diagram", 0.3, 0.45)
    expect(user.page.locator("#resistance-diagram")).not_to_contain_text("Toge")
    user.pick("locomotives", "3")
    user.sees("Effort, 3 engines", "#resistance-diagram")
    user.chart_shows("resistance-diagram", "Math.abs(plot.layout.xaxis.range[0] - 12.2) < 0.3")
    user.page.locator("#resistance-diagram [data-title='Autoscale']").click()
    user.chart_shows("resistance-diagram", "plot.layout.xaxis.range.join() === '0,40.68'")


def test_a_change_that_is_not_saved_is_told_and_taken_back(visit):
    user = visit()
    user.page.route("**/_study", lambda route: route.fulfill(status=503), times=1)
    user.choose("direction", "Return")
    user.sees("this change was not saved", "#problem")
    expect(user.page.locator("#direction input[value=outbound]")).to_be_checked()
    assert "503" in user.faults.pop()


def test_an_unknown_link_and_an_unknown_screen(visit):
    user = visit("/nowhere")
    user.sees("There is no such screen")
    user.page.goto(f"{user.origin}/?study={'a' * 20}")
    user.sees("no study with this link")
    assert "404" in user.faults.pop()
    user.page.get_by_role("link", name="Search the studies").click()
    user.sees("All that the office has saved")


def test_the_train_sheet_marks_estimates(visit):
    user = visit()
    user.press("Figures and sources")
    user.sees("Engine: tractive effortestimated", "table.sources")
    user.sees("540 t", "[role=dialog]")

    # An account opens over the sheet, scrolls, and gives the focus back to its figure.
    page = user.page
    page.set_viewport_size({"width": 1366, "height": 400})
    figure, account = page.locator("[data-about='Starting effort']"), page.locator("dialog.account")
    figure.click()
    account.locator(".account-about").hover()
    page.mouse.wheel(0, 100)
    page.wait_for_function("document.querySelector('.account-body').scrollTop > 0")
    page.keyboard.press("Tab")
    page.keyboard.press("Escape")
    expect(account).to_be_hidden()
    expect(figure).to_be_focused()
    page.keyboard.press("Enter")
    account.get_by_role("link", name="Starting effort").click()
    expect(page.locator("table.sources")).to_be_hidden()
