"""Small files that would grow without bound, and large ones past the limits."""

import zipfile
from io import BytesIO

import pytest
import xlsxwriter

from core import InputError
from core.io.files.together import check_together
from tests.support import file_of, line_from, zipped


def swelling(name, megabytes):
    content = BytesIO()
    with (
        zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open(name, "w") as entry,
    ):
        for _ in range(megabytes):
            entry.write(bytes(1_000_000))
    return content.getvalue()


def two_cells_far_apart():
    content = BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", 1)
        sheet.write("XFD1048576", 2)
    return content.getvalue()


def archive_in_an_archive():
    content = BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("inner.zip", swelling("a.csv", 1))
    return content.getvalue()


ALIASES = "paths:\na0: &a0 [x, x]\n" + "".join(
    f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40)
)
ENTITY = '<!DOCTYPE gpx [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><gpx>&b;</gpx>'
CASES = {
    "entities": (lambda: ENTITY, "defines XML entities"),
    "entities in UTF-16": (lambda: f"<!-- a --> {ENTITY}".encode("utf-16"), "defines XML entities"),
    "entities behind a quote": (lambda: ENTITY.replace("[", 'SYSTEM "x><gpx " ['), "XML entities"),
    "a long alias": (
        lambda: f"paths:\na: &a {'1' * 99_999}\nb: [{'*a,' * 99}]",
        "4,000,000 values",
    ),
    "deep XML": (lambda: "<kml>" + "<a>" * 100_000, "nested more than"),
    "many elements": (lambda: "<kml>" + "<a/>" * 4_000_001, "more than 4,000,000 values"),
    "deep JSON": (lambda: '{"type":"Feature","a":' + "[" * 100_000, "nested too deeply"),
    "wide JSON": (lambda: '{"type":"Feature","a":[' + "[]," * 2_000_001, "more than 4,000,000"),
    "deep IFC": (
        lambda: f"ISO-10303-21;#1=IFCALIGNMENT{'(' * 99_999};END-ISO-10303-21;",
        "nested too",
    ),
    "many alignments": (
        lambda: "ISO-10303-21;{}END-ISO-10303-21;".format(
            "".join(f"#{number}=IFCALIGNMENT();" for number in range(10_001))
        ),
        "at most 10,000 alignments",
    ),
    "a long running path": (lambda: "paths:\n" + "- [\n" * 500_001, "at most 500,000 rows"),
    "aliases": (lambda: ALIASES, "more than 4,000,000 values"),
    "a workbook that swells": (lambda: swelling("xl/workbook.xml", 201), "at most 200 MB"),
    "an archive that swells": (lambda: swelling("doc.kml", 51), "at most 50 MB"),
    "an archive in an archive": (archive_in_an_archive, "holds another"),
    "a sparse sheet": (two_cells_far_apart, "too large to read"),
    "blank rows": (lambda: "km,RL" + "\n" * 2_000_001, "at most 500,000 rows"),
    "columns": (lambda: "km,RL" + ",1" * 300, "at most 256 columns"),
    "one endless row": (
        lambda: "km,RL\n" + "1" * 200_000 + "\n1,1",
        "row 2: a row may have at most",
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize(("make", "cause"), CASES.values(), ids=CASES)
def test_it_is_refused(make, cause):
    with pytest.raises(InputError, match=cause):
        line_from(make())


def test_files_that_come_together_share_the_limits():
    small, swells = file_of("km,RL"), file_of(swelling("a.csv", 41))
    check_together([small] * 46 + [swells] * 4)
    with pytest.raises(InputError, match="At most 50 files"):
        check_together([small] * 51)
    with pytest.raises(InputError, match="more than 200 MB together"):
        check_together([swells] * 5)


def test_the_files_of_one_line_are_counted_unpacked():
    thirty = zipped({f"{number}.csv": "km,RL" for number in range(30)})
    with pytest.raises(
        InputError, match=r"b\.zip: a line may be made of at most 50 files, totalling 200 MB"
    ):
        line_from({"a.zip": thirty, "b.zip": thirty})
