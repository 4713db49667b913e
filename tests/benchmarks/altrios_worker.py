"""Runs in ALTRIOS's own environment: one timed walk for each line read, answered as JSON.

ALTRIOS pins an older NumPy than Gradeline uses, so the two cannot share a process.
"""

import json
import sys
import time

import altrios

RESOURCES = altrios.resources_root()
CARS = {"Manifest_Loaded": 50, "Manifest_Empty": 50}
EVERY_STEP = 1


def new_simulation():
    cars = [altrios.RailVehicle.from_file(RESOURCES / f"rolling_stock/{car}.yaml") for car in CARS]
    builder = altrios.TrainSimBuilder(
        train_id="benchmark",
        origin_id="Minneapolis",
        destination_id="Superior",
        train_config=altrios.TrainConfig(rail_vehicles=cars, n_cars_by_type=CARS),
        loco_con=altrios.Consist([altrios.Locomotive.default()] * 2, EVERY_STEP),
    )
    places = altrios.import_locations(RESOURCES / "networks/default_locations.csv")
    simulation = builder.make_speed_limit_train_sim(places, save_interval=EVERY_STEP)
    simulation.set_save_interval(EVERY_STEP)
    return simulation


def main():
    network = altrios.Network.from_file(RESOURCES / "networks/Taconite-NoBalloon.yaml")
    planned = new_simulation()
    estimates, _ = altrios.make_est_times(planned, network)
    trains = altrios.SpeedLimitTrainSimVec([planned])
    path = altrios.run_dispatch(network, trains, [estimates], False, False)[0]
    facts = None
    for _ in sys.stdin:
        simulation = new_simulation()
        started = time.perf_counter()
        simulation.walk_timed_path(network=network, timed_path=path)
        seconds = time.perf_counter() - started
        if facts is None:
            result = simulation.to_pydict()
            facts = {
                "km": result["state"]["total_dist_meters"] / 1000,
                "points": len(result["history"]["time_seconds"]),
            }
        print(json.dumps({"seconds": seconds, **facts}), flush=True)


if __name__ == "__main__":
    main()
