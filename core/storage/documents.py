"""The stored form of a study. See docs/architecture.md before changing it.

Every field is written out by name, so that renaming an attribute cannot change the format.
"""

from collections.abc import Callable

import numpy as np

from core.design.rules import HeightBound
from core.fieldwork.observations import Observations
from core.fieldwork.reduction import FieldTest
from core.line.alignment import Alignment
from core.settings.costs import CostBasis
from core.settings.operation import Driving, Operation
from core.settings.rating import RatingRules
from core.settings.standard import LineStandard
from core.storage.line_documents import FORMAT, Document
from core.study.origin import Draft, Origin
from core.study.study import Alternative, Study, VersionId
from core.train.spec import TrainSpec
from core.train.train import Train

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
_BOUND = ("from_m", "to_m", "low_m", "high_m", "name")
_COST_BASIS = (
    *("formation_m", "cut_slope", "fill_slope", "bore_m2", "usable_percent", "structures"),
    *("currency", "cut_per_m3", "fill_per_m3", "tunnel_per_m", "bridge_per_m", "piers_per_m2"),
    *("track_per_km", "coal_per_t", "oil_per_l", "electricity_per_kwh", "train_per_h"),
    *("helper_per_h", "upkeep_per_km", "wear_per_1000_tkm", "works_upkeep_percent", "outbound_t"),
    *("return_t", "heaviest_t", "passenger_trains", "growth_percent", "discount_percent", "years"),
)
_RATING_RULES = (
    *("settled_kmh", "summit_kmh", "settled_within_kmh", "restart", "loop_m", "stopping_m"),
    *("braked_from_kmh", "heating", "heating_percent"),
)
# Stored only if it is another figure, so that a study from before the rule keeps its key.
_UNSTATED_STARTING_MS2 = 0.01
_LINE_STANDARD = (
    *("grade_permille", "compensation_permille_m", "radius_m", "station_length_m"),
    *("station_grade_permille", "station_radius_m", "vertical_radius_m", "unrounded_permille"),
)


def train_document(spec: TrainSpec) -> Document:
    return spec.model_dump(mode="json")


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
    put: Callable[[str, Document], str],
) -> Document:
    """Each of the three stores something, and gives its key; `put` takes its kind too."""
    operation, test, passenger = study.operation, study.field_test, study.passenger_train
    return {
        "format": FORMAT,
        "name": study.name,
        "alternatives": [
            {
                "id": each.id,
                "name": each.name,
                "line": line(each.line),
                "origin": each.origin and origin(each.origin),
                "original": each.original and line(each.original),
                "bounds": [_settings(bound, _BOUND) for bound in each.bounds],
                "typed_cost": each.typed_cost,
            }
            for each in study.alternatives
        ],
        "drafts": [
            {
                "origin": origin(each.origin),
                "line": each.line and line(each.line),
                "problem": each.problem,
                "replaces_id": each.replaces_id,
            }
            for each in study.drafts
        ],
        "shown_id": study.shown_id,
        "baseline_id": study.baseline_id,
        "train": put("train", train_document(study.train.spec)),
        "own_trains": [put("train", train_document(spec)) for spec in study.kept_trains],
        "compared_trains": [put("train", train_document(spec)) for spec in study.compared_trains],
        "rail": study.train.rail,
        "load_t": float(study.train.load_t),
        "locomotives": study.train.locomotives,
        "reverse": operation.reverse,
        "non_stop": operation.non_stop,
        "passed": operation.passed,
        "standard_speed_kmh": float(operation.standard_speed_kmh),
        "mass_model": operation.mass_model,
        "driving": {"mode": operation.driving.mode, "amount": float(operation.driving.amount)},
        "dwell_s": {name: float(dwell_s) for name, dwell_s in operation.dwell_s},
        "curve_limits": operation.curve_limits,
        "down_grade_limits": operation.down_grade_limits,
        "stretch_m": operation.stretch_m,
        "entry_speed_kmh": float(operation.entry_speed_kmh),
        "exit_speed_kmh": float(operation.exit_speed_kmh),
        "consist_limit": operation.consist_limit,
        "cant_mm": operation.cant_mm,
        "cant_deficiency_mm": operation.cant_deficiency_mm,
        "watering": operation.watering,
        "feeding_m": operation.feeding_m,
        "line_ohm_per_km": float(operation.line_ohm_per_km),
        "field_test": test
        and {
            "observations": put("observations", observations_document(test.observations)),
            "left_out": test.left_out,
            "degree": test.degree,
            "rotating_share": float(test.rotating_share),
        },
        "rating_rules": _rules_document(study.rating_rules),
        "line_standard": _settings(study.line_standard, _LINE_STANDARD),
        "overlay": study.overlay,
        "sweep": study.sweep,
        "units": study.unit_system,
        "cost_basis": _settings(study.cost_basis, _COST_BASIS),
        "passenger_train": passenger and put("train", train_document(passenger)),
        "own_rules": {name: float(value) for name, value in sorted(study.own_rules)},
        "keeps_marks": study.keeps_marks,
        "previewed_permille": study.previewed_permille,
        **({"version": list(study.version)} if study.version else {}),
    }


