"""A run with no rule for curves says where it is clearly too fast."""

from math import sqrt

import pytest

import core
from core.display.run_sentences import run_cautions
from core.display.units import UNIT_SYSTEMS
from core.io.files.source import SourceFile
from core.io.formats.read import read_line
from core.running.fast_curves import find_fast_curves
from core.units import KMH

SERVICES = "services: [{name: Local, train: flirt, trains_a_day: 8, turnround_min: 10%s}]"


def line_with(radius_m):
    rows = f"0,0,0,100\n4000,,{radius_m},\n4400,,0,\n12000,0,,\n"
    table = "chainage_m,elevation_m,radius_m,speed_limit_kmh\n" + rows
    return read_line([SourceFile.from_bytes("bend.csv", table.encode())])


def run_on(radius_m, **settings):
    return core.run(line_with(radius_m), core.load_train("flirt"), **settings)


@pytest.mark.parametrize(("reverse", "ends_m"), [(False, (4000, 4400)), (True, (4400, 4000))])
def test_a_sharp_curve_is_found_with_the_speed_that_cant_allows(reverse, ends_m):
    # V² = 127 R (cant + deficiency) / spacing, with 150 mm and 130 mm over 1,500 mm.
    found = find_fast_curves(run_on(200, reverse=reverse))
    allowed_kmh = sqrt(127 * 200 * 280 / 1500)
    assert found == pytest.approx((1, *ends_m, 200, 100 * KMH, allowed_kmh * KMH))


@pytest.mark.parametrize("radius_m", [350, 2000])  # they allow 91 and 218 km/h
def test_a_curve_that_is_taken_at_most_a_little_too_fast_is_not(radius_m):
    assert find_fast_curves(run_on(radius_m)) is None


def test_a_curve_off_the_stretch_that_is_run_is_not():
    assert find_fast_curves(run_on(200, stretch_m=(5000, 12000))) is None


def test_the_caution_goes_when_its_advice_is_followed():
    (caution,) = run_cautions(run_on(200), UNIT_SYSTEMS["si"])
    assert "At km 4.00 to 4.40" in caution
    assert "200 m at 100 km/h, where cant would allow 69 km/h" in caution
    assert run_cautions(run_on(200, curve_limits="cant"), UNIT_SYSTEMS["si"]) == []


@pytest.mark.parametrize(("key", "count"), [("", 1), (", curve_limits: cant", 0)])
def test_an_appraisal_names_the_service(tmp_path, key, count):
    (path := tmp_path / "services.yaml").write_text(SERVICES % key, encoding="utf-8")
    notes = core.appraise([line_with(200)], path).notes
    assert sum(note.startswith("Local: No curve limits are on") for note in notes) == count
