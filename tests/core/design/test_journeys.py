"""Time saved from stop to stop, on level lines where it has a closed form."""

from dataclasses import replace

import pytest

from core.design.appraisal import appraise
from core.display.appraisal_sentences import appraisal_cautions, summary_notes
from core.display.time_tables import time_saved_notes, time_saved_tables
from core.display.units import UNIT_SYSTEMS
from core.services.fleet import Fleet
from core.services.service import Service
from core.settings.costs import SERVICES_BASIS
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.study.decision import Decision
from tests.support import line_from, plain_train

# The train runs at 20 m/s, so 1,200 m take a minute, and each leg takes 40 s more for its stop.
OLD = [(0, "A"), (6000, "B"), (12_000, "C"), (18_000, "D")]
NEW = [(0, "A"), (4800, "B"), (10_800, "C"), (15_360, "D")]  # it saves 1, 0 and 1.2 min


def decide(old, new, new_passengers=(0, 0), **traffic):
    train, costs = replace(plain_train(), load_t=50), []
    for stations, attracted in zip((old, new), new_passengers, strict=True):
        rows = "\n".join(f"{at_m},0,{name}" for at_m, name in stations)
        service = Service(
            name="Local",
            train=train.spec,
            load_t=50,
            trains_a_day=10,
            new_passengers_a_year=attracted,
            **traffic,
        )
        fleet = Fleet(train, Operation(), RatingRules(), services=(service,))
        line = line_from(f"chainage_m,elevation_m,station\n{rows}")
        costs.append(appraise(line, fleet, SERVICES_BASIS, typed_cost=0))
    return Decision(["Old", "New"], costs, 0)


def yearly_benefit(decision):
    return decision.worths[1].benefits.time[1]


def saved(decision, each_way=False):
    (table,) = time_saved_tables(decision, each_way)
    return {row.label: row.cells[1].text for row in table.rows}


def journey(one, other, passengers):
    return {"between": (one, other), "passengers_a_year": passengers}


def test_1_5_million_passengers_who_save_2_2_minutes_at_12_an_hour():
    decision = decide(OLD, NEW, passengers_a_year=1.5e6)
    assert yearly_benefit(decision) == pytest.approx(660_000)
    assert saved(decision) == {"A – B": "1.0", "B – C": "0.0", "C – D": "1.2", "A – D": "2.2"}
    assert "ride from end to end" in " ".join(summary_notes(decision))


def test_new_passengers_count_half_and_ride_as_the_others_do():
    assert yearly_benefit(decide(OLD, NEW, (0, 3e6))) == pytest.approx(660_000)
    assert yearly_benefit(decide(NEW, OLD, (3e6, 0))) == pytest.approx(-660_000)
    listed = decide(OLD, NEW, (0, 2e5), journeys=[journey("A", "B", 4e5)])
    assert yearly_benefit(listed) == pytest.approx(5e5 * 1 / 60 * 12)


def test_each_journey_saves_its_own_time():
    journeys = [journey("C", "A", 6e5), journey("B", "C", 9e6), journey("B", "D", 1e5)]
    decision = decide(OLD, NEW, journeys=journeys, passengers_a_year=1e4)
    assert yearly_benefit(decision) == pytest.approx((6e5 * 1 + 1e5 * 1.2 + 1e4 * 2.2) / 60 * 12)


def test_a_station_that_an_option_lacks_is_not_served_and_its_journeys_are_not_valued():
    decision = decide(OLD, [NEW[0], NEW[1], NEW[3]], journeys=[journey("A", "C", 1e6)])
    # Without its stop at C the train also saves 40 s, and 30 s of dwell.
    assert saved(decision) == {"A – B": "1.0", "B – D": "2.4", "A – D": "3.4"}
    beside_another = Decision("XYZ", [*decision.costs, decide(OLD, NEW).costs[1]], 0)
    assert saved(beside_another)["B – C"] == "not served"
    assert yearly_benefit(decision) == 0
    assert "On New, Local does not stop at C." in time_saved_notes(decision)
    (caution,) = appraisal_cautions(decision, UNIT_SYSTEMS["si"])
    assert "does not serve A – C" in caution


def test_an_end_without_a_name_is_taken_to_be_the_other_lines_end():
    decision = decide(OLD, [(0, ""), *NEW[1:]], passengers_a_year=1.5e6)
    assert yearly_benefit(decision) == pytest.approx(660_000)
    assert "“Start of line”, which is taken to be “A”" in time_saved_notes(decision)[-1]


def test_a_line_that_goes_further_is_timed_to_the_last_stop_that_both_make():
    decision = decide(OLD, [*NEW, (30_000, "E")], passengers_a_year=1.5e6)
    assert yearly_benefit(decision) == pytest.approx(660_000)
    assert time_saved_notes(decision)[-1] == "On New, Local also stops at E."


def test_a_line_that_is_drawn_the_other_way_saves_the_same():
    backwards = [(15_360 - at_m, name) for at_m, name in reversed(NEW)]
    assert saved(decide(OLD, backwards)) == saved(decide(OLD, NEW))
    each_way = saved(decide(OLD, backwards), each_way=True)
    assert (each_way["C to D"], each_way["D to C"]) == ("1.2", "1.2")


def test_two_stations_of_one_name_are_told_apart_by_their_order():
    old, new = (
        [(at_m, "Halt" if name in "BC" else name) for at_m, name in each] for each in (OLD, NEW)
    )
    assert list(saved(decide(old, new)).values()) == ["1.0", "0.0", "1.2", "2.2"]
