from dataclasses import replace

import pytest

import core
from core import InputError
from core.train import editing
from core.train.catalogue import catalogue
from core.train.pasted import pasted_rows
from core.train.plausibility import plausibility_warnings
from core.train.train import Train
from tests.forms import form_fields
from tests.support import even_line

C62, TRAXX, CAR = (catalogue()[name] for name in ("c62", "traxx", "interurban"))


def offered():
    for field in form_fields(CAR):
        if field.op == "formula" and field.path[-1] != "adhesion":
            yield from ((field.path, name) for name in field.choices)


@pytest.mark.slow
@pytest.mark.parametrize(("path", "name"), list(offered()), ids=str)
def test_every_formula_that_the_form_offers_gives_a_train_that_runs(path, name):
    spec = editing.with_formula(CAR, path, name)
    chosen = next(f for f in form_fields(spec) if f.op == "formula" and f.path == path)
    assert chosen.value == name
    assert core.run(even_line(1000), Train(spec, 5)).stalled_at_m is None


@pytest.mark.parametrize("spec", [editing.with_helper(C62, TRAXX), CAR, catalogue()["kiha-42000"]])
def test_each_field_takes_back_what_it_shows(spec):
    edits = {
        "number": editing.with_number,
        "table": editing.with_table,
        "choice": editing.with_text,
    }
    figures = spec.model_dump(exclude={"sources", "acceleration_kmh_per_s"})
    for field in form_fields(spec):
        if field.op in edits:
            edited = edits[field.op](spec, field.path, field.value)
            assert edited.model_dump(exclude={"sources", "acceleration_kmh_per_s"}) == figures


def test_a_changed_figure_is_no_longer_published_and_neither_is_the_preset():
    spec = editing.with_number(C62, ["engine", "mass_t"], "150,5")
    assert spec.engine.mass_t == 150.5
    assert [spec.source_of(f"engine.{k}").basis for k in ("mass_t", "length_m")] == [
        "entered",
        "published",
    ]
    assert spec.acceleration_kmh_per_s is None
    coal = editing.with_number(C62, ["engine", "consumption", "coal_t"], "12")
    assert coal.acceleration_kmh_per_s == 0.4


def test_a_new_boiler_takes_the_engines_own_dimensions():
    boiler = editing.with_limit(C62, ["engine", "effort"], "steam-grate").engine.effort["grate"]
    assert (boiler.bore_mm, boiler.driver_mm) == (520, 1750)


def test_going_back_to_a_formula_restores_its_published_figures():
    path = ["engine", "effort", "boiler"]
    tried = editing.with_formula(C62, path, "steam-grate")
    assert editing.with_formula(tried, path, "steam-boiler").engine == C62.engine


def test_wagons_and_helpers_keep_their_sources():
    spec = editing.with_wagons(C62, "Coal hopper Seki, loaded", load_t=250)
    spec = editing.with_name(
        editing.with_helper(spec, TRAXX), ["helpers", "Traxx P160 AC2"], "Banker"
    )
    assert (spec.load.standard_t, Train(spec, 295).length_m) == pytest.approx(
        (295, 21.475 + 18.9 + 134)
    )
    paths = ("load.wagons.coaches.resistance", "load.wagons.Coal hopper Seki, loaded.mass_t")
    paths += ("helpers.Banker.mass_t", "helpers.Banker.effort.power.power_kw")
    assert [spec.source_of(p).basis for p in paths] == [
        "published",
        "derived",
        "published",
        "estimated",
    ]
    assert editing.without_entry(spec, ["helpers", "Banker"]).helpers == {}


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda: editing.with_number(C62, ["engine", "mass_t"], "145 t"), "not a number"),
        (
            lambda: editing.with_number(C62, ["engine", "mass_t"], ""),
            "engine.mass_t: this key is missing",
        ),
        (
            lambda: editing.with_number(C62, ["engine", "mass_t"], "-1"),
            "engine.mass_t: it must be at least",
        ),
        (lambda: editing.without_entry(C62, ["name"]), "name: this key is missing"),
        (lambda: editing.with_number(C62, ["engine", "gone", "a"], "1"), "no longer"),
        (
            lambda: editing.with_formula(C62, ["engine", "consumption"], "motor-current"),
            "needs a series-motor",
        ),
        (
            lambda: editing.without_entry(
                editing.with_effort_table(C62, "0 9"), ["engine", "effort", "table"]
            ),
            "only one",
        ),
        (lambda: editing.with_name(C62, ["engine", "effort", "boiler"], "adhesion"), "that name"),
        (lambda: editing.with_effort_table(C62, "0 100\n0 90"), "speeds must increase"),
    ],
)
def test_refusals(edit, message):
    with pytest.raises(InputError, match=message):
        edit()


