"""`gradeline report`: the report, workbook, drawing and charts, made without a browser."""
# ruff: noqa: PLC0415 - `--help` should not wait for the charts

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import core
from commands.options import AlignmentNames
from commands.output import check_out, make_folder, warn, write_file
from commands.reading_flags import Reading, with_reading_flags
from commands.setting_flags import Keywords, with_setting_flags
from commands.studies import open_study, server_address, with_alternative_shown
from commands.terminal import show
from commands.train_options import Load
from core.errors import InputError
from core.limits import MAX_LOCOMOTIVES
from core.resources import data_folder
from core.settings.costs import CostBasis
from core.settings.design_rules import DesignRules
from core.settings.keywords import field_values, settings_by_keyword
from core.settings.operation import Operation, check_stations
from core.settings.rating import RatingRules
from core.settings.standard import LineStandard, standard_of_class
from core.storage.changes import with_view_of
from core.storage.history import VersionStatus
from core.storage.repository import StudyRepository
from core.storage.store import Store, StoreError
from core.storage.study_file import EXTENSION, pack_study
from core.study.settings import with_keywords
from core.study.study import Study
from core.study.train_defaults import traffic_after
from core.train.formulas.adhesion import Rail
from core.train.train import Train
from core.units import UnitSystemName
from pages.reports.scales import Scale

if TYPE_CHECKING:
    from core.study.services_file.contents import ServicesFile
    from pages.reports.context import ReportContext

EXTENSIONS = ("html", "xlsx", "dxf", "zip", EXTENSION)


@with_reading_flags
@with_setting_flags("limits", LineStandard.listed())
@with_setting_flags(
    "settings", settings_by_keyword(Operation, RatingRules, DesignRules, CostBasis).values()
)
def report(
    out: Annotated[
        list[Path],
        typer.Option(
            metavar="PATH",
            help="A .html, .xlsx, .dxf, .zip (the charts) or .gradeline; or a folder, for all. "
            "May be repeated.",
        ),
    ],
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[FILE]...", help="A study file; or profiles, the baseline first."),
    ] = None,
    study: Annotated[
        str | None, typer.Option(metavar="LINK", help="Of a study in this machine's store.")
    ] = None,
    train: Annotated[
        str | None, typer.Option(metavar="ID|FILE", help="Needed with profiles.")
    ] = None,
    services: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A services file, in place of --train.")
    ] = None,
    load: Load = None,
    locomotives: Annotated[
        int | None, typer.Option(metavar="N", help=f"1 to {MAX_LOCOMOTIVES}.")
    ] = None,
    rail: Annotated[Rail | None, typer.Option(metavar="STATE")] = None,
    line_class: Annotated[str | None, typer.Option(metavar="CLASS", help="As for review.")] = None,
    name: Annotated[str | None, typer.Option(metavar="TEXT", help="Of the study.")] = None,
    board: Annotated[
        bool, typer.Option("--board", help="Make a .html the short report for the board.")
    ] = False,
    without: Annotated[
        list[str] | None,
        typer.Option(metavar="SECTION", help="Leave it out of the full report. May be repeated."),
    ] = None,
    recommendation: Annotated[str | None, typer.Option(metavar="TEXT")] = None,
    author: Annotated[str | None, typer.Option(metavar="NAME")] = None,
    checker: Annotated[str | None, typer.Option(metavar="NAME")] = None,
    alternative: Annotated[
        str | None, typer.Option(metavar="NAME", help="Of the drawing and the charts.")
    ] = None,
    scale: Annotated[Scale, typer.Option(help="Of the drawing.")] = 25000,
    url: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Of the server, for the study's link.")
    ] = None,
    alignment: AlignmentNames = None,
    units: Annotated[UnitSystemName | None, typer.Option(help="Default: the study's.")] = None,
    *,
    settings: Keywords,
    limits: Keywords,
    reading: Reading,
) -> None:
    files = files or []
    site = server_address(url, study)
    for path in out:
        _check_target(
            path, [Path(each) for each in (*files, *reading.terrain_paths, train, services) if each]
        )
    if services and (train or load is not None or locomotives is not None):
        raise InputError(
            "--services gives the trains, so leave out --train, --load and --locomotives."
        )
    listed = core.read_services(services) if services else None
    own_train = core.load_train(train) if train else None
    first_train = _train_of(listed) if listed else own_train
    opened, status = open_study(files, study, first_train, alignment or [], reading)
    changes = _without_none(load_t=load, locomotives=locomotives, rail=rail)
    consist = replace(own_train or opened.train, **changes)
    changed = replace(opened.with_shown_train(consist), unit_system=units or opened.unit_system)
    if not (opened.services or opened.passenger_train):
        basis = traffic_after(opened.cost_basis, opened.train.spec, consist.spec)
        changed = replace(changed, cost_basis=basis)
    changed = changed.with_name(name or opened.name)
    changed = _with_settings(changed, line_class, limits, settings)
    if listed:
        from core.study.services_file.contents import with_services_file

        warn(listed.notes_for(changed))
        changed = with_keywords(with_services_file(changed, listed), CostBasis, settings)
    signed = _without_none(recommendation=recommendation, author=author, checker=checker)
    changed = replace(changed, sign_off=replace(changed.sign_off, **signed))
    if status:
        is_changed = status.is_changed or with_view_of(changed, opened) != opened
        status = replace(status, is_changed=is_changed)
    context = _report_context(changed, status, site).without(without or [])
    context = replace(context, study=with_alternative_shown(changed, alternative))
    for path in out:
        for target, content in _outputs(context, path, scale, board):
            _write(target, content)
        show(f"{path} is written.")


