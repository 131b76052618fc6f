import json
import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import joblib
import pandas as pd
import pytest
from distributed import Client, LocalCluster

import ngk
from ngk import _cluster, _limits
from support import child, on_posix, output_of, wait_until


@pytest.fixture(scope="module")
def run():
    data = ngk.make_data("example2", n=40, random_state=0)
    options = {"kernel": "linear", "method": "paper", "replicates": 21, "random_state": 3}
    return lambda **more: ngk.resample(data.X, data.y, **options | more).frequencies.tolist()


@pytest.fixture(scope="module")
def expected(run):
    frequencies = run(n_jobs=1)
    assert any(0 < frequency < 1 for frequency in frequencies)
    return frequencies


def test_threads_give_the_same_frequencies(run, expected):
    assert run(n_jobs=2) == expected
    with ThreadPoolExecutor(2) as pool:
        assert run(executor=pool) == expected


def test_processes_give_the_same_frequencies(run, expected):
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        assert run(executor=pool) == expected


def test_a_dask_cluster_gives_the_same_results(run, expected):
    def simulate(**more):
        result = ngk.simulate("example2", runs=3, methods="lasso", random_state=0, **more)
        return result.runs.drop(columns="seconds")

    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as cluster,
        Client(cluster) as client,
    ):
        assert run(executor=client) == expected
        assert any(client.run(lambda: ngk._jvm._ready).values())
        assert run(executor=client.get_executor()) == expected
        with joblib.parallel_config(backend="dask"):
            assert run(executor="joblib") == expected
        pd.testing.assert_frame_equal(simulate(executor=client), simulate())


def test_a_joblib_backend_gives_the_same_frequencies(run, expected):
    with joblib.parallel_config(backend="threading", n_jobs=2):
        assert run(executor="joblib") == expected


@pytest.mark.parametrize(
    ("config", "n_jobs", "workers", "threads"),
    [
        ({}, None, 5, 1),
        ({}, 3, 3, 1),
        ({}, -2, 4, 1),
        ({"n_jobs": 2}, None, 2, 1),
        ({"n_jobs": 2}, 3, 2, 3),
    ],
)
def test_joblib_uses_the_workers_that_were_asked_for(
    run, config, n_jobs, workers, threads, monkeypatch
):
    seen = set()

    class Counting(joblib.parallel.ThreadingBackend):
        def configure(self, n_jobs=1, *more, **settings):
            seen.add(("workers", n_jobs))
            return super().configure(n_jobs, *more, **settings)

    def shard(operation, request, *more, run_shard=_cluster._run_shard):
        seen.add(("threads", request["options.threads"][0]))
        return run_shard(operation, request, *more)

    monkeypatch.setattr(_limits, "cores", lambda: 5)
    monkeypatch.setattr(_cluster, "_run_shard", shard)
    with joblib.parallel_config(backend=Counting(), **config):
        run(executor="joblib", n_jobs=n_jobs)
    assert seen == {("workers", workers), ("threads", threads)}


def test_joblibs_forking_backend_works_after_java_has_started(run, expected):
    with joblib.parallel_config(backend="multiprocessing", n_jobs=2):
        assert run(executor="joblib") == expected


def test_a_workers_error_is_raised_and_the_checkpoint_keeps_earlier_shards(run, expected, tmp_path):
    class Failing(ThreadPoolExecutor):
        calls = 0

        def submit(self, task):
            self.calls += 1
            return super().submit(task if self.calls == 1 else fail_once_saved)

    def fail_once_saved():
        wait_until(lambda: replicates_in(file))
        raise MemoryError("the worker's heap")

    file = tmp_path / "run.json"
    with Failing(1) as pool, pytest.raises(MemoryError, match="the worker's heap"):
        run(executor=pool, checkpoint=file)
    assert 0 < len(replicates_in(file)) < 21
    for _ in ("resumed", "already complete"):
        with ThreadPoolExecutor(2) as pool:
            assert run(executor=pool, checkpoint=file) == expected
    with pytest.raises(ValueError, match="other data or options"):
        run(checkpoint=file, random_state=4)


def test_a_killed_run_resumes_with_its_own_seed(tmp_path):
    file = tmp_path / "run.json"
    data = ngk.make_data("example2", random_state=0)
    options = {"kernel": "linear", "method": "paper", "replicates": 400}
    # Without its compiler, Java is far too slow to finish before it is killed.
    code = f"""
        import sys, ngk
        data = ngk.make_data("example2", random_state=0)
        ngk.resample(data.X, data.y, checkpoint=sys.argv[1], n_jobs=1, **{options})
    """
    with child(code, file, JAVA_TOOL_OPTIONS="-Xint", NGK_VECTOR="false"):
        wait_until(lambda: replicates_in(file))
    assert len(replicates_in(file)) < 400
    resumed = ngk.resample(data.X, data.y, checkpoint=file, **options)
    whole = ngk.resample(data.X, data.y, random_state=resumed.seed, **options)
    assert resumed.frequencies.equals(whole.frequencies)


@on_posix
def test_a_forking_pool_works_before_java_starts_and_is_refused_after():
    code = """
        import multiprocessing, warnings, numpy as np, ngk
        from concurrent.futures import ProcessPoolExecutor
        warnings.simplefilter("ignore", DeprecationWarning)
        X = np.random.default_rng(0).normal(size=(20, 3))
        for _ in range(2):
            with ProcessPoolExecutor(2, multiprocessing.get_context("fork")) as pool:
                try:
                    y = X[:, 0] + X[:, 1] ** 2
                    print(ngk.resample(X, y, replicates=2, executor=pool).completed)
                except ngk.JavaError as error:
                    print(error)
    """
    before, after = output_of(code).splitlines()
    assert before == "2"
    assert "forked" in after


def replicates_in(checkpoint):
    if not checkpoint.exists():
        return []
    return json.loads(checkpoint.read_text())["numbers"]["replicates"]
