"""A tonnage rating as tables and sentences."""

from dataclasses import replace
from math import floor, isclose

from core.display.sentences import engine_count_text, join_with_and
from core.display.tables import Cell, Row, Table
from core.display.units import COUNT, MINUTES, UnitSystem
from core.haulage.multiple_unit import UnitCheck, full_load_t, motor_count
from core.haulage.rating import Criterion, LimitCause, LoadLimit, motor_rating_basis
from core.haulage.results import DirectionRating, TonnageRating, is_level
from core.limits import MAX_LOAD_T, MAX_LOCOMOTIVES
from core.line.alignment import SAME_PLACE_M, Alignment
from core.names import shorten

CAUSE_NAMES: dict[LimitCause, str] = {
    "ruling_grade": "ruling grade",
    "momentum_grade": "momentum grade",
    "restart": "restarting",
    "start": "starting",
    "loop": "loop length",
    "brakes": "brakes",
    "heating": "motor heating",
    "none": "nothing",
}
_TESTS: dict[Criterion, str] = {
    "speed": "Speed on the climbs",
    "restart": "Restarting on the grade",
    "start": "Starting from the stops",
    "loop": "Loop length",
    "brakes": "Stopping downhill",
    "heating": "Motor heating",
}
MAX_NAMED = 4  # stretches in a sentence


def rating_text(limit: LoadLimit, units: UnitSystem) -> str:
    if limit.load_t == MAX_LOAD_T:
        return "no limit"
    number = COUNT.number(units.load(limit.load_t).value)
    return f"over {number}" if limit.cause == "none" else number


def _unit_verdicts(check: UnitCheck) -> tuple[str, str]:
    """Whether it passes when full, and when full with a motor cut out."""
    words = {True: "passes", False: "fails"}
    return words[check.passes_full], words[check.passes_cut_out]


def governed_by(haul: DirectionRating, units: UnitSystem) -> str:
    place = "" if haul.at_m is None else f", {units.place(haul.at_m)}"
    return CAUSE_NAMES[haul.governed_by] + place


def stretch_text(line: Alignment, from_m: float, to_m: float, units: UnitSystem) -> str:
    return units.stretch(line.chainage_m(from_m), line.chainage_m(to_m))


def ratings_by_case(stopping: TonnageRating, through: TonnageRating) -> dict[str, DirectionRating]:
    return {
        f"{way}, {stops}": both.facing(way == "Return")
        for way in ("Outbound", "Return")
        for stops, both in (("stopping", stopping), ("non-stop", through))
    }


def rating_table(stopping: TonnageRating, through: TonnageRating, units: UnitSystem) -> Table:
    if stopping.outbound.unit_check:
        rows = [
            Row(name, "", [Cell(word) for word in _unit_verdicts(haul.unit_check)])
            for name, haul in ratings_by_case(stopping, through).items()
            if haul.unit_check
        ]
        return Table("The unit on this line", ["Full", "With a motor cut out"], rows)
    rows = [
        Row(name, "", [Cell(rating_text(haul.governing, units)), Cell(governed_by(haul, units))])
        for name, haul in ratings_by_case(stopping, through).items()
    ]
    return Table("Tonnage rating", [f"Load, {units.mass.symbol}", "Why"], rows)


def rating_report(both: TonnageRating, units: UnitSystem) -> list[Table | str]:
    blocks: list[Table | str] = [limits_table(both, units)]
    for way, haul in (("Outbound", both.outbound), ("Return", both.return_)):
        blocks.append(f"{way}: {explain_rating_and_helpers(haul, units)}")
        blocks += [t for t in (climbs_table(haul, units), helpers_table(haul, units)) if t.rows]
    return blocks + rating_notes(both.outbound)


def limits_table(both: TonnageRating, units: UnitSystem) -> Table:
    """What each test would allow by itself."""

    def cell(haul: DirectionRating, test: Criterion) -> Cell:
        rating = haul.in_full
        if (limit := rating.limits.get(test)) is None:
            return Cell("not set" if test == "loop" else "no data")
        text = rating_text(limit, units)
        if haul.trial.train.spec.is_unit and limit.load_t >= full_load_t(haul.trial.train):
            return Cell("passes full", "" if test in rating.counted else "not counted")
        if limit == LoadLimit(0, "none"):
            return Cell("not tried")
        if test not in rating.counted:
            return Cell(text, "not counted")
        governs = limit == rating.governing and limit.cause != "none"
        return Cell(text, "governs", "worse") if governs else Cell(text)

    hauls = both.outbound, both.return_
    rows = [Row(name, "", [cell(haul, test) for haul in hauls]) for test, name in _TESTS.items()]
    stops = "non-stop" if both.outbound.trial.operation.non_stop else "stopping"
    return Table(f"Load, {stops}, {units.mass.symbol}", ["Outbound", "Return"], rows)


