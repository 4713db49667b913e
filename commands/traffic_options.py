"""The flags by which `optimise` and `locate` are given a train or else services."""

from pathlib import Path
from typing import Annotated, NamedTuple

import typer

import core
from core.study.services_file.contents import ServicesFile
from core.train.formulas.adhesion import Rail
from core.train.train import Train

GoodsTrain = Annotated[
    str | None, typer.Option(metavar="ID|FILE", help="See `gradeline trains`. Or give --services.")
]
Services = Annotated[
    Path | None, typer.Option(metavar="FILE.yaml", help="The trains that run, and the prices.")
]
FixedLoad = Annotated[
    float | None, typer.Option(metavar="TONNES", help="Of passenger and of helped trains.")
]


class GivenTraffic(NamedTuple):
    train: Train  # with services, it only carries the state of the rail
    services: ServicesFile | None
    passenger_train: Train | None


def traffic_paths(*given: str | Path | None) -> list[Path]:
    """Each of these flags may name a file, which is then an input."""
    return [Path(each) for each in given if each]


def read_traffic(
    train: str | None,
    services: Path | None,
    passenger_train: str | None,
    load_t: float | None,
    locomotives: int,
    rail: Rail,
) -> GivenTraffic:
    listed = core.read_services(services) if services else None
    if listed is None:
        if train is None:
            raise core.InputError("Give --train, or --services with a file of the trains that run.")
        consist = core.load_train(train, load_t, locomotives, rail=rail)
    elif train is not None or load_t is not None or locomotives != 1:
        raise core.InputError(
            f"{listed.name} gives the trains, so leave out --train, --load and --locomotives."
        )
    else:
        spec = listed.services[0].train
        consist = Train(spec, spec.load.standard_t, rail=rail)
    passenger = core.load_train(passenger_train) if passenger_train else None
    return GivenTraffic(consist, listed, passenger)
