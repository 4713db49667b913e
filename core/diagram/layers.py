"""The diagram's five layers over a stretch of line, ready to be drawn."""

from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from core.diagram.equivalent import Diagram
from core.diagram.standard import PERMILLE_PER_KMH_S
from core.diagram.work import started_kmh
from core.limits import MAX_LOCOMOTIVES
from core.line.series import Steps, interval_of, midpoints
from core.units import KMH, Floats

CURVE_POINTS = 14  # along each run-up and each stop
SLIVER_M = 1e-4

_ROUTE_FORCES = ("curve", "up_grade", "down_grade", "lost_to_brakes", "braked_curve")


@dataclass(frozen=True, eq=False)
class LayerForces:
    """Each force in ‰ at the start and at the end of every piece: shape (pieces, 2)."""

    starting: Floats
    running: Floats
    coasting: Floats  # running resistance while braking, which costs no work
    acceleration: Floats
    braking: Floats
    curve: Floats
    up_grade: Floats
    down_grade: Floats
    lost_to_brakes: Floats
    braked_curve: Floats

    @property
    def operation(self) -> Floats:
        return self.starting + self.running + self.coasting + self.acceleration + self.braking

    @property
    def grade(self) -> Floats:
        return self.up_grade + self.down_grade + self.lost_to_brakes

    @property
    def route(self) -> Floats:
        return self.grade + self.curve + self.braked_curve

    @property
    def total(self) -> Floats:
        return self.operation + self.route


@dataclass(frozen=True, eq=False)
class Layers:
    """The layers as straight pieces between `edges_m`. Arrays are shaped as in `LayerForces`."""

    edges_m: Floats
    forces: LayerForces
    speed_ms: Floats
    effort_permille: dict[int, Floats]  # by the number of locomotives
    peak_permille: Floats  # one for each piece: the greatest force needed to hold V₀
    slows_to_ms: Floats  # one for each piece: the balancing speed, or NaN if V₀ can be held


def layers_between(diagram: Diagram, cuts_m: Floats) -> Layers:
    """The exact layers from the first cut to the last, with an edge at every cut."""
    edges_m = _with_edges(cuts_m, diagram.route.edges_m, _speed_knots_m(diagram))
    return _exact_layers(diagram, edges_m)


def layers_at(diagram: Diagram, at_m: Floats) -> Layers:
    """The layers at each position, which becomes the start of every second piece."""
    return _exact_layers(diagram, np.column_stack((at_m, at_m + SLIVER_M)).ravel())


def averaged_layers(diagram: Diagram, cuts_m: Floats) -> Layers:
    """The mean of each force between the cuts, which keeps its area, and the highest speed."""
    route, legs = diagram.route, diagram.legs
    edges_m = _with_edges(cuts_m, _speed_knots_m(diagram))
    speed_kmh, operation = _operation_forces(diagram, edges_m)
    series = {name: Steps(edges_m, force.mean(axis=1)) for name, force in operation.items()}
    series |= {name: Steps(route.edges_m, getattr(route, name)) for name in _ROUTE_FORCES}
    means = {name: _at_both_ends(s.means_between(cuts_m).values) for name, s in series.items()}
    speed_ms = _at_both_ends(Steps(edges_m, speed_kmh.max(axis=1)).max_between(cuts_m) * KMH)

    route_permille = reduce(np.add, (series[name].values for name in _ROUTE_FORCES))
    leg = interval_of(legs.ends_m, route.edges_m[:-1])
    is_braked = route.edges_m[:-1] >= legs.ends_m[leg + 1] - legs.braking_m[leg]
    is_braked &= route.edges_m[1:] <= legs.ends_m[leg + 1]
    peak = Steps(route.edges_m, route_permille).max_between(cuts_m)
    under_power = Steps(route.edges_m, np.where(is_braked, -np.inf, route_permille))
    return Layers(
        edges_m=cuts_m,
        forces=LayerForces(**means),
        speed_ms=speed_ms,
        effort_permille=_efforts_permille(diagram, speed_ms),
        peak_permille=diagram.standard.running_permille + peak,
        slows_to_ms=_slows_to_ms(diagram, under_power.max_between(cuts_m)),
    )


def _exact_layers(diagram: Diagram, edges_m: Floats) -> Layers:
    speed_kmh, operation = _operation_forces(diagram, edges_m)
    section = interval_of(diagram.route.edges_m, midpoints(edges_m))
    route = {name: _at_both_ends(getattr(diagram.route, name)[section]) for name in _ROUTE_FORCES}
    forces = LayerForces(**operation, **route)
    speed_ms = speed_kmh * KMH
    peak_permille = diagram.standard.running_permille + forces.route[:, 0]
    slows_to_ms = _slows_to_ms(diagram, np.where(forces.braking > 0, -np.inf, forces.route)[:, 0])
    efforts_permille = _efforts_permille(diagram, speed_ms)
    return Layers(edges_m, forces, speed_ms, efforts_permille, peak_permille, slows_to_ms)


