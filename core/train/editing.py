"""Edits to a train, each at a path of keys into its file. An edited figure gets a new source."""

from collections.abc import Sequence
from typing import Any

from core.errors import InputError, quoted
from core.io.files.numbers import SMALL_FIGURE, check_unambiguous, parse_typed_number
from core.limits import MAX_OTHER_ENGINES
from core.methods.entries import method_entries
from core.names import clean_name, unused_name
from core.train.catalogue import catalogue_original
from core.train.formulas.consumption import CO2_KG_PER_L
from core.train.formulas.resistance import Fitted
from core.train.inventory import formulas_in
from core.train.load import MixedLoad, UniformLoad
from core.train.pasted import NoteHandler, pasted_rows
from core.train.spec import ENTERED, FORMAT, TrainSpec, affects_acceleration, is_under
from core.train.wagons import wagon_groups
from core.validation import validated

KeyPath = Sequence[str]

USUAL_WAGON_T = 25.0
_NEW_PARTS = {  # the figures that an optional part starts with
    "fuel": {"name": "diesel", "unit": "l", "useful_kcal_per_unit": 2970},
    "firebox": {"grate_m2": 3.27, "heating_surface_m2": 221.5},
    "rotating_mass": {"factor": 1.04, "empty_share": 1},
}
_KEPT_IN_A_MIX = {"resistance", "starting_kgf_per_t"}
_ACCELERATION = "acceleration_kmh_per_s"
_NOT_FIGURES = {"name", "kind", "id"}


def with_text(spec: TrainSpec, path: KeyPath, text: str | bool) -> TrainSpec:
    """Set a choice, a switch or a name. A new kind of oil brings its usual CO₂ factor with it."""
    parent = _mapping_at(spec.model_dump(), path[:-1])
    if path[-1] == "fuel" and parent.get("formula") == "oil":
        is_usual = parent["co2_kg_per_l"] == CO2_KG_PER_L[parent["fuel"]]
        if is_usual and text in CO2_KG_PER_L:
            spec = with_value(spec, [*path[:-1], "co2_kg_per_l"], CO2_KG_PER_L[str(text)], None)
    return with_value(spec, path, clean_name(text) if isinstance(text, str) else text)


def with_number(spec: TrainSpec, path: KeyPath, text: str) -> TrainSpec:
    """Set a typed number. A blank restores the default, if there is one."""
    current = _mapping_at(spec.model_dump(), path[:-1]).get(path[-1])
    if not isinstance(current, int | float) or abs(current) < SMALL_FIGURE:
        check_unambiguous(text)
    number = parse_typed_number(text)
    if number is None and text.strip():
        raise InputError(f"{quoted(text)} is not a number. Write it in digits, without its unit.")
    return with_value(spec, path, number)


def with_table(
    spec: TrainSpec,
    path: KeyPath,
    text: str,
    in_us_units: bool = False,
    on_note: NoteHandler | None = None,
) -> TrainSpec:
    rows = pasted_rows(text, path[-1], in_us_units=in_us_units, on_note=on_note)
    return with_value(spec, path, rows)


def with_effort_table(
    spec: TrainSpec, text: str, in_us_units: bool = False, on_note: NoteHandler | None = None
) -> TrainSpec:
    """Replace all the engine's limits by one pasted table."""
    rows = pasted_rows(text, in_us_units=in_us_units, on_note=on_note)
    if spec.engine.motor:
        spec = _without_motor_current(spec, ["engine"])
    return with_value(spec, ["engine", "effort"], {"table": {"formula": "table", "kmh_kn": rows}})


