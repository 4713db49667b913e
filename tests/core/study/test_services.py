"""A study with services: its edits, and each direction under its own consist."""

from dataclasses import replace

import pytest

import core
from core.display.calculation.sheet import calculation_sheet
from core.display.diagram_sentences import describe_correction
from core.display.units import UNIT_SYSTEMS
from core.errors import InputError
from core.services.service import SINGLE_TRAIN, Variant
from core.settings.costs import CostBasis
from core.settings.helpers import HelperStretch
from core.study.costing import costs_of_all
from core.study.listing import with_listed_services
from core.study.sweep import sweep_of
from tests.core.services.support import HILL, PLAIN, ore, service, study_with

FLIRT = core.load_train("flirt").spec
CLIMB = (HelperStretch(from_m=9000, to_m=15_000),)
# The ore runs down the hill on the return. Only its 160 t of empties climb it.
DOWNHILL = study_with(ore(wagons=16, loaded="return"))


def with_variant(study, name, **differences):
    """The shown option is a copy of the first, and works the service so."""
    study = study.with_copy(0)
    return study.with_alternative(study.shown.with_variant(Variant(service=name, **differences)))


@pytest.mark.parametrize("reverse", [False, True])
def test_no_ore_is_hauled_back_uphill(reverse):
    study = DOWNHILL.with_operation(reverse=reverse)
    empties, loaded = study.trains_on(study.shown)
    assert (empties.load_t, loaded.load_t) == (160, 640)
    (entry,) = study.comparison().entries
    for both in (study.equivalent(), entry.equivalent, study.edit_comparison().baseline.equivalent):
        assert (both.outbound.standard.train, both.return_.standard.train) == (empties, loaded)
    for both in (study.haulage(non_stop=True), entry.haulage):
        assert (both.outbound.helping, both.return_.helping) == (None, None)
    assert not entry.stalls_the_other_way
    assert not entry.is_overloaded
    assert entry.figures["rating_t"] == 4 * 181  # loaded, the wagons whose tare can climb
    assert sum(entry.split) == pytest.approx(entry.figures["equivalent_length_km"])


def test_the_loaded_direction_is_judged_whichever_way_the_run_goes():
    (entry,) = study_with(ore(wagons=16)).with_operation(reverse=True).comparison().entries
    assert entry.run.stall is None
    assert entry.stalls_the_other_way
    assert entry.is_overloaded


def test_a_helped_train_is_not_said_to_stall_where_the_diagram_leaves_helpers_out():
    study = study_with(ore(wagons=16, helpers="needed"))
    assert study.run().stall is None
    assert "for a train without helpers" in describe_correction(study.equivalent().outbound)


def test_a_sweep_of_loads_keeps_the_same_wagons_both_ways():
    study = replace(DOWNHILL, sweep="length-by-load")
    ((loads_t, lengths_km),) = sweep_of(study).curves
    empties, loaded = study.trains_on(study.shown)
    out = core.equivalent(HILL, replace(empties, load_t=loads_t[3]), non_stop=True).outbound
    back = core.equivalent(HILL, replace(loaded, load_t=4 * loads_t[3]), non_stop=True).return_
    assert lengths_km[3] == pytest.approx(
        (out.equivalent_length_km + back.equivalent_length_km) / 2
    )


@pytest.mark.parametrize(
    ("reverse", "way", "load"), [(False, "Outbound", 160), (True, "Return", 640)]
)
def test_each_consist_has_a_calculation_sheet_of_its_own(reverse, way, load):
    equivalent = DOWNHILL.equivalent()
    tables = calculation_sheet(equivalent, DOWNHILL.operation, UNIT_SYSTEMS["si"], reverse)
    result = next(table for table in tables if table.title == "Result")
    length = next(row.cells[-1] for row in result.rows if row.cells[0] == "Equivalent length")
    assert f"with {load} t" in tables[0].title
    assert [column.heading for column in result.columns[3:]] == [way]
    assert length.value == pytest.approx(equivalent.facing(reverse).equivalent_length_km)
    formulas = [
        getattr(cell, "formula", "") for t in tables for row in t.rows for cell in row.cells
    ]
    assert ("{outbound" if reverse else "{return") not in "".join(formulas)


