"""A search for routes in links, versions and study files, and as a job."""

from dataclasses import replace

import numpy as np
import pytest

from core.errors import InputError
from core.line.areas import Area
from core.location.result import FoundRoutes, Relaxation
from core.settings.route_rules import RouteRules
from core.settings.standard import LineStandard
from core.storage.backup import back_up
from core.storage.changes import changes_between
from core.storage.jobs import JobReporter
from core.storage.line_documents import line_document
from core.storage.route_documents import search_document, search_from
from core.storage.route_job import RouteJob
from core.storage.store import Store, encode
from core.storage.study_file import pack_study, read_study_file
from core.study import locating
from core.study.costing import costs_of_all
from core.study.found_routes import added_as, priced_routes, with_all_routes_added, with_route_added
from core.study.route_search import RouteSearch
from core.study.settings import with_value
from core.study.terrain import with_terrain
from core.terrain.mosaic import terrain_from_array
from tests.core.storage.support import soon, unpacked
from tests.core.study.support import END, NO_KEY, START, UTM, asked, at, found, hill, searched
from tests.core.terrain.support import height_at
from tests.support import file_of

RULES = RouteRules.declared()


@pytest.fixture
def store(tmp_path):
    return Store(tmp_path / "here")


def sent(store, study):
    return read_study_file(file_of(pack_study(store, store.save(study)), "a.gradeline")).study


def with_result(study, **changes):
    return replace(study, route_search=replace(study.route_search, **changes))


def test_the_request_and_the_result_travel(store, tmp_path):
    study = locating.with_end_bearing(locating.with_via(searched(), at(2000, 900)), "end", 80)
    study = with_value(locating.with_band(study, 800), RULES["longest_tunnel_m"], 0)
    study = with_result(study, relaxations=(Relaxation("area", None, ("Marsh",)),))
    study = with_route_added(study, "South")
    improvement = RouteSearch.of(FoundRoutes(), NO_KEY, 1, drawn=study.shown.line)
    study = replace(study, improvement=improvement, map_task="improve")
    key = store.save(study)
    back_up(store, tmp_path / "gradeline.sqlite")
    for opened in (
        Store(store.path.parent).open(key),
        Store(tmp_path).open(key),
        sent(store, study),
    ):
        assert Store(tmp_path / "there").key_for(opened) == key
        assert opened.route_request == study.route_request
        assert locating.route_rules(opened).longest_tunnel_m == 0
        search = opened.route_search
        assert unpacked(search.routes) == unpacked(study.route_search.routes)
        assert (search.wanted, search.relaxations) == (3, study.route_search.relaxations)
        np.testing.assert_allclose(search.near_best.excess, [[0, 0.013, np.nan], [0.5, 2, 32.767]])
        assert added_as(opened, search.routes[1]) is opened.shown
        assert RouteJob(store, opened, "improve").kept is opened.improvement


def test_a_study_holds_only_the_key_of_the_result_and_nothing_if_it_has_none(store):
    plain = locating.without_places(asked())
    new_keys = store.document_for(searched()).keys() - store.document_for(plain).keys()
    assert new_keys == {"route_request", "route_search"}
    assert not [key for key in store.document_for(plain) if "route" in key or "task" in key]
    key, sizes = store.save(searched()), []
    store.save(store.open(key).with_name("Edited"), sizes.append)
    assert sum(sizes) < 2000


def test_the_history_says_what_changed(store):
    plain = locating.without_places(asked())
    assert changes_between(store, plain, searched()) == "Changed: search for routes, found routes"
    assert changes_between(store, plain, replace(plain, map_task="find")) == "Changed: view"


def test_a_study_file_carries_the_terrain_under_the_routes_and_the_places(store):
    rising_m = np.tile(np.arange(18 * 256) / 100, (100, 1))  # 18 blocks of 12.8 km, all different
    study = with_terrain(searched(), terrain_from_array(rising_m, *at(0, 5000), 50, UTM))
    terrain = sent(store, locating.with_via(study, at(30_000, 2500))).terrain
    heights_m = [height_at(terrain, *at(east_m, 100)) for east_m in (2525, 30_025, 60_025)]
    np.testing.assert_allclose(heights_m, [0.5, 6, np.nan], atol=0.002)


def with_first_route(study, **changes):
    return with_result(study, routes=(study.route_search.routes[0]._replace(**changes),))


def with_grid(study, **changes):
    return with_result(study, near_best=found().near_best._replace(**changes))


