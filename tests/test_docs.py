"""What the manual says of files, flags and functions is so."""

import re
from pathlib import Path

import pytest
import typer

import cli
from pages.runtime.screen import Screen
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def text_of(page):
    return (ROOT / "docs" / page).read_text(encoding="utf-8")


def anchors(page):
    headings = re.findall(r"^#+ (.+)", text_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@every_page
def test_every_link_leads_to_a_page_and_a_heading(page):
    for target in re.findall(r"\]\((?!https?:)([^)]+)\)", text_of(page)):
        path, _, anchor = target.partition("#")
        linked = page.parent / path if path else page
        assert linked.exists(), target
        assert not anchor or anchor in anchors(linked), target


@every_page
def test_every_file_of_the_source_that_is_named_exists(page):
    text = text_of(page)
    for path in re.findall(r"`((?:core|pages|assets|tests|data|commands)/[a-z_./-]+)`", text):
        assert (ROOT / path).exists(), path
    modules = {path.name for top in ("core", "pages") for path in (ROOT / top).rglob("*.py")}
    assert set(re.findall(r"`(\w+\.py)`", text)) <= modules | {"app.py", "cli.py"}


def test_every_flag_on_the_page_of_commands_exists():
    flags = {"--help"}
    for name in cli.COMMANDS:
        command = typer.main.get_command(cli.application([name])).commands[name]
        flags |= {flag for each in command.params for flag in (*each.opts, *each.secondary_opts)}
    assert set(re.findall(r"(?<![\w-])--[a-z][\w-]*", text_of("interface.md"))) <= flags


def test_the_python_examples_run(monkeypatch, tmp_path, capsys):
    monkeypatch.chdir(tmp_path)
    code = "".join(re.findall(r"```python\n(.*?)```", text_of("interface.md"), re.DOTALL))
    exec(code.replace('"data/', f'"{ROOT.as_posix()}/data/'), {})
    assert Path("run.csv").read_text().startswith(",chainage_m")
    assert "<TonnageRating" in capsys.readouterr().out


def test_the_example_of_a_screen_declares_one():
    (code,) = re.findall(r"```python\n(from dash.*?)```", text_of("architecture.md"), re.DOTALL)
    names = {}
    exec(code, names)
    assert isinstance(names["SCREEN"], Screen)
    assert list(names["SCREEN"].all_parts()) == ["greeting"]