def test_limits_and_helpers_go_to_the_shown_service_and_the_rest_to_all():
    study = study_with(ore(), service(name="Mail", trains_a_day=1))
    study = study.with_operation(max_speed_kmh=50, helpers=CLIMB, mass_model="point")
    other = replace(study, shown_service_index=1).operation
    assert (study.operation.max_speed_kmh, study.operation.helpers) == (50, CLIMB)
    assert (other.max_speed_kmh, other.helpers, other.mass_model) == (None, (), "point")
    assert study.with_operation(helpers=()).shown_service.helpers == "none"


def test_what_an_option_has_of_its_own_is_changed_only_there():
    study = with_variant(study_with(ore(wagons=4, stops="all")), "Ore", stops="all", wagons=2)
    study = study.with_operation(passed=("Mill",))
    study = study.with_shown_train(replace(study.train, load_t=125))
    first = replace(study, shown_id=0)
    assert (study.train.load_t, study.operation.stops_on(HILL)) == (120, ())
    assert (first.train.load_t, len(first.operation.stops_on(HILL))) == (160, 1)


def test_a_new_train_leaves_a_rated_load_to_the_rating():
    study = study_with(service(gross_t_a_year=(1e6, 1e6))).with_train(core.load_train("d51").spec)
    assert study.shown_service.load_t is None


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (
            lambda s: with_variant(s, "Ore", train=FLIRT),
            "Copy of Hill: Service Ore: .* hauls no goods",
        ),
        (lambda s: s.with_train(FLIRT), "Service Ore: .* hauls no goods"),
        (lambda s: replace(s, services=s.services * 2), 'Two services are called "Ore"'),
        (lambda s: s.with_shown_service(net_t_a_year=1e9), "the most is 500. Check how often Ore"),
        (lambda s: s.with_operation(cant_deficiency_mm=0).with_operation(cant_mm=0), "no cant"),
        (
            lambda s: (
                with_variant(s, "Ore", wagons=3)
                .with_alternative(s.shown.with_variant(Variant(service="Ore", wagons=1000)))
                .with_shown_service(wagon={"tare_t": 50, "payload_t": 100, "length_m": 9})
            ),
            "Hill: Service Ore: its wagons weigh over",
        ),
    ],
)
def test_an_edit_that_would_spoil_a_service_is_refused(edit, message):
    with pytest.raises(InputError, match=message):
        edit(study_with(ore(wagons=4)))


def test_an_edited_train_changes_wherever_it_works_and_cannot_be_removed_from_there():
    study = study_with(ore(), service(name="Mail", train=FLIRT, trains_a_day=1))
    study = with_variant(study, "Mail", train=PLAIN.spec)
    study = study.with_train_edited(lambda spec: spec.model_copy(update={"name": "Renamed"}))
    assert study.services[0].train.name == study.shown.variants[0].train.name == "Renamed"
    with pytest.raises(InputError, match="Copy of Hill still uses Renamed"):
        study.without_train(study.train.spec, core.load_train("d51").spec)


@pytest.mark.parametrize(
    "differences",
    [
        {"locomotives": 2},
        {"helpers": "none"},
        {"helpers": CLIMB},
        {"train": core.load_train("d51").spec},
    ],
)
def test_an_options_own_way_with_a_single_train_costs_the_same_as_services(differences):
    study = with_variant(study_with(), SINGLE_TRAIN, **differences)
    listed = with_listed_services(study)
    assert [each.name for each in listed.services] == ["Goods", "Passenger"]
    assert (listed.train, listed.operation) == (study.train, study.operation)
    assert (listed.cost_basis.outbound_t, listed.cost_basis.passenger_trains) == (0, 0)
    for plain, cost in zip(costs_of_all(study), costs_of_all(listed), strict=True):
        assert cost.operating_cost == plain.operating_cost > 0


def test_helpers_that_are_set_for_a_single_train_are_costed():
    (cost,) = costs_of_all(study_with().with_operation(helpers=CLIMB))
    assert [plan.helped_m for plan in cost.plans] == [(6000, 0), (6000, 0)]


def test_a_single_train_without_traffic_becomes_one_service_that_runs_as_it_did():
    idle = CostBasis(outbound_t=0, return_t=0, passenger_trains=0)
    study = replace(study_with(), cost_basis=idle).with_operation(
        helpers=CLIMB, passed=("Mill",), driving=core.Driving("percent", 5)
    )
    listed = with_listed_services(study)
    assert [(each.name, each.trains_a_day) for each in listed.services] == [("Goods", 1)]
    assert (listed.train, listed.operation) == (study.train, study.operation)
