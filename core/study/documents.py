"""The stored form of a study and of a line. See docs/architecture.md before changing it.

Every field is written out by name, so that renaming an attribute cannot change the format.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from core.line.alignment import Alignment, Station
from core.line.profile import Profile
from core.line.series import Polyline, Steps
from core.operation import Operation
from core.study.study import Alternative, Study
from core.train.spec import TrainSpec
from core.train.train import Train
from core.units import Floats

FORMAT = 1

Document = dict[str, Any]


def train_document(spec: TrainSpec) -> Document:
    return spec.model_dump(mode="json")


def line_document(line: Alignment) -> Document:
    profile, ground = line.profile, line.ground
    return {
        "format": FORMAT,
        "name": line.name,
        "start_chainage_m": line.start_chainage_m,
        "at_m": profile.at_m.tolist(),
        "height_m": profile.height_m.tolist(),
        "vertical_curve_m": profile.vertical_curve_m.tolist(),
        "radius_m": _steps_document(line.radius_m),
        "speed_limit_ms": _steps_document(line.speed_limit_ms),
        "tunnel": _steps_document(line.tunnel),
        "stations": [{"name": s.name, "at_m": s.at_m, "dwell_s": s.dwell_s} for s in line.stations],
        "ground": ground and {"at_m": ground.at_m.tolist(), "height_m": ground.height_m.tolist()},
        "notes": list(line.notes),
        "reconstruction": line.reconstruction,
    }


def line_from(document: Document) -> Alignment:
    ground = document["ground"]
    return Alignment(
        name=document["name"],
        profile=Profile(
            _floats(document["at_m"]),
            _floats(document["height_m"]),
            _floats(document["vertical_curve_m"]),
        ),
        radius_m=_steps_from(document["radius_m"]),
        speed_limit_ms=_steps_from(document["speed_limit_ms"]),
        tunnel=_steps_from(document["tunnel"]),
        stations=tuple(Station(s["name"], s["at_m"], s["dwell_s"]) for s in document["stations"]),
        ground=ground and Polyline(_floats(ground["at_m"]), _floats(ground["height_m"])),
        start_chainage_m=document["start_chainage_m"],
        notes=tuple(document["notes"]),
        reconstruction=document["reconstruction"],
    )


def study_document(study: Study, line_keys: list[str], train_key: str) -> Document:
    operation = study.operation
    return {
        "format": FORMAT,
        "name": study.name,
        "alternatives": [
            {"id": each.id, "name": each.name, "line": key}
            for each, key in zip(study.alternatives, line_keys, strict=True)
        ],
        "shown_id": study.shown_id,
        "baseline_id": study.baseline_id,
        "train": train_key,
        "load_t": float(study.train.load_t),
        "locomotives": study.train.locomotives,
        "reverse": operation.reverse,
        "non_stop": operation.non_stop,
        "passed": operation.passed,
        "standard_speed_kmh": float(operation.standard_speed_kmh),
        "mass_model": operation.mass_model,
        "units": study.unit_system,
    }


def study_from(
    document: Document, line: Callable[[str], Alignment], train: Callable[[str], TrainSpec]
) -> Study:
    return Study(
        name=document["name"],
        alternatives=tuple(
            Alternative(each["id"], each["name"], line(each["line"]))
            for each in document["alternatives"]
        ),
        train=Train(train(document["train"]), document["load_t"], document["locomotives"]),
        operation=Operation(
            reverse=document["reverse"],
            non_stop=document["non_stop"],
            passed=tuple(document["passed"]),
            standard_speed_kmh=document["standard_speed_kmh"],
            mass_model=document["mass_model"],
        ),
        shown_id=document["shown_id"],
        baseline_id=document["baseline_id"],
        unit_system=document["units"],
    )


def _floats(values: list[float | None]) -> Floats:
    """JSON has no infinity, so "straight" and "no limit" are stored as null."""
    array = np.array(values, dtype=float)
    return np.where(np.isnan(array), np.inf, array)


def _steps_document(steps: Steps) -> Document:
    values = [None if value == np.inf else value for value in steps.values.tolist()]
    return {"edges_m": steps.edges_m.tolist(), "values": values}


def _steps_from(document: Document) -> Steps:
    return Steps(_floats(document["edges_m"]), _floats(document["values"]))
