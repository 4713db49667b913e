"""The published examples beside our figures."""

from core.checks.case import Case, Topic
from core.display.tables import Cell, Row, Table
from core.display.units import Unit


def describe_tolerance(topic: Topic) -> str:
    if topic.tolerance_share:
        return f"within {100 * topic.tolerance_share:g} %"
    return f"within {topic.tolerance:g} {topic.unit}".rstrip() if topic.tolerance else "exactly"


def check_table(topic: Topic, cases: list[Case]) -> Table:
    unit, share = Unit("", 1, topic.decimals), Unit("%", 0.01, 2, digits=2)
    rows = [
        Row(
            case.name,
            "",
            [
                Cell(f"{case.published:,.10g}".replace("-", "−")),
                Cell(unit.number(case.computed)),
                Cell(
                    share.text(case.difference / abs(case.published), "+")
                    if topic.tolerance_share
                    else unit.number(case.difference, "+")
                ),
                Cell("Agrees" if case.agrees else "Not reproduced"),
                Cell(case.reason or ""),
            ],
        )
        for case in sorted(cases, key=lambda case: case.agrees)
    ]
    title = f"{topic.title}, {topic.unit}" if topic.unit else topic.title
    return Table(title, ["Published", "Computed", "Difference", "Result", "Why"], rows)
