"""The flags of the declared settings."""

import inspect
from collections.abc import Callable, Iterable
from typing import Annotated, Any, get_args

import typer

from commands.flags import Command, with_flags
from core.errors import InputError, quoted
from core.io.files.numbers import parse_number
from core.settings.field import Quantity, Setting
from core.settings.keywords import settings_of_function

Keywords = dict[str, Any]

_PANELS = {
    "Operation": "How the train is worked",
    "RatingRules": "Rules of the tonnage rating",
    "LineStandard": "Limits of the line standard, in place of its class's",
    "DesignRules": "Rules of the grade line",
    "RouteRules": "Rules of the route",
    "CostBasis": "Costs. The defaults are illustrative",
}
_METAVARS = {
    Quantity.SPEED: "KMH",
    Quantity.ACCELERATION: "M_PER_S2",
    Quantity.LENGTH: "M",
    Quantity.SMALL_LENGTH: "MM",
    Quantity.GRADE: "PERMILLE",
    Quantity.COMPENSATION: "K",
    Quantity.LINE_RESISTANCE: "OHM_PER_KM",
    Quantity.SHARE: "SHARE",
}


def with_flags_of(function: Callable[..., Any]) -> Callable[[Command], Command]:
    """A flag for each setting that a public function takes. The command gets them as `settings`."""
    parameters = inspect.signature(function).parameters.values()
    required = tuple(param.name for param in parameters if param.default is param.empty)
    return with_setting_flags("settings", settings_of_function(function), required)


def with_setting_flags(
    argument: str, settings: Iterable[Setting], required: tuple[str, ...] = ()
) -> Callable[[Command], Command]:
    """A flag for each setting. The command gets those that are given, by keyword, as `argument`."""
    by_keyword = {setting.keyword: setting for setting in settings}
    flags = {keyword: _flag(by_keyword[keyword], keyword in required) for keyword in by_keyword}

    def convert(keyword: str, typed: Any) -> Any:
        return _keyword_value(by_keyword[keyword], typed)

    return lambda command: with_flags(command, argument, flags, convert, required)


def _flag(setting: Setting, is_required: bool) -> Any:
    flag_type = _flag_type(setting)
    metavar = setting.metavar
    if setting.unit and not metavar:
        metavar = _METAVARS.get(setting.unit, "N")
    sentences = [setting.help or setting.tip]
    is_count = setting.unit is Quantity.ROUTES  # which has no unit to name
    if setting.between and not is_count and (setting.tip or not setting.help):
        unit = "from 0 to 1" if setting.unit is Quantity.SHARE else setting.unit
        sentences.insert(0, f"The {setting.noun}, {unit}.")
    if flag_type in (list[str], list[float]):
        sentences.append("May be repeated.")
    if not is_required and (default := _default_text(setting)):
        sentences.append(f"Default: {default}.")
    option = typer.Option(
        setting.flag,
        metavar=metavar or None,
        help=" ".join(filter(None, sentences)),
        show_default=False,
        rich_help_panel=_PANELS[setting.owner.__name__],
    )
    return Annotated[flag_type | None, option]


def _flag_type(setting: Setting) -> Any:
    if setting.name == "stretch_m":
        return tuple[float, float]
    if setting.name in ("dwell_s", "helpers"):
        return list[str]
    if setting.default == ():
        return list[get_args(setting.annotation)[0]]  # type: ignore[misc]
    return setting.annotation


def _default_text(setting: Setting) -> str:
    if type(setting.default) in (int, float):
        return f"{setting.default:,.10g}"
    if isinstance(setting.default, str):
        return setting.default
    return setting.blank.lower()


def _keyword_value(setting: Setting, typed: Any) -> Any:
    if setting.name == "dwell_s":
        return dict(map(_parse_dwell, typed))
    if setting.name == "helpers":
        return [[part.strip() for part in text.split(",")] for text in typed]
    if setting.annotation is bool and "/" not in setting.flag:
        return not setting.default  # a flag with no opposite turns the default round
    return typed


def _parse_dwell(text: str) -> tuple[str, float]:
    name, _, seconds = text.rpartition("=")
    dwell_s = parse_number(seconds.strip(), ".")
    if not name or dwell_s is None:
        raise InputError(f"--dwell takes STATION=SECONDS, not {quoted(text)}.")
    return name.strip(), dwell_s
