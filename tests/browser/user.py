"""What a person does on the screens."""

from urllib.parse import urljoin

from playwright.sync_api import TimeoutError as TimedOut
from playwright.sync_api import expect

PATIENCE_MS = 20_000
WINDOW = {"width": 1366, "height": 768}
_HOLDS_TEXT = r"""([selector, text]) => {
    const plain = (words) => words.replace(/[\u200b\u00ad]/g, "").replace(/\s+/g, " ").trim();
    if (!CSS.supports(`selector(${selector})`)) return true; // one that only Playwright knows
    const element = document.querySelector(selector);
    return element && plain(element.textContent).includes(plain(text));
}"""


class User:
    def __init__(self, browser, origin, context=None):
        self.origin, self.faults = origin, []
        self.page = (context or browser.new_context(viewport=WINDOW)).new_page()
        self.page.on("console", lambda m: m.type == "error" and self.faults.append(m.text))
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("request", self._check_host)

    def _check_host(self, request):
        if not request.url.startswith((self.origin + "/", "data:", "blob:")):
            self.faults.append(f"request to {request.url}")

    def open(self, address):
        self.page.goto(urljoin(self.origin, address))
        expect(self.page.locator("main h1")).to_be_visible(timeout=self._wait_for("", "main h1"))
        expect(self.alternatives.first).to_be_visible()

    @property
    def alternatives(self):
        return self.page.locator("#alternatives .name")

    def sees(self, text, within="main"):
        timeout_ms = self._wait_for(text, within) if isinstance(text, str) else None
        expect(self.page.locator(within)).to_contain_text(text, timeout=timeout_ms)

    def _wait_for(self, text, within):
        """Wait cheaply ahead of an `expect`, and return the time that it may still take, in ms.

        At each try that fails, `expect` describes the whole screen for its message. That takes the
        processor from the page that it is waiting for.
        """
        try:
            self.page.wait_for_function(
                _HOLDS_TEXT, arg=[within, text], polling=50, timeout=PATIENCE_MS
            )
        except TimedOut:
            return 1000
        return PATIENCE_MS

    def hold_back(self, url):
        """The next such request waits until the function that this gives is called."""
        held = []
        self.page.route(url, lambda route: route.continue_() if held else held.append(route))

        def release():
            held[0].continue_()

        return release

    def go_to(self, screen):
        self.page.get_by_role("link", name=screen, exact=True).click()

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def fill(self, field, text):
        self.page.fill(field, text)

    def choose(self, control, label):
        """In a row of choices, or in a list."""
        if self.page.locator(f"input#{control}").count():
            self.page.locator(f"#{control}").click()
            self.page.get_by_role("option", name=label, exact=True).click()
        else:
            self.page.locator(f"#{control} label", has_text=label).click()

    def show_more_settings(self):
        self.press("More settings")

    def show_prices(self):
        self.page.locator("#prices > summary").click()

    def open_fold(self, title):
        self.page.locator("main .fold > summary", has_text=title).click()

    def act_on(self, alternative, action):
        """Show the alternative, and choose from its menu."""
        self.alternatives.get_by_text(alternative, exact=True).click()
        self.press(f"Rename, copy or remove {alternative}")
        self.page.get_by_role("menuitem", name=action).click()

    def pick(self, control, label):
        self.page.locator(f"#{control}").click()
        self.page.get_by_role("option", name=label).first.click()
        self.page.keyboard.press("Escape")

    def drop(self, name, content):
        file = {"name": name, "mimeType": "text/plain", "buffer": content.encode()}
        self.page.set_input_files("#upload input", file)

    def chart_shows(self, chart, condition):
        """Wait for a condition in JavaScript on the drawn plot, which is called `plot`."""
        self.page.wait_for_function(
            f"() => {{ const plot = document.querySelector('#{chart} .js-plotly-plot');"
            f" return plot?._fullLayout?.meta && ({condition}); }}"
        )

    def chart_fits(self, chart):
        self.page.wait_for_function(
            f"() => {{ const plot = document.querySelector('#{chart} .js-plotly-plot');"
            " return plot?.data?.length"
            " && Math.abs(plot._fullLayout.width - plot.clientWidth) < 2; }"
        )

    def chart_listens(self, chart):
        """Dash hears of a zoom only from about a tenth of a second after the first drawing."""
        self.chart_fits(chart)
        self.chart_shows(chart, "plot._ev.listenerCount('plotly_relayout')")

    def drag_across(self, chart, from_share, to_share):
        self.chart_listens(chart)
        box = self.page.locator(f"#{chart} .nsewdrag").last.bounding_box()
        y = box["y"] + box["height"] / 2
        self.page.mouse.move(box["x"] + from_share * box["width"], y)
        self.page.mouse.down()
        self.page.mouse.move(box["x"] + to_share * box["width"], y, steps=4)
        self.page.mouse.up()