def _train_of(file: "ServicesFile") -> Train:
    spec = file.services[0].train
    return Train(spec, spec.load.standard_t)


def _with_settings(
    study: Study, line_class: str | None, limits: Keywords, settings: Keywords
) -> Study:
    # A study may still name a station of a line that it has lost, so only the flags are checked.
    lines = [alternative.line for alternative in study.alternatives]
    check_stations(Operation(**field_values(Operation, settings)), lines)
    if line_class:
        study = replace(study, line_standard=standard_of_class(line_class))
    study = with_keywords(study, LineStandard, limits)
    for settings_class in (Operation, RatingRules, DesignRules, CostBasis):
        study = with_keywords(study, settings_class, settings)
    return study


def _without_none(**flags: Any) -> dict[str, Any]:
    return {name: value for name, value in flags.items() if value is not None}


def _check_target(out: Path, inputs: list[Path]) -> None:
    check_out(out, inputs)
    if not _is_folder(out) and out.suffix[1:].lower() not in EXTENSIONS:
        raise InputError(
            f"{out}: the name must end in .{', .'.join(EXTENSIONS)}, or be a folder's."
        )


def _is_folder(out: Path) -> bool:
    return out.is_dir() or not out.suffix


def _report_context(study: Study, status: VersionStatus | None, site: str) -> "ReportContext":
    """Save the study in the store, so that its link opens, and gather what the writers need."""
    from pages.reports.context import ReportContext
    from pages.runtime.registry import Registry
    from pages.runtime.screen import find_screens
    from pages.shell.declaration import FRAME

    registry = Registry(FRAME, find_screens())
    repository = StudyRepository(Store(data_folder()))
    try:
        here = repository.version_status(study)
        if here and status and here.version.saved_at != status.version.saved_at:
            study, here = replace(study, version=None), None  # that number is another version here
        key = repository.store.save(study)
        return ReportContext(registry, study, key, status or here, site, is_listed=here is not None)
    except StoreError as error:
        warn([f"{error} The study therefore has no link."])
        return ReportContext(registry, study, repository.store.key_for(study), status, "")


def _outputs(
    context: "ReportContext", out: Path, scale: Scale, is_for_board: bool
) -> Iterator[tuple[Path, bytes]]:
    from pages.reports import files

    makers = {
        "report.html": files.report_file,
        "board.html": files.board_file,
        "workbook.xlsx": files.workbook_file,
        "drawing.dxf": lambda report: files.drawing_file(report, scale),
        f"study.{EXTENSION}": _study_file,
        "charts.zip": files.charts_archive,
    }
    if not _is_folder(out):
        if is_for_board:
            del makers["report.html"]
        name = next(name for name in makers if name.endswith(out.suffix.lower()))
        yield out, makers[name](context)
        return
    del makers["charts.zip"]
    if context.study.shown.line.centre_line:
        makers["plan.dxf"] = _plan_file
    for name, make in makers.items():
        yield out / name, make(context)
    for name, content in files.all_charts(context):
        yield out / "charts" / name, content


def _plan_file(context: "ReportContext") -> bytes:
    from core.io.formats.export.write import PLAN_EXPORTS

    shown = context.study.shown
    return PLAN_EXPORTS["dxf"].write(shown.line, shown.name, context.study.unit_system)


def _study_file(context: "ReportContext") -> bytes:
    from core.storage.design_job import optimised_alternatives

    store = Store(data_folder())
    searched = optimised_alternatives(store, context.study)
    return pack_study(store, context.key, None, context.description, searched)


def _write(path: Path, content: bytes) -> None:
    make_folder(path.parent)
    write_file(path, [content])