@pytest.mark.parametrize(
    "text",
    [
        "0\t300.5\n80\t200",
        "km/h;kN\r\n0;300,5\r\n80;200\r\n\r\n",
        "Speed (km/h), Effort (N)\n0, 300500\n80, 200000",
        "v [km/h]\tF [daN]\n80\t20,000\n0\t30,050",
        "0,300.5\n80,200",
        'km/h,N\n0,"300,500"\n80,"200,000"',
        "m/s  kN\n0  300.5\n22.22222222  200",
        "Speed\tForce\nmph\tlbf\n0\t67555.09\n49.709695\t44961.79",
    ],
)
def test_a_pasted_table_however_it_is_written(text):
    assert pasted_rows(text) == [pytest.approx([0, 300.5]), pytest.approx([80, 200])]


def test_an_engine_speed_in_thousands_is_not_read_as_a_decimal():
    path = ["engine", "effort", "power"]
    geared = editing.with_formula(TRAXX, path, "geared-engine")
    spec = editing.with_table(geared, [*path, "rpm_nm"], "800\t700\n1,500\t720")
    assert spec.engine.effort["power"].rpm_nm == ((800, 700), (1500, 720))


def test_a_table_pasted_across():
    assert pasted_rows("0\t40\t80\n300\t300\t150") == [[0, 300], [40, 300], [80, 150]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "Paste 1 to"),
        ("0 300\n40 x", "row 2"),
        ("0 1 2", "Row 1"),
    ],
)
def test_a_bad_table(text, message):
    with pytest.raises(InputError, match=message):
        pasted_rows(text)


@pytest.mark.parametrize(
    ("spec", "path", "text", "hint"),
    [
        (TRAXX, "engine.effort.starting.effort_kn", "30000", "in daN or kgf"),
        (TRAXX, "engine.effort.starting.effort_kn", "300000", "in newtons"),
        (TRAXX, "engine.effort.starting.effort_kn", "0.3", "in MN"),
        (TRAXX, "engine.effort.power.power_kw", "5540000", "in watts"),
        (TRAXX, "engine.effort.power.power_kw", "5.6", "in MW"),
        (TRAXX, "engine.consumption.line_volts", "15", "in kV"),
        (TRAXX, "load.resistance.vehicle_t", "50000", "in kilograms"),
        (CAR, "load.standard_t", "4900", "in kilograms"),
        (C62, "engine.consumption.water_t", "20000", "in litres"),
        (C62, "engine.effort.boiler.indicated_power_ps", "1590000", "in watts"),
        (C62, "tunnel_kgf_per_t", "10", "not used"),
        (TRAXX, "engine.mass_t", "85000", "in kilograms"),
        (TRAXX, "engine.length_m", "18900", "in mm"),
        (TRAXX, "engine.powering_resistance.a", "2196", "in newtons"),
        (TRAXX, "braking_kmh_per_s", "0.5", "in m/s²"),
        (C62, "engine.effort.adhesion.adhesive_mass_t", "48230", "in kilograms"),
        (C62, "engine.effort.boiler.bore_mm", "52", "centimetres"),
        (C62, "engine.effort.boiler.pressure_kgf_per_cm2", "228", "psi"),
        (C62, "load.starting_kgf_per_t", "30", "N/t"),
    ],
)
def test_a_slip_of_unit_gets_one_warning_that_names_it(spec, path, text, hint):
    [warning] = plausibility_warnings(editing.with_number(spec, path.split("."), text))
    assert path.startswith(warning.path)
    assert hint in warning.text


@pytest.mark.parametrize(
    ("train_id", "formula", "words"),
    [("c62", "jgr-steam", "again"), ("d50", "named", "leaves out")],
)
def test_machinery_friction_must_be_counted_exactly_once(train_id, formula, words):
    spec = editing.with_formula(catalogue()[train_id], ["engine", "powering_resistance"], formula)
    [warning] = plausibility_warnings(spec)
    assert words in warning.text


def test_old_wagons_behind_a_modern_engine_are_warned_of():
    [warning] = plausibility_warnings(editing.with_wagons(TRAXX, "JNR wagon", 100))
    assert "modern" in warning.text


def test_a_load_without_resistance_and_engines_for_two_voltages():
    [free] = plausibility_warnings(editing.with_formula(C62, ["load", "resistance"], ""))
    [clash] = plausibility_warnings(editing.with_helper(TRAXX, CAR))
    assert "No running resistance" in free.text
    assert "600 V and 15,000 V" in clash.text


def test_a_poor_rail_is_not_the_standard_train(c62):
    wet = core.equivalent(even_line(5000), replace(c62, rail="greasy"))
    assert wet.standard.acceleration_basis == "computed"
