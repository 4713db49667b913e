"""Writing a study's services as a file that needs no other."""

from typing import Any

import yaml
from pydantic import BaseModel

from core.services.service import OWN_SETTINGS, Service, Variant
from core.settings.costs import NO_PLAIN_TRAFFIC, CostBasis
from core.settings.keywords import DRIVING_MODES
from core.settings.operation import Driving, Operation
from core.study.alternative import Alternative
from core.study.listing import with_listed_services
from core.study.services_file.read import CLOCK_KEYS
from core.study.services_file.values import NONE, clock_text
from core.study.study import Study
from core.train.catalogue import catalogue_original
from core.train.spec import TrainSpec
from core.train.write import train_file_document, whole_floats_as_ints

Document = dict[str, Any]


def services_file_text(study: Study) -> str:
    """A study that lists no services gives those that its traffic stands for."""
    study = with_listed_services(study)
    options = {option.name: _option(option, study) for option in study.alternatives}
    sections = {
        "services": [_service(service, study.common_operation) for service in study.services],
        "options": {name: option for name, option in options.items() if option},
        "single_track": study.single_track.model_dump() if study.single_track else None,
        **{key: _Block(each) for key, each in study.uncertainty.to_dict().items()},
        "appraisal": _appraisal(study.cost_basis),
    }
    return "\n".join(_section_text(name, body) for name, body in sections.items() if body)


def _section_text(name: str, body: Any) -> str:
    return yaml.dump(
        {name: whole_floats_as_ints(body)},
        Dumper=_Dumper,
        sort_keys=False,
        allow_unicode=True,
        default_flow_style=None,
        width=100,
    )


class _Block(Document):
    """A mapping that has a line for each key, however short it is."""


class _Dumper(yaml.SafeDumper):
    pass


def _represent_block(dumper: _Dumper, block: _Block) -> yaml.Node:
    return dumper.represent_mapping("tag:yaml.org,2002:map", block, flow_style=False)


_Dumper.add_representer(_Block, _represent_block)


def _service(service: Service, common: Operation) -> Document:
    keys = {field: key for key, field in CLOCK_KEYS.items()}
    document = _Block()
    for name, value in _stated(service, {"operation", *service.unused_fields}).items():
        document[keys.get(name, name)] = clock_text(value) if name in keys else value
    return _Block(document | _own_settings(service.operation, common))


def _stated(model: Service | Variant, left_out: set[str]) -> Document:
    """The fields that differ from their defaults."""
    document = model.model_dump(mode="json", exclude_defaults=True, exclude=left_out)
    if model.train:
        document["train"] = _train(model.train)
    return document


def _train(spec: TrainSpec) -> str | Document:
    return spec.id if spec == catalogue_original(spec) else train_file_document(spec)


def _own_settings(own: Operation, common: Operation) -> Document:
    """Enough of them that the file means the same in this study and on the command line."""
    document: Document = {}
    for name in OWN_SETTINGS:
        value = getattr(own, name)
        if value == getattr(common, name) == getattr(Operation(), name):
            continue
        if isinstance(value, Driving):
            document |= _driving(value)
        elif name == "dwell_s":
            document[name] = dict(value)
        elif name == "watering":
            document[name] = list(value)
        else:
            document[name] = NONE if value is None else value
    return document


def _driving(driving: Driving) -> Document:
    for key, mode in DRIVING_MODES.items():
        if driving.mode == mode:
            return {key: driving.amount}
    return {"allowance_percent": NONE}


def _option(option: Alternative, study: Study) -> Document:
    variants = {}
    for service in study.services:
        variant = option.variant_of(service.name)
        unused = variant.applied_to(service).unused_fields
        if differences := _stated(variant, {"service", *unused}):
            variants[service.name] = differences
    document = {
        "kept": _documents(option.scheme.kept),
        "items": _documents(option.scheme.items),
        "construction_cost": option.typed_cost,
        "services": variants,
    }
    return _Block({key: value for key, value in document.items() if value not in (None, [], {})})


def _documents(models: tuple[BaseModel, ...]) -> list[Document]:
    return [model.model_dump(mode="json", exclude_defaults=True) for model in models]


def _appraisal(basis: CostBasis) -> Document:
    """Every price, so that the file gives the same figures in any study."""
    prices = {name: getattr(basis, name) for name in basis.declared()}
    return _Block(
        {key: each for key, each in prices.items() if each or key not in NO_PLAIN_TRAFFIC}
    )
