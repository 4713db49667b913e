"""The accounts of the resistance diagram's figures."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean

import numpy as np

from core.diagram.equivalent import Diagram
from core.diagram.totals import AlikeLegs, alike_legs, all_legs_hold_standard_speed, route_totals
from core.display.accounts.account import Account, Conversion, Step, Term
from core.display.diagram_sentences import describe_correction
from core.display.sentences import describe_journey, describe_train, stretch_text
from core.display.units import MINUTES, UNIT_SYSTEMS, UnitSystem
from core.train.methods import formula_title
from core.units import KCAL, KGF, KMH

_PAPER_UNITS = UNIT_SYSTEMS["gravitational"]
_MEAN = "Where the two directions differ, each quantity is their mean."
_AS_A_POINT = (
    "The train is run as a point unless a point would stall, so its flat-out time may differ from "
    "that on Running."
)
_ACCELERATION_BASES = {
    "preset": "α is the figure that the train's file gives for its standard load.",
    "computed": "α is the train's mean surplus force, from rest to 70 % of its balancing speed on "
    "the level, divided by 30.",
    "fallback": "This train cannot start, so α is that of one engine with its standard load.",
}


def diagram_subject(name: str, diagrams: Sequence[Diagram], units: UnitSystem) -> str:
    """The line, the direction and the train. Two diagrams are the two directions of one line."""
    direction = "mean of both directions"
    if len(diagrams) == 1:
        direction = describe_journey(diagrams[0].line)
    trains = dict.fromkeys(describe_train(diagram.standard.train, units) for diagram in diagrams)
    return " · ".join((name, direction, ", and back as ".join(trains)))


def equivalent_length_account(
    name: str, diagrams: Sequence[Diagram], figure: str, units: UnitSystem
) -> Account:
    """Of one direction, or of the mean of both. `figure` is its text on the screen."""
    length_km = fmean(diagram.equivalent_length_km for diagram in diagrams)
    if diagrams[0].standard.train == diagrams[-1].standard.train:
        working = _length_steps(diagrams, units)
    else:
        lengths_km = {
            "L_o": diagrams[0].equivalent_length_km,
            "L_r": diagrams[1].equivalent_length_km,
        }
        working = [Step("equivalent-length", "mean", length_km, lengths_km)]
        for diagram in diagrams:
            working.append(f"{diagram_subject(name, [diagram], units)}:")
            working += _length_steps([diagram], units)
    conversion = Conversion(1000 * length_km, _PAPER_UNITS.distance, units.distance)
    subject = diagram_subject(name, diagrams, units)
    return Account("Equivalent length", figure, subject, "equivalent-length", working, conversion)


def _length_steps(diagrams: Sequence[Diagram], units: UnitSystem) -> list[Step | str]:
    """Of one direction, or of both under the same train."""
    length_km = fmean(diagram.equivalent_length_km for diagram in diagrams)
    return [
        Step("equivalent-length", "length", length_km, _common_values(diagrams)),
        _resistance_step(diagrams[0]),
        *_work_steps(diagrams, units),
    ]


def corrected_length_account(
    name: str, diagrams: Sequence[Diagram], figure: str, units: UnitSystem
) -> Account:
    """Of one direction, or of the mean of both."""
    title, subject = "Corrected length", diagram_subject(name, diagrams, units)
    lengths_km = [diagram.corrected_equivalent_length_km for diagram in diagrams]
    known_km = [length_km for length_km in lengths_km if length_km is not None]
    working: list[Step | str] = []
    if len(known_km) == 2:
        values = {"L_o": known_km[0], "L_r": known_km[1]}
        working.append(Step("corrected-length", "mean", fmean(known_km), values))
    for diagram in diagrams:
        sentence = describe_correction(diagram)
        if len(diagrams) > 1:
            sentence = f"{describe_journey(diagram.line)}: {sentence}"
        working += [sentence, *_correction_steps(diagram, units)]
    if any(diagram.correction and diagram.correction.is_flat_out for diagram in diagrams):
        working.append(_AS_A_POINT)
    conversion = None
    if known_km == lengths_km:
        conversion = Conversion(1000 * fmean(known_km), _PAPER_UNITS.distance, units.distance)
    return Account(title, figure, subject, "corrected-length", working, conversion)


def _correction_steps(diagram: Diagram, units: UnitSystem) -> list[Step]:
    correction, length_km = diagram.correction, diagram.corrected_equivalent_length_km
    if correction is None or length_km is None:
        return []
    values = _common_values([diagram]) | {"A_m": correction.momentum, "A_k": correction.coasting}
    descents = [
        Term(
            stretch_text(diagram.line, each.from_m, each.to_m, units),
            {"V_t": each.top_kmh, "V_f": each.foot_kmh, "U": each.unused, "B": each.cap},
            each.credit,
        )
        for each in correction.descents
    ]
    coasts = [
        Term(
            stretch_text(diagram.line, each.from_m, each.to_m, units),
            {"r_k": each.resistance_permille, "l_k": each.length_m, "P": each.spent, "C": each.cap},
            each.credit,
        )
        for each in correction.coasts
    ]
    steps = [Step("corrected-length", "length", length_km, values)]
    if descents:
        steps.append(Step("corrected-length", "momentum", correction.momentum, {}, descents))
    if coasts:
        steps.append(Step("corrected-length", "coasting", correction.coasting, {}, coasts))
    return steps


def work_account(name: str, diagram: Diagram, figure: str, units: UnitSystem) -> Account:
    conversion = Conversion(diagram.work_kgf_m_per_t, _PAPER_UNITS.work, units.work)
    subject = diagram_subject(name, [diagram], units)
    return Account("Work", figure, subject, "work", _work_steps([diagram], units), conversion)


def fuel_account(name: str, diagram: Diagram, figure: str, units: UnitSystem) -> Account | None:
    fuel = diagram.standard.train.fuel
    if fuel is None or diagram.fuel is None:
        return None
    values = _common_values([diagram]) | {"J": KCAL / KGF, "E": fuel.useful_kcal_per_unit}
    working = [
        Step("diagram-fuel", "fuel", diagram.fuel, values, units={"F": fuel.unit}),
        _total_step([diagram]),
    ]
    conversion = Conversion(diagram.fuel, _PAPER_UNITS.fuel[fuel.unit], units.fuel[fuel.unit])
    subject = diagram_subject(name, [diagram], units)
    return Account(fuel.name.capitalize(), figure, subject, "diagram-fuel", working, conversion)


def quick_time_account(name: str, diagram: Diagram, figure: str, units: UnitSystem) -> Account:
    values = _common_values([diagram])
    working: list[Step | str]
    if diagram.short_legs:
        terms = [
            Term(_legs_label(diagram, legs, units), _leg_values(legs), MINUTES.of(legs.time_s))
            for legs in alike_legs(diagram)
        ]
        working = [Step("short-legs", "time", diagram.quick_time_min, values, terms)]
    else:
        legs = diagram.legs
        held_km = float(np.sum(legs.length_m - legs.accelerating_m - legs.braking_m)) / 1000
        working = [
            Step("quick-time", "time", diagram.quick_time_min, values | {"S_c": held_km}),
            Step("quick-time", "held", held_km, values),
        ]
    working.append(_ACCELERATION_BASES[diagram.standard.acceleration_basis])
    subject = diagram_subject(name, [diagram], units)
    return Account("Quick time", figure, subject, "quick-time", working)


def _common_values(diagrams: Sequence[Diagram]) -> dict[str, float]:
    standard = diagrams[0].standard
    works = [diagram.work for diagram in diagrams]
    return {
        "A": fmean(work.total for work in works),
        "A_s": fmean(work.starting for work in works),
        "A_r": fmean(work.running for work in works),
        "A_a": fmean(work.acceleration for work in works),
        "A_g": fmean(work.up_grade + work.down_grade for work in works),
        "A_c": fmean(work.curve for work in works),
        "r_s": standard.train.starting_permille,
        "r_0": standard.running_permille,
        "V_0": standard.speed_kmh,
        r"\alpha": standard.acceleration_kmh_s,
        r"\beta": standard.braking_kmh_s,
        "n": diagrams[0].legs.length_m.size,
        "L": diagrams[0].line.length_m,
        "W": standard.train.mass_t,
    }


def _resistance_step(diagram: Diagram) -> Step:
    standard = diagram.standard
    mass_t = standard.train.mass_t
    terms = []
    for part in standard.train.resistance_parts(np.array([standard.speed_kmh * KMH])):
        if force_kgf := float(part.force_n[0]) / KGF:
            label = part.name
            if part.formula:
                label = f"{part.name}, by “{formula_title(part.formula)}”"
            terms.append(Term(label, {"R": force_kgf}, force_kgf / mass_t))
    return Step("equivalent-length", "resistance", standard.running_permille, {"W": mass_t}, terms)


def _total_step(diagrams: Sequence[Diagram]) -> Step:
    values = _common_values(diagrams)
    return Step("work", "total", values["A"], values)


def _work_steps(diagrams: Sequence[Diagram], units: UnitSystem) -> list[Step | str]:
    """Both directions have the same legs, so only the work of the route differs."""
    values = _common_values(diagrams)
    rise_m, fall_m, braked_m, turn_degrees = np.mean(list(map(route_totals, diagrams)), axis=0)
    grades = values | {"h_u": rise_m, "h_d": fall_m, "l_b": braked_m}
    steps: list[Step | str] = [
        _total_step(diagrams),
        *_operation_steps(diagrams[0], values, units),
        Step("work", "grades", values["A_g"], grades),
    ]
    if values["A_c"]:
        steps.append(_curves_step(diagrams, values["A_c"], turn_degrees, units))
    steps.append(_ACCELERATION_BASES[diagrams[0].standard.acceleration_basis])
    if len(diagrams) > 1:
        steps.append(_MEAN)
    return steps


def _operation_steps(diagram: Diagram, values: dict[str, float], units: UnitSystem) -> list[Step]:
    groups = alike_legs(diagram)
    if all_legs_hold_standard_speed(diagram):
        values = values | {"r_{10}": groups[0].started_permille, "S": groups[0].held_m}
        return [
            Step("work", "starting", values["A_s"], values),
            Step("work", "running", values["A_r"], values),
            Step("work", "held", values["S"], values),
            Step("work", "acceleration", values["A_a"], values),
        ]
    steps = []
    for kind, symbol in (("starting", "A_s"), ("running", "A_r"), ("acceleration", "A_a")):
        terms = [
            Term(_legs_label(diagram, legs, units), _leg_values(legs), legs.work[kind])
            for legs in groups
        ]
        steps.append(Step("short-legs", kind, values[symbol], values, terms))
    return steps


def _legs_label(diagram: Diagram, legs: AlikeLegs, units: UnitSystem) -> str:
    if legs.number > 1:
        return f"{legs.number:,} legs"
    from_m, to_m = diagram.legs.ends_m[legs.first_leg : legs.first_leg + 2]
    return stretch_text(diagram.line, from_m, to_m, units)


def _leg_values(legs: AlikeLegs) -> dict[str, float]:
    return {
        "m": legs.number,
        "l": legs.length_m,
        "S": legs.held_m,
        "V_1": legs.started_kmh,
        "V": legs.top_kmh,
        "r_1": legs.started_permille,
        "r": legs.top_permille,
    }


def _curves_step(
    diagrams: Sequence[Diagram], work: float, turn_degrees: float, units: UnitSystem
) -> Step:
    factor = diagrams[0].standard.train.curve_factor_permille_m
    if factor is not None:
        return Step("work", "curves", work, {"k": factor, r"\theta": turn_degrees})
    lengths_m: dict[float, float] = defaultdict(float)
    labels: dict[float, str] = {}
    for diagram in diagrams:
        route = diagram.route
        resistances, firsts, kinds = np.unique(
            route.curve.round(9), return_index=True, return_inverse=True
        )
        totals_m = np.bincount(kinds, weights=np.diff(route.edges_m))
        chainages_m = diagram.line.chainage_m(route.edges_m[firsts])
        for permille, length_m, chainage_m in zip(resistances, totals_m, chainages_m, strict=True):
            lengths_m[permille] += length_m / len(diagrams)
            labels.setdefault(permille, f"As at {units.place(chainage_m)}")
    terms = [
        Term(labels[permille], {"r_c": permille, "l": length_m}, permille * length_m)
        for permille, length_m in lengths_m.items()
        if permille
    ]
    return Step("work", "any-curves", work, {}, terms)
