"""A study's place in its history, in words."""

from collections.abc import Sequence
from datetime import datetime

from core.storage.history import VersionStatus
from core.storage.joining import ImportResult


def describe_version_status(standing: VersionStatus | None) -> str:
    if standing is None:
        return "Not saved under a name"
    version = f"Version {standing.version.number}"
    words = [f"{version}, changed" if standing.is_changed else version]
    if standing.is_behind:
        words.append(f"{'beside' if standing.version.is_aside else 'before'} the latest")
    if standing.named.is_archived:
        words.append("archived")
    return " · ".join(words)


def describe_import(imported: ImportResult) -> str:
    told = {
        "new": "is imported, and listed under Studies.",
        "known": "was here already, so no version was added.",
        "extended": "was here already, and now has the file's newer versions too.",
        "forked": "has been saved both here and elsewhere since, so the file's history is listed "
        "as a second study.",
    }[imported.outcome]
    if imported.is_archived:
        told += " It is in the archive."
    if imported.archived_copies:
        told += " What was imported of it earlier, without the history, is moved to the archive."
    if unused := imported.unused_description:
        told += f" It keeps the description that it has here. The file's is: {unused}"
    return f"{imported.study.name} {told}"


def describe_missing_sweeps(names: Sequence[str]) -> str:
    return (
        f"The file lacks the optimiser's results for {', '.join(names)}, except lines that were "
        "added as alternatives. Search again on Design, and the workbook will have the sweep."
    )


def utc_text(moment: str) -> str:
    """From ISO 8601 in UTC."""
    return f"{datetime.fromisoformat(moment):%Y-%m-%d %H:%M} UTC"
