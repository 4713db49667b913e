"""What the frame's controls show for a study, as Dash properties by element id."""

import math
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from core.display.history import describe_version_status
from core.display.sentences import provenance
from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.names import shorten
from core.study.study import Alternative, Study
from core.train.catalogue import catalogue, is_in_catalogue
from core.train.spec import TrainSpec
from core.units import KMH
from pages.charts.palette import alternative_colour
from pages.server.state import register
from pages.shell.navigation import links
from pages.widgets.text import attributes, icon, swatch

Properties = dict[str, dict[str, Any]]

OWN_GROUP = "In this study"


def control_properties(study: Study, key: str) -> Properties:
    units, train, operation = UNIT_SYSTEMS[study.unit_system], study.train, study.operation
    hauled = train.spec.load.name
    load = hauled if hauled.endswith("load") else f"load of {hauled}"
    return {
        **{link.id: {"href": f"{link.path}?study={key}"} for link in links()},
        "study-name": {"value": study.name},
        "standing": standing_properties(study),
        "units": {"value": study.unit_system},
        "alternatives": {
            "children": [
                *(_row(each, study, units) for each in study.alternatives),
                *_waiting(study, key),
            ]
        },
        "train": {"data": train_choices(study), "value": train_key(train.spec)},
        "rail": {"value": train.rail},
        "load": {
            "value": round(units.mass.of(train.load_t), 1),
            "label": f"{load[0].upper()}{load[1:]}, {units.mass.symbol}",
            "error": None,
        },
        "load-slider": _load_slider(study, units),
        "locomotives": {"value": str(train.locomotives)},
        "direction": {"value": "return" if operation.reverse else "outbound"},
        "stops": {"value": "non-stop" if operation.non_stop else "stopping"},
        "passed": _passed(study),
        "standard-speed": {
            "value": round(units.speed.of(operation.standard_speed_kmh * KMH), 1),
            "error": None,
        },
        "speed-unit": {"children": f", {units.speed.symbol}"},
        "new-name": {"error": None},
    }


def train_key(spec: TrainSpec) -> str:
    return spec.id if is_in_catalogue(spec) else f"own:{spec.name}"


def trains_by_key(study: Study) -> dict[str, TrainSpec]:
    return {train_key(spec): spec for spec in study.own_trains} | catalogue()


def train_choices(study: Study) -> list[dict[str, Any]]:
    by_group: dict[str, list[dict[str, str]]] = {}
    for key, spec in trains_by_key(study).items():
        group = spec.group if key in catalogue() else OWN_GROUP
        by_group.setdefault(group, []).append({"value": key, "label": spec.name})
    return [{"group": group, "items": items} for group, items in by_group.items()]


def standing_properties(study: Study) -> dict[str, str]:
    standing = register().version_status(study)
    is_settled = standing is None or not (standing.is_changed or standing.is_behind)
    return {
        "children": describe_version_status(standing),
        "className": "" if is_settled else "unsettled",
    }


def _load_slider(study: Study, units: UnitSystem) -> dict[str, float]:
    train = study.train
    most = units.mass.of(max(train.load_t, train.spec.usual_load_t * (1 + train.locomotives)))
    step = 10 if most >= 500 else 1 if most >= 20 else 0.5
    value = round(units.mass.of(train.load_t), 1)
    least = step if train.min_load_t else 0
    return {"min": least, "max": math.ceil(most / step) * step, "step": step, "value": value}


def _passed(study: Study) -> dict[str, Any]:
    names, operation = study.wayside_station_names, study.operation
    passed = [name for name in names if name in operation.passed]
    prompt = "Choose stations" if names else "No stations on the way"
    return {
        "data": names,
        "value": passed,
        "placeholder": "" if passed else prompt,
        "disabled": operation.non_stop or not names,
    }


def _waiting(study: Study, key: str) -> list[Component]:
    names = [each.line.name if each.line else each.origin.file_names[0] for each in study.drafts]
    href = next(f"{link.path}?study={key}" for link in links() if link.id == "to-profile")
    return [
        html.Li(
            dcc.Link(f"{shorten(name, 26, names)} is not added yet", href=href),
            className="waiting",
        )
        for name in names
    ]


def _row(alternative: Alternative, study: Study, units: UnitSystem) -> Component:
    def button(edit: str, children: Any, **properties: Any) -> Component:
        data = attributes(data_edit=edit, data_id=alternative.id, data_name=alternative.name)
        return html.Button(children, type="button", **data, **properties)

    line, is_shown = alternative.line, alternative.id == study.shown_id
    detail = " · ".join(filter(None, (units.distance.text(line.length_m), provenance(line))))
    label = [
        html.Span(shorten(alternative.name, 36, study.names), className="name"),
        html.Small(detail),
    ]
    show = button(
        "show",
        [swatch(alternative_colour(alternative.id)), html.Span(label, className="label")],
        title=alternative.name,
        **attributes(aria_pressed=str(is_shown).lower()),
    )
    actions = [
        button(
            edit,
            icon(edit),
            title="Remove (Back undoes it)" if edit == "remove" else edit.capitalize(),
            **attributes(aria_label=f"{edit.capitalize()} {alternative.name}"),
        )
        for edit in ("rename", "copy", "remove")
    ]
    return html.Li([show, *actions], className="shown" if is_shown else "")
