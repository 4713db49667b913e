"""The account of how many of a source's published figures agree."""

from core.checks.all import cases_by_topic
from core.display.accounts.account import Account, Step, Term
from core.display.check_tables import describe_tolerance


def agreement_account(source: str) -> Account | None:
    terms = []
    for topic, cases in cases_by_topic().items():
        if topic.source == source:
            agreeing = sum(case.agrees for case in cases)
            values = {"p": len(cases), "f": len(cases) - agreeing}
            terms.append(Term(f"{topic.title} ({describe_tolerance(topic)})", values, agreeing))
    if not terms:
        return None
    total = sum(term.amount for term in terms)
    step = Step("agreement", "count", total, {}, terms)
    return Account("Figures that agree", f"{total}", source, "agreement", [step])
