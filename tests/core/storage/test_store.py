import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest

import core
from core.design.rules import HeightBound
from core.fieldwork.observations import published_observations
from core.fieldwork.reduction import FieldTest
from core.line.alignment import Turnout
from core.settings.costs import CostBasis
from core.settings.operation import Driving, Operation
from core.settings.rating import RatingRules
from core.settings.standard import LineStandard
from core.storage.reader import UnknownStudyError
from core.storage.store import Store, StoreError
from core.study import importing
from core.study.example import example_study
from core.train import editing
from core.train.catalogue import catalogue
from tests.core.storage.support import opened_from_dump, unpacked
from tests.support import ROOT, even_line, file_of, line_from

EASED = "chainage_m,elevation_m,radius_m,transition_m\n0,0,0,\n1000,,600,120\n1500,,0,\n12000,0,,"
OPERATION = Operation(
    reverse=True,
    non_stop=True,
    passed=("Toge",),
    standard_speed_kmh=61.5,
    mass_model="point",
    driving=Driving("per-100-km", 2.5),
    dwell_s=(("Itaya", 75.0),),
    curve_limits="jgr",
    down_grade_limits="jgr-goods",
    stretch_m=(None, 9000.5),
    entry_speed_kmh=20.0,
    exit_speed_kmh=30.0,
)


SUPPLIED = replace(
    OPERATION,
    consist_limit="goods",
    cant_mm=90.0,
    cant_deficiency_mm=50.0,
    watering=("Itaya",),
    feeding_m=(0.0, 9500.0),
    line_ohm_per_km=0.03,
)


RULES = RatingRules(15.0, 20.0, 1.0, False, 400.0, 700.0, 40.0, "always", 110.0, 0.03)
STANDARD = LineStandard(12.5, 600.0, 350.0, 200.0, 2.5, None, 5000.0, 4.0)


def whole_study():
    line = core.read_alignment(ROOT / "data/templates/profile-by-grades.csv")
    line = replace(line, plan=line_from(EASED).plan, notes=("注",), start_chainage_m=-90.5)
    line = replace(line, turnouts=(Turnout(400.0, "10s"),))
    study = (
        example_study()
        .with_line(line)
        .with_train_edited(
            lambda spec: editing.with_helper(
                editing.with_wagons(spec, "Brake van Yo", 200), catalogue()["interurban"]
            )
        )
    )
    return replace(
        study,
        single_train=replace(study.train, rail="wet"),
        field_test=FieldTest(published_observations("coasting"), (3, 40), 1, 0.04),
        common_operation=SUPPLIED,
        baseline_id=1,
        unit_system="us",
        rating_rules=RULES,
        line_standard=STANDARD,
        overlay="distance",
        sweep="length-by-speed",
    )


@pytest.fixture
def study():
    return whole_study()


def test_another_process_would_open_the_whole_study(study, data_dir):
    key = Store(data_dir).save(study)
    reopened = Store(data_dir).open(key)
    assert unpacked(reopened) == unpacked(study)
    assert Store(data_dir).save(reopened) == key


def test_an_edit_gets_a_new_key_and_stores_no_line_twice(study, data_dir):
    store = Store(data_dir)
    first, second = store.save(study), store.save(study.with_copy(0))
    assert [len(store.open(key).alternatives) for key in (first, second)] == [3, 4]
    with closing(sqlite3.connect(store.path)) as db:
        kinds = dict(db.execute("SELECT kind, count(*) FROM documents GROUP BY kind"))
    assert kinds == {"line": 3, "train": 3, "observations": 1, "study": 2}


def test_a_study_is_saved_whole_even_if_the_file_was_replaced_meanwhile(study, data_dir):
    store = Store(data_dir)
    store.save(study)
    store.path.unlink()
    assert unpacked(Store(data_dir).open(store.save(study))) == unpacked(study)


def test_many_writers_on_a_new_store(study, data_dir):
    with ThreadPoolExecutor(8) as pool:
        keys = list(
            pool.map(lambda n: Store(data_dir).save(study.with_name(f"No. {n}")), range(24))
        )
    assert [Store(data_dir).open(key).name for key in keys] == [f"No. {n}" for n in range(24)]


@pytest.mark.parametrize(("key", "cause"), [("a" * 20, "no study"), ("../x", "damaged")])
def test_an_unknown_link(data_dir, key, cause):
    with pytest.raises(UnknownStudyError, match=cause):
        Store(data_dir).open(key)


