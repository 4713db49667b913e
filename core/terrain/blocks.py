"""Square blocks of heights: their compressed form, their keys, and a bounded cache of them.

A block holds thousandths of the file's unit of height. Each is stored as its difference from the
cell before it, with like bytes together, which makes smooth ground compress well.
"""

import base64
import hashlib
import zlib
from collections import OrderedDict
from collections.abc import Callable
from itertools import count
from tempfile import SpooledTemporaryFile
from threading import Lock
from weakref import finalize

import numpy as np
from numpy.typing import NDArray

Heights = NDArray[np.float32]  # NaN where the ground is not known

BLOCK_BITS = 8
BLOCK = 1 << BLOCK_BITS  # cells along each side
MAX_CACHED_BLOCKS = 256  # 67 MB
MAX_BLOCK_BYTES = 5 * BLOCK**2  # even noise takes less
LOWEST, HIGHEST = -9000.0, 30_000.0  # in metres or in feet; anything else marks a void

_BLOCK_BYTES = 4 * BLOCK**2
_VOID = np.iinfo(np.int32).min
_KEY_LENGTH = 20
_SPOOL_MEMORY_BYTES = 8_000_000

_cache: OrderedDict[tuple[int, str], Heights] = OrderedDict()
_cache_lock = Lock()
_source_numbers = count()


def encode(heights: Heights) -> bytes:
    """The first byte is the number of decimals that the heights need."""
    is_void = np.isnan(heights)
    known = np.where(is_void, 0, heights)
    for decimals in range(4):
        whole = np.rint(known * np.float64(10**decimals))
        if decimals == 3 or np.abs(whole / 10**decimals - known).max() < 0.0005:
            break
    values = np.where(is_void, _VOID, whole).astype("<i4").ravel()
    steps = np.diff(values, prepend=np.int32(0))
    unsigned = ((steps << 1) ^ (steps >> 31)).astype("<i4")  # small steps either way stay small
    return bytes([decimals]) + zlib.compress(unsigned.view(np.uint8).reshape(-1, 4).T.tobytes(), 1)


def decode(content: bytes) -> Heights:
    """Raise ValueError if the content is not a block."""
    try:
        planes = zlib.decompressobj().decompress(content[1:], _BLOCK_BYTES + 1)
    except zlib.error as error:
        raise ValueError("The block is damaged.") from error
    if len(planes) != _BLOCK_BYTES or content[0] > 3:
        raise ValueError("The block has the wrong size.")
    unsigned = np.stack(list(np.frombuffer(planes, np.uint8).reshape(4, -1)), axis=1).view("<u4")
    steps = (unsigned >> 1).view(np.int32) ^ -(unsigned & 1).view(np.int32)
    values = np.cumsum(steps, dtype=np.int32).reshape(BLOCK, BLOCK)
    heights: Heights = (values / 10 ** content[0]).astype(np.float32)
    heights[values == _VOID] = np.nan
    return heights


def block_key(content: bytes) -> str:
    """It has the form of the store's other keys."""
    digest = hashlib.sha256(b"block" + content).digest()
    return base64.b32encode(digest).decode().lower()[:_KEY_LENGTH]


class BlockSource:
    """Where blocks are kept. `find` gives None for one that a study file left out."""

    def __init__(self, find: Callable[[str], bytes | None]) -> None:
        self.find = find
        self._number = next(_source_numbers)

    def heights(self, key: str) -> Heights | None:
        """The array is shared, and cannot be changed."""
        with _cache_lock:
            if (heights := _cache.get((self._number, key))) is not None:
                _cache.move_to_end((self._number, key))
                return heights
        if (content := self.find(key)) is None:
            return None
        heights = decode(content)
        heights.flags.writeable = False
        with _cache_lock:
            _cache[self._number, key] = heights
            if len(_cache) > MAX_CACHED_BLOCKS:
                _cache.popitem(last=False)
        return heights


class BlockSpool:
    """New blocks, which wait in a temporary file until they are stored."""

    def __init__(self, older: BlockSource | None = None) -> None:
        self._older = older
        self._file = SpooledTemporaryFile(_SPOOL_MEMORY_BYTES)  # noqa: SIM115
        self._places: dict[str, tuple[int, int]] = {}
        self._lock = Lock()
        finalize(self, self._file.close)

    def add(self, heights: Heights) -> str:
        content = encode(heights)
        if (key := block_key(content)) not in self._places:
            with self._lock:
                self._places[key] = self._file.seek(0, 2), len(content)
                self._file.write(content)
        return key

    def find(self, key: str) -> bytes | None:
        if key not in self._places:
            return self._older.find(key) if self._older else None
        start, size = self._places[key]
        with self._lock:
            self._file.seek(start)
            return self._file.read(size)
