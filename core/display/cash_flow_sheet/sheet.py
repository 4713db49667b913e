"""The cash flow's sheet: its results, and the order of its tables."""

from collections.abc import Callable
from dataclasses import replace

from core.design.worth import SAME_MONEY, Worth
from core.display.appraisal_sentences import RATIO_CONVENTION
from core.display.appraisal_tables import cost_per_t_unit
from core.display.cash_flow_sheet.cells import SheetContents, SheetOption, figure, ref, rows_of
from core.display.cash_flow_sheet.inputs import assumptions_table, traffic_table
from core.display.cash_flow_sheet.trains import TrainTables
from core.display.cash_flow_sheet.works import WorksTables
from core.display.cash_flow_sheet.years import OptionYears, years_table
from core.display.live_tables import LiveCell, LiveRow, LiveTable
from core.display.sentences import summarise_names
from core.display.units import UnitSystem
from core.study.decision import Decision

_NONE = "none"


def cash_flow_sheet(decision: Decision, units: UnitSystem) -> list[LiveTable]:
    """The options that have a cost, from their prices and quantities to their net present value."""
    if not decision.priced:
        return []
    contents = SheetContents(decision, units)
    works, trains = WorksTables(contents), TrainTables(contents)
    tables = [
        _Results(contents, trains).table(),
        assumptions_table(contents, works.prices + trains.prices),
        traffic_table(contents),
        works.quantities(),
        works.items(),
        trains.services(),
        trains.fleet(),
        trains.time_saved(),
        years_table(contents.baseline.cost.timeline),
        *(OptionYears(contents, works, trains, option).table() for option in contents.options),
    ]
    return [table for table in tables if table.rows]


class _Results:
    def __init__(self, contents: SheetContents, trains: TrainTables) -> None:
        self.contents = contents
        self.trains = trains
        self.money = contents.money
        self.per_t = replace(cost_per_t_unit(contents.basis.currency, contents.units), decimals=3)
        self.years = range(contents.baseline.cost.timeline.years.size)

    def table(self) -> LiveTable:
        options, money = self.contents.options, self.money.symbol
        rows = [
            LiveRow(["Capital", money, *map(self._capital, options)]),
            LiveRow(["Yearly cost", money, *map(self._yearly_cost, options)]),
            LiveRow(["Present cost", money, *map(self._present_cost, options)], len(options) == 1),
        ]
        if len(options) > 1:
            rows += [
                self._worth_row("Benefits", money, self._benefits),
                self._worth_row("Net present value", money, self._npv)._replace(is_strong=True),
                self._worth_row("Benefit-cost ratio", "", self._ratio),
                self._worth_row("Internal rate of return", "%", self._rate),
            ]
        if any(option.cost.cost_per_t is not None for option in options):
            label = "Cost a tonne" if self.contents.units.is_metric else "Cost a ton"
            rows.append(LiveRow([label, self.per_t.symbol, *map(self._cost_per_t, options)]))
        return LiveTable("Result", self.contents.option_columns(), rows, self._notes())

    def _notes(self) -> list[str]:
        decision, notes = self.contents.decision, []
        if decision.rivals:
            notes.append(
                f"Options are set against {self.contents.baseline.name}. {RATIO_CONVENTION}"
            )
        if any(len(worth.internal_rates_percent) > 1 for worth in decision.rivals.values()):
            notes.append("Where there are several internal rates, the sheet finds only one.")
        if unpriced := [name for i, name in enumerate(decision.names) if i not in decision.priced]:
            notes.append(f"Left out, for want of a cost: {summarise_names(unpriced)}.")
        return notes

    def _worth_row(self, label: str, unit: str, cell: Callable[[int, Worth], LiveCell]) -> LiveRow:
        options = self.contents.options
        cells = [cell(each.number, each.worth) if each.worth else "" for each in options]
        return LiveRow([label, unit, *cells])

    def _capital(self, option: SheetOption) -> LiveCell:
        keys = ["construction", "fleet"] if self.trains.pools(option) else ["construction"]
        columns = ",".join(rows_of(f"flow_{key}_{option.number}", self.years) for key in keys)
        return figure(option.cost.capital_cost or 0, self.money, f"SUM({columns})")

    def _yearly_cost(self, option: SheetOption) -> LiveCell:
        formula = ref("upkeep", option.number)
        if rows := self.trains.service_rows[option.number]:
            formula += f"+SUM({rows_of('running', rows)})"
        return figure(option.cost.yearly_cost or 0, self.money, formula)

    def _present_cost(self, option: SheetOption) -> LiveCell:
        return figure(option.cost.total_cost or 0, self.money, ref("pv_total", option.number))

    def _cost_per_t(self, option: SheetOption) -> LiveCell | str:
        if option.cost.cost_per_t is None:
            return ""
        formula = f"10^6*{ref('pv_total', option.number)}/{ref('pv_net', option.number)}"
        return figure(option.cost.cost_per_t, self.per_t, formula)

    def _benefits(self, number: int, worth: Worth) -> LiveCell:
        formula = f"{ref('pv_time', number)}+{ref('pv_carbon', number)}"
        return figure(worth.present_benefits, self.money, formula, f"benefits_{number}")

    def _npv(self, number: int, worth: Worth) -> LiveCell:
        return figure(worth.npv, self.money, ref("pv_gain", number))

    def _ratio(self, number: int, worth: Worth) -> LiveCell:
        base = self.contents.baseline.number
        saving = f"{ref('pv_operation', base)}-{ref('pv_operation', number)}"
        extra = f"({ref('pv_total', number)}-{ref('pv_total', base)}+{saving})"
        ratio = f"({ref('benefits', number)}+{saving})/{extra}"
        formula = f'IF({extra}<{SAME_MONEY}/10^6,"{_NONE}",{ratio})'
        return LiveCell(_NONE if worth.bcr is None else worth.bcr, 2, formula)

    def _rate(self, number: int, worth: Worth) -> LiveCell:
        """The search starts from the study's rate, so that of several it finds the same one."""
        rate_percent = worth.irr_percent
        guess = 0.1 if rate_percent is None else round(rate_percent / 100, 4)
        rate = f"IRR({rows_of(f'flow_gain_{number}', self.years)},{guess})"
        formula = f'IFERROR(IF({rate}>-1,100*{rate},"{_NONE}"),"{_NONE}")'
        return LiveCell(_NONE if rate_percent is None else rate_percent, 2, formula)
