"""Recognising a train file by its content."""

import re

from core.io.files.source import SourceFile

NATIVE_TRAIN = re.compile(r"""^(engine|includes):|["'](engine|includes)["']\s*:""", re.MULTILINE)
RAILTOOLKIT_TRAIN = re.compile(
    r"""^(trains|vehicles):|["'](trains|vehicles)["']\s*:""", re.MULTILINE
)
TTOBENCH_TRAIN = re.compile(r'"(max traction \w+|rho)"\s*:')


def is_train_file(file: SourceFile) -> bool:
    head = file.head
    if head.lstrip().startswith("<") or '"coordinates"' in head or '"Feature"' in head:
        return False  # a map may have any words among its properties
    patterns = NATIVE_TRAIN, RAILTOOLKIT_TRAIN, TTOBENCH_TRAIN
    return ":" in head and any(pattern.search(head) for pattern in patterns)
