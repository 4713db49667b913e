"""The values of a services file, which YAML hands over as text. Each error names its place."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, get_args

from pydantic import TypeAdapter, ValidationError

from core.errors import InputError, nearest_names, quoted
from core.services.service import DAY_MIN
from core.settings.field import Setting

NONE = "none"  # takes the place of a value that may be blank

_CLOCK = re.compile(r"([0-9]{1,2})(?::([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]+)?))?)?")


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put the place before the message of any error."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def mapping(value: Any, place: str) -> dict[str, Any]:
    """The keys that have a value. One that is left blank counts as left out."""
    if value is None:
        return {}
    if not isinstance(value, dict):
        raise InputError(f"{place}: expected keys with values here, as in key: value.")
    if None in value:
        raise InputError(f"{place}: a key here is blank.")
    return {key: each for key, each in value.items() if each is not None}


def known_keys(value: Any, known: Collection[str], place: str) -> dict[str, Any]:
    """A `mapping` that has no other keys than these."""
    entries = mapping(value, place)
    for key in value or ():
        if key not in known:
            nearest = nearest_names(key, known)
            raise InputError(f"{place}: there is no key {quoted(key)}. The nearest are {nearest}.")
    return entries


def station_names(value: Any, place: str) -> tuple[str, ...]:
    names = [value] if isinstance(value, str) else value
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        raise InputError(f"{place}: expected the names of stations, as in [Hill, Dale].")
    return tuple(unicodedata.normalize("NFC", name) for name in names)


def by_position(value: Any, keys: Iterable[str]) -> Any:
    """A list of values stands for the keys in their order. Anything else is left as it is."""
    keys = list(keys)
    if isinstance(value, list) and len(value) <= len(keys):
        return dict(zip(keys, value, strict=False))
    return value


def number(value: Any) -> Any:
    """The number in a text, or else the value as it is, for its own check to refuse."""
    try:
        return float(value)
    except (TypeError, ValueError):
        return value


def numbers_within(value: Any) -> Any:
    """The same lists and mappings, with `number` applied to each value in them."""
    if isinstance(value, dict):
        return {key: numbers_within(each) for key, each in value.items()}
    if isinstance(value, list):
        return [numbers_within(each) for each in value]
    return number(value)


def setting_value(setting: Setting, value: Any) -> Any:
    """The value in the type of its setting, if it can be read so. The setting checks it."""
    types = get_args(setting.annotation) or (setting.annotation,)
    if value == NONE and type(None) in types:
        return None
    if setting.annotation is bool:
        try:
            return TypeAdapter(bool).validate_python(value)
        except ValidationError:
            return value
    return number(value) if float in types or int in types else value


def clock_min(value: Any, place: str) -> float:
    """Minutes from midnight."""
    if match := _CLOCK.fullmatch(str(value)):
        hours, minutes, seconds = (float(part or 0) for part in match.groups())
        if (total_min := 60 * hours + minutes + seconds / 60) <= DAY_MIN:
            return total_min
    raise InputError(f"{place}: give a time from 0:00 to 24:00, such as 6:30, not {quoted(value)}.")


def clock_text(time_min: float) -> str:
    minutes, seconds = divmod(round(60 * time_min), 60)
    text = f"{minutes // 60:02}:{minutes % 60:02}"
    return f"{text}:{seconds:02}" if seconds else text
