"""What the user doubts: a range for each input, and named cases.

Every figure here is a change from the study's own value. It is in per cent, or in percentage points
for the two rates. So a range still holds when the study's own value is edited.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from core.errors import InputError, is_between, listed, quoted
from core.names import clean_name
from core.settings.costs import CostBasis

MAX_CASES = 12
MAX_RANGES = 50
PERCENT_LIMITS = (-100.0, 1000.0)
POINT_LIMITS = (-50.0, 50.0)


class InputKind(NamedTuple):
    noun: str
    illustrative: tuple[float, float]  # the range that applies until the user gives one
    rate: str = ""  # the field of `CostBasis`, if it is a rate


# A key that is not a rate is a field of `Inputs`. The order seeds the draws, so add at the end.
INPUTS = {
    "traffic": InputKind("traffic", (-30, 30)),
    "energy": InputKind("fuel and electricity prices", (-30, 30)),
    "trains": InputKind("the hourly cost of trains", (-20, 20)),
    "upkeep": InputKind("upkeep and wear", (-20, 20)),
    "construction": InputKind("all construction", (-10, 30)),
    "earthworks": InputKind("earthwork prices", (-20, 20)),
    "tunnels": InputKind("the price of tunnels", (-20, 20)),
    "bridges": InputKind("the price of bridges", (-20, 20)),
    "track": InputKind("the price of track", (-20, 20)),
    "fleet": InputKind("fleet prices", (-20, 20)),
    "value_of_time": InputKind("the value of time", (-25, 25)),
    "carbon": InputKind("the price of CO₂", (-50, 50)),
    "discount_rate": InputKind("the discount rate", (-1, 1), "discount_percent"),
    "growth_rate": InputKind("traffic growth", (-1, 1), "growth_percent"),
}
OWN_CONSTRUCTION = InputKind("the construction", (-10, 30))
_OWN_PREFIX = "construction of "


def construction_of(option_name: str) -> str:
    """The key of the input that is one option's own construction."""
    return _OWN_PREFIX + option_name


def option_of(key: str) -> str | None:
    """The name of the option, if the input is its own construction."""
    return key.removeprefix(_OWN_PREFIX) if key.startswith(_OWN_PREFIX) else None


def kind_of(key: str) -> InputKind:
    if option_of(key):
        return OWN_CONSTRUCTION
    if key not in INPUTS:
        known = ", ".join(INPUTS)
        raise InputError(f"{quoted(key)} is not an input. Use {known} or {_OWN_PREFIX}OPTION.")
    return INPUTS[key]


def illustrative_range(key: str, basis: CostBasis) -> tuple[float, float]:
    """Ours. It holds a growth of 0 fixed, and all construction, whose parts have ranges."""
    if key == "construction" or (key == "growth_rate" and not basis.growth_percent):
        return 0.0, 0.0
    return kind_of(key).illustrative


def change_limits(key: str) -> tuple[float, float]:
    return POINT_LIMITS if kind_of(key).rate else PERCENT_LIMITS


class InputRange(NamedTuple):
    """The likely value is the study's own. With 0 at both ends, the input is held fixed."""

    input: str
    low: float
    high: float

    @property
    def is_fixed(self) -> bool:
        return self.low == self.high


class NamedCase(NamedTuple):
    name: str
    changes: tuple[tuple[str, float], ...]  # each input, and by how much