def with_formula(spec: TrainSpec, path: KeyPath, name: str) -> TrainSpec:
    """Choose a formula, or remove it if the name is blank."""
    if not name:
        return with_value(spec, path, None)
    if name not in method_entries() or (example := method_entries()[name].example) is None:
        raise InputError(f"There is no formula {quoted(name)}.")
    document = spec.model_dump(mode="json")
    owner = _mapping_at(document, path[:2] if path[0] == "helpers" else path[:1])
    # It starts from its example, with any dimensions that the engine's limits or the formula that
    # it replaces give. Their keys are those that end in a unit, such as `bore_mm`.
    replaced = _mapping_at(document, path[:-1]).get(path[-1]) or {}
    known: dict[str, Any] = {}
    for other in (*owner.get("effort", {}).values(), replaced):
        known |= {key: value for key, value in other.items() if "_" in key and value is not None}
    figures = {key: known.get(key, value) for key, value in example.items()}
    original = dict(formulas_in(catalogue_original(spec))).get(".".join(path))
    if original and original.formula == name:  # going back to it restores the catalogue's figures
        figures = original.model_dump(mode="json")
    if name != "series-motor" and "effort" in path and _is_only_motor(owner, path[-1]):
        spec = _without_motor_current(spec, path[:-2])
    return with_value(spec, path, {"formula": name} | figures)


def with_part(spec: TrainSpec, path: KeyPath, is_on: bool) -> TrainSpec:
    return with_value(spec, path, _NEW_PARTS.get(path[-1]) if is_on else None)


def with_limit(spec: TrainSpec, path: KeyPath, formula: str) -> TrainSpec:
    taken = set(_mapping_at(spec.model_dump(), path))
    name = unused_name(formula.removeprefix("steam-").removeprefix("constant-"), taken)
    return with_formula(spec, [*path, name], formula)


def with_row(spec: TrainSpec, path: KeyPath) -> TrainSpec:
    """Add a gear or a ratio, as a copy of the last one."""
    rows = _mapping_at(spec.model_dump(mode="json"), path)
    return with_value(spec, [*path, unused_name("gear", set(rows))], list(rows.values())[-1])


def without_entry(spec: TrainSpec, path: KeyPath) -> TrainSpec:
    document = spec.model_dump(mode="json")
    if len(path) > 1 and path[-2] != "helpers" and len(_mapping_at(document, path[:-1])) == 1:
        raise InputError(f"{quoted(path[-1])} is the only one. Add another before removing it.")
    if "effort" in path and _is_only_motor(_mapping_at(document, path[:-2]), path[-1]):
        spec = _without_motor_current(spec, path[:-2])
    return with_value(spec, path, None)


def with_name(spec: TrainSpec, path: KeyPath, text: str) -> TrainSpec:
    name = clean_name(text)
    document = spec.model_dump(mode="json")
    siblings = _mapping_at(document, path[:-1])
    if name != path[-1] and name in siblings:
        raise InputError("Another has that name.")
    in_order = {name if key == path[-1] else key: siblings.pop(key) for key in list(siblings)}
    siblings.update(in_order)
    old, new = ".".join(path), ".".join([*path[:-1], name])
    for source in document["sources"]:
        figures = source["figures"]
        source["figures"] = [new + f.removeprefix(old) if is_under(f, old) else f for f in figures]
    return _spec_from(document)


def with_wagons(spec: TrainSpec, name: str, load_t: float) -> TrainSpec:
    """Add a kind of wagon. A load that was given in tonnes becomes the first kind in the mix."""
    group = next((group for group in wagon_groups().values() if name in group.wagons), None)
    if group is None:
        raise InputError(f"There is no wagon {quoted(name)}.")
    wagons = group.wagons[name].model_dump()
    load = spec.load
    if isinstance(load, MixedLoad):
        name = unused_name(name, set(load.wagons))
    else:
        mixed = load.model_dump(include={"rotating_mass"}) | {"name": "mixed stock"}
        cited = {key: spec.source_of(f"load.{key}") for key in sorted(_KEPT_IN_A_MIX) if load_t}
        mixed["wagons"] = _as_wagons(load, load_t) | {name: wagons}
        spec = with_value(spec, ["load"], mixed)
        kept = (
            source.model_copy(update={"figures": (f"load.wagons.{load.name}.{key}",)})
            for key, source in cited.items()
            if source
        )
        spec = spec.model_copy(update={"sources": (*spec.sources, *kept)})
    wagon_source = {"basis": group.basis, "note": group.note}
    return with_value(spec, ["load", "wagons", name], wagons, wagon_source)


