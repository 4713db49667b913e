"""Every declared setting, at a value that is not its default, through all that follows from it."""

import inspect
import json
import sys
from dataclasses import dataclass, replace
from typing import Annotated, Any, NamedTuple

import pytest
import typer

import app
import cli
import core
from core.display.units import UNIT_SYSTEMS
from core.io.files.source import SourceFile
from core.resources import shipped
from core.settings.costs import CostBasis
from core.settings.design_rules import DesignRules
from core.settings.field import Quantity, Setting, Settings
from core.settings.helpers import HelperStretch
from core.settings.keywords import settings_of_function
from core.settings.operation import Driving, Operation
from core.settings.route_rules import RouteRules
from core.settings.standard import LineStandard
from core.storage.changes import changes_between
from core.storage.store import Store
from core.storage.study_file import pack_study, read_study_file
from core.study.example import example_study
from core.study.settings import SETTINGS_CLASSES, settings_of, value_of, with_value
from pages.charts.palette import LIGHT
from pages.charts.stacked import ChartStyle
from pages.map import search_report
from pages.runtime.blocks import Tables
from pages.runtime.context import RenderContext
from pages.shell.report import inputs
from tests.core.study.support import asked, searched
from tests.pages.support import post
from tests.support import ROOT

LINE_FILE = shipped("data") / "examples" / "itaya-present-reconstructed.csv"
STATION = "Itaya"
SETTINGS = [setting for each in SETTINGS_CLASSES for setting in each.declared().values()]
every_setting = pytest.mark.parametrize(
    "setting", SETTINGS, ids=lambda setting: f"{setting.owner.__name__}.{setting.name}"
)

# For each public function: the results that it gives, and the calculation that it hands them to.
FUNCTIONS = {
    "equivalent": ({"diagram"}, "core.diagram.equivalent.compute_equivalent"),
    "review": ({"findings"}, "core.findings.collect.collect_findings"),
    "run": ({"run"}, "core.running.simulate.simulate"),
    "rating": ({"rating"}, "core.haulage.results.tonnage_rating"),
    "compare": ({"diagram", "run", "rating", "verdict"}, "core.study.comparison.compare_lines"),
    "optimise": ({"costs", "design"}, "core.design.optimiser.optimise"),
    "locate": ({"costs", "design", "routes"}, "core.location.search.find_routes"),
}
# `locate` has no line whose stations, chainages or structures these could name, and no sweep.
NOT_FOR_LOCATE = {"passed", "dwell_s", "helpers", "keeps_marks", "sweep_grades_permille"}
REQUIRED_KEYWORDS = {
    "optimise": {"max_grade_permille": 30},
    "locate": {"max_grade_permille": 30, "min_radius_m": 300},
}


class Sample(NamedTuple):
    value: Any
    keywords: dict
    flags: list
    edits: list
    in_report: str


# A setting with a control of its own needs its sample here.
OWN_SAMPLES = {
    "passed": Sample(
        (STATION,), {"passed": [STATION]}, ["--pass", STATION], [("passed", [STATION])], STATION
    ),
    "driving": Sample(
        Driving("percent", 7),
        {"allowance_percent": 7},
        ["--allowance", "7"],
        [("driving", "percent"), ("driving-amount", "7")],
        "7 % allowance",
    ),
    "dwell_s": Sample(
        ((STATION, 75.0),),
        {"dwell_s": {STATION: 75}},
        ["--dwell", f"{STATION}=75"],
        [("dwell", {"station": STATION, "seconds": "75"})],
        "75",
    ),
    "stretch_m": Sample(
        (2000.0, 9000.0),
        {"stretch_m": (2000, 9000)},
        ["--stretch", "2000", "9000"],
        [("stretch-low", "2"), ("stretch-high", "9")],
        "km 2.00 to 9.00",
    ),
    "watering": Sample(
        (STATION,),
        {"watering": [STATION]},
        ["--water-at", STATION],
        [("watering", [STATION])],
        STATION,
    ),
    "feeding_m": Sample(
        (500.0, 7000.0),
        {"feeding_m": [500, 7000]},
        ["--feed-at", "500", "--feed-at", "7000"],
        [("feeding", "0.5; 7")],
        "km 0.50; km 7.00",
    ),
    "helpers": Sample(
        (HelperStretch(from_m=2000, to_m=9000, engines=2, direction="both"),),
        {"helpers": [(2000, 9000, 2, "both")]},
        ["--helper", "2000,9000,2,both"],
        [],
        "2 helpers from km 2.00 to 9.00, both ways",
    ),
    "sweep_grades_permille": Sample(
        (10.0, 12.5),
        {"sweep_grades_permille": [10, 12.5]},
        ["--sweep-grade", "10", "--sweep-grade", "12.5"],
        [("sweep-grades", {"value": "10, 12.5"})],
        "10; 12.5 ‰",
    ),
    "keeps_marks": Sample(
        False,
        {"keep_structures": False},
        ["--afresh"],
        [("keeps-marks", {"value": "off"})],
        "No",
    ),
}
# How many of a setting's own units make one of those in which an SI study shows it.
SHOWN_IN = {Quantity.TONNES_A_YEAR: 1e6, Quantity.SHARE: 0.01}


