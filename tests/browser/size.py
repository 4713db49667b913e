"""How much a screen puts before a user as it first opens."""

from typing import NamedTuple

from tests.browser.screens import wait_until_drawn

# A choice counts once for each of its options, and a field with steppers once for each of those.
# Whatever is laid out counts, even if it is scrolled out of view or shows only on hover.
_MEASURE = """() => {
    const CONTROLS = `input:not([type=radio]), select, textarea, button, summary, [role=slider],
        [role=tab], .mantine-SegmentedControl-label`;
    const frame = document.querySelector(".frame"), main = frame.querySelector("main");
    const name = (control) =>
        control.id || control.ariaLabel || control.textContent.trim() || control.className;
    const controls = [...frame.querySelectorAll(CONTROLS)]
        .filter((control) => control.checkVisibility() && control.id !== "skip");
    return {
        length_px: Math.round(main.getBoundingClientRect().top + main.scrollHeight),
        controls: controls.map(name),
        words: frame.innerText.split(/\\s+/).filter((word) => /\\p{L}/u.test(word)).length,
    };
}"""


class ScreenSize(NamedTuple):
    """Of the header, the side panel and the main area together."""

    length_px: int
    controls: list[str]  # a name for each field, button and fold
    words: int


def measure_screen(user):
    wait_until_drawn(user)
    return ScreenSize(**user.page.evaluate(_MEASURE))
