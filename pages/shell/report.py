"""All that a study's figures are worked out from."""

from collections.abc import Iterator

from core.display import setting_tables
from core.display.customary import line_note_in_units
from core.display.default_prices import default_price_notes
from core.display.design_sentences import ILLUSTRATIVE
from core.display.diagram_sentences import describe_standard
from core.display.sentences import describe_journey, describe_train, join_with_and, provenance
from core.display.tables import Cell, Row, Table
from core.display.train_tables import sources_table, train_notes, trains_table
from core.display.units import UnitSystem
from core.study.alternative import Alternative
from core.study.study import Study
from core.train.spec import TrainSpec
from core.train.train import Train
from pages.runtime.blocks import Block, Picture, ReportSection, Tables, Text, notes, table
from pages.runtime.context import RenderContext


def inputs(context: RenderContext) -> Iterator[Block]:
    study, units, spec = context.study, context.units, context.study.train.spec
    yield table(_lines(study, units), "The lines")
    yield from notes(*_line_notes(study, units))
    yield table(setting_tables.operation_table(study, units))
    yield Tables(setting_tables.rule_tables(study, units))
    if any(map(has_design, study.alternatives)):
        yield table(setting_tables.design_rules_table(study, units))
    yield Text(f"The train: {describe_train(study.train, units)}", "heading")
    yield Picture("trains-chart", context)
    yield table(trains_table(study.trains_shown(), units))
    yield from _sources(spec, units)
    curve = describe_standard(context.diagram.standard, units)
    yield from notes(*train_notes(spec, units))
    yield from notes(f"In the diagram, {curve[0].lower()}{curve[1:]}")
    yield from _other_trains(study, units)
    yield Text("Prices" if study.services else "Traffic and prices", "heading")
    yield from map(table, setting_tables.cost_tables(study, units))
    priced = [context.costs[index] for index in context.decision.priced]
    yield from notes(*default_price_notes(priced) if priced else [ILLUSTRATIVE])
    if (typed_costs := setting_tables.typed_costs_table(study)).rows:
        yield table(typed_costs)


def _other_trains(study: Study, units: UnitSystem) -> Iterator[Block]:
    """The classes that the other services and options use."""
    shown = [train.spec for train in study.trains_shown()]
    others: list[TrainSpec] = []
    for spec in study.trains_in_use:
        if spec not in shown and spec not in others:
            others.append(spec)
    if not others:
        return
    trains = [Train(spec, spec.load.standard_t, rail=study.train.rail) for spec in others]
    yield table(trains_table(trains, units), "The other trains, with their standard loads")
    for spec in others:
        yield from _sources(spec, units)


def _sources(spec: TrainSpec, units: UnitSystem) -> Iterator[Block]:
    if (sources := sources_table(spec, units)).rows:
        yield table(sources, f"Where the figures of the {spec.name} come from")


def has_design(alternative: Alternative) -> bool:
    """Whether the design rules bear on it: it has ground to search, or rules of its own."""
    return bool(alternative.line.ground or alternative.bounds or alternative.stretch_grades)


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
            text = line_note_in_units(note, each.line, units)
            names_by_note.setdefault(text, []).append(each.name)
    sentences = []
    for note, names in names_by_note.items():
        if len(names) > 1 and names == study.names:
            sentences.append(f"Every line: {note}")
        else:
            sentences.append(f"{join_with_and(names)}: {note}")
    return sentences


SECTIONS = [ReportSection("Inputs and assumptions", "Inputs", inputs, scope="study", order=20)]
