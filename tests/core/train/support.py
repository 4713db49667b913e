"""Train files in other programs' formats."""

STOCK = """schema_version: "2024.07"
trains: [{id: t, name: Goods, formation: [loco, van, van]}]
vehicles:
- {id: loco, vehicle_type: traction unit, length: 15, mass: 60, mass_traction: 40,
   base_resistance: 2, rolling_resistance: 1}
- {id: van, vehicle_type: freight, length: 10, mass: 10, load_limit: 20, speed_limit: 90,
   base_resistance: 1.5, air_resistance: 4}
"""


def entry(value, unit):
    return {"unit": unit, "value": value}


UNIT = {
    "mass": entry(100_000, "kg"),
    "rho": entry(10, "%"),
    "max speed": entry(20, "m/s"),
    "max traction force": entry(110, "kN"),
    "max acceleration": entry(0.5, "m/s^2"),
    "max pn braking force": entry(900_000, "N"),
    "max deceleration": entry(0.8, "m/s^2"),
    "rolling resistance r0": entry(1, "kN"),
    "rolling resistance r1": entry(0.036, "kN/(m/s)"),
    "rolling resistance r2": entry(1, "N/(km/h)^2"),
    "efficiency traction": entry(0.9, "%"),
}
