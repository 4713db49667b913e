"""What an account is made of. Its formulas and their explanations are those of `data/methods`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from core.display.tables import Table
from core.display.units import Unit
from core.methods.entries import MethodEntry, Symbol, method_entries
from core.methods.tex import symbols_in

DIGITS = 6  # enough for a reader who works the formula again to arrive at the figure on screen
MAX_TERMS_SHOWN = 8


class Term(NamedTuple):
    """One term of a sum, or one case, with the values of the symbols that are its own."""

    label: str
    values: Mapping[str, float]
    amount: float


@dataclass(frozen=True)
class Step:
    """One equation of a method's entry, with numbers for its symbols.

    Attributes
    ----------
    result
        The value of the symbol on the left. It comes from the calculation that the screen used,
        and is never worked out again for the account, so that a test can compare the two.
        It is None if the equation is worked for several cases, each with a result of its own.
    values
        Those of the symbols on the right, in the entry's units. Any others are ignored.
    terms
        For an equation of the form x = Σ …, its terms. Without a result, the cases.
    units
        Of the symbols whose unit depends on the study, such as money and fuel.
    max_terms
        How many terms are shown. Any more are put together as one.
    """

    entry_name: str
    equation_name: str
    result: float | None
    values: Mapping[str, float]
    terms: Sequence[Term] = ()
    units: Mapping[str, str] = field(default_factory=dict)
    max_terms: int = MAX_TERMS_SHOWN

    @property
    def entry(self) -> MethodEntry:
        return method_entries()[self.entry_name]

    @property
    def sides(self) -> tuple[str, str]:
        """The TeX on each side of the equals sign."""
        left, right = self.entry.equations[self.equation_name].split(" = ", 1)
        return left, right

    @property
    def inputs(self) -> list[str]:
        return symbols_in(self.sides[1], self.entry.symbols)

    def symbol(self, tex: str) -> Symbol:
        declared = self.entry.symbols[tex]
        return Symbol(declared.meaning, self.units.get(tex, declared.unit))

    def shortened_terms(self) -> list[Term]:
        """The largest terms in their own order, and then one that stands for all the rest."""
        if len(self.terms) <= self.max_terms or self.result is None:
            return list(self.terms)
        by_size = np.argsort([-abs(term.amount) for term in self.terms], kind="stable")
        largest, rest = sorted(by_size[: self.max_terms - 1]), by_size[self.max_terms - 1 :]
        others = Term(f"The other {len(rest):,}", {}, sum(self.terms[i].amount for i in rest))
        return [*(self.terms[i] for i in largest), others]


def step_for_cases(entry_name: str, equation_name: str, cases: Sequence[Term]) -> Step:
    """One equation worked for each case. A value that they all share is given only once."""
    first, *others = cases
    if not others:
        return Step(entry_name, equation_name, first.amount, first.values)
    shared = {
        tex: value
        for tex, value in first.values.items()
        if all(number_text(case.values[tex]) == number_text(value) for case in others)
    }
    return Step(entry_name, equation_name, None, shared, cases)


class Conversion(NamedTuple):
    """The figure goes from the unit of its formula to that of the screen, if the two differ."""

    value: float  # in the unit from which both convert
    formula_unit: Unit
    screen_unit: Unit


class Account(NamedTuple):
    """How one figure was made.

    Attributes
    ----------
    figure
        As the screen shows it, with its unit.
    subject
        The line, the train and the direction that it is for.
    entry_name
        The entry that explains the method as a whole.
    working
        Steps, sentences and tables. The first step gives the figure, and later ones its inputs.
    related
        Further entries to link to, such as those of the train's own formulas.
    """

    title: str
    figure: str
    subject: str
    entry_name: str
    working: Sequence[Step | Table | str]
    conversion: Conversion | None = None
    related: Sequence[str] = ()

    @property
    def entry_names(self) -> list[str]:
        used = [step.entry_name for step in self.working if isinstance(step, Step)]
        return list(dict.fromkeys([self.entry_name, *used, *self.related]))


def number_text(value: float) -> str:
    """Six significant digits, or a whole number, with no exponent and no trailing zeros."""
    if abs(value) >= 10**DIGITS:
        text = f"{value:,.0f}"
    else:
        # Rounding to nine decimals first drops what floating point leaves of a zero.
        digits = np.format_float_positional(
            round(value, 9) + 0.0, precision=DIGITS, fractional=False, trim="-"
        )
        decimals = len(digits.partition(".")[2])
        text = f"{float(digits):,.{decimals}f}"
    return text.replace("-", "−")
