"""Made-up lines of any length."""

import numpy as np

HEADER = "chainage_m,elevation_m,ground_m,radius_m,speed_limit_kmh,station,tunnel"


def made_up_line(length_km, seed=0, spacing_m=300):
    """A full row every `spacing_m`: ground, curves, limits, tunnels and a stop every 10 km."""
    random = np.random.default_rng(seed)
    at_m = np.linspace(0, 1000 * length_km, round(1000 * length_km / spacing_m))
    sections = round(length_km / 0.3) + 1
    heights_m = np.cumsum(random.uniform(-3, 3, sections))
    height_m = 500 + np.interp(at_m, np.linspace(0, at_m[-1], sections), heights_m)
    height_m += random.uniform(-0.005, 0.005, at_m.size)

    def column(every_m, choices):
        drawn = random.choice(choices, int(at_m[-1] // every_m) + 1)
        return drawn[(at_m // every_m).astype(int)].tolist()

    stations = np.full(at_m.size, "", dtype=object)
    for number, row in enumerate(np.searchsorted(at_m, np.arange(0, at_m[-1], 10_000))):
        stations[row] = f"Station {number}"
    columns = (
        (f"{m:.2f}" for m in at_m),
        (f"{m:.3f}" for m in height_m),
        (f"{m:.2f}" for m in height_m + 6 * np.sin(at_m / 700)),
        column(900, ["0", "0", "400", "800", "1500"]),
        column(3000, ["60", "80", "95", "120"]),
        stations,
        column(2000, ["no"] * 9 + ["yes"]),
    )
    return "\n".join([HEADER, *map(",".join, zip(*columns, strict=True))])
