"""Long work in a process of its own, which any worker of the server can watch or cancel.

All state is in one folder, where each attempt at a job has three files. Its `.lock` is held for as
long as the process runs, so a crash frees its place. Its `.log` holds what the process prints,
which is its progress. Its `.job` is empty, and is deleted to cancel it. A job may also
publish its result so far, each time in a new, numbered `.step`. No file is renamed or deleted while
it is open, which Windows does not allow.
"""

import os
import subprocess
import sys
import time
import uuid
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from threading import Thread
from typing import Literal, NamedTuple, TypeVar

from filelock import FileLock, Timeout

from core.storage.store import StoreError

MAX_JOBS = 2
MAX_SECONDS = 900
MAX_RESULTS = 200
STEPS_KEPT_S = 3600  # after a job has stopped short, so that its results so far can be taken
POLL_S = 0.1
_ROOT = Path(__file__).parents[2]
_TOO_LONG = b"too long"
_LOW_PRIORITY = getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0)  # elsewhere, the job sets it

JobState = Literal["idle", "waiting", "running", "done", "failed", "too long"]
_Read = TypeVar("_Read")


class JobStatus(NamedTuple):
    state: JobState
    share: float = 0.0
    revision: int = 0  # of a running job: it grows whenever its result so far changes


class _Attempt(NamedTuple):
    log: Path

    @property
    def name(self) -> str:
        return _job_of(self.log)

    @property
    def marker(self) -> Path:
        return self.log.with_suffix(".job")

    @property
    def lock(self) -> Path:
        return self.log.with_suffix(".lock")

    def is_running(self) -> bool:
        try:
            with FileLock(self.lock, timeout=0):
                return False
        except Timeout:
            return True


class Jobs:
    """Job names must be valid file names without a dot. GRADELINE_JOBS limits how many run."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        given = os.environ.get("GRADELINE_JOBS", "")
        self.max_running = max(int(given), 1) if given.isdecimal() else MAX_JOBS

    def result_path(self, name: str) -> Path:
        return self.folder / f"{name}.json"

    def status(self, name: str) -> JobStatus:
        """This answers even if the folder cannot be written, in which case the job has failed."""
        if self.result_path(name).exists():
            return JobStatus("done", 1)
        if not self._uncancelled_attempts(name):
            return JobStatus("idle")
        try:
            with self._folder_lock():
                return self._status(name)
        except StoreError:
            return JobStatus("failed")

    def read_latest(self, name: str, read: Callable[[Path, int], _Read]) -> _Read | None:
        """Read the result, or else the latest so far. `read` is also given the file's time."""
        for _ in range(3):  # a step may be deleted as it is about to be read, if there is a newer
            for path in (self.result_path(name), *_steps(self.folder, name)[-1:]):
                with suppress(FileNotFoundError, PermissionError):
                    return read(path, path.stat().st_mtime_ns)
        return None

    def start(self, name: str, arguments: Sequence[str]) -> JobStatus:
        """Run Python with these arguments, unless that is done or running, or there is no room."""
        with self._folder_lock():
            if (status := self._status(name)).state in ("done", "running"):
                return status
            running = [each for each in self._attempts() if each.is_running()]
            if len(running) >= self.max_running:
                return JobStatus("waiting")
            self._delete_old_files(running)
            _delete(_steps(self.folder, name))
            _launch(_Attempt(self.folder / f"{name}.{uuid.uuid4().hex}.log"), arguments)
        return JobStatus("running")

    def cancel(self, name: str) -> JobStatus:
        """The job counts as running until its process has gone."""
        with self._folder_lock():
            for attempt in self._uncancelled_attempts(name):
                attempt.marker.unlink()
            return self._status(name)

    def _attempts(self) -> list[_Attempt]:
        return [_Attempt(path) for path in self.folder.glob("*.log")]

    def _uncancelled_attempts(self, name: str) -> list[_Attempt]:
        return [_Attempt(path.with_suffix(".log")) for path in self.folder.glob(f"{name}.*.job")]

    def _status(self, name: str) -> JobStatus:
        attempt = next(iter(self._uncancelled_attempts(name)), None)
        # Ask this before looking for the result, since the job may finish at any moment.
        is_running = attempt is not None and attempt.is_running()
        if self.result_path(name).exists():
            return JobStatus("done", 1)
        if attempt is None:
            return JobStatus("idle")
        whole_lines = attempt.log.read_bytes().split(b"\n")[:-1]
        last = whole_lines[-1] if whole_lines else b"0"
        if last == _TOO_LONG:
            return JobStatus("too long")
        if not is_running:
            return JobStatus("failed")
        return JobStatus("running", float(last), _last_revision(self.folder, name))

    def _delete_old_files(self, running: list[_Attempt]) -> None:
        results = sorted(self.folder.glob("*.json"), key=lambda path: path.stat().st_mtime)
        unused = results[:-MAX_RESULTS]
        for attempt in self._attempts():
            if attempt not in running:
                unused += [attempt.marker, attempt.lock, attempt.log]
        busy_names = {each.name for each in running}
        unused += [path for path in self.folder.glob("*.part") if _job_of(path) not in busy_names]
        for path in self.folder.glob("*.step"):
            with suppress(FileNotFoundError):
                if time.time() - path.stat().st_mtime > STEPS_KEPT_S:
                    unused.append(path)
        _delete(unused)

    @contextmanager
    def _folder_lock(self) -> Iterator[None]:
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            with FileLock(self.folder / "turn.lock"):
                yield
        except OSError as error:
            raise StoreError(f"The jobs at {self.folder} cannot be used: {error}.") from error


