"""The dialog that a headline figure opens, to show how it was made."""

from collections.abc import Callable
from typing import Any

from core.display.accounts.account import Account, Conversion, Step, number_text
from core.display.tables import Table
from core.display.units import UNIT_SYSTEMS
from core.errors import InputError
from core.methods.entries import Symbol, method_entries
from core.methods.tex import with_numbers
from pages.charts.palette import LIGHT
from pages.charts.stacked import ChartStyle
from pages.runtime.context import RenderContext
from pages.runtime.dialogs import Dialog, DialogContext
from pages.widgets.mathml import math
from pages.widgets.plain import Element, element

# Takes the name of a figure. Gives None if the study, as it now is, has no such figure.
AccountMaker = Callable[[RenderContext, str], Account | None]

_Definitions = dict[str, tuple[Symbol, str]]  # by a symbol's TeX: its meaning, and its number

_SUM = r"\sum "


def account_dialog(make_account: AccountMaker) -> Dialog:
    """A dialog for a screen to declare. `headline` takes its name and that of the figure."""

    def open_account(asked: DialogContext) -> Element | None:
        style = ChartStyle(UNIT_SYSTEMS[asked.study.unit_system], LIGHT)
        try:
            account = make_account(RenderContext(asked.study, style, None), asked.about)
        except InputError:
            return None  # An edit overtook the click, and the screen says what is wrong.
        if account is None:
            return None
        return _dialog(account, asked.key)

    return open_account


def _dialog(account: Account, study_key: str) -> Element:
    close = element("button", "Close", type="button", className="button", data_close="")
    title = element("h2", f"{account.title}: ", element("b", account.figure))
    header = element("header", element("div", title, element("p", account.subject)), close)
    summary = method_entries()[account.entry_name].about.partition("\n")[0]
    body = element(
        "div",
        element("p", summary, className="account-about"),
        *_working(account),
        _sources(account, study_key),
        className="account-body",
        tabindex=0,
        role="group",
        aria_label="The working",
    )
    return element("dialog", header, body, className="account", aria_label=account.title)


def _working(account: Account) -> list[Any]:
    blocks: list[Any] = []
    defined: _Definitions = {}
    conversion = account.conversion
    for block in account.working:
        if isinstance(block, Step):
            blocks.append(_step(block, conversion, defined))
            conversion = None
        elif isinstance(block, Table):
            blocks.append(_table(block))
        else:
            blocks.append(element("p", block))
    return blocks


def _step(step: Step, conversion: Conversion | None, defined: _Definitions) -> Element:
    """The equation beside those of its symbols that no earlier step has defined."""
    left, right = step.sides
    values = {tex: step.values[tex] for tex in step.inputs if tex in step.values}
    numbers = {tex: number_text(value) for tex, value in values.items()}
    lines = [_line("symbolic", right, left)]
    if not step.terms and right not in numbers and not right.startswith(_SUM):
        lines.append(_line("substituted", with_numbers(right, numbers)))
    if step.result is not None:
        numbers[left] = number_text(step.result)
        result = _amount(numbers[left], step.symbol(left).unit)
        lines.append(element("div", math("="), element("b", result), className="line result"))
    if conversion and conversion.formula_unit.symbol != conversion.screen_unit.symbol:
        lines.append(_conversion(conversion))
    if step.terms:
        lines.append(element("div", _terms(step), className="own-line"))

    rows = []
    for tex in [left, *step.inputs]:
        definition = step.symbol(tex), numbers.get(tex, "")
        if defined.get(tex) != definition:
            defined[tex] = definition
            rows.append(_symbol_row(tex, *definition))
    symbols = element("table", element("tbody", *rows), className="symbols") if rows else None
    return element("section", element("div", *lines, className="lines"), symbols, className="step")


def _line(kind: str, right: str, left: str = "") -> Element:
    sides = math(f"{left} ="), math(rf"\displaystyle {right}")
    return element("div", *sides, className=f"line {kind}")


def _conversion(conversion: Conversion) -> Element:
    value, formula_unit, screen_unit = conversion
    converted = _amount(number_text(screen_unit.of(value)), screen_unit.symbol)
    size = number_text(screen_unit.size / formula_unit.size)
    reason = element("small", f"1 {screen_unit.symbol} is {size} {formula_unit.symbol}")
    text = element("span", element("b", converted), reason)
    return element("div", math("="), text, className="line converted")


def _terms(step: Step) -> Element:
    columns = [tex for tex in step.inputs if tex not in step.values]
    heads = [element("th", math(tex), scope="col") for tex in columns]
    are_cases = step.result is None
    heads.append(element("th", math(step.sides[0]) if are_cases else "Term", scope="col"))
    head = element("tr", element("td"), *heads)
    rows = []
    for term in step.shortened_terms():
        texts = [number_text(term.values[tex]) if term.values else "" for tex in columns]
        cells = [element("td", text) for text in [*texts, number_text(term.amount)]]
        rows.append(element("tr", element("th", term.label, scope="row"), *cells))
    kind = "terms cases" if are_cases else "terms"
    return element("table", element("thead", head), element("tbody", *rows), className=kind)


def _table(table: Table) -> Element:
    heads = [element("th", text, scope="col") for text in [table.title, *table.columns]]
    rows = []
    for row in table.rows:
        label = element("th", _amount(row.label, row.unit), scope="row")
        rows.append(element("tr", label, *(element("td", cell.text) for cell in row.cells)))
    head, body = element("thead", element("tr", *heads)), element("tbody", *rows)
    return element("div", element("table", head, body, className="figures"), className="scrolls")


def _symbol_row(tex: str, symbol: Symbol, number: str) -> Element:
    cells = [element("td", text) for text in (symbol.meaning, number, symbol.unit)]
    return element("tr", element("th", math(tex), scope="row"), *cells)


def _amount(number: str, unit: str) -> str:
    return f"{number} {unit}".rstrip()


def _sources(account: Account, study_key: str) -> Element:
    links_by_source: dict[str, list[Element | str]] = {}
    for name in account.entry_names:
        entry = method_entries()[name]
        link = element("a", entry.title, href=f"methods?study={study_key}#{name}", data_opens="")
        links_by_source.setdefault(entry.source, []).append(link)
    rows = [
        element("p", element("b", "Source "), source, element("span", *links))
        for source, links in links_by_source.items()
    ]
    return element("footer", *rows)
