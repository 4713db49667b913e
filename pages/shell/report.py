"""All that a study's figures are worked out from."""

from collections.abc import Iterator
from dataclasses import replace
from math import floor, isclose, log10

from core.display import option_names
from core.display.customary import in_units
from core.display.design_fields import cost_fields, rule_fields
from core.display.design_sentences import ILLUSTRATIVE
from core.display.diagram_sentences import describe_standard
from core.display.run_sentences import run_settings
from core.display.sentences import describe_journey, describe_train, join_with_and, provenance
from core.display.tables import Cell, Row, Table
from core.display.train_sentences import RAILS
from core.display.train_tables import sources_table, train_notes, trains_table
from core.display.units import COUNT, SECONDS, Unit, UnitSystem, money
from core.settings import rating as rules
from core.settings import standard
from core.settings.costs import RANGES as PRICE_RANGES
from core.settings.costs import CostBasis
from core.study.costing import design_rules
from core.study.study import Alternative, Study
from core.units import KMH
from pages.runtime.blocks import Block, Picture, ReportSection, Tables, Text, notes, table
from pages.runtime.context import RenderContext
from pages.shell.rule_edits import CLASS_NAMES, NUMBERS


def inputs(context: RenderContext) -> Iterator[Block]:
    study, units, spec = context.study, context.units, context.study.train.spec
    yield table(_lines(study, units), "The lines")
    yield from notes(*_line_notes(study, units))
    yield table(_operation(study, units))
    yield Tables(_rules(study, units))
    if any(map(has_design, study.alternatives)):
        yield table(_design_rules(study, units))
    yield Text(f"The train: {describe_train(study.train, units)}", "heading")
    yield Picture("trains-chart", context)
    yield table(trains_table(study.trains_shown(), units))
    if (sources := sources_table(spec, units)).rows:
        yield table(sources, f"Where the figures of the {spec.name} come from")
    curve = describe_standard(context.equivalent.standard, units)
    yield from notes(*train_notes(spec, units))
    yield from notes(f"In the diagram, {curve[0].lower()}{curve[1:]}")
    yield Text("Traffic and prices", "heading")
    yield from map(table, _prices(study, units))
    yield from notes(*illustrative(study))
    typed = [
        _exact(a.name, money(study.cost_basis.currency), a.typed_cost) for a in study.alternatives
    ]
    if (own := _settings("Construction cost, as typed in", typed)).rows:
        yield table(own)


def has_design(alternative: Alternative) -> bool:
    """Whether the design rules bear on it: it has ground to search, or heights to keep."""
    return bool(alternative.line.ground or alternative.bounds)


def illustrative(study: Study) -> list[str]:
    """Said for as long as any price is still the default."""
    prices = (name for name in PRICE_RANGES if "_per_" in name)
    kept = [getattr(study.cost_basis, name) == getattr(CostBasis, name) for name in prices]
    some = "Some prices are still the defaults, which are illustrative."
    return [ILLUSTRATIVE if all(kept) else some] * any(kept)


def _lines(study: Study, units: UnitSystem) -> Table:
    def row(each: Alternative) -> Row:
        source = ", ".join(each.origin.file_names) if each.origin else provenance(each.line)
        cells = (
            describe_journey(each.line),
            units.distance.number(each.line.length_m),
            f"{each.original.name}, edited" if each.original else source or "made in this study",
            "yes" if each.line.ground else "no",
        )
        return Row(each.name, "", list(map(Cell, cells)), strong=each.id == study.baseline_id)

    columns = ["Outbound", f"Length, {units.distance.symbol}", "Source", "Has ground"]
    return Table("Alternative (the baseline is bold)", columns, list(map(row, study.alternatives)))


def _line_notes(study: Study, units: UnitSystem) -> list[str]:
    names_by_note: dict[str, list[str]] = {}
    for each in study.alternatives:
        for note in filter(None, (each.line.reconstruction, *each.line.notes)):
            names_by_note.setdefault(in_units(note, units), []).append(each.name)
    return [
        f"{'Every line' if names[1:] and names == study.names else join_with_and(names)}: {note}"
        for note, names in names_by_note.items()
    ]


