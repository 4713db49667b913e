from collections import Counter

import core

CASES = core.check()


def test_exactly_the_figures_known_not_to_reproduce_do_not_and_each_says_why():
    missed = [case for case in CASES if not case.agrees]
    assert all(case.reason for case in missed)
    assert Counter(case.topic.title for case in missed) == {
        **{
            "Figures in the text": 1,
            "Table 5, work": 11,
            "Table 5, quick time": 2,
            "Table 2, work": 6,
        },
        **{
            "Effort at full cut-off": 1,
            "Resistance of the engine": 2,
            "Friction of brake shoes": 1,
        },
        **{"Efficiency of a D50's boiler, on trial": 1, "Drawbar pull of the H8": 1},
        **{"Level run, time": 1, "Level run, energy and current": 1, "Graded run": 1},
        **{"Train resistance": 1, "Coasting, mean of the series": 3, "Curves": 1},
        **{"Towing, the constant of the fitted line": 1},
    }


def test_the_tolerances_are_those_of_the_sources():
    within = {
        case.topic.title: (case.topic.tolerance, case.topic.tolerance_share) for case in CASES
    }
    assert within["Critical speed"] == (0.7, 0)
    assert within["Friction of brake shoes"] == (0.002, 0)
    assert within["Level run, time"] == (0, 0.01)
    assert within["Level run, energy and current"] == (0, 0.02)
    assert within["Drawbar pull of the H8"] == (0, 0.001)
    assert len({case.topic.source for case in CASES}) == 5
