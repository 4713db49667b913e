"""XML from users, as a small tree of only the elements that a reader asks for."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from core.io.files.source import SourceFile
from core.limits import MAX_DEPTH, MAX_POINTS, MAX_VALUES

_PROLOGUE = re.compile(r"(?:\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*>)*", re.DOTALL)
_ROOT = re.compile(r"<(?:[\w.-]+:)?([\w.-]+|!DOCTYPE)[\s>/]")
_DECLARATION = re.compile(r"\s*(<\?xml[^>]*>)?")
_CHUNK = 1 << 16
_MAX_KEPT = MAX_POINTS + 50_000


@dataclass(slots=True)
class Node:
    """Names are without their namespace."""

    tag: str
    attributes: Mapping[str, str]
    text: str = ""
    children: list[Node] = field(default_factory=list)

    def get(self, name: str) -> str:
        return self.attributes.get(name, "").strip()

    def all(self, *tags: str) -> Iterator[Node]:
        """At any depth, in the file's order."""
        for child in self.children:
            if child.tag in tags:
                yield child
            yield from child.all(*tags)

    def own_text(self, tag: str) -> str:
        return next((child.text.strip() for child in self.children if child.tag == tag), "")


def root_tag(file: SourceFile) -> str | None:
    """None if the file is not XML."""
    prologue = _PROLOGUE.match(file.head)
    root = _ROOT.match(file.head, prologue.end() if prologue else 0)
    if root and (root[1] == "!DOCTYPE" or "<!ENTITY" in file.text):
        raise file.error("it defines XML entities or types of its own, which are not read.")
    return root[1] if root else None


def parse_xml(
    file: SourceFile,
    wanted: Collection[str],
    skipped: Collection[str] = (),
    taken: Callable[[Node], bool] = lambda node: False,
) -> Node:
    """Each `wanted` element is a child of the nearest wanted one round it.

    Nothing inside a `skipped` element is kept, nor any element that `taken` says it has dealt with.
    """
    from lxml import etree  # noqa: PLC0415  # `root_tag` sees every file, and must not wait for it

    text = file.text
    if text.count("<") - text.count("</") > MAX_VALUES or text.count("=") > MAX_VALUES:
        raise file.error(f"it holds more than {MAX_VALUES:,} values.")
    builder = _XmlTreeBuilder(file, frozenset(wanted), frozenset(skipped), taken)
    parser = etree.XMLParser(
        target=builder,  # type: ignore[arg-type]
        encoding="utf-8",
        resolve_entities="internal",  # type: ignore[arg-type]  # root_tag refuses any of its own
        no_network=True,
    )
    declaration = _DECLARATION.match(text)
    start = declaration.end() if declaration else 0
    try:
        parser.feed(b"\n" * text.count("\n", 0, start))
        for at in range(start, len(text), _CHUNK):
            parser.feed(text[at : at + _CHUNK].encode())
        parser.close()
    except etree.XMLSyntaxError as error:
        cause = re.sub(r",? line \d+(, column \d+)?", "", str(error.msg)).strip()[:200]
        raise file.error(f"this is not valid XML ({cause}).", error.lineno or None) from None
    return builder.root


@lru_cache(1024)
def _local(tag: str) -> str:
    return tag.rpartition("}")[2].rpartition(":")[2]


class _XmlTreeBuilder:
    def __init__(
        self,
        file: SourceFile,
        wanted: frozenset[str],
        skipped: frozenset[str],
        taken: Callable[[Node], bool],
    ) -> None:
        self.file, self.wanted, self.skipped, self.taken = file, wanted, skipped, taken
        self.root = Node("", {})
        self.parents = [self.root]
        self.texts: list[list[str] | None] = [None]  # of each open element; None if not wanted
        self.skipping_below = self.kept = 0

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if len(self.texts) > 2 * MAX_DEPTH:
            raise self.file.error(f"it is nested more than {2 * MAX_DEPTH} levels deep.")
        tag = _local(tag)
        if not self.skipping_below and tag in self.skipped:
            self.skipping_below = len(self.texts)
        if self.skipping_below or tag not in self.wanted:
            self.texts.append(None)
            return
        self.parents.append(Node(tag, attributes))
        self.texts.append([])
        self.kept += 1
        if self.kept > _MAX_KEPT:
            raise self.file.error(f"a file may have at most {MAX_POINTS:,} points.")

    def data(self, text: str) -> None:
        if (texts := self.texts[-1]) is not None:
            texts.append(text)

    def end(self, tag: str) -> None:
        texts = self.texts.pop()
        if self.skipping_below == len(self.texts):
            self.skipping_below = 0
        if texts is not None:
            node = self.parents.pop()
            node.text = "".join(texts)
            if self.taken(node):
                self.kept -= 1 + len(node.children)
            else:
                self.parents[-1].children.append(node)

    def close(self) -> None:
        """The parser insists on one."""
