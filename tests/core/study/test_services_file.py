"""The services file, in and out."""

import re
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import core
from core.design.capital import KeptStretch, OwnItem, Scheme
from core.errors import InputError
from core.services.service import Variant
from core.services.single_track import SingleTrack
from core.settings.costs import SERVICES_BASIS
from core.settings.helpers import HelperStretch
from core.settings.operation import Driving, Operation
from core.storage.store import Store
from core.study.services_file.contents import with_services_file
from core.study.services_file.read import read_services_file
from core.study.services_file.write import services_file_text
from core.train.write import train_file_text
from tests.core.services.support import PLAIN, WAGON, service, study_with
from tests.support import ROOT, file_of, line_from

ODD_NAMES = ["No", "12", "none", "null", "6:00", "Zürich: #1"]
ROWS = "".join(f"{1000 * km},0,{name}\n" for km, name in enumerate(ODD_NAMES))
ODD_LINE = line_from(f"chainage_m,grade_permille,station\n{ROWS}")
MAIL = "name: Mail, train: flirt, trains_a_day: 2"
ORE = "name: Ore, train: sd70ace, net_t_a_year: 1e6"


def read(text, **more):
    return read_services_file(file_of(text, "s.yaml"), **more)


def one(keys, rest=""):
    return f"services: [{{{keys}}}]\n{rest}"


def documented_files():
    text = (ROOT / "docs" / "services.md").read_text(encoding="utf-8")
    return re.findall(r"```yaml\n(services:.*?)```", text, re.DOTALL)


def test_the_first_example_of_the_manual(tmp_path):
    (tmp_path / "s.yaml").write_text(documented_files()[0], encoding="utf-8")
    file = core.read_services(tmp_path / "s.yaml")
    ore, regional = file.services
    assert (ore.train.id, ore.locomotives, ore.wagon.payload_t) == ("sd70ace", 3, 96)
    assert ore.known_trains_a_day(file.basis.days_a_year) == pytest.approx(5.952, abs=5e-4)
    assert (ore.stops, ore.turnround_min, regional.stops) == ("none", 240, "all")
    assert (regional.departures_a_day, regional.passengers_a_year) == (18, 1.5e6)
    assert file.basis == replace(SERVICES_BASIS, years=30, discount_percent=8, days_a_year=350)


def test_the_manuals_example_of_options():
    line = line_from("chainage_m,grade_permille\n2000,0\n30000,")
    study = study_with(line=line).with_alternative_name(0, "Existing").with_line(line, "tunnel")
    existing, tunnel = with_services_file(study, read(documented_files()[1])).alternatives
    assert existing.scheme.kept == (KeptStretch(from_m=2000, to_m=30_000),)
    assert (tunnel.typed_cost, tunnel.scheme.items[0].life_years) == (143e6, 50)
    assert (existing.variants[0].helpers[0].engines, tunnel.variants[0].locomotives) == (2, 1)


def test_what_is_assumed_or_unused_is_noted():
    rest = "single_track: {}\nappraisal: {outbound_t: 5}\noptions: {Tunnel: {kept: all}}"
    file = read(one(ORE, rest))
    wagon, traffic, track, option = file.notes_for(study_with())
    assert "estimates: 22 t of tare, 58 t of payload" in wagon
    assert traffic.startswith("outbound_t under appraisal is not used")
    assert (file.single_track, "changes no figure" in track) == (SingleTrack(), True)
    assert option == 'There is no option "Tunnel" here, so its entry is not used.'


def test_times_and_stations_are_not_taken_for_numbers_or_booleans():
    keys = "name: 7, train: FLIRT, every_min: 30, first: 22:30, last: 1:00, stops: [No, 12, none]"
    study = with_services_file(study_with(line=ODD_LINE), read(one(keys)))
    assert (study.shown_service.name, study.shown_service.departures_a_day) == ("7", 6)
    assert [stop.name for stop in study.run().journey.stops] == ["12", "none"]


def test_a_service_takes_from_the_study_the_limits_that_it_does_not_state():
    study = study_with().with_operation(
        curve_limits="cant", max_speed_kmh=90, driving=Driving("percent", 5)
    )
    file = read(one(f"{MAIL}, max_speed_kmh: none, dwell_s: {{Mill: 45}}"))
    assert with_services_file(study, file).operation == replace(
        study.operation, max_speed_kmh=None, dwell_s=(("Mill", 45),)
    )


def test_a_study_keeps_the_prices_and_the_trains_that_the_file_does_not_mention():
    study = study_with()
    study = replace(study, cost_basis=replace(study.cost_basis, oil_per_l=2, years=50))
    changed = with_services_file(study, read(one(MAIL, "appraisal: {years: 25, structures: no}")))
    assert changed.cost_basis == replace(SERVICES_BASIS, oil_per_l=2, years=25, structures=False)
    assert changed.own_trains == (PLAIN.spec,)


