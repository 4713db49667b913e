"""A study as it is handed in, with what tells a reader which one it is."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import UTC, datetime
from importlib.metadata import PackageNotFoundError, version

from core.display.history import describe_version_status, utc_text
from core.display.units import UNIT_SYSTEMS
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
    standing: VersionStatus | None
    site: str  # the server's address, with a slash at its end; blank if no server holds the study
    is_listed: bool = True  # among that server's named studies, if it has a standing

    @property
    def style(self) -> ChartStyle:
        return ChartStyle(UNIT_SYSTEMS[self.study.unit_system], LIGHT)

    @property
    def description(self) -> str:
        return self.standing.named.description if self.standing else ""

    @property
    def facts(self) -> dict[str, str]:
        standing, facts = self.standing, {"Study": describe_version_status(self.standing)}
        if standing and not standing.is_changed:
            saved = standing.version
            facts["Saved"] = utc_text(saved.saved_at) + f" by {saved.author}" * bool(saved.author)
        facts["Made"] = f"{utc_text(datetime.now(UTC).isoformat())} with {_release()}"
        if self.site:
            facts["Link"] = fixed_link(self.key, self.site)
        if self.site and standing and self.is_listed:
            facts["Latest version"] = latest_link(standing.named.id, self.site)
        return facts

    def as_saved(self) -> ReportContext:
        """A version as it was saved, whatever is in view since. Only the units are the reader's."""
        if self.standing is None or self.standing.is_changed:
            return self
        key = self.standing.version.key
        try:
            saved = store().open(key)
        except (UnknownStudyError, StoreError):  # it comes from a study file, as it was saved
            return self
        study = replace(with_view_of(self.study, saved), unit_system=self.study.unit_system)
        return replace(self, study=study, key=key)

    def render_context(self, alternative_id: int | None = None) -> RenderContext:
        """With that line shown, and without the files that are not yet in the study."""
        shown_id = self.study.shown_id if alternative_id is None else alternative_id
        study = replace(self.study, shown_id=shown_id, drafts=())
        return RenderContext(study, self.style, None, is_for_report=True)


def _release() -> str:
    try:
        return f"Gradeline {version('gradeline')}"
    except PackageNotFoundError:  # run from a clone that is not installed
        return "Gradeline"
