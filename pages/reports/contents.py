"""The sections of the report and of the workbook, in their order."""

from collections.abc import Iterator

from pages.compare import report as results
from pages.methods.report import methods
from pages.reports import data_sheets
from pages.reports.context import ReportContext
from pages.runtime.blocks import Section
from pages.shell.report import has_design, inputs


def sections(handout: ReportContext) -> Iterator[Section]:
    study, whole = handout.study, handout.context(handout.study.baseline_id)
    yield Section("Verdict", "Verdict", results.verdict(whole))
    yield Section("Inputs and assumptions", "Inputs", inputs(whole))
    if len(study.alternatives) > 1:
        yield Section("Comparison", "Comparison", results.comparison(whole))
    yield Section("Whole-life cost", "Costs", results.costs(whole))
    del whole
    for number, each in enumerate(study.alternatives, 1):
        context, name = handout.context(each.id), each.name
        yield Section(
            f"{name}: resistance and findings", f"{number} Work", results.diagram(context)
        )
        yield Section(f"{name}: the run", f"{number} Run", results.run(context))
        yield Section(f"{name}: haulage", f"{number} Haulage", results.rating(context))
        if has_design(each):
            yield Section(f"{name}: design rules", f"{number} Design", results.design(context))
        data = data_sheets.line_data(context)
        yield Section(f"{name}: the line", f"{number} Line", data, is_printed=False)
    if study.field_test:
        test = data_sheets.field_test(study.field_test, handout.style.units)
        yield Section("Field test", "Field test", test, is_printed=False)
    yield Section("Methods", "", methods(study))
