"""Runs the replicates of a resampling or simulation on the user's own engine."""

import uuid
from collections.abc import Callable, Generator
from concurrent.futures import CancelledError, ProcessPoolExecutor, as_completed
from contextlib import closing
from functools import partial
from typing import Any

import numpy as np

from ngk import _bridge, _limits
from ngk._fields import Fields, Floats, numbers
from ngk._progress import ProgressBar

_SHARDS_PER_WORKER = 4

# Runs that ended early. Workers that are threads of this process see it, and stop.
_abandoned: set[str] = set()

Task = Callable[[], tuple[int, str]]


def prepare(executor: Any) -> None:
    """Check the executor, and let a pool that forks do so before this call starts Java."""
    if isinstance(executor, ProcessPoolExecutor):
        executor.submit(int).result()
    elif executor is not None and executor != "joblib" and not hasattr(executor, "submit"):
        raise TypeError(
            'executor must be a concurrent.futures executor, a Dask client or "joblib", '
            f"not {executor!r}."
        )


def run(operation: str, request: Fields, executor: Any, progress: bool | None) -> Fields:
    """Return the response of a job whose pending replicates ran on the executor, if any."""
    if executor is None:
        return _bridge.run(operation, request, progress)
    planning = request | {"plan": numbers(1)}
    plan = _bridge.call(operation, planning)
    pending, total = plan["pending"], plan["total"][0]
    remote = {"options.threads": numbers(1)} | request
    checkpoint = remote.pop("options.checkpoint", None)
    run_id = uuid.uuid4().hex
    if executor == "joblib":
        workers, remote["options.threads"] = _joblib_layout(request.get("options.threads"))
    else:
        workers = _workers(executor)
    count = min(len(pending), _SHARDS_PER_WORKER * workers)
    tasks: list[Task] = [
        partial(_run_shard, operation, remote, only, run_id)
        for only in (np.array_split(pending, count) if count else ())
    ]
    shards, done = [], total - len(pending)
    arrivals = _on_joblib(tasks, workers) if executor == "joblib" else _on_executor(executor, tasks)
    with ProgressBar(operation, progress) as bar, closing(arrivals):
        try:
            for size, shard in arrivals:
                shards.append(shard)
                if checkpoint:
                    _bridge.call(operation, planning | {"shards": [shard]})
                done += size
                bar.update(done / total)
        except BaseException:
            _abandoned.add(run_id)
            raise
    return _bridge.run(operation, request | {"shards": shards})


def _run_shard(operation: str, request: Fields, only: Floats, run_id: str) -> tuple[int, str]:
    def watch(share: float) -> None:
        if run_id in _abandoned:
            raise CancelledError

    return len(only), _bridge.call(operation, request | {"only": only}, watch)["shard"][0]


def _joblib_layout(asked: Floats | None) -> tuple[int, Floats]:
    """Return the workers, and the threads of each. ``n_jobs`` counts what joblib leaves open."""
    import joblib

    backend, configured = joblib.parallel.get_active_backend()
    if configured is None and backend.default_n_jobs == 1:
        wanted = _limits.cores() if asked is None else int(asked[0])
        return max(1, joblib.effective_n_jobs(wanted)), numbers(1)
    workers = joblib.effective_n_jobs(configured or backend.default_n_jobs)
    return max(1, workers), numbers(1) if asked is None else asked


def _workers(executor: Any) -> int:
    # Executors do not publish their size, and a guess costs only balance.
    client = getattr(executor, "_client", executor)
    size = sum(client.nthreads().values()) if hasattr(client, "nthreads") else 0
    return size or getattr(executor, "_max_workers", None) or _limits.cores()


def _on_executor(executor: Any, tasks: list[Task]) -> Generator[tuple[int, str], None, None]:
    if hasattr(executor, "get_executor"):
        executor = executor.get_executor(pure=False)
    futures = []
    try:
        for task in tasks:
            futures.append(executor.submit(task))
        for future in as_completed(futures):
            yield future.result()
    finally:
        for future in futures:
            future.cancel()


def _on_joblib(tasks: list[Task], workers: int) -> Generator[tuple[int, str], None, None]:
    import joblib

    backend, configured = joblib.parallel.get_active_backend()
    settings: dict[str, Any] = {"n_jobs": configured or workers, "batch_size": 1}
    if isinstance(backend, joblib.parallel.MultiprocessingBackend):
        settings["backend"] = "loky"  # The same processes, but not forked from a running Java.
    try:
        parallel = joblib.Parallel(**settings, return_as="generator_unordered")
    except ValueError:  # Some backends hand over their results only at the end.
        parallel = joblib.Parallel(**settings)
    yield from parallel(joblib.delayed(task)() for task in tasks)
