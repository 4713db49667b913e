import sqlite3
import zipfile
from contextlib import closing
from dataclasses import replace
from io import BytesIO

import numpy as np
import pytest

from core.errors import InputError
from core.line.areas import Area
from core.storage import study_file
from core.storage.backup import back_up
from core.storage.repository import StudyRepository
from core.storage.store import Store
from core.storage.study_file import pack_study, read_study_file
from core.terrain import blocks
from core.terrain.ground import with_ground
from core.terrain.placement import CellRange
from tests.core.terrain.support import (
    NORTH,
    UTM,
    WEST,
    assert_is_plane,
    height_at,
    plane,
    plane_terrain,
    straight,
)
from tests.pages.support import study_of
from tests.support import file_of, plain_train

TRIANGLE = ((WEST, NORTH), (WEST + 90, NORTH), (WEST, NORTH - 90))


@pytest.fixture(scope="module")
def study():
    """46 km of terrain, in 18 blocks, with 2 km of line at its west end."""
    terrain = plane_terrain(100, 18 * 256)
    line = with_ground(straight(WEST + 100, NORTH - 500, 2000), terrain)
    areas = (Area("Marsh", UTM, ((TRIANGLE,),), 5.0),)
    return replace(study_of(plain_train(), line), terrain=terrain, areas=areas)


@pytest.fixture
def store(tmp_path):
    return Store(tmp_path / "here")


def count(store, kind):
    with closing(sqlite3.connect(store.path)) as db:
        return db.execute("SELECT count(*) FROM documents WHERE kind = ?", (kind,)).fetchone()[0]


def sent(store, study):
    return read_study_file(file_of(pack_study(store, store.save(study)), "a.gradeline"))


def test_terrain_opens_from_a_link_and_from_a_backup(store, study, tmp_path):
    key = store.save(study)
    back_up(store, tmp_path / "gradeline.sqlite")
    for reader in (Store(store.path.parent), Store(tmp_path)):
        opened = reader.open(key)
        assert_is_plane(opened.terrain, 46_000, 1000)
        assert (opened.terrain.key, opened.areas) == (study.terrain.key, study.areas)
        assert reader.key_for(opened) == key
    assert store.document_for(study)["format"] == 7


def test_it_is_stored_once_and_counts_once_towards_the_quota(store, study):
    first, second = [], []
    store.save(study, first.append)
    other = replace(study, name="Other", terrain=plane_terrain(100, 18 * 256))
    store.save(other, second.append)
    assert (count(store, "terrain"), count(store, "block")) == (1, len(study.terrain.block_keys))
    assert sum(first) > sum(len(study.terrain.blocks.find(k)) for k in study.terrain.block_keys)
    assert sum(second) < 2000


def test_an_edit_touches_no_block(store, study, monkeypatch):
    key = store.save(study)
    statements, connect = [], sqlite3.connect

    def traced(*arguments, **options):
        db = connect(*arguments, **options)
        db.set_trace_callback(statements.append)
        return db

    monkeypatch.setattr(sqlite3, "connect", traced)
    worker = Store(store.path.parent)
    worker.save(worker.open(key).with_name("Edited"))
    assert statements
    assert not [each for each in study.terrain.block_keys if each in "".join(statements)]


def test_a_study_file_carries_the_terrain_round_its_lines(store, study, tmp_path):
    file, there = sent(store, study), Store(tmp_path / "there")
    opened = StudyRepository(there).import_file(file, "a.gradeline").study
    terrain = there.open(there.key_for(opened)).terrain
    assert_is_plane(terrain, 7100, 1000)  # 5 km beyond the line
    assert np.isnan(height_at(terrain, WEST + 8000, NORTH - 500))
    assert there.is_cut(terrain)
    assert there.key_for(file.study) == store.key_for(study)

    assert_is_plane(sent(there, replace(opened, terrain=terrain)).study.terrain, 7100, 1000)
    there.save(study)  # as when the terrain's own files are dropped there
    assert not there.is_cut(terrain)
    assert_is_plane(terrain, 46_000, 1000)


def test_with_no_line_on_it_all_the_terrain_goes(store, study):
    unplaced = study.with_shown(line=replace(study.shown.line, centre_line=None))
    assert_is_plane(sent(store, unplaced).study.terrain, 46_000, 1000)


def test_where_room_is_short_the_blocks_under_the_line_go_first(store, study, monkeypatch):
    monkeypatch.setattr(study_file, "MAX_FILE_BLOCKS", len(study.terrain.grids[0].levels))
    terrain = sent(store, study).study.terrain
    assert height_at(terrain, WEST + 2000, NORTH - 500) == pytest.approx(
        plane(WEST + 2000, NORTH - 500)
    )
    assert np.isnan(height_at(terrain, WEST + 3000, NORTH - 500))


def test_a_block_that_was_tampered_with_is_refused(store, study):
    content = BytesIO()
    with (
        zipfile.ZipFile(BytesIO(pack_study(store, store.save(study)))) as good,
        zipfile.ZipFile(content, "w") as bad,
    ):
        level = blocks.encode(np.full((256, 256), 450, np.float32))
        for name in good.namelist():
            bad.writestr(name, level if name.startswith("block/") else good.read(name))
    with pytest.raises(InputError, match="damaged"):
        read_study_file(file_of(content.getvalue(), "a.gradeline"))


def with_grid(study, **changes):
    grids = (replace(study.terrain.grids[0], **changes),)
    return replace(study, terrain=replace(study.terrain, grids=grids))


def with_part(study, name, **changes):
    line = study.shown.line
    return study.with_shown(line=replace(line, **{name: replace(getattr(line, name), **changes)}))


FORGERIES = {
    "heights": lambda s: with_grid(s, highest=500.0),
    "extent": lambda s: with_grid(s, extent=CellRange(0, 0, 10**9, 10**9)),
    "unit": lambda s: with_grid(s, height_unit_m=-1.0),
    "system": lambda s: with_part(s, "centre_line", crs="EPSG:4326"),
    "length": lambda s: with_part(s, "centre_line", edges_m=np.array([0.0, 900.0])),
    "curvature": lambda s: with_part(s, "centre_line", to_curvature=np.array([np.nan])),
    "slopes": lambda s: with_part(s, "hillside", left=np.zeros(3)),
    "cell": lambda s: with_part(s, "hillside", cell_m=0.0),
    "price": lambda s: replace(s, areas=(replace(s.areas[0], price_per_m2=-1.0),)),
    "ring": lambda s: replace(s, areas=(Area("Flat", UTM, ((TRIANGLE[:2],),)),)),
}


@pytest.mark.parametrize("name", FORGERIES)
def test_what_gradeline_could_not_have_made_is_refused(store, study, name, monkeypatch):
    keys = study.terrain.block_keys[:1]
    monkeypatch.setattr(study_file, "blocks_to_carry", lambda *_: keys)
    assert sent(store, study).study.names == study.names
    with pytest.raises(InputError, match="damaged"):
        sent(store, FORGERIES[name](study))
