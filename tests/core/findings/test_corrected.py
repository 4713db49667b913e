"""What the findings say of the correction for momentum and coasting."""

import pytest

import core
from core.display.findings import corrected_ranking_note
from core.display.units import UNIT_SYSTEMS
from tests.support import line_from

HEADER = "chainage_m,grade_permille,speed_limit_kmh,station\n"
# The train uses the first fall, of 10 m. It takes the second, of 8 m, at a limit.
TWO_FALLS = (
    "0,0,100,\n3000,-10,,\n4000,4,,\n9000,0,,\n12000,0,40,\n12500,-10,,\n13300,0,,\n13400,0,100,\n"
    "20000,,,"
)


def review_of(rows, train):
    return core.review(line_from(HEADER + rows), train)


def of_kind(review, kind):
    return [finding for finding in review.findings if finding.kind == kind]


def test_a_fall_whose_momentum_is_used_drops_below_a_smaller_one(c62):
    review = review_of(TWO_FALLS, c62)
    used, braked = of_kind(review, "wasted_rise")
    descent = core.equivalent(review.line, c62).outbound.correction.descents[0]
    # 1 km of 10 ‰ loses 7,557 kgf·m/t to the brakes, and a level kilometre takes 2,443.
    assert used.figures["corrected_m"] == pytest.approx((7556.7 - descent.credit) / 2.4433, abs=1)
    assert used.weight > braked.weight > used.figures["corrected_m"]
    text = review.to_dict()["findings"][0]["text"]
    assert "Corrected for momentum" in text
    assert text.endswith("2 findings that rank below it then cost more.")
    note = corrected_ranking_note(review.findings, review.line, UNIT_SYSTEMS["si"])
    assert "the costliest is" in note
    assert "km 12.50 to 13.30" in note


def test_equal_findings_do_not_overtake_each_other(c62):
    rows = "0,0,,\n" + "".join(f"{3000 + 500 * i},{10 * (-1) ** i},,\n" for i in range(8))
    review = review_of(rows + "7000,0,,\n20000,,,", c62)
    rises = of_kind(review, "wasted_rise")
    assert len(rises) == 4
    assert all(each.figures["corrected_m"] < each.weight / 2 for each in rises)
    assert corrected_ranking_note(review.findings, review.line, UNIT_SYSTEMS["si"]) == ""


def test_a_needless_climb_is_credited_with_the_descent_that_leads_into_it(c62):
    rows = "0,0,,\n3000,-10,,\n4000,10,,\n4500,-2,,\n9000,0,,\n12000,10,,\n12500,-2,,\n20000,,,"
    rushed, from_level = sorted(
        of_kind(review_of(rows, c62), "wasted_rise"), key=lambda f: f.from_m
    )
    assert rushed.figures["corrected_m"] < rushed.weight / 2
    assert from_level.figures["corrected_m"] == from_level.weight


def test_a_stop_is_credited_with_the_coast_into_it(c62):
    review = review_of("0,0,,\n8000,0,,Halt\n20000,,,", c62)
    (stop,) = review.findings
    coast = core.equivalent(review.line, c62).outbound.correction.coasts[0]
    assert stop.weight - stop.figures["corrected_m"] == pytest.approx(coast.credit / 2.4433, abs=1)
    assert "Corrected for coasting into the stop" in review.to_dict()["findings"][0]["text"]


def test_after_a_stall_the_findings_say_nothing_of_it(c62):
    review = review_of("0,-10,,\n1000,40,,\n6000,,,", c62)
    assert review.findings
    assert not any("Corrected" in row["text"] for row in review.to_dict()["findings"])
