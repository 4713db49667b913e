"""Lines, trains and closed forms for the tests of the rating."""

from tests.support import line_from, plain_train

HEAD = "chainage_m,grade_permille,radius_m,speed_limit_kmh,station,tunnel\n"
PLAIN = plain_train(100, a=2)  # an engine of 50 t, 100 kN at any speed, and 72 km/h at most


def hill(permille, length_m, radius="", limit="", before_m=6000):
    top_m = before_m + length_m
    rows = f"0,0,0,200,,no\n{before_m},{permille},{radius},{limit},,\n{top_m},0,0,200,,\n"
    return line_from(f"{HEAD}{rows}{top_m + 3000},,,,,")


def c62_load_t(kmh, route_permille):
    """Kuwahara's load curve, from his own coefficients. At these speeds adhesion governs."""
    effort_kgf = 1000 * (0.251 - 0.0008 * kmh) * 48.23
    engine_kgf = (2.0 + 0.012 * kmh) * 145.17 + 0.057 * kmh**2
    coaches = 1.24 + 0.0069 * kmh + 0.000313 * kmh**2
    return (effort_kgf - engine_kgf - route_permille * 145.17) / (coaches + route_permille)
