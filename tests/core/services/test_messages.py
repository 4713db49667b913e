"""What is said of a service that cannot get through, or only just can. Its advice is followed."""

import re

import pytest

from core.display.service_sentences import describe_blocked, service_cautions
from core.display.service_tables import fleet_table, trips_table
from core.display.units import UNIT_SYSTEMS
from core.settings.operation import Driving, Operation
from tests.core.services.support import HILL, appraised, ore, service
from tests.support import even_line, line_from

SI = UNIT_SYSTEMS["si"]


def blocked_text(line, one, units=SI):
    (blocked,) = appraised(line, one).blocked
    return describe_blocked(blocked, "Hill", units)


def cautions(one, line=HILL, **prices):
    cost = appraised(line, one.changed(turnround_min=10), **prices)
    assert not cost.blocked
    return service_cautions(cost, line, SI)


def test_a_stall_names_the_service_the_place_and_three_remedies_that_work():
    heavy = ore(wagons=12)  # 480 t, where one engine takes 181 t
    text = blocked_text(HILL, heavy)
    assert re.match(
        r"Ore cannot get through on Hill: outbound, with 12 loaded wagons \(480 t\), it stalls at "
        r"km 1[0-4]\.\d\d, on 20\.0 ‰\. It is within its rating with 4 wagons, or with 3 engines, "
        r"or with helpers where they are needed \(2 helpers from km ",
        text,
    )
    for change in ({"wagons": 4}, {"locomotives": 3}, {"helpers": "needed"}):
        assert cautions(heavy.changed(**change)) == []


def test_a_load_in_tonnes_is_told_its_rating_in_the_studys_units():
    heavy = service(trains_a_day=2, load_t=500)
    assert "It is within its rating with 181 t, or with 3 engines" in blocked_text(HILL, heavy)
    assert "It is within its rating with 199 tons" in blocked_text(HILL, heavy, UNIT_SYSTEMS["us"])


def test_empties_that_stall_on_the_way_back_are_called_so():
    falling = line_from("chainage_m,grade_permille\n0,0\n5000,-20\n10000,0\n15000,")
    text = blocked_text(falling, ore(wagons=40))
    assert "on the return, with 40 empty wagons (400 t), it stalls" in text
    assert "It is within its rating with 18 wagons" in text


def test_a_line_too_steep_for_the_engines_alone_has_no_remedy():
    text = blocked_text(even_line(3000, 150), ore())
    assert "outbound, its rating allows not one wagon, as it must " in text
    assert text.endswith("nor helpers alone would bring it within its rating.")


@pytest.mark.parametrize(
    ("one", "words"),
    [
        (
            ore(wagons=5),
            "outbound with 5 loaded wagons (200 t), but is over its rating. That allows 181 t",
        ),
        (ore(helpers="needed"), "so it is never helped"),
        (ore(helpers=[{"from_m": 9e4, "to_m": 1e5}]), "Ore: The helper stretch from km 90.00"),
        (service(trains_a_day=41), "82 trains a day, counting both directions"),
        (
            service(trains_a_day=1, operation=Operation(driving=Driving("timed", 60))),
            "cannot keep its running time of 0:01:00",
        ),
    ],
)
def test_a_doubtful_service_has_one_caution(one, words):
    (caution,) = cautions(one)
    assert words in caution


def test_a_service_at_its_limits_has_none():
    assert cautions(service(trains_a_day=40, load_t=181)) == []


def test_a_divided_train_and_one_of_absurd_length_are_pointed_out():
    divided = service(trains_a_day=2, load_t=362, helpers="cheaper")
    assert cautions(divided, helper_per_h=1e6) == [
        "Ore is over its rating, so it is divided: 4.00 trains a day, each with up to 181 t."
    ]
    (caution,) = cautions(ore(locomotives=12), even_line(20_000))
    assert caution.endswith("km long. Give the number of wagons, or a loop length.")


def test_services_without_a_turnround_share_one_caution():
    cost = appraised(HILL, ore(), service(name="Mail", trains_a_day=1))
    (caution,) = service_cautions(cost, HILL, SI)
    assert caution.startswith("No turnround is given for Ore and Mail")


def test_the_tables_have_a_column_for_each_service_and_no_idle_rows():
    cost = appraised(HILL, ore(wagons=4), service(name="Mail", trains_a_day=1))
    tables = trips_table(cost.plans, SI), fleet_table(cost.plans, cost.basis)
    shown = {row.label: [cell.text for cell in row.cells] for t in tables for row in t.rows}
    assert tables[1].columns == ["Ore", "Mail", "Total"]
    assert (shown["Load, outbound"], shown["Load, return"]) == (["160", "50"], ["40", "50"])
    assert shown["Trains a day"] == ["8.33", "1.00", "9.33"]  # 1,000 t a day in trains of 120 t
    assert shown["Engines"] == ["2", "2", "4"]
    assert shown["Price of the fleet"] == ["8.960", "8.240", "17.20"]
    assert not shown.keys() & {"Helper engines", "Units", "Coal, outbound", "Helped, return"}


def test_a_set_that_is_mostly_idle_is_pointed_out_and_fewer_wagons_cost_less():
    level, little = even_line(20_000), ore(net_t_a_year=20_000)
    (caution,) = cautions(little, level, buys_fleet=True)
    assert caution.endswith("Give fewer wagons, and the fleet will cost less.")
    rated, short = (
        appraised(level, each, buys_fleet=True) for each in (little, little.changed(wagons=4))
    )
    assert short.fleet_cost < rated.fleet_cost
    assert cautions(little, level, buys_fleet=False) == []


def test_it_is_said_when_shorter_trains_are_cheaper_than_helpers():
    assert cautions(ore(wagons=12, helpers="cheaper"), helper_per_h=1e6) == [
        "Ore is over its rating with 12 wagons, so its trains have 4, and there are more of them."
    ]