def _operation(study: Study, units: UnitSystem) -> Table:
    train, operation = study.train, study.operation
    feeding = "; ".join(map(units.place, operation.feeding_m))
    rows = [
        _words("Train", " + ".join(each.name for each in train.engines)),
        _exact("Engines", COUNT, train.locomotives),
        _exact("Load", units.mass, train.load_t),
        _words("Rail", RAILS[train.rail]),
        _words("Direction", "Return" if operation.reverse else "Outbound"),
        _words("Stops", "None" if operation.non_stop else "Every station"),
        _words("… but runs through", ", ".join(operation.passed) * (not operation.non_stop)),
        *(_exact(f"Dwell at {name}", SECONDS, dwell_s) for name, dwell_s in operation.dwell_s),
        _exact("Standard speed", units.speed, operation.standard_speed_kmh * KMH),
        _words("The run", ", ".join(run_settings(operation, units)) or "Flat out"),
        _words("Mass model", operation.mass_model.capitalize()),
        _words("Curve limits", option_names.CURVE_LIMITS[operation.curve_limits]),
        _exact("Cant", units.small_length, operation.cant_mm),
        _exact("Cant deficiency", units.small_length, operation.cant_deficiency_mm),
        _words("Down-grade limits", option_names.DOWN_GRADE_LIMITS[operation.down_grade_limits]),
        _words("Consist limit", option_names.consist_limits(units)[operation.consist_limit]),
        _words("Takes water at", ", ".join(operation.watering)),
        _words("Feeding points", feeding),
        _exact(
            "Wire and rails", units.line_resistance, operation.line_ohm_per_km if feeding else None
        ),
    ]
    return _settings("Operation", rows)


def _rules(study: Study, units: UnitSystem) -> list[Table]:
    def numbers(holder: str) -> list[Row]:
        return [
            _exact(what[0].upper() + what[1:], each.unit(units), getattr(settings, each.name))
            for each in NUMBERS.values()
            if each.holder == holder
            for what, settings in [(ranges[each.name][0], getattr(study, holder))]
        ]

    ranges = rules.RANGES | standard.RANGES
    rating = [
        _words("Restarting on the grade", "Required" if study.rating_rules.restart else "Waived"),
        _words("Motor heating counts", option_names.HEATING[study.rating_rules.heating]),
    ]
    classes = (key for key, each in standard.LINE_CLASSES.items() if each == study.line_standard)
    line_class = _words("Class", CLASS_NAMES.get(next(classes, ""), "This study's own"))
    return [
        _settings("Tonnage rating", rating + numbers("rating_rules")),
        _settings("Line standard", [line_class, *numbers("line_standard")]),
    ]


def _design_rules(study: Study, units: UnitSystem) -> Table:
    in_force = design_rules(study)
    if_blank = {"return_grade_permille": "The same", "compensation_permille_m": "The train's own"}
    rows = [
        _words(field.label, if_blank[name])
        if getattr(in_force, name) is None
        else _exact(field.label, field.unit, getattr(in_force, name))
        for name, field in rule_fields(units).items()
    ]
    rows.append(_words("Keeps marked tunnels and bridges", "Yes" if study.keeps_marks else "No"))
    return _settings("Design rules", rows)


def _prices(study: Study, units: UnitSystem) -> Iterator[Table]:
    basis, passenger = study.cost_basis, study.passenger_train
    more = {
        "Traffic": [_words("Passenger train", passenger.name if passenger else "The study's own")],
        "Cross-section": [_words("Structures where cheaper", "Yes" if basis.structures else "No")],
    }
    for title, group in cost_fields(units, basis.currency).items():
        rows = [_exact(each.label, each.unit, getattr(basis, key)) for key, each in group.items()]
        yield _settings(title, rows + more.get(title, []))


def _settings(title: str, rows: list[Row]) -> Table:
    return Table(title, [""], [row for row in rows if row.cells[0].text])


def _words(label: str, text: str) -> Row:
    return Row(label, "", [Cell(text)])


def _exact(label: str, unit: Unit, value: float | None) -> Row:
    """An input keeps the digits that it was typed with. One from other units is rounded."""
    if value is None:
        return _words(label, "")
    shown = unit.of(value)
    typed = (n for n in range(7) if isclose(round(shown, n), shown, rel_tol=1e-8))
    decimals = next(typed, None) if unit.was_typed(value) else None
    if decimals is None:
        decimals = max(2 - floor(log10(abs(shown))), 0)
    return Row(
        label, unit.symbol, [Cell(replace(unit, decimals=decimals, digits=15).number(value))]
    )


SECTIONS = [ReportSection("Inputs and assumptions", "Inputs", inputs, scope="study", order=20)]
