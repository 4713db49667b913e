"""The calculation sheet's table of sections, with the work of each on its grade and its curve."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from core.diagram.equivalent import Diagram
from core.diagram.sections import DECIMALS, MAX_SECTIONS, Sections
from core.display.calculation.inputs import SheetUnits, live
from core.display.live_tables import LiveCell, LiveColumn, LiveRow, LiveTable
from core.train.formulas.curves import ROCKL_FROM_M, CurveIndex, CurveResistance, Rockl

_OUTBOUND_GRADE = "MAX({g}*{i},-{r_0})*{length}*{u}"
_RETURN_GRADE = "MAX(-{g}*{i},-{r_0})*{length}*{u}"
# Rounding keeps a grade that is just the balancing grade from counting as steeper.
_OUTBOUND_CURVE = f"IF(ROUND({{r_0}}+{{g}}*{{i}},{DECIMALS})<0,0,{{r_c}}*{{length}}*{{u}})"
_RETURN_CURVE = f"IF(ROUND({{r_0}}-{{g}}*{{i}},{DECIMALS})<0,0,{{r_c}}*{{length}}*{{u}})"

_RULES = (
    "Grades rise outbound, and a blank radius is straight. A down grade gives back at most r₀; on "
    "a steeper one the train brakes, and a curve costs nothing. The chainages are only labels."
)
_MEANS = (
    "A vertical curve has its mean grade, in parts that end where it passes this r₀. A transition "
    "has the radius that gives its mean resistance. Neither changes the work."
)
_GATHERED = (
    f"This line has over {MAX_SECTIONS:,} sections, so they are gathered. Each row has all the "
    "pieces between its chainages that are alike: straight or curved, and braked outbound, braked "
    "on the return or not braked. It has their total length, their mean grade, and their mean "
    "curve resistance. The work is exact for this r₀, and approximate for another."
)
_CURVE_INDEX = (
    "The curve index is the number of sharp curves for each {distance} of a block of line, times "
    "the share of the block that they take. It holds for the whole block, straights included."
)


def sections_table(
    sections: Sections, diagram: Diagram, leg_names: Sequence[str], units: SheetUnits
) -> LiveTable:
    formula, chainage = diagram.standard.train.spec.curve_resistance, diagram.line.chainage
    radii_m = sections.radius_m
    if isinstance(formula, CurveIndex) and sections.is_gathered:
        radii_m = np.full_like(radii_m, np.inf)  # the index cannot be worked from gathered rows

    def labels(chainages_m: np.ndarray) -> list[LiveCell]:
        return [live(m, units.distance)._replace(is_fixed=True) for m in chainages_m]

    def works(values: np.ndarray, rule: str) -> list[LiveCell]:
        return [live(value, units.work, rule) for value in values]

    is_first = np.diff(sections.leg, prepend=-1) > 0
    curve_formulas = _curve_formulas(formula, sections, units)
    cells: list[Sequence[LiveCell | str]] = [
        [
            leg_names[leg] if first else ""
            for leg, first in zip(sections.leg, is_first, strict=True)
        ],
        labels(chainage.at(sections.from_m)),
        labels(chainage.at(sections.to_m, "back")),
        [live(m, units.length) for m in sections.length_m.round(9)],
        [live(permille, units.grade) for permille in sections.grade_permille.round(9) + 0.0],
        [LiveCell(units.length.of(m) if m < np.inf else None, 0) for m in radii_m.tolist()],
        [
            live(permille, units.resistance, rule)
            for permille, rule in zip(sections.curve_permille, curve_formulas, strict=True)
        ],
        works(sections.outbound.grade, _OUTBOUND_GRADE),
        works(sections.outbound.curve, _OUTBOUND_CURVE),
        works(sections.return_.grade, _RETURN_GRADE),
        works(sections.return_.curve, _RETURN_CURVE),
        _remarks(sections),
    ]
    rows = [LiveRow(row) for row in zip(*cells, strict=True)]
    notes = _notes(formula, sections, units)
    return LiveTable("Sections", _columns(formula, units), rows, notes, starts_page=True)


def _columns(formula: CurveResistance, units: SheetUnits) -> list[LiveColumn]:
    curve_rule = {Rockl: "q, after Röckl", CurveIndex: "q, by the index"}.get(
        type(formula), "q = k/R"
    )
    work, length = units.work.symbol, units.length.symbol
    outbound, back = f"Work outbound, {work}", f"Work on the return, {work}"
    return [
        LiveColumn("Leg", is_text=True),
        LiveColumn("From", unit=units.distance.symbol),
        LiveColumn("To", unit=units.distance.symbol),
        LiveColumn("Length", "s", "length", unit=length),
        LiveColumn("Grade", "i", "i", unit=units.grade.symbol),
        LiveColumn("Radius", "R", "R", unit=length),
        LiveColumn("Resistance of the curve", curve_rule, "r_c", units.resistance.symbol),
        LiveColumn("On grade", "max(g i, −r₀) s u", "outbound_grade", group=outbound),
        LiveColumn("On curve", "q s u if g i ≥ −r₀", "outbound_curve", group=outbound),
        LiveColumn("On grade", "max(−g i, −r₀) s u", "return_grade", group=back),
        LiveColumn("On curve", "q s u if g i ≤ r₀", "return_curve", group=back),
        LiveColumn("Remark", is_text=True),
    ]


def _notes(formula: CurveResistance, sections: Sections, units: SheetUnits) -> list[str]:
    notes = [_RULES]
    if sections.is_gathered:
        return [*notes, _GATHERED]
    if sections.is_vertical_curve.any() or sections.is_transition.any():
        notes.append(_MEANS)
    if isinstance(formula, CurveIndex):
        notes.append(_CURVE_INDEX.format(distance=units.system.length.text(1000)))
    return notes


def _remarks(sections: Sections) -> list[str]:
    if sections.is_gathered:
        return ["Gathered"] * sections.leg.size
    words = np.array(["", "Vertical curve", "Transition", "Both kinds"])
    return list(words[sections.is_vertical_curve + 2 * sections.is_transition].tolist())


def _curve_formulas(formula: CurveResistance, sections: Sections, units: SheetUnits) -> list[str]:
    """For each section, its curve resistance from its radius. A radius of either sign will do."""
    count = sections.leg.size
    if isinstance(formula, Rockl):
        return [_rockl_formula(units)] * count
    if not isinstance(formula, CurveIndex):
        return ["IF({R}=0,0,{k}/ABS({R}))"] * count
    if sections.is_gathered:
        return [""] * count
    formulas: list[str] = []
    for _, block in groupby(sections.curve_block):
        first, size = len(formulas), len(list(block))
        formulas.append(_index_formula(first, first + size, units))
        formulas += [f"{{r_c[{first}]}}"] * (size - 1)
    return formulas


def _rockl_formula(units: SheetUnits) -> str:
    metres = "ABS({R})"
    if not units.system.is_metric:
        metres = f"ROUND({metres}*{units.length.size},6)"
    sharpest = float(Rockl(formula="rockl").permille(np.ones(1))[0])
    below_300 = f"IF({metres}>={ROCKL_FROM_M:g},500/({metres}-30),{sharpest:g}/{metres})"
    permille = f"IF({{R}}=0,0,IF({metres}>=300,650/({metres}-55),{below_300}))"
    return permille if units.resistance.size == 1 else f"{permille}/{units.resistance.size}"


def _index_formula(first: int, end: int, units: SheetUnits) -> str:
    """A sharp section begins another curve unless the one before it has the same radius."""

    def radii(start: int, stop: int) -> str:
        return f"ABS({{R[{start}:{stop}]}})"

    def are_sharp(start: int, stop: int) -> str:
        return f"({radii(start, stop)}>0)*({radii(start, stop)}<{{sharp}})"

    count = are_sharp(first, first + 1)
    if end > first + 1:
        are_new = f"({radii(first + 1, end)}<>{radii(first, end - 1)})"
        count += f"+SUMPRODUCT({are_sharp(first + 1, end)}*{are_new})"
    lengths = f"{{length[{first}:{end}]}}"
    sharp_length = f"SUMPRODUCT({are_sharp(first, end)}*{lengths})"
    return f"{{index}}*({count})*{1000 / units.length.size!r}*{sharp_length}/SUM({lengths})^2"
