"""Reducing each run of a field test to a speed and a resistance, and fitting a formula to them."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from core.errors import InputError, is_between
from core.fieldwork.observations import Observations
from core.train.formulas.resistance import Fitted
from core.units import KMH, Floats

PAPER_GRAVITY_MS2 = 9.81  # as Fujibayashi and Kato take it
if TYPE_CHECKING:
    import pandas as pd

MAX_ROTATING_SHARE = 0.5


class ReducedRuns(NamedTuple):
    speed_kmh: Floats
    permille: Floats  # without the grade, but with any curve


class Fit(NamedTuple):
    formula: Fitted
    runs: int
    scatter_permille: float | None  # about the formula; None if it has as many terms as runs


def reduce_runs(observations: Observations, rotating_share: float = 0.0) -> ReducedRuns:
    column = observations.column
    grade = np.nan_to_num(column("grade_permille"))
    if observations.kind == "starting":
        pull_permille = column("peak_pull_kgf") / column("gross_mass_t")
        return ReducedRuns(np.zeros_like(grade), pull_permille - grade)
    if observations.kind == "towing":
        timed_m = _fill_blanks(column("timed_length_m"), column("section_length_m"))
        pull_permille = column("mean_pull_kgf") / column("gross_mass_t")
        return ReducedRuns(timed_m / column("time_s") / KMH, pull_permille - grade)

    entry_ms = column("entry_base_m") / column("entry_time_s")
    if observations.kind == "coasting":
        exit_ms = column("exit_base_m") / column("exit_time_s")
        slowing_ms2 = (entry_ms**2 - exit_ms**2) / (2 * column("section_length_m"))
    else:
        exit_ms = np.zeros_like(entry_ms)
        by_distance = entry_ms**2 / (2 * column("stopping_distance_m"))
        slowing_ms2 = _fill_blanks(by_distance, entry_ms / column("stopping_time_s"))
    permille = 1000 * (1 + rotating_share) * slowing_ms2 / PAPER_GRAVITY_MS2 - grade
    return ReducedRuns((entry_ms + exit_ms) / 2 / KMH, permille)


def least_squares(speed_kmh: Floats, permille: Floats, degree: int) -> Floats:
    """The terms of the polynomial, from the constant up."""
    powers = np.vander(speed_kmh, degree + 1, increasing=True)
    return np.linalg.lstsq(powers, permille)[0].astype(float)


def fit_resistance(speed_kmh: Floats, permille: Floats, degree: int) -> Fit | None:
    """Fit a polynomial by least squares; None if the runs have too few speeds for its terms."""
    if np.unique(speed_kmh.round(2)).size <= degree:
        return None
    terms = least_squares(speed_kmh, permille, degree)
    if np.abs(terms).max() > 1e6 or speed_kmh.max() > 1e6:
        return None
    spare_runs = speed_kmh.size - degree - 1
    residuals = permille - np.polyval(terms[::-1], speed_kmh)
    scatter = float(np.sqrt(residuals @ residuals / spare_runs)) if spare_runs else None
    formula = Fitted(
        formula="fitted",
        from_kmh=round(float(speed_kmh.min()), 1),
        to_kmh=round(float(speed_kmh.max()), 1),
        **{name: float(f"{term:.5g}") for name, term in zip("abc", terms, strict=False)},
    )
    return Fit(formula, speed_kmh.size, scatter)


@dataclass(frozen=True)
class FieldTest:
    """The runs of a field test, and the formula that fits those that are kept."""

    observations: Observations
    left_out: tuple[int, ...] = ()  # indices of runs
    degree: int = 1
    rotating_share: float = 0.0

    def __post_init__(self) -> None:
        is_share = is_between(self.rotating_share, 0, MAX_ROTATING_SHARE)
        if self.degree not in range(3) or not is_share:
            raise InputError("A fit has up to three terms, and rotating masses add 0 to 50 %.")

    @classmethod
    def of(cls, observations: Observations) -> FieldTest:
        """Start with the runs of the most tested vehicle, on straight track if there are any."""
        usable = ~observations.is_curved | observations.is_curved.all()
        vehicle = Counter(np.array(observations.vehicles)[usable].tolist()).most_common(1)[0][0]
        left_out = np.flatnonzero(~usable | (np.array(observations.vehicles) != vehicle))
        # Timing errors swamp any trend with speed in a coasting test.
        degree = 1 if observations.kind == "towing" else 0
        return cls(observations, tuple(left_out.tolist()), degree)

    def __repr__(self) -> str:
        return f"<FieldTest {self.observations.name!r}: {self.is_kept.sum()} runs kept>"

    def to_dict(self) -> dict[str, Any]:
        """The JSON of `gradeline fit`. The fit is a + bV + cV² in N/kN, with V in km/h."""
        keys = "series", "run", "speed_kmh", "resistance_permille", "is_kept"
        figures = (column.tolist() for column in (*self.reduced, self.is_kept))
        rows = zip(self.observations.series, self.observations.runs, *figures, strict=True)
        fit = None
        if self.fit:
            fit = self.fit.formula.model_dump(exclude={"formula"})
            fit["scatter_permille"] = self.fit.scatter_permille
        runs = [dict(zip(keys, row, strict=True)) for row in rows]
        return {"kind": self.observations.kind, "fit": fit, "runs": runs}

    def to_frame(self) -> pd.DataFrame:
        """One row for each run, with its speed, its resistance and whether it is in the fit."""
        import pandas as pd  # noqa: PLC0415 - slow to import

        return pd.DataFrame(self.to_dict()["runs"])

    @cached_property
    def reduced(self) -> ReducedRuns:
        return reduce_runs(self.observations, self.rotating_share)

    @property
    def is_kept(self) -> np.ndarray:
        return ~np.isin(np.arange(len(self.observations.runs)), self.left_out)

    @property
    def fitted_degree(self) -> int:
        """A starting test has no speeds, so its fit is a constant."""
        return 0 if self.observations.kind == "starting" else self.degree

    @cached_property
    def fit(self) -> Fit | None:
        speed_kmh, permille = self.reduced
        return fit_resistance(speed_kmh[self.is_kept], permille[self.is_kept], self.fitted_degree)


def _fill_blanks(first: Floats, second: Floats) -> Floats:
    return np.where(np.isnan(first), second, first)
