"""Kuwahara (1961), with his standard train: a C62 and 500 t at 45 km/h."""

from collections.abc import Iterator
from math import radians

from core.checks import kuwahara_causes as causes
from core.checks.case import Case, Topic, floats, line_from_rows, standard_train
from core.checks.kuwahara_totals import (
    ROUTE_SECTIONS,
    WORK_TOLERANCE_SHARE,
    LineTotals,
    papers_diagram,
    printed_lines,
)
from core.settings.operation import STANDARD_SPEED_KMH
from core.units import KMH

SOURCE = "Kuwahara (1961)"
_FROM_TOTALS = (
    "The profiles are not printed, so each leg is one climb and one fall that give the printed "
    "totals. That is the least work that they allow: curves and mild down grades would add to it."
)
_FROM_CHANGES = (
    "Table 6 prints no heights, so they are those of Table 3 with the changes in Tables 4 and 5. "
    "Its work is made up in the same way, so these figures are not independent of those tables."
)
_SAME_LEGS = (
    "The number of legs is inferred from Table 2's times, so those are not counted. Table 6 "
    "prints whole minutes."
)
_RATED = (
    "The paper rates each leg on its own grades, with helpers on the present passes. Its text "
    "gives neither the legs nor the effort above 45 km/h, and it may have lowered speeds for down "
    "grades. Here the calibrated C62 has the whole line's mean up grade on every leg. So these "
    "figures test that engine's modelled effort at speed more than they test the formula."
)


def _work_topic(title: str, note: str) -> Topic:
    return Topic(SOURCE, title, "kgf·m/t", 0, tolerance_share=WORK_TOLERANCE_SHARE, note=note)


_RULES = Topic(SOURCE, "Figures in the text", "", 2, tolerance_share=0.03)
_PASS_WORK = _work_topic("Table 5, work", _FROM_TOTALS)
_PASS_TIME = Topic(SOURCE, "Table 5, quick time", "min", 1, tolerance=0.5)
_ROUTE_GRADE = Topic(SOURCE, "Table 3, mean up grade", "‰", 2, tolerance=0.01)
_ROUTE_WORK = _work_topic("Table 2, work", _FROM_TOTALS)
_IMPROVED_WORK = _work_topic("Table 6, work", _FROM_CHANGES)
_IMPROVED_TIME = Topic(SOURCE, "Table 6, quick time", "min", 1, tolerance=0.5, note=_SAME_LEGS)
# They lack the same profiles as the work does, so they have its tolerance.
_ROUTE_RATED, _IMPROVED_RATED = (
    Topic(SOURCE, title, "min", 0, tolerance_share=WORK_TOLERANCE_SHARE, note=_RATED)
    for title in ("Table 3, rated time", "Table 6, rated time")
)


def cases() -> Iterator[Case]:
    yield from _figures_in_text()
    for line in printed_lines().values():
        if line.place not in ROUTE_SECTIONS:
            yield from _pass_cases(line)
        elif line.state == "present":
            yield from _present_route_cases(line)
        else:
            yield from _improved_route_cases(line)


def _pass_cases(line: LineTotals) -> Iterator[Case]:
    work = line.diagram.work_kgf_m_per_t
    yield _PASS_WORK.case(line.name, line.printed_work, work, causes.pass_work_cause(line))
    if line.direction == "outbound":
        name, time_min = f"{line.place}, {line.state}", line.diagram.quick_time_min
        yield _PASS_TIME.case(
            name, line.printed("time_min"), time_min, causes.pass_time_cause(line)
        )


def _present_route_cases(route: LineTotals) -> Iterator[Case]:
    name, printed = f"{route.place}, {route.direction}", route.printed("mean_up_grade_{}_permille")
    yield _ROUTE_GRADE.case(name, printed, route.diagram.mean_up_grade_permille)
    yield from _work_and_rated_time(route, _ROUTE_WORK, _ROUTE_RATED)


def _improved_route_cases(route: LineTotals) -> Iterator[Case]:
    if route.direction == "outbound":
        time_min, cause = route.diagram.quick_time_min, causes.improved_time_cause(route)
        yield _IMPROVED_TIME.case(route.place, route.printed("time_min"), time_min, cause)
    yield from _work_and_rated_time(route, _IMPROVED_WORK, _IMPROVED_RATED)


def _work_and_rated_time(route: LineTotals, work: Topic, rated: Topic) -> Iterator[Case]:
    name, diagram = f"{route.place}, {route.direction}", route.diagram
    cause = causes.route_work_cause(route)
    yield work.case(name, route.printed_work, diagram.work_kgf_m_per_t, cause)
    cause = causes.rated_time_cause(route)
    yield rated.case(name, route.printed("rated_{}_min"), diagram.rated_time_min, cause)


def _figures_in_text() -> Iterator[Case]:
    level, rising = (
        papers_diagram(line_from_rows("chainage_m,elevation_m", (0, 0), (10_000, rise_m)))
        for rise_m in (0, 10)
    )
    extra_km = rising.equivalent_length_km - level.equivalent_length_km
    yield _RULES.case("Level line worth 10 m of rise, km", 4, extra_km)
    yield _RULES.case("Running resistance at 45 km/h, kgf/t", 2.5, level.standard.running_permille)
    rows = (0, 0, 400), (400 * radians(90), 0, 0), (10_000, 0, "")
    curved = papers_diagram(line_from_rows("chainage_m,elevation_m,radius_m", *rows))
    yield _RULES.case("Work for each degree turned, kgf·m/t", 10.5, curved.work.curve / 90)
    yield _balancing_speed()


def _balancing_speed() -> Case:
    """This is for the modelled C62. The calibrated one was made to agree, so it is no check."""
    train, speed_ms = standard_train("c62"), floats(STANDARD_SPEED_KMH * KMH)
    needed_kgf = (10 + train.resistance_permille(speed_ms)[0]) * train.mass_t
    modelled_kgf = train.effort_permille(speed_ms)[0] * train.mass_t
    cause = (
        f"Cause: the paper's engine has {needed_kgf:,.0f} kgf at 45 km/h, and the C62 modelled "
        f"from its quoted power has {modelled_kgf:,.0f}. The calibrated C62 was made to agree "
        "here, so it is not counted."
    )
    balancing_kmh = train.balancing_speed_ms(floats(10)) / KMH
    return _RULES.case("Balancing speed on 10 ‰, km/h", 45, balancing_kmh, cause)
