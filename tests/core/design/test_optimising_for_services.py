"""The optimiser with services, with kept stretches, and with a goods train alone."""

import json
import sys
from dataclasses import replace

import numpy as np
import pytest

import cli
import core
from core.design.appraisal import appraise
from core.design.capital import KeptStretch, Scheme
from core.design.optimiser import optimise
from core.design.problem import OptimisationProblem
from core.design.stretch_grades import StretchGrade
from core.design.worth import Worth
from core.display.design_tables import optimisation_report
from core.display.units import UNIT_SYSTEMS
from core.line.profile import Profile
from core.services.fleet import Fleet
from core.services.service import Service, Wagon
from core.settings.costs import SERVICES_BASIS
from core.settings.design_rules import DesignRules
from core.settings.helpers import HelperStretch
from tests.core.design.convex import hills, survey
from tests.core.design.support import rail_m
from tests.support import G, line_from, plain_train

# From a mine at 60 m to a port at 0 m, with a ridge that the returning trains climb at 20 ‰.
HILL_TABLE = "chainage_m,ground_m\n0,60\n4000,80\n8000,0\n10000,0"
HILL = line_from(HILL_TABLE)
ENGINE = core.load_train("sd70ace")
ORE = Service(
    name="Ore",
    train=ENGINE.spec,
    wagon=Wagon(tare_t=24, payload_t=96, length_m=11),
    net_t_a_year=1e7,
)
ORE_FILE = """services:
  - {name: Ore, train: sd70ace, net_t_a_year: 10000000,
     wagon: {tare_t: 24, payload_t: 96, length_m: 11}}
"""


def problem_of(service, line=HILL, rules=None, basis=SERVICES_BASIS, **more):
    fleet = Fleet(ENGINE, core.Operation(), core.RatingRules(), services=(service,))
    rules = rules or DesignRules(20, sweep_grades_permille=(10,))
    return OptimisationProblem(line, fleet, basis, rules, **more)


def sentences_of(result):
    return [each for each in optimisation_report(result, UNIT_SYSTEMS["si"]) if type(each) is str]


def test_ore_that_comes_back_empty_gets_a_steeper_and_cheaper_line_than_if_loaded_both_ways():
    hill = line_from("chainage_m,ground_m\n0,20\n3000,26\n4300,0\n8000,0")  # it falls at 20 ‰
    ore = ORE.changed(net_t_a_year=3e7)
    one_way, both_ways = problem_of(ore, hill), problem_of(ore.changed(loaded="both"), hill)
    for_empties, for_loads = optimise(one_way).best, optimise(both_ways).best
    assert for_empties.line.profile.tangent_permille.values.min() < -19
    assert for_loads.line.profile.tangent_permille.values.min() > -10.01
    assert for_empties.appraisal.construction_cost < for_loads.appraisal.construction_cost
    out_t, back_t = for_empties.appraisal.plans[0].loads_t
    assert back_t == pytest.approx(out_t * 24 / 120)
    # Each line is the cheaper of the two for its own traffic.
    assert for_empties.appraisal.total_cost < one_way.cost_of(for_loads.line).total_cost
    assert for_loads.appraisal.total_cost < both_ways.cost_of(for_empties.line).total_cost


def test_a_metre_of_rise_is_priced_by_the_mass_that_goes_each_way():
    # 1,000 trains for a year, which buy their work at 0.15 a kWh and never slow down.
    train = plain_train(a=2)
    wagon = Wagon(tare_t=10, payload_t=40, length_m=10)
    service = Service(name="Ore", train=train.spec, wagon=wagon, wagons=2, net_t_a_year=80_000)
    basis = replace(SERVICES_BASIS, years=1, discount_percent=0)
    costs = problem_of(service, basis=basis).search(20).grade_costs
    per_t = 1000 * 0.15 * 1000 * G / 3.6e6
    assert [(cost.sign, cost.price) for cost in costs] == [
        (1, pytest.approx(per_t * (train.engines_t + 100))),
        (-1, pytest.approx(per_t * (train.engines_t + 20))),
    ]