def test_a_folder_that_cannot_be_made(study, tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(StoreError, match="cannot be used"):
        Store(tmp_path / "file" / "store").save(study)


def study_with_files():
    """One line that is read from its file, one that is edited, and a file that waits."""
    broken = "Chainage,Height (m)\n0,10\n1000=1500,20\n2500,15"
    study = importing.with_draft(example_study(), importing.read_files([file_of(broken, "谷.csv")]))
    study = study.with_edit(0, line_from(EASED))
    doubtful = file_of("From (m),To (m),Grade\n0,2000,1.5")
    return importing.with_draft(study, importing.read_files([doubtful]))


def check_study_with_files(study):
    assert (study.shown.line.breaks, study.shown.line.length_m) == (((1000, 500),), 2000)
    assert (study.alternative(0).original.length_m, study.alternative(0).line.length_m) == (
        40_680,
        12_000,
    )
    answered = importing.with_choice(study, "grade-unit:line.csv", "percent")
    assert answered.drafts[0].line.profile.rise_m == 30
    in_feet = importing.with_choice(replace(study, drafts=()), "chainage-unit:谷.csv", "ft")
    assert in_feet.shown.line.length_m == pytest.approx(609.6)


def test_files_are_kept_so_that_another_process_can_read_them_again(data_dir):
    key = Store(data_dir).save(study_with_files())
    check_study_with_files(reopened := Store(data_dir).open(key))
    assert Store(data_dir).save(reopened) == key


def costed_study():
    line = line_from("chainage_m,ground_m,bridge\n0,0,no\n400,-9,yes\n500,-9,no\n2000,7,")
    study = replace(
        example_study().with_line(line).without_alternative(0).without_alternative(1),
        cost_basis=CostBasis(
            **{each.name: 3.0 for each in CostBasis.listed() if each.unit},
            currency="円",
            structures=False,
        ),
        passenger_train=catalogue()["kiha-55"],
        own_rules=(("grade_permille", 12.5), ("least_grade_m", 300.0)),
        keeps_marks=False,
        previewed_permille=10.0,
    )
    return study.with_shown(bounds=(HeightBound(400.0, 500.0, 2.0, None, "川"),), typed_cost=4e6)


def test_costs_and_rules_of_design_are_stored_whole(data_dir):
    study = costed_study()
    key = Store(data_dir).key_for(study)
    assert not data_dir.exists()
    assert Store(data_dir).save(study) == key
    assert unpacked(Store(data_dir).open(key)) == unpacked(study)


def test_a_store_of_format_6_opens(data_dir):
    study = opened_from_dump(data_dir, 6, "tqbxtxrdnl63u5angmqm")
    assert {getattr(study.cost_basis, name) for name in ("formation_m", "coal_per_t", "years")} == {
        3
    }
    assert (study.cost_basis.currency, study.passenger_train.id) == ("円", "kiha-55")
    assert (dict(study.own_rules)["grade_permille"], study.keeps_marks) == (12.5, False)
    assert (study.shown.bounds, study.shown.typed_cost) == (
        (HeightBound(400, 500, 2, None, "川"),),
        4e6,
    )
    assert study.shown.line.bridge.edges_m.tolist() == [0, 400, 500, 2000]


def test_a_study_from_before_the_least_starting_acceleration_takes_it_and_keeps_its_key(data_dir):
    study = opened_from_dump(data_dir, 6, "tqbxtxrdnl63u5angmqm")
    assert study.rating_rules.starting_ms2 == 0.01
    assert Store(data_dir).save(study) == "tqbxtxrdnl63u5angmqm"


def test_a_store_of_format_5_opens(data_dir):
    check_study_with_files(opened_from_dump(data_dir, 5, "zqarwtmgg66ie27cz3c4"))


def test_a_store_of_format_4_opens(data_dir):
    study = opened_from_dump(data_dir, 4, "3dafsnaqgcdqjmvbem64")
    assert study.rating_rules == replace(RULES, starting_ms2=0.01)
    assert study.line_standard == STANDARD
    assert (study.overlay, study.sweep) == ("distance", "length-by-speed")
    assert study.shown.line.published == "Saijo-Seno, present"


def test_a_store_of_format_3_opens(data_dir):
    study = opened_from_dump(data_dir, 3, "2cv3gx2boqsmcxufn4oo")
    assert (study.operation, study.train.rail) == (SUPPLIED, "wet")
    assert study.shown.line.turnouts == (Turnout(400, "10s"),)
    assert [train.name for train in study.trains_shown()] == ["Copy of C62", "EF58"]
    assert study.train.mass_t == pytest.approx(2 * 145.17 + 16.9825 + 208)
    assert (study.rating_rules, study.line_standard) == (RatingRules(), LineStandard())
    assert (study.field_test.fit.runs, study.field_test.rotating_share) == (55, 0.04)


def test_a_store_of_format_2_opens(data_dir):
    study = opened_from_dump(data_dir, 2, "x54f6dy2bbnxp3j3je7z")
    assert study.operation == OPERATION
    assert study.shown.line.plan.edges_m.tolist() == [0, 940, 1060, 1500, 12_000]
    assert study.shown.line.plan.to_radius_m.tolist() == [np.inf, 600, 600, np.inf]
    assert study.train.brake_permille(np.zeros(1)) * study.train.weight_kn == pytest.approx(60e3)


def test_a_store_of_format_1_opens(data_dir):
    study = opened_from_dump(data_dir, 1, "izfvjlylujlgfrom67v5")
    assert [each.name for each in study.alternatives] == ["Worked example", "谷線"]
    assert (study.name, study.shown_id, study.baseline_id, study.unit_system) == (
        "Kept",
        0,
        1,
        "us",
    )
    assert study.operation == Operation(reverse=True, passed=("Mill Lane",))
    assert study.equivalent().outbound.equivalent_length_km == pytest.approx(22.132, rel=1e-3)
    assert study.own_trains == (study.train.spec,)  # it keeps the train as it was stored
    valley = study.alternative(1).line
    assert (valley.min_radius_m, valley.stations[1].dwell_s) == (600, 45)
    assert (valley.ground.height_m.max(), valley.profile.vertical_curve_m.max()) == (121, 200)


def test_an_office_of_short_lines_stays_in_memory_and_long_ones_give_way(data_dir):
    store, study = Store(data_dir), example_study()
    lengths_m = [1000, 300_000, *range(1001, 1041)]
    keys = [store.save(study.with_line(even_line(length_m))) for length_m in lengths_m]
    first = [store.open(key).shown.line for key in keys]
    assert [
        store.open(key).shown.line is line for key, line in zip(keys[:2], first, strict=False)
    ] == [True, False]


def test_a_store_that_may_only_be_read_fails_its_check(data_dir, monkeypatch):
    (store := Store(data_dir)).check()
    monkeypatch.setattr("os.access", lambda path, _: path != store.path)  # root may write anything
    with pytest.raises(StoreError, match="read-only"):
        store.check()
