"""Settings as the keywords of the public functions. The commands' flags give the same keywords."""

import inspect
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from core.errors import InputError, nearest_names, quoted
from core.settings.design_rules import DesignRules
from core.settings.field import Quantity, Setting, Settings
from core.settings.operation import Driving, DrivingMode, Operation
from core.settings.rating import RatingRules
from core.settings.route_rules import RouteRules

_Settings = TypeVar("_Settings", bound=Settings)
_Arguments = ParamSpec("_Arguments")
_Returned = TypeVar("_Returned")

# A `Driving` is given by one of three keywords.
DRIVING_MODES: dict[str, DrivingMode] = {
    "running_time_s": "timed",
    "allowance_percent": "percent",
    "allowance_min_per_100_km": "per-100-km",
}
_DRIVING_FLAGS = [
    ("--running-time", "S", "Seconds without dwell; kept with the least work."),
    ("--allowance", "PERCENT", "Per cent added to the quickest time."),
    ("--allowance-per-100-km", "MIN", "Minutes per 100 km added to the quickest time."),
]


def settings_by_keyword(*classes: type[Settings]) -> dict[str, Setting]:
    """The settings of these classes. `driving` is listed once for each of its three keywords."""
    by_keyword = {}
    for settings_class in classes:
        for setting in settings_class.declared().values():
            if setting.annotation is not Driving:
                by_keyword[setting.keyword] = setting
                continue
            as_number = replace(setting, annotation=float | None, default=None)
            for keyword, (flag, metavar, text) in zip(DRIVING_MODES, _DRIVING_FLAGS, strict=True):
                by_keyword[keyword] = replace(
                    as_number, keyword=keyword, flag=flag, metavar=metavar, help=text
                )
    return by_keyword


def field_values(settings_class: type[Settings], keywords: Mapping[str, Any]) -> dict[str, Any]:
    """Those of the keywords that belong to this class, as the values of its fields."""
    values = {}
    for name, setting in settings_class.declared().items():
        if setting.annotation is Driving:
            if keywords.keys() & DRIVING_MODES:
                values[name] = _driving(keywords)
        elif setting.keyword in keywords:
            values[name] = _field_value(setting, keywords[setting.keyword])
    return values


def with_entries(settings: _Settings, entries: Mapping[str, Any], noun: str) -> _Settings:
    """The settings, changed by a mapping such as `costs`. `noun` names an entry in a message."""
    if not isinstance(entries, Mapping):
        raise InputError(f"Give each {noun} by its name, in a dict, not as {quoted(entries)}.")
    for name in entries:
        if name not in settings.declared():
            nearest = nearest_names(str(name), settings.declared())
            raise InputError(f"There is no {noun} {quoted(name)}. The nearest are {nearest}.")
    return replace(settings, **entries)  # type: ignore[type-var]


def takes_settings(function: Callable[_Arguments, _Returned]) -> Callable[_Arguments, _Returned]:
    """Apply the keywords that a caller gives to the function's `operation` and `rules`.

    The signature spells each keyword out for editors, but the function's body needs only those two
    objects. The keywords are also documented, at the end of its docstring.
    """
    parameters = inspect.signature(function).parameters

    @wraps(function)
    def with_settings(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Returned:
        for name in parameters.keys() & {"operation", "rules"}:
            default = parameters[name].default
            changes = field_values(type(default), keywords)
            settings: Any = keywords.get(name, default)
            if not isinstance(settings, type(default)):
                expected = type(default).__name__
                raise InputError(f"`{name}` takes a core.{expected}, not {quoted(settings)}.")
            keywords[name] = replace(settings, **changes)
        return function(*arguments, **keywords)

    entries = "\n".join(map(_docstring_entry, settings_of_function(function)))
    summary = inspect.getdoc(function)
    with_settings.__doc__ = f"{summary}\n\nOther Parameters\n----------------\n{entries}\n"
    return with_settings


def settings_of_function(function: Callable[..., Any]) -> list[Setting]:
    """The settings that a public function has keywords for."""
    by_keyword = settings_by_keyword(Operation, RatingRules, DesignRules, RouteRules)
    parameters = inspect.signature(function).parameters
    return [by_keyword[name] for name in parameters if name in by_keyword]


def _docstring_entry(setting: Setting) -> str:
    sentences = []
    if setting.between:
        least, greatest = setting.between
        unit = "" if setting.unit is Quantity.SHARE else f" {setting.unit}"
        sentences.append(f"The {setting.noun}, from {least:,g} to {greatest:,g}{unit}.")
    if setting.annotation is bool and setting.default:
        sentences.append(f"If false: {setting.help}")  # the help is of the flag that turns it off
    elif setting.help:
        sentences.append(setting.help)
    if setting.choices and setting.annotation is not bool:
        sentences.append(f"One of: {', '.join(map(repr, setting.choices))}.")
    if setting.blank and setting.default is None:
        sentences.append(f"None stands for: {setting.blank}.")
    return f"{setting.keyword}\n    {' '.join(sentences)}"


def _field_value(setting: Setting, value: Any) -> Any:
    if setting.annotation is bool:
        return bool(value)
    if setting.annotation == tuple[str, ...]:
        return _station_names(value)
    if setting.annotation == tuple[float, ...]:
        return tuple(value) if isinstance(value, Iterable) else value
    if setting.name == "dwell_s":
        dwell_s = dict(value or {})
        return tuple(zip(_station_names(dwell_s), dwell_s.values(), strict=True))
    if setting.name == "stretch_m":
        if value is None:
            return setting.default
        if len(value) != 2:
            raise InputError(f"A stretch is two chainages, not {quoted(value)}.")
        return tuple(value)
    return value


def _station_names(names: Iterable[str]) -> tuple[str, ...]:
    if isinstance(names, str):
        names = [names]
    return tuple(unicodedata.normalize("NFC", str(name)) for name in names)


def _driving(keywords: Mapping[str, Any]) -> Driving:
    given = [
        Driving(mode, keywords[keyword])
        for keyword, mode in DRIVING_MODES.items()
        if keywords.get(keyword) is not None
    ]
    if len(given) > 1:
        raise InputError("Give a running time or one kind of allowance, not several.")
    return given[0] if given else Driving()
