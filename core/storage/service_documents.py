"""The stored form of services, and of what an option has of its own. All of it is format 7."""

from collections.abc import Callable

from core.design.capital import KeptStretch, OwnItem, Scheme
from core.services.service import Service, Variant
from core.settings.operation import Operation
from core.storage.line_documents import Document
from core.storage.settings_documents import settings_document, settings_from
from core.study.alternative import Alternative
from core.train.spec import TrainSpec

PutTrain = Callable[[TrainSpec], str]
GetTrain = Callable[[str], TrainSpec]


def service_document(service: Service, put_train: PutTrain) -> Document:
    document = service.model_dump(mode="json", exclude={"train", "operation"})
    operation = settings_document(service.operation)
    return document | {"train": put_train(service.train), "operation": operation}


def service_from(document: Document, train: GetTrain) -> Service:
    operation = settings_from(Operation, document["operation"])
    parts = {"train": train(document["train"]), "operation": operation}
    return Service.model_validate(document | parts)


def option_document(option: Alternative, put_train: PutTrain) -> Document:
    """The keys that an option adds to its line's. It is empty for a plain line."""
    document = {
        "kept": [each.model_dump(mode="json") for each in option.scheme.kept],
        "items": [each.model_dump(mode="json") for each in option.scheme.items],
        "variants": [_variant_document(each, put_train) for each in option.variants],
    }
    return {key: value for key, value in document.items() if value}


def scheme_from(document: Document) -> Scheme:
    return Scheme(
        tuple(map(KeptStretch.model_validate, document.get("kept", ()))),
        tuple(map(OwnItem.model_validate, document.get("items", ()))),
    )


def variants_from(document: Document, train: GetTrain) -> tuple[Variant, ...]:
    return tuple(
        Variant.model_validate(each | ({"train": train(each["train"])} if "train" in each else {}))
        for each in document.get("variants", ())
    )


def _variant_document(variant: Variant, put_train: PutTrain) -> Document:
    document = variant.model_dump(mode="json", exclude={"train"}, exclude_none=True)
    return document | ({"train": put_train(variant.train)} if variant.train else {})
