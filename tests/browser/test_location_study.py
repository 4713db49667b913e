"""Findings, haulage and the verdict, in Chromium."""

from playwright.sync_api import expect


def test_from_a_finding_to_a_rating_to_a_verdict(visit):
    user = visit()
    page = user.page

    page.locator(".finding", has_text="Wasted rise").click()
    user.sees("km 24.48 to 40.40", "#selection")
    user.chart_shows("resistance-diagram", "plot.layout.xaxis.range[0] > 19")
    expect(page.locator("#selection")).to_be_in_viewport()
    user.press("Whole line")
    user.sees("Drag across", "#selection")
    page.get_by_text("Work it out").click()
    page.fill("#mean-speed", "30")
    user.press("Set the standard speed from the mean speed")
    expect(page.locator("#standard-speed")).to_have_value("31.3")  # c is 11,463 at 5.085 km
    page.locator("#finding-count").click()
    user.sees("Curve too sharp", "#more-findings")
    user.pick("line-class", "class C")
    expect(page.locator("#more-findings")).not_to_contain_text("Curve too sharp")

    user.go_to("Haulage")
    user.sees("must restart on the ruling grade")
    page.fill("#load", "400")
    user.sees("Niwasaka → Toge", "#hard-climbs")
    page.fill("#rule-loop", "100")
    user.sees("The rating is 114 t, as the train must fit loops of 100 m.")
    page.go_back()
    user.sees("must restart on the ruling grade")

    user.go_to("Compare")
    user.sees("Improved line is the best value", "#verdict")
    user.press("New study or example")
    page.get_by_role("menuitem", name="Freight corridor").click()
    user.sees("Summit line is the best value", "#verdict")
    user.open_fold("Where the ranking flips")
    user.sees("as the train stalls or crawls on Base tunnel", "#sweep-chart-caption")
