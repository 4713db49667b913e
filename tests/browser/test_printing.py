"""The report as Chromium prints it."""

import shutil
import subprocess
from dataclasses import replace

import pytest

from core.study.example import example_study
from core.study.sign_off import SignOff
from pages.reports.files import board_file, report_file
from tests.pages.support import report_context

HEADINGS = "h2, h3, h4, thead tr, tr.group"


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler's pdftotext is not installed")
def test_no_heading_stands_alone_at_the_foot_of_a_page(browser, tmp_path):
    page = browser.new_page()
    page.set_content(report_file(report_context(example_study("freight"))).decode())
    headings = {" ".join(text.split()) for text in page.locator(HEADINGS).all_inner_texts()}
    page.pdf(path=tmp_path / "report.pdf", format="A4")
    page.close()
    command = ["pdftotext", "-layout", "-enc", "UTF-8", tmp_path / "report.pdf", "-"]
    printed = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout
    sheets = [sheet.strip().splitlines() for sheet in printed.strip().split("\f")]
    above_the_footer = ["\n".join(lines[:-1]).strip().splitlines()[-1] for lines in sheets]
    assert len(sheets) > 10
    assert headings & {" ".join(line.split()) for line in above_the_footer} == set()


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler's pdftotext is not installed")
def test_the_board_gets_three_pages_at_most_even_of_a_full_study(browser, tmp_path):
    study = replace(example_study("regional"), sign_off=SignOff("word " * 399, "A", "B"))
    while len(study.ids) < 12:
        study = study.with_copy(len(study.ids) % 4)
    page = browser.new_page()
    page.set_content(board_file(report_context(study)).decode())
    page.pdf(path=tmp_path / "board.pdf", format="A4")
    page.close()
    command = ["pdftotext", tmp_path / "board.pdf", "-"]
    assert subprocess.run(command, capture_output=True, check=True).stdout.count(b"\f") in (2, 3)
