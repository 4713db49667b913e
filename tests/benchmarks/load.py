"""An office at work: twenty people, each changing a setting of their own study every two seconds.

Each makes the requests of a browser, over a connection that is kept open.
The lone user is each of them in turn. Alone or not, a first change is left out of the times, as it
stands for opening the study.
"""

import base64
import random
import re
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from http.client import HTTPConnection, HTTPException
from importlib import import_module
from pathlib import Path

import numpy as np
import orjson

from tests.benchmarks.lines import made_up_line
from tests.benchmarks.measuring import Result
from tests.server import Server
from tests.support import ROOT

USERS, LINES, LENGTH_KM = 20, 2, 100
PERIOD_S, CHANGES = 2, 30
IDLE_S = 0.25  # before the parts out of view are fetched, as in assets/runtime/study.js
LONE_CHANGES = 10
PATIENCE_S = 60

# The parts in view at 1366 × 768, and the settings that are changed there.
SCREENS = {
    "resistance": ("resistance-summary resistance-diagram selection", "load standard-speed"),
    "running": ("running-summary running-chart", "load driving-amount"),
    "compare": ("cost-settings compare-summary overlay-chart", "load standard-speed"),
    "haulage": ("haulage-summary haulage-chart", "load rule-settled"),
    "design": ("design-summary design-chart design-rules design-status cost-settings", "load cost"),
}
# Drawn afresh each time, so that no value comes twice and is answered from a cache.
VALUES = {
    "load": lambda draw: draw(200, 500),
    "standard-speed": lambda draw: draw(35, 70),
    "driving-amount": lambda draw: draw(2, 12),
    "rule-settled": lambda draw: draw(15, 40),
    "cost": lambda draw: {"key": "discount_percent", "value": f"{draw(2, 8):.4f}"},
}


def measure():
    yield from _replies()
    yield from _memory()


def _replies():
    with _office() as (_, users):
        lone = [each for user in users for each in user.work_alone()]
        start_s = time.perf_counter()
        crowd = [each for own in _together(users, lambda u: u.work_paced(start_s)) for each in own]
    yield _errors(f"Sound replies, {USERS} users for {PERIOD_S * CHANGES} s", users)
    for what, routes in (("a change", ["/_study"]), ("any request", ["/_study", "/_screen"])):
        (lone_50, lone_95), (crowd_50, crowd_95) = (
            1000 * np.percentile([taken_s for route, taken_s in each if route in routes], [50, 95])
            for each in (lone, crowd)
        )
        detail = (
            f"{crowd_95:.0f} ms, against {lone_95:.0f} ms alone; "
            f"medians {crowd_50:.0f} and {lone_50:.0f} ms"
        )
        yield Result(f"95th-percentile reply to {what}", crowd_95 / lone_95, detail, most=3)


def _memory():
    """After the minute's requests and after ten times as many, all sent without pauses."""
    what = "Workers' memory after ten times the requests"
    if sys.platform != "linux":
        yield Result(what, None, "it is read from /proc, so it needs Linux")
        return
    with _office() as (server, users):
        taken_mb = []
        for changes in (CHANGES, 9 * CHANGES):
            _together(users, lambda user, changes=changes: user.hurry(changes))
            taken_mb.append(sum(map(_share_mb, server.worker_ids())))
    (few_mb, many_mb), few = taken_mb, 2 * USERS * CHANGES
    yield _errors(f"Sound replies, {USERS} users with no pauses", users)
    detail = f"{few_mb:.0f} MB after {few:,} requests, {many_mb:.0f} MB after {10 * few:,}"
    yield Result(what, many_mb / few_mb, detail, most=1.1)


@contextmanager
def _office():
    command = [sys.executable, str(ROOT / "cli.py")]
    with tempfile.TemporaryDirectory() as name, Server(command, Path(name)) as server:
        yield server, [User(server, number) for number in range(USERS)]


def _together(users, work):
    with ThreadPoolExecutor(len(users)) as pool:
        return list(pool.map(work, users))


def _errors(what, users):
    errors, count = [each for user in users for each in user.errors], sum(u.sent for u in users)
    detail = "; ".join([f"{len(errors)} of {count:,} failed", *errors[:1]])
    return Result(what, 100 * (1 - len(errors) / count), detail, unit="%", least=100)


def _share_mb(process_id):
    """What workers share is counted once. Libraries are left out: other programs share those."""
    totals = Path(f"/proc/{process_id}/smaps_rollup").read_text()
    return int(re.search(r"Pss_Anon:\s+(\d+)", totals)[1]) * 1024 / 1e6


