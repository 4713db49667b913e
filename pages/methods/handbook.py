"""The tab of methods: its contents, and every entry. A script shows one chapter at a time."""

from functools import cache
from itertools import zip_longest

from core.display.methods import entry_facts, entry_tables
from core.methods.entries import MethodChapter, MethodEntry, MethodTable, method_chapters
from core.methods.markup import spans_of
from pages.runtime.context import RenderContext
from pages.runtime.part import Html
from pages.widgets.mathml import math
from pages.widgets.plain import Element, element


def contents(_: RenderContext) -> Html:
    return Html(*map(_chapter_links, method_chapters()))


def chapters(_: RenderContext) -> Html:
    return Html(*_all_chapters())


def _chapter_links(chapter: MethodChapter) -> Element:
    links = [element("li", _link(entry.title, name)) for name, entry in chapter.formulas.items()]
    entries = element("ul", *links, hidden="")
    return element("li", _link(chapter.title, chapter.anchor), entries)


@cache
def _all_chapters() -> list[Element]:
    return [_chapter(*pair) for pair in zip_longest(method_chapters(), method_chapters()[1:])]


def _chapter(chapter: MethodChapter, following: MethodChapter | None) -> Element:
    # An id would clash with those of the frame's controls, such as `feeding`.
    opening = element(
        "div",
        element("h2", chapter.title),
        *_paragraphs(chapter.about),
        className="chapter-opening",
        data_anchor=chapter.anchor,
        tabindex=-1,
    )
    blocks = [opening, *(_entry(name, entry) for name, entry in chapter.formulas.items())]
    if following:
        onward = _link(f"Next: {following.title}", following.anchor)
        blocks.append(element("div", onward, className="next-chapter"))
    return element("section", *blocks, className="card chapter", hidden="")


def _entry(name: str, entry: MethodEntry) -> Element:
    copy = element("button", "Copy link", type="button", className="link", data_copy="")
    blocks = [element("header", element("h3", _link(entry.title, name)), copy)]
    blocks += _paragraphs(entry.about)
    if entry.equations:
        blocks.append(_formulas(entry))
    blocks += map(_table, entry_tables(name))
    if entry.notes:
        blocks.append(element("ul", *(element("li", *_text(note)) for note in entry.notes)))
    blocks.append(_facts(name))
    return element("article", *blocks, className="method", data_anchor=name, tabindex=-1)


def _formulas(entry: MethodEntry) -> Element:
    equations = [math(tex, "block") for tex in entry.printed_equations]
    rows = [
        element(
            "tr",
            element("th", math(tex), scope="row", data_tex=tex),
            element("td", symbol.meaning),
            element("td", symbol.unit),
        )
        for tex, symbol in entry.symbols.items()
    ]
    symbols = element("table", element("tbody", *rows), className="method-symbols")
    shown = element("div", *equations, className="method-equations")
    return element("div", shown, symbols, className="method-formulas")


def _table(table: MethodTable) -> Element:
    kinds = ["figure" if is_figures else None for is_figures in table.are_figures]

    def row(tag: str, texts: list[str]) -> Element:
        pairs = zip(texts, kinds, strict=True)
        return element("tr", *(element(tag, *_text(text), className=kind) for text, kind in pairs))

    head = element("thead", row("th", table.columns))
    body = element("tbody", *(row("td", texts) for texts in table.rows))
    return element("table", head, body, className="method-table")


def _facts(name: str) -> Element:
    facts = entry_facts(name).items()
    rows = [[element("dt", label), element("dd", *_text(text))] for label, text in facts]
    return element("dl", *rows)


def _paragraphs(text: str) -> list[Element]:
    return [element("p", *_text(paragraph)) for paragraph in text.splitlines()]


def _text(text: str) -> list[Element | str]:
    nodes: list[Element | str] = []
    for span in spans_of(text):
        match span.kind:
            case "plain":
                nodes.append(span.text)
            case "code":
                nodes.append(element("code", span.text))
            case "math":
                nodes.append(math(span.text))
            case "link":
                nodes.append(_link(span.text, span.entry_name))
    return nodes


def _link(label: str, anchor: str) -> Element:
    return element("a", label, href=f"#{anchor}")
