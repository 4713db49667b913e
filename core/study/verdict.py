"""Which alternatives are best on each criterion, and whether one is best on all."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from itertools import permutations
from math import inf
from typing import NamedTuple

# The figures that count, each with the sign of a change for the better.
CRITERIA = {
    "equivalent_length_km": -1,
    "traction_work_kwh": -1,
    "running_time_s": -1,
    "rating_t": 1,
    "length_m": -1,
}
TIE_SHARE = 0.005  # figures that differ by no more than this share are level


@dataclass(frozen=True)
class Verdict:
    """Alternatives are given by their index. A criterion on which all are level is left out."""

    best: dict[str, list[int]]
    next_best: dict[str, int]
    outdone: dict[int, int]  # for each loser, one that is better somewhere and worse nowhere

    @property
    def unbeaten(self) -> list[int]:
        """The alternatives that are best, or level with the best, on every criterion."""
        first = next(iter(self.best.values()), [])
        return [i for i in first if all(i in best for best in self.best.values())]

    @property
    def winner(self) -> int | None:
        return self.unbeaten[0] if len(self.unbeaten) == 1 else None


def verdict_on(
    figures: Sequence[Callable[[str], float | None]], left_out: Collection[str] = ()
) -> Verdict:
    """A figure that is None, such as the time of a train that stalls, is the worst."""
    indices = range(len(figures))
    best, next_best = {}, {}
    scores = {
        key: [-inf if (value := figure(key)) is None else sign * value for figure in figures]
        for key, sign in CRITERIA.items()
        if key not in left_out
    }
    for key, score in scores.items():
        order = sorted(indices, key=score.__getitem__, reverse=True)
        level = [i for i in order if not _beats(score[order[0]], score[i])]
        if len(level) < len(order):
            best[key], next_best[key] = sorted(level), order[len(level)]

    def outdoes(a: int, b: int) -> bool:
        wins = any(_beats(score[a], score[b]) for score in scores.values())
        return wins and not any(_beats(score[b], score[a]) for score in scores.values())

    # Of several that outdo a line, the one that is named is best on the most criteria.
    ranked = sorted(indices, key=lambda i: sum(i in group for group in best.values()))
    return Verdict(best, next_best, {b: a for b in indices for a in ranked if outdoes(a, b)})


class PlaceChange(NamedTuple):
    """One line gains on another: it comes level from behind, or goes ahead."""

    gainer: int
    loser: int
    is_tie: bool


@dataclass(frozen=True)
class CorrectedRanking:
    """The order by equivalent length once it is corrected for momentum and coasting.

    Alternatives are given by their index. Those with no corrected length are left out of it all.
    """

    lengths_km: dict[int, float]
    best: list[int]
    plain_best: list[int]
    changes: list[PlaceChange]  # from the plain order; those nearest the top come first


def corrected_ranking(
    plain_km: Sequence[float], corrected_km: Sequence[float | None]
) -> CorrectedRanking:
    after = {i: length_km for i, length_km in enumerate(corrected_km) if length_km is not None}
    before = {i: plain_km[i] for i in after}

    def lead(lengths_km: dict[int, float], a: int, b: int) -> int:
        """1 if the first is ahead, -1 if it is behind, and 0 if they are level."""
        return _beats(-lengths_km[a], -lengths_km[b]) - _beats(-lengths_km[b], -lengths_km[a])

    def best(lengths_km: dict[int, float]) -> list[int]:
        return [a for a in lengths_km if all(lead(lengths_km, a, b) >= 0 for b in lengths_km)]

    changes = [
        PlaceChange(a, b, is_tie=lead(after, a, b) == 0)
        for a, b in permutations(sorted(after, key=after.__getitem__), 2)
        if lead(after, a, b) > lead(before, a, b)
    ]
    return CorrectedRanking(after, best(after), best(before), changes)


def _beats(score: float, other: float) -> bool:
    return score > other and score - other > TIE_SHARE * abs(score)
