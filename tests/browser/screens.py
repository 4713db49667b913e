"""Going through every screen in the navigation."""

# Parts out of view are drawn last, and one that waits is faded. The grid's code is loaded late.
_DRAWN = """async (before) => {
    const screen = await import("/assets/runtime/screen.js");
    const { savedKey } = await import("/assets/runtime/study.js");
    const pause = () => new Promise((done) => setTimeout(done, 30));
    const isDrawn = async () =>
        screen.snapshot([]).mount !== before && !screen.staleParts(await savedKey()).length
        && !screen.draftParts().length
        && document.querySelector("main h1") && !document.querySelector(".dash-graph--pending")
        && !document.querySelector(".grid-frame:not(:has(.ag-row))")?.checkVisibility();
    for (const end = Date.now() + 60_000; !(await isDrawn()); await pause()) {
        if (Date.now() > end) throw new Error("The screen was not drawn");
    }
    for (const each of document.getAnimations()) if (each instanceof CSSTransition) each.finish();
}"""
_MOUNT = 'import("/assets/runtime/screen.js").then((screen) => screen.snapshot([]).mount)'


def wait_until_drawn(user, before=None):
    user.page.evaluate(_DRAWN, before)


def open_folds(user):
    user.page.locator("main details").evaluate_all("all => all.forEach((each) => each.open = true)")
    wait_until_drawn(user)


def each_screen(user, names=None):
    """Opens each in turn, or each of `names`, and gives its name once all of it is drawn."""
    page = user.page
    links = page.locator("header nav a").all()
    assert len(links) >= 8
    for link in links:
        if names and link.inner_text() not in names:
            continue
        before = None
        if link.get_attribute("data-active") is None:
            before = page.evaluate_handle(_MOUNT)
            link.click()
        wait_until_drawn(user, before)
        yield link.inner_text()
