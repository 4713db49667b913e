"""The declaration of a setting.

A setting is a field of one of the classes in this package, annotated with a `Setting`. Its check,
its stored form, its flag, its control and its row in the report all follow from that.
"""

from collections.abc import Mapping, Set
from dataclasses import KW_ONLY, dataclass, field, fields, replace
from enum import StrEnum
from functools import cache, cached_property
from typing import Annotated, Any, Literal, NamedTuple, get_args, get_type_hints

from pydantic import Field, TypeAdapter

from core.errors import InputError, either, quoted

Result = Literal["diagram", "run", "rating", "findings", "costs", "design", "routes", "verdict"]


class Quantity(StrEnum):
    """What a number measures. The value is the unit that it is held in, as a message names it."""

    SPEED = "km/h"
    ACCELERATION = "m/s²"
    LENGTH = "m"
    SMALL_LENGTH = "mm"
    AREA = "m²"
    MASS = "t"
    RAIL_MASS = "kg/m"
    TIMES_CANT = "times the cant"
    GRADE = "‰"
    COMPENSATION = "‰·m"
    SLOPE = "across to 1 up"
    LINE_RESISTANCE = "Ω/km"
    PERCENT = "%"
    SHARE = "of the whole"
    YEARS = "years"
    DAYS = "days"
    ROUTES = "routes"
    CARBON_PER_L = "kg of CO₂ a litre"
    CARBON_PER_KG = "kg of CO₂ a kg"
    CARBON_PER_KWH = "kg of CO₂ a kWh"
    PRICE_EACH = "each"
    PERCENT_A_YEAR = "% a year"
    TONNES_A_YEAR = "t a year"
    TRAINS_A_DAY = "a day each way"
    PRICE_PER_M3 = "a m³"
    PRICE_PER_M2 = "a m² under the deck"
    PRICE_PER_M2_OF_WALL = "a m² of wall"
    PRICE_PER_M3_KM = "a m³ and km"
    PRICE_PER_M = "a metre"
    PRICE_PER_KM = "a km"
    PRICE_PER_KM_YEAR = "a km and year"
    PRICE_PER_T = "a tonne"
    PRICE_PER_L = "a litre"
    PRICE_PER_KWH = "a kWh"
    PRICE_PER_H = "an hour"
    PRICE_PER_1000_TKM = "for 1,000 gross tonne-km"


class Added(NamedTuple):
    """When a setting entered the stored format. Neither figure may change once it is released.

    A study with the value `before` does not store the setting, so it keeps its key.
    """

    stored_format: int
    before: Any  # what a study that does not state the setting means


