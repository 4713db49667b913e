"""What costs are worked out from. Every default is illustrative, and none is a quotation."""

from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any

import numpy as np

from core.errors import InputError, quoted
from core.limits import MAX_LOAD_T
from core.settings.field import Added, Quantity, Setting, Settings
from core.units import Floats

MAX_YEARS = 200
CURRENCY_LENGTH = 8

COST_GROUPS = {
    "traffic": "Traffic",
    "discounting": "Discounting",
    "section": "Cross-section",
    "construction": "Prices of construction",
    "hillside": "Prices of walls, portals and haul",
    "working": "Prices of operation",
    "building": "Years of building and lives",
    "fleet": "Fleet",
    "benefits": "Time and carbon",
}

_construction_price = partial(Setting, between=(0, 1e12), group="construction")
_hillside_price = partial(Setting, between=(0, 1e12), group="hillside")
_working_price = partial(Setting, between=(0, 1e12), group="working")
_vehicle_price = partial(Setting, unit=Quantity.PRICE_EACH, between=(0, 1e12), group="fleet")
_life = partial(Setting, unit=Quantity.YEARS, between=(1, 1000), group="building")
_carbon = partial(Setting, between=(0, 100), group="benefits")
_GROSS = "All that is hauled in the first year, wagons included."


@dataclass(frozen=True, repr=False)
class CostBasis(Settings):
    """The cross-section, the prices, the traffic and the discounting."""

    AFFECTS = frozenset({"costs"})

    # fmt: off
    formation_m: Annotated[float, Setting(
        "Formation width", "formation width", unit=Quantity.LENGTH, between=(1, 100),
        group="section", order=1)] = 7.0
    cut_slope: Annotated[float, Setting(
        "Cut slope", "slope of a cutting", unit=Quantity.SLOPE, between=(0, 10),
        group="section", tip="Across, for each one up.")] = 1.0
    fill_slope: Annotated[float, Setting(
        "Fill slope", "slope of an embankment", unit=Quantity.SLOPE, between=(0, 10),
        group="section", tip="Across, for each one up.")] = 1.5
    bore_m2: Annotated[float, Setting(
        "Tunnel bore", "area of a tunnel's bore", unit=Quantity.AREA, between=(0, 500),
        group="section", order=2, tip="Its spoil counts in the mass haul.")] = 40.0
    usable_percent: Annotated[float, Setting(
        "Usable as fill", "fill made from what is dug", unit=Quantity.PERCENT, between=(0, 150),
        group="section", tip="Of what is dug; for the mass haul.")] = 90.0
    structures: Annotated[bool, Setting(
        "Tunnels and bridges where cheaper", "choice of structures", group="section",
        flag="--structures/--no-structures", report_label="Structures where cheaper",
        help="Tunnels and bridges wherever they are cheaper.")] = True
    currency: Annotated[str, Setting(
        "Currency", "currency", group="discounting", metavar="NAME")] = "EUR"

    cut_per_m3: Annotated[float, _construction_price(
        "Cut", "price of cut", unit=Quantity.PRICE_PER_M3, order=1,
        tip="Dug and loaded. Include haul and waste only where they are not priced apart.")] = 25.0
    fill_per_m3: Annotated[float, _construction_price(
        "Fill", "price of fill", unit=Quantity.PRICE_PER_M3, order=2,
        tip="Placed and compacted. Include borrow only where it is not priced apart.")] = 20.0
    tunnel_per_m: Annotated[float, _construction_price(
        "Tunnel", "price of a tunnel", unit=Quantity.PRICE_PER_M, order=3)] = 20_000.0
    bridge_per_m: Annotated[float, _construction_price(
        "Bridge deck", "price of a bridge's deck", unit=Quantity.PRICE_PER_M)] = 10_000.0
    piers_per_m2: Annotated[float, _construction_price(
        "Bridge piers", "price of a bridge's piers", unit=Quantity.PRICE_PER_M2,
        tip="By the area under the deck.")] = 300.0
    track_per_km: Annotated[float, _construction_price(
        "Track and land", "price of track and land", unit=Quantity.PRICE_PER_KM,
        order=4)] = 1_200_000.0

    coal_per_t: Annotated[float, _working_price(
        "Coal", "price of coal", unit=Quantity.PRICE_PER_T, order=5)] = 120.0
    oil_per_l: Annotated[float, _working_price(
        "Diesel or petrol", "price of oil", unit=Quantity.PRICE_PER_L, order=4)] = 1.2
    electricity_per_kwh: Annotated[float, _working_price(
        "Electricity", "price of electricity", unit=Quantity.PRICE_PER_KWH, order=3)] = 0.15
    train_per_h: Annotated[float, _working_price(
        "Train", "price of a train", unit=Quantity.PRICE_PER_H, order=1,
        tip="Crew, one engine and stock.")] = 400.0
    helper_per_h: Annotated[float, _working_price(
        "Extra engine", "price of a helper or further engine", unit=Quantity.PRICE_PER_H, order=2,
        tip="Each engine after the first. A helper runs back too.")] = 300.0
    upkeep_per_km: Annotated[float, _working_price(
        "Upkeep of track", "upkeep of track", unit=Quantity.PRICE_PER_KM_YEAR,
        tip="A year.")] = 25_000.0
    wear_per_1000_tkm: Annotated[float, _working_price(
        "Wear", "wear of track", unit=Quantity.PRICE_PER_1000_TKM, order=6,
        tip="For 1,000 gross.")] = 2.0
    works_upkeep_percent: Annotated[float, Setting(
        "Upkeep of works", "upkeep of earthworks and structures", unit=Quantity.PERCENT_A_YEAR,
        between=(0, 20), group="working", tip="A year, of their cost.")] = 0.5

    outbound_t: Annotated[float, Setting(
        "Goods out, a year", "outbound tonnage", unit=Quantity.TONNES_A_YEAR, between=(0, 1e9),
        group="traffic", order=1, tip=_GROSS)] = 3_000_000.0
    return_t: Annotated[float, Setting(
        "Goods back, a year", "return tonnage", unit=Quantity.TONNES_A_YEAR, between=(0, 1e9),
        group="traffic", order=2, tip=_GROSS)] = 3_000_000.0
    heaviest_t: Annotated[float | None, Setting(
        "Heaviest goods load", "heaviest load of a goods train", unit=Quantity.MASS,
        between=(1, MAX_LOAD_T), blank="3 standard loads", group="traffic",
        tip="Whatever the rating allows.")] = None
    passenger_trains: Annotated[float, Setting(
        "Passenger trains", "number of passenger trains", unit=Quantity.TRAINS_A_DAY,
        between=(0, 2000), group="traffic", order=3, tip="Each way.")] = 8.0

    growth_percent: Annotated[float, Setting(
        "Traffic growth", "growth of traffic", unit=Quantity.PERCENT_A_YEAR, between=(-20, 20),
        group="discounting", order=3, tip="A year.")] = 1.0
    discount_percent: Annotated[float, Setting(
        "Discount rate", "discount rate", unit=Quantity.PERCENT_A_YEAR, between=(0, 50),
        group="discounting", order=2, tip="A year, after inflation.")] = 4.0
    years: Annotated[float, Setting(
        "Study period", "study period", unit=Quantity.YEARS, between=(1, MAX_YEARS),
        group="discounting", order=1)] = 40.0
    days_a_year: Annotated[float, Setting(
        "Working days", "number of working days", unit=Quantity.DAYS, between=(1, 366),
        group="discounting", tip="In a year.", added=Added(7, before=365.0))] = 365.0

    building_years: Annotated[int, Setting(
        "Years of building", "time of building", unit=Quantity.YEARS, between=(1, 30),
        group="building", tip="Construction is paid evenly over them, from year 0.",
        added=Added(7, before=1))] = 1
    contingency_percent: Annotated[float, Setting(
        "Contingency", "contingency", unit=Quantity.PERCENT, between=(0, 500), group="building",
        tip="On top of all construction.", added=Added(7, before=0.0))] = 0.0
    ramp_up_years: Annotated[int, Setting(
        "Ramp-up", "ramp-up", unit=Quantity.YEARS, between=(0, 30), group="building",
        tip="The years in which traffic is still rising to its full level.",
        added=Added(7, before=0))] = 0
    renews_assets: Annotated[bool, Setting(
        "Count renewals and residual value", "choice to count renewals", group="building",
        help="Renew each asset at the end of its life, and credit what is left at the end.",
        added=Added(7, before=False))] = False
    works_life_years: Annotated[int, _life(
        "Life of works", "life of earthworks and structures",
        tip="Earthworks, tunnels, bridges and a typed cost.", added=Added(7, before=100))] = 100
    track_life_years: Annotated[int, _life(
        "Life of track", "life of track", added=Added(7, before=40))] = 40
    fleet_life_years: Annotated[int, _life(
        "Life of the fleet", "life of the fleet", added=Added(7, before=30))] = 30

    buys_fleet: Annotated[bool, Setting(
        "Count the fleet as capital", "choice to buy the fleet", group="fleet",
        help="Buy the sets and engines. Otherwise the hourly prices must pay for them.",
        added=Added(7, before=False))] = False
    engine_price: Annotated[float, _vehicle_price(
        "Locomotive", "price of a locomotive", added=Added(7, before=4e6))] = 4e6
    unit_price: Annotated[float, _vehicle_price(
        "Multiple unit", "price of a multiple unit", added=Added(7, before=8e6))] = 8e6
    wagon_price: Annotated[float, _vehicle_price(
        "Wagon", "price of a wagon", added=Added(7, before=120e3))] = 120e3
    coach_price: Annotated[float, _vehicle_price(
        "Coach", "price of a coach", added=Added(7, before=1.5e6))] = 1.5e6
    spare_percent: Annotated[float, Setting(
        "Spares", "share of spares", unit=Quantity.PERCENT, between=(0, 100), group="fleet",
        tip="On top of the sets in use, rounded up.", added=Added(7, before=10.0))] = 10.0

    value_of_time_per_h: Annotated[float, Setting(
        "Value of time", "value of time", unit=Quantity.PRICE_PER_H, between=(0, 1e12),
        group="benefits", tip="Of one passenger.", added=Added(7, before=12.0))] = 12.0
    carbon_per_t: Annotated[float, Setting(
        "Price of CO₂", "price of carbon dioxide", unit=Quantity.PRICE_PER_T, between=(0, 1e12),
        group="benefits", added=Added(7, before=0.0))] = 0.0
    oil_carbon_kg_per_l: Annotated[float, _carbon(
        "CO₂ from oil", "carbon dioxide from oil", unit=Quantity.CARBON_PER_L,
        added=Added(7, before=2.68))] = 2.68
    coal_carbon_kg_per_kg: Annotated[float, _carbon(
        "CO₂ from coal", "carbon dioxide from coal", unit=Quantity.CARBON_PER_KG,
        added=Added(7, before=2.4))] = 2.4
    electricity_carbon_kg_per_kwh: Annotated[float, _carbon(
        "CO₂ from electricity", "carbon dioxide from electricity", unit=Quantity.CARBON_PER_KWH,
        added=Added(7, before=0.3))] = 0.3

    details_without_terrain: Annotated[bool, Setting(
        "Also without terrain", "choice to price every line in detail", group="hillside",
        help="Price walls, portals, abutments, borrow, waste and haul without terrain too.",
        tip="Walls, portals, abutments, borrow, waste and haul always count on terrain.",
        report_if_changed=True, added=Added(7, before=False))] = False
    wall_per_m2: Annotated[float, _hillside_price(
        "Retaining wall", "price of a retaining wall", unit=Quantity.PRICE_PER_M2_OF_WALL,
        tip="By the area of its face.", added=Added(7, before=1000.0))] = 1000.0
    portal_price: Annotated[float, _hillside_price(
        "Tunnel portal", "price of a portal", unit=Quantity.PRICE_EACH,
        tip="Each tunnel has two.", added=Added(7, before=500e3))] = 500e3
    abutment_price: Annotated[float, _hillside_price(
        "Bridge abutment", "price of an abutment", unit=Quantity.PRICE_EACH,
        tip="Each bridge has two.", added=Added(7, before=250e3))] = 250e3
    borrow_per_m3: Annotated[float, _hillside_price(
        "Borrow", "price of borrow", unit=Quantity.PRICE_PER_M3,
        tip="Won beside the line, for fill that no cutting supplies.",
        added=Added(7, before=8.0))] = 8.0
    waste_per_m3: Annotated[float, _hillside_price(
        "Waste", "price of waste", unit=Quantity.PRICE_PER_M3,
        tip="Tipped beside the line: what is dug and makes no fill.",
        added=Added(7, before=4.0))] = 4.0
    haul_per_m3_km: Annotated[float, _hillside_price(
        "Haul", "price of haul", unit=Quantity.PRICE_PER_M3_KM,
        tip="Carried along the line, from cut to fill.", added=Added(7, before=2.0))] = 2.0
    land_width_m: Annotated[float, Setting(
        "Width of land taken", "width of land taken", unit=Quantity.LENGTH, between=(0, 1000),
        group="section", tip="Where the line crosses an area that has a price. An estimate.",
        added=Added(7, before=30.0))] = 30.0
    # fmt: on

    def __post_init__(self) -> None:
        name = self.currency
        if not (isinstance(name, str) and name.isprintable() and 0 < len(name) <= CURRENCY_LENGTH):
            raise InputError(f"A currency is 1 to {CURRENCY_LENGTH} letters, not {quoted(name)}.")
        super().__post_init__()

    def annuities(self) -> tuple[float, float]:
        """The present value of 1 a year: if it stays steady, and if it grows with the traffic."""
        steady, growing = self.yearly_worth()
        return float(steady.sum()), float(growing.sum())

    def yearly_worth(self) -> tuple[Floats, Floats]:
        """The present value of 1 paid at the end of each year: steady, and growing with traffic."""
        years_gone = np.arange(np.ceil(self.years))
        share_of_year = np.minimum(self.years - years_gone, 1)
        years = years_gone + self.building_years
        steady = share_of_year / (1 + self.discount_percent / 100) ** years
        ramp = np.minimum((years_gone + 1) / (self.ramp_up_years + 1), 1)
        return steady, steady * ramp * (1 + self.growth_percent / 100) ** years_gone


# A study that lists services takes its traffic from them.
NO_PLAIN_TRAFFIC: dict[str, Any] = {
    "outbound_t": 0,
    "return_t": 0,
    "heaviest_t": None,
    "passenger_trains": 0,
}

# What an appraisal of services starts from. `CostBasis()` prices plain traffic, as `optimise` does.
SERVICES_BASIS = CostBasis(
    **NO_PLAIN_TRAFFIC,
    growth_percent=0,
    renews_assets=True,
    buys_fleet=True,
)
