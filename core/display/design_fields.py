"""The settings of costs and of the optimiser, as fields to type in."""

from typing import NamedTuple

from core.display.design_sentences import YEARS, tonnage
from core.display.units import Unit, UnitSystem, compensation_unit


class Field(NamedTuple):
    label: str
    unit: Unit
    explanation: str = ""


def rule_fields(units: UnitSystem) -> dict[str, Field]:
    grade, length = units.grade, units.length
    return {
        "grade_permille": Field("Ruling grade", grade, "The steepest climb outbound, with curves."),
        "return_grade_permille": Field("… of the return", grade, "The steepest climb coming back."),
        "least_grade_m": Field("Shortest grade", length, "From one grade point to the next."),
        "vertical_radius_m": Field(
            "Vertical radius", length, "The least, at every change of grade."
        ),
        "station_grade_permille": Field("Station grade", grade, "The steepest, in any station."),
        "station_length_m": Field("Station length", length, "Centred on the station's chainage."),
        "compensation_permille_m": Field(
            "Curves add", compensation_unit(units), "The ruling grade is eased by this on curves."
        ),
    }


def cost_fields(units: UnitSystem, currency: str) -> dict[str, dict[str, Field]]:
    """Under their headings."""

    def price(symbol: str, size: float = 1) -> Unit:
        return Unit(f"{currency}/{symbol}", 1 / size, 2)

    def per(unit: Unit, inner: float = 1) -> Unit:
        return price(unit.symbol, unit.size / inner)

    percent, slope, a_year = Unit("%", 1, 1), Unit(": 1", 1, 2), tonnage(units)
    hauled = f"k{units.mass.symbol}·{units.distance.symbol}", units.mass.size * units.distance.size
    gross = "All that is hauled in the first year, wagons included."
    return {
        "Traffic": {
            "outbound_t": Field("Goods out, a year", a_year, gross),
            "return_t": Field("Goods back, a year", a_year, gross),
            "passenger_trains": Field("Passenger trains", Unit("a day", 1, 1), "Each way."),
            "heaviest_t": Field("Heaviest goods load", units.mass, "Whatever the rating allows."),
        },
        "Discounting": {
            "years": Field("Study period", YEARS),
            "discount_percent": Field("Discount rate", percent, "A year, after inflation."),
            "growth_percent": Field("Traffic growth", percent, "A year."),
        },
        "Cross-section": {
            "formation_m": Field("Formation width", units.length),
            "bore_m2": Field("Tunnel bore", units.area, "Its spoil counts in the mass haul."),
            "cut_slope": Field("Cut slope", slope, "Across, for each one up."),
            "fill_slope": Field("Fill slope", slope, "Across, for each one up."),
            "usable_percent": Field(
                "Usable as fill", percent, "Of what is dug; for the mass haul."
            ),
        },
        "Prices of construction": {
            "cut_per_m3": Field("Cut", per(units.volume), "Dug, hauled and tipped."),
            "fill_per_m3": Field("Fill", per(units.volume), "Won, placed and compacted."),
            "tunnel_per_m": Field("Tunnel", per(units.length)),
            "track_per_km": Field("Track and land", per(units.distance, 1000)),
            "bridge_per_m": Field("Bridge deck", per(units.length)),
            "piers_per_m2": Field("Bridge piers", per(units.area), "By the area under the deck."),
        },
        "Prices of operation": {
            "train_per_h": Field("Train", price("h"), "Crew, one engine and stock."),
            "helper_per_h": Field("Helper", price("h"), "Or any further engine. It runs back too."),
            "electricity_per_kwh": Field("Electricity", price("kWh")),
            "oil_per_l": Field("Diesel or petrol", per(units.fuel["l"])),
            "coal_per_t": Field("Coal", per(units.mass)),
            "wear_per_1000_tkm": Field(
                "Wear", price(hauled[0], hauled[1] / 1000), "For 1,000 gross."
            ),
            "upkeep_per_km": Field("Upkeep of track", per(units.distance, 1000), "A year."),
            "works_upkeep_percent": Field("… of the works", percent, "A year, of their cost."),
        },
    }
