import shutil
import subprocess
import sys
import zipfile

import pytest

from core.study.example import warm_up
from tests.server import Server
from tests.support import ROOT


def lend_compiled_kernels(site):
    """Numba takes a cached kernel only for the very same source, and otherwise compiles it."""
    warm_up()
    for cached in ROOT.glob("core/**/__pycache__/*.nb[ic]"):
        folder = site / cached.parent.relative_to(ROOT)
        if folder.parent.is_dir():
            folder.mkdir(exist_ok=True)
            shutil.copy(cached, folder)


@pytest.mark.slow
def test_the_wheel_holds_all_that_it_needs_to_serve_from_any_folder(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", str(tmp_path)]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    site, elsewhere = tmp_path / "site", tmp_path / "elsewhere"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    installed = {path.name for path in site.iterdir() if path.suffix != ".dist-info"}
    assert installed == {"app.py", "cli.py", "commands", "core", "pages"}
    templates = {path.relative_to(ROOT) for path in ROOT.glob("pages/*/templates/*")}
    assert templates
    assert {path.relative_to(site) for path in site.glob("pages/*/templates/*")} == templates

    lend_compiled_kernels(site)
    elsewhere.mkdir()
    with Server([sys.executable, str(site / "cli.py")], elsewhere, WEB_CONCURRENCY="") as server:
        assert "assets/runtime/study.js" in server.get("/compare")
        assert "<svg" in server.get("/assets/icons/logo.svg")
        reply = server.post("/_study", {"parts": ["checks", "train-form", "test-runs"]})
        assert (reply["problem"], len(reply["parts"])) == ("", 3)
        assert "MoHa 101" in str(reply)
        assert server.get("/_templates/profile-by-grades.csv").startswith("chainage_m,grade")
    if sys.platform != "win32":
        assert server.log.read_text().count("Booting worker") == 3
