"""Sentences that explain a tonnage rating, and the helpers that a heavier load needs."""

from dataclasses import replace
from math import ceil, floor, isclose

from core.display.sentences import join_with_and, stretch_text
from core.display.units import MINUTES, UnitSystem
from core.haulage.helpers import HelperNeed, chainage_span_m
from core.haulage.multiple_unit import UnitCheck, motor_count
from core.haulage.rating import LoadLimit, motor_rating_basis
from core.haulage.results import DirectionRating, is_level
from core.limits import MAX_LOCOMOTIVES
from core.line.alignment import Alignment
from core.names import shorten

MAX_STRETCHES_NAMED = 4

# What the train has to do, by the cause of the limit and the kind of track. Each is a whole
# infinitive clause, because six sentences quote it after "must", "cannot" or "fail to".
_REQUIREMENTS = {
    ("ruling_grade", "climb"): "keep {speed} on the ruling grade, {stretch} ({grade} effective)",
    ("ruling_grade", "level"): "keep {speed} on level track",
    ("ruling_grade", "fall"): "keep {speed} on the gentlest descent, {stretch} ({grade} effective)",
    ("restart", "climb"): "restart on the ruling grade, {stretch} ({grade} effective)",
    ("restart", "level"): "restart on level track",
    ("restart", "fall"): "restart on the gentlest descent, {stretch} ({grade} effective)",
}


def explain_rating_and_helpers(rating: DirectionRating, units: UnitSystem) -> str:
    return " ".join([explain_rating(rating, units), *_explain_helpers(rating, units)])


def explain_rating(rating: DirectionRating, units: UnitSystem) -> str:
    limit = rating.governing
    if rating.unit_check and limit.load_t:
        return _explain_unit(rating, rating.unit_check, units)
    if limit.cause == "none":
        sentences = ["No grade limits the load in this direction."]
        if not rating.trial.has_brakes:
            sentences.append("On a descent the brakes would, but this train's cannot be tested.")
        return " ".join(sentences + _train_length_advice(rating, units))
    requirement = _requirement(rating, limit, units)
    if limit.load_t == 0:
        tonne = units.mass.text(1)
        return f"The train can take no load: even with {tonne} it would fail to {requirement}."
    subject = "With its helpers, the rating" if rating.trial.is_helped else "The rating"
    sentences = [f"{subject} is {units.load(limit.load_t)}, as the train must {requirement}."]
    train_m = rating.rated.train.length_m
    if train_m > rating.line.length_m and limit.cause != "loop":
        sentences.append(
            f"That train is {units.distance.text(train_m)} long, so it reaches back beyond the "
            "start, where the track is taken to be like the first section."
        )
        sentences += _train_length_advice(rating, units)
    return " ".join(sentences)


def rating_requirement(rating: DirectionRating, units: UnitSystem) -> str:
    """What sets the rating, as a clause to follow "must"."""
    return _requirement(rating, rating.governing, units)


def rating_notes(rating: DirectionRating) -> list[str]:
    train = rating.trial.train
    notes = []
    if train.spec.is_unit and train.spec.engine.motor:
        notes.append(
            "A full unit is taken to carry twice its standard load, which is an estimate, and a "
            f"motor cut out to be one of its {motor_count(train)} motors or groups of motors."
        )
    elif train.spec.is_unit:
        notes.append(
            "A full unit is taken to carry twice its standard load, which is an estimate, and a "
            f"motor cut out to be one of an estimated {motor_count(train)} motors or groups of "
            "motors."
        )
    if rating.trial.rules.heating == "known" and motor_rating_basis(train.spec) == "estimated":
        notes.append("Motor heating is not counted, as the continuous rating is an estimate.")
    if not rating.trial.has_brakes:
        notes.append("This train brakes at a constant rate, so its brakes cannot be tested.")
    return notes


def _train_length_advice(rating: DirectionRating, units: UnitSystem) -> list[str]:
    """Advise on a rating that is of no use because the train would be longer than the line."""
    train = rating.rated.train
    excess_m = train.length_m - rating.line.length_m
    if excess_m <= 0 or not train.load.length_m_per_t:
        return []
    sentences = []
    fitting_t = floor(train.load_t - excess_m / train.load.length_m_per_t)
    if fitting_t > 0:
        sentences.append(f"A train of {units.load(fitting_t)} is as long as the whole line.")
    if rating.trial.rules.loop_m is None:
        sentences.append("Give a loop length for a rating that can be used.")
    return sentences


def _explain_unit(rating: DirectionRating, check: UnitCheck, units: UnitSystem) -> str:
    full = units.mass.text(check.full_t)
    payload = rating.trial.train.load.name
    load = units.load(check.sound.load_t)
    if not check.passes_full:
        requirement = _requirement(rating, check.sound, units)
        return (
            f"Full, with {full} of {payload}, the unit is over its rating: it can carry only "
            f"{load}, as it must {requirement}."
        )
    if check.passes_cut_out:
        text = f"Full, with {full} of {payload}, the unit gets through, even with a motor cut out."
    else:
        text = f"Full, with {full} of {payload}, the unit gets through."
        requirement = _requirement(rating, check.cut_out, units)
        if check.cut_out.load_t == 0:
            text += f" With a motor cut out it cannot {requirement}."
        else:
            reduced = units.load(check.cut_out.load_t)
            text += f" With a motor cut out it can carry only {reduced}, as it must {requirement}."
    if rating.helping:
        requirement = _requirement(rating, check.sound, units)
        text += f" With all its motors it can carry only {load}, as it must {requirement}."
    return text


