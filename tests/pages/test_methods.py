"""The entries of `data/methods`, and the screen, the report and the manual that are made of them.

Symbols are read from the MathML, and not through `core.methods.tex`.
"""

import re
from collections import Counter
from dataclasses import replace
from typing import get_args, get_type_hints
from xml.etree import ElementTree

import numpy as np
import pytest

import core
from core.findings.finding import Finding
from core.methods.entries import method_chapters, method_entries
from core.running import limit_rules
from core.settings.operation import CONSIST_KMH, Driving, Operation
from core.study.example import example_study
from core.train.catalogue import catalogue
from pages.methods.manual import MANUAL_PATH, manual_text
from pages.methods.report import methods
from pages.reports.files import report_file
from pages.runtime.blocks import FormulaBlock
from pages.widgets.mathml import mathml_text
from tests.pages.support import METHODS_PARTS, post, report_context, study_of
from tests.support import even_line

FUNCTIONS = {"ln", "exp", "sin", "cos", "tan", "max", "min", "π", "∞"}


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
        blocks = methods(replace(study, single_train=core.load_train(name)))
        entries = [block.entry for block in blocks if isinstance(block, FormulaBlock)]
        assert len(entries) > 10
        assert [entry.title for entry in entries if any(faults_of(entry))] == []


def test_every_kind_of_finding_has_exactly_one_entry():
    literals = get_args(get_type_hints(Finding)["kind"])
    kinds = [kind for literal in literals for kind in get_args(literal)]
    explained = [kind for entry in method_entries().values() for kind in entry.findings]
    assert "wasted_rise" in kinds
    assert sorted(explained) == sorted(kinds)


def test_a_summary_is_short_and_plain_enough_for_an_account():
    for name, entry in method_entries().items():
        assert 1 <= len(re.findall(r"\.(?: |$)", entry.summary)) <= 3, name
        assert not re.search(r"[`$]|\]\(", entry.summary), name


def test_the_handbooks_tables_of_limits_are_those_that_the_run_obeys():
    curves, light, falls, frogs, consists = method_entries()["jgr-limits"].tables

    def figures(row):
        return np.array([float(cell) for cell in row[1:] if cell])

    radii_m = figures(curves.columns)
    assert limit_rules.jgr_curve_kmh(radii_m) == pytest.approx(figures(curves.rows[0]))
    at_turnouts = [limit_rules.jgr_turnout_kmh("curve", radius_m) for radius_m in radii_m]
    assert at_turnouts == pytest.approx(figures(curves.rows[1]))
    light_kmh = limit_rules.jgr_light_curve_kmh(figures(light.columns))
    assert light_kmh == pytest.approx(figures(light.rows[0]))
    for row in falls.rows:
        down_kmh = limit_rules.jgr_down_grade_kmh(-figures(falls.columns), row[0].split("`")[1])
        assert down_kmh == pytest.approx(figures(row))
    for suffix, row in zip(("", "s"), frogs.rows, strict=True):
        for frog, limit_kmh in zip(frogs.columns[1:], figures(row), strict=False):
            assert limit_rules.jgr_turnout_kmh(frog + suffix, np.inf) == limit_kmh
    printed = {kind.strip("`"): float(limit_kmh) for kind, limit_kmh in consists.rows}
    assert {"none": np.inf} | printed == CONSIST_KMH


@pytest.mark.slow
def test_every_link_on_the_screens_leads_to_just_one_place():
    handbook = post(parts=sorted(METHODS_PARTS)).text
    anchors = Counter(re.findall(r'"data-anchor":"([^"]+)"', handbook))
    assert set(anchors.values()) == {1}
    assert anchors.keys() >= {*method_entries(), "check-drawbar-pull-of-the-h8"}
    assert set(re.findall(r'"href":"#([^"]+)"', handbook)) <= anchors.keys()

    findings = post(parts=["findings", "more-findings"]).text
    linked = re.findall(r'"href":"methods#([^"]+)"', findings)
    assert len(linked) == findings.count("data-zoom")
    assert {"wasted-rise", "stop-cost"} <= set(linked) <= anchors.keys()


def printed_names(study):
    blocks = [block for block in methods(study) if isinstance(block, FormulaBlock)]
    return {block.name for block in blocks if not block.only_if_linked}


def test_the_report_prints_a_method_only_if_the_study_uses_it():
    steam = study_of(core.load_train("d51"), even_line(20_000))
    unit = study_of(core.load_train("moha-101"), even_line(100), even_line(200))
    unit = replace(
        unit, common_operation=Operation(driving=Driving("percent", 5), curve_limits="cant")
    )
    assert {"running-time", "rating"} <= printed_names(steam) & printed_names(unit)
    assert {"coal-used", "helpers"} <= printed_names(steam) - printed_names(unit)
    only_unit = {"electricity-used", "full-unit", "payback", "spare-time", "cant", "short-legs"}
    assert only_unit <= printed_names(unit) - printed_names(steam)


@pytest.mark.slow
def test_the_report_explains_the_findings_that_it_shows_and_no_others():
    # 50 m up in 1 km, from rest, is too steep for the train and is its only fault.
    study = study_of(core.load_train("d51"), even_line(1000, 50))
    page = report_file(report_context(study)).decode()
    printed = set(re.findall(r'id="method-([^"]+)"', page))
    linked = set(re.findall(r'href="#method-([^"]+)"', page))
    assert linked == {"longer-line", "station-below-climb"}
    assert {name for name in printed if method_entries()[name].findings} == linked


def test_the_manual_is_up_to_date():
    is_current = MANUAL_PATH.read_text(encoding="utf-8") == manual_text()
    assert is_current, "docs/methods.md is out of date. Run `make docs`."


def test_no_two_headings_of_the_manual_are_the_same():
    # A link to the second would lead to the first.
    headings = Counter(re.findall(r"^#+ (.+)", manual_text().lower(), re.MULTILINE))
    assert [heading for heading, count in headings.items() if count > 1] == []
