"""The runs are Fujibayashi and Kato's, worked out apart from this code."""

from dataclasses import replace

import pytest

from core import InputError
from core.display.train_tables import describe_fit, field_test_cautions
from core.display.units import UNIT_SYSTEMS
from core.fieldwork.observations import is_field_test, published_observations, read_observations
from core.fieldwork.reduction import FieldTest, reduce_runs
from core.io.files.source import SourceFile
from tests.spreadsheets import Formatted, Formula, as_xlsx

COASTING = "section_length_m,entry_base_m,exit_base_m,entry_time_s,exit_time_s,grade_permille\n"
TOWING = "gross_mass_t,section_length_m,time_s,mean_pull_kgf\n"


def read(text, encoding="utf-8"):
    return read_observations(SourceFile.from_bytes("runs.csv", text.encode(encoding)))


@pytest.mark.parametrize(
    ("text", "kmh", "permille"),
    [
        (COASTING + "40,6,6,2.0,1.8,-15.4", 11.4, 12.71),
        (COASTING + "13,4,4,1.0,2.4,-15.8", 10.2, 67.64),
        ("entry_base_m,entry_time_s,stopping_distance_m\n5,2.0,27.2", 4.5, 11.71),
        ("entry_base_m,entry_time_s,stopping_time_s\n5,2.0,21.76", 4.5, 11.71),
        (TOWING + "5.052,50,16.4,90", 10.98, 17.81),
        (TOWING.replace("kgf", "kn") + "5.052,50,16.4,0.8826", 10.98, 17.81),
        ("gross_mass_t,peak_pull_kgf,grade_permille\n1.97,340,18", 0, 154.59),
    ],
)
def test_one_run_however_it_was_saved(text, kmh, permille):
    german = "Trials\r\n" + text.replace(",", ";").replace(".", ",").replace("\n", "\r\n").upper()
    for observations in (read(text), read(german, "utf-16")):
        assert [
            *reduce_runs(observations).speed_kmh,
            *reduce_runs(observations).permille,
        ] == pytest.approx([kmh, permille], abs=0.01)


def test_rotating_masses_scale_only_the_inertia():
    assert reduce_runs(read(COASTING + "40,6,6,2.0,1.8,-15.4"), 0.1).permille == pytest.approx(
        [15.4 - 1.1 * 2.69], abs=0.01
    )


def test_leaving_out_a_bad_run_gives_the_exact_line():
    rows = "".join(f"1,{kmh},3.6,{pull}\n" for kmh, pull in ((10, 5), (20, 7), (30, 40), (40, 11)))
    test = FieldTest.of(read(TOWING + rows))
    assert test.fit.scatter_permille > 10
    fit = replace(test, left_out=(2,)).fit
    assert (fit.formula.a, fit.formula.b, fit.scatter_permille) == pytest.approx(
        (3, 0.2, 0), abs=1e-9
    )
    assert fit.formula.valid_kmh == (10, 40)
    assert describe_fit(fit.formula, UNIT_SYSTEMS["si"]) == "3 + 0.2 V"
    assert describe_fit(fit.formula, UNIT_SYSTEMS["us"]) == "6 + 0.6437 V"
    too_few = replace(test, left_out=(0, 1), degree=2)
    assert too_few.fit is None
    assert "Too few" in field_test_cautions(too_few)[0]


def test_a_mass_in_kilograms_is_noticed():
    test = FieldTest.of(read(TOWING + "2000,40,20,15\n2000,40,10,19"))
    assert "may be in kilograms" in field_test_cautions(test)[0]


def test_at_first_one_vehicle_on_straight_track_is_kept():
    test = FieldTest.of(published_observations("coasting"))
    assert test.fit.runs == 22
    assert test.fit.formula.a == pytest.approx((8 * 12.73 + 6 * 17.48 + 8 * 14.91) / 22, abs=0.01)
    assert field_test_cautions(test) == []
    assert len(field_test_cautions(replace(test, left_out=()))) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("speed,pull\n1,2", "no heading tells the kind of test"),
        (TOWING, "no rows"),
        (TOWING + "5,50,16,90\n5,50,,90", "row 3: a towing test needs time_s"),
        ("mean_pull_kgf\n90", "row 1: a towing test needs gross_mass_t"),
        (TOWING + "5,50,0,90", 'row 2: time_s "0" is outside'),
        (TOWING + "5,50,16,90\n" * 501, "at most 500 runs"),
    ],
)
def test_bad_files(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "gross_mass_t,peak_pull_kgf,grade_percent\n2,340,1.8",
        "Gross mass (kg),Peak pull [kN],Gradient (‰)\n2000,3.334261,18",
        "Weight (lb),Max. pull (lbf),Grade\n4409.245,749.5717,1.8 %",
        "Mass,Peak pull,Slope\nt,kgf,m/m\n2,340,0.018",
        "gross_mass_t,peak_pull_kgf,Gradient\n2,340,1 in 55.55556",
    ],
)
def test_a_heading_may_name_other_units(text):
    assert is_field_test(SourceFile.from_bytes("runs.csv", text.encode()))
    assert reduce_runs(read(text)).permille == pytest.approx([340 / 2 - 18], abs=1e-3)


@pytest.mark.parametrize("heading", ["grade", "Grade (gon)", "grade_xyz"])
def test_a_grade_in_no_known_unit_is_asked_about_and_the_advice_works(heading):
    with pytest.raises(InputError, match=r'row 1: .* as in "Grade \(‰\)"'):
        read(f"gross_mass_t,peak_pull_kgf,{heading}\n2,340,18")
    assert read("gross_mass_t,peak_pull_kgf,Grade (‰)\n2,340,18").column("grade_permille") == [18]


def test_what_is_left_out_is_noted():
    observations = read(
        "run,gross_mass_t,peak_pull_kgf,Wind\n1,2,340,calm\nAfter rain\nMean,2,340,"
    )
    assert observations.notes[:3] == (
        "Rows of totals or means were left out: 4.",
        "Rows with only a remark were passed over: 3.",
        'Columns left unread: "Wind".',
    )


def test_a_workbook_with_a_percentage_or_an_error():
    def book(grade):
        rows = [["Gross mass (t)", "Peak pull (kgf)", "Grade (%)"], [2, 340, grade]]
        return SourceFile.from_bytes("runs.xlsx", as_xlsx({"Cover": [["Trials"]], "Runs": rows}))

    assert is_field_test(book(0))
    assert read_observations(book(Formatted(0.018))).column("grade_permille") == pytest.approx([18])
    with pytest.raises(InputError, match=r'sheet "Runs", row 2: Grade \(%\) "#REF!"'):
        read_observations(book(Formula("#REF!")))


@pytest.mark.parametrize("text", [b"Station,Distance (m),Stopping time (s)\nAsh,0,30", b",", b""])
def test_what_is_no_test(text):
    assert not is_field_test(SourceFile.from_bytes("stations.csv", text))
