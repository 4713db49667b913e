"""Single figures of a line under any train. They are cached without the results behind them."""

from typing import NamedTuple

from core.diagram.equivalent import compute_diagram
from core.diagram.standard import standard_speed_curve
from core.haulage.results import TonnageRating, tonnage_rating
from core.line.alignment import Alignment
from core.line.cache import cached_for_line
from core.running.simulate import simulate
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.train.train import Train


class RunFigures(NamedTuple):
    running_time_s: float
    traction_work_kwh: float
    crawls: bool


def run_figures(line: Alignment, train: Train, operation: Operation) -> RunFigures | None:
    """Return None if the train stalls."""

    def compute() -> RunFigures | None:
        run = simulate(line, train, operation)
        if run.stall:
            return None
        return RunFigures(run.running_time_s, run.traction_work_kwh, bool(run.crawls))

    return cached_for_line(line, ("run", train.class_key, train.load_t, operation), compute)


def judged_load_t(rating: TonnageRating, operation: Operation) -> int:
    """The load that can be taken in every direction that is judged."""
    if operation.judge == "both":
        return rating.load_t
    return rating.facing(operation.judge == "return").load_t


def rated_load_t(line: Alignment, train: Train, operation: Operation, rules: RatingRules) -> int:
    """As `judged_load_t`, if the train is alike both ways. It rates one direction at a time."""
    return min(
        tonnage_rating(line, train, operation, rules).facing(reverse).load_t
        for reverse in operation.judged_directions
    )


def equivalent_length_km(line: Alignment, train: Train, operation: Operation) -> float:
    """The mean of the directions that are judged, as in a comparison."""

    def compute() -> float:
        standard = standard_speed_curve(train, operation.standard_speed_kmh)
        directions = [line.facing(reverse) for reverse in operation.judged_directions]
        diagrams = (
            compute_diagram(direction, standard, operation.leg_ends_m(direction))
            for direction in directions
        )
        return sum(diagram.equivalent_length_km for diagram in diagrams) / len(directions)

    return cached_for_line(
        line, ("equivalent length", train.class_key, train.load_t, operation), compute
    )
