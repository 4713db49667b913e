"""Gradeline's engineering. The names below are public and stable; the submodules are not."""

from core.api import (
    check,
    compare,
    equivalent,
    fit,
    load_train,
    optimise,
    profile,
    rating,
    read_alignment,
    read_services,
    review,
    run,
    train_figures,
    trains,
)
from core.api_appraise import appraise
from core.api_locate import locate
from core.errors import InputError
from core.settings.operation import Driving, Operation
from core.settings.rating import RatingRules

__all__ = [
    "Driving",
    "InputError",
    "Operation",
    "RatingRules",
    "appraise",
    "check",
    "compare",
    "equivalent",
    "fit",
    "load_train",
    "locate",
    "optimise",
    "profile",
    "rating",
    "read_alignment",
    "read_services",
    "review",
    "run",
    "train_figures",
    "trains",
]
