"""Damaging a file at random, in ways that reach beyond its parser."""

import re
import zipfile
from io import BytesIO

import orjson

from core.storage.reader import key_of
from tests.support import zipped

NUMBERS = [
    "0",
    "-0",
    "-1",
    "1e-320",
    "1e-9",
    "1e9",
    "1e308",
    "-1e308",
    "1e999",
    "nan",
    "inf",
    "-inf",
    "99999999999999999999",
]
WORDS = ["", " ", "null", "true", "[]", "{}", "$", "#1", "a", "#REF!", "\\", "&#0;", "٣", "²", "'"]
JSON_VALUES = [None, True, 0, -1, 2, 0.5, 1e-320, 1e9, 1e308, 2**62, "", "a", "\x1b", [], {}, [[]]]
_NUMBER = re.compile(rb"-?\d+(\.\d*)?")
_TOKEN = re.compile(rb"[\w.+\x80-\xff-]+")
_PIECE = re.compile(rb"<[^<>]*/>|<(\w+)[^<>]*>[^<>]*</\1>| \w+=\"[^\"]*\"|[^\n]+\n|\[[^\[\]]*\],?")


def mutated(content, random):
    if zipfile.is_zipfile(BytesIO(content)) and random.random() < 0.9:
        entries = _entries(content)
        name = random.choice(sorted(entries))
        if "gradeline-study.json" in entries and name.endswith(".json"):
            return zipped(_rekeyed(entries, name, _mutated_json(entries[name], random)))
        return zipped(entries | {name: _mutated_text(entries[name], random)})
    return _mutated_text(content, random)


def _mutated_text(content, random):
    for _ in range(random.choice((1, 1, 2, 3))):
        pattern = random.choice((_NUMBER, _NUMBER, _TOKEN, _PIECE, None))
        spans = [match.span() for match in pattern.finditer(content)] if pattern else []
        if not spans:
            at = random.randrange(len(content) + 1)
            rest = content[at + 1 :] if random.random() < 0.8 else b""
            content = content[:at] + random.randbytes(1) + rest
            continue
        start, end = random.choice(spans)
        another = content[slice(*random.choice(spans))]
        if pattern is _PIECE:
            new = random.choice((b"", content[start:end] * 2, another))
        else:
            odd = random.choice(NUMBERS if pattern is _NUMBER else WORDS).encode()
            new = random.choice((odd, odd, another))
        content = content[:start] + new + content[end:]
    return content


def _mutated_json(content, random):
    document = parent = orjson.loads(content)
    while True:
        key = random.choice(list(parent) if isinstance(parent, dict) else range(len(parent)))
        if not (parent[key] and isinstance(parent[key], dict | list)) or random.random() < 0.2:
            break
        parent = parent[key]
    old, luck = parent[key], random.random()
    if luck < 0.1:
        del parent[key]
    elif luck < 0.4 and isinstance(old, int | float | list | str):
        parent[key] = old * random.choice((-1, 2, 100))
    else:
        parent[key] = random.choice(JSON_VALUES)
    return orjson.dumps(document)


def _rekeyed(entries, name, body):
    """A document is named by its hash, so a change passes to all the documents that name it."""
    entries = entries | {name: body}
    if "/" not in name:
        return entries
    kind, old = name.removesuffix(".json").split("/")
    new = key_of(kind, body)
    entries[name.replace(old, new)] = entries.pop(name)
    while new != old and (naming := [n for n, each in entries.items() if old.encode() in each]):
        changed = entries[naming[0]].replace(old.encode(), new.encode())
        entries = _rekeyed(entries, naming[0], changed)
    return entries


def _entries(content):
    with zipfile.ZipFile(BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}
