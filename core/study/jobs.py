"""Long work in a process of its own, which any worker of the server can watch or cancel.

All state is in one folder. A job's file is locked for as long as its process runs, so a crash
frees its place; and it holds what the process prints, which is its progress.
"""

import fcntl
import os
import subprocess
import sys
import time
import uuid
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Thread
from typing import BinaryIO, Literal, NamedTuple

from core.study.store import StoreError

MOST_JOBS = 2
MOST_SECONDS = 900
MOST_KEPT = 200  # results
WATCH_S = 0.1
_ROOT = Path(__file__).parents[2]
_TOO_LONG = b"too long"

State = Literal["idle", "waiting", "running", "done", "failed", "too long"]


class Status(NamedTuple):
    state: State
    share: float = 0.0


class Jobs:
    """Names must be fit for files. GRADELINE_JOBS sets how many may run at once."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        given = os.environ.get("GRADELINE_JOBS", "")
        self.most = max(int(given), 1) if given.isdecimal() else MOST_JOBS

    def result_path(self, name: str) -> Path:
        return self.folder / f"{name}.json"

    def status(self, name: str) -> Status:
        with self._turn():
            return self._status(name)

    def start(self, name: str, arguments: Sequence[str]) -> Status:
        """Run Python with these arguments, unless that is done or running, or there is no room."""
        with self._turn():
            if (status := self._status(name)).state in ("done", "running"):
                return status
            if sum(map(_is_locked, self.folder.glob("*.job"))) >= self.most:
                return Status("waiting")
            self._tidy()
            path = self._job_path(name)
            path.unlink(missing_ok=True)
            log = path.open("ab", buffering=0)
            try:
                fcntl.flock(log, fcntl.LOCK_EX)
                command = [sys.executable, *arguments]
                process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=log, cwd=_ROOT)
            except OSError:
                log.close()
                raise
        Thread(target=_watch, args=(process, path, log), daemon=True).start()
        return Status("running")

    def cancel(self, name: str) -> Status:
        """Under another name the job keeps its place until its process is gone."""
        with self._turn():
            with suppress(FileNotFoundError):
                self._job_path(name).rename(self._job_path(f"cancelled-{uuid.uuid4().hex}"))
            return self._status(name)

    def _job_path(self, name: str) -> Path:
        return self.folder / f"{name}.job"

    def _status(self, name: str) -> Status:
        path = self._job_path(name)
        is_running = path.exists() and _is_locked(path)  # first, as it may finish at any moment
        if self.result_path(name).exists():
            return Status("done", 1)
        if not path.exists():
            return Status("idle")
        *_, last, _ = (b"0\n" + path.read_bytes()).split(b"\n")
        if last == _TOO_LONG:
            return Status("too long")
        return Status("running", float(last)) if is_running else Status("failed")

    def _tidy(self) -> None:
        for path in self.folder.glob("*.job"):
            if not _is_locked(path):
                path.unlink()
                path.with_suffix(".part").unlink(missing_ok=True)
        results = sorted(self.folder.glob("*.json"), key=lambda path: path.stat().st_mtime)
        for path in results[:-MOST_KEPT]:
            path.unlink()

    @contextmanager
    def _turn(self) -> Iterator[None]:
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            with (self.folder / "turn").open("a") as turn:
                fcntl.flock(turn, fcntl.LOCK_EX)
                yield
        except OSError as error:
            raise StoreError(f"The jobs at {self.folder} cannot be used: {error}.") from error


def work_as_job(result_path: Path, work: Callable[[Callable[[float], None]], bytes]) -> None:
    """The job's own side. It gives way to the screens, and ends with the server that started it."""

    def end_with_server() -> None:
        os.read(sys.stdin.fileno(), 1)
        os._exit(1)

    os.nice(10)
    Thread(target=end_with_server, daemon=True).start()
    result = work(lambda share: print(f"{share:.3f}", flush=True))
    result_path.with_suffix(".part").write_bytes(result)
    result_path.with_suffix(".part").replace(result_path)


def _is_locked(path: Path) -> bool:
    with path.open("rb") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
        except BlockingIOError:
            return True
    return False


def _watch(process: "subprocess.Popen[bytes]", path: Path, log: BinaryIO) -> None:
    def is_wanted() -> bool:
        try:
            return os.path.samestat(path.stat(), os.fstat(log.fileno()))
        except FileNotFoundError:
            return False

    deadline = time.monotonic() + MOST_SECONDS
    with log, process:
        while process.poll() is None and is_wanted() and time.monotonic() < deadline:
            time.sleep(WATCH_S)
        if process.poll() is None:
            process.kill()
            process.wait()
            log.write(_TOO_LONG + b"\n")
