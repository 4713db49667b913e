"""A reader with a pocket calculator, who works each account again from what its dialog prints.

It reads the MathML and the tables as they are sent to the browser, and uses none of the product's
calculations, formulas or substitutions.
"""

import math
from typing import NamedTuple

import pytest

import app
from pages.server.state import store
from tests.pages.support import post

# An account prints six significant digits, so a number may be off by this share of itself.
ROUNDING = 5e-6
OPERATORS = {"×": "*", "·": "*", "−": "-", "[": "(", "]": ")"}
OPERATORS |= {"⌊": "floor(", "⌋": ")", "⌈": "ceil(", "⌉": ")"}
FUNCTIONS = {"max": max, "min": min, "ln": math.log, "floor": math.floor, "ceil": math.ceil}


class Figure(NamedTuple):
    """A headline figure as the screen shows it, and the dialog that it opens."""

    text: str
    unit: str
    dialog: dict | None


def children(node):
    def flat(content):
        if isinstance(content, list):
            return [each for child in content for each in flat(child)]
        return [] if content in ("", None) else [content]

    return flat(node["props"].get("children"))


def text_of(node):
    return "".join(map(text_of, children(node))) if isinstance(node, dict) else str(node)


def find_all(node, tag=None, class_name=None):
    if isinstance(node, list):
        return [found for child in node for found in find_all(child, tag, class_name)]
    if not isinstance(node, dict):
        return []
    if "type" not in node:
        return find_all(list(node.values()), tag, class_name)
    classes = (node["props"].get("className") or "").split()
    matches = tag in (None, node["type"].lower()) and class_name in (None, *classes)
    return ([node] if matches else []) + find_all(children(node), tag, class_name)


def number(text):
    return float(text.split()[0].replace(",", "").replace("−", "-"))


def key_of(study):
    with app.server.app_context():
        return store().save(study)


def asked_account(key, name, about):
    reply = app.server.test_client().post(
        "/_dialog", json={"study": key, "name": name, "about": about}
    )
    assert reply.status_code == 200
    return reply.json


def figures_in(sent, key):
    """Each headline figure in a reply, by its label."""
    figures = {}
    for card in find_all(sent, class_name="headline"):
        label, body = children(card)
        figure, unit, *_ = children(body)
        dialog = None
        if name := figure["props"].get("data-ask-dialog"):
            dialog = asked_account(key, name, figure["props"]["data-about"])
        figures[text_of(label)] = Figure(text_of(figure), unit.strip(), dialog)
        for lesser in find_all(find_all(body, class_name="aside"), class_name="opens-account"):
            name, about = lesser["props"]["data-ask-dialog"], lesser["props"]["data-about"]
            figures[about] = Figure(text_of(lesser), "", asked_account(key, name, about))
    return figures


def figures_on(key, part):
    """The headline figures of one part of a screen, by label."""
    reply = post(study=key, parts=[part]).json
    assert reply["problem"] == ""
    return figures_in([reply["parts"], reply["pieces"]], key)


def _symbol_name(node):
    """`r_0` for r₀, however the markup nests it."""
    if node["type"] in ("math", "mrow", "mstyle"):
        (only,) = children(node)
        return _symbol_name(only)
    if node["type"] in ("msub", "msubsup"):
        return "_".join(map(text_of, children(node)[:2]))
    return text_of(node)


class _Expression:
    """Python for a piece of MathML, in which each symbol and each printed number is a variable."""

    def __init__(self, node, values):
        self.known, self.variables = values, []
        self.python = self._read(node)

    def _variable(self, value):
        self.variables.append(value)
        return f"x[{len(self.variables) - 1}]"

    def _read(self, node):
        kind, text = node["type"], text_of(node)
        if kind == "mspace":
            return "*"
        if node["props"].get("className") == "put-in":
            return self._variable(number(text))
        if kind == "mn" or text in FUNCTIONS:
            return text
        if kind == "mo" or text == "/":
            return OPERATORS.get(text, text)
        if kind in ("mi", "msub"):
            return self._variable(self.known[_symbol_name(node)])
        if kind == "msubsup":
            base = self._variable(self.known[_symbol_name(node)])
            return f"{base}**({self._read(children(node)[2])})"
        parts = [self._read(child) for child in children(node)]
        if kind == "mfrac":
            return f"(({parts[0]})/({parts[1]}))"
        if kind == "msup":
            return f"{parts[0]}**({parts[1]})"
        if kind == "msqrt":
            return f"({''.join(parts)})**0.5"
        assert kind in ("math", "mrow", "mstyle"), kind
        return "".join(parts)

    def value(self, variables):
        return eval(self.python.removeprefix("∑"), FUNCTIONS | {"x": variables})

    def assert_gives(self, printed):
        """Allows what the rounding of each printed number could move the result by, and no more."""
        value = self.value(self.variables)
        allowed = ROUNDING * abs(printed) + 1e-8
        for i, variable in enumerate(self.variables):
            nudged = [*self.variables[:i], variable * (1 + ROUNDING), *self.variables[i + 1 :]]
            allowed += abs(self.value(nudged) - value)
        assert value == pytest.approx(printed, abs=allowed), (self.python, self.variables)


