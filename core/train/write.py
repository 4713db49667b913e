"""Writing a complete train file, which needs nothing from the catalogue."""

from typing import Any

import yaml

from core.train.spec import FORMAT, TrainSpec


def train_file_document(spec: TrainSpec) -> dict[str, Any]:
    return spec.model_dump(mode="json", exclude_defaults=True)


def train_file_text(spec: TrainSpec) -> str:
    document = whole_floats_as_ints(train_file_document(spec) | {"format": FORMAT})
    return yaml.safe_dump(
        document, sort_keys=False, allow_unicode=True, default_flow_style=None, width=100
    )


def whole_floats_as_ints(value: Any) -> Any:
    if isinstance(value, dict):
        return type(value)({key: whole_floats_as_ints(part) for key, part in value.items()})
    if isinstance(value, list):
        return [whole_floats_as_ints(part) for part in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value
