"""The accounts of an appraisal's summary, worked again from what they print."""

import json

import pytest

from core.display.accounts.appraisal import summary_account
from core.display.appraisal_tables import summary_rows
from core.display.units import UNIT_SYSTEMS, Number
from pages.widgets.account import _dialog
from tests.appraisals import decision_of, railway
from tests.pages.accounts.support import Figure, assert_account_gives_figure

SIMPLE = {"building_years": 1, "ramp_up_years": 0, "growth_percent": 0, "years": 30}
UNCOUNTED = {"buys_fleet": False, "renews_assets": False, "contingency_percent": 0}


@pytest.mark.parametrize(
    ("units", "costs"),
    [("si", {"value_of_time_per_h": 90}), ("us", SIMPLE), ("si", SIMPLE | UNCOUNTED)],
    ids=["everything", "closed form", "no assets"],
)
def test_each_figure_follows_from_its_account(units, costs):
    decision, units = decision_of(railway(**costs)), UNIT_SYSTEMS[units]
    rows = summary_rows(decision, units)
    assert len(rows) == 9
    for key, row in rows.items():
        for index, cell in enumerate(row.cells):
            account = summary_account(key, decision, index, units)
            assert (account is None) == (not cell.text)
            if type(cell.text) is Number and cell.text.value:
                dialog = json.loads(json.dumps(_dialog(account, "key")))
                assert_account_gives_figure(Figure(cell.text, row.unit, dialog))
            elif account:
                assert isinstance(account.working[0], str)
