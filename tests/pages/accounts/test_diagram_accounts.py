"""The accounts on Resistance and Compare, worked again from what they print."""

from dataclasses import replace

import pytest

import core
from core.study.example import example_study
from tests.pages.accounts.support import (
    Figure,
    asked_account,
    assert_account_gives_figure,
    figures_on,
    find_all,
    key_of,
    text_of,
    worked_again,
)
from tests.pages.support import post, study_of
from tests.support import WORKED_EXAMPLE

# Legs of 60 m, 400 m twice and 5 km, a vertical curve, transitions and a steep descent.
UNEVEN = """chainage_m,elevation_m,radius_m,transition_m,vertical_curve_m,station
0,0,0,,,A
60,0,,,,B
460,2,300,60,,C
860,3,0,60,,D
2000,20,250,,200,
3000,-5,800,,,
4000,-6,0,,,
5860,-6,,,,E
"""


def line_from(text, tmp_path):
    (tmp_path / "line.csv").write_text(text)
    return core.read_alignment(tmp_path / "line.csv")


def check_all(study):
    figures = figures_on(key_of(study), "resistance-summary")
    assert len(figures) >= 3
    for figure in figures.values():
        if figure.text == "none":
            assert "stalls" in text_of(figure.dialog)
        else:
            assert_account_gives_figure(figure)
    return figures


def test_the_accounts_of_the_worked_example_arrive_at_its_check_values(tmp_path):
    # The check values of Kuwahara's formulas for a C62 with 500 t at 45 km/h.
    study = study_of(core.load_train("c62"), line_from(WORKED_EXAMPLE, tmp_path))
    figures = check_all(replace(study, unit_system="gravitational"))
    assert worked_again(figures["Work"].dialog)[0] == pytest.approx(54074, abs=0.5)
    assert worked_again(figures["Equivalent length"].dialog)[0] == pytest.approx(22.132, abs=5e-4)
    assert worked_again(figures["Coal"].dialog)[0] == pytest.approx(262.0, abs=0.05)


@pytest.mark.parametrize("unit_system", ["si", "us"])
@pytest.mark.parametrize("reverse", [False, True])
def test_the_example_in_each_direction_and_system_of_units(unit_system, reverse):
    check_all(replace(example_study(), unit_system=unit_system).with_operation(reverse=reverse))


@pytest.mark.parametrize("train", ["d51-jgr", "forest", "sd70ace", "traxx", "n700"])
@pytest.mark.parametrize("speed_kmh", [10, 45])
def test_short_legs_and_each_kind_of_curve_formula(tmp_path, train, speed_kmh):
    study = study_of(core.load_train(train), line_from(UNEVEN, tmp_path))
    check_all(study.with_operation(standard_speed_kmh=speed_kmh))


def test_the_reader_notices_a_wrong_number():
    dialog = figures_on(key_of(example_study()), "resistance-summary")["Work"].dialog
    for row in find_all(find_all(dialog, class_name="symbols"), "tr"):
        meaning, value, _ = find_all(row, "td")
        if text_of(meaning) == "standard speed":
            value["props"]["children"] = ["45.1"]
    with pytest.raises(AssertionError):
        worked_again(dialog)


@pytest.mark.parametrize("judge", ["both", "outbound", "return"])
@pytest.mark.parametrize("train", ["c62", "traxx"])
def test_each_alternative_on_compare(tmp_path, judge, train):
    study = replace(example_study(), single_train=core.load_train(train), unit_system="us")
    study = study.with_line(line_from(UNEVEN, tmp_path)).with_operation(judge=judge)
    figures = figures_on(key_of(study), "compared-lengths")
    assert len(figures) == 3
    for figure in figures.values():
        assert_account_gives_figure(figure)


def corrected_on_compare(study):
    key = key_of(study)
    reply = post(study=key, parts=["compared-lengths"]).json
    for span in find_all([reply["parts"], reply["pieces"]], class_name="corrected"):
        (button,) = find_all(span, "button")
        asked = button["props"]["data-ask-dialog"], button["props"]["data-about"]
        yield Figure(text_of(button), "km", asked_account(key, *asked))


@pytest.mark.parametrize("judge", ["both", "return"])
def test_each_corrected_length_on_compare(judge):
    present, improved = corrected_on_compare(example_study().with_operation(judge=judge))
    assert_account_gives_figure(present)
    assert_account_gives_figure(improved)


def test_a_corrected_length_on_compare_says_which_way_the_train_stalls():
    study = replace(example_study(), single_train=core.load_train("c62", load_t=500))
    present, _ = corrected_on_compare(study)
    assert present.text == "none"
    assert "Fukushima → Yonezawa: The train stalls" in text_of(present.dialog)
