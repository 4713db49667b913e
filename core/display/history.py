"""Descriptions of a study's saved versions, and of its import from a file."""

from collections.abc import Sequence
from datetime import datetime

from core.storage.history import VersionStatus
from core.storage.joining import ImportResult

_IMPORT_RESULTS = {
    "new": "{name} is imported, and listed under Studies.",
    "known": "{name} was here already, so no version was added.",
    "extended": "{name} was here already, and now has the file's newer versions too.",
    "forked": "{name} has been saved both here and elsewhere since, so the file's history is "
    "listed as a second study.",
}


def describe_version_status(status: VersionStatus | None) -> str:
    if status is None:
        return "Not saved under a name"
    number = status.version.number
    labels = [f"Version {number}, changed" if status.is_changed else f"Version {number}"]
    if status.is_behind:
        labels.append("beside the latest" if status.version.is_aside else "before the latest")
    if status.named.is_archived:
        labels.append("archived")
    return " · ".join(labels)


def describe_import(result: ImportResult) -> str:
    text = _IMPORT_RESULTS[result.outcome].format(name=result.study.name)
    if result.is_archived:
        text += " It is in the archive."
    if result.archived_copies:
        text += " What was imported of it earlier, without the history, is moved to the archive."
    if description := result.unused_description:
        text += f" It keeps the description that it has here. The file's is: {description}"
    return text


def describe_missing_sweeps(names: Sequence[str]) -> str:
    lines = ", ".join(names)
    return (
        f"The file lacks the optimiser's results for {lines}, except lines that were added as "
        "alternatives. Search again on Design, and the workbook will have the sweep."
    )


def utc_text(iso_time: str) -> str:
    """Format an ISO 8601 time that is in UTC."""
    return f"{datetime.fromisoformat(iso_time):%Y-%m-%d %H:%M} UTC"
