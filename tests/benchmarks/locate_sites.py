"""The problems on which the search for routes is measured. All have the example's prices."""

from dataclasses import replace

import numpy as np
from matplotlib.cbook import get_sample_data

import core
from core.line.coordinates import LONGITUDE_LATITUDE, transform
from core.location.problem import RouteEnd, RouteProblem
from core.settings.route_rules import RouteRules
from core.study.costing import design_rules
from core.study.example import example_study
from core.study.working import fleet_of
from core.terrain.mosaic import terrain_from_array
from core.terrain.read import terrain_from_paths

START, END = np.array([-84.12, 36.5]), np.array([-84.39, 36.68])
BEVER = 9.888371, 46.549594
ALBULA_LOAD_T = 300  # the example's locomotive cannot take its 1,000 t up 35 ‰
TURNED_CELL_M = 50.0
WARM_UP_RATIO = 0.05  # of the span: a search so short does little but compile or load the kernels


def jacksboro(span_ratio=1.0):
    """For ends farther apart, the terrain is mirrored again and again to the west and north."""
    study = example_study("jacksboro")
    terrain = study.terrain if span_ratio <= 1 else _tiled(int(np.ceil(span_ratio)))
    degrees = np.array([START, START + span_ratio * (END - START)])
    ends = np.column_stack(transform(*degrees.T, LONGITUDE_LATITUDE, terrain.crs))
    return _problem(study, terrain, ends, grade_permille=15, radius_m=400)


def turned(problem, angle_deg, is_mirrored=False):
    """The same ground and ends, turned about the terrain's middle and sampled on a new grid."""
    terrain, turn = problem.terrain, np.exp(1j * np.radians(angle_deg))
    west, south, east, north = terrain.bounds
    middle = complex(west + east, south + north) / 2
    half_m = TURNED_CELL_M * np.ceil(np.hypot(east - west, north - south) / 2 / TURNED_CELL_M)
    centres_m = np.arange(TURNED_CELL_M / 2 - half_m, half_m, TURNED_CELL_M)

    def mirrored(places):
        return np.conj(places) if is_mirrored else places

    def moved(end, height_m):
        place = middle + turn * mirrored(complex(*end.place) - middle)
        return RouteEnd(float(place.real), float(place.imag), height_m)

    sources = (middle + mirrored((centres_m + 1j * centres_m[::-1, None]) / turn)).ravel()
    heights_m = terrain.heights_m(sources.real, sources.imag, terrain.crs)
    corner = middle.real - half_m, middle.imag + half_m
    grid_m = heights_m.reshape(centres_m.size, -1)
    new = terrain_from_array(grid_m, *corner, TURNED_CELL_M, terrain.crs)
    start, end = map(moved, (problem.start, problem.end), problem.heights_m)
    return replace(problem, terrain=new, start=start, end=end)


def albula(folder):
    """The problem from Thusis to Bever, and the real line's plan between the same two ends."""
    terrain = terrain_from_paths([folder / "N46E009.hgt"])
    line = core.read_alignment(folder / "rhb_albula.geojson", terrain=folder / "N46E009.hgt")
    plan = line.centre_line
    assert plan.crs == terrain.crs
    bever = transform(*np.array([BEVER]).T, LONGITUDE_LATITUDE, plan.crs)
    plan = plan.between(0, float(plan.nearest(*bever)[0][0]))
    ends = np.column_stack(plan.points(np.array([0, plan.length_m])))
    study = example_study("jacksboro")
    study = replace(study, single_train=replace(study.single_train, load_t=ALBULA_LOAD_T))
    return _problem(study, terrain, ends, grade_permille=35, radius_m=120), plan


def _problem(study, terrain, ends, grade_permille, radius_m):
    start, end = (RouteEnd(*place) for place in ends.tolist())
    rules = replace(design_rules(study), grade_permille=grade_permille)
    route_rules = RouteRules(radius_m=radius_m, routes=3)
    return RouteProblem(terrain, start, end, fleet_of(study), study.cost_basis, rules, route_rules)


def _tiled(times):
    with get_sample_data("jacksboro_fault_dem.npz") as sample:
        heights_m, cell = sample["elevation"], float(sample["dx"])
        west, north = float(sample["xmin"]), float(sample["ymin"])  # its "ymin" is the north edge
    rows, columns = (times - 1) * np.array(heights_m.shape)
    heights_m = np.pad(heights_m, ((rows, 0), (columns, 0)), mode="symmetric")
    corner = west - columns * cell, north + rows * cell
    return terrain_from_array(heights_m, *corner, cell, LONGITUDE_LATITUDE)
