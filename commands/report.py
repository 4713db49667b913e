"""What gets handed in, made without a browser."""
# ruff: noqa: PLC0415 - the other commands should not wait for the charts

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import core
from commands.flags import Told, with_reading_flags
from commands.options import Load, NonStop, Reverse
from commands.output import check_out, warn, write_file
from commands.studies import opened_study, showing, site_of
from commands.terminal import show
from core.errors import InputError
from core.resources import data_folder
from core.storage.changes import with_view_of
from core.storage.history import VersionStatus
from core.storage.repository import StudyRepository
from core.storage.store import Store, StoreError
from core.storage.study_file import EXTENSION, pack_study
from core.study.study import Study
from core.train.formulas.adhesion import Rail
from core.units import UnitSystemName
from pages.reports.scales import Scale

if TYPE_CHECKING:
    from pages.reports.context import ReportContext

ENDINGS = ("html", "xlsx", "dxf", "zip", EXTENSION)


@with_reading_flags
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
    load: Load = None,
    locomotives: Annotated[int | None, typer.Option(metavar="N", help="1 to 3.")] = None,
    non_stop: NonStop = False,
    rail: Annotated[Rail | None, typer.Option(metavar="STATE")] = None,
    reverse: Reverse = False,
    standard_speed: Annotated[float | None, typer.Option(metavar="KMH")] = None,
    name: Annotated[str | None, typer.Option(metavar="TEXT", help="Of the study.")] = None,
    alternative: Annotated[
        str | None, typer.Option(metavar="NAME", help="Of the drawing and the charts.")
    ] = None,
    scale: Annotated[Scale, typer.Option(help="Of the drawing.")] = 25000,
    url: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Of the server, for the study's link.")
    ] = None,
    alignment: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Once a file, or several of one file.")
    ] = None,
    units: Annotated[UnitSystemName | None, typer.Option(help="Default: the study's.")] = None,
    *,
    assume: Told,
) -> None:
    """Make the report, the workbook, the drawing and the charts of a study."""
    files, site = files or [], site_of(url, study)
    for path in out:
        _check(path, [*files, *[Path(train or "")] * bool(train)])
    opened, standing = opened_study(files, study, train, alignment or [], assume)
    made_up = core.load_train(train) if train else opened.train
    made_up = replace(made_up, **_given(load_t=load, locomotives=locomotives, rail=rail))
    changed = replace(opened, train=made_up, **_given(unit_system=units)).with_name(
        name or opened.name
    )
    changed = changed.with_operation(
        **_given(
            non_stop=non_stop or None, reverse=reverse or None, standard_speed_kmh=standard_speed
        )
    )
    if standing:
        is_changed = standing.is_changed or with_view_of(changed, opened) != opened
        standing = replace(standing, is_changed=is_changed)
    handout = replace(_handout(changed, standing, site), study=showing(changed, alternative))
    for path in out:
        for made, content in _files(handout, path, scale):
            _write(made, content)
        show(f"{path} is written.")


def _given(**flags: Any) -> dict[str, Any]:
    return {name: value for name, value in flags.items() if value is not None}


def _check(out: Path, inputs: list[Path]) -> None:
    check_out(out, inputs)
    if not _is_folder(out) and out.suffix[1:].lower() not in ENDINGS:
        raise InputError(f"{out}: the name must end in .{', .'.join(ENDINGS)}, or be a folder's.")


def _is_folder(out: Path) -> bool:
    return out.is_dir() or not out.suffix


def _handout(study: Study, standing: VersionStatus | None, site: str) -> "ReportContext":
    """The study is put in the store, so that its link opens."""
    from pages.reports.context import ReportContext
    from pages.runtime.registry import Registry
    from pages.runtime.screen import find_screens
    from pages.shell.declaration import FRAME

    registry = Registry(FRAME, find_screens())
    register = StudyRepository(Store(data_folder()))
    try:
        here = register.version_status(study)
        if here and standing and here.version.saved_at != standing.version.saved_at:
            study, here = replace(study, version=None), None  # that number is another version here
        key = register.store.save(study)
        return ReportContext(
            registry, study, key, standing or here, site, is_listed=here is not None
        )
    except StoreError as error:
        warn([f"{error} The study therefore has no link."])
        return ReportContext(registry, study, register.store.key_for(study), standing, "")


def _files(handout: "ReportContext", out: Path, scale: Scale) -> Iterator[tuple[Path, bytes]]:
    from pages.reports import files

    makers = {
        "report.html": files.report_file,
        "workbook.xlsx": files.workbook_file,
        "drawing.dxf": lambda each: files.drawing_file(each, scale),
        f"study.{EXTENSION}": _study_file,
        "charts.zip": files.charts_archive,
    }
    if _is_folder(out):
        del makers["charts.zip"]
        yield from ((out / name, make(handout)) for name, make in makers.items())
        yield from ((out / "charts" / name, each) for name, each in files.all_charts(handout))
    else:
        yield (
            out,
            next(m for name, m in makers.items() if name.endswith(out.suffix.lower()))(handout),
        )


def _study_file(handout: "ReportContext") -> bytes:
    from core.storage.design_job import optimised_alternatives

    store = Store(data_folder())
    searched = optimised_alternatives(store, handout.study)
    return pack_study(store, handout.key, None, handout.description, searched)


def _write(path: Path, content: bytes) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{path.parent}: cannot be made. {error.strerror}.") from None
    write_file(path, [content])
