"""The table of formats, whose readers are imported only when a file needs them."""

import subprocess
import sys
from pkgutil import resolve_name

import pytest

from core.io.formats.readers import FORMATS
from tests.support import ROOT

READ_A_CSV_FILE = """
import sys
from core.io.files.source import SourceFile
from core.io.formats.export.write import EXPORTS
from core.io.formats.read import read_line

read_line([SourceFile("line.csv", b"chainage_m,elevation_m\\n0,100\\n2000,110")])
print(*sys.modules)
"""


@pytest.mark.parametrize("line_format", FORMATS, ids=lambda line_format: line_format.reader)
def test_each_format_has_a_reader_and_a_way_to_be_recognised(line_format):
    assert callable(resolve_name(f"core.io.formats.{line_format.reader}"))
    assert bool(line_format.xml_roots) != bool(line_format.in_head)


def test_a_csv_file_loads_no_other_reader():
    command = [sys.executable, "-c", READ_A_CSV_FILE]
    loaded = set(subprocess.check_output(command, cwd=ROOT, text=True).split())
    readers = {f"core.io.formats.{each.reader.partition(':')[0]}" for each in FORMATS}
    assert not loaded & {"lxml", "pyproj", "python_calamine", "xlsxwriter", *readers}
