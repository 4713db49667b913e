"""A line as a railtoolkit running path, schema version 2024.07."""

import json
from functools import partial

import numpy as np

from core.limits import MAX_SPEED_KMH
from core.line.alignment import Alignment
from core.line.series import midpoints
from core.units import KMH

_quoted = partial(json.dumps, ensure_ascii=False)


def running_path(line: Alignment, name: str) -> bytes:
    grades = line.profile.grade_permille
    limits = line.speed_limit_ms
    start_m = line.start_chainage_m
    edges_m = np.unique(np.concatenate((grades.edges_m, limits.edges_m)).round(3))
    middles_m = midpoints(edges_m)
    permille = grades.means_between(edges_m).values
    limit_kmh = np.nan_to_num(limits.at(middles_m) / KMH, posinf=MAX_SPEED_KMH)
    limit_kmh = np.append(limit_kmh, limit_kmh[-1])  # the last row only marks the end
    rows = np.column_stack((start_m + edges_m, limit_kmh, np.append(permille, 0)))
    description = line.reconstruction or name
    text = [
        "%YAML 1.2",
        "---",
        "# Resistance is grade alone, since that of curves and tunnels depends on the train.",
        f"# Where the line has no limit, the speed is {MAX_SPEED_KMH:g}.",
        "schema: https://railtoolkit.org/schema/running-path.json",
        'schema_version: "2024.07"',
        "paths:",
        f"  - id: {_quoted(name)}",
        f"    description: {_quoted(description)}",
        *_points_of_interest(line),
        "    characteristic_sections:",
        *(
            f"      - {{position: {at_m:.3f}, speed: {kmh:.6g}, resistance: {grade + 0:.6f}}}"
            for at_m, kmh, grade in rows.tolist()
        ),
    ]
    return "\n".join([*text, ""]).encode()


def _points_of_interest(line: Alignment) -> list[str]:
    """The schema asks for an `id`; programs written for its drafts read the `label`."""
    if not line.stations:
        return []
    rows = ["    points_of_interest:"]
    used_ids = set()
    for number, station in enumerate(line.stations, 1):
        own_id = station.name if station.name not in used_ids else f"{station.name} ({number})"
        used_ids.add(own_id)
        rows.append(
            f"      - {{position: {line.start_chainage_m + station.at_m:.3f},"
            f" id: {_quoted(own_id)}, label: {_quoted(station.name)}, measure: front}}"
        )
    return rows
