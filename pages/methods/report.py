"""The methods and the formulas that one study uses."""

from collections.abc import Iterator
from dataclasses import replace

from core.design.earthworks import is_priced_in_detail
from core.display.methods import adhesion_entry, resistance_entry
from core.haulage.rating import motor_rating_basis
from core.methods.entries import MethodChapter, method_chapters
from core.study.study import Study
from core.train.fields import Formula
from core.train.formulas.adhesion import ADHESION_RULES, Adhesion
from core.train.formulas.named import NAMED_RESISTANCES
from core.train.formulas.resistance import NamedResistance
from core.train.inventory import formulas_in
from core.train.methods import formula_title
from core.train.write import train_file_text
from pages.runtime.blocks import Block, FormulaBlock, ReportSection, Text

_SCOPE = (
    "These are the methods that this study uses, in the units of their sources. Gradeline's "
    "Methods screen and its manual give each in more detail."
)
_ALWAYS_USED = (
    "equivalent-length",
    "work",
    "corrected-length",
    "quick-time",
    "rated-time",
    "older-length",
    "running-time",
    "traction-work",
    "rating",
    "start-test",
    "speed-test",
    "load-curve",
    "momentum",
    "finding-rank",
    "reckoning",
    "corrected-findings",
    "years-trains",
    "yearly-cost",
    "present-value",
    "sensitivity",
    "joint-draws",
    "starting",
)


def methods(study: Study) -> Iterator[Block]:
    spec, formulas = study.train.spec, _train_formulas(study)
    used = _names_used(study)
    yield Text(_SCOPE)
    for chapter in method_chapters():
        entries = chapter.formulas.items()
        if used.isdisjoint(chapter.formulas) or _is_of_trains(chapter):
            continue
        yield Text(chapter.title, "heading")
        yield Text(" ".join(chapter.about.splitlines()), "method")
        for name, entry in entries:
            if name in used or entry.findings:
                yield FormulaBlock(entry, name, only_if_linked=name not in used)

    yield Text("The trains' formulas", "heading")
    yield Text(
        f"In the diagram and the run alike, the {spec.name} takes its curve resistance from the "
        f"formula “{formula_title(spec.curve_resistance)}”, with the coefficients at the end."
    )
    for chapter in filter(_is_of_trains, method_chapters()):
        for name, entry in chapter.formulas.items():
            if name in used and name != "named":
                yield FormulaBlock(entry, name)
    for name in dict.fromkeys(each.rule for each in formulas if isinstance(each, NamedResistance)):
        yield FormulaBlock(resistance_entry(NAMED_RESISTANCES[name]))
    for key in sorted({each.rule for each in formulas if type(each) is Adhesion}):
        yield FormulaBlock(adhesion_entry(ADHESION_RULES[key]))
    yield Text(f"The coefficients of the {spec.name}, as its train file gives them", "heading")
    yield Text(train_file_text(spec.model_copy(update={"sources": (), "notes": ()})), "listing")


def _is_of_trains(chapter: MethodChapter) -> bool:
    return any(entry.example is not None for entry in chapter.formulas.values())


def _train_formulas(study: Study) -> list[Formula]:
    specs = [each.spec for each in study.trains_shown()]
    if study.passenger_train:
        specs.append(study.passenger_train)
    return [formula for spec in specs for _, formula in formulas_in(spec)]


def _names_used(study: Study) -> set[str]:
    """The entries that bear on the study, apart from those of its findings."""
    train, spec, operation = study.train, study.train.spec, study.operation
    own = {formula.formula for _, formula in formulas_in(spec)}
    rules = operation.curve_limits, operation.down_grade_limits
    has_ground = any(each.line.ground for each in study.alternatives)
    is_detailed = any(
        is_priced_in_detail(each.line, study.cost_basis) for each in study.alternatives
    )
    has_rivals = len(study.alternatives) > 1
    has_passengers = any(service.carries_passengers for service in study.services)
    has_brake_forces = spec.brakes is not None or spec.engine.brakes is not None
    has_motor_rating = motor_rating_basis(spec) is not None
    is_used = {
        "short-legs": _has_short_legs(study),
        "diagram-fuel": train.fuel is not None,
        "spare-time": operation.driving.mode != "flat-out",
        "helped-run": bool(operation.helpers),
        "cant": "cant" in rules,
        "jgr-limits": any(rule.startswith("jgr") for rule in rules)
        or operation.consist_limit != "none"
        or any(each.line.turnouts for each in study.alternatives),
        "fuel-used": spec.engine.consumption is None and spec.fuel is not None,
        "coal-used": "coal-and-water" in own,
        "oil-used": "oil" in own,
        "electricity-used": not own.isdisjoint({"electricity", "motor-current"}),
        "feeding": bool(operation.feeding_m),
        "loop-test": study.rating_rules.loop_m is not None,
        "brake-test": has_brake_forces,
        "stopping-distance": spec.brakes is not None,
        "heating-test": has_motor_rating,
        "rms-current": has_motor_rating,
        "full-unit": spec.is_unit,
        "helpers": not spec.is_unit,
        "verdict": has_rivals,
        "judged-direction": has_rivals,
        "cross-section": has_ground,
        **dict.fromkeys(("hillside-section", "structure-ends", "mass-haul"), is_detailed),
        **dict.fromkeys(
            ("terrain-height", "cross-slope"),
            any(each.line.hillside for each in study.alternatives),
        ),
        "point-of-intersection": any(
            each.line.centre_line and each.line.centre_line.intersections
            for each in study.alternatives
        ),
        "route-search": study.route_search is not None,
        "construction": has_ground or bool(study.services),
        "capital": study.cost_basis.buys_fleet or study.cost_basis.renews_assets,
        "benefits": has_rivals and (has_passengers or study.cost_basis.carbon_per_t > 0),
        "net-present-value": has_rivals,
        "internal-rate": has_rivals,
        **dict.fromkeys(("services", "cycle", "fleet", "fleet-size"), bool(study.services)),
        "cost-a-tonne": any(service.wagon for service in study.services),
        "payback": has_rivals,
        "switching-value": has_rivals,
    }
    return {
        *_ALWAYS_USED,
        *(formula.formula for formula in _train_formulas(study)),
        *(name for name in is_used if is_used[name]),
    }


def _has_short_legs(study: Study) -> bool:
    diagrams = (replace(study, shown_id=key).equivalent().facing(False) for key in study.ids)
    return any((each.legs.top_speed_kmh < each.standard.speed_kmh).any() for each in diagrams)


SECTIONS = [
    ReportSection("Methods", "", lambda context: methods(context.study), scope="appendix", order=90)
]
