"""The elements of the Methods screen, and the parts that fill them."""

from dash import dcc, html
from dash.development.base_component import Component

from core.display.tables import Cell, Row, Table
from core.methods.entries import MethodChapter, MethodEntry, method_chapters
from core.train.formulas.adhesion import ADHESION_RULES
from core.train.formulas.named import NAMED_RESISTANCES
from pages.methods.checks import checks
from pages.methods.report import coefficient_text
from pages.widgets.tables import long_table
from pages.widgets.tabs import tabs
from pages.widgets.text import card, heading


def _chapter(chapter: MethodChapter) -> Component:
    entries = [_entry(name, entry, chapter) for name, entry in chapter.formulas.items()]
    if "named" in chapter.formulas:
        entries.append(_named_resistances())
    if "adhesion" in chapter.formulas:
        entries.append(_adhesion_rules())
    about = html.P(chapter.about, className="caption")
    return card(about, html.Div(entries, className="formulas"), title=chapter.title)


def _entry(name: str, entry: MethodEntry, chapter: MethodChapter) -> Component:
    key = "" if entry.example is None else f" `{name}`"
    source = entry.source or chapter.source
    blocks = (
        f"### {entry.title}{key}",
        *entry.about.splitlines(),
        *(f"$$\n{tex}\n$$" for tex in entry.equations.values()),
        "\n".join(f"- ${tex}$ {each.meaning} {each.unit}" for tex, each in entry.symbols.items()),
        f"**Range** {entry.range}  \n**Source** {source}",
    )
    return dcc.Markdown("\n\n".join(blocks), mathjax=True, className="formula")


def _named_resistances() -> Component:
    rows = []
    for name, rule in NAMED_RESISTANCES.items():
        terms = [
            coefficient_text(each) if each else "" for each in (rule.a, rule.b, rule.c, rule.air)
        ]
        low, high = rule.valid_kmh or (0, 0)
        valid = f"{low:g} to {high:g}" if high else ""
        title = rule.title
        if rule.wind_kmh:
            title = f"{rule.title}, in a wind of {rule.wind_kmh:g} km/h"
        rows.append(Row(title, "", [Cell(text) for text in (name, *terms, valid, rule.source)]))
    table = Table("", ["Rule", "a", "b", "c", "air", "km/h", "Source"], rows)
    return html.Div([html.H3("Published resistances"), long_table(table, "Stock")], id="named")


def _adhesion_rules() -> Component:
    rows = [
        f"| {rule.title} | {name} | ${rule.tex}$ | {rule.source} |"
        for name, rule in ADHESION_RULES.items()
    ]
    text = "\n".join(["| Stock | Rule | μ | Source |", "|---|---|---|---|", *rows])
    return html.Div([html.H3("Rules for adhesion"), dcc.Markdown(text, mathjax=True)], id="rules")


_PANELS = {
    "Published examples": html.Div(id="checks"),
    "Formulas": [_chapter(chapter) for chapter in method_chapters()],
}
layout = [
    heading(
        "Methods",
        "Each example is worked again, in its source's units, by the code that draws your study.",
    ),
    tabs(_PANELS),
]
parts = {"checks": checks}
