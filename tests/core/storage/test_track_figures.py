"""Trains and line standards that were stored before they had figures for the track."""

from dataclasses import replace

import pytest
import yaml

import core
from core.settings.standard import LINE_CLASSES, LineStandard, class_of
from core.storage.documents import train_document, train_from
from core.storage.settings_documents import settings_document, settings_from
from core.storage.store import Store
from core.study.example import example_study
from core.train.catalogue import catalogue, is_in_catalogue
from core.train.editing import with_value
from core.train.spec import TRACK_KEYS
from core.train.write import train_file_text
from tests.pages.support import post
from tests.support import ROOT

CLASS_C_AS_RELEASED = {
    "grade_permille": 35.0,
    "compensation_permille_m": 610.0,
    "radius_m": 200.0,
    "station_length_m": 150.0,
    "station_grade_permille": 3.5,
    "station_radius_m": 300.0,
    "vertical_radius_m": 3000.0,
    "unrounded_permille": 10.0,
}


def released(train_id):
    """As the first release exported it. Never regenerate these files."""
    return ROOT / f"tests/core/train/{train_id}-of-release-1.yaml"


@pytest.mark.parametrize(("train_id", "axle_load_t"), [("d50", 14.99), ("c61", 13.7)])
def test_a_released_train_is_the_catalogues_and_is_stored_as_it_was(train_id, axle_load_t):
    document = yaml.safe_load(released(train_id).read_text(encoding="utf-8"))
    for spec in (train_from(document), core.load_train(released(train_id)).spec):
        assert is_in_catalogue(spec)
        assert spec.engine.axle_load_t == axle_load_t
        stored = type(spec).model_validate(train_document(spec))
        assert yaml.safe_load(train_file_text(stored)) == document


def test_a_released_c61_keeps_its_400_t_and_can_be_taken_out_of_a_comparison(data_dir):
    old = core.load_train(released("c61"))
    assert (old.load_t, core.load_train("c61").load_t) == (400, 500)
    store = Store(data_dir)
    key = store.save(replace(example_study(), compared_trains=(old.spec,)))
    assert store.open(key).own_trains == ()
    assert store.open(post([("remove-compared", "c61")], key).json["study"]).compared_trains == ()


def test_every_catalogue_train_is_stored_without_its_track_figures_and_comes_back_whole():
    for spec in catalogue().values():
        document = train_document(spec)
        assert not any(key in str(document) for key in TRACK_KEYS)
        assert train_from(document) == spec


def test_a_users_own_figures_are_stored_in_format_7_and_a_cleared_one_stays_blank(data_dir):
    store, example = Store(data_dir), replace(example_study(), line_standard=LINE_CLASSES["jgr-a"])
    sharp = example.with_train_edited(lambda s: with_value(s, ["engine", "min_radius_m"], 120))
    blank = example.with_train_edited(lambda s: with_value(s, ["engine", "axle_load_t"], None))
    assert [store.document_for(each)["format"] for each in (example, sharp, blank)] == [6, 7, 6]
    assert Store(data_dir).open(store.save(sharp)).train.spec.engine.min_radius_m == 120
    assert Store(data_dir).open(store.save(blank)).train.spec.engine.axle_load_t is None


def test_a_released_class_gains_its_limits_and_an_own_standard_does_not():
    standard = settings_from(LineStandard, CLASS_C_AS_RELEASED)
    assert (class_of(standard), standard.axle_load_t) == ("jgr-c", 13)
    assert settings_document(standard) == CLASS_C_AS_RELEASED
    own = CLASS_C_AS_RELEASED | {"radius_m": 180.0}
    assert settings_from(LineStandard, own) == LineStandard(**own)
    assert settings_document(LineStandard(**own)) == own


@pytest.mark.parametrize("change", [{"axle_load_t": None}, {"axle_load_t": 15}, {"radius_m": 180}])
def test_a_changed_class_comes_back_as_it_was_stored(change):
    standard = replace(LINE_CLASSES["jgr-c"], **change)
    assert settings_from(LineStandard, settings_document(standard)) == standard