@dataclass(frozen=True, eq=False)
class Setting:
    """All that Gradeline needs to know of a setting, apart from its physics.

    Parameters
    ----------
    label
        The text beside its control.
    noun
        What a sentence calls it, as in "The least radius must be...".
    unit, between
        What a number measures, and its least and greatest value.
    choices
        The label of each value of a `Literal` or a `bool`.
    blank
        What None stands for, if it is allowed.
    group, order
        Its section of the side panel, and its place there and in the report. The default is last.
    affects
        The results that depend on it. The default is its class's.
    keyword, flag, control
        Its names in Python, on the command line and on the page. Each follows from the one before,
        and the first from the field's name. A `control` of None keeps it off the screens.
    has_own_control
        Whether its control and edit are written by hand, as those of a list or a pair must be.
    help, metavar
        For `--help`, and for the docstrings of the public functions.
    tip
        Shown on hover, among the costs and design rules. The other controls use the glossary.
    prompt, decimals
        What a field asks for after a bad entry, and its decimals, if the usual ones do not suit.
    report_label, report_if_changed
        Its row in the report, and whether that is left out while it has its default.
    heading
        A phrase for the run's heading while it is not at its default, with `{value}` in it.
    added
        Required of every setting that format 6 did not store.
    """

    label: str
    noun: str
    _: KW_ONLY
    unit: Quantity | None = None
    between: tuple[float, float] | None = None
    choices: Mapping[Any, str] = field(default_factory=dict)
    blank: str = ""
    group: str = ""
    order: int = 1000
    affects: Set[Result] = frozenset()
    keyword: str = ""
    flag: str = ""
    control: str | None = ""
    has_own_control: bool = False
    help: str = ""
    metavar: str = ""
    tip: str = ""
    prompt: str = ""
    decimals: int | None = None
    report_label: str = ""
    report_if_changed: bool = False
    heading: str = ""
    added: Added | None = None
    # `Settings.declared` fills in these four from the field.
    owner: Any = None
    name: str = ""
    annotation: Any = None
    default: Any = None

    @property
    def limits(self) -> tuple[float, float]:
        """The least and the greatest value of a number."""
        assert self.between, f"{self.name} is not a number"
        return self.between

    @property
    def options(self) -> Mapping[Any, str]:
        """The label of each value of a choice or a boolean."""
        return self.choices or {True: "Yes", False: "No"}

    def validate(self, value: object) -> Any:
        """The value in the type of its field, or an `InputError` that says what is allowed."""
        if self.annotation is int and isinstance(value, float) and value.is_integer():
            value = int(value)
        try:
            return self._adapter.validate_python(value)
        except ValueError:
            raise InputError(self._error_message(quoted(value))) from None

    @cached_property
    def _adapter(self) -> TypeAdapter[Any]:
        checked: Any = self.annotation
        if self.between:
            low, high = self.between
            checked = Annotated[checked, Field(strict=True, ge=low, le=high)]
        elif checked is bool:
            checked = Annotated[bool, Field(strict=True)]
        return TypeAdapter(checked)

    def _error_message(self, value: str) -> str:
        noun, unit = self.noun, self.unit
        if self.between:
            low, high = self.between
            whole = ", in whole numbers" if self.annotation is int else ""
            allowed = f"from {low:,.15g} to {high:,.15g} {unit}{whole}"
            return f"The {noun} must be {allowed}, not {value}."
        if self.annotation is bool:
            return f"The {noun} is true or false, not {value}."
        if self.choices:
            return f"The {noun} is {either(list(self.choices))}, not {value}."
        return f"The {noun} cannot be {value}."


class Settings:
    """The base of a frozen dataclass whose fields are settings. It checks each as it is made."""

    AFFECTS: Set[Result] = frozenset()

    def __post_init__(self) -> None:
        for name, setting in self.declared().items():
            value = getattr(self, name)
            if value is not setting.default:
                object.__setattr__(self, name, setting.validate(value))

    def __repr__(self) -> str:
        changed = [
            f"{name}={getattr(self, name)!r}"
            for name, setting in self.declared().items()
            if getattr(self, name) != setting.default
        ]
        return f"{type(self).__name__}({', '.join(changed)})"

    @classmethod
    @cache
    def declared(cls) -> dict[str, Setting]:
        """The settings by the names of their fields, in the order in which they are stored."""
        hints = get_type_hints(cls, include_extras=True)
        settings = {}
        for declared_field in fields(cls):  # type: ignore[arg-type]
            name = declared_field.name
            annotation, setting = get_args(hints[name])
            keyword = setting.keyword or name
            flag = setting.flag or "--" + keyword.replace("_", "-")
            control = flag.removeprefix("--") if setting.control == "" else setting.control
            if declared_field.default is True and not setting.flag:
                flag = f"--no-{flag.removeprefix('--')}"  # it can only turn the setting off
            settings[name] = replace(
                setting,
                owner=cls,
                name=name,
                annotation=annotation,
                default=declared_field.default,
                affects=setting.affects or cls.AFFECTS,
                keyword=keyword,
                flag=flag,
                control=control,
            )
        return settings

    @classmethod
    def unstated(cls, stated: Mapping[str, Any]) -> dict[str, Any]:
        """What a study that states these values means by each added setting that it leaves out."""
        declared = cls.declared()
        return {name: setting.added.before for name, setting in declared.items() if setting.added}

    @classmethod
    def listed(cls, *groups: str) -> list[Setting]:
        """The settings of these groups, or else all, in the order in which they are shown."""
        declared = cls.declared().values()
        settings = [setting for setting in declared if not groups or setting.group in groups]
        return sorted(settings, key=lambda setting: setting.order)
