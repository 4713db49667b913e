"""A tonnage rating as tables."""

from core.display.haulage_sentences import (
    explain_rating_and_helpers,
    helped_stretch_text,
    rating_notes,
)
from core.display.sentences import stretch_text
from core.display.tables import Cell, Row, Table, text_row
from core.display.units import COUNT, UnitSystem
from core.haulage.multiple_unit import full_load_t
from core.haulage.rating import Criterion, LimitCause, LoadLimit
from core.haulage.results import DirectionRating, TonnageRating
from core.limits import MAX_LOAD_T
from core.line.alignment import SAME_PLACE_M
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
_CRITERION_LABELS: dict[Criterion, str] = {
    "speed": "Speed on the climbs",
    "restart": "Restarting on the grade",
    "start": "Starting from the stops",
    "loop": "Loop length",
    "brakes": "Stopping downhill",
    "heating": "Motor heating",
}


def rating_text(limit: LoadLimit, units: UnitSystem) -> str:
    if limit.load_t == MAX_LOAD_T:
        return "no limit"
    load = COUNT.number(units.load(limit.load_t).value)
    return f"over {load}" if limit.cause == "none" else load


def ratings_by_case(stopping: TonnageRating, non_stop: TonnageRating) -> dict[str, DirectionRating]:
    return {
        "Outbound, stopping": stopping.outbound,
        "Outbound, non-stop": non_stop.outbound,
        "Return, stopping": stopping.return_,
        "Return, non-stop": non_stop.return_,
    }


def rating_table(stopping: TonnageRating, non_stop: TonnageRating, units: UnitSystem) -> Table:
    rows = []
    for label, rating in ratings_by_case(stopping, non_stop).items():
        if check := rating.unit_check:
            results = (check.passes_full, check.passes_cut_out)
            rows.append(text_row(label, ["passes" if passes else "fails" for passes in results]))
        else:
            cause = CAUSE_NAMES[rating.governed_by]
            if rating.at_m is not None:
                cause = f"{cause}, {units.place(rating.at_m)}"
            rows.append(text_row(label, [rating_text(rating.governing, units), cause]))
    if stopping.outbound.unit_check:
        return Table("The unit on this line", ["Full", "With a motor cut out"], rows)
    return Table("Tonnage rating", [f"Load, {units.mass.symbol}", "Why"], rows)


def rating_report(ratings: TonnageRating, units: UnitSystem) -> list[Table | str]:
    blocks: list[Table | str] = [limits_table(ratings, units)]
    for direction, rating in (("Outbound", ratings.outbound), ("Return", ratings.return_)):
        blocks.append(f"{direction}: {explain_rating_and_helpers(rating, units)}")
        tables = (climbs_table(rating, units), helpers_table(rating, units))
        blocks += [table for table in tables if table.rows]
    return blocks + rating_notes(ratings.outbound)


def limits_table(ratings: TonnageRating, units: UnitSystem) -> Table:
    """The load that each criterion would allow by itself."""
    directions = (ratings.outbound, ratings.return_)
    rows = [
        Row(label, "", [_limit_cell(rating, criterion, units) for rating in directions])
        for criterion, label in _CRITERION_LABELS.items()
    ]
    title = "Load, non-stop" if ratings.outbound.trial.operation.non_stop else "Load, stopping"
    return Table(f"{title}, {units.mass.symbol}", ["Outbound", "Return"], rows)


def _limit_cell(rating: DirectionRating, criterion: Criterion, units: UnitSystem) -> Cell:
    limit = rating.in_full.limits.get(criterion)
    if limit is None:
        return Cell("not set" if criterion == "loop" else "no data")
    is_counted = criterion in rating.in_full.counted
    train = rating.trial.train
    if train.spec.is_unit and limit.load_t >= full_load_t(train):
        return Cell("passes full", "" if is_counted else "not counted")
    if limit == LoadLimit(0, "none"):
        return Cell("not tried")
    load = rating_text(limit, units)
    if not is_counted:
        return Cell(load, "not counted")
    if limit == rating.in_full.governing and limit.cause != "none":
        return Cell(load, "governs", "worse")
    return Cell(load)


def climbs_table(rating: DirectionRating, units: UnitSystem) -> Table:
    speed = units.speed
    climbs = [] if rating.has_room_to_spare else rating.hard_climbs
    rows = []
    for kind, climb, entry_ms, slowest_ms, balancing_ms in climbs:
        texts = [
            kind.capitalize(),
            units.grade.number(climb.route_permille),
            speed.number(entry_ms),
            "not slowed" if slowest_ms is None else speed.number(slowest_ms),
            speed.number(balancing_ms) if balancing_ms else "none",
        ]
        rows.append(text_row(stretch_text(rating.line, climb.from_m, climb.to_m, units), texts))
    speeds = [f"{label}, {speed.symbol}" for label in ("Enters at", "Slows to", "Balances at")]
    title = "Hard climbs, return" if rating.trial.operation.reverse else "Hard climbs, outbound"
    return Table(title, ["Kind", f"Effective grade, {units.grade.symbol}", *speeds], rows)


def helpers_table(rating: DirectionRating, units: UnitSystem) -> Table:
    line = rating.line
    origin, terminus = line.end_names
    stretches_m = rating.helping.stretches_m if rating.helping else []
    rows = []
    for from_m, to_m in stretches_m:
        before = [origin, *(s.name for s in line.stations if s.at_m <= from_m + SAME_PLACE_M)]
        after = [*(s.name for s in line.stations if s.at_m >= to_m - SAME_PLACE_M), terminus]
        between = f"{shorten(before[-1])} → {shorten(after[0])}"
        texts = [units.distance.number(to_m - from_m), between]
        rows.append(text_row(helped_stretch_text(line, from_m, to_m, units), texts))
    title = "Helper needed, return" if rating.trial.operation.reverse else "Helper needed, outbound"
    return Table(title, [f"Length, {units.distance.symbol}", "Between"], rows)
