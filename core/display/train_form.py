"""A train file as a form. It follows the models, so a new formula needs nothing here."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from core.display.customary import in_units, names_metric_unit
from core.display.sentences import join_with_and
from core.display.train_labels import label_and_unit
from core.display.train_sentences import describe_warning
from core.display.train_units import column_units, figure_unit
from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.methods.entries import method_entries
from core.train.fields import Formula, SpecModel
from core.train.formulas.adhesion import ADHESION_RULES, Adhesion
from core.train.formulas.named import NAMED_RESISTANCES
from core.train.formulas.resistance import NamedResistance, Quadratic
from core.train.plausibility import plausibility_warnings
from core.train.spec import Fuel, TrainSpec

Path = tuple[str, ...]


@dataclass(frozen=True)
class FormField:
    """One value of the train file. `op` names the kind of change that typing in it makes."""

    op: str
    path: Path
    label: str
    value: str | bool
    unit: str = ""
    choices: dict[str, str] = field(default_factory=dict)  # labels by value
    placeholder: str = ""
    hint: str = ""
    warning: str = ""
    basis: str = ""  # such as "published" or "estimated"
    source_note: str = ""


@dataclass(frozen=True)
class FormAdder:
    """A button that adds an entry, or a list of the entries that can be added."""

    op: str
    path: Path
    label: str
    choices: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class FormGroup:
    """Fields that belong together. A group with a name can be renamed and removed."""

    path: Path
    children: list["FormItem"]
    name: str | None = None


FormItem = FormField | FormAdder | FormGroup


@dataclass(frozen=True)
class FormSection:
    title: str
    children: list[FormItem]
    has_warning: bool


# The keys of the train file in each section of the form.
_SECTIONS = {
    "Engine": "name kind engine.mass_t engine.length_m engine.max_speed_kmh gauge_mm "
    "rotating_mass_factor cant_deficiency_mm",
    "Tractive effort": "engine.effort acceleration_kmh_per_s max_acceleration_kmh_per_s",
    "Load": "load",
    "Helpers": "helpers",
    "Resistance": "engine.powering_resistance engine.coasting_resistance train_resistance "
    "engine.starting_kgf_per_t started_kmh curve_resistance tunnel_resistance tunnel_kgf_per_t",
    "Brakes": "braking_kmh_per_s brakes engine.brakes",
    "Track": "engine.min_radius_m engine.axle_load_t engine.light_rail_kmh",
    "Fuel and energy": "engine.consumption fuel",
}
_NO_FORMULA_LABELS = {
    "coasting_resistance": "As under power",
    "brakes": "At the braking rate",
    "consumption": "By the diagram's fuel",
}
_HINTS = {"light_rail_kmh": "Its speed on rails of 30 kg/m or less, or 0 if it is barred."}
_OPTIONAL_PART_LABELS = {
    "fuel": "Fuel in the diagram",
    "firebox": "Coal by the firebox's efficiency",
}


def train_form(spec: TrainSpec, units: UnitSystem = UNIT_SYSTEMS["si"]) -> list[FormSection]:
    """The figures are in the file's own units, unless US units are asked for."""
    warnings = {found.path: describe_warning(found, units) for found in plausibility_warnings(spec)}
    builder = _FormBuilder(spec, warnings, units)
    return [builder.section(title, keys.split()) for title, keys in _SECTIONS.items()]


