"""Parse one cell in the notations of railway work. Each parser gives a number and any unit."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable
from functools import lru_cache

import numpy as np

from core.io.files.numbers import parse_number
from core.io.files.phrases import unit_of
from core.io.files.vocabulary import fold_text, words
from core.units import CHAIN_M, FOOT_M, KMH, MILE_M, Floats

Amount = tuple[float, str | None]
Parser = Callable[[str, str], Amount | None]  # takes a cell's text and the decimal mark

_METRIC_M = {"m": 1.0, "km": 1000.0, "cm": 0.01, "mm": 0.001}
METRES = _METRIC_M | {"ft": FOOT_M, "yd": 3 * FOOT_M, "ch": CHAIN_M, "mi": MILE_M}
PERMILLE = {"permille": 1.0, "percent": 10.0, "ratio": 1000.0, "ft-per-mile": 1000 / 5280}
KMH_PER_UNIT = {"kmh": 1.0, "mph": MILE_M / 1000, "ms": 1 / KMH}
SECONDS = {"s": 1.0, "min": 60.0}
LENGTH_UNITS = (*METRES, "miles.chains", "miles.yards")
GRADE_UNITS = (*PERMILLE, "one-in")
CURVE_UNITS = ("m", "km", "ft", "yd", "ch", "degrees", "per-m", "per-km")
# The metres that each of the two numbers in 12+34 stands for, by the column's unit.
PLUS_M = {
    "km": (1000.0, 1.0),
    "ft": (100 * FOOT_M, FOOT_M),
    **{f"{step}m": (float(step), 1.0) for step in (20, 50, 100)},
}

_MAX_LENGTH = 60
_DASHES = str.maketrans(dict.fromkeys("\u2212\u2013\u2010\u2011", "-") | {"\u2019": "'"})
_SIGNS = str.maketrans({"º": "°", "¼": ".25", "½": ".5", "¾": ".75", "±": "", "→": ""})
_DIGITS = r"\d(?:[\d.,']| (?=\d{3}))*"
_PREFIX = (
    r"[左右改上下]?(?:(?P<prefix>[a-z]{0,3}\d?k|km|no|sta|stn|ch|chainage|mp|kp|p\.k)[.:]? ?)?"
)
_SIGN = r"(?P<sign>[-+]?) ?"
_PLUS = re.compile(
    rf"{_SIGN}{_PREFIX}(?P<minus>-?)(?P<a>{_DIGITS}) ?(?:km?)? ?\+ ?(?P<b>{_DIGITS}) ?(?:m|ft)?"
)
_KM_M = re.compile(
    rf"{_SIGN}(?P<a>\d+) ?(?:km?|キロ) ?(?P<b>{_DIGITS}) ?(?:(?:m|メートル)(?P<c>\d*))?"
)
_MILES = re.compile(
    rf"{_SIGN}(?P<a>\d+) ?(?:m|mi|ml|miles?)\.? ?(?:(?P<b>{_DIGITS}) ?(?:c|chs?|chains?)\.?)? ?"
    rf"(?:(?P<c>{_DIGITS}) ?(?:y|yds?|yards?)\.?)?"
)
_MILES_APART = re.compile(rf"(?P<a>\d+)[-: ] ?(?P<b>{_DIGITS})")
_NUMBER = re.compile(
    rf"{_SIGN}{_PREFIX}(?P<a>-?(?:{_DIGITS}|[.,]\d+)(?:e[-+]?\d+)?) ?(?P<unit>\D*)"
)
_AFFIXED = re.compile(r"(?P<before>\D*?)(?P<body>[.,]?\d(?:.*\d)?\.?)(?P<after>\D*)")
_AFFIX = re.compile(r"[%‰↑↓↗↘+-]|[^\s%‰↑↓↗↘+\-()=]+")
_FRACTION = re.compile(rf"(?P<a>{_DIGITS}) ?(?:in|:|/|sur|zu) ?(?P<sign>[-+]?) ?(?P<b>{_DIGITS})")
_DEGREES = re.compile(
    r"(\d+) ?(?:°|d|deg|-|:| (?=\d\d\b)) ?(\d+) ?['\u2032m]? ?"
    r"(?:([\d.]+) ?(?:\"|''|\u2032\u2032|s))?"
)
_RANGE = re.compile(r"\s*(?:[~〜\uff5e–—]|(?<=[\dm]) ?-|\bto\b)\s*")
_CLOCK = re.compile(r"(?:0?0:)?(\d{1,2}):([0-5]\d)")
_SIDE = re.compile(r"^(?:equation|eqn?|break)[.: ]+| ?\(?\b(?:bk|back|ah|ahd|ahead)\b\)?\.?")


def normalise(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.translate(_SIGNS)).translate(_DASHES)
        text = re.sub(r"^[ー▲△](?=[\d.])", "-", text)
    start = text[:_MAX_LENGTH].lower().removeprefix("'").rstrip("*†")
    return f"{start}?" if len(text) > _MAX_LENGTH else start  # a cut text must not parse


def in_si(values: Floats, unit: str) -> Floats:
    """Convert to metres, ‰, km/h or seconds. 1 in 0 is level, and a curve of 0° is straight."""
    if size := (METRES | PERMILLE | KMH_PER_UNIT | SECONDS).get(unit):
        return values * size
    if unit in ("miles.chains", "miles.yards"):
        miles = np.trunc(values)
        part_m = 100 * CHAIN_M if unit == "miles.chains" else 10_000 * METRES["yd"]
        rest_m = (values - miles).round(9) * part_m
        return np.where(np.abs(rest_m) < MILE_M - 0.01, miles * MILE_M + rest_m, np.inf)
    if unit == "degrees":
        values = np.sin(np.radians(np.clip(values, -180, 180)) / 2) / (50 * FOOT_M)
    # The remaining units are reciprocals: 1 in N, and curvatures.
    scale = 1.0 if unit in ("degrees", "per-m") else 1000.0
    return np.divide(scale, values, out=np.zeros_like(values), where=~(np.abs(values) < 1e-12))


def amount(units: Collection[str], text: str, mark: str) -> Amount | None:
    found = _NUMBER.fullmatch(normalise(text))
    if not found or found["prefix"]:
        return None
    return _with_unit(found, mark, units)


def length(text: str, mark: str) -> Amount | None:
    return amount(METRES, text, mark)


def chainage(text: str, mark: str, unit: str = "km") -> Amount | None:
    """`unit` is the column's, and tells what 12+34 and 12-40 mean."""
    text = _plain_chainage(text)
    if found := _PLUS.fullmatch(text):
        is_km = "k" in text or not found["a"].isdigit()
        sizes_m = PLUS_M["km" if is_km or unit not in PLUS_M else unit]
        return _sum_parts(found, mark, sizes_m, is_negative=bool(found["minus"]))
    if found := _KM_M.fullmatch(text):
        decimals_m = 10.0 ** -len(found["c"] or "")  # 12k345m50 is 12,345.50 m
        return _sum_parts(found, mark, (1000.0, 1.0, decimals_m))
    if (found := _MILES.fullmatch(text)) and (found["b"] or found["c"] or unit.startswith("mi")):
        is_valid = (parse_number(found["b"] or "0", mark) or 0) <= 80
        return _sum_parts(found, mark, (MILE_M, CHAIN_M, METRES["yd"])) if is_valid else None
    if unit.startswith("miles.") and (found := _MILES_APART.fullmatch(text)):
        return _sum_parts(
            found, mark, (MILE_M, CHAIN_M if unit == "miles.chains" else METRES["yd"])
        )
    if not (found := _NUMBER.fullmatch(text)):
        return None
    prefix = found["prefix"] or ""
    number = _with_unit(found, mark, METRES)
    if number and prefix == "no":
        return number[0] * PLUS_M.get(unit, PLUS_M["20m"])[0], "m"
    if number and not number[1] and ("k" in prefix or prefix == "mp"):
        return number[0], "mi" if prefix == "mp" else "km"
    return number


