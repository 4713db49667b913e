"""A train file as a form. It follows the models, so a new formula needs nothing here."""

from collections.abc import Iterator
from dataclasses import dataclass
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from core.display.customary import in_units, names_metric_unit
from core.display.sentences import join_with_and
from core.display.train_labels import label_and_unit
from core.display.train_sentences import describe_warning
from core.display.train_units import column_units, figure_unit
from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.train.fields import Formula, SpecModel
from core.train.formulas.adhesion import ADHESION_RULES, Adhesion
from core.train.formulas.named import NAMED_RESISTANCES
from core.train.formulas.resistance import NamedResistance, Quadratic
from core.train.methods import method_entries
from core.train.plausibility import plausibility_warnings
from core.train.spec import Fuel, TrainSpec

Node = dict[str, Any]
Path = tuple[str, ...]

SECTIONS = {
    "Engine": "name kind engine.mass_t engine.length_m engine.max_speed_kmh gauge_mm "
    "rotating_mass_factor cant_deficiency_mm",
    "Tractive effort": "engine.effort acceleration_kmh_per_s max_acceleration_kmh_per_s",
    "Load": "load",
    "Helpers": "helpers",
    "Resistance": "engine.powering_resistance engine.coasting_resistance train_resistance "
    "engine.starting_kgf_per_t started_kmh curve_resistance tunnel_resistance tunnel_kgf_per_t",
    "Brakes": "braking_kmh_per_s brakes engine.brakes",
    "Fuel and energy": "engine.consumption fuel",
}
_IF_NONE = {
    "coasting_resistance": "As under power",
    "brakes": "At the braking rate",
    "consumption": "By the diagram's fuel",
}
_SWITCHES = {"fuel": "Fuel in the diagram", "firebox": "Coal by the firebox's efficiency"}


def train_form(spec: TrainSpec, units: UnitSystem = UNIT_SYSTEMS["si"]) -> list[Node]:
    """In the file's own units, unless US units are asked for."""
    doubted = {doubt.path: describe_warning(doubt, units) for doubt in plausibility_warnings(spec)}
    form, sections = _Form(spec, doubted, units), []
    for title, keys in SECTIONS.items():
        paths = [tuple(dotted.split(".")) for dotted in keys.split()]
        nodes = [n for p in paths for n in form.nodes(spec.engine if p[1:] else spec, p)]
        has_doubt = any(f"{d}.".startswith(f"{p}.") for d in form.doubts for p in keys.split())
        sections.append({"label": title, "children": nodes, "doubt": has_doubt})
    return sections


