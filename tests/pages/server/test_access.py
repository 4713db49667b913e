"""The password, the prefix, limits and headers, on the app's own routes."""

import logging
import os
import time
from dataclasses import replace

import pytest
from flask import Flask

import app
from core.errors import InputError
from pages.server import links
from pages.server.access import protect
from pages.server.config import ServerConfig
from pages.server.rate_limit import RateLimiter
from tests.core.storage.support import opened_from_dump
from tests.pages.support import post, upload

PASSWORD = "峠 over the top"
RULES = [rule for rule in app.server.url_map.iter_rules() if rule.rule != "/healthz"]


def office_client(password=PASSWORD, **more):
    """A server with every route of the app. Each stands for another worker, or a restart."""
    server = Flask("office", static_folder=None)
    server.jinja_loader = links.routes.jinja_loader
    for rule in app.server.url_map.iter_rules():
        server.add_url_rule(rule.rule, rule.endpoint, methods=rule.methods)
        server.view_functions[rule.endpoint] = lambda **_: "inside"
    protect(server, ServerConfig(password, **more))
    return server.test_client()


def sign_in(client, password=PASSWORD, path="/", **more):
    return client.post(path, data={"password": password}, **more)


def test_the_password_guards_every_route_but_the_health_check():
    client, urls = office_client(), app.server.url_map.bind("localhost")
    requests = [
        (
            method,
            urls.build(
                rule.endpoint, {a: 1 if a == "scale" else "csv" for a in rule.arguments}, method
            ),
        )
        for rule in RULES
        for method in rule.methods & {"GET", "POST"}
    ]
    assert {"/_study", "/_job", "/_run.csv", "/_dash-update-component"} < {p for _, p in requests}
    assert {client.open(path, method=method).status_code for method, path in requests} == {401}
    assert client.get("/healthz").text == "inside"
    sign_in(client)
    assert {client.open(path, method=method).text for method, path in requests} == {"inside"}


def test_a_cookie_holds_in_another_worker_until_the_password_changes_or_it_is_old(monkeypatch):
    reply = sign_in(first := office_client(), path="/running?study=abc")
    assert (reply.status_code, reply.location) == (303, "./running?study=abc")
    assert sign_in(first).location == "./"
    cookie = first.get_cookie("gradeline")
    assert (cookie.http_only, cookie.same_site, cookie.secure) == (True, "Lax", False)

    def status(client, value=cookie.value):
        client.set_cookie("gradeline", value)
        return client.get("/").status_code

    assert status(office_client()) == 200
    assert status(office_client("another")) == status(office_client(), "x" + cookie.value) == 401
    monkeypatch.setattr(time, "time", lambda now=time.time(): now + 31 * 86_400)  # noqa: B008
    assert status(office_client()) == 401


def test_wrong_passwords_are_limited_across_workers_and_never_logged(caplog):
    caplog.set_level(logging.INFO)
    assert {sign_in(office_client()).status_code for _ in range(11)} == {303}
    assert {sign_in(office_client(), "guess me").status_code for _ in range(10)} == {401}
    forged = {"X-Forwarded-For": "192.0.2.7"}
    assert sign_in(office_client(), headers=forged).status_code == 429
    assert sign_in(office_client(proxies=1), headers=forged).status_code == 303
    assert "127.0.0.1 gave a wrong password" in caplog.text
    assert "guess me" not in caplog.text
    assert PASSWORD not in caplog.text + repr(ServerConfig(PASSWORD))


@pytest.mark.parametrize(
    ("forwarded", "other"),
    [("192.0.2.7:{}", "192.0.2.8:5"), ("[2001:db8::7]:{}", "2001:db8::8")],
)
def test_a_client_is_known_by_its_address_whatever_its_port(forwarded, other):
    def status(address, password):
        headers = {"X-Forwarded-For": address}
        return sign_in(office_client(proxies=1), password, headers=headers).status_code

    assert [status(forwarded.format(5000 + n), "guess") for n in range(11)] == [401] * 10 + [429]
    assert status(other, PASSWORD) == 303


