"""The figures of a train file in US units. The file itself keeps those that its keys name."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Any

from pydantic import TypeAdapter

from core.display.customary import us_unit
from core.display.train_labels import label_and_unit
from core.display.units import COUNT, Unit
from core.errors import InputError
from core.train.fields import SpecModel
from core.train.formulas.curves import InverseRadius
from core.train.formulas.resistance import Fitted, PerTonne, Quadratic, Strahl
from core.train.spec import Fuel, TrainSpec

_POWERS_OF_SPEED = {"a": 0, "b": 1, "c": 2, "air": 2}
_PER_SPEED_SYMBOLS = {0: "", 1: "/mph", 2: "/mph²"}
_TABLE_UNITS = {"rpm_nm": ("rpm", "N·m"), "kmh_kn_a": ("km/h", "kN", "A")}


def figure_unit(owner: SpecModel, key: str) -> Unit | None:
    """The US unit for this key, or None if the file's own unit is not metric."""
    if isinstance(owner, Quadratic) and key in _POWERS_OF_SPEED:
        return _per_speed(owner.unit, _POWERS_OF_SPEED[key])
    if isinstance(owner, PerTonne | Fitted) and key in _POWERS_OF_SPEED:
        return _per_speed("kgf" if key == "air" else "kgf/t", _POWERS_OF_SPEED[key])
    if isinstance(owner, Strahl):
        return us_unit("kgf/t")
    if isinstance(owner, InverseRadius):
        return us_unit("kgf/t·m")
    if isinstance(owner, Fuel) and key == "useful_kcal_per_unit":
        return us_unit(f"kcal/{owner.unit}")
    return us_unit(label_and_unit(key)[1])


def column_units(key: str) -> list[Unit]:
    """The US units of the table under this key. Most tables, a gear's too, are speed and effort."""
    symbols = _TABLE_UNITS.get(key, ("km/h", "kN"))
    return [us_unit(symbol) or replace(COUNT, symbol=symbol) for symbol in symbols]


def owner_of(spec: TrainSpec, path: Sequence[str]) -> SpecModel | None:
    """The part that has the figure at this path. None for a gear's ratio, which has no unit."""
    owner: Any = spec
    for key in path[:-1]:
        fields = dict(owner) if isinstance(owner, SpecModel | dict) else {}
        if key not in fields:
            raise InputError("That part is no longer in the train.")
        owner = fields[key]
    return owner if isinstance(owner, SpecModel) and path[-1] in type(owner).model_fields else None


def figure_bounds(owner: SpecModel, key: str) -> tuple[float, float]:
    """The minimum and maximum that the file allows, in its own unit."""
    field = type(owner).model_fields[key]
    annotation: Any = Annotated[field.annotation, field]
    schema = TypeAdapter(annotation).json_schema()
    number = schema | schema.get("anyOf", [{}])[0]  # An optional figure is "number or null".
    return number.get("minimum", 0), number.get("maximum", 1e9)


def _per_speed(symbol: str, power: int) -> Unit | None:
    force, speed = us_unit(symbol), us_unit("km/h")
    if force is None or speed is None:
        return None
    return replace(
        force, symbol=force.symbol + _PER_SPEED_SYMBOLS[power], size=force.size / speed.size**power
    )
