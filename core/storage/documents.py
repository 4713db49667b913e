"""The stored form of a study. See docs/architecture.md before changing it.

The order of the keys matters, since a study is named by a hash of these bytes.
"""

from collections.abc import Callable
from dataclasses import asdict

import numpy as np

from core.design.capital import Scheme
from core.design.rules import HeightBound
from core.design.stretch_grades import StretchGrade
from core.design.uncertainty import Uncertainty
from core.errors import check_choice
from core.fieldwork.observations import Observations
from core.fieldwork.reduction import FieldTest
from core.line.alignment import Alignment
from core.services.single_track import SingleTrack
from core.settings.costs import CostBasis
from core.settings.design_rules import DesignRules
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.settings.standard import LineStandard
from core.storage.area_documents import area_document, area_from
from core.storage.line_documents import FORMAT, FORMAT_WITH_COORDINATES, Document
from core.storage.route_documents import request_document, request_from
from core.storage.service_documents import (
    option_document,
    scheme_from,
    service_document,
    service_from,
    variants_from,
)
from core.storage.settings_documents import format_needed, settings_document, settings_from
from core.study.alternative import Alternative, QuickFit
from core.study.origin import Draft, Origin
from core.study.route_request import RouteRequest
from core.study.route_search import RouteSearch
from core.study.settings import settings_of
from core.study.sign_off import SignOff
from core.study.study import StartName, Study, VersionId
from core.terrain.model import Terrain
from core.train.catalogue import with_catalogue_track, without_catalogue_track
from core.train.spec import TRACK_KEYS, TrainSpec
from core.train.train import Train

LargePart = Alignment | Origin | Terrain | RouteSearch
_Put = Callable[[str, Document], str]

_FORMAT_WITH_TRACK_KEYS = 7
_FORMAT_WITH_SERVICES = 7
_FORMAT_WITH_STRETCH_GRADES = 7
_FORMAT_WITH_STARTS = 7
_FORMAT_WITH_MORE_LOCOMOTIVES, _MOST_LOCOMOTIVES_BEFORE = 7, 3

# What a study of an older format means by the keys that it lacks. These never change, even if a
# default does. A setting that is newer than format 6 says this in its own declaration.
_ADDED_IN_FORMAT_2: Document = {
    "driving": {"mode": "flat-out", "amount": 0.0},
    "dwell_s": {},
    "curve_limits": "none",
    "down_grade_limits": "none",
    "stretch_m": [None, None],
    "entry_speed_kmh": 0.0,
    "exit_speed_kmh": 0.0,
}
_ADDED_IN_FORMAT_3: Document = {
    "rail": "normal",
    "consist_limit": "none",
    "cant_mm": None,
    "cant_deficiency_mm": None,
    "watering": [],
    "feeding_m": [],
    "line_ohm_per_km": 0.04,
    "own_trains": [],
    "compared_trains": [],
    "field_test": None,
}
_ADDED_IN_FORMAT_4: Document = {
    "rating_rules": {},
    "line_standard": {},
    "overlay": "distance",
    "sweep": "time-by-load",
}
_ADDED_IN_FORMAT_5: Document = {"drafts": []}
_ADDED_IN_FORMAT_6: Document = {
    "cost_basis": {},
    "passenger_train": None,
    "own_rules": {},
    "keeps_marks": True,
    "previewed_permille": None,
}
_ADDED_SINCE_FORMAT_1 = {
    **_ADDED_IN_FORMAT_2,
    **_ADDED_IN_FORMAT_3,
    **_ADDED_IN_FORMAT_4,
    **_ADDED_IN_FORMAT_5,
    **_ADDED_IN_FORMAT_6,
}


def train_document(spec: TrainSpec) -> Document:
    """Format 6 has no figures for the track, so they are stored only if they are the user's own."""
    document = without_catalogue_track(spec).model_dump(mode="json")
    for engine in (document["engine"], *document["helpers"].values()):
        for key in TRACK_KEYS:
            if engine[key] is None:
                del engine[key]
    return document


def train_from(document: Document) -> TrainSpec:
    return with_catalogue_track(TrainSpec.model_validate(document))


def observations_document(seen: Observations) -> Document:
    labels = {"series": seen.series, "runs": seen.runs, "vehicles": seen.vehicles}
    texts = {"name": seen.name, "kind": seen.kind, "notes": seen.notes}
    return {"format": FORMAT, **texts, **labels, "values": seen.values}


def observations_from(document: Document) -> Observations:
    series, runs, vehicles = (tuple(document[key]) for key in ("series", "runs", "vehicles"))
    values = {name: np.array(column, dtype=float) for name, column in document["values"].items()}
    notes = tuple(document["notes"])
    return Observations(document["name"], document["kind"], series, runs, vehicles, values, notes)