def study_from(
    document: Document,
    line: Callable[[str], Alignment],
    origin: Callable[[str], Origin],
    train: Callable[[str], TrainSpec],
    observations: Callable[[str], Observations],
) -> Study:
    document = _ADDED_SINCE_FORMAT_1 | document
    test = document["field_test"]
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
            )
            for each in document["alternatives"]
        ),
        drafts=tuple(
            Draft(
                origin(each["origin"]),
                each["line"] and line(each["line"]),
                each["problem"],
                each["replaces_id"],
            )
            for each in document["drafts"]
        ),
        train=Train(
            train(document["train"]), document["load_t"], document["locomotives"], document["rail"]
        ),
        operation=Operation(
            reverse=document["reverse"],
            non_stop=document["non_stop"],
            passed=tuple(document["passed"]),
            standard_speed_kmh=document["standard_speed_kmh"],
            mass_model=document["mass_model"],
            driving=Driving(document["driving"]["mode"], document["driving"]["amount"]),
            dwell_s=tuple(document["dwell_s"].items()),
            curve_limits=document["curve_limits"],
            down_grade_limits=document["down_grade_limits"],
            stretch_m=tuple(document["stretch_m"]),
            entry_speed_kmh=document["entry_speed_kmh"],
            exit_speed_kmh=document["exit_speed_kmh"],
            consist_limit=document["consist_limit"],
            cant_mm=document["cant_mm"],
            cant_deficiency_mm=document["cant_deficiency_mm"],
            watering=tuple(document["watering"]),
            feeding_m=tuple(document["feeding_m"]),
            line_ohm_per_km=document["line_ohm_per_km"],
        ),
        shown_id=document["shown_id"],
        baseline_id=document["baseline_id"],
        unit_system=document["units"],
        kept_trains=tuple(map(train, document["own_trains"])),
        compared_trains=tuple(map(train, document["compared_trains"])),
        field_test=test
        and FieldTest(
            observations(test["observations"]),
            tuple(test["left_out"]),
            test["degree"],
            test["rotating_share"],
        ),
        rating_rules=RatingRules(
            **{"starting_ms2": _UNSTATED_STARTING_MS2} | document["rating_rules"]
        ),
        line_standard=LineStandard(**document["line_standard"]),
        overlay=document["overlay"],
        sweep=document["sweep"],
        cost_basis=CostBasis(**document["cost_basis"]),
        passenger_train=document["passenger_train"] and train(document["passenger_train"]),
        own_rules=tuple(document["own_rules"].items()),
        keeps_marks=document["keeps_marks"],
        previewed_permille=document["previewed_permille"],
        version=VersionId(*document["version"]) if "version" in document else None,
    )


def _rules_document(rules: RatingRules) -> Document:
    if rules.starting_ms2 == _UNSTATED_STARTING_MS2:
        return _settings(rules, _RATING_RULES)
    return _settings(rules, (*_RATING_RULES, "starting_ms2"))


def _settings(settings: object, names: tuple[str, ...]) -> Document:
    """Whole numbers as floats, so that equal settings give the same key."""
    values = {name: getattr(settings, name) for name in names}
    return {name: float(value) if type(value) is int else value for name, value in values.items()}
