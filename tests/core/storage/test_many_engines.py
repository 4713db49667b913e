"""A train of more than three engines, which format 6 could not hold."""

import pytest

import core
from core.diagram.layers import engine_counts_drawn
from core.storage.store import Store
from core.study.study import Study
from tests.support import even_line


@pytest.mark.parametrize(("locomotives", "stored_format"), [(3, 6), (4, 7), (12, 7)])
def test_only_more_than_three_engines_need_format_7(locomotives, stored_format, data_dir):
    study = Study("Study", (), core.load_train("c62", 500, locomotives), core.Operation())
    study = study.with_line(even_line(1000))
    store = Store(data_dir)
    assert store.document_for(study)["format"] == stored_format
    assert Store(data_dir).open(store.save(study)).train.locomotives == locomotives


def test_the_diagram_draws_three_efforts_and_always_the_trains_own():
    drawn = {count: list(engine_counts_drawn(count)) for count in (1, 3, 4, 12)}
    assert drawn == {1: [1, 2, 3], 3: [1, 2, 3], 4: [3, 4, 5], 12: [10, 11, 12]}
