"""Each option's services and fleet, in the report and the workbook."""

from collections.abc import Iterator

from core.display.service_inputs import services_table
from core.display.service_tables import service_tables
from core.display.variant_sentences import describe_variant
from pages.operation import charts
from pages.operation.summary import cautions as cautions_of
from pages.operation.summary import stall_text
from pages.operation.worked import worked_services
from pages.runtime.blocks import Block, Picture, ReportSection, Text, cautions, notes, table
from pages.runtime.context import RenderContext


def _services(context: RenderContext) -> Iterator[Block]:
    option, basis, units = context.study.shown, context.study.cost_basis, context.units
    worked = worked_services(context)
    for variant in worked.listed.shown.variants:
        own = describe_variant(variant, units)
        yield Text(f"{option.name} works {variant.service} in its own way ({own}).")
    yield table(services_table(worked.fleet.services, units))
    yield from (Text(stall_text(context, each), "stall") for each in worked.blocked)
    if not worked.plans:
        return
    yield from map(table, service_tables(worked.plans, basis, units))
    yield from cautions(cautions_of(context))
    if not basis.buys_fleet:
        yield from notes("The price of the fleet is not counted in the costs.")
    yield Picture(charts.CYCLES.id, context)


SECTIONS = [
    ReportSection(
        "{line}: services and fleet",
        "Services",
        _services,
        scope="line",
        order=35,
        applies=lambda study: bool(
            study.services or any(each.variants for each in study.alternatives)
        ),
    )
]