def _check_terms(table, formula, values, result):
    heads = [_symbol_name(each) for each in find_all(find_all(table, "thead"), "math")]
    amounts = []
    for row in find_all(find_all(table, "tbody"), "tr"):
        *cells, amount = map(text_of, find_all(row, "td"))
        amounts.append(number(amount))
        if all(cells):  # The last row may stand for all the smaller terms.
            own = dict(zip(heads, map(number, cells), strict=True))
            _Expression(formula, values | own).assert_gives(amounts[-1])
    allowed = ROUNDING * (sum(map(abs, amounts)) + abs(result)) + 1e-8
    assert sum(amounts) == pytest.approx(result, abs=allowed)


def cases_in(table):
    """The numbers of each case by symbol, under its label. The last is its result."""
    heads = [_symbol_name(each) for each in find_all(find_all(table, "thead"), "math")]
    cases = {}
    for row in find_all(find_all(table, "tbody"), "tr"):
        label, *cells = map(text_of, children(row))
        cases[label] = dict(zip(heads, map(number, cells), strict=True))
    return cases


def cases_of(dialog):
    """The cases of each step that has several."""
    return list(map(cases_in, find_all(dialog, class_name="cases")))


def values_of(dialog):
    """The first number that the account gives for each symbol."""
    values = {}
    for row in find_all(find_all(dialog, class_name="symbols"), "tr"):
        if printed := text_of(find_all(row, "td")[1]):
            values.setdefault(_symbol_name(find_all(row, "math")[0]), number(printed))
    return values


def steps_worked_again(dialog):
    """Checks every step, and returns the text of each one's result."""
    values, taken_in, outcomes = {}, {}, []
    for step in find_all(dialog, class_name="step"):
        (left, formula) = children(*find_all(step, class_name="symbolic"))
        subject = _symbol_name(children(children(left)[0])[0])
        for row in find_all(find_all(step, class_name="symbols"), "tr"):
            meaning, printed, _ = map(text_of, find_all(row, "td"))
            assert meaning
            name = _symbol_name(find_all(row, "math")[0])
            values.pop(name, None)
            if printed:
                values[name] = number(printed)
            if printed and name == subject:
                # A later step must arrive at the very number that an earlier one took in.
                assert taken_in.get((name, meaning), printed) == printed
            elif printed:
                taken_in[name, meaning] = printed
        taken_in = {key: printed for key, printed in taken_in.items() if key[0] != subject}
        if tables := find_all(step, class_name="cases"):
            for case in cases_in(*tables).values():
                *_, result = case.values()
                _Expression(formula, values | case).assert_gives(result)
            continue
        (outcome,) = map(text_of, find_all(find_all(step, class_name="result"), "b"))
        result = number(outcome)
        assert values[subject] == result
        if terms := find_all(step, class_name="terms"):
            _check_terms(*terms, formula, values, result)
        else:
            _Expression(formula, values).assert_gives(result)
        for line in find_all(step, class_name="substituted"):
            _Expression(children(line)[1], {}).assert_gives(result)
        for line in find_all(step, class_name="converted"):
            outcome = text_of(*find_all(line, "b"))
            size = number(text_of(*find_all(line, "small")).partition(" is ")[2])
            assert result / size == pytest.approx(number(outcome), rel=3 * ROUNDING, abs=1e-8)
        outcomes.append(outcome)
    return outcomes


def worked_again(dialog):
    """Checks every step, and returns what the first arrives at, with its unit."""
    outcome = steps_worked_again(dialog)[0]
    return number(outcome), outcome.partition(" ")[2]


def assert_account_gives_figure(figure):
    """The figure on screen is what its account arrives at, rounded as the screen rounds it."""
    assert figure.dialog is not None, f"{figure.text} {figure.unit} has no account"
    assert figure.text in text_of(*find_all(figure.dialog, "h2"))
    assert find_all(find_all(figure.dialog, "footer"), "a")
    value, unit = worked_again(figure.dialog)
    if ":" in figure.text:
        hours, minutes, seconds = map(int, figure.text.split(":"))
        shown, last_digit = 3600 * hours + 60 * minutes + seconds, 1
        assert unit == "s"
    else:
        shown, last_digit = number(figure.text), 10 ** -len(figure.text.partition(".")[2])
        assert unit == figure.unit
    assert value == pytest.approx(shown, abs=last_digit / 2 + ROUNDING * abs(shown))
