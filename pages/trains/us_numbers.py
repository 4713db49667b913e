"""Figures typed into the train's form in US units, which go into its file in metric ones."""

from core.display.train_units import figure_bounds, figure_unit, owner_of
from core.train import editing
from core.train.spec import TrainSpec
from pages.shell.typed import typed_number


def with_number(spec: TrainSpec, path: list[str], text: str) -> TrainSpec:
    owner = owner_of(spec, path)
    key = path[-1]
    unit = figure_unit(owner, key) if owner else None
    if owner is None or unit is None or not text.strip():
        return editing.with_number(spec, path, text)
    value = typed_number(text, "a figure", unit, *figure_bounds(owner, key), getattr(owner, key))
    return editing.with_value(spec, path, float(f"{value:.10g}"))