@dataclass(frozen=True)
class Uncertainty:
    """The user's own ranges and cases."""

    ranges: tuple[InputRange, ...] = ()
    cases: tuple[NamedCase, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.ranges or self.cases)

    @classmethod
    def from_dict(cls, document: Mapping[str, Any]) -> Uncertainty:
        """Read and check the keys `ranges` and `cases`, as a services file or the store has them.

        For example: `{"ranges": {"traffic": [-20, 40], "energy": "fixed"},
        "cases": {"Fuel and traffic +30 %": {"energy": 30, "traffic": 30}}}`.
        """
        ranges = _mapping(document.get("ranges"), "ranges", "traffic: [-20, 40]")
        cases = _mapping(document.get("cases"), "cases", "Dear fuel: {energy: 30}")
        uncertainty = cls()
        for key, ends in ranges.items():
            if ends == "fixed":
                uncertainty = uncertainty.with_range(key, 0, 0)
            elif isinstance(ends, list | tuple) and len(ends) == 2:
                uncertainty = uncertainty.with_range(key, *ends)
            else:
                raise InputError(f'Range of {key}: give [low, high], as in [-20, 40], or "fixed".')
        for name, changes in cases.items():
            uncertainty = uncertainty.with_case(
                name, _mapping(changes, f"Case {name}", "energy: 30")
            )
        return uncertainty

    def to_dict(self) -> dict[str, Any]:
        """What `from_dict` reads. A key with nothing in it is left out."""
        ranges = {
            each.input: "fixed" if each.is_fixed else [each.low, each.high] for each in self.ranges
        }
        cases = {case.name: dict(case.changes) for case in self.cases}
        return {key: value for key, value in (("ranges", ranges), ("cases", cases)) if value}

    def check_options(self, names: Sequence[str]) -> None:
        """Refuse a range or a case for the construction of an option that is not among these."""
        keys = [each.input for each in self.ranges]
        keys += [key for case in self.cases for key, _ in case.changes]
        for name in filter(None, map(option_of, keys)):
            if name not in names:
                raise InputError(
                    f"A range or a case changes the construction of {quoted(name)}, but no option "
                    f"has that name. The options are {listed(names)}."
                )

    def with_range(self, key: str, low: float, high: float) -> Uncertainty:
        where = f"Range of {key}"
        added = InputRange(key, _change(key, low, where), _change(key, high, where))
        if not added.low <= 0 <= added.high:
            raise InputError(
                f"{where}: its ends are changes from the study's own value, so the low one must "
                "be 0 or less and the high one 0 or more, as in [-20, 40]."
            )
        ranges = sorted((*self.without_range(key).ranges, added))
        if len(ranges) > MAX_RANGES:
            raise InputError(f"A study holds {MAX_RANGES} ranges at most.")
        return replace(self, ranges=tuple(ranges))

    def without_range(self, key: str) -> Uncertainty:
        return replace(self, ranges=tuple(each for each in self.ranges if each.input != key))

    def with_case(
        self, name: str, changes: Mapping[str, float], instead_of: str | None = None
    ) -> Uncertainty:
        """Add a case, or put it in the place of the one that `instead_of` names."""
        name = clean_name(name)
        where, names = f"Case {name}", [case.name for case in self.cases]
        checked = [(key, _change(key, change, where)) for key, change in changes.items()]
        added = NamedCase(name, tuple((key, change) for key, change in checked if change))
        if not 0 < len(added.changes) <= MAX_RANGES:
            raise InputError(f"{where}: give a change for 1 to {MAX_RANGES} inputs.")
        if name in names and name != instead_of:
            raise InputError(f"There is already a case named {name}. Give this one another name.")
        if instead_of in names:
            cases = tuple(added if case.name == instead_of else case for case in self.cases)
            return replace(self, cases=cases)
        if len(names) >= MAX_CASES:
            raise InputError(f"A study holds {MAX_CASES} cases at most. Remove one first.")
        return replace(self, cases=(*self.cases, added))

    def without_case(self, name: str) -> Uncertainty:
        return replace(self, cases=tuple(case for case in self.cases if case.name != name))

    def with_option_renamed(self, old_name: str, new_name: str) -> Uncertainty:
        keys = {construction_of(old_name): construction_of(new_name)}
        ranges = (each._replace(input=keys.get(each.input, each.input)) for each in self.ranges)
        cases = (
            NamedCase(
                case.name, tuple((keys.get(key, key), change) for key, change in case.changes)
            )
            for case in self.cases
        )
        return Uncertainty(tuple(sorted(ranges)), tuple(cases))

    def without_option(self, name: str) -> Uncertainty:
        """A case that changes nothing but this option's construction goes with it."""
        gone = construction_of(name)
        cases = (
            NamedCase(
                case.name, tuple((key, change) for key, change in case.changes if key != gone)
            )
            for case in self.cases
        )
        return Uncertainty(
            self.without_range(gone).ranges, tuple(case for case in cases if case.changes)
        )


def _mapping(value: object, where: str, example: str) -> dict[str, Any]:
    if value is None:
        return {}
    if not isinstance(value, Mapping):
        raise InputError(f'{where}: expected keys with values here, such as "{example}".')
    return {str(key): each for key, each in value.items()}


def _change(key: str, change: object, where: str) -> float:
    try:
        least, most = change_limits(key)
    except InputError as error:
        raise InputError(f"{where}: {error}") from None
    if isinstance(change, bool) or not isinstance(change, int | float):
        raise InputError(f"{where}: {quoted(change)} is not a number. Write 30 for 30 % more.")
    if not is_between(change, least, most):
        unit = "points" if kind_of(key).rate else "%"
        raise InputError(f"{where}: a change in {key} must be from {least:g} to {most:,g} {unit}.")
    return float(change) + 0.0  # −0 would give an equal study another key
