"""Parsing a whole column of numbers at once, against Python's own `float`."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.io.files.texts import TextArray


def float_or_nan(text, mark):
    if mark == "," and "." in text:
        return math.nan
    try:
        return float(text.replace(mark, "."))
    except ValueError:
        return math.nan


@pytest.mark.parametrize("mark", ".,")
@given(cells=st.lists(st.text("0123456789.,-", max_size=32), max_size=20))
def test_each_cell_is_read_as_float_reads_it_or_is_left_for_the_caller(mark, cells):
    values, others = TextArray.of(cells).numbers(mark)
    expected = [float_or_nan(cell, mark) for cell in cells]
    np.testing.assert_array_equal(values, expected)
    assert others.tolist() == [i for i, cell in enumerate(cells) if cell and np.isnan(expected[i])]
