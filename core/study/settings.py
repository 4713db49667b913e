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
from core.settings.standard import LineStandard
from core.study.costing import design_rules
from core.study.study import Study

# The study keeps each class whole under this name. Of the design rules it keeps only those that the
# user has set, since the others follow the line standard.
_ATTRIBUTES: dict[type[Settings], str] = {
    Operation: "operation",
    RatingRules: "rating_rules",
    LineStandard: "line_standard",
    CostBasis: "cost_basis",
}
SETTINGS_CLASSES: list[type[Settings]] = [*_ATTRIBUTES, DesignRules]


def settings_of(study: Study, settings_class: type[Settings]) -> Any:
    if settings_class is DesignRules:
        return design_rules(study)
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
    return with_value(study, setting, None if setting.owner is DesignRules else setting.default)


def with_value(study: Study, setting: Setting, value: Any) -> Study:
    """A design rule that is set to None follows the line standard again."""
    if setting.owner is Operation:
        return study.with_operation(**{setting.name: value})
    if setting.owner is not DesignRules:
        settings = replace(settings_of(study, setting.owner), **{setting.name: value})
        return replace(study, **{_ATTRIBUTES[setting.owner]: settings})
    if setting.name == "keeps_marks":
        return replace(study, keeps_marks=setting.validate(value))
    own_rules = {name: rule for name, rule in study.own_rules if name != setting.name}
    if value not in (None, ()):
        own_rules[setting.name] = setting.validate(value)
    return replace(study, own_rules=tuple(sorted(own_rules.items())), previewed_permille=None)
