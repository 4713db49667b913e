"""What the jobs on a study share. Each is named for its inputs, so that it is solved once."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from zlib import crc32

from core.storage.jobs import Jobs, JobStatus
from core.storage.store import Store
from core.study.study import Study

READY_SHARE = 0.1  # the part of the progress bar that stands for starting the process


@dataclass(frozen=True)
class StudyJob(ABC):
    store: Store
    study: Study

    def status(self) -> JobStatus:
        return self.jobs.status(self.name)

    def start(self) -> JobStatus:
        """The process is given the store's folder, the key of the inputs, and its result's path."""
        self._check()
        key = self.store.save(self.inputs)
        arguments = [str(self.store.path.parent), key, str(self.result_path)]
        return self.jobs.start(self.name, [*self._command(), *arguments])

    def cancel(self) -> JobStatus:
        return self.jobs.cancel(self.name)

    @property
    @abstractmethod
    def inputs(self) -> Study:
        """The study, cut down to what the result depends on."""

    @cached_property
    def inputs_key(self) -> str:
        return self.store.key_for(self.inputs)

    @property
    def name(self) -> str:
        return f"{self.inputs_key}-{_source_checksum()}"

    @property
    def jobs(self) -> Jobs:
        return Jobs(self.store.path.parent / "jobs")

    @property
    def result_path(self) -> Path:
        return self.jobs.result_path(self.name)

    @abstractmethod
    def _check(self) -> None:
        """Raise an InputError if the job cannot be done."""

    @abstractmethod
    def _command(self) -> list[str]:
        """The first arguments of Python."""


def share_shown(done: float) -> float:
    return READY_SHARE + (1 - READY_SHARE) * done


@cache
def _source_checksum() -> str:
    """This is part of a job's name, so that only the code that found a result shows it."""
    sources = sorted(Path(__file__).parents[1].rglob("*.py"))
    return f"{crc32(b''.join(path.read_bytes() for path in sources)):08x}"
