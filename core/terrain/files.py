"""Files of terrain, which may be too large for memory, and the archives that they come in."""

from __future__ import annotations

import shutil
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property, partial
from io import BytesIO
from pathlib import Path, PurePath
from tempfile import NamedTemporaryFile
from typing import IO

from core.errors import InputError
from core.io.files.archive import MAX_ENTRIES, STREAMABLE, user_entries
from core.io.files.source import ZIP, Place, SourceFile
from core.limits import MAX_FILE_BYTES

CHUNK_BYTES = 1 << 22
_HEAD_BYTES = 20_000
_DAMAGED = "this file is damaged or incomplete. Fetch or save it again."
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeError)


@dataclass(frozen=True)
class StreamedFile:
    """A file that is read a piece at a time. It is on the disk, in memory or in an archive."""

    name: str
    size_bytes: int
    opener: Callable[[], IO[bytes]]
    path: Path | None = None

    @classmethod
    def at(cls, path: Path, name: str | None = None) -> StreamedFile:
        try:
            return cls(name or str(path), path.stat().st_size, lambda: path.open("rb"), path)
        except OSError as error:
            raise InputError(f"{name or path}: cannot be opened. {error.strerror}.") from None

    @classmethod
    def of(cls, file: SourceFile) -> StreamedFile:
        return cls(file.name, len(file.content), partial(BytesIO, file.content))

    @property
    def ending(self) -> str:
        return PurePath(self.name).suffix.lower()

    @cached_property
    def head(self) -> bytes:
        return self.read(_HEAD_BYTES)

    @property
    def is_zip(self) -> bool:
        return self.head.startswith(ZIP)

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        try:
            with self.opener() as stream:
                yield stream
        except _ZIP_ERRORS:
            raise self.error(_DAMAGED) from None
        except OSError as error:
            raise self.error(f"cannot be read. {error.strerror or 'It is damaged'}.") from None

    def read(self, max_bytes: int) -> bytes:
        with self.open() as stream:
            return stream.read(max_bytes)

    def whole(self) -> SourceFile:
        """Raise if it is larger than a file that is read whole may be."""
        return SourceFile.from_bytes(self.name, self.read(MAX_FILE_BYTES + 1))

    def on_disk(self, scratch: Path) -> StreamedFile:
        """The same file with a `path`. A copy takes no part of its name from the user."""
        if self.path:
            return self
        with self.open() as stream, NamedTemporaryFile(dir=scratch, delete=False) as copy:
            shutil.copyfileobj(stream, copy, CHUNK_BYTES)
        return StreamedFile.at(Path(copy.name), self.name)

    def members(self) -> list[StreamedFile]:
        """The files in a zip. One with a password or an unusual packing fails when it is read."""
        with self.open() as stream:
            chunks = iter(partial(stream.read, CHUNK_BYTES), b"")
            if sum(chunk.count(b"PK\x01\x02") for chunk in chunks) > MAX_ENTRIES:
                raise self.error(f"an archive may hold at most {MAX_ENTRIES:,} files.")
        try:
            archive = zipfile.ZipFile(self.path or self.opener())
        except (*_ZIP_ERRORS, ValueError, OSError):
            raise self.error(_DAMAGED) from None
        return [
            StreamedFile(
                f"{self.name}/{entry.filename}",
                entry.file_size,
                partial(self._entry, archive, entry),
            )
            for entry in user_entries(archive)
        ]

    def error(self, cause: str, row: int | None = None) -> InputError:
        return Place(self.name).error(cause, row)

    def _entry(self, archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> IO[bytes]:
        if entry.flag_bits & 1:
            raise self.error("this archive has a password. Unpack it first.")
        if entry.compress_type not in STREAMABLE:
            raise self.error("this archive is packed in an unusual way. Unpack it first.")
        try:
            return archive.open(entry)
        except ValueError:
            raise self.error(_DAMAGED) from None
