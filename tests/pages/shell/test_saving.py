import base64
import json
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

import app
from pages.server.state import repository, store
from tests.pages.support import LINE, post, saved, upload


@pytest.fixture
def client():
    return app.server.test_client()


def dialog(client, name, key, about="", **more):
    reply = client.post("/_dialog", json={"study": key, "name": name, "about": about}, **more)
    return json.dumps(reply.json, ensure_ascii=False)


def standing(key, *edits):
    return post(edits, key).json["properties"]["standing"]["children"]


def test_the_header_says_where_the_study_stands():
    first = saved()
    assert (standing(None), standing(first)) == ("Not saved under a name", "Version 1")
    assert standing(first, ("load", 100)) == "Version 1, changed"
    saved(first, ("load", 100))
    assert standing(first) == "Version 1 · before the latest"


@pytest.mark.parametrize(
    ("choice", "latest_t", "open_t", "studies"),
    [("theirs", 100, 100, 1), ("mine", 200, 200, 1), ("apart", 100, 200, 2)],
)
def test_the_second_to_save_is_told_and_chooses(client, choice, latest_t, open_t, studies):
    first = saved()
    theirs = saved(first, ("load", 100), author="Survey")
    mine = saved(first, ("load", 200))
    assert dialog(client, "settle", theirs) == "null"
    assert "version 2, saved by Survey" in dialog(client, "settle", mine)
    now = post([("settle", {"choice": choice})], mine).json["study"]
    named = repository().get(store().open(first).version.study_id)
    assert store().open(named.latest.key).train.load_t == latest_t
    assert (store().open(now).train.load_t, len(repository().all())) == (open_t, studies)


def test_one_link_follows_the_latest_version_and_the_others_stay(client):
    first = saved()
    link = f"/studies/{store().open(first).version.study_id}"
    second = saved(first, ("load", 100))
    assert client.get(link).location == client.get(f"{link}/").location == f"/?study={second}"
    assert (client.get(f"/?study={first}").status_code, standing(first)[:9]) == (200, "Version 1")


@pytest.mark.parametrize(
    ("told", "origin"),
    [("https://plan.example", "https://plan.example"), ("x:y", "http://localhost")],
)
def test_links_have_the_address_that_the_browser_used(client, monkeypatch, told, origin):
    monkeypatch.setitem(app.server.config, "GRADELINE", replace(app._config, prefix="/lines/"))
    shared = dialog(client, "share", key := saved(), headers={"Gradeline-Origin": told})
    assert f"{origin}/lines/?study={key}" in shared
    assert f"{origin}/lines/studies/" in shared


@pytest.mark.parametrize(
    ("address", "advice"),
    [
        ("/?study=" + "a" * 20, "another server"),
        ("/compare?study=abcde", "across two lines"),
        ("/?study=<b>", "across two lines"),
        ("/studies/" + "a" * 20, "another server"),
    ],
)
def test_a_link_that_leads_nowhere_gets_a_page_that_helps(client, address, advice):
    reply = client.get(address)
    assert (reply.status_code, advice in reply.text, "<b>" in reply.text) == (404, True, False)


def test_a_link_is_mended_of_what_a_sentence_added(client):
    key = post().json["study"]
    assert client.get(f"/running?study={key.upper()}).").location == f"?study={key}"


def test_a_damaged_study_says_so(client):
    key = post().json["study"]
    with closing(sqlite3.connect(store().path)) as db, db:
        db.execute("UPDATE documents SET body = 'x' WHERE kind = 'line'")
    store()._line.cache_clear()
    assert "from a backup" in client.get(f"/?study={key}").text


def test_renaming_takes_the_open_study_along_with_its_unsaved_change():
    first = saved()
    form = {"id": store().open(first).version.study_id, "name": "New", "name_was": "Pass"}
    edits = [("load", 100), ("describe", form | {"description": "Why", "description_was": ""})]
    key = post(edits, first).json["study"]
    assert (store().open(key).name, standing(key)) == ("New", "Version 2, changed")
    assert repository().all()[0].description == "Why"


def test_a_blank_name_is_refused_in_the_dialog():
    reply = post([("save", {"name": " "})]).json
    assert ("needs 1 to 80" in reply["field_errors"]["save"], repository().all()) == (True, [])


def test_a_study_file_opens_on_another_server(client, monkeypatch, tmp_path):
    key = saved(saved(None, upload(mine=LINE)), ("load", 100))
    content = client.get(f"/_studies/{store().open(key).version.study_id}.gradeline").data
    monkeypatch.setenv("GRADELINE_DATA_DIR", str(tmp_path))
    file = {"name": "a.zip", "data_url": "data:;base64," + base64.b64encode(content).decode()}
    assert "by itself" in post([("upload", [file, *upload(other=LINE)[1]])]).json["problem"]
    first, again = (post([("upload", [file])]).json for _ in range(2))
    assert first["study"] == again["study"] == key
    assert ("is imported" in first["message"], "here already" in again["message"]) == (True, True)
    assert len(repository().all()[0].versions) == 2


def test_the_list_is_searched_and_keeps_the_archive_apart():
    def listed(**query):
        reply = post(parts=["studies"], query=query).json
        return [name for name in ("Alps", "Urals") if f'"{name}"' in json.dumps(reply["pieces"])]

    saved(name="Urals", description="coal")
    alps = store().open(saved(name="Alps")).version.study_id
    assert (listed(), listed(search="COAL")) == (["Alps", "Urals"], ["Urals"])
    post([("archive-study", {"id": alps, "is_archived": True})])
    assert (listed(), listed(shelf="archived")) == (["Urals"], ["Alps"])


@pytest.mark.parametrize(
    ("body", "status"),
    [({"name": "nothing"}, 400), ({"name": "chart"}, 400), ({"name": "describe"}, 422), ({}, 400)],
)
def test_a_dialog_that_there_is_not(client, body, status):
    assert (
        client.post("/_dialog", json={"study": post().json["study"], **body}).status_code == status
    )
