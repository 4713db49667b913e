"""The interface and the stored settings, as a release had them. Never change the two JSON files."""

import inspect
import json
from pathlib import Path
from typing import get_type_hints

import orjson
import pytest
import typer

import cli
import core
from core.settings.operation import Driving
from core.storage.documents import study_document, study_from
from core.study.example import example_study
from tests.support import line_from

HERE = Path(__file__).parent
INTERFACE = json.loads((HERE / "1-interface.json").read_bytes())
EVERY_SETTING = (HERE / "1-every-setting.json").read_bytes()


def described(parameter):
    text = f"{parameter.name}: {parameter.kind.name}"
    if parameter.default is parameter.empty or callable(parameter.default):
        return text
    return f"{text} = {parameter.default!r}"


def opened(document):
    example = example_study()
    return study_from(
        document, lambda _: example.shown.line, None, lambda _: example.train.spec, None
    )


def stored(study):
    return study_document(study, lambda _: "line", lambda _: "origin", lambda kind, _: kind)


@pytest.mark.parametrize(("name", "released"), INTERFACE["functions"].items())
def test_a_function_keeps_its_parameters_and_their_defaults(name, released):
    parameters = inspect.signature(getattr(core, name)).parameters.values()
    now = [described(each) for each in parameters]
    positional = [each for each in released if "KEYWORD_ONLY" not in each]
    assert now[: len(positional)] == positional
    assert set(released) <= set(now)
    assert all(" = " in each for each in set(now) - set(released))


@pytest.mark.parametrize("name", [name for name in core.__all__ if name.islower()])
def test_the_annotations_of_a_function_can_be_resolved(name):
    function = getattr(core, name)
    assert set(get_type_hints(function)) == {*inspect.signature(function).parameters, "return"}


def test_attributes_keep_the_names_that_they_were_released_with(c62):
    assert c62.least_load_t == 0.1
    line = line_from("chainage_m,ground_m\n0,0\n1500,9\n3000,5")
    result = core.optimise(line, c62, max_grade_permille=20)
    assert result.brief.line is line
    assert [plan.service for plan in result.before.workings] == ["goods", "passenger"]


@pytest.mark.parametrize(("name", "released"), INTERFACE["flags"].items())
def test_a_command_keeps_its_flags(name, released):
    command = typer.main.get_command(cli.application([name])).commands[name]
    flags = {flag for each in command.params for flag in (*each.opts, *each.secondary_opts)}
    assert set(released) <= flags


def test_a_study_with_every_setting_changed_opens_and_is_stored_with_the_same_bytes():
    study = opened(json.loads(EVERY_SETTING))
    assert (study.operation.driving, study.operation.dwell_s) == (
        Driving("percent", 7),
        (("B", 45),),
    )
    assert (study.rating_rules.loop_m, study.cost_basis.currency) == (400, "円")
    assert (study.rating_rules.starting_ms2, study.operation.step_m) == (0.01, 25)
    assert orjson.dumps(stored(study)) == EVERY_SETTING


def test_a_later_setting_raises_the_format_only_of_a_study_that_uses_it():
    study = opened(json.loads(EVERY_SETTING))
    changed = stored(study.with_operation(step_m=10))
    assert (changed["format"], changed["step_m"]) == (7, 10)
    assert stored(opened(changed).with_operation(step_m=25))["format"] == 6
