"""Reading a services file. docs/services.md describes its keys."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, cast

from core.design.capital import MAX_ITEMS, MAX_TYPED_COST, KeptStretch, OwnItem
from core.design.uncertainty import Uncertainty
from core.errors import InputError, check_number, nearest_names, quoted
from core.io.files.source import SourceFile
from core.io.files.yaml_text import parse_yaml
from core.limits import MAX_ALTERNATIVES, MAX_DOCUMENT_BYTES, MAX_TRAIN_VALUES
from core.names import clean_name
from core.services.checks import check_service_count, check_services
from core.services.service import (
    OWN_SETTINGS,
    Helpers,
    PassengerJourney,
    Service,
    Stops,
    Variant,
    Wagon,
)
from core.services.single_track import SingleTrack
from core.services.wagons import USUAL_WAGON
from core.settings.costs import NO_PLAIN_TRAFFIC, SERVICES_BASIS
from core.settings.helpers import HelperStretch, helper_stretches
from core.settings.keywords import DRIVING_MODES, field_values, settings_by_keyword
from core.settings.operation import Operation
from core.study.services_file import values
from core.study.services_file.contents import OptionEntry, ServicesFile
from core.study.services_file.values import at, known_keys, mapping
from core.train.catalogue import catalogue_spec
from core.train.includes import catalogue_paths, resolve_includes
from core.train.read import read_train, train_from_document
from core.train.spec import TrainSpec
from core.validation import validated

SECTIONS = ("services", "appraisal", "options", "single_track", "ranges", "cases")
CLOCK_KEYS = {"first": "first_min", "last": "last_min"}  # with the field of each

_SETTINGS = {
    keyword: setting
    for keyword, setting in settings_by_keyword(Operation).items()
    if setting.name in OWN_SETTINGS
}
_FIELD_KEYS = [
    key for key in Service.model_fields if key not in ("operation", *CLOCK_KEYS.values())
]
_SERVICE_KEYS = (*_FIELD_KEYS, *CLOCK_KEYS, *_SETTINGS)
_VARIANT_KEYS = [key for key in Variant.model_fields if key != "service"]
_OPTION_KEYS = ("kept", "items", "construction_cost", "services")
_JOURNEY = "{between: [Aston, Burley], passengers_a_year: 200000}"
_EXAMPLE = "services: [{name: Local, train: flirt, trains_a_day: 18}]"


def read_services_file(
    file: SourceFile, own_trains: Sequence[TrainSpec] = (), folder: Path | None = None
) -> ServicesFile:
    """Read and check it. Its stops are checked later, against the lines.

    Parameters
    ----------
    own_trains
        The trains that a service may name, besides those of the catalogue.
    folder
        Where to look for a train file that it names. With None, as on a server, none is opened.
    """
    if len(file.content) > MAX_DOCUMENT_BYTES:
        raise file.error(f"a services file may have at most {MAX_DOCUMENT_BYTES / 1e6:.0f} MB.")
    document = parse_yaml(file, MAX_TRAIN_VALUES)
    return _Reader(file.name, own_trains, folder, list(file.notes)).read(document)


@dataclass
class _Reader:
    file_name: str
    own_trains: Sequence[TrainSpec]
    folder: Path | None
    notes: list[str]
    stated_settings: dict[str, frozenset[str]] = field(default_factory=dict)

    def read(self, document: Any) -> ServicesFile:
        if not isinstance(document, dict):
            raise InputError(f"{self.file_name}: this is not a services file, such as {_EXAMPLE}")
        sections = known_keys(document, SECTIONS, self.file_name)
        services = self._services(sections.get("services"))
        file = ServicesFile(
            self.file_name,
            services,
            self.stated_settings,
            appraisal=self._appraisal(sections.get("appraisal")),
            options=self._options(sections.get("options"), services),
            single_track=self._single_track(sections.get("single_track")),
            uncertainty=self._uncertainty(sections),
        )
        with at(self.file_name):
            check_services(services, file.basis.days_a_year)
        return replace(file, notes=tuple(self.notes))

    def _uncertainty(self, sections: dict[str, Any]) -> Uncertainty:
        with at(self.file_name):
            return Uncertainty.from_dict(
                {key: values.numbers_within(sections.get(key)) for key in ("ranges", "cases")}
            )

    def _services(self, entries: Any) -> tuple[Service, ...]:
        if not entries or not isinstance(entries, list):
            raise InputError(f"{self.file_name}: it needs a list of services, such as {_EXAMPLE}")
        with at(self.file_name):
            check_service_count(len(entries))
        return tuple(self._service(entry, number) for number, entry in enumerate(entries, 1))

    def _service(self, entry: Any, number: int) -> Service:
        place = f"{self.file_name}, service {number}"
        if isinstance(name := mapping(entry, place).get("name"), str):
            with at(place):
                place = f"{self.file_name}, service {clean_name(name)}"
        keys = known_keys(entry, _SERVICE_KEYS, place)
        settings = _own_settings(keys, place)
        fields = self._fields({key: keys[key] for key in keys if key not in _SETTINGS}, place)
        needs_wagon = "wagon" not in keys and bool(keys.keys() & {"net_t_a_year", "wagons"})
        if needs_wagon:
            fields["wagon"] = USUAL_WAGON
        if fields.get("wagons") == "rated":  # as an option would say it
            fields["wagons"] = None
        with at(place):
            fields["operation"] = Operation(**settings)
        service = validated(Service, fields, place)
        _check_keys_count(service, keys, place)
        self.stated_settings[service.name] = frozenset(settings)
        if needs_wagon:
            self.notes.append(
                f"{service.name} gives no wagon, so it has a usual bulk wagon, whose figures are "
                f"estimates: {USUAL_WAGON.tare_t:g} t of tare, {USUAL_WAGON.payload_t:g} t of "
                f"payload, and {USUAL_WAGON.length_m:g} m long."
            )
        return service

    def _fields(self, keys: dict[str, Any], place: str) -> dict[str, Any]:
        """The keys of a service or of a variant, as the fields of its model."""
        fields = {}
        for key, value in keys.items():
            fields[CLOCK_KEYS.get(key, key)] = self._field(key, value, f"{place}, {key}")
        return fields

    def _field(self, key: str, value: Any, place: str) -> Any:
        match key:
            case "train":
                return self._train(value, place)
            case "wagon":
                return known_keys(value, Wagon.model_fields, place)
            case "helpers":
                return _helpers(value, place)
            case "stops":
                return _stops(value, place)
            case "passed":
                return values.station_names(value, place)
            case "journeys":
                return _journeys(value, place)
            case "first" | "last":
                return values.clock_min(value, place)
            case "wagons" if value != "rated" and not isinstance(values.number(value), float):
                raise InputError(f"{place}: give a number of wagons, not {quoted(value)}.")
            case "gross_t_a_year" if not isinstance(value, list) or len(value) != 2:
                raise InputError(f"{place}: give two tonnages, as in [outbound, return].")
        return value

    def _train(self, value: Any, place: str) -> TrainSpec:
        if isinstance(value, dict):
            return train_from_document(resolve_includes(value, place), place)
        if not isinstance(value, str):
            raise InputError(f"{place}: give one train, by its id or its file.")
        own = {spec.name: spec for spec in self.own_trains}
        if value in own:
            return own[value]
        if value.lower() in catalogue_paths():
            return catalogue_spec(value.lower())
        if self.folder and Path(value).suffix:
            with at(place):
                return read_train(SourceFile.open(self.folder / value))
        if Path(value).suffix.lower() in (".yaml", ".yml", ".json"):
            raise InputError(
                f"{place}: the file {quoted(value)} cannot be opened from here. Add that train on "
                "the Trains screen and give its name, or write it out in this file."
            )
        nearest = nearest_names(value.lower(), [*catalogue_paths(), *own])
        raise InputError(f"{place}: there is no train {quoted(value)}. The nearest are {nearest}.")

    def _appraisal(self, section: Any) -> dict[str, Any]:
        place, declared = f"{self.file_name}, appraisal", SERVICES_BASIS.declared()
        stated = {}
        for key, value in known_keys(section, declared, place).items():
            with at(f"{place}, {key}"):
                basis = replace(SERVICES_BASIS, **{key: values.setting_value(declared[key], value)})
            stated[key] = getattr(basis, key)
            if key in NO_PLAIN_TRAFFIC and stated[key]:
                self.notes.append(
                    f"{key} under appraisal is not used: the services are the traffic."
                )
        return stated

    def _options(self, section: Any, services: Sequence[Service]) -> dict[str, OptionEntry]:
        entries = mapping(section, f"{self.file_name}, options")
        if len(entries) > MAX_ALTERNATIVES:
            raise InputError(f"{self.file_name}: it may have at most {MAX_ALTERNATIVES} options.")
        return {
            name: self._option(entry, services, f"{self.file_name}, option {quoted(name)}")
            for name, entry in entries.items()
        }

    def _option(self, entry: Any, services: Sequence[Service], place: str) -> OptionEntry:
        keys = known_keys(entry, _OPTION_KEYS, place)
        cost = values.number(keys.get("construction_cost"))
        if cost is not None:
            with at(place):
                check_number("construction cost", cost, 0, MAX_TYPED_COST, "for a line")
        kept = keys.get("kept")
        if kept not in (None, "all"):
            kept = _models(KeptStretch, kept, f"{place}, kept")
        items = _models(OwnItem, keys["items"], f"{place}, items") if "items" in keys else None
        variants = [
            self._variant(name, differences, services, place)
            for name, differences in mapping(keys.get("services"), f"{place}, services").items()
        ]
        return OptionEntry(kept, items, cost, tuple(variants))

    def _variant(self, name: str, entry: Any, services: Sequence[Service], place: str) -> Variant:
        by_name = {service.name: service for service in services}
        if name not in by_name:
            nearest = nearest_names(name, by_name)
            raise InputError(
                f"{place}: there is no service {quoted(name)}. The nearest are {nearest}."
            )
        own_place = f"{place}, service {name}"
        keys = known_keys(entry, _VARIANT_KEYS, own_place)
        variant = validated(Variant, self._fields(keys, own_place) | {"service": name}, own_place)
        with at(place):
            service = variant.applied_to(by_name[name])
        _check_keys_count(service, keys, own_place)
        return variant

    def _single_track(self, section: Any) -> SingleTrack | None:
        if section is None:
            return None
        place = f"{self.file_name}, single_track"
        self.notes.append("single_track is kept with the services, but changes no figure yet.")
        return validated(SingleTrack, known_keys(section, SingleTrack.model_fields, place), place)


def _own_settings(keys: dict[str, Any], place: str) -> dict[str, Any]:
    """The fields of `Operation` that a service states."""
    keywords: dict[str, Any] = {}
    for key in (key for key in keys if key in _SETTINGS):
        value, own_place = keys[key], f"{place}, {key}"
        if key == "dwell_s":
            dwells = mapping(value, own_place)
            keywords[key] = {name: values.number(dwell_s) for name, dwell_s in dwells.items()}
        elif key == "watering":
            keywords[key] = values.station_names(value, own_place)
        else:
            keywords[key] = values.setting_value(_SETTINGS[key], value)
            if key not in DRIVING_MODES:
                with at(own_place):
                    _SETTINGS[key].validate(keywords[key])
    with at(place):
        return field_values(Operation, keywords)


def _check_keys_count(service: Service, keys: dict[str, Any], place: str) -> None:
    """Refuse a key that the others would leave without effect."""
    unused = service.unused_fields
    for key in keys:
        if reason := unused.get(CLOCK_KEYS.get(key, key)):
            raise InputError(f"{place}: {key} {reason}.")


def _helpers(value: Any, place: str) -> Helpers:
    if value in ("none", "needed", "cheaper"):
        return cast("Helpers", value)
    if not isinstance(value, list | dict):
        raise InputError(
            f"{place}: it is none, needed, cheaper, or stretches such as "
            f"[{{from_m: 12000, to_m: 18000}}], not {quoted(value)}."
        )
    stretches = _as_list(value)
    for stretch in stretches:
        if isinstance(stretch, dict):
            known_keys(stretch, HelperStretch.model_fields, place)
    with at(place):
        return helper_stretches(stretches)


def _stops(value: Any, place: str) -> Stops:
    if value in ("none", "all"):
        return cast("Stops", value)
    return values.station_names(value, place)


def _journeys(value: Any, place: str) -> list[dict[str, Any]]:
    entries = [value] if isinstance(value, dict) else value
    if not isinstance(entries, list):
        raise InputError(f"{place}: expected a list here, such as [{_JOURNEY}].")
    journeys = []
    for number, entry in enumerate(entries, 1):
        own_place = f"{place} {number}"
        keys = known_keys(entry, PassengerJourney.model_fields, own_place)
        between = values.station_names(keys.get("between", []), own_place)
        if len(between) != 2:
            raise InputError(f"{own_place}: name two stations, as in {_JOURNEY}.")
        journeys.append(keys | {"between": between})
    return journeys


def _models(model: type[KeptStretch | OwnItem], value: Any, place: str) -> tuple[Any, ...]:
    """A list of stretches or of items, each by its keys or by its values in their order."""
    if not isinstance(value, list | dict):
        names = ", ".join(model.model_fields)
        raise InputError(f"{place}: expected a list here, each entry with {names}.")
    entries = _as_list(value)
    if len(entries) > MAX_ITEMS:
        raise InputError(f"{place}: it may have at most {MAX_ITEMS} entries.")
    models = []
    for number, entry in enumerate(entries, 1):
        own_place, keys = f"{place} {number}", model.model_fields
        document = known_keys(values.by_position(entry, keys), keys, own_place)
        models.append(validated(model, document, own_place))
    return tuple(models)


def _as_list(value: list[Any] | dict[str, Any]) -> list[Any]:
    """A single entry need not be put in a list."""
    is_single = isinstance(value, dict) or any(isinstance(each, str) for each in value)
    return [value] if is_single else list(value)
