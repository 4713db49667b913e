"""The whole job, in Chromium and in Firefox, against the real server."""

import pytest
from playwright.sync_api import expect

from tests.browser.user import User
from tests.support import WORKED_EXAMPLE

RUNNING_PATH = "paths:\n- id: a\n  characteristic_sections: [[0, 80, 4], [7000, 80, 0]]"


class FirefoxUser(User):
    def fill(self, field, text):
        """Over BiDi, Playwright's own way sets the value where React does not see it."""
        self.page.press(field, "ControlOrMeta+a")
        self.page.keyboard.type(text)


def test_the_main_job_in_chromium(visit, server):
    from_first_visit_to_shared_link(visit, server)


def test_the_main_job_in_firefox(firefox, server):
    users = []

    def visit(address="/"):
        users.append(FirefoxUser(firefox, server.url))
        users[-1].open(address)
        return users[-1]

    from_first_visit_to_shared_link(visit, server)
    assert [fault for user in users for fault in user.faults] == []


def from_first_visit_to_shared_link(visit, server):
    user = visit()
    page = user.page

    # 1. A finished example, labelled as what it is.
    expect(user.alternatives).to_have_text(["Present line", "Improved line"])
    user.sees("Reconstructed")
    user.sees("Fukushima", "#resistance-diagram")

    # 2. Alternatives of one's own.
    with page.expect_download() as download:
        page.get_by_role("link", name="by heights").click()
    user.drop("template.csv", download.value.path().read_text())
    user.sees("Mill Lane", "#resistance-diagram")
    expect(user.alternatives).to_have_text(["template"])
    user.press("Add it to the example instead")
    user.drop("path.yaml", RUNNING_PATH)
    user.act_on("path", "Remove")
    user.drop("worked.csv", WORKED_EXAMPLE)
    user.act_on("worked", "Rename")
    user.fill("#new-name", "<b>谷</b> line")
    page.press("#new-name", "Enter")
    user.act_on("template", "Copy")
    user.act_on("template", "Remove")
    names = ["Present line", "Improved line", "<b>谷</b> line", "Copy of template"]
    expect(user.alternatives).to_have_text(names)
    user.alternatives.nth(2).click()

    # 3. The train and its operation.
    user.pick("train", "D51")
    expect(page.locator("#load")).to_have_value("1000")
    page.get_by_role("slider").press("ArrowLeft")
    user.sees("2 × D51 with 990 t of wagons")
    expect(page.locator("#load")).to_have_value("990")
    user.pick("train", "C62")
    user.pick("locomotives", "1")
    user.sees("· C62 with 500 t of coaches")

    # 4. The diagram, with the worked example's figures in all three systems of units.
    for figure in ("22.13 km", "return 21.89", "530 kJ/t", "262 kg", "14.5 min"):
        user.sees(figure, "#resistance-summary")
    user.choose("units", "US")
    user.sees("13.75 mi")
    user.sees("lbf/ton", "#resistance-diagram")
    user.choose("units", "kgf")
    user.sees("54,074 kgf·m/t")
    user.choose("direction", "Return")
    user.sees("53,480 kgf·m/t")
    user.chart_shows("resistance-diagram", "plot.layout.xaxis.range.join() === '10,0'")
    user.choose("direction", "Outbound")
    user.fill("#standard-speed", "60")
    user.sees("11.5 min")

    # 5. The run, and a stall.
    user.go_to("Running")
    user.alternatives.first.click()
    user.sees("It gets through with")
    user.sees("Stalls at km", "#running-chart")
    user.fill("#load", "100")
    user.sees("Yonezawa", "#timetable")
    user.show_more_settings()
    user.pick("passed", "Toge")
    expect(page.locator("#timetable td", has_text="passes at")).to_have_count(1)
    user.choose("stops", "Non-stop")
    expect(page.locator("#timetable td", has_text="passes at")).to_have_count(7)

    # 6. Side by side.
    user.go_to("Compare")
    user.open_fold("Differences")
    user.sees("+9.82", "#differences")
    user.press("Make Improved line the baseline")
    user.sees("−9.82", "#differences")
    user.sees("<b>谷</b> line", "#overlay-chart")
    user.open_fold("Equivalent length")
    user.sees("Copy of template", "#diagrams-chart")

    # 7. The same study in another browser, after a restart.
    user.press("Share")
    expect(page.locator("#share-link")).to_have_value(page.url)
    expect(page.locator("#differences")).not_to_have_attribute("aria-busy", "true")
    table = page.locator("#differences").text_content()
    server.stop()
    server.start()
    colleague = visit(page.url)
    expect(colleague.alternatives).to_have_text(names)
    colleague.open_fold("Differences")
    expect(colleague.page.locator("#differences")).to_have_text(table)
    expect(colleague.page.locator("#standard-speed")).to_have_value("60")
    assert colleague.page.url == page.url


def test_east_saxony_goes_through_all_three_screens(visit, east_saxony):
    user = visit()
    user.page.set_input_files("#upload input", east_saxony)
    user.press("Add it to the example instead")
    user.chart_shows("resistance-diagram", "plot.layout.xaxis.range[1] === 101.8")
    user.go_to("Running")
    user.sees("End of line101.80", "#timetable")
    user.chart_shows("running-chart", "plot.layout.xaxis.range[1] === 101.8")
    user.go_to("Compare")
    user.open_fold("Differences")
    user.sees("101.80+61.12", "#differences")
    user.open_fold("Equivalent length")
    user.sees("realworld", "#diagrams-chart")


@pytest.mark.parametrize(
    ("path", "length_km"),
    [
        ("landxml/bsi_stn02.xml", "1.46"),
        ("ifc/stn01_acca.ifc", "1.03"),
        ("tables/cn_metro_line.xlsx", "23.80"),
    ],
)
def test_a_real_file_gives_the_diagram_the_run_and_the_comparison(
    visit, reference, path, length_km
):
    """The lengths are those of the collection's expected.csv."""
    user = visit()
    user.page.set_input_files("#upload input", reference / "profiles" / path)
    user.press("Add it to the example instead")
    user.go_to("Resistance")
    user.chart_fits("resistance-diagram")
    label, legend = (
        user.page.locator(f"#resistance-diagram {part}").first.bounding_box()
        for part in (".xtick text", ".legend .bg")
    )
    assert label["y"] + label["height"] <= legend["y"], "the legend hides the distances"
    user.go_to("Running")
    user.chart_fits("running-chart")
    user.go_to("Compare")
    user.open_fold("Differences")
    user.sees(length_km, "#differences")
