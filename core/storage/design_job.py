"""The optimiser as a background job. A job is named for its problem, so each is solved once."""

import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import orjson

from core.design.faults import Fault
from core.design.optimiser import GradeWithoutLine, NoLineError, optimise
from core.design.problem import OptimisationProblem
from core.errors import InputError
from core.line.alignment import Alignment
from core.line.cache import cached_for_line
from core.line.profile import Profile
from core.storage.jobs import run_as_job
from core.storage.store import Store
from core.storage.study_job import StudyJob, share_shown
from core.study.costing import cost_of, optimisation_problem, optimiser_inputs
from core.study.example import example_study
from core.study.study import Study


class Candidate(NamedTuple):
    """One line of the sweep."""

    ruling_permille: tuple[float, float]
    profile: Profile
    figures: dict[str, Any]

    @property
    def permille(self) -> float:
        return max(self.ruling_permille)


class JobResult(NamedTuple):
    sweep: list[Candidate]
    best: Candidate | None  # None if the starting line is the best, or no line was found
    faults: list[Fault]  # why no line was found
    without_line: list[GradeWithoutLine]

    def at(self, permille: float | None) -> Candidate | None:
        return next((each for each in self.sweep if each.permille == permille), None)


@dataclass(frozen=True)
class DesignJob(StudyJob):
    @cached_property
    def inputs(self) -> Study:
        return optimiser_inputs(self.study)

    def result(self) -> JobResult | None:
        try:
            document = orjson.loads(self.result_path.read_bytes())
        except FileNotFoundError:
            return None
        sweep = [
            Candidate(
                (each["max_grade_permille"], each["max_return_grade_permille"]),
                Profile(*np.array(each["profile"])),
                each,
            )
            for each in document["sweep"]
        ]
        best = next((each for each in sweep if each.figures["is_best"]), None)
        without_line = [
            GradeWithoutLine((out, back), [Fault(*each) for each in faults])
            for (out, back), faults in document["without_line"]
        ]
        return JobResult(sweep, best, [Fault(*each) for each in document["faults"]], without_line)

    def line(self, candidate: Candidate) -> Alignment:
        problem = optimisation_problem(self.study)
        profile = candidate.profile
        version = self.name, candidate.permille
        return cached_for_line(problem.line, "found", lambda: problem.built_with(profile), version)

    def found_line(self, permille: float) -> Alignment:
        result = self.result()
        candidate = result.at(permille) if result else None
        if candidate is None:
            raise InputError("The settings have changed since that line was found. Search again.")
        return self.line(candidate)

    def _check(self) -> None:
        optimisation_problem(self.study).ground()

    def _command(self) -> list[str]:
        return ["-m", __name__]


def optimised_alternatives(store: Store, study: Study) -> list[str]:
    """The names of the alternatives for which this server holds a search that found lines."""
    jobs = {a.name: DesignJob(store, replace(study, shown_id=a.id)) for a in study.alternatives}
    return [name for name, job in jobs.items() if (result := job.result()) and result.sweep]


def warm_up() -> None:
    """Compile the kernels of the search and of the earthworks into Numba's cache."""
    for example_id in ("mountain", "jacksboro"):  # a line on terrain has kernels of its own
        study = example_study(example_id)
        problem = optimisation_problem(study)
        problem.search(problem.rules.grade_permille).best()
        cost_of(study, study.shown.line)


def _run_optimiser(problem: OptimisationProblem, progress: Callable[[float], None]) -> bytes:
    progress(share_shown(0))
    document: dict[str, Any] = {"sweep": [], "faults": [], "without_line": []}
    try:
        found = optimise(problem, True, lambda done: progress(share_shown(done)))
        document["sweep"] = [
            each.to_dict() | {"profile": each.line.profile.columns, "is_best": each is found.best}
            for each in found.sweep
        ]
        document["without_line"] = [
            (each.ruling_permille, list(map(tuple, each.faults))) for each in found.without_line
        ]
    except NoLineError as error:
        document["faults"] = list(map(tuple, error.faults))
    return orjson.dumps(document, option=orjson.OPT_SERIALIZE_NUMPY)


if __name__ == "__main__":
    folder, key, result = sys.argv[1:]
    problem = optimisation_problem(Store(Path(folder)).open(key))
    run_as_job(Path(result), lambda reporter: _run_optimiser(problem, reporter.progress))
