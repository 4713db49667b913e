"""The Japanese Government Railways handbook (about 1940)."""

from collections.abc import Iterator

import numpy as np

from core.checks.case import Case, Topic, floats, published_table, standard_train
from core.running.limit_rules import canted_kmh, jgr_turnout_kmh
from core.train.catalogue import catalogue
from core.train.formulas.brakes import ShoeBrakes
from core.train.formulas.steam import Firebox
from core.train.inventory import effort_by_limit_n
from core.units import KGF, KMH

SOURCE = "JGR handbook (about 1940)"
_CRITICAL = Topic(
    SOURCE,
    "Critical speed",
    "km/h",
    1,
    tolerance=0.7,
    note="Where the boiler can no longer keep up with full cut-off.",
)
_CYLINDERS = Topic(SOURCE, "Effort at full cut-off", "kgf", 0, tolerance_share=0.003)
_RESISTANCE = Topic(
    SOURCE,
    "Resistance of the engine",
    "kgf",
    0,
    tolerance_share=0.01,
    note="The mass on the drivers is worked back from this table, so only its rise is a test.",
)
_FRICTION = Topic(SOURCE, "Friction of brake shoes", "", 3, tolerance=0.002)
_BOILER = Topic(SOURCE, "Efficiency of a D50's boiler, on trial", "%", 1, tolerance=2)
_RAILCAR = Topic(SOURCE, "Net force of railcar 42000 in top gear", "kgf", 0, tolerance=5)
_CANT = Topic(SOURCE, "Speed for the tabulated cant", "km/h", 1, tolerance=0.5)
_TURNOUTS = Topic(SOURCE, "Turnout limit, from its radius", "km/h", 0)
_RESISTANCE_CAUSES = {
    ("8620", 50): "A misprint for 806, by the rest of its column.",
    ("C12", 80): "This column rises a little less steeply than its own starting figure implies.",
}


def cases() -> Iterator[Case]:
    for row in published_table("handbook-engines"):
        yield from _engine(row)
    for row in published_table("handbook-friction"):
        yield from _friction(row)

    boiler = Firebox(grate_m2=3.25, heating_surface_m2=222.3)
    cause = "Asakura's formula is high when forced."
    for coal_kg_per_h, percent in ((778, 77), (1190, 66), (1592, 59), (1892, 53)):
        computed = boiler.efficiency(coal_kg_per_h)
        yield _BOILER.case(f"{coal_kg_per_h:,} kg of coal an hour", percent, 100 * computed, cause)
    railcar = standard_train("kiha-42000")
    for kmh, kgf in ((65.4, 239), (76.3, 155), (87.2, 58)):
        surplus_kgf = railcar.surplus_permille(floats(kmh * KMH)) * railcar.mass_t
        yield _RAILCAR.case(f"{kmh} km/h", kgf, surplus_kgf)
    for radius_m, cant_mm, kmh in ((200.0, 105, 50), (400.0, 76, 60), (800.0, 105, 100)):
        computed_kmh = canted_kmh(floats(radius_m), cant_mm, 1067)
        yield _CANT.case(f"{cant_mm} mm on {radius_m:g} m", kmh, computed_kmh)
    turnouts = ((8, 107.1, 25), (10, 162.6, 35), (12, 243.2, 45), (16, 526.6, 60))
    for number, radius_m, kmh in turnouts:
        yield _TURNOUTS.case(f"No. {number}, one-sided", kmh, jgr_turnout_kmh("curve", radius_m))


def _engine(row: dict[str, str]) -> Iterator[Case]:
    name = row["class"]
    handbook_id = f"{name.lower()}-jgr"
    train = standard_train(handbook_id if handbook_id in catalogue() else name.lower())
    speeds_ms = np.linspace(30, 5, 251) * KMH
    forces_n = effort_by_limit_n(train, speeds_ms)
    engine = train.spec.engine
    cylinders_n = forces_n["cylinders"][0]
    misprint = "A misprint: only about 12,570 kgf gives the printed critical speed."
    cause = misprint if name == "C58" else ""
    yield _CYLINDERS.case(name, row["max_indicated_effort_kgf"], cylinders_n / KGF, cause)
    if critical_kmh := row["critical_speed_kmh"]:
        computed_ms = np.interp(cylinders_n, forces_n["boiler"], speeds_ms)
        yield _CRITICAL.case(name, critical_kmh, computed_ms / KMH)
    for kmh in (10, 50, 80):
        if (kgf := row[f"kgf_at_{kmh}"]) and engine.powering_resistance:
            force_n = engine.powering_resistance.force_n(floats(kmh * KMH), engine.mass_t)
            cause = _RESISTANCE_CAUSES.get((name, kmh), "")
            yield _RESISTANCE.case(f"{name} at {kmh} km/h", kgf, force_n / KGF, cause)


def _friction(row: dict[str, str]) -> Iterator[Case]:
    kmh = float(row.pop("speed_kmh"))
    for heading, figure in row.items():
        c = int(heading[-2:]) / 100
        shoes = ShoeBrakes(formula="shoe-brakes", braking_ratio=1, friction_at_rest=c, idle_s=0)
        if "mean" in heading:
            name = f"Mean from {kmh:g} km/h, C = {c:.2f}"
            yield _FRICTION.case(name, figure, shoes.mean_friction(kmh * KMH))
        else:
            cause = "A misprint for 0.210, by its neighbours." if kmh == 15 else ""
            name = f"At {kmh:g} km/h, C = {c:.2f}"
            yield _FRICTION.case(name, figure, shoes.friction(floats(kmh * KMH)), cause)
