"""The train's form as a flat list of fields."""

from core.display.train_form import FormField, train_form
from core.display.units import UNIT_SYSTEMS


def form_fields(spec, units=UNIT_SYSTEMS["si"]):
    return list(_fields_in(train_form(spec, units)))


def _fields_in(items):
    for item in items:
        if isinstance(item, FormField):
            yield item
        yield from _fields_in(getattr(item, "children", ()))
