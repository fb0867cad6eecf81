"""Monte Carlo paths on a local Dask cluster: python -m verify.dask_simulation

Dask is not a dependency; install it with `pip install "dask[distributed]"`. The cluster listens on
127.0.0.1 only and has no dashboard. Exits 1 unless the result is that of a run in this process.
"""

import sys

import numpy as np
from distributed import Client, LocalCluster

from symfilt.reproduce.halabi_2005 import EXAMPLES
from symfilt.robust import design, load_plant, simulate
from verify.stochastic import moments


def disturbance(t):
    return np.exp(-t / 2) * np.array([1.0, 0.5])


def main():
    plant = load_plant(EXAMPLES / "3.3.5.toml")
    found = design(plant, steps=0)
    run = {"duration": 6, "step": 0.002, "paths": 4000, "v": disturbance, "u": [6, -7]}
    local = simulate(plant, found.filter, **run)
    only_here = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    # The scheduler serves a few HTTP routes even without a dashboard.
    scheduler = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, scheduler_kwargs=scheduler, **only_here
        ) as cluster,
        Client(cluster) as client,
    ):
        remote = simulate(plant, found.filter, executor=client.get_executor(), **run)
        tasks = client.run(lambda dask_worker: dask_worker.state.executed_count)
        print(f"scheduler: {cluster.scheduler_address}; batches run by each worker: {tasks}")
    same = remote.gain == local.gain and np.array_equal(remote.second_moment, local.second_moment)
    *_, exact = moments(plant, found.filter, [0, 6], np.zeros(3), disturbance, lambda t: run["u"])
    print(f"gain for this disturbance: {remote.gain:.4f} +- {remote.gain_error:.4f}")
    print(f"by the moment equation: {exact:.4f}; certified for every one: {found.gamma:.4f}")
    print(f"equal, bit for bit, to the run in one process: {same}")
    return 0 if same else 1


if __name__ == "__main__":
    sys.exit(main())
