"""Reading a train from a file, whose format is recognised from its content."""

from collections.abc import Iterator

from core.errors import quoted
from core.io.files.json_text import parse_json
from core.io.files.source import Place, SourceFile
from core.io.files.train_files import NATIVE_TRAIN, RAILTOOLKIT_TRAIN, TTOBENCH_TRAIN
from core.io.files.unread import refuse_unread_format
from core.io.files.yaml_text import parse_yaml
from core.limits import MAX_DOCUMENT_BYTES, MAX_NAME_LENGTH, MAX_TRAIN_VALUES
from core.names import shorten_names, strip_unprintable
from core.train.catalogue import with_catalogue_track
from core.train.includes import resolve_includes
from core.train.railtoolkit import from_rolling_stock
from core.train.spec import TrainSpec
from core.train.ttobench import from_ttobench
from core.validation import validated

MAX_CHARACTERS = 20_000  # of one name or note


def read_train(file: SourceFile) -> TrainSpec:
    refuse_unread_format(file)
    if len(file.content) > MAX_DOCUMENT_BYTES:
        raise file.error(f"a train file may have at most {MAX_DOCUMENT_BYTES / 1e6:.0f} MB.")
    if TTOBENCH_TRAIN.search(file.text):
        document = from_ttobench(parse_json(file, MAX_TRAIN_VALUES), file)
    elif RAILTOOLKIT_TRAIN.search(file.text) and not NATIVE_TRAIN.search(file.text):
        document = from_rolling_stock(parse_yaml(file, MAX_TRAIN_VALUES), file)
    else:
        document = resolve_includes(parse_yaml(file, MAX_TRAIN_VALUES), file.name)
    return train_from_document(document, file.name)


def train_from_document(document: object, where: str) -> TrainSpec:
    """A train whose includes are resolved. `where` names its file, or its place in another."""
    place = Place(where)
    spec = validated(TrainSpec, _with_printable_texts(document, place), where)
    notes = list(spec.notes)
    (name,) = shorten_names([spec.name], notes)
    spec = spec.model_copy(update={"name": name, "notes": tuple(notes)})
    for part_name in _names_in(spec.model_dump()):
        if len(part_name) > MAX_NAME_LENGTH:
            raise place.error(
                f"the name {quoted(part_name)} has more than {MAX_NAME_LENGTH} characters. "
                "Shorten it."
            )
    return with_catalogue_track(spec)


def _names_in(document: dict[str, object]) -> Iterator[str]:
    """The names of the train's parts, with the keys, which name limits, gears and wagons."""
    for key, value in document.items():
        yield key
        if isinstance(value, dict):
            yield from _names_in(value)
        elif key in ("name", "kind", "group") and isinstance(value, str):
            yield value


def _with_printable_texts(value: object, place: Place) -> object:
    """Remove control characters, which an escape such as \\e can bring into a text."""
    if isinstance(value, dict):
        return {
            _with_printable_texts(key, place): _with_printable_texts(item, place)
            for key, item in value.items()
        }
    if isinstance(value, list):
        return [_with_printable_texts(item, place) for item in value]
    if not isinstance(value, str):
        return value
    if len(value) > MAX_CHARACTERS:
        raise place.error(
            f"the text {quoted(value)} has more than {MAX_CHARACTERS:,} characters. Shorten it."
        )
    return strip_unprintable(value)
