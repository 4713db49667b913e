"""The captions of the charts for reckoning, each with the study's own reading."""

from core.diagram.equivalent import Diagram
from core.diagram.reckoning import heat_j_per_unit, mean_leg, other_kinds_of_traction
from core.display.sentences import join_with_and
from core.display.units import MINUTES, UnitSystem
from core.names import shorten
from core.units import KMH


def describe_reckoning(diagram: Diagram, line_name: str, units: UnitSystem) -> str:
    standard = diagram.standard
    gaining = units.acceleration.text(standard.acceleration_kmh_s * KMH)
    braking = units.acceleration.text(standard.braking_kmh_s * KMH)
    spacing = units.distance.text(mean_leg(diagram).length_m)
    return (
        f"Kuwahara's (1961) charts, for this train gaining speed at {gaining} and braking at "
        f"{braking}. The red point is for {shorten(line_name)}, whose mean leg is {spacing} long."
    )


def speed_caption(diagram: Diagram, units: UnitSystem) -> str:
    leg = mean_leg(diagram)
    top, mean = (units.speed.text(kmh * KMH) for kmh in (leg.top_kmh, leg.mean_kmh))
    return (
        "The speed to hold for a mean speed, without dwell. On the dotted line the train brakes as "
        f"soon as it has gained its speed. The mean leg reaches {top}, for a mean of {mean}."
    )


def work_caption(diagram: Diagram, units: UnitSystem) -> str:
    work = units.work.text(mean_leg(diagram).work_kgf_m_per_t)
    return (
        "Starting, running and accelerating from one stop to the next, with no grades or curves. "
        f"The mean leg takes {work}."
    )


def time_caption(diagram: Diagram) -> str:
    time = MINUTES.text(mean_leg(diagram).time_s)
    return (
        "The quick time from one stop to the next, without dwell. Curves meet where a leg is too "
        f"short for their speed. The mean leg takes {time}."
    )


def fuel_caption(diagram: Diagram, units: UnitSystem) -> str:
    train = diagram.standard.train
    typical = join_with_and([name for name, _ in other_kinds_of_traction(train)])
    sentences = [
        f"For a train of {units.mass.text(train.mass_t)}: above in each fuel's unit, and below as "
        "the energy in the fuel or at the collector."
    ]
    if train.fuel is None or diagram.fuel is None:
        sentences.append(
            f"This train has no single fuel, so the curves take the efficiencies of the {typical}."
        )
        return " ".join(sentences)
    sentences.append(f"The other curves take the efficiencies of the {typical}.")
    if heat_j_per_unit(train.fuel) is None:
        sentences.append("The energy in this train's fuel is not known.")
    if diagram.work.total > 0:
        fuel = units.fuel_used(train.fuel.unit).text(diagram.fuel)
        sentences.append(f"This journey's {units.work.text(diagram.work.total)} takes {fuel}.")
    return " ".join(sentences)
