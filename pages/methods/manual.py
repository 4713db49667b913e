"""Writes docs/methods.md from `data/methods`. Run it as `python -m pages.methods.manual`."""

import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from core.display.methods import entry_facts, entry_tables
from core.methods.entries import MethodEntry, MethodTable, method_chapters, method_entries
from core.methods.markup import spans_of
from pages.widgets.mathml import mathml_text

MANUAL_PATH = Path(__file__).parents[2] / "docs" / "methods.md"
_OPENING = """\
<!-- Generated from data/methods by `make docs`. Edit those files, and not this one. -->

# Methods

This page explains how Gradeline works out its results, and what it assumes. The Methods screen has
the same text, with a search. [Checks](checks.md) says how the results are checked."""


def manual_text() -> str:
    blocks = [_OPENING, _table(_contents())]
    for chapter in method_chapters():
        blocks += [f"## {chapter.title}", *map(_markdown, chapter.about.splitlines())]
        for name, entry in chapter.formulas.items():
            blocks += _entry_blocks(name, entry)
    return "\n\n".join(blocks) + "\n"


def _contents() -> MethodTable:
    rows = []
    for chapter in method_chapters():
        links = [f"[{entry.title}](#{name})" for name, entry in chapter.formulas.items()]
        rows.append([chapter.title, " · ".join(links)])
    return MethodTable(columns=["Chapter", "Entries"], rows=rows)


def _entry_blocks(name: str, entry: MethodEntry) -> Iterator[str]:
    yield f"### {entry.title}"
    yield from map(_markdown, entry.about.splitlines())
    if entry.equations:
        yield _equations(entry)
        rows = [[_symbol(tex), *symbol] for tex, symbol in entry.symbols.items()]
        yield _table(MethodTable(columns=["Symbol", "Meaning", "Unit"], rows=rows))
    yield from map(_table, entry_tables(name))
    if entry.notes:
        yield "\n".join(f"- {_markdown(note)}" for note in entry.notes)
    facts = entry_facts(name).items()
    yield "\\\n".join(f"**{label}:** {_markdown(text)}" for label, text in facts)


def _equations(entry: MethodEntry) -> str:
    """A fenced block. Between dollar signs, Markdown would take a backslash as an escape."""
    lines = " \\\\[1ex]\n".join(tex.replace(" = ", " &= ", 1) for tex in entry.printed_equations)
    return f"```math\n\\begin{{aligned}}\n{lines}\n\\end{{aligned}}\n```"


def _symbol(tex: str) -> str:
    """As plain letters, since a page with hundreds of formulas is slow to set."""
    letter, *subscript = (
        "".join(ElementTree.fromstring(mathml_text(part)).itertext()) for part in tex.split("_")
    )
    if subscript:
        return f"*{letter}*<sub>{subscript[0]}</sub>"
    return f"*{letter}*"


def _table(table: MethodTable) -> str:
    lines = [" | ".join(map(_markdown, row)) for row in [table.columns, *table.rows]]
    lines.insert(1, " | ".join("---" for _ in table.columns))
    return "\n".join(f"| {line} |" for line in lines)


def _markdown(text: str) -> str:
    pieces = []
    for span in spans_of(text):
        match span.kind:
            case "plain":
                pieces.append(span.text)
            case "code":
                pieces.append(f"`{span.text}`")
            case "math":
                pieces.append(f"$`{span.text}`$")
            case "link":
                title = method_entries()[span.entry_name].title
                pieces.append(f"[{span.text}](#{_heading_anchor(title)})")
    return "".join(pieces)


def _heading_anchor(title: str) -> str:
    """The anchor that GitHub gives to a heading."""
    return re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")


if __name__ == "__main__":
    MANUAL_PATH.write_text(manual_text(), encoding="utf-8", newline="\n")
