import re
from dataclasses import replace
from functools import partial

import pytest
from pydantic import ValidationError

import app
from core.study.example import example_study
from pages.runtime.compat import REACT_VERSION
from pages.runtime.edit import Edit
from pages.runtime.registry import Registry
from pages.runtime.screen import Screen
from pages.shell.declaration import FRAME


@pytest.mark.parametrize(
    ("clash", "message"),
    [
        ({"path": "/running"}, "screen '/running'"),
        ({"parts": {"timetable": lambda context: {}}}, "part 'timetable'"),
        ({"charts": [replace(app.registry.charts["load-chart"], title="Mine")]}, "chart 'load-"),
        ({"edits": [Edit("load", lambda study, value: study)]}, "edit 'load'"),
        ({"dialogs": {"save": lambda context: None}}, "dialog 'save'"),
    ],
)
def test_an_id_cannot_be_declared_twice(clash, message):
    screen = replace(Screen(path="/new", name="New", order=1, layout=[]), **clash)
    with pytest.raises(ValueError, match=message):
        Registry(FRAME, [*app.screens, screen])


def test_an_edit_that_is_made_from_data_validates_its_value():
    def set_flag(name, study, value: bool):
        return study.with_operation(**{name: value})

    edit = Edit("reverse", partial(set_flag, "reverse"))
    assert edit.apply(example_study(), True).study.operation.reverse
    with pytest.raises(ValidationError):
        edit.apply(example_study(), "sideways")


def test_the_page_loads_the_react_that_mantine_needs():
    client = app.server.test_client()
    scripts = re.findall(r'src="([^"]*/deps/react(?:-dom)?@[^"]*)"', client.get("/").text)
    assert len(scripts) == 2
    assert all(f"@{REACT_VERSION.split('.')[0]}." in script for script in scripts)
    assert {client.get(script).status_code for script in scripts} == {200}
