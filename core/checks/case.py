"""One published figure beside ours, and what the checks of all sources need."""

import csv
from dataclasses import dataclass
from typing import Any

import numpy as np

from core.io.files.source import SourceFile
from core.io.formats.read import read_line
from core.line.alignment import Alignment
from core.resources import shipped
from core.train.catalogue import catalogue_spec
from core.train.train import Train
from core.units import Floats


@dataclass(frozen=True)
class Case:
    topic: "Topic"
    name: str
    published: float
    computed: float
    known_cause: str = ""  # should it not agree

    @property
    def difference(self) -> float:
        return self.computed - self.published

    @property
    def tolerance(self) -> float:
        return self.topic.tolerance + self.topic.tolerance_share * abs(self.published)

    @property
    def agrees(self) -> bool:
        return abs(self.difference) <= self.tolerance

    @property
    def reason(self) -> str | None:
        return None if self.agrees else self.known_cause or None

    def to_dict(self) -> dict[str, Any]:
        figures = ("published", "computed", "difference", "tolerance", "agrees", "reason")
        head = {"source": self.topic.source, "case": f"{self.topic.title}: {self.name}"}
        return head | {name: getattr(self, name) for name in figures} | {"unit": self.topic.unit}


@dataclass(frozen=True)
class Topic:
    source: str
    title: str
    unit: str
    decimals: int
    tolerance: float = 0.0
    tolerance_share: float = 0.0
    note: str = ""

    def case(self, name: str, published: float | str, computed: Any, cause: str = "") -> Case:
        return Case(self, name, float(published), float(np.squeeze(computed)), cause)


def published_table(name: str) -> list[dict[str, str]]:
    """A table in `data/checks`, whose first line names its source."""
    lines = (shipped("data") / "checks" / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(lines[1:]))


def standard_train(train_id: str) -> Train:
    spec = catalogue_spec(train_id)
    return Train(spec, spec.load.standard_t)


def line_from_rows(header: str, *rows: tuple[object, ...]) -> Alignment:
    text = "\n".join([header, *(",".join(map(str, row)) for row in rows)])
    return read_line([SourceFile("check.csv", text.encode())])


def at(*values: float) -> Floats:
    return np.array(values, dtype=float)
