"""The published examples beside our figures."""

from core.checks.case import Case, Topic
from core.display.tables import Table, text_row
from core.display.units import Unit


def describe_tolerance(topic: Topic) -> str:
    if topic.tolerance_share:
        return f"within {100 * topic.tolerance_share:g} %"
    if topic.tolerance:
        return f"within {topic.tolerance:g} {topic.unit}".rstrip()
    return "exactly"


def check_table(topic: Topic, cases: list[Case]) -> Table:
    unit = Unit("", 1, topic.decimals)
    percent = Unit("%", 0.01, 2, digits=2)
    rows = []
    for case in sorted(cases, key=lambda case: case.agrees):
        published = f"{case.published:,.10g}".replace("-", "−")
        if topic.tolerance_share:
            difference = percent.text(case.difference / abs(case.published), "+")
        else:
            difference = unit.number(case.difference, "+")
        result = "Agrees" if case.agrees else "Not reproduced"
        texts = [published, unit.number(case.computed), difference, result, case.reason or ""]
        rows.append(text_row(case.name, texts))
    title = f"{topic.title}, {topic.unit}" if topic.unit else topic.title
    return Table(title, ["Published", "Computed", "Difference", "Result", "Why"], rows)
