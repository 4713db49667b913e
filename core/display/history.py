"""A study's place in its history, in words."""

from datetime import datetime

from core.study.register import Standing


def describe_standing(standing: Standing | None) -> str:
    if standing is None:
        return "Not saved under a name"
    words = [f"Version {standing.version.number}" + ", changed" * standing.is_changed]
    if standing.is_behind:
        words.append(f"{'beside' if standing.version.is_aside else 'before'} the latest")
    return " · ".join(words + ["archived"] * standing.named.is_archived)


def utc_text(moment: str) -> str:
    """From ISO 8601 in UTC."""
    return f"{datetime.fromisoformat(moment):%Y-%m-%d %H:%M} UTC"
