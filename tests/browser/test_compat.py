"""Each private interface of Dash and Plotly that assets/runtime/compat.js relies on."""

import re
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.user import User
from tests.server import Server
from tests.support import ROOT


def with_compat(user, function, prefix="/"):
    return user.page.evaluate(f'import("{prefix}assets/runtime/compat.js").then({function})')


def test_the_url_prefix_is_read_from_dash_and_the_modules_load_under_it(browser, tmp_path):
    command = [sys.executable, str(ROOT / "cli.py")]
    with Server(command, tmp_path, GRADELINE_PREFIX="/office/", WEB_CONCURRENCY="1") as server:
        user = User(browser, server.url)
        addresses = []
        user.page.on("request", lambda request: addresses.append(request.url))
        user.open("/office/")
        prefix = with_compat(user, "(compat) => compat.urlPrefix()", "/office/")
        user.page.context.close()
    assert prefix == "/office/"
    assert user.faults == []
    # An import without its checksum could be served from the browser's cache after an upgrade.
    loaded = [url for url in addresses if re.search(r"/assets/.*\.js", url)]
    assert all(re.search(r"/office/assets/.*\.js\?v=[0-9a-f]{8}$", url) for url in loaded)
    assert len(loaded) == len(list((ROOT / "assets").rglob("*.js")))


def test_dash_follows_our_navigation_and_we_hear_of_its(visit):
    user = visit()
    go = '(compat) => { history.pushState(null, "", "/studies"); compat.notifyDashOfAddress(); }'
    with_compat(user, go)
    user.sees("Studies", "main h1")

    with_compat(user, "(compat) => compat.onDashNavigation(() => (window.to = location.pathname))")
    user.go_to("Trains")
    assert user.page.evaluate("window.to") == "/trains"


def test_props_are_given_only_for_a_component_in_the_layout(visit):
    user = visit()
    expect(user.page.locator("#load")).to_have_value("250")
    assert with_compat(user, '(compat) => compat.getProps("load").value') == 250
    assert with_compat(user, '(compat) => compat.getProps("never-made")') is None

    user.go_to("Studies")
    user.sees("Studies", "main h1")
    assert with_compat(user, '(compat) => compat.getProps("resistance-diagram")') is None


def test_the_scales_of_a_plot_agree_with_where_plotly_draws_it(visit):
    user = visit("/profile")
    user.chart_fits("profile-chart")
    measured = with_compat(
        user,
        """(compat) => {
            const plot = compat.plotIn(document.getElementById("profile-chart"));
            const { meta, x, y } = compat.drawnLayout(plot);
            const corner = plot.getBoundingClientRect();
            const area = plot.querySelector(".nsewdrag[data-subplot=xy]").getBoundingClientRect();
            const edges = [area.left - corner.left, area.right - corner.left,
                area.top - corner.top, area.bottom - corner.top];
            const range = plot.layout.xaxis.range;
            return { edges, range, metresPerUnit: meta.metres_per_unit,
                ends: [x.startPx, x.endPx, y.startPx, y.endPx],
                rangePx: range.map(x.toPx), endValues: [x.startPx, x.endPx].map(x.toValue) };
        }""",
    )
    assert measured["metresPerUnit"] == 1000
    assert measured["ends"] == pytest.approx(measured["edges"], abs=1)
    assert measured["rangePx"] == pytest.approx(measured["edges"][:2], abs=1)
    assert measured["endValues"] == pytest.approx(measured["range"], abs=1e-6)


def test_the_global_has_just_what_the_callbacks_call(visit):
    sources = [path.read_text(encoding="utf-8") for path in (ROOT / "pages").rglob("*.py")]
    called = set(re.findall(r"window\.gradeline\.([\w.]+)", "\n".join(sources)))
    assert set(visit().page.evaluate("Object.keys(window.gradeline)")) == called
