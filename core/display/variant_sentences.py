"""How an option works a service in a way of its own, in words."""

from core.display.sentences import join_with_and
from core.services.service import Variant

_TOPICS = {
    "train": "train",
    "locomotives": "number of engines",
    "load_t": "load",
    "heaviest_t": "heaviest load",
    "wagons": "number of wagons",
    "helpers": "rule for helpers",
    "stops": "stops",
    "new_passengers_a_year": "new passengers",
}


def variant_topics(variant: Variant) -> str:
    """Such as "train and stops". It is empty if nothing differs."""
    return join_with_and([_TOPICS[key] for key in variant.differences])
