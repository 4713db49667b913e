"""The accounts of a service's trains and sets, for each way of saying how often it runs."""

import pytest

from tests.core.services.support import ore, service, study_with
from tests.pages.accounts.support import (
    asked_account,
    assert_account_gives_figure,
    figures_on,
    key_of,
    worked_again,
)


@pytest.mark.parametrize(
    "one",
    [
        ore(wagons=4, turnround_min=200, hours_a_day=16),
        service(gross_t_a_year=(2e5, 1e6)),
        service(every_min=25),
        service(every_min=20, first_min=1380, last_min=70, turnround_min=10),
        service(every_min=10, first_min=360, last_min=380),
        service(every_min=60, load_t=3000, helpers="cheaper"),
    ],
    ids=["net", "gross", "all day", "past midnight", "short day", "divided"],
)
def test_trains_and_sets(one):
    figures = figures_on(key_of(study_with(one)), "operation-summary")
    assert_account_gives_figure(figures["Trains a day"])
    assert_account_gives_figure(figures["Sets in use"])


def test_the_mean_length_of_a_train_that_is_loaded_one_way():
    study = study_with(ore(wagons=4))
    both = study.equivalent()
    mean_km = (both.outbound.equivalent_length_km + both.return_.equivalent_length_km) / 2
    dialog = asked_account(key_of(study), "compare-account", "0")
    assert worked_again(dialog) == (pytest.approx(mean_km, rel=1e-5), "km")
