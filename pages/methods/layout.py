"""The elements of the Methods screen, and the parts that fill them."""

from dash import dcc, html
from dash.development.base_component import Component

from core.checks.all import cases_by_topic
from core.checks.case import Case, Topic
from core.display.check_tables import check_table, describe_tolerance
from core.display.tables import Cell, Row, Table
from core.methods.entries import MethodChapter, MethodEntry, method_chapters
from core.train.formulas.adhesion import ADHESION_RULES
from core.train.formulas.named import NAMED_RESISTANCES
from pages.methods.report import coefficient_text
from pages.runtime.context import RenderContext
from pages.runtime.part import Props
from pages.widgets.tables import long_table
from pages.widgets.tabs import tabs
from pages.widgets.text import card, heading, headline, headlines


def _checks(_: RenderContext) -> Props:
    by_source: dict[str, dict[Topic, list[Case]]] = {}
    for topic, cases in cases_by_topic().items():
        by_source.setdefault(topic.source, {})[topic] = cases
    figures, cards = [], []
    for source, topics in by_source.items():
        agreed = [case.agrees for cases in topics.values() for case in cases]
        figures.append(headline(source, str(sum(agreed)), f"of {len(agreed)} agree"))
        cards.append(card(*(_topic(*each) for each in topics.items()), title=source))
    return Props(children=[headlines(figures), *cards])


def _topic(topic: Topic, cases: list[Case]) -> Component:
    table = check_table(topic, cases)
    missed = sum(not case.agrees for case in cases)
    marks = [html.Span(f"{missed} not reproduced", className="badge")] if missed else []
    total = len(cases)
    agreeing = total - missed
    agreed = f"{agreeing} of {total} agree {describe_tolerance(topic)}"
    summary = html.Summary([html.Span(table.title), *marks, html.Small(agreed)])
    note = [html.P(topic.note, className="caption")] if topic.note else []
    return html.Details([summary, *note, long_table(table, "Case")], className="check")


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
        entry.where,
        f"**Range** {entry.range}  \n**Source** {source}",
        f"$$\n{entry.tex}\n$$",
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
parts = {"checks": _checks}
