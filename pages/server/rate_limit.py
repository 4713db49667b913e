"""Limits on how much each client may use in a period, counted across all workers."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass

from core.resources import data_folder
from core.storage.store import StoreError

SLICES = 60  # a period is cut into this many, and a client has one row for each
_SCHEMA = """CREATE TABLE IF NOT EXISTS used (
    what TEXT, client TEXT, until_s REAL, amount INTEGER, PRIMARY KEY (what, client, until_s))"""


@dataclass(frozen=True)
class RateLimiter:
    resource: str
    limit: int
    period_s: float

    def take(self, client: str, amount: int = 1) -> bool:
        """Count this use and return True, unless it would put the client over the limit."""
        now_s = time.time()
        slice_s = self.period_s / SLICES
        with _transaction() as db:
            db.execute("DELETE FROM used WHERE until_s <= ?", (now_s,))
            query = "SELECT total(amount) FROM used WHERE what = ? AND client = ?"
            if db.execute(query, (self.resource, client)).fetchone()[0] + amount > self.limit:
                return False
            db.execute(
                "INSERT INTO used VALUES (?, ?, ?, ?) ON CONFLICT (what, client, until_s) "
                "DO UPDATE SET amount = amount + excluded.amount",
                (self.resource, client, now_s - now_s % slice_s + self.period_s, amount),
            )
        return True

    def refund_one(self, client: str) -> None:
        with _transaction() as db:
            latest = "SELECT rowid FROM used WHERE what = ? AND client = ? ORDER BY until_s DESC"
            db.execute(
                f"UPDATE used SET amount = amount - 1 WHERE rowid = ({latest})",
                (self.resource, client),
            )


def check_counters() -> None:
    """Raise StoreError if use cannot be counted, as no edit could then be made."""
    with _transaction() as db:
        db.execute("REPLACE INTO used VALUES ('health', '', 0, 0)")


@contextmanager
def _transaction() -> Iterator[sqlite3.Connection]:
    path = data_folder() / "allowances.sqlite"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with closing(sqlite3.connect(path, timeout=20)) as db, db:
            # Every edit waits for this write, and to lose it in a crash does no harm.
            db.execute("PRAGMA synchronous = OFF")
            db.execute("BEGIN IMMEDIATE")
            db.execute(_SCHEMA)
            yield db
    except (OSError, sqlite3.Error) as error:
        if getattr(error, "sqlite_errorname", "") in ("SQLITE_CORRUPT", "SQLITE_NOTADB"):
            path.unlink(missing_ok=True)
        raise StoreError(f"The allowances at {path} cannot be counted: {error}.") from error
