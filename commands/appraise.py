"""`gradeline appraise`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

import core
from commands.compare import alternatives
from commands.options import AlignmentNames, Json, Units
from commands.output import warn
from commands.reading_flags import Reading, with_reading_flags
from commands.setting_flags import Keywords, with_flags_of, with_setting_flags
from commands.terminal import print_json, show
from commands.train_options import RailState
from core.display import appraisal_sentences, appraisal_tables, risk_tables, time_tables
from core.display.appraisal_result import AppraisalResult
from core.display.break_even import summary_with_break_even
from core.display.money_verdict import describe_decision
from core.display.risk_sentences import describe_how_sure
from core.display.tables import Table
from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.settings.costs import NO_PLAIN_TRAFFIC, SERVICES_BASIS, CostBasis
from core.settings.field import Setting
from core.study.risk.analysis import RiskAnalysis


def _price_flag(setting: Setting) -> Setting:
    """With the default that services start from. A choice can be set either way, as a file may."""
    flag = setting.flag
    if setting.annotation is bool and "/" not in flag:
        flag = f"{flag}/--no-{flag.removeprefix('--')}"
    return replace(setting, default=getattr(SERVICES_BASIS, setting.name), flag=flag)


_PRICES = [
    _price_flag(setting)
    for name, setting in CostBasis.declared().items()
    if name not in NO_PLAIN_TRAFFIC
]


@with_reading_flags
@with_setting_flags("prices", _PRICES)
@with_flags_of(core.appraise)
def appraise(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="The baseline first.")],
    services: Annotated[
        Path, typer.Option(metavar="FILE.yaml", help="The services, and any prices of your own.")
    ],
    construction_cost: Annotated[
        list[float] | None,
        typer.Option(metavar="AMOUNT", help="For each line in turn, in place of ours."),
    ] = None,
    cash_flow: Annotated[
        bool, typer.Option("--cash-flow", help="Add each option's cash flow, year by year.")
    ] = False,
    rail: RailState = "normal",
    alignment: AlignmentNames = None,
    units: Units = "si",
    as_json: Json = False,
    *,
    settings: Keywords,
    prices: Keywords,
    reading: Reading,
) -> None:
    pairs = alternatives(files, alignment or [])
    lines = [reading.line([file], name) for file, name in pairs]
    result = core.appraise(
        lines,
        services,
        construction_costs=construction_cost or (),
        costs=prices,
        rail=rail,
        **settings,
    )
    if as_json:
        print_json(result.to_dict())
        warn(result.notes)
        return
    _show_appraisal(result, UNIT_SYSTEMS[units])
    if cash_flow:
        decision = result.decision
        show(*(appraisal_tables.cash_flow_table(decision, index) for index in decision.priced))


def _show_appraisal(result: AppraisalResult, units: UnitSystem) -> None:
    decision, study = result.decision, result.study
    show(
        *describe_decision(decision, units),
        summary_with_break_even(decision, units),
        *appraisal_sentences.summary_notes(decision),
        *result.cautions(units),
        appraisal_tables.capital_table(decision),
        *appraisal_tables.working_tables(decision, units),
        *time_tables.time_saved_tables(decision),
        *time_tables.time_saved_notes(decision),
        *_how_sure(result.risk),
        *result.file_notes,
        *(f"{each.name}: {note}" for each in study.alternatives for note in each.line.notes),
    )
    if illustrative := appraisal_sentences.describe_illustrative_prices(decision):
        show(illustrative)


def _how_sure(risk: RiskAnalysis) -> list[str | Table]:
    """The tables are for those whose file gives ranges or cases."""
    shown: list[str | Table] = [describe_how_sure(risk)]
    if risk.uncertainty.ranges:
        shown += [
            risk_tables.odds_table(risk),
            risk_tables.SPREAD_NOTE,
            risk_tables.inputs_table(risk),
        ]
    if risk.cases:
        shown += [risk_tables.cases_table(risk), *risk_tables.case_notes(risk)]
    return shown
