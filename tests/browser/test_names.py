"""What a user names stays text, in Chromium."""

from playwright.sync_api import expect

from tests.browser.screens import each_screen, open_folds

MARKUP = "<b>x</b> [a](b)"
LINE = f"""chainage_m,elevation_m,ground_m,station
0,0,0,=1+1
2000,20,22,{MARKUP}
4000,10,10,長者ヶ原
"""
_MARKED_UP = """() => [...document.querySelectorAll("b, tspan, a")]
    .filter((each) => ["x", "a"].includes(each.textContent)).map((each) => each.outerHTML)"""


def test_names_of_files_lines_stations_and_trains_are_never_markup(visit):
    user = visit("/trains")
    page = user.page
    page.locator("#train-form").get_by_label("Name").first.fill(f"T{MARKUP}")
    page.keyboard.press("Enter")
    user.sees(f"T{MARKUP}", "main h1")
    user.drop("<b>x.csv", "nonsense")
    user.sees("<b>x.csv", "#problem")
    user.drop("<b>x.csv", LINE)
    user.act_on("<b>x", "Rename")
    page.fill("#new-name", f"L{MARKUP}")
    page.press("#new-name", "Enter")
    user.sees(f"L{MARKUP}", "#alternatives")

    shown = {
        "Resistance": f"=1+1 → {MARKUP}",
        "Running": f"T{MARKUP} with",
        "Compare": f"L{MARKUP}",
        "Profile": "<b>x.csv",
    }
    for screen in each_screen(user):
        open_folds(user)
        user.sees(shown.get(screen, ""))
        if screen == "Profile":
            user.press("Stations")
            expect(page.locator("#line-grid [col-id='1']")).to_contain_text(["=1+1", MARKUP])
        if screen == "Compare":
            page.locator("#overlay-chart .nsewdrag").first.hover(force=True)
            user.sees(f"L{MARKUP}", "#overlay-chart .hoverlayer")
        assert page.evaluate(_MARKED_UP) == [], screen
