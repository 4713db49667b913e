"""Habits that make the source hard to read, and that no linter knows."""

import ast
from collections import Counter

import pytest

from tests.support import ROOT


@pytest.fixture(scope="module")
def nodes():
    paths = [path for top in ("core", "pages", "commands") for path in (ROOT / top).rglob("*.py")]
    return [(path, node) for path in paths for node in ast.walk(ast.parse(path.read_bytes()))]


def is_sequence(node):
    is_text = isinstance(node, ast.Constant) and isinstance(node.value, str)
    return is_text or isinstance(node, ast.List | ast.Tuple | ast.JoinedStr)


def is_condition(node):
    text = ast.unparse(node)
    is_named_so = text.rpartition(".")[2].startswith(("is_", "has_", "can_"))
    is_test = isinstance(node, ast.Compare | ast.BoolOp)
    return is_test or is_named_so or text.startswith(("not ", "bool(", "any(", "all("))


def test_no_two_classes_share_a_name(nodes):
    names = Counter(node.name for _, node in nodes if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_no_list_or_text_is_multiplied_by_a_condition(nodes):
    places = [
        f"{path}:{node.lineno}"
        for path, node in nodes
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult)
        if is_sequence(node.left) and is_condition(node.right)
    ]
    assert places == []


def test_no_tuple_is_written_out_only_to_be_starred(nodes):
    places = [
        f"{path}:{node.lineno}"
        for path, node in nodes
        if isinstance(node, ast.Starred) and isinstance(node.value, ast.Tuple)
    ]
    assert places == []
