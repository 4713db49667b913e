"""What a train asks of the track. Of several engines, the one that asks most decides."""

from typing import NamedTuple

from core.train.spec import TrainSpec
from core.units import KMH

LIGHT_RAIL_KG_PER_M = 30.0


class TrackLimit(NamedTuple):
    value: float
    engine_name: str
    is_estimate: bool


def min_radius_m(spec: TrainSpec) -> TrackLimit | None:
    return max(_given(spec, "min_radius_m"), key=lambda limit: limit.value, default=None)


def axle_load_t(spec: TrainSpec) -> TrackLimit | None:
    return max(_given(spec, "axle_load_t"), key=lambda limit: limit.value, default=None)


def light_rail_ms(spec: TrainSpec) -> TrackLimit | None:
    """The speed allowed on light rails, which is 0 for an engine that is barred from them."""
    slowest = min(_given(spec, "light_rail_kmh"), key=lambda limit: limit.value, default=None)
    return slowest._replace(value=slowest.value * KMH) if slowest else None


def _given(spec: TrainSpec, key: str) -> list[TrackLimit]:
    limits = []
    names = [spec.name, *spec.helpers]
    for name, (path, engine) in zip(names, spec.engines_by_path.items(), strict=True):
        if (value := getattr(engine, key)) is not None:
            source = spec.source_of(f"{path}.{key}")
            limits.append(TrackLimit(value, name, bool(source and source.basis == "estimated")))
    return limits
