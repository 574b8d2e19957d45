"""A Dask cluster on loopback, with two worker processes."""

import os
import signal
import socket
from pathlib import Path

import pytest
from distributed import Client, LocalCluster

from lessons.montecarlo import cluster
from lessons.studies import Store, run_study, study_from
from lessons.text import InputError

OWN = Path(__file__).parents[2] / "docs/examples/trimmed_mean.py"


def test_a_lost_worker_changes_nothing_and_workers_need_no_copy_of_an_own_file(tmp_path, own_files):
    options = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as local, Client(local) as observer:
        own_files(OWN)
        grid = {"wild": [0, 0.1, 0.2, 0.3], "n": [20, 40, 60, 80]}
        study = study_from({"format": 1, "experiment": "trimmed-mean", "reps": 5000, "grid": grid})
        there, here = Store.open(study, tmp_path / "there"), Store.open(study, tmp_path / "here")
        victim, lost_at = next(iter(observer.run(os.getpid).values())), []

        def kill_a_worker(done, total):
            if done == 2:
                os.kill(victim, signal.SIGKILL)
                lost_at.append(done / total)

        with cluster.dask_pool(local.scheduler_address) as pool:
            run_study(there, pool, kill_a_worker)
    run_study(here)
    assert lost_at == [2 / 16]
    for part in here.parts():
        assert there.load(part).estimates.tobytes() == here.load(part).estimates.tobytes()
        assert there.load(part).tests.tobytes() == here.load(part).tests.tobytes()


def test_an_absent_scheduler_is_named(monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        for address in (f"tcp://127.0.0.1:{closed.getsockname()[1]}", "carrier-pigeon://127.0.0.1:1"):
            with pytest.raises(InputError, match=f"cluster at {address} cannot be used"), cluster.dask_pool(address):
                pass
