"""The Design screen of a study that lists services."""

from dataclasses import replace

import pytest

import core
from core.design.capital import KeptStretch, OwnItem, Scheme
from core.design.stretch_grades import StretchGrade
from core.services.service import Service, Variant, Wagon
from core.settings.costs import SERVICES_BASIS
from core.storage.design_job import DesignJob, _run_optimiser
from core.study.costing import costs_of_all, optimisation_problem, optimiser_inputs
from pages.server.state import store
from tests.pages.accounts.support import assert_account_gives_figure, figures_on, key_of
from tests.pages.support import post, study_of, texts_in
from tests.support import line_from

ENGINE = core.load_train("sd70ace")
WAGON = Wagon(tare_t=24, payload_t=96, length_m=11)
ORE = Service(name="Ore", train=ENGINE.spec, wagon=WAGON, net_t_a_year=1e7)
REGIONAL = Service(
    name="Regional", train=core.load_train("kiha-17").spec, every_min=60, passengers_a_year=1e6
)
PARTS = ["design-summary", "design-status", "ruling-table", "ruling-chart"]
PARTS += ["building-bill", "working-bill"]


def mine(**basis):
    line = line_from("chainage_m,ground_m\n0,60\n4000,80\n8000,0\n10000,0")
    study = replace(
        study_of(ENGINE, line),
        services=(ORE, REGIONAL),
        cost_basis=replace(SERVICES_BASIS, **basis),
        own_rules=(("sweep_grades_permille", (2.0, 10.0)),),
    )
    return study.with_shown(
        scheme=Scheme((KeptStretch(from_m=0, to_m=1000),), (OwnItem(name="Depot", cost=5e6),)),
        variants=(Variant(service="Ore", locomotives=2),),
        stretch_grades=(StretchGrade(8000, 9000, 5),),
    )


@pytest.mark.parametrize(
    "basis",
    [
        {},
        {"growth_percent": 2},
        {"building_years": 3, "ramp_up_years": 2, "contingency_percent": 20},
    ],
)
def test_each_cost_follows_from_its_account(basis):
    figures = figures_on(key_of(mine(**basis)), "design-summary")
    assert len(figures) == 4
    for figure in figures.values():
        assert_account_gives_figure(figure)


def test_a_search_is_named_for_all_that_it_depends_on_and_no_more():
    study = mine()
    others = [
        replace(study, services=(ORE,)),
        study.with_shown(variants=()),
        study.with_shown(scheme=Scheme()),
        mine(value_of_time_per_h=30),
    ]
    assert len({DesignJob(store(), each).name for each in (study, *others)}) == 5
    same = replace(study, shown_service_index=1).with_operation(reverse=True).with_shown(name="A")
    assert DesignJob(store(), same).name == DesignJob(store(), study).name


def test_a_found_line_is_added_as_it_was_worked_and_costed():
    study = mine()
    job = DesignJob(store(), study)
    problem = optimisation_problem(store().open(store().save(optimiser_inputs(study))))
    job.result_path.parent.mkdir(exist_ok=True)
    job.result_path.write_bytes(_run_optimiser(problem, lambda _: None))
    texts = " ".join(texts_in(post([], key_of(study), parts=PARTS).json))
    for text in ("Ore: trains", "Regional: trains", "The load is that of Ore", "Time, CO₂"):
        assert text in texts
    assert "No line is possible at 2 ‰." in texts

    best = job.result().best
    adopted = store().open(post([("adopt", best.permille)], key_of(study)).json["study"])
    for attribute in ("scheme", "variants", "stretch_grades"):
        assert getattr(adopted.shown, attribute) == getattr(study.shown, attribute)
    assert costs_of_all(adopted)[1].total_cost == pytest.approx(best.figures["total_cost"])


def test_a_service_that_cannot_get_through_is_named():
    heavy = ORE.changed(wagons=300, loaded="return")
    study = replace(mine(), services=(heavy, REGIONAL))
    texts = " ".join(texts_in(post([], key_of(study), parts=["design-summary"]).json))
    assert "Ore cannot get through: on the return, with 300 loaded wagons" in texts
    assert "Regional cannot" not in texts
