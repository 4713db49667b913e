"""Words that a planning office would not use, in anything that a user may read."""

import ast
import re

from tests.support import ROOT

RETIRED = re.compile(
    r"\b(km|mi) level\b|\bin all\b|\bat once\b|\bwins (above|below) it\b|\bcurves add\b"
    r"|\bhelper-hours\b",
    re.IGNORECASE,
)
CONTINUES_ANOTHER_LABEL = re.compile(r"… ")


def texts_in_source(path):
    """Every string but the docstrings. An f-string gives its fixed pieces."""
    nodes = list(ast.walk(ast.parse(path.read_bytes())))
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    after_a_value = {
        piece for node in nodes if isinstance(node, ast.JoinedStr) for piece in node.values[1:]
    }
    for node in nodes:
        is_text = isinstance(node, ast.Constant) and isinstance(node.value, str)
        if is_text and node not in docstrings:
            yield f"{{}}{node.value}" if node in after_a_value else node.value


def test_no_label_or_sentence_has_a_retired_word():
    paths = [path for top in ("core", "pages", "commands") for path in (ROOT / top).rglob("*.py")]
    found = [
        f"{path.relative_to(ROOT)}: {text}"
        for path in paths
        for text in texts_in_source(path)
        if RETIRED.search(text) or CONTINUES_ANOTHER_LABEL.match(text)
    ]
    assert found == []


def test_the_manual_and_the_methods_have_no_retired_word():
    paths = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("data/methods/*.yaml")]
    found = [
        f"{path.relative_to(ROOT)}: {match[0]}"
        for path in paths
        for match in RETIRED.finditer(" ".join(path.read_text(encoding="utf-8").split()))
    ]
    assert found == []
