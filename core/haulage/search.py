"""The heaviest whole number of tonnes that passes a test."""

from collections.abc import Callable, Iterable
from math import floor, inf, isfinite, isqrt

PATIENCE = 5  # tries that do not halve the interval, before it is halved outright

# At least 0 if that load passes; infinite if it cannot say by how much.
Margin = Callable[[int], float]


def heaviest(margin: Margin, most_t: int, guesses_t: Iterable[int] = ()) -> int | None:
    """None if `most_t` passes, and 0 if nothing does. One tonne more has been tried, and fails."""
    if (at_most := margin(most_t)) >= 0:
        return None
    passing_t, failing_t, guesses = 0, most_t, iter(guesses_t)
    tried, widths_t = [(most_t, at_most)], [inf] * PATIENCE
    while (width_t := failing_t - passing_t) > 1:
        load_t = next((t for t in guesses if passing_t < t < failing_t), None) or _secant_t(tried)
        is_stuck = width_t > widths_t[-PATIENCE] / 2
        if load_t is None or is_stuck or not passing_t <= load_t <= failing_t:
            load_t = _middle_t(passing_t, failing_t)
        load_t = min(max(load_t, passing_t + 1), failing_t - 1)
        tried.append((load_t, found := margin(load_t)))
        widths_t.append(width_t)
        passing_t, failing_t = (load_t, failing_t) if found >= 0 else (passing_t, load_t)
    return passing_t


def _secant_t(tried: list[tuple[int, float]]) -> int | None:
    """Through the two loads that came nearest to the limit."""
    nearest = sorted((each for each in tried if isfinite(each[1])), key=lambda each: abs(each[1]))
    if len(nearest) < 2 or nearest[0][1] == nearest[1][1]:
        return None
    (a_t, a), (b_t, b) = nearest[:2]
    return floor(a_t - a * (b_t - a_t) / (b - a))


def _middle_t(low_t: int, high_t: int) -> int:
    return isqrt(low_t * high_t) if 0 < 2 * low_t < high_t else (low_t + high_t) // 2
