"""The verdict, the comparison and the costs, in the report and the workbook."""

from collections.abc import Container, Iterator
from dataclasses import replace

from core.design.faults import height_fault
from core.display import comparison_sentences, haulage_sentences, run_sentences, sentences
from core.display.appraisal_sentences import (
    appraisal_cautions,
    describe_illustrative_prices,
    summary_notes,
)
from core.display.appraisal_tables import (
    capital_table,
    cash_flow_table,
    summary_rows,
    working_tables,
)
from core.display.break_even import summary_with_break_even
from core.display.design_sentences import study_cost_cautions
from core.display.design_tables import CostTables
from core.display.differences import (
    difference_tables,
    key_rows,
    other_train_tables,
    own_train_table,
)
from core.display.option_figures import run_title, shown_service_note, working_notes
from core.display.tables import Table
from core.display.time_tables import time_saved_notes, time_saved_tables
from core.display.units import UnitSystem
from core.display.verdict import with_judged_direction
from core.study.study import Study
from pages.compare import charts
from pages.compare.summary import cautions_on_routes, costed_curve_cautions, has_costs, verdict_text
from pages.runtime.blocks import Block, Picture, ReportSection, Tables, Text, cautions, notes, table
from pages.runtime.context import RenderContext

MAX_STACKED_DIAGRAMS = 4  # more could not be read on one page
_KEY_MONEY = ("capital", "present_cost", "benefits", "npv", "bcr", "cost_per_t")


def verdict_paragraphs(
    context: RenderContext, listed: Container[int] | None = None
) -> Iterator[Block]:
    """`listed` has the indices of the options in a report that leaves some out."""
    study, comparison, units = context.study, context.comparison, context.units
    is_priced = has_costs(context)
    if text := verdict_text(context):
        yield Text(text.headline, "verdict")
        yield Text(text.reasons)
    if len(study.alternatives) == 1:
        yield Text(_describe_only_line(context), "plain" if is_priced else "verdict")
        ratings = {"Outbound": context.rating.outbound, "Return": context.rating.return_}
        for direction, rating in ratings.items():
            explanation = haulage_sentences.explain_rating_and_helpers(rating, units)
            yield Text(f"{direction}: {explanation}", "caution" if rating.helping else "plain")
    yield from cautions(cautions_on_routes(context, listed))
    for stall in comparison_sentences.comparison_stalls(comparison, units):
        yield Text(stall, "stall")


def verdict(context: RenderContext) -> Iterator[Block]:
    study, comparison, units = context.study, context.comparison, context.units
    yield from verdict_paragraphs(context)
    tables = [Table(run_title(study, units), study.names, key_rows(comparison, units))]
    if has_costs(context):
        rows = summary_rows(context.decision, units)
        money = [rows[key] for key in _KEY_MONEY if key in rows]
        tables.insert(0, Table("Money", study.names, money))
    yield Tables(tables)
    operation = run_sentences.describe_operation(comparison.baseline.run.operation, units)
    note = f"The simulated run: {operation}."
    if comparison.judge == "both":
        note = f"The equivalent length is the mean of both directions. {note}"
    yield from notes(note, " ".join(how_worked(context)), *_typed_cost_notes(study))
    yield from cautions(_line_cautions(context))
    yield Picture(charts.OVERLAY.id if len(study.alternatives) > 1 else "profile-chart", context)


def all_cautions(context: RenderContext) -> list[str]:
    """Those of the verdict and of the appraisal. Lines that were never surveyed come first."""
    money = _money_cautions(context) if has_costs(context) else []
    return [*_survey_cautions(context.study), *money, *_line_cautions(context)]


def _line_cautions(context: RenderContext) -> list[str]:
    study, comparison, units = context.study, context.comparison, context.units
    return (
        comparison_sentences.comparison_cautions(comparison, units)
        + comparison_sentences.comparison_run_cautions(comparison, units, study.line_standard)
        + costed_curve_cautions(context)
        + list(_survey_cautions(study))
        + _height_cautions(study)
    )


def _money_cautions(context: RenderContext) -> list[str]:
    of_costs = study_cost_cautions(context.study, context.costs, context.units)
    return of_costs + appraisal_cautions(context.decision, context.units)


def how_worked(context: RenderContext) -> list[str]:
    notes = [shown_service_note(context.study), *working_notes(context.comparison, context.units)]
    return list(filter(None, notes))


