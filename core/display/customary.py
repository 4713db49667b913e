"""Conversion to US units of figures that carry their own metric symbol.

Results are converted by a `UnitSystem`. This module is for the rest: the keys of a train file, and
sentences that are written before any units are chosen, such as the notes stored with a line.
"""

import re
from math import floor, log10

from core.display.units import GALLON_L, HORSEPOWER_W, INCH_MM, UNIT_SYSTEMS, Unit, UnitSystem
from core.display.works_sentences import cell_unit
from core.line.alignment import Alignment
from core.terrain.model import cell_words
from core.units import FOOT_M, KGF, LBF, MILE_M, POUND_KG, PS, SHORT_TON_T

_MILE_KM = MILE_M / 1000
_HP_KW = HORSEPOWER_W / 1000
_HP_PS = HORSEPOWER_W / PS
_BTU_KCAL = 0.251996
_LBF_PER_TON = UNIT_SYSTEMS["us"].resistance.size

_US_UNITS = {  # by metric symbol: the US symbol, and its size in the metric unit
    "mm": ("in", INCH_MM),
    "m": ("ft", FOOT_M),
    "km": ("mi", _MILE_KM),
    "m²": ("ft²", FOOT_M**2),
    "m³": ("yd³", (3 * FOOT_M) ** 3),
    "l": ("gal", GALLON_L),
    "‰": ("%", 10),
    "km/h": ("mph", _MILE_KM),
    "km/h/s": ("mph/s", _MILE_KM),
    "m/s²": ("mph/s", MILE_M / 3600),
    "kg": ("lb", POUND_KG),
    "t": ("tons", SHORT_TON_T),
    "kg/m": ("lb/yd", POUND_KG / (3 * FOOT_M)),
    "m/t": ("ft/ton", FOOT_M / SHORT_TON_T),
    "N": ("lbf", LBF),
    "daN": ("lbf", LBF / 10),
    "kN": ("lbf", LBF / 1000),
    "kgf": ("lbf", LBF / KGF),
    "N·m": ("lbf·ft", LBF * FOOT_M),
    "N/kN": ("lbf/ton", _LBF_PER_TON),
    "kgf/t": ("lbf/ton", _LBF_PER_TON),
    "kgf/t·m": ("lbf/ton·ft", _LBF_PER_TON * FOOT_M),
    "kgf/t a km": ("lbf/ton a mile", _LBF_PER_TON / _MILE_KM),
    "kgf/cm²": ("psi", POUND_KG / (INCH_MM / 10) ** 2),
    "kW": ("hp", _HP_KW),
    "PS": ("hp", _HP_PS),
    "kcal/kg": ("Btu/lb", _BTU_KCAL / POUND_KG),
    "kcal/l": ("Btu/gal", _BTU_KCAL / GALLON_L),
    "kcal/kWh": ("Btu/kWh", _BTU_KCAL),
    "kg/h": ("lb/h", POUND_KG),
    "kg/kg": ("lb/lb", 1),
    "kg/l": ("lb/gal", POUND_KG / GALLON_L),
    "kg/kWh": ("lb/kWh", POUND_KG),
    "kg/m²/h": ("lb/ft²/h", POUND_KG / FOOT_M**2),
    "kg/PS·h": ("lb/hp·h", POUND_KG / _HP_PS),
    "l/h": ("gal/h", GALLON_L),
    "l/kWh": ("gal/hp·h", GALLON_L / _HP_KW),
    "Ω/km": ("Ω/mi", 1 / _MILE_KM),
    # Rates that the catalogue's notes spell out. Stored studies hold those notes as they are.
    "km/h for each metre": ("mph for each foot", _MILE_KM / FOOT_M),
    "kgf/t for each km/h/s": ("lbf/ton for each mph/s", _LBF_PER_TON / _MILE_KM),
    "kg of coal for each indicated PS·h": ("lb of coal for each indicated hp·h", POUND_KG / _HP_PS),
}
_IN_WORDS = {"Ten tonnes": "10 t", "Per tonne": "Per ton"}