def _as_wagons(load: UniformLoad, load_t: float) -> dict[str, Any]:
    if not load_t:
        return {}
    count = min(max(1, round(load_t / USUAL_WAGON_T)), 1000)
    mass_t = round(load_t / count, 4)
    sizes = {"count": count, "mass_t": mass_t, "length_m": round(mass_t * load.length_m_per_t, 4)}
    return {load.name: sizes | load.model_dump(include=_KEPT_IN_A_MIX)}


def with_helper(spec: TrainSpec, helper: TrainSpec) -> TrainSpec:
    if len(spec.helpers) == MAX_OTHER_ENGINES:
        raise InputError(f"A train has at most {MAX_OTHER_ENGINES} helpers.")
    name = unused_name(helper.name, set(spec.helpers))
    document = with_value(spec, ["helpers", name], helper.engine.model_dump(), None).model_dump()
    for source in helper.sources:
        own = [f.removeprefix("engine") for f in source.figures if is_under(f, "engine")]
        if own:
            figures = [f"helpers.{name}{figure}" for figure in own]
            document["sources"] += (source.model_dump() | {"figures": figures},)
    return _spec_from(document)


def with_fit(spec: TrainSpec, path: KeyPath, formula: Fitted, note: str) -> TrainSpec:
    return with_value(spec, path, formula.model_dump(), {"basis": "derived", "note": note})


def copy_of(spec: TrainSpec, name: str) -> TrainSpec:
    return spec.model_copy(update={"name": name, "group": "", "format": FORMAT})


def with_value(
    spec: TrainSpec, path: KeyPath, value: object, source: dict[str, str] | None = ENTERED
) -> TrainSpec:
    """Set a value, in the unit of its key, and give it this source. None removes the key."""
    document = spec.model_dump(mode="json")
    parent = _mapping_at(document, path[:-1])
    if value is None:
        parent.pop(path[-1], None)
    else:
        parent[path[-1]] = value
    if path[-1] in _NOT_FIGURES:
        return _spec_from(document)

    dotted = ".".join(path)
    preset = spec.source_of(_ACCELERATION)
    if preset and preset.basis == "published" and affects_acceleration(dotted):
        document[_ACCELERATION] = None
    sources = document["sources"]
    for entry in sources:
        entry["figures"] = [f for f in entry["figures"] if not is_under(f, dotted)]
    removes_entry = value is None and len(path) > 1 and path[-2] in ("effort", "helpers", "wagons")
    if source and not removes_entry:
        if same := next((entry for entry in sources if source.items() <= entry.items()), None):
            same["figures"].append(dotted)
        else:
            sources.append({"figures": [dotted], **source})
    document["sources"] = [entry for entry in sources if entry["figures"]]
    return _spec_from(document)


def _spec_from(document: dict[str, Any]) -> TrainSpec:
    return validated(TrainSpec, document | {"format": FORMAT}, document.get("name", "The train"))


def _mapping_at(document: Any, path: KeyPath) -> Any:
    for key in path:
        if not isinstance(document, dict) or key not in document:
            raise InputError("That part is no longer in the train.")
        document = document[key]
    if path and document is not None and not isinstance(document, dict):
        raise InputError("That part is no longer in the train.")
    return {} if document is None else document


def _is_only_motor(engine: dict[str, Any], limit: str) -> bool:
    effort = engine.get("effort", {})
    return [name for name in effort if effort[name]["formula"] == "series-motor"] == [limit]


def _without_motor_current(spec: TrainSpec, engine: KeyPath) -> TrainSpec:
    """Estimate the current instead, as the motor's characteristic is about to be removed."""
    path = [*engine, "consumption"]
    if _mapping_at(spec.model_dump(), path).get("formula") != "motor-current":
        return spec
    return with_formula(spec, path, "electricity")
