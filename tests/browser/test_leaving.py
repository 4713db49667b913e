"""Leaving a screen while it is being drawn, in Chromium."""


def test_a_reply_for_parts_that_are_gone_still_reaches_the_side_panel(visit):
    user = visit()
    # As between one screen's going and the next one's saying which parts it has.
    user.page.evaluate("window.gradeline.mountScreen(['running-chart', 'differences'])")
    user.act_on("Present line", "Copy")
    user.sees("Copy of Present line", "#alternatives")
