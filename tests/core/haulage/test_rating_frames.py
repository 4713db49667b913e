"""A rating's repr and frames."""

from math import floor

import numpy as np
import pytest

import core
from tests.core.haulage.support import PLAIN, hill
from tests.support import G, even_line

# 100 kN against 2 ‰ of resistance and 0.01 m/s² of acceleration, less the engine's 50 t.
LEVEL_T, CLIMB_T = (floor(100_000 / G / (permille + 2 + 10 / G) - 50) for permille in (0, 30))


def test_a_rating_prints_as_one_line():
    rating = core.rating(hill(30, 900), PLAIN)
    assert repr(rating) == f"<TonnageRating: {CLIMB_T} t outbound, {LEVEL_T} t return>"
    assert repr(rating.outbound) == f"<DirectionRating: {CLIMB_T} t, restart at 6000 m>"


def test_the_limit_of_each_criterion_as_a_frame():
    frame = core.rating(hill(30, 900), PLAIN, restart=False).to_frame()
    assert frame.index.names == ["direction", "criterion"]
    assert frame.loc["outbound", "restart"].tolist() == [CLIMB_T, 6000, False]
    assert frame.loc["outbound", "start"].tolist() == [LEVEL_T, 0, True]
    assert frame.load_t["return", "restart"] == LEVEL_T


def test_the_hard_climbs_as_a_frame():
    frame = core.rating(hill(30, 900), PLAIN, restart=False).outbound.grades_frame()
    assert frame.kind.tolist() == ["momentum"]
    assert frame.iloc[0, 1:5].tolist() == pytest.approx([6000, 6900, 30, 72])
    assert 23 <= frame.least_speed_kmh[0] < 24


def test_a_level_line_has_an_empty_frame_of_hard_climbs():
    frame = core.rating(even_line(5000), PLAIN).outbound.grades_frame()
    assert frame.empty
    assert frame.from_m.dtype == np.float64
