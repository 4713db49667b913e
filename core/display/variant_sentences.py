"""How an option works a service in a way of its own, in words."""

from core.display.sentences import join_with_and, summarise_names
from core.display.units import COUNT, UnitSystem
from core.services.service import Helpers, Stops, Variant

_TOPICS = {
    "train": "train",
    "locomotives": "number of engines",
    "load_t": "load",
    "heaviest_t": "heaviest load",
    "wagons": "number of wagons",
    "helpers": "helpers",
    "stops": "stops",
    "new_passengers_a_year": "new passengers",
}


def variant_topics(variant: Variant) -> str:
    """Such as "train and stops". It is empty if nothing differs."""
    return join_with_and([_TOPICS[key] for key in variant.differences])


def variant_values(variant: Variant, units: UnitSystem) -> dict[str, str]:
    """Each field that differs, as short text."""
    texts: dict[str, str] = {}
    for key, value in variant.differences.items():
        match key:
            case "train":
                texts[key] = value.name
            case "load_t" | "heaviest_t":
                texts[key] = units.mass.text(value)
            case "helpers":
                texts[key] = helpers_text(value)
            case "stops":
                texts[key] = stops_text(value)
            case _:
                texts[key] = "as rated" if value == "rated" else COUNT.number(value)
    return texts


def describe_variant(variant: Variant, units: UnitSystem) -> str:
    """Such as "train: Class 66; stops: none". It is empty if nothing differs."""
    values = variant_values(variant, units)
    return "; ".join(f"{_TOPICS[key]}: {text}" for key, text in values.items())


def helpers_text(helpers: Helpers) -> str:
    if isinstance(helpers, str):
        return {"none": "none", "needed": "where needed", "cheaper": "where cheaper"}[helpers]
    return "on 1 stretch" if len(helpers) == 1 else f"on {len(helpers)} stretches"


def stops_text(stops: Stops) -> str:
    if isinstance(stops, str):
        return "every station" if stops == "all" else "none"
    return summarise_names(stops) or "none"
