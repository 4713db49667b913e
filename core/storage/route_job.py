"""The search for routes as a background job. It is named for its inputs, as Design's is."""

import sys
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from pathlib import Path
from typing import Literal

import orjson

from core.errors import InputError
from core.location.problem import RouteEnd, RouteProblem
from core.location.result import FoundRoutes
from core.storage.jobs import JobReporter, run_as_job
from core.storage.line_documents import line_document, line_from
from core.storage.route_documents import search_document, search_from
from core.storage.store import Store, encode
from core.storage.study_job import StudyJob, share_shown
from core.study.example import example_study
from core.study.found_routes import with_search
from core.study.improving import improvement_of, improvement_problem
from core.study.locating import route_problem
from core.study.route_inputs import improvement_inputs, route_inputs
from core.study.route_search import RouteSearch
from core.study.study import Study

SearchKind = Literal["find", "improve"]
_RESULTS_IN_MEMORY = 4
_WARM_UP_SPAN_M = 1000.0


@dataclass(frozen=True)
class RouteJob(StudyJob):
    """It finds routes between the study's ends, or improves the shown line."""

    kind: SearchKind = "find"

    def problem(self) -> RouteProblem:
        """Raise an InputError, which says what to do, if the search cannot be made."""
        return _problem(self.study, self.kind)

    def obstacle(self) -> str:
        """Why the search cannot be made, or nothing if it can."""
        try:
            self.problem()
        except InputError as error:
            return str(error)
        return ""

    @property
    def kept(self) -> RouteSearch | None:
        """The result that the study holds, whatever has changed since."""
        return self.study.route_search if self.kind == "find" else improvement_of(self.study)

    @property
    def is_outdated(self) -> bool:
        """Whether the study holds a result, and something that it depended on has changed."""
        return self.kept is not None and self.kept.inputs_key != self.inputs_key

    def latest(self) -> RouteSearch | None:
        """The job's result, or else its routes so far, which outlast a cancellation for a while.

        Raise an InputError if the search itself refused its inputs.
        """
        return self.jobs.read_latest(self.name, _read)

    def with_result(self) -> Study:
        """The study, holding the job's result or its routes so far."""
        if (search := self.latest()) is None:
            raise InputError("There is no result for these places and rules. Search again.")
        if self.kind == "find":
            return with_search(self.study, search)
        return replace(self.study, improvement=search)

    @cached_property
    def inputs(self) -> Study:
        return route_inputs(self.study) if self.kind == "find" else improvement_inputs(self.study)

    @cached_property
    def name(self) -> str:
        """Terrain that came cut in a study file keeps its key when the rest of it is added."""
        is_cut = self.study.terrain and self.store.is_cut(self.study.terrain)
        return f"{self.kind}-{'cut-' if is_cut else ''}{super().name}"

    def _check(self) -> None:
        self.problem()

    def _command(self) -> list[str]:
        return ["-m", __name__, self.kind]


def _problem(study: Study, kind: str) -> RouteProblem:
    return route_problem(study) if kind == "find" else improvement_problem(study)


@lru_cache(_RESULTS_IN_MEMORY)  # so that the lines keep their cached costs between requests
def _read(path: Path, _modified_ns: int) -> RouteSearch:
    document = orjson.loads(path.read_bytes())
    if "refusal" in document:
        raise InputError(document["refusal"])
    return search_from(document, line_from)


def warm_up() -> None:
    """Compile the search's kernels into Numba's cache."""
    from core.location.search import find_routes  # noqa: PLC0415 - a server never needs it

    problem = route_problem(example_study("jacksboro"))
    near = RouteEnd(problem.start.east_m - _WARM_UP_SPAN_M, problem.start.north_m)
    find_routes(replace(problem, end=near, rules=replace(problem.rules, routes=1)))


def _run_search(study: Study, kind: str, key: str, reporter: JobReporter) -> bytes:
    from core.location.search import find_routes  # noqa: PLC0415 - a server never needs it

    problem, published = _problem(study, kind), FoundRoutes()
    drawn = study.shown.line if problem.drawn else None

    def encoded(found: FoundRoutes, is_finished: bool) -> bytes:
        search = RouteSearch.of(found, key, problem.rules.routes, is_finished, drawn)
        return encode(search_document(search, line_document))

    def report(share: float, so_far: FoundRoutes) -> None:
        nonlocal published
        routes = [(each.routes, each.direct, each.dearer) for each in (so_far, published)]
        if routes[0] != routes[1] or so_far.near_best is not published.near_best:
            reporter.publish(encoded(so_far, is_finished=False))
            published = so_far
        reporter.progress(share_shown(share))

    reporter.progress(share_shown(0))
    try:
        return encoded(find_routes(problem, report), is_finished=True)
    except InputError as error:
        return encode({"refusal": str(error)})


if __name__ == "__main__":
    kind, folder, key, result = sys.argv[1:]
    run_as_job(Path(result), partial(_run_search, Store(Path(folder)).open(key), kind, key))