def test_a_train_file_is_opened_beside_the_services_file_but_never_for_an_upload(tmp_path):
    path = tmp_path / "plain.yaml"
    path.write_text(train_file_text(PLAIN.spec), encoding="utf-8")
    (tmp_path / "s.yaml").write_text(one("name: A, train: plain.yaml, trains_a_day: 1"))
    assert core.read_services(tmp_path / "s.yaml").services[0].train.name == "Plain"
    with pytest.raises(InputError, match="cannot be opened from here"):
        read(one(f"name: A, train: '{path}', trains_a_day: 1"))
    by_name = read(one("name: A, train: Plain, trains_a_day: 1"), own_trains=[PLAIN.spec])
    assert by_name.services[0].train == PLAIN.spec


def test_a_train_written_out_does_not_take_the_name_of_another():
    train = "{includes: [d51], name: Plain, engine: {max_speed_kmh: 60}}"
    study = with_services_file(study_with(), read(one(f"name: A, train: {train}, trains_a_day: 1")))
    assert [spec.name for spec in study.own_trains] == ["Plain", "Plain (2)"]
    assert study.train.spec.engine.max_speed_kmh == 60


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("- 1", "s.yaml: this is not a services file"),
        ("appraisal: {years: 3}", "it needs a list of services"),
        ("service: []", 'no key "service". The nearest are services'),
        ("services: [Ore]", "service 1: expected keys"),
        (one("train: flirt, trains_a_day: 1"), "service 1, name: this key is missing"),
        (one("name: Mail, trains_a_day: 1"), "service Mail, train: this key is missing"),
        (one("name: Mail, train: flirt"), "service Mail: it has no traffic"),
        (one("name: Mail, train: flirt, trains_a_day: 0"), "service Mail: it has no traffic"),
        (one("name: Ore, train: d51, net_t_a_year: 0"), "service Ore: it has no traffic"),
        (one("name: Ore, train: d51, gross_t_a_year: 5"), "Ore, gross_t_a_year: give two"),
        (one("name: Mail, train: flrit, trains_a_day: 1"), '"flrit". The nearest are flirt'),
        (one(f"{MAIL}, every_min: 60"), "Mail: it says how often it runs in 2 ways"),
        (one(f"{MAIL}, first: 6:00"), "Mail: first goes only with every_min"),
        (one(f"{MAIL}, last: 25:00"), "Mail, last: give a time from 0:00 to 24:00"),
        (
            one(f"{MAIL}, turnaround_min: 5"),
            'Mail: there is no key "turnaround_min". The nearest are turnround_min',
        ),
        (
            one(f"{MAIL}, stops: [Mil]"),
            'Mail: there is no station "Mil". The nearest names are "Mill"',
        ),
        (one(f"{MAIL}, dwell_s: {{Mil: 5}}"), 'Mail: there is no station "Mil"'),
        (
            one(f"{MAIL}, max_speed_kmh: fast"),
            "Mail, max_speed_kmh: The train's speed limit must be",
        ),
        (
            one(f"{MAIL}, allowance_percent: 5, running_time_s: 9"),
            "Mail: Give a running time or one",
        ),
        (one(f"{MAIL}, helpers: yes"), "Mail, helpers: it is none, needed, cheaper"),
        (one(f"{MAIL}, helpers: [[9, 2]]"), "Mail, helpers: Helper stretch 1: .* higher chainage"),
        (one(f"{MAIL}, wagons: 3"), "Mail: .* is a multiple unit"),
        (one(f"{ORE}, load_t: 900"), "Ore: load_t is for a load in tonnes"),
        (one(f"{ORE}, wagons: many"), "Ore, wagons: give a number of wagons"),
        (
            one(f"{ORE}, wagon: {{tare: 3}}"),
            'Ore, wagon: there is no key "tare". The nearest are tare_t',
        ),
        (f"services: [{{{MAIL}}}, {{{MAIL}}}]", 'Two services are called "Mail"'),
        (f"services: [{'{}, ' * 21}]", "at most 20 services, not 21"),
        (
            one("name: Mail, train: flirt, every_min: 2"),
            "720 trains a day each way, and the most is 500",
        ),
        (one("name: Mail, train: flirt, trains_a_day: 1e6"), "1,000,000 trains .* how often Mail"),
        (
            one(MAIL, "appraisal: {year: 3}"),
            'appraisal: there is no key "year". The nearest are years',
        ),
        (one(MAIL, "appraisal: {years: 0}"), "appraisal, years: The study period must be from 1"),
        (
            one(MAIL, "single_track: {usable_share: 60}"),
            "single_track, usable_share: it must be at most 1",
        ),
        (one(MAIL, "options: {Hil: {kept: all}}"), 'no option "Hil". If "Hill" is meant'),
        (
            one(MAIL, "options: {Hill: {kept: [[5, 1]]}}"),
            'option "Hill", kept 1: a kept stretch must',
        ),
        (one(MAIL, "options: {Hill: {construction_cost: -1}}"), "construction cost must be from 0"),
        (
            one(MAIL, "options: {Hill: {services: {Male: {}}}}"),
            'no service "Male". The nearest are Mail',
        ),
        (
            one(MAIL, "options: {Hill: {services: {Mail: {stops: [X]}}}}"),
            'option Hill: Service Mail: there is no station "X"',
        ),
        (
            one(ORE, "options: {Hill: {services: {Ore: {train: flirt}}}}"),
            'option "Hill": Service Ore: .* multiple unit',
        ),
        (
            one(ORE, "options: {Hill: {services: {Ore: {wagons: 0}}}}"),
            "service Ore, wagons: it must be at least 1",
        ),
    ],
)
def test_a_bad_file_is_told_where_and_why(text, message):
    with pytest.raises(InputError, match=message):
        with_services_file(study_with(), read(text))


