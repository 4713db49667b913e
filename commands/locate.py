"""`gradeline locate`."""

from pathlib import Path
from typing import Annotated, Any, Literal

import typer

import core
from commands.export import export_line
from commands.options import Json, Units
from commands.output import STALLED, check_out, check_out_folder, make_folder, warn
from commands.progress import progress_bar
from commands.setting_flags import Keywords, with_flags_of, with_setting_flags
from commands.terminal import print_json, show
from commands.traffic_options import FixedLoad, GoodsTrain, Services, read_traffic, traffic_paths
from commands.train_options import Locomotives, PassengerTrain, RailState
from core.display.customary import in_units
from core.display.design_sentences import describe_traffic
from core.display.location_result import (
    LocationResult,
    NoRouteError,
    location_cautions,
    location_report,
    with_names_in,
)
from core.display.sentences import summarise_names
from core.display.units import UNIT_SYSTEMS
from core.errors import quoted
from core.io.files.numbers import parse_number
from core.settings.costs import CostBasis
from core.units import UnitSystemName

END, PLACE = "LON,LAT[,HEIGHT]", "LON,LAT"
AREA_ENDINGS = (".geojson", ".kml", ".kmz")
NO_GEOJSON = (
    "The terrain names no coordinate system, so no GeoJSON was written. To have it, give the "
    "system's code, as in --crs EPSG:32632."
)


def _place_flag(flag: str, metavar: str, text: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=text, rich_help_panel="Where the route runs")


def _terrain_flag(metavar: str | None, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text, rich_help_panel="Terrain")


@with_setting_flags("costs", CostBasis.declared().values())
@with_flags_of(core.locate)
def locate(
    terrain: Annotated[list[Path], _terrain_flag("FILE...", "Files or folders. May be repeated.")],
    start: Annotated[
        str, _place_flag("--from", END, "The start. With no height, the rail is on the ground.")
    ],
    end: Annotated[str, _place_flag("--to", END, "The end. An easting and a northing also do.")],
    out: Annotated[
        Path, typer.Option(metavar="FOLDER", help="For each route's NAME.xml and NAME.geojson.")
    ],
    more_terrain: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[FILE]...", help="More terrain, as after --terrain *.tif."),
    ] = None,
    via: Annotated[
        list[str] | None, _place_flag("--via", PLACE, "A place to pass. May be repeated, in order.")
    ] = None,
    avoid: Annotated[
        list[Path] | None,
        _place_flag("--avoid", "FILE", "Areas, as GeoJSON, KML or KMZ. May be repeated."),
    ] = None,
    start_bearing: Annotated[
        float | None,
        _place_flag("--from-bearing", "DEGREES", "On leaving, clockwise from true north."),
    ] = None,
    end_bearing: Annotated[
        float | None,
        _place_flag("--to-bearing", "DEGREES", "On arriving, clockwise from true north."),
    ] = None,
    crs: Annotated[
        list[str] | None,
        _terrain_flag("CODE", "If it names none, such as EPSG:32632. FILE=CODE is for one file."),
    ] = None,
    terrain_unit: Annotated[
        Literal["m", "ft"] | None, _terrain_flag(None, "Of its heights, if it names none.")
    ] = None,
    train: GoodsTrain = None,
    services: Services = None,
    load: FixedLoad = None,
    locomotives: Locomotives = 1,
    rail: RailState = "normal",
    passenger_train: PassengerTrain = None,
    units: Units = "si",
    as_json: Json = False,
    *,
    settings: Keywords,
    costs: Keywords,
) -> None:
    _refuse_areas_as_terrain(more_terrain or [])
    terrain = [*terrain, *(more_terrain or ())]
    inputs = [*terrain, *(avoid or ()), *traffic_paths(train, passenger_train, services)]
    check_out_folder(out)
    traffic = read_traffic(train, services, passenger_train, load, locomotives, rail)
    display = UNIT_SYSTEMS[units]
    try:
        with progress_bar("Searching") as progress:
            result = core.locate(
                terrain,
                _parse_place("--from", END, start),
                _parse_place("--to", END, end),
                traffic.train,
                services=traffic.services,
                via=[_parse_place("--via", PLACE, each) for each in via or ()],
                avoid=avoid,
                start_bearing_deg=start_bearing,
                end_bearing_deg=end_bearing,
                crs=crs,
                terrain_unit=terrain_unit,
                costs=costs,
                passenger_train=traffic.passenger_train,
                progress=progress,
                **settings,
            )
    except NoRouteError as error:
        raise core.InputError(error.in_units(display)) from None
    result = with_names_in(result, display)
    _write_routes(result, out, inputs, units)
    notes = [in_units(note, display) for note in result.notes]
    if as_json:
        print_json(result.to_dict())
        warn(notes)
    else:
        problem = result.problem
        title = f"{problem.terrain.name}: {describe_traffic(problem.fleet, display)}"
        show(title, *location_report(result, display), *notes, f"The routes are in {out}.")
    warn(location_cautions(result, display))
    if result.routes[0].appraisal.plans is None:
        raise typer.Exit(STALLED)


def _refuse_areas_as_terrain(paths: list[Path]) -> None:
    """A file that follows no flag is terrain, even the second after --avoid."""
    for path in paths:
        if path.suffix.lower() in AREA_ENDINGS:
            raise core.InputError(f"{path}: if this holds areas, give it an --avoid of its own.")


def _parse_place(flag: str, form: str, text: str) -> list[float]:
    figures = [parse_number(part.strip(), ".") for part in text.split(",")]
    numbers = [figure for figure in figures if figure is not None]
    if numbers != figures or not 2 <= len(numbers) <= len(form.split(",")):
        raise core.InputError(f"{flag} takes {form}, as in -84.12,36.5, not {quoted(text)}.")
    return numbers


def _write_routes(
    result: LocationResult, folder: Path, inputs: list[Path], units: UnitSystemName
) -> None:
    has_crs = bool(result.problem.terrain.crs)
    endings = ("xml", "geojson") if has_crs else ("xml",)
    lines = {
        folder / f"{line.name}.{ending}": line for line in result.alignments for ending in endings
    }
    for path in lines:
        check_out(path, inputs)
    make_folder(folder)
    for path, line in lines.items():
        export_line(path, line, units)
    if not has_crs:
        warn([NO_GEOJSON])
    written = {path.name.casefold() for path in lines}
    others = sorted(p.name for p in folder.glob("*.xml") if p.name.casefold() not in written)
    if others:
        names = summarise_names([f"“{name}”" for name in others])
        warn([f"{folder} also holds {names}, which this search did not write."])