def _survey_cautions(study: Study) -> Iterator[str]:
    names_by_origin: dict[str, list[str]] = {}
    for alternative in study.alternatives:
        if origin := sentences.provenance(alternative.line):
            names_by_origin.setdefault(origin, []).append(alternative.name)
    for origin, names in names_by_origin.items():
        if len(names) == 1:
            yield f"{names[0]} is {origin}, not surveyed."
        else:
            yield f"{sentences.join_with_and(names)} are {origin}, not surveyed."


def _height_cautions(study: Study) -> list[str]:
    return [
        f"{each.name} misses a height that it must keep; see its design rules."
        for each in study.alternatives
        if each.bounds and height_fault(each.line, each.bounds)
    ]


def _describe_only_line(context: RenderContext) -> str:
    shown, units = context.study.shown, context.units
    length_km = context.comparison.baseline.figure("equivalent_length_km") or 0
    headline = (
        f"{shown.name} is {units.distance.text(shown.line.length_m)} long, and costs this train "
        f"as much work as {units.equivalent_length.text(1000 * length_km)} of level line."
    )
    return with_judged_direction(headline, context.comparison)


def comparison(context: RenderContext) -> Iterator[Block]:
    study, units = context.study, context.units
    yield Tables(difference_tables(context.comparison, units), "Differences from the baseline")
    yield from notes(" ".join(how_worked(context)))
    yield from notes(*comparison_sentences.rated_time_notes(context.comparison))
    for each in study.alternatives:
        if each.id != study.baseline_id:
            yield Picture(charts.WATERFALL.id, context.showing(each.id))
    yield Picture(charts.SWEEP.id, context)
    if others := other_train_tables(study, units):
        own = own_train_table(study, context.comparison, units)
        yield Tables([own, *others], "Under other trains")
    if len(study.alternatives) <= MAX_STACKED_DIAGRAMS:
        yield Picture(charts.DIAGRAMS.id, context)


def costs(context: RenderContext) -> Iterator[Block]:
    study, units = context.study, context.units
    names, decision = study.names, context.decision
    tables = CostTables(context.costs, study.baseline_index, units)
    yield table(summary_with_break_even(decision, units))
    yield from notes(" ".join([*summary_notes(decision), describe_illustrative_prices(decision)]))
    yield from cautions(_money_cautions(context))
    if decision.priced:
        yield table(capital_table(decision))
    yield from notes(*_typed_cost_notes(study), *_kept_notes(study, units), *_life_notes(study))
    if study.services and (worked := working_tables(decision, units)):
        yield Tables(worked, "How each option works its services")
    yield from map(table, time_saved_tables(decision))
    yield from notes(" ".join(time_saved_notes(decision)))
    if len(decision.priced) > 1:
        yield Picture(charts.YEARS.id, context)
    if any(cost.quantities for cost in context.costs):
        ground_costs = [replace(cost, typed_cost=None) for cost in context.costs]
        lines = [each.line for each in study.alternatives]
        from_ground = CostTables(ground_costs, study.baseline_index, units)
        construction = from_ground.construction(names, lines)
        yield Tables(construction, "Construction, from the ground")
    yield Tables(tables.operation(names), "Operation")
    for index in decision.priced:
        yield Picture(charts.CASH_FLOW.id, context.showing(study.ids[index]))
        flow = cash_flow_table(decision, index)
        yield Tables([flow], flow.title, "Year", only_in="report")


def _kept_notes(study: Study, units: UnitSystem) -> Iterator[str]:
    for option in study.alternatives:
        stretches = [units.stretch(each.from_m, each.to_m) for each in option.scheme.kept]
        if stretches and option.typed_cost is None:
            kept = sentences.join_with_and(stretches)
            yield f"{option.name} keeps the existing line, at no capital cost, from {kept}."


def _life_notes(study: Study) -> list[str]:
    """Of the user's own items, where a life has any effect."""
    basis = study.cost_basis
    lives = dict.fromkeys(
        f"{item.name}, {item.life_years or basis.works_life_years:g} yr"
        for option in study.alternatives
        for item in option.scheme.items
    )
    return [f"Lives: {'; '.join(lives)}."] if lives and basis.renews_assets else []


def _typed_cost_notes(study: Study) -> list[str]:
    names = [each.name for each in study.alternatives if each.typed_cost is not None]
    if not names:
        return []
    return [
        f"The construction cost of {sentences.join_with_and(names)} was typed in, not worked out."
    ]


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
    ReportSection("Appraisal", "Costs", costs, scope="study", order=40),
]
