"""The button that gives a study the train and the speeds of Kuwahara (1961)."""

from dataclasses import replace

from core.checks.kuwahara_totals import papers_train
from core.display.units import UNIT_SYSTEMS
from core.errors import InputError
from core.settings.operation import STANDARD_SPEED_KMH
from core.settings.rating import RatingRules
from core.study.study import Study
from core.units import KMH
from pages.runtime.edit import Edit, EditResult


def _set_case(study: Study, value: object) -> EditResult:
    service = study.shown_service
    if service and (service.wagon or service.gross_t_a_year):
        raise InputError(
            f"Kuwahara's train hauls coaches, but {service.name} carries goods. "
            "Show a passenger service, or add one on Operation."
        )
    train, paper = papers_train(), RatingRules()
    rules = replace(study.rating_rules, settled_kmh=paper.settled_kmh, summit_kmh=paper.summit_kmh)
    changed = replace(study.with_train(train.spec).with_shown_train(train), rating_rules=rules)
    changed = changed.with_operation(standard_speed_kmh=STANDARD_SPEED_KMH)
    return EditResult(changed, [_describe(study, changed)])


def _describe(before: Study, after: Study) -> str:
    units, rules = UNIT_SYSTEMS[after.unit_system], after.rating_rules
    case = (
        f"one calibrated C62 with {units.mass.text(after.train.load_t)} of coaches on normal rail, "
        f"at a standard speed of {units.speed.text(STANDARD_SPEED_KMH * KMH)}"
    )
    settings_before = before.train, before.operation, before.rating_rules
    if settings_before == (after.train, after.operation, rules):
        return f"This study already has Kuwahara's case: {case}."
    sentences = [f"Kuwahara's case is set: {case}."]
    if rules != before.rating_rules:
        sentences.append(
            f"The rating asks for his {units.speed.text(rules.settled_kmh * KMH)} on a long climb "
            f"and {units.speed.text(rules.summit_kmh * KMH)} over the top."
        )
    sentences.append("The lines and stops are unchanged. The browser's Back button undoes this.")
    return " ".join(sentences)


EDITS = [Edit("kuwahara-case", _set_case)]