def test_signing_in_needs_no_hard_links(monkeypatch):
    monkeypatch.delattr(os, "link")
    assert sign_in(office_client()).status_code == 303


@pytest.mark.parametrize("blocked", ["gradeline.sqlite", "allowances.sqlite", "secret"])
def test_the_health_check_fails_with_any_file_that_a_visit_needs(monkeypatch, data_dir, blocked):
    monkeypatch.setitem(app.server.config, "GRADELINE", ServerConfig(PASSWORD))
    (data_dir / blocked).mkdir(parents=True)
    assert app.server.test_client().get("/healthz").status_code == 503
    (data_dir / blocked).rmdir()
    assert app.server.test_client().get("/healthz").status_code == 200


def test_behind_a_proxy_the_cookie_is_secure_and_keeps_to_the_prefix():
    client = office_client(prefix="/rail/", proxies=1)
    sign_in(client, path="/rail/design", headers={"X-Forwarded-Proto": "https"})
    assert client.get_cookie("gradeline", path="/rail/").secure
    assert client.get("/rail?study=abc").location == "/rail/?study=abc"
    assert client.get("/rail/healthz").text == client.get("/healthz").text == "inside"


def test_an_allowance_comes_back_with_time(monkeypatch):
    allowance, now_s = RateLimiter("things", 10, 60), time.time()
    assert [allowance.take("a", 6), allowance.take("a", 6), allowance.take("b", 6)] == [1, 0, 1]
    monkeypatch.setattr(time, "time", lambda: now_s + 62)
    assert allowance.take("a", 10)


def test_over_the_hourly_bytes_nothing_is_stored_but_every_link_opens(monkeypatch, data_dir):
    opened_from_dump(data_dir, 5, old := "zqarwtmgg66ie27cz3c4")
    key = post().json["study"]
    monkeypatch.setitem(app.server.config, "GRADELINE", replace(ServerConfig(), hourly_bytes=1000))
    size = (data_dir / "gradeline.sqlite").stat().st_size
    rows = b"".join(b"%d,0\n" % m for m in range(0, 90_000, 10))
    assert post([upload(long=b"chainage_m,elevation_m\n" + rows)], key).status_code == 429
    assert (data_dir / "gradeline.sqlite").stat().st_size == size
    assert [post(study=each).json["study"] for each in (key, old)] == [key, old]


def test_only_an_edit_may_be_large():
    body = {"held": [], "padding": "x" * 1_100_000}
    statuses = [
        app.server.test_client().post(to, json=body).status_code for to in ("/_study", "/_screen")
    ]
    assert statuses == [200, 413]


def test_headers():
    page, script = (
        app.server.test_client().get(path) for path in ("/", "/assets/runtime/study.js")
    )
    scripts = page.headers["Content-Security-Policy"].partition("script-src")[2].partition(";")[0]
    assert "'sha256-" in scripts
    assert "unsafe-inline" not in scripts
    assert len(str(page.headers)) < 2000  # nginx takes 4 kB
    assert (page.headers["X-Content-Type-Options"], page.cache_control.no_store) == (
        "nosniff",
        True,
    )
    assert (script.cache_control.max_age, script.cache_control.public) == (3600, False)


def test_a_visitor_sees_no_traceback(monkeypatch):
    monkeypatch.setitem(app.server.view_functions, "plain.health", lambda: 1 / 0)
    reply = app.server.test_client().get("/healthz")
    assert (reply.status_code, "ZeroDivision" in reply.text) == (500, False)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("GRADELINE_PREFIX", "/a b"),
        ("GRADELINE_PREFIX", "a/../b"),
        ("GRADELINE_PROXIES", "yes"),
        ("WEB_CONCURRENCY", "0"),
    ],
)
def test_a_bad_setting_is_named(monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    with pytest.raises(InputError, match=name):
        ServerConfig.from_environment()
