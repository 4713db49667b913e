"""Single figures of a line under any train. Each is kept, and nothing that it was worked from."""

from typing import NamedTuple

from core.diagram.equivalent import compute_diagram
from core.diagram.standard import standard_speed_curve
from core.line.alignment import Alignment
from core.line.cache import cached_for_line
from core.running.simulate import simulate
from core.settings.operation import Operation
from core.train.train import Train


class RunFigures(NamedTuple):
    running_time_s: float
    traction_work_kwh: float
    crawls: bool


def run_figures(line: Alignment, train: Train, operation: Operation) -> RunFigures | None:
    """None for a run that stalls."""

    def work() -> RunFigures | None:
        run = simulate(line, train, operation)
        if run.stall:
            return None
        return RunFigures(run.running_time_s, run.traction_work_kwh, bool(run.crawls))

    return cached_for_line(line, ("run", train.class_key, train.load_t, operation), work)


def equivalent_length_km(line: Alignment, train: Train, operation: Operation) -> float:
    """The mean of both directions, as in a comparison."""

    def work() -> float:
        standard = standard_speed_curve(train, operation.standard_speed_kmh)
        ways = (line, line.facing(True))
        diagrams = (compute_diagram(way, standard, operation.leg_ends_m(way)) for way in ways)
        return sum(diagram.equivalent_length_km for diagram in diagrams) / 2

    return cached_for_line(
        line, ("equivalent length", train.class_key, train.load_t, operation), work
    )
