"""A study cut down to what a search for routes uses, so that equal problems get equal keys."""

from dataclasses import replace

from core.settings.field import Settings
from core.settings.standard import NO_STANDARD
from core.study.costing import design_rules, optimiser_inputs
from core.study.locating import option_for_routes, route_request, route_rules
from core.study.route_request import USUAL_BAND_M, RouteRequest
from core.study.study import Study


def route_inputs(study: Study) -> Study:
    option, request = option_for_routes(study), route_request(study)
    inputs = _inputs(replace(study, alternatives=(option,), shown_id=option.id, keeps_marks=True))
    rules = _stated(route_rules(study))
    return replace(
        inputs, own_route_rules=rules, route_request=replace(request, band_m=USUAL_BAND_M)
    )


def improvement_inputs(study: Study) -> Study:
    rules = _stated(replace(route_rules(study), routes=1))
    request = RouteRequest(band_m=study.route_request.band_m)
    return replace(_inputs(study), own_route_rules=rules, route_request=request)


def _inputs(study: Study) -> Study:
    """The rules are stated in full, so the line standard matters only as far as they follow it."""
    return replace(
        optimiser_inputs(study),
        line_standard=NO_STANDARD,
        own_rules=_stated(replace(design_rules(study), keeps_marks=True)),
        terrain=study.terrain,
        areas=study.areas,
    )


def _stated(rules: Settings) -> tuple[tuple[str, object], ...]:
    """Those that differ from their defaults."""
    declared = rules.declared()
    values = ((name, getattr(rules, name)) for name in sorted(declared))
    return tuple((name, value) for name, value in values if value != declared[name].default)