@lru_cache(1024)
def is_chainage(text: str) -> bool:
    back = text.partition("=")[0]
    if _MILES_APART.fullmatch(back) or any(chainage(back, mark) for mark in ".,"):
        return True
    return ends_of(text) is not None


def rough_chainages(texts: Iterable[str]) -> Floats:
    """The chainages among the cells, as far as they can be read without a unit or decimal mark."""
    texts = list(texts)
    by_mark = ([a[0] for text in texts if (a := chainage(text, mark))] for mark in ".,")
    return np.array(max(by_mark, key=len))


def ends_of(text: str) -> tuple[str, str] | None:
    """The two ends of a stretch that is written in one cell, such as 0-1200."""
    ends = _RANGE.split(text[:_MAX_LENGTH], maxsplit=1)
    is_range = len(ends) == 2 and all(chainage(end, ".") or chainage(end, ",") for end in ends)
    return (ends[0], ends[1]) if is_range else None


def chainage_style(text: str) -> str | None:
    """The notation of a two-part chainage: "km", "mi", "numbered" (No.12+5), "plus1" or "plus2".

    The last two give the number of digits after the plus sign.
    """
    text = _plain_chainage(text.partition("=")[0])
    if text.startswith("no"):
        return "numbered"
    if found := _PLUS.fullmatch(text):
        digits = len(re.split("[.,]", found["b"])[0])
        return "km" if "k" in text or not found["a"].isdigit() or digits > 2 else f"plus{digits}"
    if _KM_M.fullmatch(text):
        return "km"
    found = _MILES.fullmatch(text)
    return "mi" if found and (found["b"] or found["c"]) else None


