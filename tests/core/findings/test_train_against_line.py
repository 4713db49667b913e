"""The figures of engines and classes are those of the JGR handbook (about 1940)."""

from dataclasses import replace

import numpy as np
import pytest

import core
from core.display.comparison_sentences import comparison_run_cautions
from core.display.findings import describe_finding
from core.display.track_sentences import track_cautions
from core.display.units import UNIT_SYSTEMS
from core.findings.transitions import balancing_cant_mm
from core.line.plan import Plan
from core.settings.standard import LINE_CLASSES, NO_STANDARD, LineStandard
from core.train.editing import with_helper, with_value
from core.train.train import Train
from tests.core.findings.support import all_found, found
from tests.support import even_line, line_from

SI, US = UNIT_SYSTEMS["si"], UNIT_SYSTEMS["us"]
D50 = core.load_train("d50", 300)
LEVEL = "chainage_m,elevation_m\n0,0\n8000,0"
HEADINGS = "chainage_m,elevation_m,radius_m,transition_m\n"
SHARP = (
    HEADINGS + "0,0,0,\n1000,,60,\n1200,,0,\n3000,,100,\n3200,,0,\n4000,,90,\n4100,,0,\n5000,0,,"
)
CLASS_A, CLASS_C = LINE_CLASSES["jgr-a"], LINE_CLASSES["jgr-c"]


def places(findings):
    return sorted((round(each.from_m), round(each.to_m)) for each in findings)


def cautions(text, train, standard=NO_STANDARD, units=SI, **settings):
    return track_cautions(core.run(line_from(text), train, **settings), standard, units)


def eased(first_m, last_m):
    return HEADINGS + f"0,0,0,\n1000,,400,{first_m}\n2000,,0,{last_m}\n3000,0,,"


def test_a_d50_passes_100_m_and_no_less_with_no_standard_chosen():
    assert places(found(SHARP, "engine_radius", train=D50)) == [(1000, 1200), (4000, 4100)]
    back = found(SHARP, "engine_radius", train=D50, reverse=True)
    assert places(back) == [(900, 1000), (3800, 4000)]
    assert found(SHARP, "engine_radius") == []  # no least radius is known for the C62


def test_the_run_is_cautioned_for_the_worst_curve_on_its_own_stretch():
    assert cautions(SHARP, D50) == [
        "The D50 needs a radius of at least 100 m, but the curve at km 1.00 to 1.20 has 60 m. "
        "That is the worst of 2 places."
    ]
    assert cautions(SHARP, D50, units=US, stretch_m=(2000, 5000), reverse=True) == [
        "The D50 needs a radius of at least 328 ft, but the curve at mile 2.55 to 2.49 has 295 ft."
    ]
    assert cautions(SHARP, D50, stretch_m=(1200, 4000)) == []


def test_the_helper_that_asks_most_is_named():
    train = Train(with_helper(core.load_train("c12").spec, D50.spec), 100)
    told = cautions(SHARP, train, CLASS_C)
    assert [text.split()[1:3] for text in told] == [["D50", "needs"], ["D50", "has"], ["D50", "is"]]


@pytest.mark.parametrize(
    ("train_id", "too_heavy_for"),
    [
        ("c12-jgr", []),  # 10.92 t
        ("c10", ["jgr-light"]),  # 12.93 t
        ("d50", ["jgr-c", "jgr-light"]),  # 14.99 t
        ("c53", ["jgr-b", "jgr-c", "jgr-light"]),  # 15.44 t
    ],
)
def test_axle_loads_against_each_class(train_id, too_heavy_for):
    train = core.load_train(train_id)
    breached = [
        k for k, each in LINE_CLASSES.items() if found(LEVEL, "axle_load", each, train=train)
    ]
    assert breached == too_heavy_for


def test_an_axle_load_at_the_limit_passes_and_one_just_over_reads_as_over():
    assert cautions(LEVEL, D50, LineStandard(axle_load_t=14.99)) == []
    assert cautions(LEVEL, D50, LineStandard(axle_load_t=14.97)) == [
        "The D50 has an axle load of 14.99 t, and the line standard allows 14.97 t."
    ]
    (estimated,) = cautions(LEVEL, core.load_train("sd70ace"), CLASS_A)
    assert estimated.endswith("The train's figure is an estimate.")


def test_an_unknown_axle_load_is_said_to_be_unchecked_and_is_no_breach():
    unit = core.load_train("moha-80")
    (finding,) = found(LEVEL, "no_axle_load", CLASS_A, train=unit)
    assert not finding.is_breach
    assert describe_finding(finding, SI).title == "Axle load not checked"
    assert cautions(LEVEL, unit, CLASS_A) == found(LEVEL, "no_axle_load", train=unit) == []


