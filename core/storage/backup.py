"""Make a consistent copy of the store, even while a server writes to it."""

import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from core.errors import InputError
from core.storage.store import Store, StoreError


def back_up(store: Store, path: Path) -> int:
    """Return the number of studies. An older copy is replaced only by a finished, checked one."""
    if not store.path.is_file():
        raise InputError(f"There is no store at {store.path}. Is GRADELINE_DATA_DIR set?")
    if path.exists() and (path.samefile(store.path) or not _is_database(path)):
        raise InputError(
            f"{path}: this is no earlier backup, and is not replaced. Give a new name."
        )
    try:
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".backup-") as folder:
            copy_path = Path(folder) / store.path.name
            with (
                closing(sqlite3.connect(store.path, timeout=60)) as live,
                closing(sqlite3.connect(copy_path)) as copy,
            ):
                live.backup(copy)
                if (report := copy.execute("PRAGMA quick_check").fetchone()[0]) != "ok":
                    raise sqlite3.DatabaseError(report)
                query = "SELECT count(*) FROM documents WHERE kind = 'study'"
                count: int = copy.execute(query).fetchone()[0]
            copy_path.replace(path)
    except (OSError, sqlite3.Error) as error:
        raise StoreError(f"{path}: the backup was not made: {error}.") from error
    return count


def _is_database(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return file.read(16) in (b"SQLite format 3\0", b"")
    except OSError:
        return False
