"""What a study finds: of all its alternatives together, and of each."""

from collections.abc import Iterator

from core.design.faults import height_fault
from core.display import (
    comparison_sentences,
    consumption,
    diagram_sentences,
    diagram_tables,
    haulage,
    run_sentences,
    run_tables,
    sentences,
    tables,
)
from core.display.customary import in_units
from core.display.design_checks import heights_table, rules_table
from core.display.design_sentences import cheapest_index, describe_costs, study_cost_cautions
from core.display.design_tables import CostTables
from core.display.differences import difference_tables, key_rows, train_tables
from core.display.findings import NO_FINDINGS, RANKING_NOTE, findings_table, sortable_findings_table
from core.display.published import PUBLISHED_CAPTION, published_tables
from core.display.tables import Table
from core.display.verdict import describe_verdict
from core.findings.finding import sort_findings
from core.line.summary import summarise
from core.study.costing import cost_of
from core.study.study import Study
from pages.runtime.blocks import Block, Picture, Tables, Text, cautions, notes, table
from pages.runtime.context import RenderContext
from pages.shell.report import illustrative

MAX_PRINTED_FINDINGS = 24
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
            (context.haulage.outbound, context.haulage.return_),
            strict=False,
        ):
            told_way = haulage.explain_rating_and_helpers(haul, units)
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


def diagram(context: RenderContext) -> Iterator[Block]:
    line, result, units = context.study.shown.line, context.equivalent, context.units
    yield Picture("resistance-diagram", context)
    yield from cautions(diagram_sentences.diagram_cautions(context.diagram, units))
    yield from cautions(diagram_sentences.climb_cautions(context.diagram, units))
    yield table(diagram_tables.work_table(result, units))
    yield table(diagram_tables.equivalent_table(result, units))
    yield table(tables.profile_table(summarise(line), units))
    if published := published_tables([(context.study.shown.name, line)], units):
        yield Tables(published, first_column="The published results, beside ours")
        yield from notes(in_units(PUBLISHED_CAPTION, units))
    yield from _findings(context)
    for way, legs in enumerate(context.leg_tables):
        is_printed = way == context.study.operation.reverse and len(legs.rows) > 1
        yield Tables(
            [legs], f"Leg by leg, {legs.title.lower()}", "Leg", "" if is_printed else "workbook"
        )


def _findings(context: RenderContext) -> Iterator[Block]:
    first, rest = context.findings
    line, found = context.diagram.line, first + rest
    most = max(len(first), MAX_PRINTED_FINDINGS)
    yield Text("Findings", "heading")
    if not found:
        yield Text(NO_FINDINGS)
        return
    yield Tables(
        [findings_table(sort_findings(found[:most]), line, context.units)], only_in="report"
    )
    yield Tables(
        [sortable_findings_table(sort_findings(found), line, context.units)], only_in="workbook"
    )
    more = len(found[most:])
    yield from notes(
        RANKING_NOTE + f" The report leaves out {more:,} that the workbook has." * bool(more)
    )


def design(context: RenderContext) -> Iterator[Block]:
    problem, units = context.problem, context.units
    if problem.line.ground:
        yield Picture("design-chart", context)
    yield table(rules_table(problem, units))
    if problem.bounds:
        yield table(heights_table(problem, units))


def run(context: RenderContext) -> Iterator[Block]:
    result, units = context.run, context.units
    if stall := run_sentences.explain_stall(result, units):
        yield Text(stall, "stall")
    yield Picture("running-chart", context)
    yield from cautions(run_sentences.run_cautions(result, units))
    for make in (run_tables.run_table, run_tables.phase_table, run_tables.energy_table):
        yield table(make(result, units))
    yield from map(table, consumption.all_tables(result, units))
    yield from notes(run_sentences.describe_saving(result, units))
    yield table(run_tables.timetable(result, units), "Timetable", "Station")


def rating(context: RenderContext) -> Iterator[Block]:
    yield Picture("haulage-chart", context)
    yield table(haulage.rating_table(context.stopping, context.through, context.units))
    for block in haulage.rating_report(context.haulage, context.units):
        yield Text(block) if isinstance(block, str) else table(block)
    yield from (Picture(each, context) for each in ("load-chart", "momentum-chart"))
