"""Compare several lines under one train and one set of operating settings."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import fmean
from typing import TYPE_CHECKING, Any, NamedTuple

from core.diagram.equivalent import Diagram, Equivalent, compute_equivalent
from core.diagram.work import Work
from core.haulage.results import DirectionRating, TonnageRating, tonnage_rating
from core.line.alignment import Alignment
from core.line.features import LineFeatures, features_of
from core.line.summary import ProfileSummary, summarise
from core.running.journey import cover_same_stretch
from core.running.simulate import Run, simulate
from core.settings.operation import Driving, Judge, Operation
from core.settings.rating import RatingRules
from core.study.metrics import judged_load_t, run_figures
from core.study.verdict import (
    CRITERIA,
    TIE_SHARE,
    CorrectedRanking,
    Verdict,
    corrected_ranking,
    verdict_on,
)
from core.train.train import Train

if TYPE_CHECKING:
    import pandas as pd

Figures = dict[str, float | None]

RUN_FIGURES = ("running_time_s", "total_time_s", "traction_work_kwh", "stops")
CORRECTED_LENGTH = "corrected_equivalent_length_km"
THREADS = 2


class WorkedLine(NamedTuple):
    """A line to compare, and how it is worked. The run is in the operation's direction."""

    name: str
    line: Alignment
    trains: tuple[Train, Train]  # outbound and return
    operation: Operation


class LengthSplit(NamedTuple):
    """An equivalent length in km, as the mean of the directions that are judged, split by cause."""

    length: float
    grade: float
    curves: float
    stops: float  # the work of operation beyond that of the length; the two ends count as stops


@dataclass(frozen=True, eq=False)
class ComparedLine:
    name: str
    profile: ProfileSummary
    equivalent: Equivalent
    run: Run
    haulage: TonnageRating

    def __repr__(self) -> str:
        return f"<ComparedLine {self.name!r}>"

    def figure(self, key: str) -> float | None:
        """Compute one figure on demand, since the ratings need runs of their own."""
        return _FIGURES[key](self)

    @cached_property
    def figures(self) -> Figures:
        return {key: self.figure(key) for key in _FIGURES}

    @property
    def line(self) -> Alignment:
        return self.equivalent.outbound.line

    @property
    def features(self) -> LineFeatures:
        return features_of(self.line)

    @property
    def judged_diagrams(self) -> list[Diagram]:
        return [self.equivalent.facing(reverse) for reverse in self.run.operation.judged_directions]

    @property
    def judged_load_t(self) -> int:
        return judged_load_t(self.haulage, self.run.operation)

    @property
    def stalls_the_other_way(self) -> bool:
        """Whether the train would stall in the direction opposite to that of `run`."""
        run = self.run
        other_way = replace(run.operation, reverse=not run.operation.reverse, driving=Driving())
        rating = self.haulage.facing(other_way.reverse)
        train = rating.trial.train
        if rating.load_t > 0 and train.load_t <= rating.load_t and run.journey.is_whole_line:
            return False  # the rating has already shown that it gets through
        return run_figures(self.line, train, other_way) is None

    @property
    def is_overloaded(self) -> bool:
        """Whether its load is over the rating in a direction that is judged."""
        ratings = map(self.haulage.facing, self.run.operation.judged_directions)
        return any(rating.trial.train.load_t > rating.load_t for rating in ratings)

    @property
    def split(self) -> LengthSplit:
        def mean_km(part: Callable[[Work], float]) -> float:
            diagrams = self.judged_diagrams
            return fmean(part(d.work) / (1000 * d.standard.running_permille) for d in diagrams)

        length_km = self.profile.length_m / 1000
        return LengthSplit(
            length=length_km,
            grade=mean_km(lambda work: work.up_grade + work.down_grade),
            curves=mean_km(lambda work: work.curve),
            stops=mean_km(lambda work: work.operation) - length_km,
        )


