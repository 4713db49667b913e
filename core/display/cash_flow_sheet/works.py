"""The quantities of each option's works, and its items of construction, as live tables."""

from collections.abc import Callable
from typing import NamedTuple

from core.design.appraisal import LAND, ConstructionCost
from core.design.capital import MAX_LIFE_YEARS
from core.design.earthworks import Quantities
from core.display.cash_flow_sheet.cells import (
    SheetContents,
    SheetOption,
    figure,
    ref,
    row_ranges,
    sum_of,
    text_column,
)
from core.display.live_tables import LiveCell, LiveColumn, LiveRow, LiveTable
from core.display.units import COUNT
from core.display.works_sentences import describe_ground


class _Work(NamedTuple):
    label: str
    item: str  # the label of the item of construction that it belongs to
    amount: Callable[[Quantities], float]


_TRACK = "track_per_km"
_WORKS = {  # by the name of the price
    _TRACK: _Work("Length", "Track and land", lambda works: works.length_m / 1000),
    "cut_per_m3": _Work("Cut", "Earthworks", lambda works: works.cut_m3),
    "fill_per_m3": _Work("Fill", "Earthworks", lambda works: works.fill_m3),
    "wall_per_m2": _Work("Retaining walls", "Earthworks", lambda works: works.wall_m2),
    "borrow_per_m3": _Work("Borrow", "Earthworks", lambda works: works.borrow_m3),
    "waste_per_m3": _Work("Waste", "Earthworks", lambda works: works.waste_m3),
    "haul_per_m3_km": _Work("Haul", "Earthworks", lambda works: works.haul_m3_km),
    "tunnel_per_m": _Work("Tunnel", "Tunnels", lambda works: works.tunnel_m),
    "portal_price": _Work("Portals", "Tunnels", lambda works: works.portals),
    "bridge_per_m": _Work("Bridge", "Bridges", lambda works: works.bridge_m),
    "piers_per_m2": _Work("Under the decks", "Bridges", lambda works: works.under_decks_m2),
    "abutment_price": _Work("Abutments", "Bridges", lambda works: works.abutments),
}


class WorksTables:
    """They name `upkeep_N` for each option, and the columns `item_cost` and `item_life`."""

    def __init__(self, contents: SheetContents) -> None:
        self.contents = contents
        costs = [option.cost for option in contents.options]
        self.works = {
            price: work
            for price, work in _WORKS.items()
            if any(work.amount(cost.works) or work.amount(cost.new_works) for cost in costs)
        }
        self.has_kept = any(cost.scheme.kept for cost in costs)
        self._items = {option.number: self._item_rows(option) for option in contents.options}
        self.item_rows = row_ranges((number, len(rows)) for number, rows in self._items.items())

    @property
    def prices(self) -> list[str]:
        return [*self.works, "upkeep_per_km"]

    def quantities(self) -> LiveTable:
        contents, rows = self.contents, []
        for price, work in self.works.items():
            unit, whole, kept = contents.quantity_unit(price), [], []
            for number, _, cost, _ in contents.options:
                amount = work.amount(cost.works)
                whole.append(figure(amount, unit, name=f"whole_{price}_{number}"))
                kept_amount = amount - work.amount(cost.new_works)
                kept.append(figure(kept_amount, unit, name=f"kept_{price}_{number}"))
            rows.append(LiveRow([work.label, unit.symbol, *whole]))
            if self.has_kept:
                rows.append(LiveRow([f"{work.label}, kept", unit.symbol, *kept]))
        upkeep = map(self._upkeep, contents.options)
        rows.append(LiveRow(["Upkeep a year", contents.money.symbol, *upkeep], is_strong=True))
        notes = [
            f"{name}: {describe_ground(cost.terrain_cell_m, contents.units)}"
            for _, name, cost, _ in contents.options
            if cost.terrain_cell_m
        ]
        return LiveTable("Works", contents.option_columns(), rows, notes)

    def items(self) -> LiveTable:
        money = self.contents.money.symbol
        columns = [
            text_column("Item"),
            text_column("Option"),
            LiveColumn("Cost", name="item_price", unit=money),
            LiveColumn("With contingency", name="item_cost", unit=money),
        ]
        if self.contents.basis.renews_assets:
            columns.append(LiveColumn("Life", name="item_life", unit="years"))
        return LiveTable(
            "Construction", columns, [row for rows in self._items.values() for row in rows]
        )

    def _upkeep(self, option: SheetOption) -> LiveCell:
        number = option.number
        works = sum_of(
            f"{ref('whole', price, number)}*{ref(price)}" for price in self.works if price != _TRACK
        )
        track = f"{ref('whole', _TRACK, number)}*{{upkeep_per_km}}"
        formula = f"({track}+{works}*{{works_upkeep_percent}}/100)/10^6"
        return figure(option.cost.upkeep, self.contents.money, formula, f"upkeep_{number}")

    def _item_rows(self, option: SheetOption) -> list[LiveRow]:
        cost, money, basis = option.cost, self.contents.money, self.contents.basis
        works_life = figure(basis.works_life_years, COUNT, "{works_life_years}")
        track_life = figure(basis.track_life_years, COUNT, "{track_life_years}")
        if cost.typed_cost is None:
            built = ConstructionCost.of(cost.new_works, basis)
            amounts = {
                "Earthworks": (built.all_earthworks, works_life),
                "Tunnels": (built.all_tunnels, works_life),
                "Bridges": (built.all_bridges, works_life),
                "Track and land": (built.track, track_life),
            }
            items = [
                (item, figure(amount, money, formula), life)
                for item, (amount, life) in amounts.items()
                if (formula := self._item_formula(item, option))
            ]
            if cost.land_cost:
                items.append((LAND, figure(cost.land_cost, money), figure(MAX_LIFE_YEARS, COUNT)))
        else:
            items = [("Construction, as typed", figure(cost.typed_cost, money), works_life)]
        for own in cost.scheme.items:
            life = figure(own.life_years, COUNT) if own.life_years else works_life
            items.append((own.name, figure(own.cost, money), life))
        return [self._item_row(option, *item) for item in items]

    def _item_formula(self, item: str, option: SheetOption) -> str:
        """It is empty if no option has any such works."""
        terms = []
        for price in (price for price, work in self.works.items() if work.item == item):
            amount = ref("whole", price, option.number)
            if self.has_kept:
                amount = f"({amount}-{ref('kept', price, option.number)})"
            terms.append(f"{amount}*{ref(price)}")
        return f"{sum_of(terms)}/10^6" if terms else ""

    def _item_row(self, option: SheetOption, item: str, cost: LiveCell, life: LiveCell) -> LiveRow:
        basis = self.contents.basis
        with_contingency = LiveCell(
            float(cost.value or 0) * (1 + basis.contingency_percent / 100),
            cost.decimals,
            "{item_price}*(1+{contingency_percent}/100)",
        )
        lives = [life] if basis.renews_assets else []
        return LiveRow([item, option.name, cost, with_contingency, *lives])
