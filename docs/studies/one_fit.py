"""Fit a simulated table in this process, and print its costs as JSON.

Usage: one_fit.py METHOD DESIGN N P WARM_CALLS, where METHOD is ngk or CatBoost, and DESIGN is
friedman1 or intricate. With no arguments, it fits the pickled model, X, y and further arguments of
its input instead. Little else is imported, so that the peak memory is that of Python, the data and
the method.
"""

import json
import pickle
import re
import sys
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

import numpy as np


def _draw(design: str, n: int, p: int, seed: int) -> tuple[np.ndarray, np.ndarray]:
    rng = np.random.default_rng(seed)
    X = rng.random((n, p))
    a, b, c, d, e = X.T[:5]
    if design == "intricate":
        ripples = np.sin(14 * a + 5 * np.sin(9 * b)) * np.cos(11 * c * d)
        return X, rng.normal(4 * ripples + 3 * (e > 0.5 + 0.3 * np.sin(12 * a)))
    return X, rng.normal(10 * np.sin(np.pi * a * b) + 20 * (c - 0.5) ** 2 + 10 * d + 5 * e)


def seconds(call: Callable[[], object]) -> float:
    """Return how long a call takes."""
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def _peak_megabytes() -> float:
    # getrusage would report the parent's peak if that were higher.
    return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024


def _latency(call: Callable[[], object]) -> list[float]:
    """Return the milliseconds of the first call, and the median of later ones."""
    first = seconds(call)
    later = [seconds(call)]
    while len(later) < 200 and sum(later) < 1:
        later.append(seconds(call))
    return [1000 * first, 1000 * median(later)]


def _measure(method: str, design: str, n: int, p: int, warm_calls: int) -> dict[str, object]:
    if method == "ngk":
        from ngk import NGKRegressor

        model = NGKRegressor()
    else:
        from catboost import CatBoostRegressor

        model = CatBoostRegressor(verbose=0, allow_writing_files=False)
    X, y = _draw(design, n, p, 1000)
    result = {"first": seconds(lambda: model.fit(X, y)), "peak": _peak_megabytes()}
    if warm_calls:
        result["warm"] = median(seconds(lambda: model.fit(X, y)) for _ in range(warm_calls))
    X_test, y_test = _draw(design, min(20_000, 2_000_000 // p), p, 1001)
    result["predict"] = _latency(lambda: model.predict(X_test[:1]))
    result["error"] = np.mean((model.predict(X_test) - y_test) ** 2)
    result["size"] = len(pickle.dumps(model)) / 2**20
    if method == "ngk":
        result["exact"] = model.selected_ == ["x1", "x2", "x3", "x4", "x5"]
        result["interval"] = _latency(lambda: model.predict_interval(X_test[:1]))
    return result


def _measure_input() -> list[float]:
    model, X, y, rows = pickle.load(sys.stdin.buffer)
    return [seconds(lambda: model.fit(X, y, **rows)), _peak_megabytes()]


if __name__ == "__main__":
    given = sys.argv[1:]
    print(json.dumps(_measure(*given[:2], *map(int, given[2:])) if given else _measure_input()))
