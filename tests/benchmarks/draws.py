"""What 2,000 joint draws cost, in redraws of Compare."""

from dataclasses import replace

import core
from core.services.service import Service, Wagon
from core.settings.costs import SERVICES_BASIS
from tests.benchmarks.lines import made_up_line
from tests.pages.support import study_of
from tests.support import line_from


def mixed_study(options=4, length_km=50):
    """Three services, with growth, renewals, a fleet and both benefits, so every input is drawn."""
    diesel, unit = core.load_train("sd70ace"), core.load_train("flirt")
    wagon = Wagon(tare_t=24, payload_t=96, length_m=11)
    services = (
        Service(
            name="Ore", train=diesel.spec, locomotives=3, wagon=wagon, wagons=60,
            net_t_a_year=20e6, stops="none", turnround_min=240,
        ),
        Service(name="Goods", train=diesel.spec, load_t=1200, trains_a_day=4, stops="none"),
        Service(name="Regional", train=unit.spec, trains_a_day=18, passengers_a_year=1.5e6),
    )  # fmt: skip
    lines = [line_from(made_up_line(length_km, seed)) for seed in range(options)]
    basis = replace(SERVICES_BASIS, growth_percent=1, carbon_per_t=100)
    return replace(study_of(diesel, *lines), services=services, cost_basis=basis)
