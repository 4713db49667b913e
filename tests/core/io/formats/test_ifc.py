"""IFC in forms that the reference files do not show. Figures are closed forms."""

import re

import numpy as np
import pytest

from core import InputError
from tests.core.io.support import ifc, notes_from, referent
from tests.support import line_from


@pytest.mark.parametrize("unit", ["$", ".MILLI."])
def test_ifc_of_the_final_standard(unit):
    line = line_from(ifc(unit))
    assert line.name == "It's 谷; #9"
    assert np.ravel(line.profile.columns) == pytest.approx([0, 1200, 2000, 100, 106, 98, 0, 200, 0])
    assert line.plan.edges_m.tolist() == [0, 500, 600, 2000]
    assert line.plan.to_radius_m.tolist() == [np.inf, 600, 600]


def test_ifc_referents_give_the_start_and_the_equations():
    more = referent(100, 0, Station=5000) + referent(200, 300, Station=9)
    line = line_from(ifc(more=more + referent(300, 700, Station=8000, IncomingStation=5700)))
    assert (line.start_chainage_m, line.breaks) == (5000, ((700, 2300),))


def test_ifc_types_govern_and_a_small_step_makes_no_grade():
    assert (
        line_from(
            ifc().replace("0.005,0.005,$,.X.", "0.005,0.,$,.CONSTANTGRADIENT.")
        ).profile.height_m[1]
        == 106
    )
    stepped = line_from(ifc().replace("1.050000E+02", "1.050130E+02"))
    assert stepped.profile.steepest_permille == pytest.approx(10, abs=0.02)
    assert "differ by up to 5.00 m" in " ".join(
        line_from(ifc().replace("1.050000E+02", "110.")).notes
    )


METRE = "#900=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);"


@pytest.mark.parametrize(
    ("unit", "map_unit", "conversion"),
    [
        ("$", "#900", "IFCMAPCONVERSION($,#901,5.,5.,400.,1.,0.,0.9996)"),
        ("$", "$", "IFCMAPCONVERSIONSCALED($,#901,5.,5.,400.,1.,0.,$,0.9996,0.9996,1.)"),
        ("$", "$", "IFCRIGIDOPERATION($,#901,IFCLENGTHMEASURE(5.),IFCLENGTHMEASURE(5.),400.)"),
        (".MILLI.", "#900", "IFCMAPCONVERSION($,#901,5.,5.,400.,$,$,$)"),
        (".MILLI.", "$", "IFCMAPCONVERSION($,#901,5.,5.,400.,$,$,0.001)"),
        (".MILLI.", "$", "IFCMAPCONVERSION($,#901,5.,5.,400000.,$,$,$)"),
    ],
)
def test_ifc_heights_include_the_map_conversion(unit, map_unit, conversion):
    more = f"{METRE}#901=IFCPROJECTEDCRS('x',$,$,$,$,$,{map_unit});#902={conversion};"
    assert line_from(ifc(unit, more)).profile.height_m == pytest.approx([500, 506, 498])


def test_ifc_heights_include_each_placement():
    more = (
        "#900=IFCLOCALPLACEMENT(#903,#901);#901=IFCAXIS2PLACEMENT3D(#902,#906,$);"
        "#902=IFCCARTESIANPOINT((1.,2.,30.));#903=IFCLOCALPLACEMENT($,#904);"
        "#904=IFCAXIS2PLACEMENT3D(#905,$,$);#905=IFCCARTESIANPOINT((0.,0.,200.));"
        "#906=IFCDIRECTION((0.,0.,1.));"
    )
    text = ifc(more=more).replace("#9',$,$,$,", "#9',$,$,#900,")
    assert line_from(text).profile.height_m[0] == pytest.approx(330)
    with pytest.raises(InputError, match="#900 is tilted"):
        line_from(text.replace("((0.,0.,1.))", "((0.1,0.,1.))"))


def test_ifc_origins_that_are_not_applied_are_noted():
    more = (
        "#900=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#901,$);"
        "#901=IFCAXIS2PLACEMENT3D(#902,$,$);#902=IFCCARTESIANPOINT((0.,0.,30.));"
    )
    notes = notes_from(ifc(more=more).replace("$,$);#5=", "$,$,750.);#5="))
    assert "leave out the 30 m of its WorldCoordinateSystem" in notes
    assert "StartDistAlong of 750 m" in notes


def test_ifc_stations_that_fall_are_noted():
    flagged = referent(100, 0, Station=5000, HasIncreasingStation=0)
    flagged = flagged.replace("Station',$,IFCLENGTHMEASURE(0.)", "Station',$,IFCBOOLEAN(.F.)")
    for more in (flagged, referent(100, 500, Station=4500) + referent(200, 900, Station=4100)):
        assert "count down" in notes_from(ifc(more=more))
        assert line_from(ifc(more=more)).start_chainage_m == 5000


@pytest.mark.parametrize("more", ["", referent(100, 0, Station=5000)])
def test_an_ifc_profile_in_chainage_keeps_its_curves(more):
    def moved(found):
        return f"{found[1]}{float(found[2]) + 5000},"

    line = line_from(re.sub(r"(VerticalSegment\(\$,\$,)([^,]*),", moved, ifc(more=more)))
    assert (line.start_chainage_m, line.plan.edges_m.tolist()) == (5000, [0, 500, 600, 2000])
    assert "given in chainage" in " ".join(line.notes)


@pytest.mark.parametrize(
    ("written", "name"),
    [
        (r"Plze\PB\\S\r", "Plzeň"),
        (r"Z\S\|rich \PE\\S\<\PA\\S\i", "Zürich Мé"),
        ("Bro\nken \\X\\E4", "Broken ä"),
    ],
)
def test_ifc_code_pages(written, name):
    assert line_from(ifc().replace(r"It''s \X2\8C37\X0\; #9", written)).name == name


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ifc().replace("#15=", "#95="), "segment #15 is missing"),
        (ifc().replace("#25=", "#95="), "parameters of its segment #15 are missing"),
        (
            "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4X1'));",
            'IFC of the schema "IFC4X1", which is not',
        ),
        ("ISO-10303-21;HEADER;FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));", "a STEP model"),
        (ifc()[:600], "the file breaks off here"),
        (ifc().replace("0.005,0.005", "$,0.005"), "#20 lacks a number"),
    ],
)
def test_a_faulty_file_is_refused_with_its_fault(text, message):
    with pytest.raises(InputError, match=message):
        line_from(text)
