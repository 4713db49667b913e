"""Single figures of a line under any train. Each is kept, and nothing that it was worked from."""

from collections.abc import Callable
from typing import Literal

from core.diagram.equivalent import diagram_of
from core.diagram.standard import standard_for
from core.haulage.haulage import haulage
from core.line.alignment import Alignment
from core.line.memory import remembered
from core.operation import Operation
from core.running.simulate import simulate
from core.study.study import Study
from core.train.train import Train

Key = Literal["equivalent_length_km", "running_time_s", "traction_work_kwh"]


def figure_of(key: Key, line: Alignment, train: Train, operation: Operation) -> float | None:
    """As in a comparison: None for a run that stalls."""

    def of_run() -> float | None:
        run = simulate(line, train, operation)
        return None if run.stall else getattr(run, key)

    def of_diagrams() -> float:
        standard, ways = (
            standard_for(train, operation.standard_speed_kmh),
            (line, line.facing(True)),
        )
        return (
            sum(diagram_of(w, standard, operation.leg_ends_m(w)).equivalent_length_km for w in ways)
            / 2
        )

    work: Callable[[], float | None] = of_diagrams if key == "equivalent_length_km" else of_run
    return remembered(line, (key, train.class_key, train.load_t, operation), work)


def figures_under(study: Study, train: Train) -> dict[str, list[float | None]]:
    """Of every alternative."""
    lines, operation = [each.line for each in study.alternatives], study.operation
    keys: tuple[Key, ...] = ("equivalent_length_km", "running_time_s")
    figures: dict[str, list[float | None]] = {
        key: [figure_of(key, line, train, operation) for line in lines] for key in keys
    }
    hauls = (haulage(line, train, operation, study.rating_rules) for line in lines)
    return figures | {"rating_t": [both.load_t for both in hauls]}