def study_document(
    study: Study,
    line: Callable[[Alignment], str],
    origin: Callable[[Origin], str],
    put: _Put,
    terrain: Callable[[Terrain], str] = lambda terrain: terrain.key,
    search: Callable[[RouteSearch], str] = lambda search: search.inputs_key,
) -> Document:
    """Each function stores something, and gives its key; `put` takes its kind too."""

    def put_train(spec: TrainSpec) -> str:
        return put("train", train_document(spec))

    train, operation = study.single_train, study.common_operation
    rules = settings_of(study, DesignRules)
    services = {
        "services": [service_document(service, put_train) for service in study.services],
        "shown_service": study.shown_service_index,
    }
    return {
        "format": _format_of(study),
        "name": study.name,
        "alternatives": [
            {
                "id": each.id,
                "name": each.name,
                "line": line(each.line),
                "origin": origin(each.origin) if each.origin else None,
                "original": line(each.original) if each.original else None,
                "bounds": [_rule_document(bound) for bound in each.bounds],
                "typed_cost": each.typed_cost,
                **option_document(each, put_train),
                **_stretch_grades_document(each),
                **({"quick_fit": list(each.quick_fit)} if each.quick_fit else {}),
            }
            for each in study.alternatives
        ],
        "drafts": [
            {
                "origin": origin(each.origin),
                "line": line(each.line) if each.line else None,
                "problem": each.problem,
                "replaces_id": each.replaces_id,
            }
            for each in study.drafts
        ],
        "shown_id": study.shown_id,
        "baseline_id": study.baseline_id,
        "train": put_train(train.spec),
        "own_trains": [put_train(spec) for spec in study.kept_trains],
        "compared_trains": [put_train(spec) for spec in study.compared_trains],
        "rail": train.rail,
        "load_t": float(train.load_t),
        "locomotives": train.locomotives,
        **settings_document(operation) | {"dwell_s": dict(operation.dwell_s)},
        "field_test": _field_test_document(study.field_test, put),
        "rating_rules": settings_document(study.rating_rules),
        "line_standard": settings_document(study.line_standard),
        "overlay": study.overlay,
        "sweep": study.sweep,
        "units": study.unit_system,
        "cost_basis": settings_document(study.cost_basis),
        "passenger_train": put_train(study.passenger_train) if study.passenger_train else None,
        "own_rules": {name: getattr(rules, name) for name in sorted(dict(study.own_rules))},
        "keeps_marks": study.keeps_marks,
        "previewed_permille": study.previewed_permille,
        **(services if study.services else {}),
        **({"single_track": study.single_track.model_dump()} if study.single_track else {}),
        **study.uncertainty.to_dict(),
        **({"started_as": study.started_as} if study.started_as else {}),
        **({"sign_off": asdict(study.sign_off)} if study.sign_off else {}),
        **({"terrain": terrain(study.terrain)} if study.terrain else {}),
        **({"areas": list(map(area_document, study.areas))} if study.areas else {}),
        **_routes_document(study, search),
        **({"version": list(study.version)} if study.version else {}),
    }


def study_from(
    document: Document,
    line: Callable[[str], Alignment],
    origin: Callable[[str], Origin],
    train: Callable[[str], TrainSpec],
    observations: Callable[[str], Observations],
    terrain: Callable[[str], Terrain | None] = lambda _: None,
    search: Callable[[str], RouteSearch | None] = lambda _: None,
) -> Study:
    document = _ADDED_SINCE_FORMAT_1 | document
    return Study(
        name=document["name"],
        alternatives=tuple(
            Alternative(
                each["id"],
                each["name"],
                line(each["line"]),
                origin(each["origin"]) if each.get("origin") else None,
                line(each["original"]) if each.get("original") else None,
                tuple(HeightBound(**bound) for bound in each.get("bounds", ())),
                each.get("typed_cost"),
                scheme_from(each),
                variants_from(each, train),
                tuple(StretchGrade(**stretch) for stretch in each.get("stretch_grades", ())),
                _quick_fit_from(each),
            )
            for each in document["alternatives"]
        ),
        drafts=tuple(
            Draft(
                origin(each["origin"]),
                line(each["line"]) if each["line"] else None,
                each["problem"],
                each["replaces_id"],
            )
            for each in document["drafts"]
        ),
        single_train=Train(
            train(document["train"]), document["load_t"], document["locomotives"], document["rail"]
        ),
        common_operation=_operation_from(document),
        shown_id=document["shown_id"],
        baseline_id=document["baseline_id"],
        unit_system=document["units"],
        kept_trains=tuple(map(train, document["own_trains"])),
        compared_trains=tuple(map(train, document["compared_trains"])),
        field_test=_field_test_from(document["field_test"], observations),
        rating_rules=settings_from(RatingRules, document["rating_rules"]),
        line_standard=settings_from(LineStandard, document["line_standard"]),
        overlay=document["overlay"],
        sweep=document["sweep"],
        cost_basis=settings_from(CostBasis, document["cost_basis"]),
        passenger_train=train(document["passenger_train"]) if document["passenger_train"] else None,
        own_rules=tuple(
            (name, tuple(rule) if isinstance(rule, list) else rule)
            for name, rule in document["own_rules"].items()
        ),
        keeps_marks=document["keeps_marks"],
        previewed_permille=document["previewed_permille"],
        version=VersionId(*document["version"]) if "version" in document else None,
        services=tuple(service_from(each, train) for each in document.get("services", ())),
        shown_service_index=document.get("shown_service", 0),
        single_track=SingleTrack(**document["single_track"])
        if "single_track" in document
        else None,
        uncertainty=Uncertainty.from_dict(document),
        started_as=_start_from(document),
        sign_off=SignOff(**document.get("sign_off", {})),
        terrain=terrain(document["terrain"]) if "terrain" in document else None,
        areas=tuple(map(area_from, document.get("areas", ()))),
        route_request=request_from(document.get("route_request")),
        own_route_rules=tuple(document.get("route_rules", {}).items()),
        route_search=search(document["route_search"]) if "route_search" in document else None,
        improvement=search(document["improvement"]) if "improvement" in document else None,
        map_task=document.get("map_task", ""),
    )


