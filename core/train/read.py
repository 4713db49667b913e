"""Reading a train from a file, whose format is told by its content."""

import re

from core.errors import validated
from core.files.json_text import parse_json
from core.files.source import SourceFile
from core.files.yaml_text import parse_yaml
from core.train.includes import with_includes
from core.train.railtoolkit import from_rolling_stock
from core.train.spec import TrainSpec
from core.train.ttobench import from_ttobench

_NATIVE = re.compile(r"""^(engine|includes):|["'](engine|includes)["']\s*:""", re.MULTILINE)
_RAILTOOLKIT = re.compile(r"""^(trains|vehicles):|["'](trains|vehicles)["']\s*:""", re.MULTILINE)
_TTOBENCH = re.compile(r'"(max traction \w+|rho)"\s*:')


def is_train_file(file: SourceFile) -> bool:
    head = file.head
    if head.lstrip().startswith("<") or '"coordinates"' in head or '"Feature"' in head:
        return False  # a map may have any words among its properties
    return ":" in head and any(each.search(head) for each in (_NATIVE, _RAILTOOLKIT, _TTOBENCH))


def read_train(file: SourceFile) -> TrainSpec:
    if _TTOBENCH.search(file.text):
        document = from_ttobench(parse_json(file), file)
    elif _RAILTOOLKIT.search(file.text) and not _NATIVE.search(file.text):
        document = from_rolling_stock(parse_yaml(file), file)
    else:
        document = with_includes(parse_yaml(file), file.name)
    return validated(TrainSpec, document, file.name)
