"""A sound file of each kind that Gradeline reads."""

import json

from core.io.formats.export.write import EXPORTS
from core.train.catalogue import catalogue
from core.train.write import train_file_text
from tests.core.io.support import GRADES, TRACK, TRACKS, ifc, referent
from tests.core.train.support import STOCK, UNIT
from tests.support import RICH, ROOT, line_from


def samples():
    texts = {
        "native.csv": RICH,
        "grades.csv": GRADES.replace("|", "\n"),
        "line.ifc": ifc(more=referent(100, 0, Station=5000)),
        "ttobench-track.json": json.dumps(TRACK),
        "ttobench-train.json": json.dumps(UNIT),
        "railtoolkit-stock.yaml": STOCK,
    }
    texts |= {f"track.{ending}": text for ending, text in TRACKS.items()}
    for train in ("d51", "interurban", "h8", "flirt"):
        texts[f"{train}.yaml"] = train_file_text(catalogue()[train])
    files = {
        name: text if isinstance(text, bytes) else text.encode() for name, text in texts.items()
    }
    for ending, export in EXPORTS.items():
        files[f"export.{ending}"] = export.write(line_from(RICH), "Rich")
    for path in (ROOT / "tests/stored/1.gradeline", *(ROOT / "data/field-tests").glob("*.csv")):
        files[path.name] = path.read_bytes()
    return files
