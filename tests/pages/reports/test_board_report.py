"""The report for the board, the recommendation, and the choice of sections."""

import re
from dataclasses import replace

import pytest

import app
from core.display.board import leading_options, shortened
from core.display.tables import Cell, Row, Table
from core.errors import InputError
from core.line.cutting import even_line
from core.storage.store import Store
from core.study.example import example_study
from core.study.service_changes import with_variant_changed
from core.study.sign_off import SignOff
from pages.compare.report import costs
from pages.reports.contents import board_sections, sections
from pages.runtime.blocks import Tables, Text
from pages.shell.report import inputs
from tests.pages.accounts.support import key_of
from tests.pages.operation.support import text_on
from tests.pages.support import post, report_context, study_of

SIGNED = {"recommendation": "Build <b>it</b>.\r\nSoon.", "author": " Design ", "checker": "=Audit"}


def twelve_options(c62):
    """The longer a line, the less it costs to build, by far more than it costs to work."""
    study = study_of(c62, *(even_line("Line", 2000 + 100 * number) for number in range(12)))
    for each in study.alternatives:
        named = replace(each, name=f"Route {each.id:02}", typed_cost=1e9 - 5e7 * each.id)
        study = study.with_alternative(named)
    return study


def board_blocks(study):
    return [block for each in board_sections(report_context(study)) for block in each.blocks]


def test_a_recommendation_is_stored_and_printed_as_text(data_dir):
    key = post([("sign-off", SIGNED)]).json["study"]
    store = Store(data_dir)
    study = store.open(key)
    assert study.sign_off == SignOff("Build <b>it</b>.\nSoon.", "Design", "=Audit")
    assert store.document_for(study)["format"] == 7
    assert store.key_for(replace(study, sign_off=SignOff())) == store.key_for(example_study())

    page = app.server.test_client().get(f"/_board.html?study={key}").text
    assert "Build &lt;b&gt;it&lt;/b&gt;.\nSoon." in page
    assert "<small>Prepared by</small> Design" in page
    assert "<small>Checked by</small> =Audit" in page
    assert 'href="#method-' not in page


def test_a_recommendation_that_is_too_long_is_refused():
    with pytest.raises(InputError, match="2,000 characters at most"):
        SignOff("x" * 2001)


def test_the_board_sees_the_baseline_and_the_best_options(c62):
    blocks = board_blocks(twelve_options(c62))
    columns = [block.groups[0].columns for block in blocks if isinstance(block, Tables)]
    assert columns[0] == ["Route 00", "Route 08", "Route 09", "Route 10", "Route 11"]
    assert max(map(len, columns)) == 5
    texts = [block.text for block in blocks if isinstance(block, Text)]
    assert texts[0].startswith("Route 11 ")
    assert any(text.startswith("The full report also has Route 01") for text in texts)


def test_without_costs_the_first_options_lead(c62):
    study = replace(twelve_options(c62), baseline_id=9)
    assert leading_options(study, []) == [0, 1, 2, 3, 9]


def test_a_table_that_is_cut_short_keeps_its_total_and_counts_the_rest():
    rows = [Row(f"Item {n}", "", [Cell("1")], strong=n == 8) for n in range(10)]
    labels = [row.label for row in shortened(Table("", ["A"], rows), 2).rows]
    assert labels == ["Item 0", "Item 1", "7 more in the full report", "Item 8"]


def test_each_section_can_be_left_out_by_itself():
    report = report_context(example_study())

    def topics(context):
        printed = (each.title for each in sections(context) if each.is_printed)
        return {re.sub(r"^(Present|Improved) line: ", "", title).lower() for title in printed}

    offered = report.registry.topics_of(report.study)
    assert {topic.lower() for topic in offered.values()} == topics(report)
    for section_id, topic in offered.items():
        assert topics(report) - topics(report.without([section_id])) == {topic.lower()}


def test_the_route_leaves_out_what_is_asked_and_links_to_no_missing_method():
    key = post([("sign-off", SIGNED)]).json["study"]
    unwanted = report_context(example_study()).registry.topics_of(example_study()).keys()
    query = "".join(f"&without={each}" for each in unwanted if each != "verdict")
    page = app.server.test_client().get(f"/_report.html?study={key}{query}").text
    assert re.findall(r"</span> ([^<]+)</h2>", page) == ["Verdict"]
    assert "<h4>Recommendation</h4>" in page
    assert 'href="#method-' not in page


def test_a_wrong_choice_of_sections_is_refused():
    report = report_context(example_study())
    with pytest.raises(InputError, match=r'no section "run"\. Its sections are verdict, .*the-run'):
        report.without(["run"])
    with pytest.raises(InputError, match="would leave the report empty"):
        report.without(report.registry.topics_of(report.study))


@pytest.mark.parametrize(("example", "has_traffic"), [("itaya", True), ("mining", False)])
def test_the_inputs_leave_out_the_traffic_that_services_replace(example, has_traffic):
    blocks = list(inputs(report_context(example_study(example)).render_context()))
    titles = [
        table.title for block in blocks if isinstance(block, Tables) for table in block.groups
    ]
    assert ("Traffic" in titles) == has_traffic


def test_the_board_and_compare_are_told_of_a_train_over_its_rating():
    mining = example_study("mining")
    texts = [block.text for block in board_blocks(mining) if isinstance(block, Text)]
    assert not any("over its rating" in text or "equivalent length" in text for text in texts)

    overloaded = with_variant_changed(replace(mining, shown_id=mining.ids[0]), wagons=80)
    caution = f"{mining.names[0]}: Ore gets through outbound with 80 loaded wagons"
    blocks = board_blocks(overloaded)
    assert any(isinstance(each, Text) and each.text.startswith(caution) for each in blocks)
    assert caution in text_on(key_of(overloaded), "compare-summary")


def rows_of(blocks):
    tables = [table for block in blocks if isinstance(block, Tables) for table in block.groups]
    return [(row.label, [cell.text for cell in row.cells]) for each in tables for row in each.rows]


def test_each_option_is_reported_with_its_own_kept_stretches_whichever_is_shown():
    regional = example_study("regional")
    found = [
        [row for row in rows_of(costs(context)) if row[0].startswith("Tunnel")]
        for context in map(report_context(regional).render_context, regional.ids)
    ]
    assert all(rows == found[0] for rows in found)
    assert len(found[0]) > 1
    for _, texts in found[0]:
        assert [float(text.replace(",", "")) > 0 for text in texts] == [False, False, True, True]


def test_the_full_report_has_the_journeys_the_lives_and_every_train():
    key = key_of(example_study("regional"))
    page = app.server.test_client().get(f"/_report.html?study={key}").text
    assert "Aldmouth – Oxley: 200,000" in page
    assert "Wires and substations, 50 yr" in page
    assert "Where the figures of the Traxx P160 AC2 come from" in page  # only an option has it