@dataclass(frozen=True, eq=False)
class Comparison:
    """Several lines under the same train, from `core.compare`.

    `to_frame()` gives the figures, `differences_frame()` the same less the baseline's, and
    `waterfall_frame()` the causes of each difference in equivalent length. Each has one row an
    alternative, indexed by its name. `to_dict()` gives the command's JSON.

    Attributes
    ----------
    entries : tuple of ComparedLine
        One for each line, in the order given. Each has `name`; `figures`, a dict whose keys end in
        their units, such as `running_time_s`; and the whole results `profile`, `equivalent`, `run`
        and `haulage` (the tonnage rating).
    baseline : ComparedLine
        The entry from which the differences are measured.
    judge : str
        "both", "outbound" or "return": the direction that the verdict weighs. The figures from the
        diagram and `rating_t` are of that direction, unless their keys name another.
    verdict : Verdict
        `best` has the indices of the best entries on each criterion on which they differ. `winner`
        is the index of the only entry that is best or equal best on all of them, or None.
    """

    entries: tuple[ComparedLine, ...]
    baseline: ComparedLine

    def __repr__(self) -> str:
        return f"<Comparison: alternatives={len(self.entries)}, baseline={self.baseline.name!r}>"

    @property
    def judge(self) -> Judge:
        return self.baseline.run.operation.judge

    def to_frame(self) -> pd.DataFrame:
        """The figures. One that does not exist, such as the time of a train that stalls, is NaN."""
        return self._frame([entry.figures for entry in self.entries])

    def differences_frame(self) -> pd.DataFrame:
        return self._frame([self.differences(entry) for entry in self.entries])

    def waterfall_frame(self) -> pd.DataFrame:
        """The columns are `length_km`, `grade_km`, `curves_km` and `stops_km`."""
        rows = [self.waterfall(entry)._asdict() for entry in self.entries]
        return self._frame(rows).add_suffix("_km")

    def _frame(self, rows: list[Figures]) -> pd.DataFrame:
        import pandas as pd  # noqa: PLC0415

        names = pd.Index([entry.name for entry in self.entries], name="name")
        return pd.DataFrame(rows, index=names, dtype=float)

    def differences(self, entry: ComparedLine) -> Figures:
        base = self.baseline.figures
        if not cover_same_stretch(entry.run.journey, self.baseline.run.journey):
            base = base | dict.fromkeys(RUN_FIGURES)
        return {key: _difference(value, base[key]) for key, value in entry.figures.items()}

    def waterfall(self, entry: ComparedLine, against: ComparedLine | None = None) -> LengthSplit:
        """The parts of the difference in equivalent length, from the baseline by default."""
        pairs = zip(entry.split, (against or self.baseline).split, strict=True)
        return LengthSplit(*(own - other for own, other in pairs))

    @property
    def has_unlike_runs(self) -> bool:
        """Whether the stretch that is to be run covers more of some lines than of others."""
        first = self.entries[0].run.journey
        return not all(cover_same_stretch(first, entry.run.journey) for entry in self.entries)

    @property
    def has_unlike_trains(self) -> bool:
        """Whether a kilometre of level line, in which equivalent lengths are given, differs."""
        by_direction = zip(*(entry.judged_diagrams for entry in self.entries), strict=True)
        rates = ([each.standard.running_permille for each in way] for way in by_direction)
        return any(max(way) > (1 + TIE_SHARE) * min(way) for way in rates)

    @property
    def criteria(self) -> list[str]:
        """The figures that the verdict weighs. The rating counts only for trains that haul."""
        left_out = list(RUN_FIGURES) if self.has_unlike_runs else []
        if any(entry.run.train.spec.is_unit for entry in self.entries):
            left_out.append("rating_t")
        if self.has_unlike_trains:
            left_out.append("equivalent_length_km")
        return [key for key in CRITERIA if key not in left_out]

    @cached_property
    def verdict(self) -> Verdict:
        return verdict_on([entry.figure for entry in self.entries], CRITERIA.keys() - self.criteria)

    @cached_property
    def corrected_ranking(self) -> CorrectedRanking:
        """It needs a timed run of each line in each direction that is judged."""
        return corrected_ranking(
            [entry.figure("equivalent_length_km") or 0 for entry in self.entries],
            [entry.figure(CORRECTED_LENGTH) for entry in self.entries],
        )

    def to_dict(self) -> dict[str, Any]:
        winner = self.verdict.winner
        names = [entry.name for entry in self.entries]
        return {
            "baseline": self.baseline.name,
            "judge": self.judge,
            "winner": None if winner is None else names[winner],
            "best": {key: [names[i] for i in best] for key, best in self.verdict.best.items()},
            "corrected_best": [names[i] for i in self.corrected_ranking.best],
            "correction_changes_ranking": bool(self.corrected_ranking.changes),
            "alternatives": [
                {
                    "name": entry.name,
                    **entry.figures,
                    "stalled_at_m": entry.run.stalled_at_m,
                    "stalls_the_other_way": entry.stalls_the_other_way,
                    "short_legs": entry.equivalent.outbound.short_legs,
                    "notes": entry.profile.notes,
                    "difference": self.differences(entry),
                    "waterfall_km": self.waterfall(entry)._asdict(),
                }
                for entry in self.entries
            ],
        }


def compare_lines(
    named_lines: Iterable[tuple[str, Alignment]],
    train: Train,
    operation: Operation,
    baseline: int,
    rules: RatingRules,
) -> Comparison:
    operation = operation.for_comparison()
    options = [WorkedLine(name, line, (train, train), operation) for name, line in named_lines]
    return compare_options(options, baseline, rules)


