"""What the report says agrees with what was worked out, and with itself."""

import core
from core.study.example import example_study
from pages.compare import report as results
from pages.methods import report as formulas
from pages.resistance.report import resistance
from pages.runtime.blocks import FormulaBlock, Tables, Text
from pages.runtime.context import RenderContext
from tests.pages.support import report_context, study_of
from tests.support import even_line


def scene_of(study):
    return RenderContext(study, report_context(study).style, None)


def test_the_first_page_does_not_call_the_cheapest_line_beaten_on_every_count():
    context = scene_of(example_study("freight"))
    told = " ".join(block.text for block in results.verdict(context) if isinstance(block, Text))
    assert told.startswith("Summit line is the best value")
    assert "every count" not in told


def test_findings_are_printed_in_the_order_of_their_level_line():
    blocks = resistance(scene_of(example_study()))
    tables = [table for b in blocks if isinstance(b, Tables) for table in b.groups]
    printed = next(table for table in tables if table.title == "Finding")
    *ranked, unchecked = printed.rows
    assert unchecked.label == "Transitions not checked"
    sizes = [row.cells[1].text for row in ranked if not row.strong]
    assert len(sizes) > 8
    assert all(size.symbol.startswith("km") for size in sizes)
    printed_km = [float(size.split()[0]) for size in sizes]
    assert printed_km == sorted(printed_km, reverse=True)


def test_the_curve_formula_that_is_printed_is_the_trains_own():
    blocks = formulas.methods(study_of(core.load_train("class-66"), even_line(1000)))
    entries = [block.entry for block in blocks if isinstance(block, FormulaBlock)]
    printed = " ".join(tex for entry in entries for tex in entry.equations.values())
    assert "{R - 55}" in printed
    assert r"r_c = \dfrac{k}{R}" not in printed