def test_a_train_of_a_fixed_size_gets_a_line_within_its_rating():
    climb = line_from("chainage_m,ground_m\n0,0\n3000,0\n4500,30\n8000,30")
    heavy = ORE.changed(wagons=60, net_t_a_year=1e5)
    result = optimise(problem_of(heavy, climb, DesignRules(60)))
    load_t = 60 * 120
    wagons = result.best.appraisal.plans[0].trips[0].working.train
    assert core.rating(result.alignment, wagons).outbound.load_t >= load_t
    assert not result.sweep[-1].is_workable
    assert any(text.startswith("Ore ") for text in sentences_of(result))


def test_helpers_by_stretch_let_a_steeper_stretch_be_used():
    climb = line_from("chainage_m,ground_m\n0,0\n3000,0\n6000,48\n10000,48")
    heavy = ORE.changed(wagons=40, net_t_a_year=1e6)
    helped = heavy.changed(helpers=(HelperStretch(from_m=2000, to_m=7000, engines=2),))
    steeper = (StretchGrade(2800, 6200, 16),)
    rules = DesignRules(6, sweep_grades_permille=(6,))
    alone, with_help = (
        optimise(problem_of(each, climb, rules, stretch_grades=steeper)).best
        for each in (heavy, helped)
    )
    assert alone.line.profile.steepest_permille < 6.01
    assert with_help.line.profile.steepest_permille > 15
    assert with_help.appraisal.plans[0].helped_m == (5000, 0)


def test_the_value_of_time_buys_a_quicker_line_and_the_best_has_the_greatest_net_present_value():
    train = core.load_train("kiha-17").spec
    regional = Service(name="Regional", train=train, every_min=60, passengers_a_year=2e7)
    basis = replace(SERVICES_BASIS, growth_percent=2, carbon_per_t=100, building_years=3)
    valued = optimise(problem_of(regional, basis=basis))
    unvalued = optimise(problem_of(regional, basis=replace(basis, value_of_time_per_h=0)))
    hours = [each.best.appraisal.use.train_h for each in (valued, unvalued)]
    assert hours[0] < 0.98 * hours[1]
    npvs = [Worth(option.appraisal, valued.before).npv for option in valued.sweep]
    assert Worth(valued.best.appraisal, valued.before).npv == max(npvs)
    before, after = (
        figures["total_cost"] + figures["time_and_carbon_cost"]
        for figures in map(valued.to_dict().get, ("before", "after"))
    )
    assert before - after == pytest.approx(max(npvs), rel=1e-9)


@pytest.mark.parametrize(
    ("seed", "kept_m", "ruled_m"),
    [
        (0, [(0, 1500)], (1900, 8000)),
        (1, [(0, 1020), (6100, 8000)], (1500, 5700)),
        (2, [(3000, 5000), (5050, 5100)], (5600, 8000)),
    ],
)
def test_a_kept_stretch_does_not_move_and_the_rest_obeys_the_rules(seed, kept_m, ruled_m):
    # The existing line breaks every rule: it has grades of 24 ‰, 200 m long, with sharp curves.
    line = survey(*hills(8, seed, 0.3))
    at_m = np.arange(0.0, 8001, 200)
    height_m = line.ground.at(at_m[:1]) + 4.8 * (np.arange(at_m.size) % 2)
    line = replace(line, profile=Profile(at_m, height_m, np.pad(np.full(39, 60.0), 1)))
    scheme = Scheme(tuple(KeptStretch(from_m=start, to_m=end) for start, end in kept_m))
    problem = problem_of(ORE, line, DesignRules(12, sweep_grades_permille=(8,)), scheme=scheme)
    result = optimise(problem)
    assert [option.permille for option in result.sweep] == [8, 12]
    for option in result.sweep:
        for start, end in kept_m:
            on_kept_m = np.arange(start, end + 1.0)
            moved_m = rail_m(option.line.profile, on_kept_m) - rail_m(line.profile, on_kept_m)
            assert np.abs(moved_m).max() < 1e-6
        assert option.line.profile.curve_overlap_m.max() <= 0
        grades = np.diff(rail_m(option.line.profile, np.arange(*ruled_m, 1.0)))
        assert 1000 * np.abs(grades).max() <= option.permille + 0.002
        assert np.abs(np.diff(grades)).max() <= 1.001 / 5000
        assert not replace(problem.ruled_by(option.permille), line=option.line).faults()
    expected = appraise(result.alignment, problem.fleet, problem.basis, None, scheme)
    assert result.best.appraisal.total_cost == expected.total_cost
    assert expected.new_works.length_m == 8000 - sum(end - start for start, end in kept_m)


