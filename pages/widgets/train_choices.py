"""The trains that a user can choose from, each under the key that the browser sends back."""

from typing import Any

from core.errors import InputError
from core.study.study import Study
from core.train.catalogue import catalogue, is_in_catalogue
from core.train.spec import TrainSpec

OWN_GROUP = "In this study"


def train_key(spec: TrainSpec) -> str:
    return spec.id if is_in_catalogue(spec) else f"own:{spec.name}"


def trains_by_key(study: Study) -> dict[str, TrainSpec]:
    return {train_key(spec): spec for spec in study.own_trains} | catalogue()


def chosen_train(study: Study, key: str) -> TrainSpec:
    spec = trains_by_key(study).get(key)
    if spec is None:
        raise InputError("That train is no longer in the study.")
    return spec


def train_choices(study: Study) -> list[dict[str, Any]]:
    """The `data` of a Mantine select, in groups."""
    by_group: dict[str, list[dict[str, str]]] = {}
    for key, spec in trains_by_key(study).items():
        group = spec.group if key in catalogue() else OWN_GROUP
        by_group.setdefault(group, []).append({"value": key, "label": spec.name})
    return [{"group": group, "items": items} for group, items in by_group.items()]
