"""From ground to the best line and its cost, in Chromium."""

from playwright.sync_api import expect

from core.storage.design_job import warm_up

HILL = "chainage_m,ground_m\n0,0\n1500,45\n3000,5"


def setting(user, key):
    return user.page.locator(f"[data-setting][data-key='{key}']")


def test_from_a_survey_to_the_best_line_and_its_payback(visit):
    warm_up()  # or the job would compile its kernels, at low priority
    user = visit("/profile")
    page = user.page
    user.drop("hill.csv", HILL)
    user.press("Add it to the example instead")
    user.sees("Present line", "#alternatives")
    user.go_to("Design")
    user.sees("ground is taken as level across the line", "#design-chart-caption")

    setting(user, "grade_permille").fill("1")
    setting(user, "return_grade_permille").focus()
    page.keyboard.type("2")  # and not yet left, while the reply to the first is drawn
    user.sees("would have to be 2.00 km longer", "#design-status")
    page.keyboard.type("0")
    expect(setting(user, "return_grade_permille")).to_have_value("20")
    setting(user, "grade_permille").fill("steep")
    page.keyboard.press("Enter")
    user.sees("The study keeps 1.0 ‰", "#problem")
    setting(user, "grade_permille").fill("20")
    page.keyboard.press("Enter")
    user.show_prices()
    setting(user, "years").fill("7")

    page.click("#find")
    expect(page.locator("#job progress")).to_be_visible()
    page.click("#cancel")
    page.click("#find")
    user.sees("The best line has a ruling grade", "#design-status")
    user.chart_fits("ruling-chart")  # it is drawn while it is still hidden
    page.locator("#ruling-chart .point").nth(0).click(force=True)
    expect(page.locator("#ruling-table [aria-pressed]").first).to_have_attribute(
        "aria-pressed", "true"
    )
    page.click("#design-status [data-edit=adopt]")
    user.sees("hill (best at", "#design-summary h1")

    user.go_to("Compare")
    user.open_fold("Capital of each option")
    setting(user, "3").fill("9000")
    page.keyboard.press("Enter")
    user.sees("9,000 M EUR", "#option-capital")
    page.get_by_role("button", name="Add an item to Present line").click()
    page.get_by_role("textbox", name="Name", exact=True).fill("Depot")
    page.get_by_role("textbox", name="Cost, M EUR").fill("12")
    page.keyboard.press("Enter")
    user.sees("Depot: 12.00 M EUR, 100 yr", "#option-capital")
    user.go_to("Profile")
    user.sees("Construction 9,000 M EUR", "#cost-strip")
