"""What is typed or saved is kept, and the page keeps in touch with the server."""

from playwright.sync_api import expect

from tests.browser.support import HILL, cell, save, type_over

DROP = """([selector, name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    const drop = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
    document.querySelector(selector).dispatchEvent(drop);
}"""


def saves_as(user, version):
    save(user)
    expect(user.page.locator("dialog[open]")).to_have_count(0)
    expect(user.page.locator("#standing")).to_have_text(version)


def test_a_value_that_is_still_being_typed_is_saved(visit):
    user = visit("/profile")
    page = user.page
    type_over(user, page.locator("#study-name"), "Typed in haste")
    saves_as(user, "Version 1")
    user.show_more_settings()
    type_over(user, page.locator("#entry-speed"), "12")
    saves_as(user, "Version 2")
    cell(user, 1, 1).click(force=True)
    page.keyboard.type("77")
    saves_as(user, "Version 3")
    user.go_to("Design")
    user.show_prices()
    type_over(user, page.locator("[data-key=discount_percent]"), "0.7")
    saves_as(user, "Version 4")
    user.go_to("Trains")
    type_over(user, page.locator("#train-form").get_by_label("Name").first, "Ours")
    saves_as(user, "Version 5")
    user.sees("Ours", "main h1")
    expect(page.locator("#study-name")).to_have_value("Typed in haste")

    type_over(user, page.locator("#standard-speed"), "fast")
    page.keyboard.press("Control+s")
    user.sees("is not in the study and is left out", "dialog[open]")


def test_undo_after_any_control_and_after_a_save(visit):
    user = visit()
    page = user.page
    for use, control, label, shown in (
        (user.pick, "locomotives", "3", "3 × C62"),
        (user.choose, "units", "US", "276 tons"),
    ):
        use(control, label)
        user.sees(shown)
        page.keyboard.press("Control+z")
        user.sees("2 × C62 with 250 t")
    page.click("#train")
    page.keyboard.type("D51")
    page.get_by_role("option", name="D51").first.click()
    user.sees("2 × D51")
    page.keyboard.press("Control+z")
    user.sees("2 × C62 with 250 t")
    expect(page.locator("#train")).to_have_value("C62")

    user.pick("locomotives", "3")
    save(user, Name="Undone")
    user.sees("Version 1", "#standing")
    page.keyboard.press("Control+z")
    user.sees("2 × C62")
    saves_as(user, "Version 2")
    user.pick("locomotives", "1")
    saves_as(user, "Version 3")
    page.keyboard.press("Control+z")
    user.sees("2 × C62")
    saves_as(user, "Version 4")
    expect(page.locator("#study-name")).to_have_value("Undone")


def test_a_colleagues_saves_are_seen_and_never_displaced_unseen(visit):
    one = visit("/studies")
    save(one, Name="Shared")
    one.sees("Version 1", "#standing")
    other = visit(one.page.url)
    one.pick("locomotives", "3")
    save(one, Note="Three engines")
    one.sees("Version 2", "#standing")
    other.page.evaluate("window.dispatchEvent(new Event('focus'))")  # spares the wait
    other.sees("before the latest", "#standing")
    other.sees("Three engines", ".versions")

    other.choose("units", "kgf")
    save(other)
    other.sees("Which version", "dialog[open]")
    one.pick("locomotives", "1")
    saves_as(one, "Version 4")
    other.page.get_by_role("button", name="Make mine the latest").click()
    other.sees("Open version 4", "dialog[open]")
    other.sees("has been saved meanwhile", "dialog[open]")
    other.page.get_by_role("button", name="Make mine the latest").click()
    other.sees("Version 5", "#standing")


def test_a_stray_drop_a_double_click_and_a_change_of_screen(visit):
    user = visit()
    page = user.page
    page.evaluate(DROP, ["aside h2", "hill.csv", HILL])
    expect(user.alternatives).to_have_text(["hill"])
    page.get_by_role("button", name="Add it to the example instead").dblclick(delay=50)
    user.sees("Present line", "#alternatives")
    user.sees("Foot", "#resistance-diagram")
    user.drag_across("resistance-diagram", 0.1, 0.4)
    user.sees("Work, km", "#selection")
    page.evaluate("document.querySelector('main').scrollTo(0, 500)")

    user.go_to("Profile")
    user.chart_shows("profile-chart", "plot.layout.xaxis.range[1] >= 6")
    assert page.evaluate("document.querySelector('main').scrollTop") == 0
    page.get_by_role("button", name="Reverse").dblclick(delay=150)
    user.pick("locomotives", "3")
    user.sees("3 × C62")
    expect(user.alternatives).to_have_count(4)


def test_a_server_out_of_reach_is_told_only_while_it_is(visit):
    user = visit()
    page = user.page
    user.sees("Findings")
    page.route("**/_*", lambda route: route.abort())
    user.pick("locomotives", "3")
    user.sees("The server does not answer", "#problem")
    page.unroute("**/_*")
    user.sees("The server answers again, but this change was not saved", "#problem")

    page.route("**/_*", lambda route: route.fulfill(status=401))
    user.go_to("Running")
    user.sees("You are signed out", "#problem")
    page.unroute("**/_*")
    user.sees("Timetable")
    user.faults.clear()  # the browser's own words for each request that failed
