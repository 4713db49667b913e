"""What the form of an option does. A study that lists no services stays as one train."""

from typing import Any, Literal

from pydantic import BaseModel

from core.display.units import UNIT_SYSTEMS
from core.errors import InputError
from core.limits import MAX_CHAINAGE_M, MAX_LOCOMOTIVES, MAX_WAGONS
from core.running.helped import is_on_line
from core.settings.helpers import HelperStretch, helper_stretches
from core.study.service_changes import keeps_load, with_option_to_vary, with_variant_changed
from core.study.study import Study
from pages.operation.fields import CHOSEN, STATION_KEY, stops_of
from pages.operation.helper_stretches import typed_stretches
from pages.operation.service_edits import listed_and_showing
from pages.operation.typed import chosen_stops, naming, parse_field, typed_figure
from pages.runtime.edit import Edit, EditResult
from pages.shell.cost_edits import FieldEdit
from pages.widgets.train_choices import chosen_train
from pages.widgets.typed import typed_count, typed_number


class HelperStretchForm(BaseModel):
    row: int = -1  # of the stretch that is changed; -1 adds one
    start: str
    end: str
    engines: int
    direction: Literal["outbound", "return", "both"]


def _set_field(study: Study, value: FieldEdit) -> Study:
    index, key, text = parse_field(value)
    if study.services:
        study = listed_and_showing(study, index)
    with naming(study.shown_variant.service):
        return with_variant_changed(study, **_changes(study, key, text))


def _changes(study: Study, key: str, text: str) -> dict[str, Any]:
    """A blank gives up the difference."""
    service, variant = study.shown_service, study.shown_variant
    if key == "train":
        return _train_changes(study, text)
    if service and (key == "stops" or key.startswith(STATION_KEY)):
        now = stops_of(variant.applied_to(service), study)
        return {"stops": chosen_stops(study, now, key, text) if text else None}
    if key == "helpers":
        return {key: variant.helpers if text == CHOSEN else text or None}
    if key == "locomotives":
        return {key: typed_count(text, "engines", MAX_LOCOMOTIVES) if text else None}
    if key == "wagons" and service:
        if text.lower() in ("rated", "as rated"):
            return {key: "rated"}
        return {key: typed_count(text, "wagons", MAX_WAGONS) if text else None}
    if key == "load_t" or (service and key in ("heaviest_t", "new_passengers_a_year")):
        return {key: typed_figure(study, key, text, getattr(variant, key)) if text else None}
    raise InputError("That field is no longer on the screen.")


def _train_changes(study: Study, key: str) -> dict[str, Any]:
    """A train that hauls another kind of load takes its own standard one."""
    service = study.shown_service
    shared = service.train if service else study.single_train.spec
    spec = chosen_train(study, key) if key else None
    is_goods = service is not None and bool(service.wagon or service.gross_t_a_year)
    if is_goods or keeps_load(study.shown_spec, spec or shared):
        return {"train": spec}
    if spec is None or keeps_load(shared, spec):
        return {"train": spec, "load_t": None}
    return {"train": spec, "load_t": spec.load.standard_t}


def _rated_stretches(study: Study) -> tuple[HelperStretch, ...]:
    """Where the shown train's load is over the rating, in both directions."""
    helped = with_variant_changed(study, helpers="needed")
    both_ways = (helped.working(helped.shown, way).operation.helpers for way in (False, True))
    return tuple(dict.fromkeys(stretch for stretches in both_ways for stretch in stretches))


def _take_rated_stretches(study: Study, value: object) -> EditResult:
    if stretches := _rated_stretches(study):
        return EditResult(with_variant_changed(study, helpers=stretches))
    message = (
        "The rating gives no stretch: this load needs no helper, or no number of them is enough. "
        "Haulage says which."
    )
    return EditResult(study, [message])


def _other_stretches(study: Study, row: int) -> list[HelperStretch]:
    return [stretch for number, stretch in enumerate(typed_stretches(study)) if number != row]


def _set_stretch(study: Study, value: HelperStretchForm) -> Study:
    unit = UNIT_SYSTEMS[study.unit_system].distance
    if not (value.start.strip() and value.end.strip()):
        raise InputError("Enter the chainages of both ends of the stretch.")
    from_m, to_m = sorted(
        round(typed_number(text, "a chainage", unit, -MAX_CHAINAGE_M, MAX_CHAINAGE_M, None), 3)
        for text in (value.start, value.end)
    )
    if from_m == to_m:
        raise InputError("The stretch needs two different chainages.")
    (stretch,) = helper_stretches([(from_m, to_m, value.engines, value.direction)])
    line = study.shown.line
    if not is_on_line(stretch, line):
        ends = UNIT_SYSTEMS[study.unit_system].stretch(*map(line.chainage_m, (0, line.length_m)))
        raise InputError(f"That stretch is off the line, which runs from {ends}.")
    stretches = sorted([*_other_stretches(study, value.row), stretch], key=lambda s: s.ends_m)
    return with_variant_changed(study, helpers=helper_stretches(stretches))


def _remove_stretch(study: Study, value: int) -> Study:
    return with_variant_changed(study, helpers=tuple(_other_stretches(study, value)) or "none")


def _vary_option(study: Study, value: object) -> Study:
    return with_option_to_vary(study)


EDITS = [
    Edit("option-field", _set_field, is_field=True),
    Edit("helper-stretch", _set_stretch, is_field=True),
    Edit("remove-helper-stretch", _remove_stretch),
    Edit("rated-stretches", _take_rated_stretches),
    Edit("vary-option", _vary_option),
]
