"""Workbooks as LibreOffice calculates them."""

import os
import re
import shutil
import subprocess
import zipfile
from io import BytesIO

import pytest
from python_calamine import CalamineWorkbook


def sheets_in(content):
    book = CalamineWorkbook.from_filelike(BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def recalculated(content, folder):
    """The workbook's sheets, calculated afresh: the stored values are taken out first."""
    program = shutil.which("soffice")
    if program is None and os.environ.get("GRADELINE_REQUIRE_LIBREOFFICE"):
        pytest.fail("This run requires LibreOffice, but `soffice` is not on the PATH.")
    if program is None:
        pytest.skip("LibreOffice is not installed, so no workbook could be recalculated")
    path = folder / "book.xlsx"
    with zipfile.ZipFile(BytesIO(content)) as source, zipfile.ZipFile(path, "w") as stripped:
        for name in source.namelist():
            stripped.writestr(name, re.sub(rb"</f><v>[^<]*</v>", b"</f>", source.read(name)))
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    arguments = ["--headless", "--convert-to", "xlsx", "--outdir", folder / "out", path]
    subprocess.run([program, profile, *arguments], check=True, capture_output=True, timeout=300)
    return sheets_in((folder / "out" / path.name).read_bytes())
