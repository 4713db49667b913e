"""The tables on how sure a decision is: the draws, the inputs and the named cases."""

from core.display.risk_sentences import (
    change_number,
    change_unit,
    describe_case,
    input_label,
    no_switch_text,
    share_unit,
    switch_text,
)
from core.display.sentences import summarise_names
from core.display.tables import Row, Table, text_row
from core.display.units import money
from core.study.risk.analysis import CaseResult, RiskAnalysis
from core.study.risk.switching import SwitchingValue

SPREAD_NOTE = "One draw in ten is below the low figure, and one in ten is above the high."


def figure_title(risk: RiskAnalysis) -> str:
    """What the tables of draws and of cases give for each option, with its unit."""
    symbol = money(risk.model.basis.currency).symbol
    if not risk.has_rivals:
        return f"Present cost, {symbol}"
    return f"NPV against {risk.decision.names[risk.decision.reference or 0]}, {symbol}"


def odds_table(risk: RiskAnalysis, with_shares: bool = True) -> Table:
    """A row for each option: the spread of its NPV, and how often it is best."""
    unit, rows = money(risk.model.basis.currency), []
    with_shares = with_shares and risk.has_rivals
    has_ties = any(odds.tied_share for odds in risk.odds.values())
    share_columns = (
        ["Best, % of draws", "Equal best, % of draws"] if has_ties else ["Best, % of draws"]
    )
    for index, odds in risk.odds.items():
        spread = odds.npv_spread if risk.has_rivals else odds.net_cost_spread
        texts = [unit.number(figure) for figure in spread]
        if with_shares:
            shares = (odds.best_share, odds.tied_share)[: len(share_columns)]
            texts += [share_unit(share).number(share) for share in shares]
        rows.append(text_row(risk.decision.names[index], texts))
    columns = ["Low", "Median", "High", *(share_columns if with_shares else [])]
    return Table(figure_title(risk), columns, rows)


def inputs_table(risk: RiskAnalysis) -> Table:
    """A row for each input: its range, and its switching value on either side."""
    rows = []
    for key, ends in risk.ranges.items():
        whose = "Own" if key in risk.own_ranges else "Illustrative"
        texts = [
            change_number(ends.low),
            change_number(ends.high),
            "Fixed" if ends.is_fixed else whose,
        ]
        if switches := risk.switches.get(key):
            sides = zip((switches.below, switches.above), switches.span, strict=True)
            texts += [_switch_cell(risk, key, switch, end) for switch, end in sides]
        rows.append(text_row(input_label(risk, key), texts, change_unit(key).symbol))
    columns = ["Low", "High", "Range"]
    if risk.has_rivals:
        columns += ["Switching value below", "Switching value above"]
    return Table("Change from the study's value", columns, rows)


def cases_table(risk: RiskAnalysis) -> Table:
    """A row for the study as it stands, and one for each named case."""
    columns = [risk.decision.names[index] for index in risk.decision.priced]
    if risk.has_rivals:
        columns.append("Best")
    rows = [_case_row(risk, result) for result in (risk.as_stated, *risk.cases)]
    return Table(figure_title(risk), columns, rows)


def case_notes(risk: RiskAnalysis) -> list[str]:
    """What each case changes, to stand under their table."""
    return [f"{case.name}: {describe_case(risk, case)}." for case in risk.uncertainty.cases]


def _case_row(risk: RiskAnalysis, result: CaseResult) -> Row:
    unit = money(risk.model.basis.currency)
    figures = result.npvs if risk.has_rivals else result.net_costs
    texts: list[str] = [unit.number(figure) for figure in figures.values()]
    if risk.has_rivals:
        best = summarise_names([risk.decision.names[index] for index in result.best])
        texts.append(f"{best}, equally" if len(result.best) > 1 else best)
    return text_row(result.case.name, texts)


def _switch_cell(risk: RiskAnalysis, key: str, switch: SwitchingValue | None, end: float) -> str:
    if switch is None:
        return no_switch_text(risk, key, end)
    text = f"{switch_text(risk, key, switch)}: {risk.decision.names[switch.best]}"
    return f"{text} (within the range)" if risk.is_within_range(key, switch) else text
