"""Finding the symbols in an equation's TeX, and putting numbers in their place."""

import re
from collections.abc import Collection, Mapping

_TIMES = re.compile(r"\\,|\\cdot\b")  # Every product has a thin space or, between numbers, a dot.
_WORDS = r"\\(?:text|mathrm|operatorname|begin|end)\{[^}]*\}|\\[a-zA-Z]+"


def symbols_in(tex: str, symbols: Collection[str]) -> list[str]:
    """Those of the symbols that the TeX uses, in the order in which it first does so."""
    tokens = _token_pattern(symbols).findall(tex)
    return list(dict.fromkeys(token for token in tokens if token in symbols))


def with_numbers(tex: str, numbers: Mapping[str, str]) -> str:
    """The TeX with each symbol replaced by its number, and each product written out."""

    def replace(match: re.Match[str]) -> str:
        if match[0] not in numbers:
            return match[0]
        number = rf"\text{{{numbers[match[0]]}}}"
        if numbers[match[0]].startswith("−"):
            return f"({number})"
        return number

    return _TIMES.sub(r" \\times ", _token_pattern(numbers).sub(replace, tex))


def _token_pattern(symbols: Collection[str]) -> re.Pattern[str]:
    """Matches a whole symbol or a whole command, so that `r` is found in neither r_0 nor \\frac."""
    patterns = []
    for symbol in sorted(symbols, key=len, reverse=True):
        if re.fullmatch(r"\\[a-zA-Z]+", symbol):
            patterns.append(re.escape(symbol) + "(?![a-zA-Z_'])")
        else:
            patterns.append(re.escape(symbol) + "(?![_'])")
    subscript = r"_(?:\{[^}]*\}|\w)"
    return re.compile("|".join([*patterns, _WORDS, subscript]))