def grade(text: str, mark: str) -> Amount | None:
    if re.sub(r"^1(:|/|in)(?=\D)", "", fold_text(text)) in words("level"):
        return 0.0, None
    if not (found := _AFFIXED.fullmatch(normalise(text))):
        return None
    if found["before"] == "(" and found["after"].endswith(")"):  # an accountant's minus
        return grade(f"-{normalise(text)[1:-1]}", mark)
    unit = unit_of(found["after"]) if unit_of(found["after"]) in GRADE_UNITS else None
    after = re.sub(r"[^+\-↑↓↗↘]", "", found["after"][-1:]) if unit else found["after"]
    signs = set()
    for affix in _AFFIX.findall(f"{found['before']} {after}"):
        if sign := direction(affix):
            signs.add(sign)
        elif (unit := unit_of(affix)) not in GRADE_UNITS:
            return None
    if fraction := _FRACTION.fullmatch(found["body"]):
        rise, run = parse_number(fraction["a"], mark), parse_number(fraction["b"], mark)
        signs |= {direction(fraction["sign"])} - {0}
        if rise is None or run is None:
            return None
        value: float | None = rise / run if run else 0.0
        unit = "ratio"
    else:
        value = parse_number(found["body"], mark)
    if value is None or len(signs) > 1:
        return None
    return -value if -1 in signs else value, unit


def direction(text: str) -> int:
    """1 for a word that means rising, -1 for falling, and 0 for any other."""
    word = fold_text(normalise(text))
    return (word in words("rise")) - (word in words("fall"))


def curve(text: str, mark: str) -> Amount | None:
    if fold_text(text).lstrip("+-") in words("straight"):
        return 0.0, None
    if found := _DEGREES.fullmatch(normalise(text).rstrip(" lr")):
        seconds = parse_number(found[3] or "", ".") or 0
        return int(found[1]) + int(found[2]) / 60 + seconds / 3600, "degrees"
    if not (found := _AFFIXED.fullmatch(normalise(text))):
        return None
    value = parse_number(found["body"], mark)
    sign, unit = 1, None
    for affix in _AFFIX.findall(f"{found['before']} {found['after']}"):
        if affix in "+-":
            sign = direction(affix)
        elif affix not in words("hand") and (unit := unit_of(affix)) not in CURVE_UNITS:
            return None
    return None if value is None else (sign * value, unit)


def speed(text: str, mark: str) -> Amount | None:
    return (
        (np.inf, None)
        if fold_text(text) in words("unlimited")
        else amount(KMH_PER_UNIT, text, mark)
    )


def dwell(text: str, mark: str) -> Amount | None:
    if clock := _CLOCK.fullmatch(normalise(text)):
        return 60.0 * int(clock[1]) + int(clock[2]), "s"
    return amount(SECONDS, text, mark)


def _plain_chainage(text: str) -> str:
    """India writes 12/345 for 12+345, and Britain may leave out the "ch" of 10m 40."""
    text = _SIDE.sub("", normalise(text)).strip()
    if "/" in text:
        return re.sub(r"(?<=\d)/(?=\d{3}([.,]\d+)?$)", "+", text)
    return f"{text}ch" if re.fullmatch(r"\d+ ?mi? \d\d?(\.\d+)?", text) else text


def _with_unit(found: re.Match[str], mark: str, units: Collection[str]) -> Amount | None:
    value = parse_number(found["a"].rstrip("'"), mark)
    suffix = found["unit"]
    if found["a"].endswith("'"):
        unit: str | None = "ft"
    else:
        unit = "km" if suffix == "k" else unit_of(suffix)
    is_unknown = (suffix or unit) and unit not in units
    if value is None or is_unknown or suffix.endswith(("+", "-", "?")):
        return None
    return -value if found["sign"] == "-" else value, unit


def _sum_parts(
    found: re.Match[str], mark: str, sizes_m: tuple[float, ...], is_negative: bool = False
) -> Amount | None:
    total_m = 0.0
    for name, size_m in zip("abc", sizes_m, strict=False):
        if (value := parse_number(found[name] or "0", mark)) is None:
            return None
        total_m += value * size_m
    return -total_m if is_negative or found.groupdict().get("sign") == "-" else total_m, "m"
