"""A screen gives no advice that names a flag of the command line."""

import json

import pytest

from core.io.files.source import SourceFile
from core.io.formats.read import try_reading
from pages.profile.layout import parts
from pages.shell.flag_advice import without_flags
from tests.core.terrain.support import points_table
from tests.pages.tab import Tab

PLAN = points_table((100, 500), (2100, 500))


@pytest.mark.parametrize(
    ("content", "flag"),
    [
        (PLAN, "--terrain"),
        ("chainage (m),height (m),height (m)\n0,1,2\n900,5,7\n", "--column"),
        ("ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 5\n1 2\n", "--terrain"),
    ],
)
def test_the_flag_is_only_for_the_command_line(content, flag):
    problem = try_reading([SourceFile("a.txt", content.encode())], {}).problem
    assert flag in problem
    assert "--" not in without_flags(problem)


def test_a_plan_with_no_heights_asks_for_terrain_and_blames_no_assumption():
    tab = Tab()
    assert tab.drop(PLAN.encode(), "plan.csv") == ""
    tab.send(parts=parts)
    shown = json.dumps([tab.reply["parts"], tab.reply["pieces"]])
    assert "Drop a terrain file on this page" in shown
    assert "--terrain" not in shown
    assert "may be the cause" not in shown