_NUMBER = r"\d+(?:,\d{3})*(?:\.\d+)?"
_SYMBOL = "|".join(map(re.escape, sorted(_US_UNITS, key=len, reverse=True)))
_USERS_TEXT = r'"[^"\n]*"|^[^\n:]*?\.[A-Za-z]\w{1,8}(?=[,:])'  # in quotes, or a file's name
_CHAINAGES = rf"(?<=from )km (?P<start>−?{_NUMBER}) to (?P<end>−?{_NUMBER})"
_QUANTITY = re.compile(
    rf"{_USERS_TEXT}|{_CHAINAGES}|(?<![\w.,])(?:(?P<low>{_NUMBER}) to )?(?P<high>{_NUMBER}) "
    rf"(?P<symbol>{_SYMBOL})(?![\w/·'])",
    re.MULTILINE,
)
_EXAMPLE_HEADING = re.compile(rf'(?P<before>heading, as in "[^"(]+)\((?P<symbol>{_SYMBOL})\)"')
_ANY_SYMBOL = re.compile(rf"(?<![\w/'])(?:{_SYMBOL}|cm|tonnes?|metres?|metric)(?![\w'])")


def us_unit(symbol: str) -> Unit | None:
    """The US unit in place of the one with this symbol, or None if that is not metric."""
    if symbol not in _US_UNITS:
        return None
    return Unit(*_US_UNITS[symbol], decimals=3, digits=4)


def names_metric_unit(text: str) -> bool:
    return _ANY_SYMBOL.search(text) is not None


def in_units(text: str, units: UnitSystem) -> str:
    """Convert each metric quantity in one of the product's sentences to these units.

    Text quoted from the user, and a file name at the start, are left as they are.
    """
    if units.is_metric:
        return text
    for words, figures in _IN_WORDS.items():
        text = text.replace(words, figures)
    return _QUANTITY.sub(_convert_quantity, _EXAMPLE_HEADING.sub(_convert_heading, text))


def note_in_units(note: str, units: UnitSystem, cell_m: float | None) -> str:
    """As `in_units`, but the terrain's cells are converted from their size before it was rounded.

    They then agree with the size that is given elsewhere.
    """
    if cell_m is not None and not units.is_metric:
        rounded = rf"(?<=[Cc]ells of ){re.escape(cell_words(cell_m))}\b"
        note = re.sub(rounded, cell_unit(units).text(cell_m), note)
    return in_units(note, units)


def line_note_in_units(note: str, line: Alignment, units: UnitSystem) -> str:
    return note_in_units(note, units, line.hillside.cell_m if line.hillside else None)


def _convert_heading(match: re.Match[str]) -> str:
    """In a heading, "tons" alone would leave open which ton is meant."""
    symbol = "short tons" if match["symbol"] == "t" else _US_UNITS[match["symbol"]][0]
    return f'{match["before"]}({symbol})"'


def _convert_quantity(match: re.Match[str]) -> str:
    if match["start"]:
        ends_km = (text.replace("−", "-").replace(",", "") for text in match.group("start", "end"))
        start_m, end_m = (1000 * float(text) for text in ends_km)
        us = UNIT_SYSTEMS["us"]
        return f"{us.place(start_m)} to {us.distance.number(end_m)}"
    if match["symbol"] is None:
        return match[0]
    symbol, size = _US_UNITS[match["symbol"]]
    figures = [_convert_figure(text, size) for text in match.group("low", "high") if text]
    return f"{' to '.join(figures)} {symbol}"


def _convert_figure(figure: str, size: float) -> str:
    """Keep about the precision that the figure had, but give at least two digits."""
    value = float(figure.replace(",", "")) / size
    if not value:
        return "0"
    like_decimals = len(figure.partition(".")[2]) + round(log10(size))
    decimals = max(like_decimals, 1 - floor(log10(value)))
    text = f"{round(value, decimals):,.{max(decimals, 0)}f}"
    return text.removesuffix(".0")
