"""What an edit has to tell the user, beyond the study that it gives. The reply carries it."""

from typing import Any

from flask import g


def tell(*sentences: str) -> None:
    g.setdefault("news", []).extend(sentences)


def offer(label: str, control: str, value: object) -> None:
    """A button under the news, which makes that edit."""
    g.offer = {"label": label, "control": control, "value": value}


def mark_another_study() -> None:
    """The edit does not change the open study, but opens another in its place."""
    g.is_another_study = True


def told() -> dict[str, Any]:
    return {
        "news": "\n".join(g.get("news", ())),
        "offer": g.get("offer"),
        "is_another_study": g.get("is_another_study", False),
    }
