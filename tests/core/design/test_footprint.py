import numpy as np
import pytest

from core.design.footprint import slope_edges
from core.design.section_outline import section_at
from core.settings.costs import CostBasis
from tests.core.design.support import on_hillside


@pytest.mark.parametrize("depth_m", [-25, -4, 4, 25])
@pytest.mark.parametrize("rise", [0, 0.3, 0.6, 1.2])
def test_the_edges_are_those_of_the_section_that_is_priced(depth_m, rise):
    basis, both = CostBasis(structures=False), np.ones(2)
    line = on_hillside(np.array([0.0, 1000]), depth_m * both, rise * both, -rise * both)
    outline = section_at(line, 500, basis)
    offsets_m = np.vstack([outline.formation, *outline.cut, *outline.fill])[:, 0]
    edges = slope_edges(line, line.ground, np.array([500.0]), basis)
    assert edges.offset_m[:, 0] == pytest.approx([-offsets_m.min(), offsets_m.max()])
