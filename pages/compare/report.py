"""What a study finds: of all its alternatives together, and of each."""

from collections.abc import Iterator

from core.design.faults import height_fault
from core.display import (
    comparison_sentences,
    diagram_tables,
    haulage_sentences,
    run_sentences,
    sentences,
)
from core.display.design_sentences import cheapest_index, describe_costs, study_cost_cautions
from core.display.design_tables import CostTables
from core.display.differences import difference_tables, key_rows, train_tables
from core.display.tables import Table
from core.display.verdict import describe_verdict
from core.study.costing import cost_of
from core.study.study import Study
from pages.runtime.blocks import Block, Picture, ReportSection, Tables, Text, cautions, notes, table
from pages.runtime.context import RenderContext
from pages.shell.report import illustrative

MAX_STACKED = 4  # diagrams that can still be read on one page


def verdict(context: RenderContext) -> Iterator[Block]:
    study, comparison, units = context.study, context.comparison, context.units
    if len(study.alternatives) > 1:
        told = describe_verdict(comparison, units, cheapest_index(context.costs))
        yield from (Text(told.headline, "verdict"), Text(told.reasons))
    else:
        yield Text(_describe_one(context), "verdict")
        for way, haul in zip(
            diagram_tables.DIRECTION_COLUMNS,
            (context.rating.outbound, context.rating.return_),
            strict=False,
        ):
            told_way = haulage_sentences.explain_rating_and_helpers(haul, units)
            yield Text(f"{way}: {told_way}", "caution" if haul.helping else "plain")
    rows = key_rows(comparison, units)
    if sum(cost.total_cost is not None for cost in context.costs) > 1:
        money = describe_costs(study.names, context.costs, study.baseline_index, units)
        yield Text(" ".join([money, *_typed_costs(study), *illustrative(study)]))
        rows.append(CostTables(context.costs, study.baseline_index, units).headline_rows()[-1])
    yield from (
        Text(text, "stall") for text in comparison_sentences.comparison_stalls(comparison, units)
    )
    working = run_sentences.describe_operation(study.operation, units)
    yield table(Table(sentences.describe_train(study.train, units), study.names, rows))
    yield from notes(
        f"The equivalent length is the mean of both directions. The simulated run: {working}."
    )
    yield from cautions(
        comparison_sentences.comparison_cautions(comparison, units)
        + comparison_sentences.comparison_run_cautions(comparison, units)
        + _unsurveyed(study)
        + _missed_heights(study)
    )
    yield Picture("overlay-chart" if study.alternatives[1:] else "profile-chart", context)


def _unsurveyed(study: Study) -> list[str]:
    names: dict[str, list[str]] = {}
    for each in study.alternatives:
        names.setdefault(sentences.provenance(each.line), []).append(each.name)
    return [
        f"{sentences.join_with_and(own)} {'are' if own[1:] else 'is'} {word}, not surveyed."
        for word, own in names.items()
        if word
    ]


def _missed_heights(study: Study) -> list[str]:
    return [
        f"{each.name} misses a height that it must keep; see its design rules."
        for each in study.alternatives
        if each.bounds and height_fault(each.line, each.bounds)
    ]


def _describe_one(context: RenderContext) -> str:
    shown, units = context.study.shown, context.units
    length_km = context.comparison.baseline.figure("equivalent_length_km") or 0
    return (
        f"{shown.name} is {units.distance.text(shown.line.length_m)} long, and costs this train "
        f"as much work as {units.equivalent_length.text(1000 * length_km)} of level line."
    )


def comparison(context: RenderContext) -> Iterator[Block]:
    study, units = context.study, context.units
    yield Tables(difference_tables(context.comparison, units), "Differences from the baseline")
    for each in study.alternatives:
        if each.id != study.baseline_id:
            yield Picture("waterfall-chart", context.showing(each.id))
    yield Picture("sweep-chart", context)
    if len(study.trains_shown()) > 1:
        yield Tables(train_tables(study, units), "Under other trains")
    if len(study.alternatives) <= MAX_STACKED:
        yield Picture("diagrams-chart", context)


def costs(context: RenderContext) -> Iterator[Block]:
    study, units = context.study, context.units
    rows, names = CostTables(context.costs, study.baseline_index, units), study.names
    yield Text(describe_costs(names, context.costs, study.baseline_index, units))
    yield from cautions(study_cost_cautions(study, context.costs, units))
    yield table(rows.whole_life(names))
    yield from notes(*_typed_costs(study))
    yield Picture("years-chart", context)
    priced = [
        i for i, cost in zip(study.ids, context.costs, strict=True) if cost.total_cost is not None
    ]
    for each in [i for i in priced if i != study.baseline_id] or priced:
        yield Picture("swings-chart", context.showing(each))
    if any(cost.quantities for cost in context.costs):
        ours = CostTables(
            [cost_of(study, a.line) for a in study.alternatives], rows.baseline, units
        )
        yield Tables(ours.construction(names), "Construction, from the ground")
    yield Tables(rows.operation(names), "Operation")


def _typed_costs(study: Study) -> list[str]:
    typed = [each.name for each in study.alternatives if each.typed_cost is not None]
    told = (
        f"The construction cost of {sentences.join_with_and(typed)} was typed in, not worked out."
    )
    return [told] * bool(typed)


SECTIONS = [
    ReportSection("Verdict", "Verdict", verdict, scope="study", order=10),
    ReportSection(
        "Comparison",
        "Comparison",
        comparison,
        scope="study",
        order=30,
        applies=lambda study: len(study.alternatives) > 1,
    ),
    ReportSection("Whole-life cost", "Costs", costs, scope="study", order=40),
]
