"""The stored form of a study's settings, which follows from their declarations."""

from typing import TypeVar

from pydantic import TypeAdapter

from core.settings.field import Settings
from core.storage.line_documents import FORMAT, Document
from core.study.settings import SETTINGS_CLASSES

_Settings = TypeVar("_Settings", bound=Settings)

_ADAPTERS = {each: TypeAdapter(each) for each in SETTINGS_CLASSES}
_ADDED = [
    setting.added
    for settings_class in SETTINGS_CLASSES
    for setting in settings_class.declared().values()
    if setting.added
]
NEWEST_FORMAT = max([FORMAT, *(added.stored_format for added in _ADDED)])


def settings_document(settings: Settings) -> Document:
    """Every field, except one that was added later and has the value that its absence means."""
    document: Document = _ADAPTERS[type(settings)].dump_python(settings, mode="json")
    for name in _left_out(settings):
        del document[name]
    return document


def settings_from(settings_class: type[_Settings], document: Document) -> _Settings:
    return settings_class(**settings_class.unstated(document) | document)


def format_needed(settings: Settings) -> int:
    """The oldest format that holds these settings, so that no older release misreads them."""
    left_out = _left_out(settings)
    formats = [
        setting.added.stored_format
        for name, setting in settings.declared().items()
        if setting.added and name not in left_out
    ]
    return max([FORMAT, *formats])


def _left_out(settings: Settings) -> list[str]:
    values = vars(settings)
    return [name for name, meant in settings.unstated(values).items() if values[name] == meant]