def compare_options(options: Sequence[WorkedLine], baseline: int, rules: RatingRules) -> Comparison:
    """Compare named lines, each under its own train."""

    def compare(option: WorkedLine) -> ComparedLine:
        name, line, trains, operation = option
        outbound, back = trains
        return ComparedLine(
            name,
            summarise(line),
            compute_equivalent(line, outbound, operation, back),
            simulate(line, trains[operation.reverse], operation),
            tonnage_rating(line, outbound, operation, rules, back),
        )

    if all(option.operation.driving.mode == "flat-out" for option in options):
        entries = tuple(map(compare, options))
    else:
        # A timed run is spent mostly in kernels that release the GIL.
        with ThreadPoolExecutor(THREADS) as pool:
            entries = tuple(pool.map(compare, options))
    return Comparison(entries, entries[baseline])


_Figure = Callable[[ComparedLine], float | None]


def _difference(a: float | None, b: float | None) -> float | None:
    return None if a is None or b is None else a - b


def _judged_mean(figure: Callable[[Diagram], float | None]) -> _Figure:
    def mean(entry: ComparedLine) -> float | None:
        values = [figure(diagram) for diagram in entry.judged_diagrams]
        known = [value for value in values if value is not None]
        return fmean(known) if len(known) == len(values) else None

    return mean


def _unless_stalled(figure: Callable[[Run], float]) -> _Figure:
    """A run that stalls covers only part of the journey, so its figures cannot be compared."""
    return lambda entry: None if entry.run.stall else figure(entry.run)


def _helpers(rating: DirectionRating) -> float | None:
    return rating.helping.helpers if rating.helping else 0


def _helped_m(rating: DirectionRating) -> float:
    return rating.helping.length_m if rating.helping else 0.0


_FIGURES: dict[str, _Figure] = {
    "length_m": lambda e: e.profile.length_m,
    "rise_m": lambda e: e.profile.rise_m,
    "fall_m": lambda e: e.profile.fall_m,
    "summit_m": lambda e: e.profile.summit_m,
    "steepest_permille": lambda e: e.profile.steepest_permille,
    "outbound_standard_grade_permille": lambda e: e.equivalent.outbound.standard_grade_permille,
    "return_standard_grade_permille": lambda e: e.equivalent.return_.standard_grade_permille,
    "outbound_mean_up_grade_permille": lambda e: e.equivalent.outbound.mean_up_grade_permille,
    "return_mean_up_grade_permille": lambda e: e.equivalent.return_.mean_up_grade_permille,
    "min_radius_m": lambda e: e.profile.min_radius_m,
    "tunnel_m": lambda e: e.profile.tunnel_m,
    "stops": lambda e: len(e.run.journey.stops),
    "outbound_equivalent_length_km": lambda e: e.equivalent.outbound.equivalent_length_km,
    "return_equivalent_length_km": lambda e: e.equivalent.return_.equivalent_length_km,
    "equivalent_length_km": _judged_mean(lambda diagram: diagram.equivalent_length_km),
    "older_equivalent_length_km": lambda e: e.equivalent.older_equivalent_length_km,
    "work_kgf_m_per_t": _judged_mean(lambda diagram: diagram.work_kgf_m_per_t),
    "fuel": _judged_mean(lambda diagram: diagram.fuel),
    "quick_time_min": _judged_mean(lambda diagram: diagram.quick_time_min),
    "rated_time_min": _judged_mean(lambda diagram: diagram.rated_time_min),
    "running_time_s": _unless_stalled(lambda run: run.running_time_s),
    "total_time_s": _unless_stalled(lambda run: run.total_time_s),
    "traction_work_kwh": _unless_stalled(lambda run: run.traction_work_kwh),
    "outbound_rating_t": lambda e: e.haulage.outbound.load_t,
    "return_rating_t": lambda e: e.haulage.return_.load_t,
    "rating_t": lambda e: e.judged_load_t,
    "outbound_helpers": lambda e: _helpers(e.haulage.outbound),
    "return_helpers": lambda e: _helpers(e.haulage.return_),
    "outbound_helped_m": lambda e: _helped_m(e.haulage.outbound),
    "return_helped_m": lambda e: _helped_m(e.haulage.return_),
    "conversion_ratio": _judged_mean(lambda diagram: diagram.conversion_ratio),
    "outbound_steepest_permille": lambda e: e.features.outbound_steepest.permille,
    "outbound_steepest_length_m": lambda e: e.features.outbound_steepest.longest_m,
    "return_steepest_permille": lambda e: e.features.return_steepest.permille,
    "return_steepest_length_m": lambda e: e.features.return_steepest.longest_m,
    "up_grade_m": lambda e: e.features.up_grade_m,
    "down_grade_m": lambda e: e.features.down_grade_m,
    "lowest_m": lambda e: e.features.lowest_m,
    "longest_tunnel_m": lambda e: e.features.longest_tunnel_m,
    "bridge_m": lambda e: e.profile.bridge_m,
    CORRECTED_LENGTH: _judged_mean(lambda diagram: diagram.corrected_equivalent_length_km),
    "corrected_work_kgf_m_per_t": _judged_mean(lambda diagram: diagram.corrected_work_kgf_m_per_t),
}
