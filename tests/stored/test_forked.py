"""Two offices saved version 2 of one study, with 200 t here and 300 t there, under the release.

`1-forked.sqlite` is the store here after it imported `1-forked.gradeline`, the other's history.
`1-without-history.gradeline` is the other's version 2 alone. Never change these files.
"""

import shutil
from pathlib import Path

from pages.server.state import repository, store
from tests.pages.tab import Tab

HERE = Path(__file__).parent
STUDY_ID, THEIR_KEY = "be3k4ef7gs5xaqsypyac", "ei7j44r7ofxyu6egwuzs"


def latest_loads_t():
    return {each.id: store().open(each.latest.key).train.load_t for each in repository().all()}


def test_a_save_from_the_other_offices_link_leaves_our_version_alone(data_dir):
    data_dir.mkdir()
    shutil.copy(HERE / "1-forked.sqlite", data_dir / "gradeline.sqlite")
    tab = Tab()
    tab.follow(f"/?study={THEIR_KEY}")
    assert tab.standing == "Version 2"
    tab.drop((HERE / "1-forked.gradeline").read_bytes())
    assert "was here already" in tab.reply["message"]
    tab.follow(f"/?study={THEIR_KEY}")
    tab.send("load", 400)
    assert tab.save() == ""
    assert (latest_loads_t()[STUDY_ID], sorted(latest_loads_t().values())) == (200, [200, 400])


def test_a_file_without_its_history_opens_its_links_and_makes_way_for_the_history():
    tab = Tab()
    for name in ("1-without-history", "1-forked"):
        tab.drop((HERE / f"{name}.gradeline").read_bytes())
        for link in (f"/?study={THEIR_KEY}", f"/studies/{STUDY_ID}"):
            tab.follow(link)
            assert store().open(tab.key).train.load_t == 300
    assert tab.standing == "Version 2"
    assert [each.id for each in repository().all() if not each.is_archived] == [STUDY_ID]
