"""Each line's simulated run, in the report and the workbook."""

from collections.abc import Iterator

from core.display import consumption, run_sentences, run_tables, stall_sentences
from pages.running.charts import RUN
from pages.runtime.blocks import Block, Picture, ReportSection, Text, cautions, notes, table
from pages.runtime.context import RenderContext


def _run(context: RenderContext) -> Iterator[Block]:
    run, units = context.run, context.units
    if stall := stall_sentences.explain_stall(run, units):
        yield Text(stall, "stall")
    yield Picture(RUN.id, context)
    yield from cautions(run_sentences.run_cautions(run, units, context.study.line_standard))
    yield table(run_tables.run_table(run, units))
    yield table(run_tables.phase_table(run, units))
    yield table(run_tables.energy_table(run, units))
    yield from map(table, consumption.all_tables(run, units))
    yield from notes(run_sentences.describe_saving(run, units))
    yield table(run_tables.timetable(run, units), "Timetable", "Station")


SECTIONS = [ReportSection("{line}: the run", "Run", _run, scope="line", order=20)]
