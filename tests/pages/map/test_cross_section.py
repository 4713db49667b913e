"""The section at the crosshair."""

import re

import numpy as np
import pytest

from pages.map.cross_section import cross_section
from tests.pages.map.scenes import (
    between,
    eastward_line,
    line_through,
    northward_slope,
    study_with,
    terrain_of,
)
from tests.pages.support import texts_in


def paths_of(section, kind):
    """The corners in pixels, as right + i·down."""
    drawn = section["content"][1]["props"]["children"]
    steps = [each["props"]["d"] for each in drawn if each["props"].get("className") == kind]
    return [
        np.array([complex(float(x), float(y)) for x, y in re.findall(r"([-\d.]+) ([-\d.]+)", d)])
        for d in steps
        if d
    ]


def test_a_cutting_on_a_hillside_is_drawn_true_to_scale():
    study = study_with(eastward_line(heights_m=(195, 195)), terrain=northward_slope())
    basis, section = study.cost_basis, cross_section(study, 3000)
    width_m, slope = basis.formation_m, basis.cut_slope
    apex_m = 5 + width_m / (2 * slope)
    area_m2 = slope * apex_m**2 / (1 - (slope * 0.2) ** 2) - width_m**2 / (4 * slope)
    assert section["text"] == f"km 3.00. Cut {area_m2:.0f} m² · 5.0 m deep"

    (formation,), (cut,) = paths_of(section, "formation"), paths_of(section, "works")
    m_per_px = width_m / abs(formation[1] - formation[0])
    drawn_m2 = abs((cut[:-1].conjugate() * cut[1:]).imag.sum()) / 2 * m_per_px**2
    assert drawn_m2 == pytest.approx(area_m2, rel=0.01)  # corners are rounded to 0.1 px
    for kind in ("ground", "terrain"):  # looking east, the hill is on the left
        (ground,) = paths_of(section, kind)
        across = ground[-1] - ground[0]
        assert across.imag / across.real == pytest.approx(0.2, abs=0.002)


def test_structures_and_the_hand_of_a_curve_are_named():
    level = terrain_of(lambda east_m, _: 0 * east_m + 200)
    line = eastward_line(heights_m=(140, 260), tunnel=between(0, 2000), bridge=between(4000, 6000))
    study = study_with(line, terrain=level)
    assert cross_section(study, 500)["text"] == "km 0.50. Tunnel, 50.0 m below ground"
    assert cross_section(study, 1e9)["text"] == "km 6.00. Bridge, 60.0 m high"
    assert len(paths_of(cross_section(study, 500), "tunnel")) == 1

    curved = study_with(line_through(0, 3000, 3000 - 3000j))
    assert "R 500 m right" in texts_in(cross_section(curved, 2900))
    assert cross_section(curved, 2900)["text"].endswith("no ground here, and so no section.")


def test_it_is_in_us_units():
    line = eastward_line(heights_m=(203.048, 203.048))
    section = cross_section(study_with(line, terrain=northward_slope(), unit_system="us"), 1609.344)
    assert re.fullmatch(r"mile 1.00. Fill \d+ ft² · 10.0 ft high", section["text"])
    assert "Dotted: terrain, 164 ft cells" in texts_in(section)
