"""Driving, limits, dwell and the run table, in Chromium."""

from playwright.sync_api import expect

from tests.core.train.support import STOCK


def test_driving_to_a_time_under_rules(visit):
    user = visit("/running")
    page = user.page
    expect(page.locator("#running-chart").get_by_text("Toge")).to_be_visible()
    user.pick("driving", "Given time")
    expect(page.locator("#driving-amount")).to_be_visible()
    page.fill("#driving-amount", "1:10:00")
    user.sees("Running time1:10:00", "#running-summary")
    user.sees("Flat out", "#running-chart")
    user.open_fold("Against the resistance diagram")
    user.open_fold("Time and energy")
    user.sees("saves", "#trade-off-chart-caption")
    user.sees("As run", "#as-run-chart")

    user.show_more_settings()
    user.pick("down-grade-limits", "passenger trains")
    user.sees("Down-grade limit", "#running-chart")
    page.fill("#driving-amount", "30")
    user.sees("A running time of 1,800.0 s (0:30:00) cannot be kept")

    user.sees("This run", "#trade-off-chart")
    expect(page.locator("[aria-busy=true]")).to_have_count(0)
    page.locator("#trade-off-chart .trace .point").nth(5).click(force=True)
    expect(page.locator("#running-summary .notice")).to_have_count(0)
    user.sees("on flat out", "#running-summary")


def test_a_stretch_its_dwell_and_its_table(visit):
    user = visit("/running")
    page = user.page
    user.show_more_settings()
    page.fill("#stretch-low", "21.2")
    page.fill("#stretch-high", "30")
    user.sees("Itaya → End of stretch")
    user.chart_shows("running-chart", "plot.layout.xaxis.range.join() === '21.2,30'")

    user.pick("dwell-station", "Osawa")
    page.fill("#dwell", "444")
    user.press("Set")
    expect(page.locator("#timetable tr", has_text="Osawa")).to_contain_text("444")
    with page.expect_download() as download:
        user.press("Download the run table (CSV)")
    rows = [row.split(",") for row in download.value.path().read_text().splitlines()]
    assert (rows[0][0], rows[1][0], rows[-1][0]) == ("chainage_m", "21200.0", "30000.0")


def test_a_train_file_can_be_dropped(visit):
    user = visit("/running")
    user.drop("goods.yaml", STOCK)
    user.sees("Goods with 60 t of wagons")
    expect(user.page.locator("#train")).to_have_value("Goods")
    user.pick("train", "EF58")
    user.sees("EF58 with")


def test_a_late_reply_never_overwrites_a_newer_one(visit):
    user = visit("/running")
    user.sees("Yonezawa", "#timetable")
    user.show_more_settings()
    user.open_fold("Against the resistance diagram")
    user.sees("at 45 km/h", "#as-run-chart")
    user.page.locator("main").evaluate("main => main.scrollTo(0, 0)")
    release = user.hold_back("**/_screen")
    with user.page.expect_request("**/_screen"):
        user.page.fill("#load", "100")
    user.page.fill("#load", "900")
    user.sees("Stalls", "#timetable")
    release()
    user.page.fill("#standard-speed", "50")
    user.sees("at 50 km/h", "#as-run-chart")
    user.sees("Stalls", "#timetable")


def test_a_reply_for_one_screen_is_not_drawn_on_the_next(visit):
    user = visit("/running")
    release = user.hold_back("**/_study")
    with user.page.expect_request("**/_study"):
        user.page.fill("#load", "120")
    user.go_to("Compare")
    expect(user.page.locator("#overlay-chart")).to_be_attached()
    release()
    user.sees("with 120 t", "#compare-summary")
    visit(user.page.url).sees("with 120 t", "#compare-summary")
