"""All that the frame and the screens declare, by id."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from flask import current_app

from core.study.study import Study
from pages.runtime.blocks import ReportSection
from pages.runtime.dialogs import Dialog
from pages.runtime.screen import Frame, Screen

_Item = TypeVar("_Item")


class Registry:
    """Raises ValueError if two things of one kind have the same id.

    Screens may share a widget, and so list the very same part or edit.
    """

    def __init__(
        self,
        frame: Frame,
        screens: Sequence[Screen],
        more_dialogs: Mapping[str, Dialog] | None = None,
    ) -> None:
        self.frame = frame
        self.screens = _by_id("screen", ((screen.path, screen) for screen in screens))
        self.charts = _by_id("chart", ((c.id, c) for screen in screens for c in screen.charts))
        self.parts = _by_id("part", (p for screen in screens for p in screen.all_parts().items()))
        self.late_parts = {part_id for screen in screens for part_id in screen.late}
        if unknown := self.late_parts - self.parts.keys():
            raise ValueError(f"The late part {min(unknown)!r} is not declared.")
        owners: list[Frame | Screen] = [frame, *screens]
        self.edits = _by_id("edit", ((edit.id, edit) for each in owners for edit in each.edits))
        dialogs = [more_dialogs or {}, *(each.dialogs for each in owners)]
        self.dialogs = _by_id("dialog", (pair for each in dialogs for pair in each.items()))
        sections = (section for each in owners for section in each.report)
        self.report = sorted(sections, key=lambda section: section.order)

    @property
    def printed_sections(self) -> list[ReportSection]:
        """Those of the full report, in its order."""
        return [
            section
            for scope in ("study", "line", "appendix")
            for section in self.report
            if section.scope == scope and section.is_printed
        ]

    def topics_of(self, study: Study) -> dict[str, str]:
        """By id, the topics that the full report has for this study."""
        shown = [replace(study, shown_id=each) for each in study.ids]
        return {s.id: s.topic for s in self.printed_sections if any(map(s.applies, shown))}


def current_registry() -> Registry:
    """The registry of the app that is answering this request."""
    registry: Registry = current_app.extensions["registry"]
    return registry


def _by_id(kind: str, pairs: Iterable[tuple[str, _Item]]) -> dict[str, _Item]:
    items: dict[str, _Item] = {}
    for item_id, item in pairs:
        if items.setdefault(item_id, item) != item:
            raise ValueError(f"The {kind} {item_id!r} is declared twice.")
    return items
