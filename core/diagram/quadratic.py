"""Any train's resistance as a + bV + cV², apart for its engines and its load.

In that form a calculation sheet can follow a change of the standard speed or of the load.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from core.diagram.standard import StandardSpeedCurve
from core.diagram.work import STARTED_KMH
from core.limits import MAX_LOAD_T
from core.train.train import Train
from core.units import KMH, Floats

MIN_SPAN_KMH = 20.0  # of the speeds that the formula is fitted to
EXACT_PERMILLE = 1e-7


class ResistanceTerms(NamedTuple):
    """In kgf/t, with V in km/h."""

    at_rest: float
    started: float  # at `STARTED_KMH`
    a: float
    b: float
    c: float

    def at(self, speed_kmh: Floats) -> Floats:
        starting = self.at_rest + (self.started - self.at_rest) * speed_kmh / STARTED_KMH
        running = self.a + self.b * speed_kmh + self.c * speed_kmh**2
        return np.where(speed_kmh < STARTED_KMH, starting, running)


class QuadraticResistance(NamedTuple):
    """It is always exact at the standard speed, and with the train's own load."""

    engines: ResistanceTerms
    load: ResistanceTerms
    is_exact: bool  # at other standard speeds and loads too

    def of_whole(self, train: Train) -> ResistanceTerms:
        forces = train.engines_t * np.array(self.engines) + train.load_t * np.array(self.load)
        return ResistanceTerms(*(forces / train.mass_t).tolist())


def quadratic_resistance(standard: StandardSpeedCurve) -> QuadraticResistance:
    train = standard.train
    low_kmh = max(STARTED_KMH, train.spec.started_kmh)
    fitted_kmh = np.linspace(low_kmh, max(standard.speed_kmh, low_kmh + MIN_SPAN_KMH), 3)
    fitted_kmh[np.abs(fitted_kmh - standard.speed_kmh).argmin()] = standard.speed_kmh

    def forces_kgf(consist: Train) -> Floats:
        speeds_ms = np.array([0, STARTED_KMH, *fitted_kmh]) * KMH
        permille = consist.resistance_permille(speeds_ms)
        terms = np.append(permille[:2], polynomial.polyfit(fitted_kmh, permille[2:], 2))
        return terms * consist.mass_t

    # The load's part is what more load adds, so formulas for the whole train are shared out too.
    other = _with_other_load(train, 0.1)
    load = (forces_kgf(other) - forces_kgf(train)) / (other.load_t - train.load_t)
    engines = (forces_kgf(train) - load * train.load_t) / train.engines_t
    fit = QuadraticResistance(_terms(engines), _terms(load), is_exact=True)

    trial = _with_other_load(train, 0.5)
    speeds_kmh = np.linspace(STARTED_KMH, max(train.max_speed_ms / KMH, standard.speed_kmh), 101)
    errors = fit.of_whole(trial).at(speeds_kmh) - trial.resistance_permille(speeds_kmh * KMH)
    return fit._replace(is_exact=bool(np.abs(errors).max() < EXACT_PERMILLE))


def _with_other_load(train: Train, share_of_mass: float) -> Train:
    change_t = share_of_mass * min(train.mass_t, MAX_LOAD_T)
    if train.load_t + change_t > MAX_LOAD_T:
        change_t = -change_t
    return replace(train, load_t=train.load_t + change_t)


def _terms(values: Floats) -> ResistanceTerms:
    """Rounding gives back the published figures, such as 1.24, without the noise of the fit."""
    return ResistanceTerms(*(round(float(f"{value:.11g}"), 13) + 0.0 for value in values))
