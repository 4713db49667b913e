"""The handbook's search and links, which only the browser carries out."""

import re

from playwright.sync_api import expect


def entry(user, name):
    return user.page.locator(f"[data-anchor={name}]")


def is_at(user, name):
    expect(user.page.locator(".addressed")).to_have_attribute("data-anchor", name)
    expect(entry(user, name)).to_be_in_viewport()
    expect(user.page).to_have_url(re.compile(rf"/methods\?study=\w+#{name}$"))


def test_a_link_opens_its_entry_and_back_retraces_the_way(visit):
    user = visit("/methods#feeding")  # which is also the id of a control
    page = user.page
    is_at(user, "feeding")
    expect(page.locator("#method-contents [aria-current]")).to_contain_text("Voltage drop")

    found = page.locator(".method:visible h3")
    user.fill("#method-search", "rockl")
    expect(found).to_have_text(["Röckl"])
    user.fill("#method-search", "wood steam_lb_per_ft3")
    expect(found).to_have_text(["Wood's tractive force"])
    user.fill("#method-search", "tau gear")
    expect(found).to_have_text(["Gears, from the engine's torque"])
    page.keyboard.press("Enter")
    is_at(user, "geared-engine")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    entry(user, "geared-engine").get_by_role("button", name="Copy link").click()
    expect(entry(user, "geared-engine")).to_contain_text("Copied")
    assert page.evaluate("navigator.clipboard.readText()") == f"{user.origin}/methods#geared-engine"

    page.go_back()
    expect(page.locator(".addressed")).to_have_attribute("data-anchor", "feeding")
    expect(entry(user, "feeding")).to_be_visible()
    expect(page.locator("#method-search")).to_have_value("")

    page.evaluate("location.hash = 'check-drawbar-pull-of-the-h8'")
    is_at(user, "check-drawbar-pull-of-the-h8")
    expect(page.get_by_role("row", name="25 mph 22,171")).to_contain_text("Not reproduced")

    user.go_to("Resistance")
    page.locator(".headline-figure button").first.click()
    page.locator("dialog[open]").get_by_role("link", name="Work", exact=True).click()
    is_at(user, "work")
    page.go_back()
    user.sees("Findings")
    user.choose("units", "US")
    page.get_by_role("link", name="Wasted rise: how it is worked out").first.click()
    is_at(user, "wasted-rise")
    expect(page.locator("#alternatives")).to_contain_text(" mi ")  # so the study is the same
