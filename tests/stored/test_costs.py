"""An old study's traffic, listed as services, costs what the first release said that it did.

That release wrote 1-examples.sqlite: its examples, and some again with one engine and a heavy load.
It also worked out every figure in 1-costs.json.
"""

import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from core.storage.store import Store
from core.study.costing import costs_of_all
from core.study.listing import with_listed_services

HERE = Path(__file__).parent
RELEASED = {each["name"]: each for each in json.loads((HERE / "1-costs.json").read_bytes())}
HELPED_DIFFERENCE = 0.1  # as docs/services.md states it


def opened(name, data_dir):
    """The release asked for no least acceleration in starting, which lowers some ratings."""
    data_dir.mkdir()
    shutil.copy(HERE / RELEASED[name]["store"], data_dir / "gradeline.sqlite")
    study = Store(data_dir).open(RELEASED[name]["key"])
    return replace(study, rating_rules=replace(study.rating_rules, starting_ms2=0))


@pytest.mark.parametrize("name", RELEASED)
def test_the_services_cost_what_the_traffic_did(name, data_dir):
    study = opened(name, data_dir)
    listed = costs_of_all(with_listed_services(study))
    options = zip(RELEASED[name]["options"], costs_of_all(study), listed, strict=True)
    for released, plain, cost in options:
        assert cost.operating_cost == pytest.approx(plain.operating_cost, rel=1e-12)
        assert not cost.cash_flow.residual.any()
        assert not cost.cash_flow.fleet.any()
        is_helped = released["is_helped"] or any(any(plan.helped_m) for plan in cost.plans)
        allowed = HELPED_DIFFERENCE if is_helped else 1e-8
        for key in ("yearly_cost", "operating_cost", "total_cost"):
            if released[key] is not None:
                assert getattr(cost, key) == pytest.approx(released[key], rel=allowed)
        if not is_helped:
            trains = [plan.trains_a_day for plan in cost.plans]
            assert trains == pytest.approx(released["trains_a_day"], rel=1e-9)
