import app
from pages.runtime import assets
from tests.support import ROOT


def test_a_changed_module_gets_another_address(monkeypatch, tmp_path):
    module = tmp_path / "screens" / "new" / "new.js"
    module.parent.mkdir(parents=True)
    monkeypatch.setattr(assets, "shipped", lambda name: tmp_path)
    tags = []
    for source in ("one();", "two();", "one();"):
        module.write_text(source)
        tags.append(assets.with_assets({"css": "", "scripts": ""}, "/office/")["scripts"])
    assert 'src="/office/assets/screens/new/new.js?v=' in tags[0]
    assert tags[0] == tags[2] != tags[1]


def test_the_transport_names_no_part_and_no_control():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "assets/runtime").glob("*.js"))
    ids = [*app.registry.parts, *app.registry.edits]
    assert [each for each in ids if f'"{each}"' in source or f'"#{each}' in source] == []
