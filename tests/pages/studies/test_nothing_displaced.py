"""Each way in which saved work has been lost. test_two_people.py tries them in any order."""

import zipfile
from io import BytesIO

import pytest

from pages.server.state import repository, store
from tests.pages.tab import Tab


@pytest.fixture
def one():
    """With version 1 open, of 250 t."""
    tab = Tab()
    tab.save(name="Pass", description="Why")
    return tab


@pytest.fixture
def other(one):
    tab = Tab()
    tab.follow(f"/?study={one.key}")
    return tab


@pytest.fixture
def move_office(monkeypatch, unused_folders):
    return lambda: monkeypatch.setenv("GRADELINE_DATA_DIR", str(next(unused_folders)))


def named(tab):
    return repository().get(store().open(tab.key).version.study_id)


def latest_t(tab):
    return store().open(named(tab).latest.key).train.load_t


def save_load(tab, load_t, **typed):
    tab.send("load", load_t)
    assert tab.save(**typed) == ""


def test_the_same_change_saved_by_a_second_person_keeps_their_note_and_name(one, other):
    save_load(one, 100)
    save_load(other, 100, note="Checked", author="Survey")
    latest = named(one).latest
    assert (latest.number, latest.note, latest.author) == (3, "Checked", "Survey")


def test_making_mine_the_latest_does_not_displace_a_version_that_was_not_shown(one, other):
    save_load(one, 100)
    save_load(other, 200)
    question = other.form("settle")
    save_load(one, 300, author="Survey")
    assert "Version 4 has been saved by Survey" in other.submit(question, choice="mine")
    assert latest_t(one) == 300
    assert other.submit(other.form("settle"), choice="mine") == ""
    assert latest_t(one) == 200


def test_a_restore_does_not_displace_a_version_that_was_not_shown(one, other):
    save_load(one, 100)
    (button,) = other.restore_buttons()
    save_load(one, 200)
    assert "Version 3" in other.send("restore", button)
    assert latest_t(one) == 200


def test_a_rename_does_not_undo_one_that_was_not_shown(one, other):
    forms = [tab.form("describe", named(one).id) for tab in (one, other)]
    one.submit(forms[0], name="Tunnel")
    assert "Tunnel" in other.submit(forms[1], name="Valley", description="Other")
    assert (named(one).latest.name, named(one).description) == ("Tunnel", "Why")


def test_a_save_that_is_undone_can_be_replaced(one):
    first = one.key
    save_load(one, 100)
    second, one.key = one.key, first
    form = one.form("save", about=second)
    assert "This replaces your" in form.text
    one.submit(form)
    assert (one.standing, latest_t(one), one.form("settle")) == ("Version 3", 250, None)


def test_an_older_version_can_be_saved_beside_a_colleagues(one, other):
    save_load(one, 100)
    assert other.save(note="The first was right") == ""
    assert (other.standing, latest_t(one)) == ("Version 3 · beside the latest", 100)


def test_a_separate_study_has_its_own_name_the_description_and_its_origin(one):
    save_load(one, 100, into="new", note="Lighter")
    apart = named(one)
    assert (apart.latest.name, apart.description) == ("Pass (2)", "Why")
    assert apart.latest.note == "Lighter\nMade from version 1 of Pass"
    assert "saved as Pass (2)" in one.reply["message"]


def test_a_separate_study_names_its_origin_as_that_is_listed(one, other):
    other.send("load", 100)
    other.save(name="Tunnel")
    one.send("load", 200)
    one.save(name="Mine", into="new")
    assert named(one).latest.note == "Made from version 1 of Tunnel"


def test_work_that_is_left_unsaved_for_another_study_is_told(one):
    one.send("copy-study", named(one).id)
    assert one.reply["message"] == ""
    one.send("load", 100)
    one.send("copy-study", named(one).id)
    assert "Your unsaved changes to Copy of Pass" in one.reply["message"]


def test_only_unsaved_work_is_told_of_when_an_example_is_opened(one):
    one.send("units", "us")
    one.send("example", "metro")
    assert one.reply["message"] == ""
    one.send("example", "karikachi")
    assert one.reply["message"] == ""
    one.send("load", 100)
    one.send("example", "karikachi")
    assert "Your unsaved changes to" in one.reply["message"]


@pytest.mark.parametrize("state", ["saved", "changed", "older", "never saved"])
def test_the_advice_for_a_dead_link_works(one, move_office, state):
    first, study_id = one.key, named(one).id
    save_load(one, 100)
    export = one.export(study_id)
    if state != "saved":
        one.key = {"changed": one.key, "older": first, "never saved": None}[state]
        one.send("load", 250 if state == "older" else 300)
    link, load_t, file = f"/?study={one.key}", store().open(one.key).train.load_t, one.download()

    move_office()
    tab = Tab()
    assert "choose Download, then Study file" in tab.client.get(link).text
    tab.drop(file)
    tab.follow(link)
    assert store().open(tab.key).train.load_t == load_t
    if state != "never saved":
        tab.follow(f"/studies/{study_id}")
        tab.drop(export)
        assert [(each.description, len(each.versions)) for each in repository().all()] == [
            ("Why", 2)
        ]


def test_a_file_without_the_history_keeps_the_description(one, move_office):
    save_load(one, 100)
    file = one.download(history="no")
    move_office()
    Tab().drop(file)
    assert [(each.description, len(each.versions)) for each in repository().all()] == [("Why", 1)]


def test_a_sweep_that_stays_behind_is_told_on_import_and_in_the_workbook(move_office, monkeypatch):
    monkeypatch.setattr("pages.reports.routes.optimised_alternatives", lambda *_: ["Present line"])
    file = Tab().download()
    move_office()
    tab = Tab()
    tab.drop(file)
    assert "lacks the optimiser's results for Present line" in tab.reply["message"]
    with zipfile.ZipFile(BytesIO(tab.client.get(f"/_workbook.xlsx?study={tab.key}").data)) as book:
        assert any(b"holds no search for this line" in book.read(n) for n in book.namelist())
