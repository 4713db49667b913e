"""A tonnage rating as tables and sentences."""

from core.display.sentences import engines, listed
from core.display.tables import Cell, Row, Table
from core.display.units import COUNT, UnitSystem
from core.haulage.haulage import Haul, Haulage, is_level
from core.haulage.rating import Cause, Limit, Test, motor_rating_basis
from core.limits import MAX_LOAD_T, MAX_LOCOMOTIVES
from core.line.alignment import SAME_PLACE_M, Alignment

CAUSES: dict[Cause, str] = {
    "ruling_grade": "ruling grade",
    "momentum_grade": "momentum grade",
    "restart": "restarting",
    "start": "starting",
    "loop": "loop length",
    "brakes": "brakes",
    "heating": "motor heating",
    "none": "nothing",
}
_TESTS: dict[Test, str] = {
    "speed": "Speed on the climbs",
    "restart": "Restarting on the grade",
    "start": "Starting from the stops",
    "loop": "Loop length",
    "brakes": "Stopping downhill",
    "heating": "Motor heating",
}
MOST_NAMED = 4  # stretches in a sentence


def rated_load(limit: Limit, units: UnitSystem) -> str:
    number = COUNT.number(units.load(limit.load_t).value)
    return f"over {number}" if limit.cause == "none" else number


def governed_by(haul: Haul, units: UnitSystem) -> str:
    place = "" if haul.at_m is None else f", {units.place(haul.at_m)}"
    return CAUSES[haul.governed_by] + place


def span(line: Alignment, from_m: float, to_m: float, units: UnitSystem) -> str:
    start, end = units.place(line.chainage_m(from_m)), units.distance.number(line.chainage_m(to_m))
    return start if start.endswith(f" {end}") else f"{start} to {end}"


def four_ways(stopping: Haulage, through: Haulage) -> dict[str, Haul]:
    return {
        f"{way}, {stops}": both.facing(way == "Return")
        for way in ("Outbound", "Return")
        for stops, both in (("stopping", stopping), ("non-stop", through))
    }


def rating_table(stopping: Haulage, through: Haulage, units: UnitSystem) -> Table:
    rows = [
        Row(name, "", [Cell(rated_load(haul.governing, units)), Cell(governed_by(haul, units))])
        for name, haul in four_ways(stopping, through).items()
    ]
    return Table("Tonnage rating", [f"Load, {units.mass.symbol}", "Why"], rows)


def report(both: Haulage, units: UnitSystem) -> list[Table | str]:
    blocks: list[Table | str] = [limits_table(both, units)]
    for way, haul in (("Outbound", both.outbound), ("Return", both.return_)):
        blocks.append(f"{way}: {explain_rating(haul, units)} {explain_helping(haul, units)}")
        blocks += [t for t in (climbs_table(haul, units), helpers_table(haul, units)) if t.rows]
    return blocks + list(rating_notes(both.outbound))


def limits_table(both: Haulage, units: UnitSystem) -> Table:
    """What each test would allow by itself."""

    def cell(haul: Haul, test: Test) -> Cell:
        rating = haul.in_full
        if (limit := rating.limits.get(test)) is None:
            return Cell("not set" if test == "loop" else "no data")
        text = "any" if limit.load_t == MAX_LOAD_T else rated_load(limit, units)
        if limit == Limit(0, "none"):
            return Cell("not tried")
        if test not in rating.counted:
            return Cell(text, "not counted")
        governs = limit == rating.governing and limit.cause != "none"
        return Cell(text, "governs", "worse") if governs else Cell(text)

    hauls = both.outbound, both.return_
    rows = [Row(name, "", [cell(haul, test) for haul in hauls]) for test, name in _TESTS.items()]
    stops = "non-stop" if both.outbound.trial.operation.non_stop else "stopping"
    return Table(f"Load, {stops}, {units.mass.symbol}", ["Outbound", "Return"], rows)


def climbs_table(haul: Haul, units: UnitSystem) -> Table:
    speed = units.speed
    rows = [
        Row(
            span(haul.line, climb.from_m, climb.to_m, units),
            "",
            [
                Cell(kind.capitalize()),
                Cell(units.grade.number(climb.route_permille)),
                Cell(speed.number(entry_ms)),
                Cell("not slowed" if slowest_ms is None else speed.number(slowest_ms)),
                Cell(speed.number(balancing_ms) if balancing_ms else "none"),
            ],
        )
        for kind, climb, entry_ms, slowest_ms, balancing_ms in haul.hard_climbs
    ]
    speeds = [f"{name}, {speed.symbol}" for name in ("Enters at", "Slows to", "Balances at")]
    way = "return" if haul.trial.operation.reverse else "outbound"
    return Table(
        f"Hard climbs, {way}", ["Kind", f"Grade in all, {units.grade.symbol}", *speeds], rows
    )


