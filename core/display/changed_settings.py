"""Which settings of the operation and the rating a study uses, and which of those are changed."""

from core.display.helper_sentences import describe_stretch
from core.display.run_sentences import driving_phrase, stretch_phrase
from core.display.settings import value_text
from core.display.units import UnitSystem
from core.haulage.rating import motor_rating_basis
from core.names import shorten
from core.settings.field import Setting
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.study.settings import value_of
from core.study.study import Study
from core.train.formulas.consumption import CoalAndWater, ElectricConsumption


def unused_settings(study: Study) -> set[str]:
    """The names of the settings that can change nothing, with this train and the other settings."""
    spec, operation = study.train.spec, study.operation
    consumptions = [group.engine.consumption for group in study.train.engines]
    electric = [each for each in consumptions if isinstance(each, ElectricConsumption)]
    unused = set()
    if operation.non_stop:
        unused |= {"passed", "dwell_s"}
    if operation.curve_limits != "cant":
        unused |= {"cant_mm", "cant_deficiency_mm"}
    if not any(isinstance(each, CoalAndWater) for each in consumptions):
        unused.add("watering")
    if not electric:
        unused |= {"feeding_m", "line_ohm_per_km"}

    # These also bear on the other trains that a study costs or compares, so a change always counts.
    unused_by_train = set()
    if not any(each.regeneration_efficiency for each in electric):
        unused_by_train.add("regeneration_share")
    if motor_rating_basis(spec) is None:
        unused_by_train |= {"heating", "heating_percent"}
    if not spec.has_known_brakes:
        unused_by_train |= {"stopping_m", "braked_from_kmh"}
    return unused | (unused_by_train - {setting.name for setting in _not_at_default(study)})


def changed_settings(study: Study, units: UnitSystem) -> list[tuple[Setting, str]]:
    """Each setting that is used and is not at its default, with a phrase that states it."""
    unused = unused_settings(study)
    return [
        (setting, _describe(setting, study, units))
        for setting in _not_at_default(study)
        if setting.name not in unused
    ]


def _not_at_default(study: Study) -> list[Setting]:
    settings = [*Operation.listed(), *RatingRules.listed()]
    return [setting for setting in settings if value_of(study, setting) != setting.default]


def _describe(setting: Setting, study: Study, units: UnitSystem) -> str:
    value, label = value_of(study, setting), setting.label
    if setting.name == "driving":
        text = driving_phrase(value, units)
    elif setting.name == "stretch_m":
        text = stretch_phrase(study.operation, units)
    elif setting.name == "helpers":
        text = "; ".join(describe_stretch(stretch, units) for stretch in value)
    elif setting.name == "dwell_s":
        text = f"changed at {_stations([name for name, _ in value])}"
    elif setting.name in ("passed", "watering"):
        text = _stations(list(value))
    elif setting.name == "feeding_m":
        text = str(len(value))
    else:
        text = value_text(setting, value, units)
    if setting.owner is RatingRules and setting.unit:  # these labels need their neighbours
        label = setting.noun.capitalize()
    return f"{label}: {text}"


def _stations(names: list[str]) -> str:
    return shorten(names[0]) if len(names) == 1 else f"{len(names):,} stations"
