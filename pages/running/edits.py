"""What the timetable and the trade-off chart do to the study."""

from typing import Any

from pydantic import BaseModel

from core.display.sentences import summarise_names
from core.display.units import SECONDS
from core.limits import MAX_DWELL_S
from core.study.study import Study
from pages.runtime.edit import Edit, EditResult
from pages.shell.run_edits import with_running_time
from pages.widgets.typed import typed_number


class Dwell(BaseModel):
    station: str | None = None  # None is every stop
    seconds: Any = None  # blank is as in the file


def _dwell(study: Study, value: Dwell) -> Study | EditResult:
    names, dwell_s = study.wayside_station_names, dict(study.operation.dwell_s)
    own_names = {station.name for station in study.shown.line.wayside_stations}
    chosen = own_names if value.station is None else {value.station}
    for name in chosen:
        dwell_s.pop(name, None)
        if value.seconds not in ("", None):
            dwell_s[name] = typed_number(value.seconds, "a dwell", SECONDS, 0, MAX_DWELL_S, None)
    sharing = [
        each.name
        for each in study.alternatives
        if each.id != study.shown_id and chosen & {s.name for s in each.line.wayside_stations}
    ]
    changed = study.with_operation(
        dwell_s=tuple((name, dwell_s[name]) for name in names if name in dwell_s)
    )
    if not sharing:
        return changed
    message = f"Stations of the same name on {summarise_names(sharing)} take this dwell too."
    return EditResult(changed, [message])


EDITS = [Edit("dwell", _dwell), Edit("running-time", with_running_time)]