def _requirement(rating: DirectionRating, limit: LoadLimit, units: UnitSystem) -> str:
    """The clause that says what the train has to do, and so sets this limit."""
    line, rules = rating.line, rating.trial.rules
    climb = limit.climb
    if limit.cause == "loop":
        loop_length = units.length.text(rules.loop_m or 0)
        return f"fit loops of {loop_length}"
    if climb is None or limit.at_m is None:
        return f"keep its motors to {rules.heating_percent:g} % of their continuous rating"

    grade = units.grade.text(climb.route_permille)
    stretch = stretch_text(line, climb.from_m, climb.to_m, units)
    place = units.place(line.chainage_m(limit.at_m))
    speed = units.speed.text(limit.speed_ms or 0)
    if limit.cause == "momentum_grade":
        return f"top the momentum grade, {stretch} ({grade} effective), at {speed}"
    if limit.cause == "brakes":
        return f"stop within {units.length.text(rules.stopping_m)} at {place}, on {grade}"

    if limit.cause == "start":
        stations = (shorten(s.name) for s in line.stations if abs(s.at_m - limit.at_m) < 1)
        station = next(stations, place)
        if limit.speed_ms:
            time = MINUTES.text(rating.trial.longest_slow_s)
            if is_level(climb):
                return f"reach {speed} within {time} of leaving {station}"
            return f"reach {speed} within {time} of leaving {station}, on an effective {grade}"
        if is_level(climb):
            clause = f"start from {station}"
        else:
            clause = f"start from {station}, on an effective {grade}"
    else:
        track = "climb" if climb.route_permille > 0 else "fall"
        template = _REQUIREMENTS[limit.cause, "level" if is_level(climb) else track]
        clause = template.format(speed=speed, stretch=stretch, grade=grade)
    if limit.cause in ("start", "restart") and rules.starting_ms2:
        acceleration = replace(units.acceleration, decimals=3).text(rules.starting_ms2)
        return f"{clause}, gaining speed at {acceleration}"
    return clause


def _explain_helpers(rating: DirectionRating, units: UnitSystem) -> list[str]:
    need = rating.helping
    load = _own_load_text(rating, units)
    if need is None and rating.trial.is_helped:
        return [f"With {load} it needs no more helpers."]
    if need is None:
        return [] if rating.trial.train.spec.is_unit else [f"With {load} it needs no helper."]
    sentences = []
    if need.stretches_m:
        sentences.append(_describe_helped_stretches(rating, need, load, units))
    is_too_long = "loop" in need.beyond_help
    lacks_brakes = "brakes" in need.beyond_help
    if is_too_long and need.helpers and rating.trial.loop_margin() >= 0:
        sentences.append("With that help it is too long for the loops.")
        is_too_long = False  # The train fits without its helpers.
    if is_too_long and lacks_brakes:
        sentences.append(
            f"With {load} it is too long for the loops and lacks the brakes for the descent, which "
            "no helper mends."
        )
    elif is_too_long:
        sentences.append(f"With {load} it is too long for the loops, which no helper mends.")
    elif lacks_brakes:
        sentences.append(f"With {load} it lacks the brakes for the descent, which no helper mends.")
    return sentences


def _describe_helped_stretches(
    rating: DirectionRating, need: HelperNeed, load: str, units: UnitSystem
) -> str:
    named_m = need.stretches_m[:MAX_STRETCHES_NAMED]
    stretches = [helped_stretch_text(rating.line, from_m, to_m, units) for from_m, to_m in named_m]
    if unnamed_count := len(need.stretches_m) - len(named_m):
        stretches.append(
            f"{unnamed_count} more, for a total of {units.distance.text(need.length_m)}"
        )
    where = join_with_and(stretches)
    kind = "helper unit" if rating.trial.train.spec.is_unit else "helper engine"
    if need.helpers:
        count = f"{need.helpers} more" if rating.trial.is_helped else need.helpers
        helpers = f"{count} {kind}s" if need.helpers > 1 else f"{count} {kind}"
        return f"With {load} it needs {helpers} over {where}."
    if rating.trial.operation.helpers:
        return f"With {load} it fails over {where}, even with all the helpers that can be added."
    return f"With {load} even {MAX_LOCOMOTIVES} {kind}s are too few over {where}."


def helped_stretch_text(line: Alignment, from_m: float, to_m: float, units: UnitSystem) -> str:
    """Its chainages are rounded outwards, so that helpers placed by them cover all of it."""
    low_m, high_m = chainage_span_m(line, from_m, to_m)
    digit_m = units.distance.size / 10**units.distance.decimals
    ends_m = digit_m * floor(round(low_m / digit_m, 6)), digit_m * ceil(round(high_m / digit_m, 6))
    return units.stretch(*sorted(ends_m, reverse=line.is_turned_round))


def _own_load_text(rating: DirectionRating, units: UnitSystem) -> str:
    """The train's own load. Near the rating, it has the decimals that tell the two apart."""
    load_t = rating.trial.train.load_t
    shown = units.mass.of(load_t)
    if abs(shown - units.load(rating.load_t).value) >= 2:
        return units.mass.text(load_t)
    decimals = 0
    if not isclose(shown, round(shown)):
        decimals = next((n for n in (1, 2) if round(shown, n) != round(shown)), 3)
    return replace(units.mass, decimals=decimals, digits=15).text(load_t)
