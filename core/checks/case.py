"""A published figure beside the computed one, and what the checks of all sources share."""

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
    """One published figure, beside the one that Gradeline computes.

    For a table of them all, use ``pandas.DataFrame(case.to_dict() for case in core.check())``.

    Attributes
    ----------
    topic : Topic
        The group of figures that it belongs to, with a `source`, a `title` and a `unit`.
    name : str
        Which figure of the topic it is. It ends with the unit if the topic has none.
    published, computed, difference : float
        The two figures, and the computed less the published one, in the topic's unit.
    tolerance : float
        The largest difference that counts as agreement, in the same unit.
    agrees : bool
        Whether the difference is within the tolerance.
    reason : str or None
        What is known of why the figures disagree; None if they agree.
    """

    topic: "Topic"
    name: str
    published: float
    computed: float
    known_cause: str = ""  # reported only if the figures disagree

    def __repr__(self) -> str:
        return (
            f"<Case {self.topic.title}: {self.name}: "
            f"published {self.published:,.10g}, computed {self.computed:,.{self.topic.decimals}f}>"
        )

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
        return self.known_cause if self.known_cause and not self.agrees else None

    def to_dict(self) -> dict[str, Any]:
        return {
            "source": self.topic.source,
            "case": f"{self.topic.title}: {self.name}",
            "published": self.published,
            "computed": self.computed,
            "difference": self.difference,
            "tolerance": self.tolerance,
            "agrees": self.agrees,
            "reason": self.reason,
            "unit": self.topic.unit,
        }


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


def floats(*values: float) -> Floats:
    return np.array(values, dtype=float)
