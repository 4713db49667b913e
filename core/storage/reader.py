"""Read documents by the hash of their content, wherever they are kept, and open their studies."""

import base64
import hashlib
import re
from abc import ABC, abstractmethod
from collections import OrderedDict
from functools import lru_cache
from weakref import WeakKeyDictionary

import orjson

from core.errors import GradelineError
from core.fieldwork.observations import Observations
from core.limits import MAX_ALTERNATIVES
from core.line.alignment import Alignment
from core.storage import documents, line_documents
from core.storage.documents import LargePart
from core.storage.line_documents import Document
from core.storage.route_documents import search_from
from core.storage.settings_documents import NEWEST_FORMAT
from core.storage.terrain_documents import terrain_from
from core.study.origin import Origin
from core.study.route_search import RouteSearch
from core.study.study import Study
from core.terrain.blocks import BlockSource, block_key
from core.terrain.model import Terrain
from core.train.spec import TrainSpec

KEY_LENGTH = 20  # 100 bits: a link cannot be guessed
KEY = re.compile(rf"[a-z2-7]{{{KEY_LENGTH}}}")
# Short lines have a larger cache, so that all of an office's stay in memory with their ratings.
MAX_SHORT_LINES = 80
SHORT_LINE_M = 200_000
SHORT_LINE_POINTS = 5000
MAX_TRAINS = 64
MAX_SEARCHES = 6  # each holds several lines and a grid


class UnknownStudyError(GradelineError, LookupError):
    """The link names nothing that can be opened here."""

    @classmethod
    def for_key(cls, key: str) -> "UnknownStudyError":
        if KEY.fullmatch(key):
            return cls("This server holds no study with this link.")
        return cls("This link is incomplete or damaged.")


class DamagedStudyError(UnknownStudyError):
    def __init__(self) -> None:
        super().__init__("This study is damaged where it is stored.")


class NewerStudyError(UnknownStudyError):
    def __init__(self) -> None:
        super().__init__("This study was saved by a newer version of Gradeline.")


def key_of(kind: str, content: bytes) -> str:
    """A file is hashed with a prefix, so that it cannot be taken for a document that it equals."""
    if kind == "block":
        return block_key(content)
    digest = hashlib.sha256(b"file" if kind == "file" else b"")
    digest.update(content)
    return base64.b32encode(digest.digest()).decode().lower()[:KEY_LENGTH]


class DocumentReader(ABC):
    """A key never changes its meaning, so anything read may be cached."""

    def __init__(self, cache_size: int | None = 2 * MAX_ALTERNATIVES) -> None:
        self._line = lru_cache(cache_size)(self._read_line)
        self._origin = lru_cache(cache_size)(self._read_origin)
        self._short_lines: OrderedDict[str, Alignment] = OrderedDict()
        self._train = lru_cache(None if cache_size is None else MAX_TRAINS)(self._read_train)
        self._observations = lru_cache(cache_size)(self._read_observations)
        self._terrain = lru_cache(cache_size)(self._read_terrain)
        self._search = lru_cache(None if cache_size is None else MAX_SEARCHES)(self._read_search)
        self._blocks = BlockSource(self.block)
        self._keys: WeakKeyDictionary[LargePart, str] = WeakKeyDictionary()

    def open(self, key: str) -> Study:
        return documents.study_from(
            self._document("study", key),
            self._line,
            self._origin,
            self._train,
            self._observations,
            self._terrain,
            self._search,
        )

    def content(self, kind: str, key: str) -> bytes:
        content = self._find(kind, key) if KEY.fullmatch(key) else None
        if content is None and kind == "study":
            raise UnknownStudyError.for_key(key)
        if content is None or key_of(kind, content) != key:
            raise DamagedStudyError
        return content

    def block(self, key: str) -> bytes | None:
        """A block of terrain, or None if the study file that it came in left it out."""
        content = self._find("block", key)
        if content is not None and block_key(content) != key:
            raise DamagedStudyError
        return content

    @abstractmethod
    def _find(self, kind: str, key: str) -> bytes | None: ...

    def _document(self, kind: str, key: str) -> Document:
        document: Document = orjson.loads(self.content(kind, key))
        if document["format"] > NEWEST_FORMAT:
            raise NewerStudyError
        return document

    def _read_line(self, key: str) -> Alignment:
        line = self._short_lines.pop(key, None) or line_documents.line_from(
            self._document("line", key)
        )
        self._keys[line] = key
        points = sum(each.at_m.size for each in (line.profile, line.ground) if each)
        if line.length_m <= SHORT_LINE_M and points <= SHORT_LINE_POINTS:
            self._short_lines[key] = line
            if len(self._short_lines) > MAX_SHORT_LINES:
                self._short_lines.popitem(last=False)
        return line

    def _read_origin(self, key: str) -> Origin:
        origin = line_documents.origin_from(
            self._document("origin", key), lambda file: self.content("file", file)
        )
        self._keys[origin] = key
        return origin

    def _read_terrain(self, key: str) -> Terrain:
        terrain = terrain_from(self._document("terrain", key), self._blocks)
        self._keys[terrain] = key
        return terrain

    def _read_search(self, key: str) -> RouteSearch:
        search = search_from(self._document("search", key), self._line)
        self._keys[search] = key
        return search

    def _read_train(self, key: str) -> TrainSpec:
        return documents.train_from(self._document("train", key))

    def _read_observations(self, key: str) -> Observations:
        return documents.observations_from(self._document("observations", key))