def explain_rating(haul: Haul, units: UnitSystem) -> str:
    limit, trial, line = haul.governing, haul.trial, haul.line
    rules, climb = trial.rules, limit.climb
    if limit.cause == "none":
        return f"Nothing on this line limits the load below {units.load(MAX_LOAD_T)}."
    where = grade = ""
    if climb and limit.at_m is not None:
        grade, where = units.grade.text(climb.route_permille), span(line, *climb[:2], units)
    here = "" if haul.at_m is None else units.place(haul.at_m)
    station = next((s.name for s in line.stations if abs(s.at_m - (limit.at_m or 0)) < 1), here)
    speed, ruling = (
        units.speed.text(limit.speed_ms or 0),
        f"the ruling grade, {where} ({grade} in all)",
    )
    if climb and is_level(climb):
        ruling = "level track"
    must = {
        "ruling_grade": f"keep {speed} on {ruling}",
        "momentum_grade": f"top the momentum grade, {where} ({grade} in all), at {speed}",
        "restart": f"restart on {ruling}",
        "start": f"start from {station}" + f", on {grade} in all" * (ruling != "level track"),
        "loop": f"fit loops of {units.length.text(rules.loop_m or 0)}",
        "brakes": f"stop within {units.length.text(rules.stopping_m)} at {here}, on {grade}",
        "heating": f"keep its motors to {rules.heating_percent:g} % of their continuous rating",
    }[limit.cause]
    if limit.load_t and haul.rated.train.length_m > line.length_m:
        must += ". That train is longer than the line, so the track behind the start is assumed"
    if limit.load_t == 0:
        return f"The train can take no load: even with 1 t it would fail to {must}."
    return f"The rating is {units.load(limit.load_t)}, as the train must {must}."


def explain_helping(haul: Haul, units: UnitSystem) -> str:
    train, helping = haul.trial.train, haul.helping
    load = units.mass.text(train.load_t)
    if helping is None:
        return f"With {load} it needs no helper."
    told = []
    if stretches_m := helping.stretches_m:
        spans = [span(haul.line, *each, units) for each in stretches_m[:MOST_NAMED]]
        if more := len(stretches_m) - len(spans):
            spans.append(f"{more} more, {units.distance.text(helping.length_m)} in all")
        count = helping.helpers
        helpers = engines(train, count or MAX_LOCOMOTIVES).replace(" ", " helper ")
        needs = helpers if count else f"more than {helpers}"
        told.append(f"With {load} it needs {needs} over {listed(spans)}.")
    faults = {"loop": "is too long for the loops", "brakes": "is too heavy for its brakes"}
    if beyond := [faults[cause] for cause in helping.beyond_help]:
        told.append(f"With {load} it {listed(beyond)}, which no helper mends.")
    return " ".join(told)


def helpers_table(haul: Haul, units: UnitSystem) -> Table:
    line, rows = haul.line, []
    for from_m, to_m in haul.helping.stretches_m if haul.helping else ():
        before = [s.name for s in line.stations if s.at_m <= from_m + SAME_PLACE_M]
        after = [s.name for s in line.stations if s.at_m >= to_m - SAME_PLACE_M]
        ends = (before or line.end_names[:1])[-1], (after or line.end_names[1:])[0]
        cells = [Cell(units.distance.number(to_m - from_m)), Cell(" → ".join(ends))]
        rows.append(Row(span(line, from_m, to_m, units), "", cells))
    way = "return" if haul.trial.operation.reverse else "outbound"
    return Table(f"Helper needed, {way}", [f"Length, {units.distance.symbol}", "Between"], rows)


def rating_notes(haul: Haul) -> list[str]:
    train, rules, notes = haul.trial.train, haul.trial.rules, []
    if train.spec.is_unit:
        notes.append("A unit's load is its passengers, so its rating shows only the power in hand.")
    if rules.heating == "known" and motor_rating_basis(train.spec) == "estimated":
        notes.append("Motor heating is not counted, as the continuous rating is an estimate.")
    if not haul.trial.has_brakes:
        notes.append("This train brakes at a constant rate, so its brakes cannot be tested.")
    return notes
