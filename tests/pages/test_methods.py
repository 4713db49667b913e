"""The entries of `data/methods`, read through their MathML and not through `core.methods.tex`."""

from collections import Counter
from dataclasses import replace
from xml.etree import ElementTree

import pytest

import core
from core.methods.entries import method_chapters, method_entries
from core.study.example import example_study
from core.train.catalogue import catalogue
from pages.methods.report import methods
from pages.runtime.blocks import FormulaBlock
from pages.widgets.mathml import mathml_text

FUNCTIONS = {"ln", "exp", "max", "min", "π", "∞"}


def tag(node):
    return node.tag.rpartition("}")[2]


def letters(node):
    """Each letter under the node, with its subscript if it has one."""
    if tag(node) in ("msub", "msubsup") and tag(node[0]) == "mi":
        subscript = "".join(node[1].itertext())
        return {f"{node[0].text}_{subscript}"}.union(*map(letters, node[2:]))
    if tag(node) == "mi" and node.text not in FUNCTIONS and node.text.isalpha():
        return {node.text}
    return set().union(*map(letters, node))


def letters_of(tex):
    markup = mathml_text(tex)
    assert "\\" not in markup, tex  # a command that the converter does not know
    return letters(ElementTree.fromstring(markup))


def faults_of(entry):
    """The symbols that are used but not defined, and those that are defined but not used."""
    used = set().union(*map(letters_of, entry.equations.values()))
    defined = set().union(*map(letters_of, entry.symbols))
    return used - defined, defined - used


def test_a_missing_and_a_spare_symbol_are_both_seen():
    entry = method_entries()["constant-power"].model_copy(
        update={"equations": {"effort": r"T = \dfrac{\eta\,P_1^2}{\max(V, 1)}"}}
    )
    assert faults_of(entry) == ({"η", "P_1"}, {"P"})


def test_every_symbol_is_defined_and_every_definition_is_used():
    faults = {name: faults_of(entry) for name, entry in method_entries().items()}
    assert {name: each for name, each in faults.items() if any(each)} == {}


def test_every_shared_symbol_is_used_in_its_chapter():
    for chapter in method_chapters():
        used = [each for entry in chapter.formulas.values() for each in entry.symbols.items()]
        assert [each for each in chapter.symbols.items() if each not in used] == []


def test_each_equation_gives_one_symbol_and_each_symbol_is_one_letter():
    for name, entry in method_entries().items():
        assert all(tex.split(" = ")[0] in entry.symbols for tex in entry.equations.values()), name
        assert all(len(letters_of(tex)) == 1 for tex in entry.symbols), name


def test_no_two_entries_share_a_name():
    names = Counter(name for chapter in method_chapters() for name in chapter.formulas)
    assert [name for name, count in names.items() if count > 1] == []


@pytest.mark.slow
def test_the_report_defines_the_symbols_of_every_trains_own_formulas():
    study = example_study()
    for name in catalogue():
        blocks = methods(replace(study, train=core.load_train(name)))
        entries = [block.entry for block in blocks if isinstance(block, FormulaBlock)]
        assert len(entries) > 10
        assert [entry.title for entry in entries if any(faults_of(entry))] == []
