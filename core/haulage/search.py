"""The heaviest whole number of tonnes that passes a test."""

from collections.abc import Callable, Iterable
from math import floor, inf, isfinite, isqrt

PATIENCE = 5  # tries that do not halve the interval, before it is halved outright
BAND_FACTOR = 5  # by which a band is widened once cleared, or narrowed if in doubt
MAX_BANDS = 100  # after so many, a narrow band is judged by its heaviest load alone
NARROW_SHARE = 0.02

# At least 0 if that load passes; infinite if it cannot say by how much.
Margin = Callable[[int], float]


def heaviest(margin: Margin, most_t: int, guesses_t: Iterable[int] = ()) -> int | None:
    """A load that passes, where one tonne more has been tried and fails.

    It is None if `most_t` passes, and 0 if nothing does. Lighter loads are taken to pass.
    """
    passing_t, failing_t, guesses = 0, most_t + 1, iter(guesses_t)
    tried: list[tuple[int, float]] = []
    widths_t = [inf] * PATIENCE
    while (width_t := failing_t - passing_t) > 1:
        load_t = next((t for t in guesses if passing_t < t < failing_t), None)
        if load_t is None:
            load_t = most_t if failing_t > most_t else _secant_t(tried)
        is_stuck = width_t > widths_t[-PATIENCE] / 2 and failing_t <= most_t
        if load_t is None or is_stuck or not passing_t <= load_t <= failing_t:
            load_t = _middle_t(passing_t, failing_t)
        load_t = min(max(load_t, passing_t + 1), failing_t - 1)
        tried.append((load_t, found := margin(load_t)))
        widths_t.append(width_t)
        passing_t, failing_t = (load_t, failing_t) if found >= 0 else (passing_t, load_t)
    return None if passing_t == most_t else passing_t


def failing_load_t(margin: Margin, all_pass: Callable[[int, int], bool], most_t: int) -> int | None:
    """Some load up to `most_t` that fails, or None if every one passes.

    Bands of loads are cleared from the top down. `all_pass` takes the lightest and the heaviest of
    a band, and may doubt one that is safe. That is then narrowed, to a single load if need be.
    """
    top_t, band_t, bands = most_t, most_t, 0
    while top_t > 0:
        bands += 1
        narrowest_t = 1 if bands <= MAX_BANDS else max(round(NARROW_SHARE * top_t), 1)
        band_t = min(max(band_t, narrowest_t), top_t)
        if band_t > 1 and all_pass(top_t - band_t + 1, top_t):
            top_t, band_t = top_t - band_t, band_t * BAND_FACTOR
        elif margin(top_t) < 0:
            return top_t
        elif band_t <= narrowest_t:
            top_t, band_t = top_t - band_t, band_t * 2
        else:
            band_t //= BAND_FACTOR
    return None


def _secant_t(tried: list[tuple[int, float]]) -> int | None:
    """Through the two loads that came nearest to the limit."""
    nearest = sorted((each for each in tried if isfinite(each[1])), key=lambda each: abs(each[1]))
    if len(nearest) < 2 or nearest[0][1] == nearest[1][1]:
        return None
    (a_t, a), (b_t, b) = nearest[:2]
    return floor(a_t - a * (b_t - a_t) / (b - a))


def _middle_t(low_t: int, high_t: int) -> int:
    return isqrt(low_t * high_t) if 0 < 2 * low_t < high_t else (low_t + high_t) // 2
