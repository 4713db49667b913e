"""Facts about a train: the formulas that it uses, the limits that govern it, and its power."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from core.train.fields import Formula, SpecModel
from core.train.formulas.effort import limit_forces_n
from core.train.includes import leaf_paths
from core.train.spec import Source, TrainSpec, is_under
from core.train.train import Train
from core.units import Floats


class GoverningLimit(NamedTuple):
    limit: str
    from_ms: float
    to_ms: float


def formulas_in(part: object, path: str = "") -> Iterator[tuple[str, Formula]]:
    """Each formula in a train or a part of one, with its dotted path."""
    if isinstance(part, Formula):
        yield path, part
    elif isinstance(part, SpecModel | dict):
        for key, value in dict(part).items():
            yield from formulas_in(value, f"{path}.{key}".lstrip("."))


def figures_from_source(source: Source, spec: TrainSpec) -> list[str]:
    """The source's figures that the train still has, and that no later source has taken over."""
    given = list(leaf_paths(spec.model_dump(exclude_none=True)))
    return [
        path
        for path in source.figures
        if any(is_under(f, path) and spec.source_of(f) is source for f in given)
    ]


def effort_by_limit_n(train: Train, speed_ms: Floats) -> dict[str, Floats]:
    """The effort that each limit allows one engine of the train's own class."""
    limits = train.spec.engine.effort
    return dict(zip(limits, limit_forces_n(limits, speed_ms, train.rail), strict=True))


def governing_limit(train: Train, speed_ms: float) -> str:
    """The name of the limit that allows the least effort at this speed."""
    forces_n = effort_by_limit_n(train, np.array([speed_ms]))
    return min(forces_n, key=lambda name: forces_n[name][0])


def governing_limits(train: Train) -> list[GoverningLimit]:
    """Which limit governs the effort over each range of speed, from rest to the top speed."""
    speeds_ms = np.linspace(0, train.max_speed_ms, 2001)
    forces_n = effort_by_limit_n(train, speeds_ms)
    lowest = np.argmin(list(forces_n.values()), axis=0)
    starts = np.flatnonzero(np.diff(lowest, prepend=-1))
    ends_ms = np.append(speeds_ms[starts], train.max_speed_ms).tolist()
    names = [list(forces_n)[limit] for limit in lowest[starts]]
    return [GoverningLimit(*span) for span in zip(names, ends_ms, ends_ms[1:], strict=False)]


def most_powerful_ms(train: Train) -> float:
    speeds_ms = np.linspace(0, train.max_speed_ms, 201)
    return float(speeds_ms[(train.effort_permille(speeds_ms) * speeds_ms).argmax()])


def max_power_kw(train: Train) -> float:
    speed_ms = most_powerful_ms(train)
    return float(train.effort_permille(np.array([speed_ms]))[0]) * speed_ms * train.weight_kn / 1000
