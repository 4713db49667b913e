"""Random sites and rules, and a check of every rule that shares no code with the optimiser."""

from dataclasses import replace

import numpy as np
from hypothesis import strategies as st

import core
from core.line.alignment import Station
from core.line.cutting import even_line
from core.line.hillside import Hillside
from core.line.plan import Plan
from core.line.profile import Profile
from core.line.series import Polyline
from core.settings.costs import CostBasis
from core.settings.operation import Operation
from core.study.study import Study
from tests.core.design.convex import hills, survey

EF58 = core.load_train("ef58", 300)
RULES = st.fixed_dictionaries(
    {
        "max_grade_permille": st.sampled_from([10, 16, 30]),
        "max_return_grade_permille": st.sampled_from([8, 12.5, 30]),
        "least_grade_m": st.sampled_from([120, 400, 730]),
        "vertical_radius_m": st.sampled_from([1000, 5000, 12_000]),
        "station_grade_permille": st.sampled_from([0, 2.5, 6]),
        "station_length_m": st.sampled_from([100, 450]),
        "compensation_permille_m": st.sampled_from([0, 700]),
    }
)


def rail_m(profile, at_m):
    """Each parabola turns the grade evenly over its length."""
    grades = np.diff(profile.height_m) / np.diff(profile.at_m)
    height_m = profile.height_m[0] + grades[0] * at_m
    for point_m, curve_m, change in zip(
        profile.at_m[1:], profile.vertical_curve_m[1:], np.diff(grades), strict=False
    ):
        into_m = np.clip(at_m - point_m + curve_m / 2, 0, curve_m)
        height_m += change * (
            into_m**2 / max(2 * curve_m, 1e-9) + np.maximum(at_m - point_m - curve_m / 2, 0)
        )
    return height_m


def broken_rules(line, rules, heights_m=(), stretch_grades=()):
    profile, at_m = line.profile, np.arange(0.0, line.length_m)
    grade = 1000 * (rail_m(profile, at_m + 0.6) - rail_m(profile, at_m + 0.4)) / 0.2
    curve = rules["compensation_permille_m"] / line.plan.radius_m.at(at_m + 0.5)
    in_station = [abs(at_m + 0.5 - s.at_m) < rules["station_length_m"] / 2 for s in line.stations]
    lengths_m, curves_m = np.diff(profile.at_m), profile.vertical_curve_m
    change = np.abs(np.diff(np.diff(profile.height_m) / lengths_m))
    out = np.full(at_m.size, float(rules["max_grade_permille"]))
    back = np.full(at_m.size, float(rules["max_return_grade_permille"]))
    for from_m, to_m, *grades in stretch_grades:  # in whole metres, and none over another
        out[from_m:to_m], back[from_m:to_m] = grades[0], grades[-1]
    over = {
        "outbound": grade + curve - out - 0.002,
        "return": curve - grade - back - 0.002,
        "station": np.abs(grade) * np.any(in_station, axis=0)
        - rules["station_grade_permille"]
        - 0.002,
        "length": rules["least_grade_m"] - lengths_m,
        "radius": rules["vertical_radius_m"] * change - curves_m[1:-1],
        "overlap": (curves_m[1:] + curves_m[:-1]) / 2 - lengths_m,
    }
    for number, (from_m, to_m, low_m, high_m) in enumerate(heights_m):
        found_m = rail_m(profile, np.linspace(from_m, to_m, 500))
        over[number] = np.maximum((low_m or -1e9) - found_m, found_m - (high_m or 1e9)) - 0.01
    return [rule for rule, excess in over.items() if (excess > 1e-9).any()]


@st.composite
def sites(draw):
    """A starting line of three grades, the middle one level, over made-up ground."""
    line = survey(*hills(3, draw(st.integers(0, 99)), draw(st.sampled_from([0.1, 0.5, 1.5]))))
    first_m, last_m = (draw(st.integers(-6, 6)) for _ in range(2))
    height_m = line.ground.height_m[0] + np.array([0, first_m, first_m, first_m + last_m])
    profile = Profile(np.array([0.0, 1000, 2000, 3000]), height_m, np.array([0.0, 80, 80, 0]))
    curve_m = draw(st.integers(1, 2500))
    radii_m = np.array([np.inf, draw(st.sampled_from([400, 1500])), np.inf])
    line = replace(
        line,
        profile=profile,
        plan=Plan(np.array([0.0, curve_m, curve_m + 330, 3000]), radii_m, radii_m),
        stations=tuple(
            Station("S", m) for m in draw(st.lists(st.integers(1300, 1700), max_size=1))
        ),
        start_chainage_m=0.0,
    )
    heights_m = []
    for at_m, kind in draw(
        st.lists(st.tuples(st.integers(50, 2700), st.integers(0, 2)), max_size=2)
    ):
        own_m = rail_m(profile, np.linspace(at_m, at_m + 150, 151))
        pinned, over = (at_m, at_m, own_m[0], own_m[0]), (at_m, at_m + 150, own_m.min() - 0.5, None)
        heights_m.append([pinned, over, (at_m, at_m + 150, None, own_m.max() + 0.5)][kind])
    return line, heights_m


def on_hillside(at_m, ground_m, left, right, cell_m=10.0):
    """A level line at a height of 0, over this ground and these cross-slopes."""
    at_m = np.array(at_m, dtype=float)
    rises = (np.broadcast_to(rise, at_m.shape).astype(float) for rise in (left, right))
    return replace(
        even_line("Hillside", at_m[-1]),
        ground=Polyline(at_m, np.array(ground_m, dtype=float)),
        hillside=Hillside(at_m, *rises, cell_m),
    )


def every_work(cell_m=10.0):
    """A tunnel, a walled ledge, a bridge, and a bank too far from any cutting to be hauled to."""
    at_m = [0, 500, 500, 1000, 1000, 1500, 2000, 2000, 2300, 2300, 2400, 11_000, 11_500, 12_000]
    ground_m = [0, 5, 60, 60, 0, 0, 0, -60, -60, 0, 0, 0, -5, 0]
    rise = np.array([0, 0, 0, 0, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0])
    return on_hillside(at_m, ground_m, rise, -rise, cell_m)


def on_terrain(cell_m=10.0, **costs):
    """A study of that line, and of the same ground without terrain."""
    line, study = every_work(cell_m), Study("Hills", (), EF58, Operation())
    study = study.with_line(replace(line, name="Survey", hillside=None)).with_line(line)
    return replace(study, cost_basis=CostBasis(**costs), shown_id=study.ids[1])