def climbs_table(haul: DirectionRating, units: UnitSystem) -> Table:
    speed, climbs = units.speed, [] if haul.has_room_to_spare else haul.hard_climbs
    rows = [
        Row(
            stretch_text(haul.line, climb.from_m, climb.to_m, units),
            "",
            [
                Cell(kind.capitalize()),
                Cell(units.grade.number(climb.route_permille)),
                Cell(speed.number(entry_ms)),
                Cell("not slowed" if slowest_ms is None else speed.number(slowest_ms)),
                Cell(speed.number(balancing_ms) if balancing_ms else "none"),
            ],
        )
        for kind, climb, entry_ms, slowest_ms, balancing_ms in climbs
    ]
    speeds = [f"{name}, {speed.symbol}" for name in ("Enters at", "Slows to", "Balances at")]
    way = "return" if haul.trial.operation.reverse else "outbound"
    return Table(
        f"Hard climbs, {way}", ["Kind", f"Grade in all, {units.grade.symbol}", *speeds], rows
    )


def explain_rating(haul: DirectionRating, units: UnitSystem) -> str:
    limit = haul.governing
    if haul.unit_check and limit.load_t:
        return _explain_unit(haul, haul.unit_check, units)
    if limit.cause == "none":
        return _explain_no_limit(haul, units)
    must = _must(haul, limit, units)
    if limit.load_t == 0:
        return (
            f"The train can take no load: even with {units.mass.text(1)} it would fail to {must}."
        )
    told = f"The rating is {units.load(limit.load_t)}, as the train must {must}."
    if haul.rated.train.length_m <= haul.line.length_m or limit.cause == "loop":
        return told
    length = units.distance.text(haul.rated.train.length_m)
    return (
        f"{told} That train is {length} long, so it reaches back beyond the start, where the "
        f"track is taken to be like the first section.{_ask_for_loops(haul, units)}"
    )


def _explain_no_limit(haul: DirectionRating, units: UnitSystem) -> str:
    told = "No grade limits the load in this direction."
    if not haul.trial.has_brakes:
        told += " On a descent the brakes would, but this train's cannot be tested."
    return told + _ask_for_loops(haul, units)


def _ask_for_loops(haul: DirectionRating, units: UnitSystem) -> str:
    """For a rating that is no use as it stands, since the train would not fit on the line."""
    train, line_m = haul.rated.train, haul.line.length_m
    if train.length_m <= line_m or not train.spec.load.length_m_per_t:
        return ""
    told = ""
    fitting_t = floor(train.load_t - (train.length_m - line_m) / train.spec.load.length_m_per_t)
    if fitting_t > 0:
        told = f" A train of {units.load(fitting_t)} is as long as the whole line."
    if haul.trial.rules.loop_m is None:
        told += " Give a loop length for a rating that can be used."
    return told


def _explain_unit(haul: DirectionRating, check: UnitCheck, units: UnitSystem) -> str:
    def carries(limit: LoadLimit) -> str:
        if limit.load_t == 0:
            return f"cannot {_must(haul, limit, units)}"
        return f"can carry only {units.load(limit.load_t)}, as it must {_must(haul, limit, units)}"

    full = f"Full, with {units.mass.text(check.full_t)} of {haul.trial.train.spec.load.name}"
    if not check.passes_full:
        return f"{full}, the unit is over its rating: it {carries(check.sound)}."
    if check.passes_cut_out:
        told = f"{full}, the unit gets through, even with a motor cut out."
    else:
        told = f"{full}, the unit gets through. With a motor cut out it {carries(check.cut_out)}."
    if haul.helping:
        told += f" With all its motors it {carries(check.sound)}."
    return told