def _with_edges(cuts_m: Floats, *edges_m: Floats) -> Floats:
    inside = [m[(m > cuts_m[0]) & (m < cuts_m[-1])] for m in edges_m]
    return np.unique(np.concatenate((cuts_m, *inside)))


def _at_both_ends(values: Floats) -> Floats:
    return np.column_stack((values, values))


def _speed_knots_m(diagram: Diagram) -> Floats:
    legs = diagram.legs
    shares = np.linspace(0, 1, CURVE_POINTS)[:, None] ** 2
    accelerating_m = legs.ends_m[:-1] + shares * legs.accelerating_m
    braking_m = legs.ends_m[1:] - shares * legs.braking_m
    started_m = legs.ends_m[:-1] + _starting_m(diagram)
    return np.concatenate((accelerating_m.ravel(), braking_m.ravel(), started_m))


def _starting_m(diagram: Diagram) -> Floats:
    return started_kmh(diagram.legs) ** 2 / (7.2 * diagram.standard.acceleration_kmh_s)


def _operation_forces(diagram: Diagram, edges_m: Floats) -> tuple[Floats, dict[str, Floats]]:
    """The speed in km/h, and the forces that belong to the train and its stops.

    While speed is gained, resistance is drawn straight from rest to 10 km/h and from there to
    the top speed. That is how the method sums it, so the areas are its work figures.
    """
    legs, standard = diagram.legs, diagram.standard
    train = standard.train
    leg = interval_of(legs.ends_m, midpoints(edges_m))[:, None]
    ends_m = np.column_stack((edges_m[:-1], edges_m[1:]))
    from_start_m = np.maximum(ends_m - legs.ends_m[leg], 0)
    to_stop_m = np.maximum(legs.ends_m[leg + 1] - ends_m, 0)
    alpha, beta = standard.acceleration_kmh_s, standard.braking_kmh_s
    reachable_kmh = np.sqrt(7.2 * np.minimum(alpha * from_start_m, beta * to_stop_m))
    speed_kmh = np.minimum(reachable_kmh, legs.top_speed_kmh[leg])

    starting_m = _starting_m(diagram)[leg]
    accelerating_m = legs.accelerating_m[leg]
    middle_m = from_start_m.mean(axis=1, keepdims=True)
    is_braking = to_stop_m.mean(axis=1, keepdims=True) < legs.braking_m[leg]
    is_starting = (middle_m < starting_m) & ~is_braking
    is_accelerating = (middle_m < accelerating_m) & ~is_braking

    rest_permille = train.starting_permille
    started_permille = train.resistance_permille(started_kmh(legs) * KMH)[leg]
    top_permille = train.resistance_permille(legs.top_speed_kmh * KMH)[leg]
    gaining_m = np.maximum(accelerating_m - starting_m, 1e-9)
    share_gained = np.clip((from_start_m - starting_m) / gaining_m, 0, 1)
    starting = rest_permille + (started_permille - rest_permille) * from_start_m / starting_m
    running = started_permille + (top_permille - started_permille) * share_gained
    zero = np.zeros_like(ends_m)
    return speed_kmh, {
        "starting": np.where(is_starting, starting, zero),
        "running": np.where(is_starting | is_braking, zero, running),
        "coasting": np.where(is_braking, train.coasting_permille(speed_kmh * KMH), zero),
        "acceleration": np.where(is_accelerating, PERMILLE_PER_KMH_S * alpha, zero),
        "braking": np.where(is_braking, PERMILLE_PER_KMH_S * beta, zero),
    }


def engine_counts_drawn(locomotives: int) -> range:
    """One, two and three engines, as in the paper; or else the train's own and the two nearest."""
    first = 1 if locomotives <= 3 else min(locomotives - 1, MAX_LOCOMOTIVES - 2)
    return range(first, first + 3)


def _efforts_permille(diagram: Diagram, speed_ms: Floats) -> dict[int, Floats]:
    train = diagram.standard.train
    return {
        count: replace(train, locomotives=count).effort_permille(speed_ms)
        for count in engine_counts_drawn(train.locomotives)
    }


def _slows_to_ms(diagram: Diagram, route_permille: Floats) -> Floats:
    balancing_ms = diagram.standard.train.balancing_speed_ms(route_permille)
    return np.where(balancing_ms < diagram.standard.attainable_ms, balancing_ms, np.nan)