def sample(setting):
    if setting.has_own_control:
        return OWN_SAMPLES[setting.name]
    is_in_side_panel = setting.owner not in (CostBasis, DesignRules)
    if setting.between:
        size = SHOWN_IN.get(setting.unit, 1)
        least, greatest = setting.between
        shown = next(n for n in (77, 17, 7, 5, 0.7) if least <= n * size <= greatest)
        value, typed, text = round(shown * size, 6), str(shown), str(shown)
        flags = [setting.flag, str(value)]
    elif setting.annotation is bool:
        value = not setting.default
        text = setting.choices.get(value, "Yes" if value else "No")
        typed = text.lower() if is_in_side_panel else {True: "on", False: "off"}[value]
        flags = [setting.flag.rpartition("/")[2]]
    else:
        value = typed = [*setting.choices, "NOK"][1 if setting.choices else 0]
        text = setting.choices.get(value, value)
        flags = [setting.flag, value]
    assert value != setting.default
    keywords = {setting.keyword: value}
    edits = [(setting.control, typed)]
    if setting.owner is LineStandard:
        keywords = {"line_standard": keywords}
    if setting.owner is CostBasis:
        keywords, edits = {"costs": keywords}, [("cost", {"key": setting.name, "value": typed})]
    if setting.owner is DesignRules:
        edits = [("design-rule", {"key": setting.name, "value": typed})]
    if setting.owner is RouteRules:
        edits = [("map-task", "find"), ("route-rule", {"key": setting.name, "value": typed})]
    return Sample(value, keywords, flags, edits, "None" if setting.name == "non_stop" else text)


def changed_example(setting):
    return with_value(example_study(), setting, sample(setting).value)


def functions_for(setting):
    names = [name for name, (results, _) in FUNCTIONS.items() if results & setting.affects]
    if setting.name in NOT_FOR_LOCATE and "locate" in names:
        names.remove("locate")
    assert names, "no function gives a result that this setting affects"
    return names


@pytest.fixture(scope="module")
def terrain_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("terrain") / "plain.asc"
    path.write_text("ncols 2\nnrows 2\nxllcorner 1000\nyllcorner 1000\ncellsize 500\n1 2\n3 4\n")
    return path


class CalculationReachedError(Exception):
    pass


def value_that_reaches(name, setting, monkeypatch, call):
    """The setting as it is handed to the calculation behind a public function."""

    def stop(*arguments):
        raise CalculationReachedError(*arguments)

    with monkeypatch.context() as patch:
        patch.setattr(FUNCTIONS[name][1], stop)
        with pytest.raises(CalculationReachedError) as reached:
            call()
    handed = list(reached.value.args)
    if name == "optimise":
        problem = handed[0]
        handed = [problem.basis, problem.rules, problem.fleet.operation, problem.fleet.rules]
    if name == "locate":
        problem, fleet = handed[0], handed[0].fleet
        handed = [problem.basis, problem.rules, problem.design_rules, fleet.operation, fleet.rules]
    if name == "review" and setting.name == "settled_kmh":
        return handed[-1]
    return getattr(next(each for each in handed if type(each) is setting.owner), setting.name)


def report_rows(study):
    context = RenderContext(study, ChartStyle(UNIT_SYSTEMS["si"], LIGHT), None)
    blocks = search_report.SECTION.blocks(context) if study.route_search else inputs(context)
    tables = [each for block in blocks if type(block) is Tables for each in block.groups]
    rows = [(table.title, row) for table in tables for row in table.rows]
    return {f"{title}: {row.label} = {row.cells[0].text} {row.unit}" for title, row in rows}


@every_setting
def test_it_is_stored_and_named_in_the_history(setting, data_dir):
    store, study = Store(data_dir), changed_example(setting)
    assert value_of(Store(data_dir).open(store.save(study)), setting) == sample(setting).value
    topic = {"Operation": "operation", "CostBasis": "traffic or prices"}
    expected = f"Changed: {topic.get(setting.owner.__name__, 'rules')}"
    assert changes_between(store, example_study(), study) == expected
    assert changes_between(store, study, example_study()) == expected


