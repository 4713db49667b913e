import os
import sys

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.chromium import QUIET, chromium_path
from tests.browser.user import User
from tests.server import Server
from tests.support import ROOT

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser():
    path = chromium_path()
    if path is None:
        missing = "no Chromium is installed; install it, or set GRADELINE_BROWSER to its path"
        (pytest.fail if os.environ.get("GRADELINE_REQUIRE_BROWSER") else pytest.skip)(missing)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with Server(
        [sys.executable, str(ROOT / "cli.py")], tmp_path_factory.mktemp("served")
    ) as running:
        yield running


@pytest.fixture
def visit(browser, server):
    """Opens a fresh browser. Any console error, or request to another host, fails the test."""
    users = []

    def open_at(address="/"):
        users.append(User(browser, server.url))
        users[-1].open(address)
        return users[-1]

    yield open_at
    for user in users:
        user.page.context.close()
    assert [fault for user in users for fault in user.faults] == []
    assert "Traceback" not in server.log.read_text()
