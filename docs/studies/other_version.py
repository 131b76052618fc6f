"""Fit with another version of ngk, whose Python the variable NGK_BASELINE names.

That Python runs this file, which answers each line of data with a line of results.
"""

import json
import os
import subprocess
import sys
from functools import cache

import numpy as np
from cache import cached

import ngk

PYTHON = os.environ.get("NGK_BASELINE")


@cache
def _process(python: str) -> subprocess.Popen[str]:
    return subprocess.Popen(
        [python, __file__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        env=os.environ | {"PYTHONPATH": ""},
    )


def _ask(python: str, *request: object) -> np.ndarray:
    process = _process(python)
    print(json.dumps(request, default=np.ndarray.tolist), file=process.stdin, flush=True)
    answer = process.stdout.readline()
    if not answer:
        raise RuntimeError(f"{python} stopped. Its message is above.")
    return np.array(json.loads(answer))


@cached
def baseline_selection(python: str, X: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Return the mask that the default fit selects under this Python."""
    return _ask(python, X, y)


@cached
def baseline_bands(
    python: str, X: np.ndarray, y: np.ndarray, X_test: np.ndarray, level: float
) -> np.ndarray:
    """Return what `bands` gives under this Python."""
    return _ask(python, X, y, X_test, level)


def bands(X: np.ndarray, y: np.ndarray, X_test: np.ndarray, level: float) -> np.ndarray:
    """Return the default fit's means of some rows, their lower limits and their upper limits."""
    model = ngk.NGKRegressor().fit(X, y)
    limits = model.predict_interval(X_test, float(level), interval="confidence")
    return np.vstack([model.predict(X_test), limits.T])


if __name__ == "__main__":
    for line in sys.stdin:
        X, y, *test = map(np.array, json.loads(line))
        result = bands(X, y, *test) if test else ngk.NGKRegressor().fit(X, y).get_support()
        print(json.dumps(result.tolist()), flush=True)
