import gc
import json
import os
import sys
from collections import Counter
from itertools import count

import pytest
from hypothesis import settings

import cli
import core
from tests.support import REFERENCE, WORKED_EXAMPLE

_HALF = ("test_accessibility", "test_names", "test_studies", "test_leaving", "test_nothing_lost")

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


def has_reference_data():
    return (REFERENCE / "profiles").is_dir() and (REFERENCE / "running").is_dir()


def pytest_configure():
    if os.environ.get("GRADELINE_REQUIRE_REFERENCE") and not has_reference_data():
        raise pytest.UsageError(
            f"This run requires other programs' files, but they are not in {REFERENCE}. "
            "Set GRADELINE_REFERENCE to the folder that holds profiles/ and running/."
        )


def pytest_terminal_summary(terminalreporter):
    """One line for each reason to skip, where pytest would give one for each test function."""
    reasons = Counter(report.longrepr[2] for report in terminalreporter.stats.get("skipped", []))
    for reason, number in reasons.most_common():
        checks = "1 check was" if number == 1 else f"{number} checks were"
        terminalreporter.line(f"{checks} skipped: {reason.removeprefix('Skipped: ')}.", yellow=True)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The browser tests go first, in two halves that take about as long, each with one server."""
    for item in items:
        if item.path.parent.name == "browser":
            item.add_marker(pytest.mark.slow)
            item.add_marker(pytest.mark.xdist_group(f"browser-{item.path.stem in _HALF}"))


def pytest_collection_finish():
    """The modules and the tests live to the end, so the collector need not keep visiting them."""
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session")
def unused_folders(tmp_path_factory):
    """Only names: few tests store anything, and thousands of folders are slow to make and clear."""
    parent = tmp_path_factory.mktemp("stores")
    return (parent / str(number) for number in count())


@pytest.fixture(autouse=True)
def data_dir(unused_folders, monkeypatch):
    """No test touches the user's own store, or another test's."""
    folder = next(unused_folders)
    monkeypatch.setenv("GRADELINE_DATA_DIR", str(folder))
    return folder


@pytest.fixture(scope="session")
def reference():
    if not has_reference_data():
        pytest.skip("other programs' files are not here; set GRADELINE_REFERENCE to their folder")
    return REFERENCE


@pytest.fixture(scope="session")
def running(reference):
    return reference / "running"


@pytest.fixture(scope="session")
def east_saxony(running):
    return running / "trainruns" / "paths" / "realworld.yaml"


@pytest.fixture(scope="session")
def c62():
    return core.load_train("c62")


@pytest.fixture
def gradeline(monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "worked.csv").write_text(WORKED_EXAMPLE)
    (tmp_path / "level.csv").write_text(
        "chainage_m,elevation_m,station\n0,0,[red]A\n5000,0,B\n10000,0,"
    )
    (tmp_path / "wall.csv").write_text("chainage_m,grade_permille\n100,40\n9000,")

    def call(arguments):
        monkeypatch.setattr(sys, "argv", ["gradeline", *arguments.split()])
        with pytest.raises(SystemExit) as exit_info:
            cli.main()
        out, err = capsys.readouterr()
        return exit_info.value.code, json.loads(out) if out and "--json" in arguments else out, err

    return call
