"""Ranges and cases: on the screen, in the store, in the services file and on the command line."""

import json
from dataclasses import replace
from io import BytesIO

import pytest
from python_calamine import CalamineWorkbook

import core
from core.design.uncertainty import InputRange, NamedCase, Uncertainty
from core.errors import InputError
from core.storage.changes import changes_between
from core.storage.validation import check_study
from core.study.services_file.contents import with_services_file
from core.study.services_file.write import services_file_text
from pages.server.state import store
from tests.pages.support import downloaded, study_of, texts_in
from tests.pages.tab import Tab, elements
from tests.support import even_line

PARTS = ["sure-answer", "sure-spread", "sure-inputs", "sure-cases", "odds-chart"]
SERVICES = "services: [{name: Local, train: flirt, trains_a_day: 18, passengers_a_year: 1500000}]\n"
OWN = Uncertainty.from_dict(
    {
        "ranges": {"construction of New": [-5, 60], "energy": "fixed"},
        "cases": {"2030: <b>": {"traffic": 30, "construction of New": 10}},
    }
)


@pytest.fixture
def study():
    study = study_of(core.load_train("ef58", 300))
    study = study.with_line(even_line(3000), "Old").with_shown(typed_cost=0.0)
    return study.with_line(even_line(2000), "New").with_shown(typed_cost=2e6)


@pytest.fixture
def tab(study):
    tab = Tab()
    tab.key = store().save(study)
    return tab


def stored(tab):
    return store().open(tab.key).uncertainty


def shown(tab):
    tab.send(parts=PARTS)
    return " ".join(texts_in([tab.reply["parts"], tab.reply["pieces"]]))


def typed(tab, control, key, value):
    return tab.send(control, {"key": key, "value": value})


def test_a_typed_range_is_the_users_until_it_is_cleared(tab):
    first_key = tab.key
    assert "The ranges are illustrative." in shown(tab)
    assert not typed(tab, "range-high", "traffic", "+55")
    assert not typed(tab, "range-low", "traffic", "−10")
    assert stored(tab).ranges == (InputRange("traffic", -10, 55),)
    assert "ranges are illustrative" in shown(tab)
    assert "The ranges are illustrative." not in shown(tab)
    typed(tab, "range-high", "traffic", "")
    typed(tab, "range-low", "traffic", " ")
    assert tab.key == first_key


def test_rows_stay_in_place_while_ranges_are_typed(tab):
    def keys():
        tab.send(parts=["sure-inputs"])
        fields = elements([tab.reply["parts"], tab.reply["pieces"]])
        return [each["data-key"] for each in fields if each.get("data-setting") == "range-low"]

    before = keys()
    typed(tab, "range-high", before[-1], "40")
    typed(tab, "range-fixed", before[0], "on")
    assert keys() == before


def test_an_input_is_held_fixed_and_set_free(tab):
    typed(tab, "range-fixed", "energy", "on")
    assert stored(tab).ranges == (InputRange("energy", 0, 0),)
    typed(tab, "range-fixed", "energy", "off")
    typed(tab, "range-fixed", "construction", "off")
    assert stored(tab).ranges == (InputRange("construction", -10, 30),)


@pytest.mark.parametrize(
    ("control", "key", "value", "cause"),
    [
        ("range-low", "traffic", "30", "a fall on the study's own value, from -100 to 0 %"),
        ("range-high", "discount_rate", "lots", "from 0 to 50 points"),
        ("range-high", "construction of Gone", "5", "no option has that name"),
    ],
)
def test_a_bad_range_is_refused_and_changes_nothing(tab, control, key, value, cause):
    first_key = tab.key
    assert cause in typed(tab, control, key, value)
    assert tab.key == first_key


def test_fuel_and_traffic_is_added_in_one_click(tab):
    assert "Add “Fuel and traffic +30 %”" in shown(tab)
    tab.send("suggested-case", "Fuel and traffic +30 %")
    assert dict(stored(tab).cases[0].changes) == {"energy": 30, "traffic": 30}
    assert "Add “Fuel and traffic +30 %”" not in shown(tab)
    assert "NPV against Old, M EUR" in shown(tab)


def test_a_case_is_added_changed_and_removed(tab):
    assert tab.submit(tab.form("case")) == "Give a change for at least one input."
    assert not tab.submit(tab.form("case"), **{"change:traffic": "-20"})
    assert stored(tab).cases == (NamedCase("Traffic −20 %", (("traffic", -20),)),)
    assert "already a case" in tab.submit(tab.form("case"), **{"change:traffic": "-20"})
    form = tab.form("case", "Traffic −20 %")
    assert not tab.submit(form, name="Slump", **{"change:discount_rate": "1"})
    assert stored(tab).to_dict() == {"cases": {"Slump": {"traffic": -20, "discount_rate": 1}}}
    tab.send("remove-case", "Slump")
    assert not stored(tab)