@dataclass(frozen=True)
class _Form:
    spec: TrainSpec
    doubts: dict[str, str]
    units: UnitSystem

    def nodes(self, owner: SpecModel, path: Path) -> list[Node]:
        key, field = path[-1], type(owner).model_fields[path[-1]]
        value, kinds = getattr(owner, key), list(_members(field.annotation))
        label, unit = label_and_unit(key)
        if isinstance(value, dict):
            return self._entries(value, get_args(kinds[0])[1], path)
        if formulas := _formulas(kinds, self.units):
            none = [["", _IF_NONE.get(key, "None")]] * (NoneType in kinds)
            return [self._formula(value, path, label, none + formulas)]
        if key in _SWITCHES and not isinstance(value, str):
            switch = self._field("part", path, _SWITCHES[key], "", value is not None)
            return [{"path": path, "children": [switch, *self._within(value, path)]}]
        if isinstance(value, SpecModel) or any(_is_a(kind, SpecModel) for kind in kinds):
            return self._within(value, path)
        if isinstance(owner, Quadratic) and key == "unit" and not self.units.is_metric:
            return []  # the coefficients are in lbf, whichever the file has
        if choices := _choices(owner, key, kinds[0], self.units):
            return [self._field("choice", path, label, unit, value) | {"choices": choices}]
        default = None if field.is_required() else field.default
        if not self.units.is_metric and (us := figure_unit(owner, key)):
            typed, blank = ("" if each is None else us.typed(each) for each in (value, default))
            node = self._value(value, path, label, us.symbol) | {"value": typed}
            return [node | {"placeholder": blank}]
        blank = "" if default is None else f"{default}"
        return [self._value(value, path, label, unit) | {"placeholder": blank}]

    def _within(self, part: SpecModel | None, path: Path) -> list[Node]:
        keys = [key for key in type(part).model_fields if key != "formula"] if part else []
        keys.sort(key=lambda key: key != "rule")
        return [node for key in keys if part for node in self.nodes(part, (*path, key))]

    def _formula(self, formula: Formula | None, path: Path, label: str, choices: Any) -> Node:
        name = formula.formula if formula else ""
        choice = self._field("formula", path, label, "", name) | {"choices": choices}
        if formula is None:
            return {"path": path, "children": [choice | {"basis": ""}]}
        # A hint in the formula's own units would not fit the fields under it.
        if self.units.is_metric or not names_metric_unit(method_entries()[name].where):
            choice["hint"] = method_entries()[name].where
        return {"path": path, "children": [choice, *self._within(formula, path)]}

    def _entries(self, named: dict[str, Any], annotation: Any, path: Path) -> list[Node]:
        """Limits, gears, wagons or helpers, which users name, add and remove."""
        formulas, nodes = _formulas(list(_members(annotation)), self.units), []
        for name, value in named.items():
            place = (*path, name)
            if isinstance(value, Formula):
                children = self._formula(value, place, "Formula", formulas)["children"]
            elif isinstance(value, dict):
                children = self._entries(value, get_args(next(_members(annotation)))[1], place)
            elif isinstance(value, SpecModel):
                children = self._within(value, place)
            else:
                label = label_and_unit("kmh_kn") if isinstance(value, tuple) else ("Ratio", "")
                children = [self._value(value, place, *label)]
            nodes.append({"path": place, "name": name, "children": children})
        if formulas:
            nodes.append(
                {"op": "add-limit", "path": path, "label": "Add a limit", "adds": formulas}
            )
        elif path[-1] in ("gears", "ratios"):
            nodes.append({"op": "add-row", "path": path, "label": "Add a gear"})
        return nodes

    def _value(self, value: Any, path: Path, label: str, unit: str) -> Node:
        if isinstance(value, bool):
            return self._field("switch", path, label, unit, value)
        if isinstance(value, str):
            return self._field("text", path, label, unit, value) | {"basis": ""}
        if isinstance(value, tuple) and not self.units.is_metric:
            columns = column_units(path[-1])
            cells = (
                [us.typed(cell) for us, cell in zip(columns, row, strict=True)] for row in value
            )
            text = "\n".join(map("\t".join, cells)).replace(",", "")
            return self._field(
                "table", path, label, join_with_and([us.symbol for us in columns]), text
            )
        if isinstance(value, tuple):
            text = "\n".join("\t".join(f"{cell:.10g}" for cell in row) for row in value)
            return self._field("table", path, label, unit, text)
        if value is None:
            return self._field("number", path, label, unit, "") | {"basis": ""}
        return self._field("number", path, label, unit, f"{value:.10g}")

    def _field(self, op: str, path: Path, label: str, unit: str, value: Any) -> Node:
        source = self.spec.source_of(dotted := ".".join(path))
        node = {"op": op, "path": path, "label": label, "unit": unit, "value": value}
        cited = {"basis": source.basis, "note": in_units(source.note, self.units)} if source else {}
        return node | cited | {"doubt": self.doubts.get(dotted, "")}


def _members(annotation: Any) -> Iterator[Any]:
    if get_origin(annotation) is Annotated:
        yield from _members(get_args(annotation)[0])
    elif get_origin(annotation) in (Union, UnionType):
        for member in get_args(annotation):
            yield from _members(member)
    else:
        yield annotation


def _is_a(kind: Any, base: type) -> bool:
    return isinstance(kind, type) and issubclass(kind, base)


def _formulas(kinds: list[Any], units: UnitSystem) -> list[list[str]]:
    fields = [kind.model_fields["formula"] for kind in kinds if _is_a(kind, Formula)]
    names = [get_args(field.annotation)[0] for field in fields]
    return [[name, in_units(method_entries()[name].title, units)] for name in names]


def _choices(owner: SpecModel, key: str, kind: Any, units: UnitSystem) -> list[list[str]]:
    if key == "unit" and isinstance(owner, Fuel):
        return [[name, units.fuel[name].symbol] for name in get_args(kind)]
    if key == "rule" and isinstance(owner, NamedResistance | Adhesion):
        rules = NAMED_RESISTANCES if isinstance(owner, NamedResistance) else ADHESION_RULES
        return [[name, in_units(rule.title, units)] for name, rule in rules.items()]
    return [[name, name] for name in get_args(kind)] if get_origin(kind) is Literal else []
