"""Wood (1917): the Pennsylvania H8."""

from collections.abc import Iterator

from core.checks.case import Case, Topic, floats, standard_train
from core.train.train import Train
from core.units import LBF, MPH

_PULL = Topic("Wood (1917)", "Drawbar pull of the H8", "lbf", 0, tolerance_share=0.001)


def cases() -> Iterator[Case]:
    spec = standard_train("h8").spec
    no_cars = spec.load.model_copy(update={"standard_t": 0})
    engine = Train(spec.model_copy(update={"load": no_cars}), 0)
    unknown = "The book's own rounded formula does not give it either; the cause is unknown."
    for mph, lbf in ((25, 22_171), (30, 18_130), (40, 12_677), (50, 8754)):
        pull_n = engine.surplus_permille(floats(mph * MPH)) * engine.weight_kn
        yield _PULL.case(f"{mph} mph", lbf, pull_n / LBF, unknown if mph == 25 else "")