class User:
    """Uploads lines of their own, and stays on one screen. Work gives each route and its time."""

    def __init__(self, server, number):
        self.connection = HTTPConnection("127.0.0.1", server.port)
        self.random, self.screen = random.Random(number), list(SCREENS)[number % len(SCREENS)]
        self.in_view, self.settings = (names.split() for names in SCREENS[self.screen])
        import_module("app")  # a screen registers itself with it
        screen = import_module(f"pages.{self.screen}").SCREEN
        self.rest = [p for p in screen.all_parts() if p not in self.in_view or p in screen.late]
        self.phase_s = self.random.uniform(0, PERIOD_S)
        self.key, self.shown, self.errors, self.sent = None, {}, [], 0

        files = [_upload(LINES * number + i) for i in range(LINES)]
        edits = [("upload", files)]
        edits += [("train", "ef58"), ("locomotives", 1), ("load", 260)]
        edits += [("driving", "percent")] * ("driving-amount" in self.settings)
        self._ask("/_study", self.in_view, edits)
        self._ask("/_screen", self.rest)
        assert not self.errors, self.errors
        self.connection.close()

    def work_alone(self):
        self.hurry(1)
        taken = self.hurry(LONE_CHANGES)
        self.connection.close()
        return taken

    def hurry(self, changes):
        return [each for _ in range(changes) for each in (self._change(), self._fetch_rest())]

    def work_paced(self, start_s):
        """A change that has to wait for the last one is timed from when it was made."""
        changes = []
        for due_s in start_s + self.phase_s + PERIOD_S * np.arange(1 + CHANGES):
            time.sleep(max(due_s - time.perf_counter(), 0))
            route, _ = self._change()
            changes.append([(route, time.perf_counter() - due_s)])
            if (left_s := due_s + PERIOD_S - IDLE_S - time.perf_counter()) > 0:
                time.sleep(IDLE_S)
                changes[-1].append(self._fetch_rest(dropped_after_s=left_s))
        return [each for requests in changes[1:] for each in requests]

    def _change(self):
        control = self.random.choice(self.settings)
        return self._ask("/_study", self.in_view, [(control, VALUES[control](self.random.uniform))])

    def _fetch_rest(self, dropped_after_s=None):
        """The browser drops this request at the next change, though the server works on."""
        return self._ask("/_screen", self.rest, dropped_after_s=dropped_after_s)

    def _ask(self, route, parts, edits=(), dropped_after_s=None):
        held = re.findall(r'"piece":"(\w+)"', orjson.dumps(self.shown).decode())
        body = {"study": self.key, "parts": parts, "theme": "light", "zoom": None, "held": held}
        body["draft"] = route == "/_study"
        body["edits"] = [{"control": control, "value": value} for control, value in edits]
        self.sent, started_s = self.sent + 1, time.perf_counter()
        try:
            self._take(self._post(route, orjson.dumps(body), dropped_after_s or PATIENCE_S), parts)
        except (OSError, HTTPException) as error:
            self.connection.close()
            if not (dropped_after_s and isinstance(error, TimeoutError)):
                self.errors.append(f"{route} on {self.screen}: {error!r}")
        return route, time.perf_counter() - started_s

    def _post(self, route, body, timeout_s):
        """Like a browser, it tries a new connection if the server has closed the one it kept."""
        is_kept = self.connection.sock is not None
        if not is_kept:
            self.connection.connect()
        self.connection.sock.settimeout(timeout_s)
        try:
            self.connection.request("POST", route, body, {"Content-Type": "application/json"})
            response = self.connection.getresponse()
        except ConnectionError:
            if not is_kept:
                raise
            self.connection.close()
            return self._post(route, body, timeout_s)
        if response.status != 200:
            raise HTTPException(f"status {response.status}")
        return orjson.loads(response.read())

    def _take(self, reply, parts):
        if (
            fault := reply["problem"]
            or reply.get("field_errors")
            or set(parts) - set(reply["parts"])
        ):
            raise HTTPException(fault)
        self.shown |= reply["parts"]
        if "study" in reply:
            self.key, self.shown["controls"] = reply["study"], reply["properties"]


def _upload(seed):
    content = base64.b64encode(made_up_line(LENGTH_KM, seed).encode()).decode()
    return {"name": f"line-{seed}.csv", "data_url": f"data:text/csv;base64,{content}"}
