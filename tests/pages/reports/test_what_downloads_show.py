"""A download is titled for what it shows, and a version has one report."""

import re
import zipfile
from dataclasses import replace
from io import BytesIO

import pytest
from lxml import etree, html
from python_calamine import CalamineWorkbook

from app import registry
from core.design.rules import HeightBound
from core.storage.design_job import DesignJob
from core.study.costing import optimisation_problem
from core.study.example import example_study
from pages.reports import files
from pages.server.state import store
from tests.core.storage.support import soon
from tests.pages.support import HILL, downloaded, job, post, report_context, saved, study_of, upload
from tests.support import line_from, plain_train


def three_lines():
    tables = (
        f"chainage_m,elevation_m,ground_m\n0,0,0\n1000,{top},{top + 2}\n{length},3,3"
        for top, length in ((12, 3000), (6, 3300), (9, 2500))
    )
    study = study_of(plain_train(a=2), *map(line_from, tables))
    return (
        study.with_alternative_name(0, "Old")
        .with_alternative_name(1, "East")
        .with_alternative_name(2, "West")
    )


def title_of(context, chart_id):
    return f"{registry.charts[chart_id].title}: {registry.charts[chart_id].subject(context)}"


@pytest.mark.slow
@pytest.mark.parametrize("sweep", ["time-by-load", "length-by-load"])
def test_a_title_names_a_direction_only_if_the_chart_turns_with_it(sweep):
    study = replace(three_lines(), sweep=sweep)
    out, back = (
        report_context(study.with_operation(reverse=way)).render_context() for way in (False, True)
    )
    for chart_id in registry.charts:
        drawn = [
            files.chart_files(context, registry.charts[chart_id], "csv") for context in (out, back)
        ]
        if drawn[0] != drawn[1]:
            assert title_of(out, chart_id).endswith(", outbound"), chart_id
            assert title_of(back, chart_id).endswith(", return"), chart_id
        elif chart_id not in ("load-chart", "momentum-chart"):  # which mark this way's climbs
            assert title_of(out, chart_id) == title_of(back, chart_id)
            assert not re.search("outbound|return", title_of(out, chart_id))


def test_the_waterfall_names_its_two_lines():
    drawn = files.chart_files(
        report_context(three_lines()).render_context(), registry.charts["waterfall-chart"], "svg"
    )["svg"]
    text = " ".join(" ".join(etree.fromstring(drawn).itertext()).split())
    assert "West against Old · Plain with 50 t of wagons, both directions" in text


def without_the_time(text):
    return re.sub(r"\d\d:\d\d UTC with", "", text)


@pytest.mark.slow
def test_a_version_has_one_report_and_one_workbook_whatever_is_in_view():
    key = saved(store().save(three_lines()))
    viewed = post([("show", 1), ("overlay", "distance"), ("sweep", "length-by-speed")], key)
    keys = key, viewed.json["study"]
    reports = [without_the_time(downloaded("_report.html", each).decode()) for each in keys]
    assert keys[0] != keys[1]
    assert reports[0] == reports[1]
    for pair in ("East against Old", "West against Old"):
        assert f"{pair}, mean of both directions" in reports[0]
    for name in ("Old", "East", "West"):
        assert f"{name}, not discounted" in reports[0]

    def sheets(key):
        book = CalamineWorkbook.from_filelike(BytesIO(downloaded("_workbook.xlsx", key)))
        cells = [book.get_sheet_by_name(name).to_python() for name in book.sheet_names]
        return without_the_time(str(cells))

    assert sheets(keys[0]) == sheets(keys[1])


@pytest.mark.slow
def test_the_report_gives_the_design_rules_the_heights_to_keep_and_their_breaches():
    bounds = HeightBound(1000, 1000, 14, None, "River"), HeightBound(400, 600, None, 8, "Wires")
    study = replace(three_lines(), shown_id=0, own_rules=(("grade_permille", 10.0),))
    page = html.fromstring(files.report_file(report_context(study.with_shown(bounds=bounds))))

    def cells(label):
        return page.xpath(f"//tr[th[normalize-space(text())='{label}']]/td/text()")

    # The lines climb at 12, 6 and 9 ‰, and the first is 12 m up at 1 km.
    assert cells("Ruling grade") == ["10", "Broken, worst at km 0.00 to 1.00", "Kept", "Kept"]
    assert cells("River") == ["km 1.00", "at least 14.00 m", "Missed by 2.00 m at km 1.00"]
    assert cells("Wires") == ["km 0.40 to 0.60", "at most 8.00 m", "Kept"]
    assert "Old misses a height" in page.get_element_by_id("section-1").text_content()


def test_a_found_line_is_not_described_as_its_sketch_was():
    problem = optimisation_problem(example_study("mountain"))
    assert "drawn by eye" in problem.line.reconstruction
    assert problem.built_with(problem.line.profile).reconstruction == (
        "Made up in its plan and its ground. Its grades were found by the optimiser."
    )


@pytest.mark.slow
def test_all_charts_has_the_sweep_even_once_the_found_line_is_shown():
    key = post([upload(hill=HILL), ("remove", 0), ("remove", 1), ("load", 100)]).json["study"]
    job("start", key)
    soon(lambda: job("status", key).json["state"], "done")
    sweep = DesignJob(store(), store().open(key)).result().sweep
    key = post([("adopt", sweep[0].permille)], key).json["study"]
    assert store().open(key).shown.line.reconstruction == ""
    with zipfile.ZipFile(BytesIO(downloaded("_charts.zip", key))) as packed:
        assert "Lines found" in packed.read("ruling-chart.csv").decode()
