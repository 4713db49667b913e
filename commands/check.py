"""`gradeline check`."""

import core
from commands.options import Json
from commands.terminal import print_json, show
from core.checks.all import cases_by_topic
from core.display import check_tables


def check(as_json: Json = False) -> None:
    if as_json:
        print_json([case.to_dict() for case in core.check()])
        return
    by_topic = cases_by_topic()
    for topic, cases in by_topic.items():
        heading = f"{topic.source}, {check_tables.describe_tolerance(topic)}. {topic.note}"
        show(heading.rstrip(), check_tables.check_table(topic, cases))
    agreed = [case.agrees for cases in by_topic.values() for case in cases]
    show(f"{sum(agreed)} of {len(agreed)} published figures are reproduced.")
