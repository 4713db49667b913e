import pytest
from hypothesis import settings

import core
from tests.support import REFERENCE

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def data_dir(tmp_path, monkeypatch):
    """No test touches the user's own store."""
    monkeypatch.setenv("GRADELINE_DATA_DIR", str(tmp_path / "store"))
    return tmp_path / "store"


@pytest.fixture(scope="session")
def reference():
    if not REFERENCE.is_dir():
        pytest.skip("other programs' files are not here; set GRADELINE_REFERENCE to their folder")
    return REFERENCE


@pytest.fixture(scope="session")
def running(reference):
    return reference / "running"


@pytest.fixture(scope="session")
def east_saxony(running):
    return running / "trainruns" / "paths" / "realworld.yaml"


@pytest.fixture(scope="session")
def c62():
    return core.load_train("c62")