@dataclass(frozen=True)
class _FormBuilder:
    spec: TrainSpec
    warnings: dict[str, str]  # by dotted path
    units: UnitSystem

    def section(self, title: str, dotted_paths: list[str]) -> FormSection:
        items = []
        for dotted in dotted_paths:
            owner = self.spec.engine if dotted.startswith("engine.") else self.spec
            items += self._items(owner, tuple(dotted.split(".")))
        prefixes = tuple(f"{dotted}." for dotted in dotted_paths)
        has_warning = any(f"{path}.".startswith(prefixes) for path in self.warnings)
        return FormSection(title, items, has_warning)

    def _items(self, owner: SpecModel, path: Path) -> list[FormItem]:
        """The items for the key of `owner` with which the path ends."""
        key = path[-1]
        value = getattr(owner, key)
        types = list(_union_members(type(owner).model_fields[key].annotation))
        label, unit = label_and_unit(key)
        if isinstance(value, dict):
            return self._named_entries(value, get_args(types[0])[1], path)
        if formulas := _formula_choices(types, self.units):
            if NoneType in types:
                formulas = {"": _NO_FORMULA_LABELS.get(key, "None")} | formulas
            return [FormGroup(path, self._formula_items(value, path, label, formulas))]
        if key in _OPTIONAL_PART_LABELS and not isinstance(value, str):
            switch = self._field("part", path, _OPTIONAL_PART_LABELS[key], value is not None)
            return [FormGroup(path, [switch, *self._model_items(value, path)])]
        if isinstance(value, SpecModel) or any(_is_subclass(kind, SpecModel) for kind in types):
            return self._model_items(value, path)
        if isinstance(owner, Quadratic) and key == "unit" and not self.units.is_metric:
            return []  # The coefficients are shown in lbf, whichever unit the file has.
        if choices := _value_choices(owner, key, types[0], self.units):
            return [self._field("choice", path, label, value, unit=unit, choices=choices)]
        return [self._figure(owner, path, label, unit)]

    def _model_items(self, model: SpecModel | None, path: Path) -> list[FormItem]:
        if model is None:
            return []
        keys = [key for key in type(model).model_fields if key != "formula"]
        keys.sort(key=lambda key: key != "rule")  # The rule comes before its figures.
        return [item for key in keys for item in self._items(model, (*path, key))]

    def _formula_items(
        self, formula: Formula | None, path: Path, label: str, choices: dict[str, str]
    ) -> list[FormItem]:
        if formula is None:
            return [self._field("formula", path, label, "", choices=choices, basis="")]
        hint = method_entries()[formula.formula].summary
        if names_metric_unit(hint) and not self.units.is_metric:
            hint = ""  # It would not match the units of the fields under it.
        choice = self._field("formula", path, label, formula.formula, choices=choices, hint=hint)
        return [choice, *self._model_items(formula, path)]

    def _named_entries(
        self, entries: dict[str, Any], annotation: Any, path: Path
    ) -> list[FormItem]:
        """Limits, gears, wagons or helpers, which users name, add and remove."""
        types = list(_union_members(annotation))
        formulas = _formula_choices(types, self.units)
        items: list[FormItem] = []
        for name, value in entries.items():
            entry_path = (*path, name)
            if isinstance(value, Formula):
                children = self._formula_items(value, entry_path, "Formula", formulas)
            elif isinstance(value, dict):
                children = self._named_entries(value, get_args(types[0])[1], entry_path)
            elif isinstance(value, SpecModel):
                children = self._model_items(value, entry_path)
            elif isinstance(value, tuple):
                children = [self._table(value, entry_path, *label_and_unit("kmh_kn"))]
            else:
                children = [self._value_field(value, entry_path, "Ratio", "")]
            items.append(FormGroup(entry_path, children, name))
        if formulas:
            items.append(FormAdder("add-limit", path, "Add a limit", formulas))
        elif path[-1] in ("gears", "ratios"):
            items.append(FormAdder("add-row", path, "Add a gear"))
        return items

    def _figure(self, owner: SpecModel, path: Path, label: str, unit: str) -> FormField:
        """A field whose placeholder is the figure's default."""
        key = path[-1]
        value = getattr(owner, key)
        declared = type(owner).model_fields[key]
        default = None if declared.is_required() else declared.default
        hint = in_units(_HINTS.get(key, ""), self.units)
        metric = replace(self._value_field(value, path, label, unit), hint=hint)
        us_unit = None if self.units.is_metric else figure_unit(owner, key)
        if us_unit is None:
            return replace(metric, placeholder="" if default is None else str(default))
        return replace(
            metric,
            unit=us_unit.symbol,
            value="" if value is None else us_unit.typed(value),
            placeholder="" if default is None else us_unit.typed(default),
        )

    def _value_field(self, value: Any, path: Path, label: str, unit: str) -> FormField:
        if isinstance(value, bool):
            return self._field("switch", path, label, value, unit=unit)
        if isinstance(value, str):
            return self._field("text", path, label, value, unit=unit, basis="")
        if isinstance(value, tuple):
            return self._table(value, path, label, unit)
        if value is None:
            return self._field("number", path, label, "", unit=unit, basis="")
        return self._field("number", path, label, f"{value:.10g}", unit=unit)

    def _table(self, rows: tuple[Any, ...], path: Path, label: str, unit: str) -> FormField:
        if self.units.is_metric:
            cells = [[f"{cell:.10g}" for cell in row] for row in rows]
        else:
            columns = column_units(path[-1])
            unit = join_with_and([column.symbol for column in columns])
            cells = [
                [us.typed(cell).replace(",", "") for us, cell in zip(columns, row, strict=True)]
                for row in rows
            ]
        text = "\n".join("\t".join(row) for row in cells)
        return self._field("table", path, label, text, unit=unit)

    def _field(self, op: str, path: Path, label: str, value: str | bool, **more: Any) -> FormField:
        dotted = ".".join(path)
        if source := self.spec.source_of(dotted):
            more = {"basis": source.basis, "source_note": in_units(source.note, self.units)} | more
        return FormField(op, path, label, value, warning=self.warnings.get(dotted, ""), **more)


def _union_members(annotation: Any) -> Iterator[Any]:
    if get_origin(annotation) is Annotated:
        yield from _union_members(get_args(annotation)[0])
    elif get_origin(annotation) in (Union, UnionType):
        for member in get_args(annotation):
            yield from _union_members(member)
    else:
        yield annotation


def _is_subclass(annotation: Any, base: type) -> bool:
    return isinstance(annotation, type) and issubclass(annotation, base)


def _formula_choices(types: list[Any], units: UnitSystem) -> dict[str, str]:
    formulas = [kind for kind in types if _is_subclass(kind, Formula)]
    names = [get_args(formula.model_fields["formula"].annotation)[0] for formula in formulas]
    return {name: in_units(method_entries()[name].title, units) for name in names}


def _value_choices(
    owner: SpecModel, key: str, annotation: Any, units: UnitSystem
) -> dict[str, str]:
    if key == "unit" and isinstance(owner, Fuel):
        return {name: units.fuel[name].symbol for name in get_args(annotation)}
    if key == "rule" and isinstance(owner, NamedResistance | Adhesion):
        rules = NAMED_RESISTANCES if isinstance(owner, NamedResistance) else ADHESION_RULES
        return {name: in_units(rule.title, units) for name, rule in rules.items()}
    if get_origin(annotation) is Literal:
        return {name: name for name in get_args(annotation)}
    return {}
