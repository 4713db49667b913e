"""What a study's lines cost to build and to operate."""

from dataclasses import replace
from typing import Any

from core.design.appraisal import Appraisal, appraise
from core.design.capital import Scheme
from core.design.problem import OptimisationProblem
from core.line.alignment import Alignment
from core.line.areas import Area
from core.settings.design_rules import DesignRules
from core.study.alternative import Alternative
from core.study.study import Study
from core.study.working import fleet_of


def design_rules(study: Study) -> DesignRules:
    own: dict[str, Any] = dict(study.own_rules)
    return replace(DesignRules.under(study.line_standard), **own, keeps_marks=study.keeps_marks)


def priced_areas(study: Study) -> tuple[Area, ...]:
    return tuple(area for area in study.areas if area.price_per_m2)


def scheme_of(study: Study, option: Alternative) -> Scheme:
    """The option's own scheme, with the study's prices of land."""
    return replace(option.scheme, areas=priced_areas(study))


def optimisation_problem(study: Study) -> OptimisationProblem:
    shown = study.shown
    return OptimisationProblem(
        shown.line,
        fleet_of(study),
        study.cost_basis,
        design_rules(study),
        shown.bounds,
        shown.stretch_grades,
        scheme_of(study, shown),
    )


def cost_of(study: Study, line: Alignment, typed_cost: float | None = None) -> Appraisal:
    """The cost of this line in the place of the shown option's."""
    scheme = scheme_of(study, study.shown)
    return appraise(line, fleet_of(study), study.cost_basis, typed_cost, scheme)


def may_have_costs(study: Study) -> bool:
    """Whether money has a part in the study. That is known without the runs that pricing takes.

    It has if the user has given services or capital, or else if there is traffic, and enough lines
    have ground to be ranked by their cost.
    """
    options, basis = study.alternatives, study.cost_basis
    if study.services or any(each.typed_cost is not None or each.scheme.kept for each in options):
        return True
    has_traffic = any((basis.outbound_t, basis.return_t, basis.passenger_trains))
    return has_traffic and sum(bool(each.line.ground) for each in options) >= min(2, len(options))


def is_without_money(study: Study) -> bool:
    """Whether it was started by Kuwahara's method, and still has nothing to price."""
    return study.started_as == "kuwahara" and not may_have_costs(study)


def costs_of_all(study: Study) -> list[Appraisal]:
    return [
        appraise(
            each.line,
            fleet_of(study, each),
            study.cost_basis,
            each.typed_cost,
            scheme_of(study, each),
        )
        for each in study.alternatives
    ]


def optimiser_inputs(study: Study) -> Study:
    """The study cut down to what the optimiser uses, so that equal problems get equal keys."""
    option = replace(study.shown, id=0, name="Line", origin=None, original=None, typed_cost=None)
    option = replace(option, quick_fit=None)
    return Study(
        "Brief",
        (option,),
        study.single_train,
        replace(study.common_operation.for_costs(), reverse=False),
        rating_rules=study.rating_rules,
        line_standard=study.line_standard,
        cost_basis=study.cost_basis,
        passenger_train=study.passenger_train,
        own_rules=study.own_rules,
        keeps_marks=study.keeps_marks,
        services=study.services,
        areas=priced_areas(study) if option.line.centre_line else (),
    )
