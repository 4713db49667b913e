"""The tab of published examples, each worked again and set beside its printed figure."""

from dash import html
from dash.development.base_component import Component

from core.checks.all import cases_by_topic
from core.checks.case import Case, Topic
from core.display.accounts.checks import agreement_account
from core.display.check_tables import check_table, describe_tolerance
from core.methods.entries import slug
from pages.runtime.context import RenderContext
from pages.runtime.part import Props
from pages.widgets.account import account_dialog
from pages.widgets.tables import long_table
from pages.widgets.text import attributes, card, headline, headlines

_ACCOUNT_DIALOG = "agreement-account"
DIALOGS = {_ACCOUNT_DIALOG: account_dialog(lambda _context, source: agreement_account(source))}


def checks(_: RenderContext) -> Props:
    by_source: dict[str, dict[Topic, list[Case]]] = {}
    for topic, cases in cases_by_topic().items():
        by_source.setdefault(topic.source, {})[topic] = cases
    figures, cards = [], []
    for source, topics in by_source.items():
        agreed = [case.agrees for cases in topics.values() for case in cases]
        count, unit = str(sum(agreed)), f"of {len(agreed)} agree"
        figures.append(headline(source, count, unit, account=(_ACCOUNT_DIALOG, source)))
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
    anchor = attributes(data_anchor=f"check-{slug(topic.title)}")
    copy = html.Button("Copy link", type="button", className="link", **attributes(data_copy=""))
    body = [*note, long_table(table, "Case"), copy]
    return html.Details([summary, *body], className="check", **anchor)
