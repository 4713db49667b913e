"""The defaults that depend on the class of train, and how they follow a change of train."""

from dataclasses import replace

from core.settings.costs import CostBasis
from core.settings.operation import CurveLimits
from core.train.spec import TrainSpec

_USUAL = CostBasis()


def usual_curve_limits(spec: TrainSpec) -> CurveLimits:
    """A modern train, which is one that states its cant deficiency, keeps to limits by cant."""
    return "none" if spec.cant_deficiency_mm is None else "cant"


def curve_limits_after(rule: CurveLimits, old: TrainSpec, new: TrainSpec) -> CurveLimits:
    """The new train's usual rule, unless the user had chosen another for the old one."""
    return usual_curve_limits(new) if rule == usual_curve_limits(old) else rule


def usual_traffic(spec: TrainSpec) -> CostBasis:
    """The default prices and plain traffic. A goods train works no passenger trains."""
    return replace(_USUAL, passenger_trains=0) if spec.hauls_goods else _USUAL


def traffic_after(basis: CostBasis, old: TrainSpec, new: TrainSpec) -> CostBasis:
    """The default passenger trains stop for a goods train, and come back for any other.

    They come back only beside the default goods, since a study may be meant to have no traffic.
    """
    if basis.passenger_trains != usual_traffic(old).passenger_trains:
        return basis
    has_usual_goods = (basis.outbound_t, basis.return_t) == (_USUAL.outbound_t, _USUAL.return_t)
    if new.hauls_goods or has_usual_goods:
        return replace(basis, passenger_trains=usual_traffic(new).passenger_trains)
    return basis