@every_setting
def test_it_travels_in_a_study_file(setting, data_dir):
    store = Store(data_dir)
    content = pack_study(store, store.save(changed_example(setting)))
    study = read_study_file(SourceFile.from_bytes("study.gradeline", content)).study
    assert value_of(study, setting) == sample(setting).value


@every_setting
def test_its_keyword_reaches_every_calculation_that_it_affects(setting, monkeypatch, terrain_file):
    line, train = example_study().shown.line, example_study().train
    subjects = {"compare": [[line]], "locate": [terrain_file, (1300, 1300), (1700, 1700)]}
    for name in functions_for(setting):
        keywords = REQUIRED_KEYWORDS.get(name, {}) | sample(setting).keywords

        def call(name=name, keywords=keywords):
            getattr(core, name)(*subjects.get(name, [line]), train, **keywords)

        assert value_that_reaches(name, setting, monkeypatch, call) == sample(setting).value


@every_setting
def test_its_flag_reaches_every_calculation_that_it_affects(setting, monkeypatch, terrain_file):
    place = ["--terrain", str(terrain_file), "--from", "1300,1300", "--to", "1700,1700"]
    search = ["--max-grade", "30", "--min-radius", "300", "--out", str(terrain_file.parent)]
    required = {"optimise": [str(LINE_FILE), "--max-grade", "30"], "locate": [*place, *search]}
    for name in functions_for(setting):
        flags = [*required.get(name, [str(LINE_FILE)]), *sample(setting).flags]
        arguments = [name, "--train", "ef58", *flags]
        monkeypatch.setattr(sys, "argv", ["gradeline", *arguments])
        assert value_that_reaches(name, setting, monkeypatch, cli.main) == sample(setting).value


def test_every_flag_of_a_report_reaches_its_study(monkeypatch, tmp_path, data_dir):
    settings = [each for each in SETTINGS if each.owner is not RouteRules]  # it finds no routes
    flags = [flag for setting in settings for flag in sample(setting).flags]
    out = str(tmp_path / "study.gradeline")
    arguments = ["report", str(LINE_FILE), "--train", "ef58", "--out", out, *flags]
    monkeypatch.setattr(sys, "argv", ["gradeline", *arguments])
    saved, save = [], Store.save
    monkeypatch.setattr(Store, "save", lambda *both: saved.append(both[1]) or save(*both))
    with pytest.raises(SystemExit) as ended:
        cli.main()
    assert not ended.value.code
    assert [value_of(saved[0], each) for each in settings] == [sample(s).value for s in settings]


@pytest.mark.parametrize(
    "setting", [each for each in SETTINGS if each.control], ids=lambda setting: setting.name
)
def test_its_control_sets_it_and_shows_it(setting, data_dir):
    edits = sample(setting).edits
    own_parts = {CostBasis: "cost-settings", DesignRules: "design-rules", RouteRules: "search-form"}
    parts = [own_parts[setting.owner]] if setting.owner in own_parts else []
    on_terrain = Store(data_dir).save(asked()) if setting.owner is RouteRules else None
    reply = post(edits, on_terrain, parts=parts).json
    assert not reply["problem"]
    assert value_of(Store(data_dir).open(reply["study"]), setting) == sample(setting).value
    if setting.name in ("dwell_s", "keeps_marks"):
        return  # their controls are in the timetable and in the table of heights
    if setting.group == "traffic":
        return  # the Operation screen shows the traffic as services
    if parts:
        assert f'"data-key": "{setting.name}"' in json.dumps(reply)
        return
    for control_id, typed in edits:
        assert app.app.layout[control_id].id == control_id
        assert app.registry.edits[control_id].is_wired
        shown = reply["properties"][control_id]["value"]
        assert shown == typed or float(shown) == float(typed)


@every_setting
def test_the_report_states_it(setting):
    study = example_study().with_operation(feeding_m=(0,))  # or the wire does not matter
    if setting.owner is RouteRules:
        study = searched()
    changed = with_value(study, setting, sample(setting).value)
    new_rows = report_rows(changed) - report_rows(study)
    assert any(sample(setting).in_report in row.partition(" = ")[2] for row in new_rows), new_rows


