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
_CHUNK_CHARACTERS = 1 << 16
_MAX_NODES = MAX_POINTS + 50_000


@dataclass(slots=True)
class Node:
    """An element. Its tag is without the namespace."""

    tag: str
    attributes: Mapping[str, str]
    text: str = ""
    children: list[Node] = field(default_factory=list)

    def get(self, name: str) -> str:
        return self.attributes.get(name, "").strip()

    def all(self, *tags: str) -> Iterator[Node]:
        """The descendants with any of these tags, in the file's order."""
        for child in self.children:
            if child.tag in tags:
                yield child
            yield from child.all(*tags)

    def first(self, *tags: str) -> Node:
        """The first such descendant, or an empty element if there is none."""
        return next(self.all(*tags), Node("", {}))

    def child_text(self, tag: str) -> str:
        return next((child.text.strip() for child in self.children if child.tag == tag), "")


def root_tag(file: SourceFile) -> str | None:
    """The tag of the root element, or None if the file is not XML."""
    prologue = _PROLOGUE.match(file.head)
    root = _ROOT.match(file.head, prologue.end() if prologue else 0)
    if root and (root[1] == "!DOCTYPE" or "<!ENTITY" in file.text):
        raise file.error("it defines XML entities or types of its own, which are not read.")
    return root[1] if root else None


def parse_xml(
    file: SourceFile,
    tags: Collection[str],
    skipped_tags: Collection[str] = (),
    consume: Callable[[Node], bool] = lambda node: False,
) -> Node:
    """Build a tree of the elements in `tags`, each a child of the nearest such one round it.

    Nothing inside `skipped_tags` is kept. `consume` sees each element as it ends, and returns
    True to keep it out of the tree.
    """
    from lxml import etree  # noqa: PLC0415  # `root_tag` sees every file, and must not wait for it

    text = file.text
    if text.count("<") - text.count("</") > MAX_VALUES or text.count("=") > MAX_VALUES:
        raise file.too_many_values_error()
    builder = _XmlTreeBuilder(file, tags, skipped_tags, consume)
    parser = etree.XMLParser(
        target=builder,  # type: ignore[arg-type]
        encoding="utf-8",
        resolve_entities="internal",  # type: ignore[arg-type]  # root_tag refuses any of its own
        no_network=True,
    )
    # The text is decoded already, so the declaration of its encoding is left out.
    declaration = _DECLARATION.match(text)
    start = declaration.end() if declaration else 0
    try:
        parser.feed(b"\n" * text.count("\n", 0, start))  # so that row numbers stay true
        for at in range(start, len(text), _CHUNK_CHARACTERS):
            parser.feed(text[at : at + _CHUNK_CHARACTERS].encode())
        parser.close()
    except etree.XMLSyntaxError as error:
        cause = re.sub(r",? line \d+(, column \d+)?", "", str(error.msg)).strip()[:200]
        raise file.error(f"this is not valid XML ({cause}).", error.lineno or None) from None
    return builder.root


@lru_cache(1024)
def _local_name(tag: str) -> str:
    return tag.rpartition("}")[2].rpartition(":")[2]


class _XmlTreeBuilder:
    """The target to which lxml reports each start tag, text and end tag."""

    def __init__(
        self,
        file: SourceFile,
        tags: Collection[str],
        skipped_tags: Collection[str],
        consume: Callable[[Node], bool],
    ) -> None:
        self.file = file
        self.tags, self.skipped_tags = frozenset(tags), frozenset(skipped_tags)
        self.consume = consume
        self.root = Node("", {})
        self.parents = [self.root]
        self.texts: list[list[str] | None] = [None]  # of each open element; None if it is not kept
        self.skipped_depth = 0  # of the open element that is being skipped, if there is one
        self.node_count = 0

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if len(self.texts) > 2 * MAX_DEPTH:
            raise self.file.error(f"it is nested more than {2 * MAX_DEPTH} levels deep.")
        tag = _local_name(tag)
        if not self.skipped_depth and tag in self.skipped_tags:
            self.skipped_depth = len(self.texts)
        if self.skipped_depth or tag not in self.tags:
            self.texts.append(None)
            return
        self.parents.append(Node(tag, attributes))
        self.texts.append([])
        self.node_count += 1
        if self.node_count > _MAX_NODES:
            raise self.file.too_many_points_error()

    def data(self, text: str) -> None:
        if (texts := self.texts[-1]) is not None:
            texts.append(text)

    def end(self, tag: str) -> None:
        texts = self.texts.pop()
        if self.skipped_depth == len(self.texts):
            self.skipped_depth = 0
        if texts is not None:
            node = self.parents.pop()
            node.text = "".join(texts)
            if self.consume(node):
                self.node_count -= 1 + len(node.children)
            else:
                self.parents[-1].children.append(node)

    def close(self) -> None:
        """lxml requires this method."""
