"""An empty wagon is the same wagon at its tare, under every kind of formula."""

from math import sqrt

import numpy as np
import pytest

import core
from core.services.service import Wagon
from core.services.wagons import load_of_wagons
from core.train.train import Train
from core.units import KGF, LBF, MPH, SHORT_TON_T
from tests.core.services.support import ore, plan_of
from tests.support import even_line

WAGON = Wagon(tare_t=24, payload_t=96, length_m=11)


def train_of(train_id, wagons, is_loaded, wagon=WAGON):
    spec = core.load_train(train_id).spec
    load = load_of_wagons(spec, wagon, is_loaded)
    return Train(spec, wagons * wagon.mass_t(is_loaded), wagons=load)


def force_n(train, speed_ms, part=0):
    return train.resistance_parts(np.array([speed_ms]))[part].force_n[0]


def test_a_hundred_empties_are_not_twenty_loaded_wagons():
    # Canadian National: 1.5 lbf a ton, 18 an axle, 0.03 V a ton, and 5 × 125 ft² × V² / 10,000.
    def by_hand_lbf(wagons):
        return (1.5 + 0.03 * 40) * 2400 / SHORT_TON_T + wagons * (18 * 4 + 0.0625 * 40**2)

    empties, loaded = train_of("sd70ace", 100, False), train_of("sd70ace", 20, True)
    assert empties.load_t == loaded.load_t == 2400
    assert empties.length_m - loaded.length_m == pytest.approx(80 * 11)
    assert force_n(empties, 40 * MPH) / LBF == pytest.approx(by_hand_lbf(100), rel=1e-4)
    assert force_n(loaded, 40 * MPH) / LBF == pytest.approx(by_hand_lbf(20), rel=1e-4)


def test_the_empties_burn_more_than_as_many_tonnes_of_loaded_wagons():
    def return_l(**fields):
        mine = ore(train=core.load_train("sd70ace").spec, wagon=WAGON, **fields)
        return plan_of(even_line(20_000), mine).trips[1].use.oil_l

    assert return_l(wagons=100) > return_l(wagons=20, loaded="both")


@pytest.mark.parametrize(
    ("train_id", "kgf_per_t"),
    [
        ("hxd1", 2.23 + 0.0053 * 50 + 0.000675 * 50**2),  # TB/T 1407, empty
        ("d51", 1.48 + 0.001053 * 50**2),  # the handbook's open wagon, empty
        ("c57-jgr", 1.48 + 0.001053 * 50**2),  # though its standard load is coaches
        ("class-66", 1.4 + 5 * 3.2 * 0.5**2),  # Strahl, with the air of 120 t on 24 t
        ("vectron", 1.4 + 5 * 3.2 * 0.5**2),
    ],
)
def test_empties_take_a_published_formula_or_else_meet_the_same_air(train_id, kgf_per_t):
    train = train_of(train_id, 10, False)
    assert force_n(train, 50 / 3.6) / KGF / 240 == pytest.approx(kgf_per_t)


def test_a_formula_for_the_whole_train_counts_the_wagons():
    # Wood (1917): 100 lbf a vehicle, 1.5 a ton, and 0.01 V (V + 16) √(tons × vehicles).
    for is_loaded in (False, True):
        train, vehicles = train_of("h8", 30, is_loaded), 33
        tons = train.mass_t / SHORT_TON_T
        by_hand_lbf = 100 * vehicles + 1.5 * tons + 0.01 * 20 * 36 * sqrt(tons * vehicles)
        assert force_n(train, 20 * MPH, part=-1) / LBF == pytest.approx(by_hand_lbf)


@pytest.mark.parametrize(
    "formula",
    [
        {"formula": "per-tonne", "c": 0.001},
        {"formula": "per-tonne", "air": 0.1},
        {"formula": "quadratic", "c": 0.001},
        {"formula": "quadratic", "c": 0.001, "for_mass_t": 500},
        {"formula": "fitted", "a": 0, "c": 0.001, "from_kmh": 0, "to_kmh": 100},
        {"formula": "strahl", "f0": 0},
    ],
)
def test_air_alone_resists_as_much_empty_as_loaded(formula):
    wagon = Wagon.model_validate(dict(WAGON) | {"resistance": formula})
    empty, loaded = (train_of("class-66", 10, is_loaded, wagon) for is_loaded in (False, True))
    assert force_n(empty, 20) == pytest.approx(force_n(loaded, 20))


def test_a_wagon_may_have_its_own_formula_for_when_it_is_empty():
    own = {"empty_resistance": {"formula": "per-tonne", "a": 3}}
    train = train_of("class-66", 10, False, Wagon.model_validate(dict(WAGON) | own))
    assert force_n(train, 20) == pytest.approx(3 * 240 * KGF)


def test_behind_every_engine_empties_resist_more_for_each_tonne_and_less_in_all():
    for each in core.trains():
        if not each.spec.is_unit:
            empty, loaded = (train_of(each.id, 10, is_loaded) for is_loaded in (False, True))
            empty_n, loaded_n = (force_n(train, 12) for train in (empty, loaded))
            assert loaded_n / 5 * (1 - 1e-9) <= empty_n <= loaded_n, each.id