@pytest.mark.parametrize(
    "setting", [each for each in SETTINGS if each.between], ids=lambda setting: setting.name
)
def test_a_number_is_held_to_its_range(setting):
    least, greatest = setting.between
    for allowed in (least, greatest):
        assert getattr(setting.owner(**{setting.name: allowed}), setting.name) == allowed
    for refused in (least - 0.01, greatest * 1.01, float("nan"), "5", True):
        with pytest.raises(core.InputError, match=f"^The {setting.noun} must be from"):
            setting.owner(**{setting.name: refused})


@pytest.mark.parametrize(
    "setting",
    [each for each in Operation.listed() if each.group != "driving" and each.name != "reverse"],
    ids=lambda setting: setting.name,
)
def test_what_changes_a_flat_out_run_is_declared_to_affect_ratings_and_costs(setting):
    line = core.read_alignment(LINE_FILE)
    train = core.load_train("e233")
    usual = Operation(curve_limits="cant")
    before, after = (
        core.run(line, train, operation=operation).to_dict()
        for operation in (usual, replace(usual, **{setting.name: sample(setting).value}))
    )
    changed = {key for key in before if before[key] != after[key]}
    if changed & {"running_time_s", "total_time_s"}:
        assert setting.affects >= {"run", "rating", "costs"}
    elif "consumption" in changed:
        assert setting.affects >= {"run", "costs"}
    else:
        assert changed <= {"current"} or setting.affects >= {"run", "rating", "costs"}


def test_a_setting_that_format_6_did_not_store_says_when_it_was_added():
    stored = json.loads((ROOT / "tests/stored/1-every-setting.json").read_bytes())
    nested = {"RatingRules": "rating_rules", "LineStandard": "line_standard"}
    nested |= {"CostBasis": "cost_basis"}
    for setting in SETTINGS:
        if setting.owner not in (DesignRules, RouteRules):  # of these, only what is set is stored
            keys = stored.get(nested.get(setting.owner.__name__), stored)
            assert (setting.name in keys) != bool(setting.added), setting.name


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_has_the_declared_defaults_and_documents_every_parameter(name):
    function = getattr(core, name)
    parameters = inspect.signature(function).parameters
    for setting in settings_of_function(function):
        if not setting.has_own_control and setting.keyword not in REQUIRED_KEYWORDS.get(name, {}):
            assert parameters[setting.keyword].default == setting.default
    lines = inspect.getdoc(function).splitlines()
    documented = {word for line in lines if line[:1].islower() for word in line.split(", ")}
    assert documented >= set(parameters)


@pytest.mark.parametrize("name", cli.COMMANDS)
def test_no_command_has_a_flag_twice(name):
    command = typer.main.get_command(cli.application([name])).commands[name]
    flags = [flag for each in command.params for flag in (*each.opts, *each.secondary_opts)]
    assert len(flags) == len(set(flags))


def test_every_class_of_settings_is_in_the_study():
    assert set(Settings.__subclasses__()) == set(SETTINGS_CLASSES)
    assert [
        type(settings_of(example_study(), each)) for each in SETTINGS_CLASSES
    ] == SETTINGS_CLASSES


def test_a_keyword_overrides_the_operation_even_at_its_default():
    line, train = example_study().shown.line, example_study().train
    base = core.Operation(reverse=True, non_stop=True, driving=core.Driving("percent", 5))
    run = core.run(line, train, operation=base, reverse=False, allowance_percent=None)
    assert repr(run.operation) == "Operation(non_stop=True)"


@pytest.mark.parametrize(
    "keywords",
    [{"operation": None}, {"operation": core.RatingRules()}, {"rules": Operation()}, {"costs": 1}],
)
def test_settings_of_the_wrong_kind_are_bad_input(keywords):
    with pytest.raises(core.InputError, match=r"takes a core|in a dict"):
        core.compare([example_study().shown.line], example_study().train, **keywords)


def test_dwells_are_a_dict_or_pairs_in_an_operation_and_as_a_keyword():
    line, train = core.read_alignment(LINE_FILE), example_study().train
    for dwell_s in ({STATION: 75}, [(STATION, 75)]):
        assert Operation(dwell_s=dwell_s).dwell_s == ((STATION, 75),)
        assert core.run(line, train, dwell_s=dwell_s).operation.dwell_s == ((STATION, 75),)


def test_the_flag_of_a_boolean_says_which_way_it_turns_it():
    @dataclass
    class Tunnels:
        lit: Annotated[bool, Setting("Lit", "lighting")] = False
        drained: Annotated[bool, Setting("Drained", "drainage")] = True
        AFFECTS = frozenset()
        declared = vars(Settings)["declared"]  # a subclass would count among the study's

    names = [(setting.flag, setting.control) for setting in Tunnels.declared().values()]
    assert names == [("--lit", "lit"), ("--no-drained", "drained")]