def test_only_the_new_line_needs_ground_and_a_kept_tunnel_stays():
    rows = "0,0,,no|500,,,yes|900,,,no|2000,0,0,|4000,,20,|6000,0,0,"
    line = line_from("chainage_m,elevation_m,ground_m,tunnel\n" + rows.replace("|", "\n"))
    rules = DesignRules(20, keeps_marks=False, sweep_grades_permille=(20,))
    scheme = Scheme((KeptStretch(from_m=0, to_m=2000),))
    found = optimise(problem_of(ORE, line, rules, scheme=scheme)).sweep[0].line
    assert found.tunnel.at(np.array([400.0, 700.0])).tolist() == [0, 1]


def test_a_line_that_is_all_kept_stays_and_one_that_cannot_reach_its_kept_end_is_explained():
    line = line_from("chainage_m,elevation_m,ground_m\n0,0,0\n2000,0,0\n4000,60,60\n6000,60,60")
    whole = Scheme((KeptStretch(from_m=0, to_m=6000),))
    assert optimise(problem_of(ORE, line, scheme=whole)).alignment is line
    ends = Scheme((KeptStretch(from_m=0, to_m=2000), KeptStretch(from_m=4000, to_m=6000)))
    # Each junction lies 5,000 m × 20 ‰ / 2, and a metre, into the new line.
    (fault,) = problem_of(ORE, line, scheme=ends).obstacles()
    assert (fault.from_m, fault.to_m, fault.rise_m) == (2051, 3949, 60)
    assert fault.short_m == pytest.approx(60 - 0.02 * 1898)


def run_command(monkeypatch, capsys, *arguments):
    monkeypatch.setattr(sys, "argv", ["gradeline", *map(str, arguments)])
    with pytest.raises(SystemExit) as ended:
        cli.main()
    return ended.value.code or 0, *capsys.readouterr()


def test_the_command_takes_services_in_place_of_a_train(tmp_path, monkeypatch, capsys):
    ground, services = tmp_path / "hill.csv", tmp_path / "ore.yaml"
    ground.write_text(HILL_TABLE)
    services.write_text(ORE_FILE + "appraisal: {years: 20}")
    command = ["optimise", ground, "--max-grade", 20, "--sweep-grade", 10]
    flags = ["--services", services, "--discount-percent", 7, "--stretch-grade", "0..900=3/20"]
    status, out, _ = run_command(monkeypatch, capsys, *command, *flags, "--json")
    basis = replace(SERVICES_BASIS, years=20, discount_percent=7)
    before = problem_of(ORE, basis=basis).cost_of(HILL).to_dict()
    assert (status, json.loads(out)["before"]) == (0, before)
    assert "Ore: trains" in run_command(monkeypatch, capsys, *command, *flags)[1]
    for more, message in [
        ([], "Give --train, or --services"),
        ([*flags, "--train", "d51"], "leave out --train"),
        ([*flags, "--outbound-t", 5], "gives all the traffic"),
        ([*flags, "--non-stop"], "has its own stops"),
        (["--train", "d51", "--stretch-grade", "900=x"], "takes FROM..TO=PERMILLE"),
    ]:
        status, _, error = run_command(monkeypatch, capsys, *command, *more)
        assert (status, message in error) == (2, True), error


def test_a_goods_train_runs_no_passenger_trains_unless_they_are_stated():
    level, goods = line_from("chainage_m,ground_m\n0,0\n2000,0"), core.load_train("d51")

    def costs(train, **keywords):
        optimised = core.optimise(level, train, max_grade_permille=10, **keywords).to_dict()
        compared = core.compare([level], train, **{"costs": {}} | keywords).to_dict()
        assert compared["alternatives"][0]["costs"].items() >= optimised["before"].items()
        assert optimised["after"]["services"].keys() == optimised["before"]["services"].keys()
        return optimised["before"]

    def trains_a_day(train, **keywords):
        return costs(train, **keywords)["services"]["passenger"]["trains_a_day"]

    assert trains_a_day(goods) == 0
    assert costs(goods)["total_cost"] == costs(goods, costs={"passenger_trains": 0})["total_cost"]
    assert trains_a_day(goods, costs={"passenger_trains": 8}) == 8
    assert trains_a_day(goods, passenger_train=core.load_train("e233")) == 8
    assert trains_a_day(core.load_train("c62")) == 8
