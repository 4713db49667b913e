"""Every screen under axe, and the main job by keyboard alone, in Chromium."""

from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect

from core.display.glossary import GLOSSARY
from core.study.starts import STARTS
from tests.browser.screens import each_screen, open_folds, wait_until_drawn
from tests.browser.support import serious_findings, start_axe

_IS_MARKED = """() => {
    const focused = document.activeElement, { top, bottom } = focused.getBoundingClientRect();
    const near = [focused, focused.parentElement, focused.nextElementSibling];
    near.push(focused.closest(".mantine-Input-input"));
    const hasRing = near.some((each) => each && getComputedStyle(each).outlineStyle !== "none");
    return hasRing && bottom >= 0 && top <= innerHeight;
}"""


def each_view(user):
    """Every screen, and each further tab of it, with the part of the page that is new."""
    for screen in each_screen(user):
        open_folds(user)
        yield screen, "html"
        for tab in user.page.locator("main [role=tab][aria-selected=false]").element_handles():
            tab.click()
            wait_until_drawn(user)
            yield tab.inner_text(), "main [role=tablist], main [role=tabpanel]"


def audit(user, theme, found):
    """Yields while axe works, so that another page can work beside it."""
    user.page.emulate_media(color_scheme=theme)
    user.page.wait_for_selector(f"html[data-mantine-color-scheme={theme}]")
    user.page.evaluate(AXE_SCRIPT)
    user.show_more_settings()
    for view, within in each_view(user):
        findings = start_axe(user, within)
        yield
        found += [f"{view}, {theme}: {fault}" for fault in findings()]


def tab_to(user, selector):
    """Each stop on the way must be in view, and show that it has the focus."""
    page = user.page
    for _ in range(80):
        page.keyboard.press("Tab")
        if page.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
        assert page.evaluate(_IS_MARKED), page.evaluate("document.activeElement.outerHTML")[:200]
    raise AssertionError(f"Tab does not reach {selector}")


def test_axe_finds_nothing_serious_on_any_screen_in_either_theme(visit):
    found = []
    audits = [audit(visit(), theme, found) for theme in ("light", "dark")]
    assert len(list(zip(*audits, strict=True))) > 8
    assert found == []


def test_the_main_job_by_keyboard_alone(visit):
    user = visit()
    page, press = user.page, user.page.keyboard.press
    page.evaluate(AXE_SCRIPT)

    tab_to(user, "aside [aria-haspopup=menu]")
    press("Enter")
    expect(page.get_by_role("menuitem").first).to_be_focused()
    wait_until_drawn(user)
    assert serious_findings(user, "[role=menu]") == []
    for _ in range(len(STARTS) + 1):  # past the new studies, to the second example
        press("ArrowDown")
    press("Enter")
    user.sees("Ochiai → Shintoku")

    tab_to(user, "#train")
    page.keyboard.type("C")
    expect(page.get_by_role("listbox")).to_be_visible()
    wait_until_drawn(user)
    assert serious_findings(user, "[role=listbox]") == []
    page.keyboard.type("62")
    press("ArrowDown")
    press("Enter")
    user.sees("C62 with")
    tab_to(user, "#load")
    page.keyboard.type("200")
    user.sees("C62 with 200 t")

    tab_to(user, "#more-settings")
    press("Enter")
    tab_to(user, ".further .term")  # at the panel's edge, which must not cut its tip off
    expect(page.get_by_role("tooltip")).to_be_in_viewport(ratio=1)
    expect(page.locator(":focus")).to_have_accessible_description(GLOSSARY["Rail"])
    press("Escape")
    expect(page.get_by_role("tooltip")).to_be_hidden()

    tab_to(user, ".opens-account")
    press("Enter")
    expect(page.get_by_role("dialog", name="Equivalent length")).to_contain_text("Kuwahara (1961)")
    assert serious_findings(user, "dialog[open]") == []
    press("Escape")
    expect(page.locator(".opens-account").first).to_be_focused()

    tab_to(user, ".finding")
    press("Enter")
    user.sees("Whole line", "#selection")

    page.get_by_role("link", name="Profile", exact=True).press("Enter")
    user.sees("Type over a cell", "#grid-extent")
    page.locator("[data-dialog=trim-line]").press("Enter")
    assert serious_findings(user, "dialog[open]") == []
    press("Escape")
    tab_to(user, "#line-grid *")
    for key in ("ArrowDown", "ArrowDown", *["ArrowRight"] * 2, "Enter", *"432", "Enter", "Escape"):
        press(key)
    user.sees("432.000", "#line-grid")
    press("Tab")
    expect(page.get_by_role("button", name="Add row")).to_be_focused()
