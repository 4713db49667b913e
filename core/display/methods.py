"""What the entries of `data/methods` take from the code: its tables, and a train file's keys."""

from collections.abc import Iterator
from functools import cache
from typing import get_args

import numpy as np

from core.methods.entries import MethodEntry, MethodTable, Symbol, method_entries
from core.methods.tex import symbols_in
from core.settings.standard import CLASS_NAMES, LINE_CLASSES
from core.train.fields import Formula
from core.train.formulas.adhesion import ADHESION_RULES, PublishedAdhesion
from core.train.formulas.named import NAMED_RESISTANCES, PublishedResistance

_CLASS_LIMITS = {
    "grade_permille": "Steepest grade, with its curve, ‰",
    "compensation_permille_m": "A curve adds k/R, with k in ‰·m",
    "radius_m": "Least radius, m",
    "station_length_m": "Length of a station (the shortest loop), m",
    "station_radius_m": "Least radius in stations, m",
    "axle_load_t": "Greatest axle load, t",
    "rail_kg_per_m": "Rail, kg/m",
    "transition_per_cant": "Least length of a transition, times the cant",
    "station_grade_permille": "Steepest grade in stations (estimated), ‰",
    "vertical_radius_m": "Least vertical radius (estimated), m",
    "unrounded_permille": "Greatest change of grade without a curve (estimated), ‰",
}


def entry_tables(name: str) -> list[MethodTable]:
    """The entry's own tables, and then any whose figures the code holds."""
    tables = method_entries()[name].tables
    match name:
        case "named":
            return [*tables, _resistance_table()]
        case "adhesion":
            return [*tables, _adhesion_table()]
        case "line-standard":
            return [*tables, _class_table()]
    return tables


def entry_facts(name: str) -> dict[str, str]:
    """The labelled lines at the foot of an entry."""
    entry = method_entries()[name]
    facts = {"Range": entry.range, "Source": entry.source}
    if name in _train_file_keys():
        keys = [f"formula: {name}", *_train_file_keys()[name]]
        facts["Train file"] = " ".join(f"`{key}`" for key in keys)
    facts["In JSON"] = " ".join(f"`kind: {kind}`" for kind in entry.findings)
    return {label: text for label, text in facts.items() if text}


@cache
def _train_file_keys() -> dict[str, list[str]]:
    """The keys that a train file gives to each formula, by the formula's name."""
    keys = {}
    for kind in _subclasses(Formula):
        fields = dict(kind.model_fields)
        for name in get_args(fields.pop("formula").annotation):
            keys[name] = list(fields)
    return keys


def resistance_entry(rule: PublishedResistance) -> MethodEntry:
    """One published resistance as an entry of its own, with its coefficients written in."""
    squared = rf"(V + {rule.wind_kmh:g})^2" if rule.wind_kmh else "V^2"
    terms = (rule.a, ""), (rule.b, r"\,V"), (rule.c, rf"\,{squared}")
    per_tonne = " + ".join(_coefficient_text(factor) + of for factor, of in terms if factor)
    tex = rf"R = ({per_tonne})\,W"
    if rule.air:
        tex += rf" + {_coefficient_text(rule.air)}\,{squared}"
    general = method_entries()["named"].symbols
    return MethodEntry(
        title=rule.title,
        about="",
        equations={"resistance": tex},
        symbols={symbol: general[symbol] for symbol in symbols_in(tex, general)},
        range=f"{_speeds_text(rule)} km/h." if rule.valid_kmh else "",
        source=rule.source,
    )


def adhesion_entry(rule: PublishedAdhesion) -> MethodEntry:
    """One published rule for adhesion as an entry of its own."""
    symbols = {r"\mu": Symbol("coefficient of adhesion")}
    if "V" in rule.tex:
        symbols["V"] = Symbol("speed", "km/h")
    return MethodEntry(
        title=f"Adhesion: {rule.title}",
        about="",
        equations={"coefficient": rf"\mu = {rule.tex}"},
        symbols=symbols,
        source=rule.source,
    )


def _resistance_table() -> MethodTable:
    rows = []
    for name, rule in NAMED_RESISTANCES.items():
        title = rule.title
        if rule.wind_kmh:
            title = f"{rule.title}, in a wind of {rule.wind_kmh:g} km/h"
        terms = map(_coefficient_text, (rule.a, rule.b, rule.c, rule.air))
        rows.append([f"{title} `{name}`", *terms, _speeds_text(rule), rule.source])
    columns = ["Stock and rule", "$a$", "$b$", "$c$", r"$c_\text{air}$", "km/h", "Source"]
    return MethodTable(columns=columns, rows=rows)


def _adhesion_table() -> MethodTable:
    rows = [
        [rule.title, f"`{name}`", f"${rule.tex}$", rule.source]
        for name, rule in ADHESION_RULES.items()
    ]
    return MethodTable(columns=["Stock", "Rule", r"$\mu$ at $V$ km/h", "Source"], rows=rows)


def _class_table() -> MethodTable:
    classes = {key: standard for key, standard in LINE_CLASSES.items() if key != "none"}
    names = [CLASS_NAMES[key].partition(", ")[2] for key in classes]
    rows = []
    for field, label in _CLASS_LIMITS.items():
        limits = [getattr(standard, field) for standard in classes.values()]
        rows.append([label, *("" if limit is None else f"{limit:,g}" for limit in limits)])
    return MethodTable(columns=["JGR, about 1940", *names], rows=rows)


def _coefficient_text(value: float) -> str:
    """All its digits, never an exponent, and nothing for a term that is absent."""
    return np.format_float_positional(value, precision=7, trim="-") if value else ""


def _speeds_text(rule: PublishedResistance) -> str:
    return "{:g} to {:g}".format(*rule.valid_kmh) if rule.valid_kmh else ""


def _subclasses(kind: type[Formula]) -> Iterator[type[Formula]]:
    for subclass in kind.__subclasses__():
        yield subclass
        yield from _subclasses(subclass)
