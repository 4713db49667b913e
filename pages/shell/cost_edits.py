"""What the fields and buttons of costs do to the study."""

from dataclasses import replace
from functools import partial

from pydantic import BaseModel

from core.design.capital import MAX_TYPED_COST
from core.display.units import money
from core.errors import InputError, quoted
from core.settings.costs import CostBasis
from core.settings.field import Settings
from core.study.settings import with_default, with_value
from core.study.study import Study
from pages.runtime.edit import Edit
from pages.widgets.train_choices import trains_by_key
from pages.widgets.typed import typed_number, typed_setting


class FieldEdit(BaseModel):
    key: str = ""
    value: str


def set_field(settings_class: type[Settings], study: Study, value: FieldEdit) -> Study:
    """The edit of a `setting_field`. A blank brings the default back."""
    setting, text = settings_class.declared().get(value.key), value.value.strip()
    if setting is None:
        raise InputError(f"There is no setting {quoted(value.key)}.")
    if setting.annotation is bool:
        return with_value(study, setting, text == "on")
    if not text:
        return with_default(study, setting)
    if setting.unit:
        return with_value(study, setting, typed_setting(text, setting, study))
    return with_value(study, setting, text)


def _passenger_train(study: Study, value: FieldEdit) -> Study:
    spec = trains_by_key(study).get(value.value)
    if value.value and spec is None:
        raise InputError(f"There is no train {quoted(value.value)}.")
    return replace(study, passenger_train=spec, kept_trains=study.own_trains)


def _typed_cost(study: Study, value: FieldEdit) -> Study:
    alternative = study.alternative(int(value.key) if value.key.isdecimal() else -1)
    unit, cost = money(study.cost_basis.currency), None
    if value.value.strip():
        cost = typed_number(value.value, "a cost", unit, 0, MAX_TYPED_COST, alternative.typed_cost)
    return study.with_alternative(replace(alternative, typed_cost=cost))


EDITS = [
    Edit("cost", partial(set_field, CostBasis), is_field=True),
    Edit("passenger-train", _passenger_train),
    Edit("typed-cost", _typed_cost, is_field=True),
]
