"""The rule for `:has()` in docs/architecture.md."""

import re

import pytest

from tests.support import ROOT


def too_wide(css):
    """The selectors that reach down from a `:has()` to anything but a class or an id."""
    css = re.sub(r"/\*.*?\*/", "", css, flags=re.S)
    while (flat := re.sub(r"([\w-]*)\(([^()]*)\)", _flattened, css)) != css:
        css = flat
    selectors = (each for rule in re.findall(r"([^{}]+)\{", css) for each in rule.split(","))
    ends = (re.split(r"[\s>+~]+", each.strip()) for each in selectors)
    return [last for *above, last in ends if ":has" in "".join(above) and not _is_named(last)]


def _flattened(call):
    if call[1] == "is" and all(map(_is_named, call[2].split(","))):
        return "is.named"
    return call[1] + ":has" * (":has" in call[2])


def _is_named(compound):
    return "." in compound or "#" in compound


@pytest.mark.parametrize(
    ("selector", "found"),
    [
        ("table:not(:has(th:nth-child(5))) thead tr > :first-child", [":first-child"]),
        (".a, .b:has(.c, .d) td", ["td"]),
        (".a:has(.b) :is(.c, td)", [":is"]),
        (".a:has(.b) :is(.c, #d), .e td, .f td:has(+ td)", []),
    ],
)
def test_a_wide_selector_is_told_from_a_narrow_one(selector, found):
    assert too_wide(selector + " { color: red; }") == found


@pytest.mark.parametrize("sheet", sorted((ROOT / "assets").rglob("*.css")), ids=lambda p: p.name)
def test_no_rule_restyles_the_whole_screen(sheet):
    assert too_wide(sheet.read_text(encoding="utf-8")) == []