def test_a_stop_may_be_an_end_or_lie_on_only_one_option():
    study = study_with().with_line(ODD_LINE)
    changed = with_services_file(study, read(one(f"{MAIL}, stops: [Port, Mill, 12]")))
    stops = [entry.run.journey.stops for entry in changed.comparison().entries]
    assert [[stop.name for stop in each] for each in stops] == [["Mill"], ["12"]]


def some_of(**keys):
    return st.fixed_dictionaries({}, optional=keys)


NAMES = st.lists(st.sampled_from(ODD_NAMES), unique=True).map(tuple)
TRAINS = st.sampled_from([PLAIN.spec, core.load_train("d51").spec])
HELPERS = st.sampled_from(
    ["none", "needed", "cheaper", (HelperStretch(from_m=0.5, to_m=9, direction="both"),)]
)
STOPS = st.sampled_from(["none", "all"]) | NAMES
OPERATIONS = some_of(
    max_speed_kmh=st.floats(10, 200),
    curve_limits=st.sampled_from(["none", "cant"]),
    driving=st.sampled_from(
        [Driving("percent", 0), Driving("per-100-km", 3), Driving("timed", 900)]
    ),
    dwell_s=st.dictionaries(st.sampled_from(ODD_NAMES), st.floats(0, 600)),
    watering=NAMES,
).map(lambda fields: Operation(**fields))
TRAFFIC = st.one_of(
    st.fixed_dictionaries({"trains_a_day": st.floats(1e-9, 50), "load_t": st.floats(1, 900)}),
    some_of(first_min=st.integers(0, 1440), last_min=st.integers(0, 1440)).map(
        lambda times: times | {"every_min": 45}
    ),
    some_of(wagons=st.integers(1, 99), loaded=st.sampled_from(["return", "both"])).map(
        lambda fields: fields | {"wagon": WAGON, "net_t_a_year": 1e6 / 3}
    ),
    st.just({"gross_t_a_year": (1e6, 0), "heaviest_t": 700}),
)
FIELDS = some_of(train=TRAINS, helpers=HELPERS, stops=STOPS, operation=OPERATIONS)


@st.composite
def studies(draw):
    names = draw(NAMES.filter(bool))[:3]
    services = [service(name=name, **draw(TRAFFIC), **draw(FIELDS)) for name in names]
    study = study_with(*services, line=ODD_LINE).with_alternative_name(0, "No")
    variant = Variant(service=names[0], **draw(some_of(train=TRAINS, helpers=HELPERS, stops=STOPS)))
    scheme = Scheme((KeptStretch(from_m=0, to_m=1e3 / 3),), (OwnItem(name="=1", cost=1e17),))
    own = draw(some_of(scheme=st.just(scheme), typed_cost=st.floats(0, 1e9)))
    prices = draw(
        some_of(
            currency=st.sampled_from(["none", "¥", "1"]),
            oil_per_l=st.floats(0, 9),
            building_years=st.integers(1, 9),
            buys_fleet=st.booleans(),
        )
    )
    return replace(
        study.with_alternative(replace(study.shown.with_variant(variant), **own)),
        cost_basis=replace(SERVICES_BASIS, **prices),
        common_operation=draw(OPERATIONS),
        single_track=draw(st.sampled_from([None, SingleTrack(), SingleTrack(crossing_min=2.5)])),
    )


@settings(max_examples=40)
@given(studies())
def test_writing_and_reading_gives_the_same_study(study):
    file = read(services_file_text(study))
    assert with_services_file(study, file) == study
    bare = study_with(line=ODD_LINE).with_alternative_name(0, "No")
    filled = with_services_file(bare, file)
    for name in ("services", "alternatives", "cost_basis", "single_track"):
        assert getattr(filled, name) == getattr(study, name)


def test_all_that_a_file_gives_is_stored(data_dir):
    rest = "single_track: {}\noptions: {Hill: {kept: all, services: {Mail: {locomotives: 2}}}}"
    study = with_services_file(study_with(), read(one(f"{MAIL}, allowance_percent: 7", rest)))
    store = Store(data_dir)
    opened = Store(data_dir).open(store.save(study))
    assert services_file_text(opened) == services_file_text(study)
    assert opened.single_track == SingleTrack()
