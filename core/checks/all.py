"""Every case, by source and then by topic."""

from core.checks import forest, handbook, kuwahara, textbook, wood
from core.checks.case import Case, Topic


def cases_by_topic() -> dict[Topic, list[Case]]:
    by_topic: dict[Topic, list[Case]] = {}
    for source in (kuwahara, handbook, textbook, wood, forest):
        for case in source.cases():
            by_topic.setdefault(case.topic, []).append(case)
    return by_topic
