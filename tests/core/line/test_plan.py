import numpy as np
import pytest

import core
from tests.support import line_from

HEAD = "chainage_m,elevation_m,radius_m,transition_m\n0,0,0,\n"


def test_a_transition_is_centred_on_its_row_and_keeps_the_angle_of_the_curve():
    line = line_from(f"{HEAD}1000,,600,120\n1500,,0,80\n3000,0,,")
    assert line.plan.edges_m.tolist() == [0, 940, 1060, 1460, 1540, 3000]
    felt = line.plan.radius_m
    assert felt.lengths_m @ (1 / felt.values) == pytest.approx(500 / 600)
    assert felt.at(np.array([965.0])) == pytest.approx(600 * 120 / 25)
    assert line.min_radius_m == 600


def test_a_transition_over_the_start_of_the_line_is_cut_there():
    line = line_from(f"{HEAD}20,,300,120\n3000,0,,")
    assert (line.plan.from_radius_m[0], line.plan.to_radius_m[0]) == (900, 300)


def test_transitions_that_overlap_are_refused():
    with pytest.raises(core.InputError, match="row 3: this transition is 10 m too long"):
        line_from(f"{HEAD}1000,,600,140\n1100,,0,80\n3000,0,,")


def test_a_transition_where_nothing_changes_is_told():
    line = line_from(f"{HEAD}1000,,,140\n3000,0,,")
    assert line.notes == (
        "Transitions where the radius does not change were left out (1, the first in row 3).",
    )
