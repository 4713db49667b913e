"""The optimiser as a background job. A job is named for its problem, so each is solved once."""

import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from pathlib import Path
from typing import Any, NamedTuple
from zlib import crc32

import numpy as np
import orjson

from core.design.faults import Fault
from core.design.optimiser import GradeWithoutLine, NoLineError, optimise
from core.design.problem import OptimisationProblem
from core.errors import InputError
from core.line.alignment import Alignment
from core.line.cache import cached_for_line
from core.line.profile import Profile
from core.storage.jobs import Jobs, JobStatus, run_as_job
from core.storage.store import Store
from core.study.costing import cost_of, optimisation_problem, optimiser_inputs
from core.study.example import example_study
from core.study.study import Study

READY_SHARE = 0.1  # the part of the progress bar that stands for starting the process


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
class DesignJob:
    store: Store
    study: Study

    def status(self) -> JobStatus:
        return self._jobs.status(self._name)

    def start(self) -> JobStatus:
        optimisation_problem(self.study).ground()  # raises at once if the ground is not known
        key = self.store.save(optimiser_inputs(self.study))
        arguments = ["-m", __name__, str(self._folder), key, str(self._result_path)]
        return self._jobs.start(self._name, arguments)

    def cancel(self) -> JobStatus:
        return self._jobs.cancel(self._name)

    def result(self) -> JobResult | None:
        try:
            document = orjson.loads(self._result_path.read_bytes())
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
        version = self._name, candidate.permille
        return cached_for_line(problem.line, "found", lambda: problem.built_with(profile), version)

    def found_line(self, permille: float) -> Alignment:
        result = self.result()
        candidate = result.at(permille) if result else None
        if candidate is None:
            raise InputError("The settings have changed since that line was found. Search again.")
        return self.line(candidate)

    @property
    def _folder(self) -> Path:
        return self.store.path.parent

    @property
    def _jobs(self) -> Jobs:
        return Jobs(self._folder / "jobs")

    @cached_property
    def _name(self) -> str:
        return f"{self.store.key_for(optimiser_inputs(self.study))}-{_source_checksum()}"

    @property
    def _result_path(self) -> Path:
        return self._jobs.result_path(self._name)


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


@cache
def _source_checksum() -> str:
    """This is part of a job's name, so that only the code that found a result shows it."""
    sources = sorted(Path(__file__).parents[1].rglob("*.py"))
    return f"{crc32(b''.join(path.read_bytes() for path in sources)):08x}"


def _run_optimiser(problem: OptimisationProblem, progress: Callable[[float], None]) -> bytes:
    progress(READY_SHARE)
    document: dict[str, Any] = {"sweep": [], "faults": [], "without_line": []}
    try:
        found = optimise(
            problem, True, lambda done: progress(READY_SHARE + (1 - READY_SHARE) * done)
        )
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
    run_as_job(
        Path(result), partial(_run_optimiser, optimisation_problem(Store(Path(folder)).open(key)))
    )
