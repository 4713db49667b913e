"""The methods and the formulas that one study uses."""

from collections.abc import Iterator

from core.display.methods import adhesion_entry, resistance_entry
from core.haulage.rating import motor_rating_basis
from core.methods.entries import method_chapters
from core.study.study import Study
from core.train.formulas.adhesion import ADHESION_RULES, Adhesion
from core.train.formulas.named import NAMED_RESISTANCES
from core.train.formulas.resistance import NamedResistance
from core.train.inventory import formulas_in
from core.train.methods import formula_title
from core.train.write import train_file_text
from pages.runtime.blocks import Block, FormulaBlock, ReportSection, Text

_METHODS = (
    "The resistance diagram is that of Kuwahara (1961). The train follows a standard speed curve "
    "from stop to stop, and the area under its resistance is the work for each unit of mass. The "
    "equivalent length is the level, straight line that takes as much work. It ignores momentum, "
    "coasting, tunnels and speed limits.",
    "The run is simulated: the train keeps to every limit, brakes in time for each, and has its "
    "full effort wherever it is below them. Spare time is spent where it saves most work. It is "
    "one train alone, with no signals.",
    "The tonnage rating is the heaviest load whose simulated run passes every test that counts, "
    "as does that of every lighter load.",
    "Costs are present values. Earthworks take the ground as level across the line.",
)
_ALWAYS_USED = (
    "work",
    "equivalent-length",
    "quick-time",
    "rated-time",
    "older-length",
    "load-curve",
    "momentum",
    "starting",
    "starting-load",
    "present-value",
)


def methods(study: Study) -> Iterator[Block]:
    spec, operation = study.train.spec, study.operation
    specs = [each.spec for each in study.trains_shown()]
    if study.passenger_train:
        specs.append(study.passenger_train)
    formulas = [formula for each in specs for _, formula in formulas_in(each)]
    rules = operation.curve_limits, operation.down_grade_limits
    needed = {
        "cross-section": any(each.line.ground for each in study.alternatives),
        "cant": "cant" in rules,
        "jgr-limits": any(rule.startswith("jgr") for rule in rules),
        "feeding": bool(operation.feeding_m),
        "rms-current": motor_rating_basis(spec) is not None,
        "stopping-distance": spec.brakes is not None,
    }
    used = {
        *_ALWAYS_USED,
        *(f.formula for f in formulas),
        *(name for name, is_needed in needed.items() if is_needed),
    }
    yield from map(Text, _METHODS)
    yield Text(
        f"In the diagram and the run alike, the {spec.name} takes its curve resistance from the "
        f"formula “{formula_title(spec.curve_resistance)}”, with the coefficients at the end."
    )
    for chapter in method_chapters():
        for name, entry in chapter.formulas.items():
            if name in used and name != "named":
                yield FormulaBlock(entry)
    for name in dict.fromkeys(each.rule for each in formulas if isinstance(each, NamedResistance)):
        yield FormulaBlock(resistance_entry(NAMED_RESISTANCES[name]))
    for key in sorted({each.rule for each in formulas if type(each) is Adhesion}):
        yield FormulaBlock(adhesion_entry(ADHESION_RULES[key]))
    yield Text(f"The coefficients of the {spec.name}, as its train file gives them", "heading")
    yield Text(train_file_text(spec.model_copy(update={"sources": (), "notes": ()})), "listing")


SECTIONS = [
    ReportSection("Methods", "", lambda context: methods(context.study), scope="appendix", order=90)
]
