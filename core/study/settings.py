"""Reading and changing any declared setting of a study."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from core.settings.costs import CostBasis
from core.settings.design_rules import DesignRules
from core.settings.field import Setting, Settings
from core.settings.keywords import field_values
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.settings.route_rules import RouteRules
from core.settings.standard import LineStandard
from core.study.costing import design_rules
from core.study.locating import route_rules
from core.study.study import Study

# The study keeps each class whole under this name. Of the rules of design and of routes it keeps
# only those that the user has set, since the others follow the line standard.
_ATTRIBUTES: dict[type[Settings], str] = {
    Operation: "operation",
    RatingRules: "rating_rules",
    LineStandard: "line_standard",
    CostBasis: "cost_basis",
}
SETTINGS_CLASSES: list[type[Settings]] = [*_ATTRIBUTES, DesignRules, RouteRules]

_OwnRules = tuple[tuple[str, Any], ...]


def settings_of(study: Study, settings_class: type[Settings]) -> Any:
    if settings_class is DesignRules:
        return design_rules(study)
    if settings_class is RouteRules:
        return route_rules(study)
    return getattr(study, _ATTRIBUTES[settings_class])


def value_of(study: Study, setting: Setting) -> Any:
    return getattr(settings_of(study, setting.owner), setting.name)


def with_keywords(
    study: Study, settings_class: type[Settings], keywords: Mapping[str, Any]
) -> Study:
    """With the settings of one class that are among these keywords of a public function."""
    for name, value in field_values(settings_class, keywords).items():
        study = with_value(study, settings_class.declared()[name], value)
    return study


def with_default(study: Study, setting: Setting) -> Study:
    return with_value(study, setting, setting.default if setting.owner in _ATTRIBUTES else None)


def with_value(study: Study, setting: Setting, value: Any) -> Study:
    """A rule of design or of routes that is set to None follows the line standard again."""
    if setting.owner is Operation:
        return study.with_operation(**{setting.name: value})
    if setting.owner in _ATTRIBUTES:
        settings = replace(settings_of(study, setting.owner), **{setting.name: value})
        return replace(study, **{_ATTRIBUTES[setting.owner]: settings})
    if setting.owner is RouteRules:
        return replace(study, own_route_rules=_with_rule(study.own_route_rules, setting, value))
    if setting.name == "keeps_marks":
        return replace(study, keeps_marks=setting.validate(value))
    own_rules = _with_rule(study.own_rules, setting, value)
    return replace(study, own_rules=own_rules, previewed_permille=None)


def _with_rule(rules: _OwnRules, setting: Setting, value: Any) -> _OwnRules:
    own = {name: rule for name, rule in rules if name != setting.name}
    if value not in (None, ()):
        own[setting.name] = setting.validate(value)
    return tuple(sorted(own.items()))