def _must(haul: DirectionRating, limit: LoadLimit, units: UnitSystem) -> str:
    """What the train has to do, that sets this limit."""
    line, rules, climb = haul.line, haul.trial.rules, limit.climb
    if limit.cause == "loop":
        return f"fit loops of {units.length.text(rules.loop_m or 0)}"
    if climb is None or limit.at_m is None:
        return f"keep its motors to {rules.heating_percent:g} % of their continuous rating"

    grade, where = units.grade.text(climb.route_permille), stretch_text(line, *climb[:2], units)
    here, speed = units.place(line.chainage_m(limit.at_m)), units.speed.text(limit.speed_ms or 0)
    station = next((shorten(s.name) for s in line.stations if abs(s.at_m - limit.at_m) < 1), here)
    track, on_grade = f"the ruling grade, {where} ({grade} in all)", f", on {grade} in all"
    if is_level(climb):
        track, on_grade = "level track", ""
    elif climb.route_permille < 0:
        track = f"the gentlest descent, {where} ({grade} in all)"
    rate = replace(units.acceleration, decimals=3).text(rules.starting_ms2)
    smartly = f", gaining speed at {rate}" if rules.starting_ms2 else ""
    if limit.cause == "start" and limit.speed_ms:
        within = MINUTES.text(haul.trial.longest_slow_s)
        return f"reach {speed} within {within} of leaving {station}{on_grade}"
    return {
        "ruling_grade": f"keep {speed} on {track}",
        "momentum_grade": f"top the momentum grade, {where} ({grade} in all), at {speed}",
        "restart": f"restart on {track}{smartly}",
        "start": f"start from {station}{on_grade}{smartly}",
        "brakes": f"stop within {units.length.text(rules.stopping_m)} at {here}, on {grade}",
    }[limit.cause]


def _own_load(haul: DirectionRating, units: UnitSystem) -> str:
    """With the decimals that tell it from the rating, where the two are close."""
    load_t, rated = haul.trial.train.load_t, units.load(haul.load_t).value
    shown = units.mass.of(load_t)
    if abs(shown - rated) >= 2:
        return units.mass.text(load_t)
    telling = (n for n in range(1, 4) if round(shown, n) != round(shown))
    decimals = 0 if isclose(shown, round(shown)) else next(telling, 3)
    return replace(units.mass, decimals=decimals, digits=15).text(load_t)


def explain_helping(haul: DirectionRating, units: UnitSystem) -> str:
    train, helping, load = haul.trial.train, haul.helping, _own_load(haul, units)
    if helping is None:
        return "" if train.spec.is_unit else f"With {load} it needs no helper."
    told = []
    if stretches_m := helping.stretches_m:
        spans = [stretch_text(haul.line, *each, units) for each in stretches_m[:MAX_NAMED]]
        if more := len(stretches_m) - len(spans):
            spans.append(f"{more} more, {units.distance.text(helping.length_m)} in all")
        count = helping.helpers
        helpers = engine_count_text(train, count or MAX_LOCOMOTIVES).replace(" ", " helper ")
        if count:
            told.append(f"With {load} it needs {helpers} over {join_with_and(spans)}.")
        else:
            told.append(f"With {load} even {helpers} are too few over {join_with_and(spans)}.")
    faults = {"loop": "is too long for the loops", "brakes": "lacks the brakes for the descent"}
    if "loop" in helping.beyond_help and helping.helpers and haul.trial.loop_margin() >= 0:
        told.append("With that help it is too long for the loops.")
        del faults["loop"]
    if beyond := [faults[cause] for cause in helping.beyond_help if cause in faults]:
        told.append(f"With {load} it {join_with_and(beyond)}, which no helper mends.")
    return " ".join(told)


def explain_rating_and_helpers(haul: DirectionRating, units: UnitSystem) -> str:
    """The rating, and what the train's own load needs."""
    return f"{explain_rating(haul, units)} {explain_helping(haul, units)}".rstrip()


def helpers_table(haul: DirectionRating, units: UnitSystem) -> Table:
    line, rows = haul.line, []
    for from_m, to_m in haul.helping.stretches_m if haul.helping else ():
        before = [s.name for s in line.stations if s.at_m <= from_m + SAME_PLACE_M]
        after = [s.name for s in line.stations if s.at_m >= to_m - SAME_PLACE_M]
        ends = (before or line.end_names[:1])[-1], (after or line.end_names[1:])[0]
        ends = shorten(ends[0]), shorten(ends[1])
        cells = [Cell(units.distance.number(to_m - from_m)), Cell(" → ".join(ends))]
        rows.append(Row(stretch_text(line, from_m, to_m, units), "", cells))
    way = "return" if haul.trial.operation.reverse else "outbound"
    return Table(f"Helper needed, {way}", [f"Length, {units.distance.symbol}", "Between"], rows)


def rating_notes(haul: DirectionRating) -> list[str]:
    train, rules, notes = haul.trial.train, haul.trial.rules, []
    if train.spec.is_unit:
        motors = "its" if train.spec.engine.motor else "an estimated"
        notes.append(
            "A full unit is taken to carry twice its standard load, which is an estimate, and a "
            f"motor cut out to be one of {motors} {motor_count(train)} motors or groups of motors."
        )
    if rules.heating == "known" and motor_rating_basis(train.spec) == "estimated":
        notes.append("Motor heating is not counted, as the continuous rating is an estimate.")
    if not haul.trial.has_brakes:
        notes.append("This train brakes at a constant rate, so its brakes cannot be tested.")
    return notes
