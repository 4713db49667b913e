"""The heaviest whole number of tonnes that passes a test."""

from collections.abc import Callable, Iterable
from math import floor, inf, isfinite, isqrt

MAX_SLOW_TRIES = 5  # tries that do not halve the interval, before it is halved outright
BAND_FACTOR = 5  # by which a band is widened once it passes, or narrowed if it may not
MAX_BANDS = 100  # after so many, a narrow band is judged by its heaviest load alone
NARROW_SHARE = 0.02

# A margin is at least 0 if the load passes. It is infinite if its size is not known.
Margin = Callable[[int], float]


def heaviest_passing_t(margin: Margin, max_t: int, guesses_t: Iterable[int] = ()) -> int | None:
    """Find a load that passes, where one tonne more has been tried and fails.

    Return None if `max_t` passes, and 0 if nothing does. Lighter loads are taken to pass.
    """
    passing_t, failing_t = 0, max_t + 1
    guesses = iter(guesses_t)
    tried: list[tuple[int, float]] = []
    widths_t = [inf] * MAX_SLOW_TRIES
    while (width_t := failing_t - passing_t) > 1:
        load_t = next((t for t in guesses if passing_t < t < failing_t), None)
        if load_t is None:
            load_t = max_t if failing_t > max_t else _secant_t(tried)
        is_stuck = width_t > widths_t[-MAX_SLOW_TRIES] / 2 and failing_t <= max_t
        if load_t is None or is_stuck or not passing_t <= load_t <= failing_t:
            load_t = _middle_t(passing_t, failing_t)
        load_t = min(max(load_t, passing_t + 1), failing_t - 1)
        load_margin = margin(load_t)
        tried.append((load_t, load_margin))
        widths_t.append(width_t)
        if load_margin >= 0:
            passing_t = load_t
        else:
            failing_t = load_t
    return None if passing_t == max_t else passing_t


def failing_load_t(margin: Margin, all_pass: Callable[[int, int], bool], max_t: int) -> int | None:
    """Some load up to `max_t` that fails, or None if every one passes.

    Bands of loads are checked from the top down. `all_pass` takes the lightest and the heaviest of
    a band, and may be False for one that is safe. That is then narrowed, to one load if need be.
    """
    top_t = band_t = max_t
    bands = 0
    while top_t > 0:
        bands += 1
        narrowest_t = 1 if bands <= MAX_BANDS else max(round(NARROW_SHARE * top_t), 1)
        band_t = min(max(band_t, narrowest_t), top_t)
        if band_t > 1 and all_pass(top_t - band_t + 1, top_t):
            top_t -= band_t
            band_t *= BAND_FACTOR
        elif margin(top_t) < 0:
            return top_t
        elif band_t <= narrowest_t:
            top_t -= band_t
            band_t *= 2
        else:
            band_t //= BAND_FACTOR
    return None


def _secant_t(tried: list[tuple[int, float]]) -> int | None:
    """The root of the secant through the two loads whose margins came nearest to 0."""
    finite = [(load_t, margin) for load_t, margin in tried if isfinite(margin)]
    if len(finite) < 2:
        return None
    (a_t, a), (b_t, b) = sorted(finite, key=lambda pair: abs(pair[1]))[:2]
    return None if a == b else floor(a_t - a * (b_t - a_t) / (b - a))


def _middle_t(low_t: int, high_t: int) -> int:
    return isqrt(low_t * high_t) if 0 < 2 * low_t < high_t else (low_t + high_t) // 2
