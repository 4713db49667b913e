"""The study that a download is made from, and the facts that identify it to a reader."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from importlib.metadata import PackageNotFoundError, version

from core.display.history import describe_version_status, utc_text
from core.display.units import UNIT_SYSTEMS
from core.errors import InputError, quoted
from core.storage.changes import with_view_of
from core.storage.history import VersionStatus
from core.storage.reader import UnknownStudyError
from core.storage.store import StoreError
from core.study.study import Study
from pages.charts.palette import LIGHT
from pages.charts.stacked import ChartStyle
from pages.runtime.context import RenderContext
from pages.runtime.registry import Registry
from pages.server.links import fixed_link, latest_link
from pages.server.state import store


@dataclass(frozen=True)
class ReportContext:
    registry: Registry  # has the sections and the charts
    study: Study
    key: str
    status: VersionStatus | None
    site: str  # the server's address, with a slash at its end; blank if no server holds the study
    is_listed: bool = True  # False if the status came from a study file, not from that server
    left_out: frozenset[str] = frozenset()  # the ids of sections

    @property
    def style(self) -> ChartStyle:
        return ChartStyle(UNIT_SYSTEMS[self.study.unit_system], LIGHT)

    @property
    def description(self) -> str:
        return self.status.named.description if self.status else ""

    @property
    def facts(self) -> dict[str, str]:
        status = self.status
        facts = {"Study": describe_version_status(status)}
        if status and not status.is_changed:
            saved_at, author = utc_text(status.version.saved_at), status.version.author
            facts["Saved"] = f"{saved_at} by {author}" if author else saved_at
        made_at = utc_text(datetime.now(UTC).isoformat())
        facts["Made"] = f"{made_at} with {_release()}"
        if self.site:
            facts["Link"] = fixed_link(self.key, self.site)
        if self.site and status and self.is_listed:
            facts["Latest version"] = latest_link(status.named.id, self.site)
        return facts

    def without(self, section_ids: Iterable[str]) -> ReportContext:
        """Leave these sections out of the full report."""
        known = list(dict.fromkeys(section.id for section in self.registry.printed_sections))
        left_out = frozenset(section_ids)
        if unknown := left_out.difference(known):
            name = quoted(min(unknown))
            raise InputError(
                f"The report has no section {name}. Its sections are {', '.join(known)}."
            )
        if left_out >= self.registry.topics_of(self.study).keys():
            raise InputError("That would leave the report empty. Keep one section at least.")
        return replace(self, left_out=left_out)

    def as_saved(self) -> ReportContext:
        """If the study is a saved version, show what was in view then, in the reader's units."""
        if self.status is None or self.status.is_changed:
            return self
        key = self.status.version.key
        try:
            saved = store().open(key)
        except (UnknownStudyError, StoreError):  # it comes from a study file, as it was saved
            return self
        study = replace(with_view_of(self.study, saved), unit_system=self.study.unit_system)
        return replace(self, study=study, key=key)

    def render_context(self, alternative_id: int | None = None) -> RenderContext:
        """A context that shows that line, and leaves out files that are not yet in the study."""
        shown_id = self.study.shown_id if alternative_id is None else alternative_id
        study = replace(self.study, shown_id=shown_id, drafts=())
        return RenderContext(study, self.style, None, is_for_report=True)


def _release() -> str:
    try:
        return f"Gradeline {version('gradeline')}"
    except PackageNotFoundError:  # run from a clone that is not installed
        return "Gradeline"
