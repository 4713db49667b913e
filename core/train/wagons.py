"""The hauled stock that a mixed load can be made of."""

from functools import cache

from core.io.files.source import SourceFile
from core.io.files.yaml_text import parse_yaml
from core.resources import shipped
from core.train.fields import SpecModel
from core.train.load import Wagons
from core.train.spec import Basis


class WagonGroup(SpecModel):
    basis: Basis
    note: str
    wagons: dict[str, Wagons]


@cache
def wagon_groups() -> dict[str, WagonGroup]:
    groups = parse_yaml(SourceFile.open(shipped("data") / "wagons.yaml"))
    return {name: WagonGroup.model_validate(group) for name, group in groups.items()}
