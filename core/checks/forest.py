"""Fujibayashi and Kato's trolleys, from their own observations."""

from collections.abc import Iterator

import numpy as np

from core.checks.case import Case, Topic, floats, line_from_rows, published_table, standard_train
from core.fieldwork.observations import published_observations
from core.fieldwork.reduction import fit_resistance, reduce_runs
from core.line.alignment import Alignment
from core.train.formulas.curves import CurveIndex, Sliding
from core.units import KGF, KMH

SOURCE = "Fujibayashi and Kato"
_MEANS = Topic(SOURCE, "Coasting, mean of the series", "kgf/t", 2, tolerance=0.2)
_STARTS = Topic(SOURCE, "Starting, mean of the series", "kgf/t", 1, tolerance=0.7)
_CONSTANTS = Topic(SOURCE, "Towing, the constant of the fitted line", "kgf/t", 2, tolerance=0.15)
_SLOPES = Topic(
    SOURCE, "Towing, the slope of the fitted line", "kgf/t for each km/h", 3, tolerance=0.05
)
_CURVES = Topic(SOURCE, "Curves", "", 2, tolerance_share=0.02)

_KNEE_KMH = 9.6
_FITTED_LINES = (  # name, vehicle, whether above the knee, constant and slope
    (f"S, up to {_KNEE_KMH} km/h", "S", False, 3.7, 0.7),
    (f"WC, up to {_KNEE_KMH} km/h", "WC", False, 9.2, 0.5),
    (f"WC, above {_KNEE_KMH} km/h", "WC", True, -3.3, 1.8),
)


def cases() -> Iterator[Case]:
    for kind in ("coasting", "coast-to-stop", "starting"):
        observations = published_observations(kind)
        topic = _STARTS if kind == "starting" else _MEANS
        permille = reduce_runs(observations).permille
        for row in published_table("forest-series"):
            if row["kind"] == kind:
                mean = permille[np.array(observations.series) == row["series"]].mean()
                yield topic.case(row["series"], row["mean_kgf_per_t"], mean, row["cause"])
    yield from _fits()
    yield from _curves()


def _fits() -> Iterator[Case]:
    observations = published_observations("towing")
    speed_kmh, permille = reduce_runs(observations)
    for name, vehicle, is_fast, constant, slope in _FITTED_LINES:
        kept = (np.array(observations.vehicles) == vehicle) & ((speed_kmh > _KNEE_KMH) == is_fast)
        fit = fit_resistance(speed_kmh[kept], permille[kept], degree=1)
        assert fit is not None
        cause = "The paper's line lies above all three of its points." if vehicle == "S" else ""
        yield _CONSTANTS.case(name, constant, fit.formula.a, cause)
        yield _SLOPES.case(name, slope, fit.formula.b)


def _curves() -> Iterator[Case]:
    sliding = Sliding(formula="protopapadakis-sliding", gauge_m=0.76, wheelbase_m=0.65)
    for radius_m, permille in ((11.5, 16.8), (7.5, 25.9)):
        name = f"Protopapadakis on {radius_m} m, kgf/t"
        yield _CURVES.case(name, permille, sliding.permille(floats(radius_m)))

    index = CurveIndex(formula="curve-index", section_m=1000)
    section, whole = _winding_line(124.5, 5, 49), _winding_line(990, 27, 279)
    yield _CURVES.case("Curve index of section d-3", 15.6, index.index(section.plan).values)
    train = standard_train("forest")
    trolleys = train.spec.load.portions(1)[0].resistance
    assert trolleys is not None
    running = trolleys.force_n(floats(4.6 * KMH), 1) / KGF
    on_section, on_whole = (running + index.along(line.plan, 0).values for line in (section, whole))
    yield _CURVES.case("Measured on section d-3 and its 56.5 ‰, kgf/t", 81.2, 56.5 + on_section)
    cause = "The paper's α of 1.05 is low, and one index for a long line evens out its bends."
    yield _CURVES.case("Measured on the whole line, less its grade, kgf/t", 19.0, on_whole, cause)


def _winding_line(length_m: float, curves: int, curved_m: float) -> Alignment:
    starts_m = np.arange(curves) * length_m / curves
    rows = [row for m in starts_m for row in ((m, 0, 15), (m + curved_m / curves, 0, 0))]
    return line_from_rows("chainage_m,elevation_m,radius_m", *rows, (length_m, 0, 0))
