"""Earlier links after a kill in mid-save and a full disk, and in a backup of a live store."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from core.errors import InputError
from core.storage.backup import back_up
from core.storage.store import Store, StoreError
from core.study.example import example_study
from tests.core.storage.support import unpacked
from tests.support import ROOT

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="it needs POSIX signals and limits")

# Its line is larger than SQLite's cache, so the file is half written before the commit.
SAVE_A_LONG_LINE = """
import os, resource, signal, sys
from dataclasses import replace
import numpy as np
from core.line.series import Polyline
from core.resources import data_folder
from core.storage.store import Store
store = Store(data_folder())
study, at_m = store.open(sys.argv[1]), np.linspace(0, 40_000, 300_000)
study = study.with_line(replace(study.shown.line, ground=Polyline(at_m, np.sin(at_m))))
if sys.argv[2] == "kill":
    store.save(study, lambda _: os.kill(os.getpid(), signal.SIGKILL))
resource.setrlimit(resource.RLIMIT_FSIZE, (store.path.stat().st_size + 100_000,) * 2)
store.save(study)
"""


@pytest.mark.slow
@posix_only
@pytest.mark.parametrize("mishap", ["kill", "full disk"])
def test_a_save_that_is_cut_short_leaves_every_link_whole(data_dir, mishap):
    store, study = Store(data_dir), example_study()
    key, size = store.save(study), store.path.stat().st_size
    command = [sys.executable, "-c", SAVE_A_LONG_LINE, key, mishap]
    ended = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    if mishap == "kill":
        assert (ended.returncode, store.path.stat().st_size > 2 * size) == (-9, True)
    else:
        assert "StoreError: The store at" in ended.stderr
    assert unpacked(Store(data_dir).open(key)) == unpacked(study)
    assert store.path.stat().st_size == size
    assert store.open(store.save(study.with_name("After"))).name == "After"


CHECK_WITH_NO_ROOM = """
import resource
from core.resources import data_folder
from core.storage.store import Store
store = Store(data_folder())
resource.setrlimit(resource.RLIMIT_FSIZE, (store.path.stat().st_size + 8192,) * 2)
store.check_room()
"""


@pytest.mark.slow
@posix_only
def test_a_store_that_cannot_grow_fails_its_check_which_changes_nothing(data_dir):
    store = Store(data_dir)
    store.save(example_study())
    before = store.path.read_bytes()
    command = [sys.executable, "-c", CHECK_WITH_NO_ROOM]
    ended = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert "StoreError: The store at" in ended.stderr
    store.check_room()
    assert store.path.read_bytes() == before


def test_a_backup_of_a_store_in_use_is_restored_by_copying_it(data_dir, tmp_path):
    store, study = Store(data_dir), example_study()
    with ThreadPoolExecutor(2) as pool:
        saves = [pool.submit(store.save, study.with_name(f"No. {n}")) for n in range(40)]
        earlier = [save.result() for save in saves[:5]]
        assert back_up(store, tmp_path / "copy") >= 5
    (tmp_path / "copy").rename(tmp_path / "gradeline.sqlite")
    assert [Store(tmp_path).open(key).name for key in earlier] == [f"No. {n}" for n in range(5)]


def test_a_backup_replaces_nothing_but_a_backup(data_dir, tmp_path):
    store = Store(data_dir)
    with pytest.raises(InputError, match="no store at"):
        back_up(store, tmp_path / "copy")
    store.save(example_study())
    (tmp_path / "notes").write_text("mine")
    for path in (store.path, tmp_path / "notes", tmp_path):
        with pytest.raises(InputError, match="not replaced"):
            back_up(store, path)
    with pytest.raises(StoreError, match="was not made"):
        back_up(store, tmp_path / "nowhere" / "copy")
    assert back_up(store, tmp_path / "copy") == back_up(store, tmp_path / "copy") == 1