class JobReporter(NamedTuple):
    """How a job's process tells the server's workers what it has done so far."""

    result_path: Path

    def progress(self, share: float) -> None:
        print(f"{share:.3f}", flush=True)

    def publish(self, so_far: bytes) -> None:
        folder, name = self.result_path.parent, self.result_path.stem
        older = _steps(folder, name)
        _write(folder / f"{name}.{_last_revision(folder, name) + 1}.step", so_far)
        _delete(older[:-1])  # the last may be about to be read


def run_as_job(result_path: Path, work: Callable[[JobReporter], bytes]) -> None:
    """Call this in the job's process. It runs at low priority, and ends with the server."""
    # On Windows a library can hang as it loads, if a thread is waiting on standard input itself.
    from_server = os.dup(sys.stdin.fileno())
    os.dup2(os.open(os.devnull, os.O_RDONLY), sys.stdin.fileno())

    def end_with_server() -> None:
        os.read(from_server, 1)
        os._exit(1)

    if hasattr(os, "nice"):
        os.nice(10)
    Thread(target=end_with_server, daemon=True).start()
    _write(result_path, work(JobReporter(result_path)))
    _delete(_steps(result_path.parent, result_path.stem))


def _job_of(path: Path) -> str:
    return path.name.partition(".")[0]


def _steps(folder: Path, name: str) -> list[Path]:
    """The oldest first."""
    return sorted(folder.glob(f"{name}.*.step"), key=_revision_of)


def _revision_of(step: Path) -> int:
    return int(step.suffixes[0].removeprefix("."))


def _last_revision(folder: Path, name: str) -> int:
    return max(map(_revision_of, _steps(folder, name)), default=0)


def _write(path: Path, content: bytes) -> None:
    """Readers see the whole file or none. A cancelled attempt may still be writing its own."""
    part = path.with_suffix(f".{os.getpid()}.part")
    part.write_bytes(content)
    part.replace(path)


def _delete(paths: Sequence[Path]) -> None:
    for path in paths:
        with suppress(FileNotFoundError, PermissionError):  # on Windows, if it is being read
            path.unlink()


def _launch(attempt: _Attempt, arguments: Sequence[str]) -> None:
    with ExitStack() as lock_holder:
        lock_holder.enter_context(
            FileLock(attempt.lock, thread_local=False)
        )  # the watcher frees it
        with attempt.log.open("wb") as log:
            attempt.marker.touch()
            process = subprocess.Popen(
                [sys.executable, *arguments],
                stdin=subprocess.PIPE,
                stdout=log,
                cwd=_ROOT,
                creationflags=_LOW_PRIORITY,
            )
        Thread(target=_watch, args=(process, attempt, lock_holder.pop_all()), daemon=True).start()


def _watch(process: "subprocess.Popen[bytes]", attempt: _Attempt, lock_holder: ExitStack) -> None:
    deadline = time.monotonic() + MAX_SECONDS
    with lock_holder, process:
        while process.poll() is None and attempt.marker.exists() and time.monotonic() < deadline:
            time.sleep(POLL_S)
        if process.poll() is None:
            process.kill()
            process.wait()
            with attempt.log.open("ab") as log:
                log.write(_TOO_LONG + b"\n")