def _routes_document(study: Study, search: Callable[[RouteSearch], str]) -> Document:
    """It is empty for a study that has asked nothing of a search for routes."""
    document: Document = {}
    if study.route_request != RouteRequest():
        document["route_request"] = request_document(study.route_request)
    if study.own_route_rules:
        document["route_rules"] = dict(study.own_route_rules)
    if study.route_search:
        document["route_search"] = search(study.route_search)
    if study.improvement:
        document["improvement"] = search(study.improvement)
    if study.map_task:
        document["map_task"] = study.map_task
    return document


def _format_of(study: Study) -> int:
    """The oldest format that holds the study's settings and its trains."""
    settings = [study.common_operation, study.rating_rules, study.line_standard, study.cost_basis]
    formats = [format_needed(each) for each in (*settings, settings_of(study, DesignRules))]
    has_options = any(each.variants or each.scheme != Scheme() for each in study.alternatives)
    if study.services or study.single_track or has_options or study.uncertainty or study.sign_off:
        formats.append(_FORMAT_WITH_SERVICES)
    if study.started_as:
        formats.append(_FORMAT_WITH_STARTS)
    if any(each.stretch_grades for each in study.alternatives):
        formats.append(_FORMAT_WITH_STRETCH_GRADES)
    engines = [engine for spec in study.own_trains for engine in spec.engines_by_path.values()]
    if any(getattr(engine, key) is not None for engine in engines for key in TRACK_KEYS):
        formats.append(_FORMAT_WITH_TRACK_KEYS)
    if study.single_train.locomotives > _MOST_LOCOMOTIVES_BEFORE:
        formats.append(_FORMAT_WITH_MORE_LOCOMOTIVES)
    lines = [line for each in study.alternatives for line in (each.line, each.original)]
    lines += [draft.line for draft in study.drafts]
    has_coordinates = any(line.centre_line or line.hillside for line in lines if line)
    # An older release could not show the assumption about a file's coordinate system.
    has_crs = any(each.setting == "crs" for origin in study.origins for each in origin.assumptions)
    has_routes = study.route_request != RouteRequest() or study.own_route_rules or study.searches
    if study.terrain or study.areas or has_coordinates or has_crs or has_routes:
        formats.append(FORMAT_WITH_COORDINATES)
    return max(formats)


def _start_from(document: Document) -> StartName | None:
    start: StartName | None = document.get("started_as")
    if start is not None:
        check_choice("start", start, StartName)
    return start


def _operation_from(document: Document) -> Operation:
    """Its keys lie at the top of the document, among the study's own."""
    values = {name: document[name] for name in Operation.declared() if name in document}
    return settings_from(Operation, values)


def _stretch_grades_document(option: Alternative) -> Document:
    if not option.stretch_grades:
        return {}
    return {"stretch_grades": [_rule_document(stretch) for stretch in option.stretch_grades]}


def _quick_fit_from(option: Document) -> QuickFit | None:
    if "quick_fit" not in option:
        return None
    outbound_permille, return_permille, checksum = option["quick_fit"]
    return QuickFit(float(outbound_permille), float(return_permille), int(checksum))


def _rule_document(rule: HeightBound | StretchGrade) -> Document:
    """Whole numbers as floats, so that equal rules give the same key."""
    values = asdict(rule)
    return {name: float(value) if type(value) is int else value for name, value in values.items()}


def _field_test_document(test: FieldTest | None, put: _Put) -> Document | None:
    if test is None:
        return None
    return {
        "observations": put("observations", observations_document(test.observations)),
        "left_out": test.left_out,
        "degree": test.degree,
        "rotating_share": float(test.rotating_share),
    }


def _field_test_from(
    document: Document | None, observations: Callable[[str], Observations]
) -> FieldTest | None:
    if document is None:
        return None
    observed, left_out = observations(document["observations"]), tuple(document["left_out"])
    return FieldTest(observed, left_out, document["degree"], document["rotating_share"])