def test_a_d50_is_barred_from_30_kg_rail_but_not_from_37():
    assert places(found(LEVEL, "barred", CLASS_C, train=D50)) == [(0, 8000)]
    assert found(LEVEL, "barred", LINE_CLASSES["jgr-b"], train=D50) == []
    assert cautions(LEVEL, D50, LineStandard(rail_kg_per_m=25), US) == [
        "The D50 is barred from rails of 60 lb/yd or less, and the line standard has 50 lb/yd."
    ]


def test_a_9600_is_too_fast_for_light_rails_only_where_it_passes_55_kmh():
    train, light = core.load_train("9600", 50), LineStandard(rail_kg_per_m=30)
    limited = "chainage_m,elevation_m,speed_limit_kmh\n0,0,55\n4000,,60\n6000,,55\n9000,0,"
    (finding,) = found(limited, "rail_speed", light, train=train)
    assert 4000 <= finding.from_m < 4100
    assert 5900 < finding.to_m <= 6000  # it has braked by the time that the lower limit begins
    assert (
        "is limited to 55 km/h, but this run reaches 60 km/h" in cautions(limited, train, light)[0]
    )
    assert cautions(limited, train, light, running_time_s=900) == []
    assert cautions(limited.replace(",60\n", ",55\n"), train, light) == []


def test_the_cant_is_that_of_the_handbooks_table():
    speeds_kmh, radii_m = np.array([60, 45, 100]), np.array([400, 150, 2000])
    assert balancing_cant_mm(speeds_kmh, radii_m, 1067) == pytest.approx([76, 113, 42], abs=0.5)


def test_a_transition_is_600_times_its_cant_on_class_a_and_300_on_class_c():
    # 60 km/h on 400 m takes 76 mm, so 45.4 m and 22.7 m.
    (short,) = found(eased(46, 40), "transition", CLASS_A, standard_speed_kmh=60)
    assert places([short]) == [(1980, 2020)]
    assert short.figures["limit"] == pytest.approx(0.6 * 76, abs=0.3)
    assert found(eased(46, 40), "transition", CLASS_C, standard_speed_kmh=60) == []
    back = found(eased(46, 40), "transition", CLASS_A, standard_speed_kmh=60, reverse=True)
    assert places(back) == [(980, 1020)]


def test_the_cant_stops_at_the_most_that_is_given_and_follows_the_lines_limit():
    (short,) = found(eased(70, 40), "transition", CLASS_A, standard_speed_kmh=100, cant_mm=100)
    assert short.figures["limit"] == pytest.approx(60)
    slow = "chainage_m,elevation_m,radius_m,transition_m,speed_limit_kmh\n"
    slow += "0,0,0,,30\n1000,,400,12,\n2000,,0,12,\n3000,0,,,"  # 19 mm, so 11.4 m
    assert found(slow, "transition", CLASS_A, standard_speed_kmh=100) == []


def test_a_transition_in_two_pieces_is_judged_whole():
    edges_m, inf = np.array([0.0, 1000, 1035, 1070, 2000, 2070, 3000]), np.inf
    first_m = np.array([inf, inf, 400, 200, 200, inf])
    plan = Plan(edges_m, first_m, np.append(first_m[1:], inf))
    line = replace(even_line(3000), plan=plan)
    every = all_found(line, CLASS_A, standard_speed_kmh=80, cant_mm=110)  # 66 m are needed
    assert [each for each in every if "transition" in each.kind] == []


def test_a_missing_transition_is_a_breach_only_if_the_line_gives_others():
    standard = LineStandard(transition_per_cant=600)
    assert cautions(eased(46, ""), D50, standard) == [  # 45 km/h on 400 m takes 43 mm
        "There is no transition at km 2.00, and the line standard asks for 26 m."
    ]
    every = all_found(line_from(SHARP), standard)
    (only,) = [each for each in every if "transition" in each.kind]
    assert (only.kind, only.is_breach, only.from_m) == ("no_transitions", False, 1000)
    assert cautions(eased("", ""), D50, standard) == []
    assert found(LEVEL, "no_transitions", standard) == []


def test_a_comparison_says_once_what_holds_for_every_line():
    lines = [replace(line_from(text), name=name) for name, text in (("A", LEVEL), ("B", SHARP))]
    told = comparison_run_cautions(core.compare(lines, D50), SI, LineStandard(axle_load_t=13))
    assert "The D50 has an axle load of 15.0 t, and the line standard allows 13.0 t." in told
    assert sum(text.startswith("B: The D50 needs a radius") for text in told) == 1


def test_a_figure_for_the_track_does_not_outdate_the_published_acceleration(c62):
    assert with_value(c62.spec, ["engine", "min_radius_m"], 100).acceleration_kmh_per_s == 0.4
