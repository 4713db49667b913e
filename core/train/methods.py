"""The title under which the methods describe a train's formula."""

from core.methods.entries import method_entries
from core.train.fields import Formula
from core.train.formulas.named import NAMED_RESISTANCES
from core.train.formulas.resistance import NamedResistance


def formula_title(formula: Formula) -> str:
    if isinstance(formula, NamedResistance):
        return NAMED_RESISTANCES[formula.rule].title
    return method_entries()[formula.formula].title
