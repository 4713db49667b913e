"""Random lines, written in each notation by the functions below, and read back."""

from io import BytesIO

import numpy as np
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import line_from

FOOT, MILE, CHAIN = 0.3048, 1609.344, 20.1168
# A heading, the metres in one step of the notation, and a count of steps written in it.
CHAINAGES = [
    ("Chainage (m)", 1, str),
    ("Ch. [m]", 1, lambda n: f"{n:,}.0"),
    ("PK (km)", 1, lambda n: f"{n / 1000:.4f}"),
    ("キロ程", 1, lambda n: f"{n // 1000}k{n % 1000:03}m"),
    ("里程", 1, lambda n: f"DK{n // 1000}+{n % 1000:03}"),
    ("Kilometrierung", 1, lambda n: f"{n // 100 / 10:.1f}+{n % 100:02}"),
    ("測点", 1, lambda n: f"No.{n // 20}+{n % 20}"),
    ("Sta.", FOOT, lambda n: f"{n // 100}+{n % 100:02}.00"),
    ("DISTANCE ALONG (FT)", FOOT, str),
    ("MP", MILE / 1000, lambda n: f"{n / 1000:.4f}"),
    ("Mileage", CHAIN, lambda n: f"{n // 80}m {n % 80}ch"),
    ("Mileage (miles.chains)", CHAIN, lambda n: f"{n // 80}.{n % 80:02}"),
    ("Mileage (m yd)", 3 * FOOT, lambda n: f"{n // 1760}m {n % 1760}y"),
]
GRADES = [
    ("Grade (‰)", lambda g: f"{g:g}"),
    ("勾配(‰)", lambda g: f"{g:g}".replace("-", "\u2212") if g else "L"),
    ("NEIGUNG [o/oo]", lambda g: f"{g:+.2f}"),
    ("Gradient, %", lambda g: f"{g / 10:.4f}"),
    ("Slope", lambda g: f"{g / 10:.4f} %"),
    ("Déclivité (m/m)", lambda g: f"{g / 1000:.5f}"),
    ("Gradient", lambda g: f"1 in {1000 / abs(g):g} {'R' if g > 0 else 'F'}" if g else "Level"),
    ("Gradient", lambda g: f"{'rise' if g > 0 else 'fall'} 1:{1000 / abs(g):g}" if g else "level"),
    ("Gradient (1 in)", lambda g: f"{1000 / g:g}" if g else "0"),
]
RADII = [
    ("Radius (m)", lambda r: f"{r}"),
    ("曲线半径\uff08m\uff09", lambda r: f"R={r}" if r else "直线"),
    ("Rayon (ft)", lambda r: f"{r / FOOT:.6f}"),
    ("Degree of curve", lambda r: f"{np.degrees(2 * np.arcsin(50 * FOOT / r)):.9f}" if r else "0"),
]
LIMITS = [("Speed (km/h)", 1), ("制限速度[km/h]", 1), ("Limit (mph)", MILE / 1000)]
WIDE = str.maketrans("0123456789", "".join(map(chr, range(0xFF10, 0xFF1A))))

SECTIONS = st.lists(
    st.tuples(
        st.integers(60, 3000),
        st.sampled_from([0, 1.25, 2.5, 5, 8, 12.5, 25, -2, -4, -10, -20]),
        st.sampled_from([0, 0, 300, 1200]),
        st.sampled_from([25, 60, 100]),
    ),
    min_size=2,
    max_size=8,
)


def saved(rows, how, separator, encoding):
    """As one of the ways in which a table reaches a planner."""
    if how == "xlsx":
        content = BytesIO()
        with xlsxwriter.Workbook(content) as book:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number + 2, 1, row)
        return content.getvalue()
    head, *body = rows
    if how == "commas" and separator != ",":
        body = [
            [cell.replace(",", " ").replace(".", ",").replace("No,", "No.") for cell in row]
            for row in body
        ]
    if how == "wide":
        body = [[cell.translate(WIDE) for cell in row] for row in body]
    lines = [
        separator.join(f'"{c}"' if separator in c else c for c in row) for row in (head, *body)
    ]
    if how == "cluttered":
        lines = ["Longitudinal section", "", lines[0], "# checked", *lines[1:], "", "Total"]
    text = "\r\n".join(lines)
    fits = text.encode(encoding, errors="replace").decode(encoding) == text
    return text.encode(encoding if fits else "utf-8")


@pytest.mark.slow
@pytest.mark.parametrize("layout", ["points", "from-to", "down", "sorted down", "heights"])
@settings(max_examples=80)
@given(
    st.integers(0, 200_000),
    SECTIONS,
    st.tuples(*map(st.sampled_from, (CHAINAGES, GRADES, RADII, LIMITS))),
    st.tuples(
        st.sampled_from(["plain", "commas", "wide", "cluttered"] * 3 + ["xlsx"]),
        st.sampled_from(",;\t|"),
        st.sampled_from(["utf-8", "utf-16", "cp932", "gb18030", "cp1252"]),
    ),
)
def test_a_line_reads_back_from_any_notation(layout, start, sections, notations, saving):
    (place, step_m, chainage), (grade_head, grade), (radius_head, radius), (limit_head, kmh) = (
        notations
    )
    lengths, permille, radii_m, limits = map(np.array, zip(*sections, strict=True))
    edges = (start % int(200_000 / step_m) + np.append(0, np.cumsum(lengths))).tolist()
    heights_m = np.append(0, np.cumsum(lengths * step_m * permille / 1000))
    heads, sign = [grade_head, radius_head, limit_head], -1 if layout == "down" else 1
    cells = [[grade(sign * g), radius(r), str(v)] for _, g, r, v in sections]
    places, blank = [chainage(edge) for edge in edges], ["", "", ""]
    if layout == "from-to":
        rows = [[f"From {place}", f"To {place}", *heads]]
        rows += [[a, b, *row] for a, b, row in zip(places, places[1:], cells, strict=False)]
    else:
        cells = [blank, *cells] if layout == "down" else [*cells, blank]
        if layout == "heights":
            heads[0] = "RL (m)"
            cells = [[f"{h:.6f}", *row[1:]] for h, row in zip(heights_m, cells, strict=True)]
        body = [[at, *row] for at, row in zip(places, cells, strict=True)]
        rows = [[place, *heads], *(body[::-1] if "down" in layout else body)]

    line = line_from(saved(rows, *saving))
    at_m = (np.array(edges) - edges[0]) * step_m
    middles_m = (at_m[1:] + at_m[:-1]) / 2
    assert (line.start_chainage_m, line.length_m) == pytest.approx((edges[0] * step_m, at_m[-1]))
    assert line.profile.rail.at(at_m) == pytest.approx(heights_m, abs=1e-5)
    assert line.plan.radius_m.at(middles_m) == pytest.approx(np.where(radii_m, radii_m, np.inf))
    assert line.speed_limit_ms.at(middles_m) * 3.6 == pytest.approx(limits * kmh)


@given(
    SECTIONS, st.sampled_from([("坡长", "坡度"), ("Länge [m]", "Neigung"), ("Length", "Grade ‰")])
)
def test_a_line_reads_back_from_its_lengths(sections, heads):
    rows = [",".join(heads), *(f"{length + 100},{grade}" for length, grade, _, _ in sections)]
    line = line_from("\n".join(rows))
    assert np.diff(line.profile.at_m).tolist() == [length + 100 for length, *_ in sections]
    assert line.profile.tangent_permille.values == pytest.approx([g for _, g, _, _ in sections])