def test_it_answers_with_one_option_and_with_none_priced(tab, study):
    tab.key = store().save(study.without_alternative(0))
    assert "the present cost of New is between" in shown(tab)
    tab.key = store().save(study.without_alternative(0).with_shown(typed_cost=None))
    assert "No option has a cost yet" in shown(tab)


def test_ranges_and_cases_follow_an_option_that_is_renamed_or_removed(study):
    study = study.with_uncertainty(OWN)
    renamed = study.with_alternative_name(1, "Tunnel").uncertainty
    assert renamed.to_dict() == json.loads(json.dumps(OWN.to_dict()).replace("New", "Tunnel"))
    assert study.without_alternative(1).uncertainty.to_dict() == {
        "ranges": {"energy": "fixed"},
        "cases": {"2030: <b>": {"traffic": 30}},
    }


def test_they_are_stored_as_format_7_only_when_used(study):
    own = study.with_uncertainty(OWN)
    assert [store().document_for(each)["format"] for each in (study, own)] == [6, 7]
    assert store().open(store().save(own)).uncertainty == OWN
    assert changes_between(store(), study, own) == "Changed: ranges or cases"
    check_study(own, set())
    with pytest.raises(InputError, match="no option has that name"):
        check_study(replace(study.without_alternative(1), uncertainty=OWN), set())


def test_the_workbook_has_the_cases_as_numbers(study):
    key = store().save(study.with_uncertainty(OWN))
    workbook = CalamineWorkbook.from_filelike(BytesIO(downloaded("_workbook.xlsx", key)))
    rows = workbook.get_sheet_by_name("How sure").to_python()
    row = next(row for row in rows if row and row[0] == "2030: <b>")
    assert len([cell for cell in row if isinstance(cell, int | float)]) == 2


def test_they_go_out_and_in_with_the_services_file(study, tmp_path):
    path = tmp_path / "services.yaml"
    path.write_text(services_file_text(study.with_uncertainty(OWN)), "utf-8")
    assert with_services_file(study, core.read_services(path)).uncertainty == OWN
    path.write_text(SERVICES)
    assert (
        with_services_file(study.with_uncertainty(OWN), core.read_services(path)).uncertainty == OWN
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("ranges: {fuel: [-1, 1]}", '"fuel" is not an input. Use traffic, energy'),
        ("ranges: {traffic: 30}", "Range of traffic: give [low, high]"),
        ("ranges: {discount_rate: [3, 7]}", "the low one must be 0 or less"),
        ("ranges: {traffic: [-130, 5]}", "from -100 to 1,000 %"),
        ("ranges: {traffic: [nan, 5]}", "from -100 to 1,000 %"),
        ("ranges: {construction of Nwe: [0, 5]}", 'The options are "Old", "New"'),
        ("cases: {Dear: {energy: 30 %}}", 'Case Dear: "30 %" is not a number'),
        ("cases: {Dear: {}}", "Case Dear: give a change"),
        ("cases: [Dear]", "cases: expected keys with values"),
    ],
)
def test_a_bad_entry_in_the_file_is_named(study, tmp_path, text, cause):
    path = tmp_path / "services.yaml"
    path.write_text(SERVICES + text)
    with pytest.raises(InputError, match=r"services\.yaml: ") as error:
        with_services_file(study, core.read_services(path))
    assert cause in str(error.value)


def test_the_command_gives_how_sure(gradeline, tmp_path):
    own = "ranges: {traffic: [-5, 5]}\ncases: {Dear: {construction of level: 50}}\n"
    (tmp_path / "s.yaml").write_text(SERVICES + own + "appraisal: {renews_assets: no}")
    command = "appraise worked.csv level.csv --services s.yaml"
    command += " --construction-cost 0 --construction-cost 8000000"
    _, result, _ = gradeline(f"{command} --json")
    sure = result["how_sure"]
    assert sum(option["best_share"] for option in sure["options"]) == pytest.approx(1)
    assert sure["cases"][0]["npv"]["level"] == pytest.approx(result["options"][1]["npv"] - 4e6)
    assert [each["input"] for each in sure["inputs"] if not each["illustrative"]] == ["traffic"]
    _, text, _ = gradeline(command)
    assert "Over 2,000 draws" in text
    assert "Dear: the construction of level +50 %." in text