DAMAGE = {
    "no terrain": lambda s: replace(s, terrain=None),
    "count": lambda s: with_result(s, wanted=0),
    "same names": lambda s: with_result(s, routes=s.route_search.routes[:1] * 2),
    "relaxation": lambda s: with_result(s, relaxations=(Relaxation("weather", 1.0),)),
    "grade": lambda s: with_first_route(s, ruling_permille=(0.0, 10.0)),
    "line": lambda s: with_first_route(s, line=s.shown.line),
    "bounds": lambda s: with_grid(s, bounds=(5, 0, 1, 1)),
    "system": lambda s: replace(s, route_request=replace(s.route_request, crs="EPSG:32633")),
    "rule": lambda s: replace(s, own_route_rules=(("radius_m", -1.0),)),
    "unknown rule": lambda s: replace(s, own_route_rules=(("colour", 1.0),)),
    "task": lambda s: replace(s, map_task="dig"),
}


@pytest.mark.parametrize("name", DAMAGE)
def test_a_damaged_study_file_is_refused(store, name):
    with pytest.raises(InputError, match="damaged"):
        sent(store, DAMAGE[name](searched()))


@pytest.mark.parametrize(
    "changes", [{"shape": [10**6, 10**6]}, {"shape": [9, 9]}, {"excess": "AAAA"}]
)
def test_a_damaged_grid_is_not_read(changes):
    document = search_document(RouteSearch(NO_KEY, 1, True, near_best=found().near_best), str)
    document["near_best"] |= changes
    with pytest.raises(ValueError, match=r"grid|reshape"):
        search_from(document, None)


def test_only_a_change_of_its_inputs_outdates_the_result(store):
    study = searched(RouteJob(store, asked()).inputs_key)
    unrelated = [
        with_all_routes_added(study),
        locating.with_band(replace(study, name="Other", unit_system="us", map_task="find"), 900),
        replace(study, line_standard=LineStandard(axle_load_t=20), keeps_marks=False),
        with_value(study, RULES["radius_m"], RULES["radius_m"].default),
    ]
    assert [RouteJob(store, each).is_outdated for each in unrelated] == [False] * 4
    related = [
        locating.with_end_height(study, "start", 105),
        replace(study, line_standard=LineStandard(grade_permille=10)),
        replace(study, line_standard=LineStandard(transition_per_cant=2000)),
        replace(study, cost_basis=replace(study.cost_basis, years=40)),
        replace(study, areas=(Area("Marsh", UTM, (((at(0, 0), at(90, 0), at(0, 90)),),)),)),
        with_value(study, RULES["routes"], 2),
        with_terrain(study, hill(unit=1.01)),
    ]
    assert [RouteJob(store, each).is_outdated for each in related] == [True] * 7


@pytest.mark.parametrize("kind", ["find", "improve"])
def test_the_job_is_given_the_problem_that_the_study_has(store, kind):
    standard = LineStandard(grade_permille=12, radius_m=300, transition_per_cant=900)
    study = replace(with_route_added(searched(), "South"), line_standard=standard)
    job = RouteJob(store, study.with_operation(standard_speed_kmh=45), kind)
    own, given = job.problem(), RouteJob(store, store.open(store.save(job.inputs)), kind).problem()
    for name in ("start", "end", "via", "rules", "design_rules", "basis", "areas"):
        assert getattr(given, name) == getattr(own, name)
    line = found().routes[0].line
    costs = [each.design_on(line.centre_line).cost_of(line).total_cost for each in (own, given)]
    assert costs[0] == costs[1]


def test_the_routes_so_far_of_a_cancelled_search_can_be_kept(store):
    job = RouteJob(store, asked())
    with pytest.raises(InputError, match="Search again"):
        job.with_result()
    job.result_path.parent.mkdir(parents=True)
    so_far = RouteSearch.of(found(), job.inputs_key, 3, is_finished=False)
    JobReporter(job.result_path).publish(encode(search_document(so_far, line_document)))
    assert job.cancel().state == "idle"
    study = RouteJob(Store(store.path.parent), asked().with_name("Renamed")).with_result()
    assert [each.line.name for each in study.route_search.routes] == ["North", "South"]
    assert not study.route_search.is_finished


@pytest.mark.slow
def test_a_real_search_gives_a_route_that_costs_the_same_as_an_alternative(store):
    job = RouteJob(store, with_value(asked(), RULES["routes"], 1))
    assert job.start().state == "running"
    soon(lambda: job.status().state == "running", False)
    assert job.start().state == "done"
    study = sent(store, job.with_result())
    assert study.route_search.is_finished
    assert not RouteJob(store, study).is_outdated
    (route,) = priced_routes(study, study.route_search).routes
    ends = route.line.centre_line.points(np.array([0, route.line.length_m]))
    np.testing.assert_allclose(np.column_stack(ends), [START, END], rtol=0, atol=0.01)
    assert costs_of_all(with_all_routes_added(study))[0].total_cost == route.appraisal.total_cost
